#include "cli/file_kind.h"

#include <string.h>

#include "cli/firmware_command.h"
#include "util/json.h"
#include "util/path.h"
#include "util/string_util.h"

static bool is_module_file(const char *path)
{
    json_file file;
    message_text ignored;
    if (os_is_stream(path) || !json_open(&file, path, &ignored)) {
        return false;
    }
    bool has_board = cJSON_HasObjectItem(file.root, "board_mm");
    json_close(&file);
    return has_board;
}

/* Whether a regular file starts with `magic`, after any white space. */
static bool content_starts_with(const char *path, const char *magic)
{
    char start[64];
    path_read_start(path, start, sizeof start);
    return starts_with(start + strspn(start, " \t\r\n"), magic);
}

file_kind file_kind_of(const char *path)
{
    if (is_firmware_file(path) || content_starts_with(path, "\177ELF")) {
        return FILE_KIND_FIRMWARE;
    }
    if (ends_with(path, ".font")) {
        return FILE_KIND_FONT;
    }
    if (ends_with(path, ".json") || content_starts_with(path, "{")) {
        return is_module_file(path) ? FILE_KIND_MODULE : FILE_KIND_SCENE;
    }
    return path_looks_like_file(path) ? FILE_KIND_REPLAY : FILE_KIND_SCENE;
}
