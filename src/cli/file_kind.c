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
    /* Either will do, so that a module file with one of them misspelt gets the right error. */
    bool has_sizes =
        cJSON_HasObjectItem(file.root, "board_mm") || cJSON_HasObjectItem(file.root, "dot_mm");
    json_close(&file);
    return has_sizes;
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
    if (is_firmware_file(path) || content_starts_with(path, "\177ELF") || has_avr_content(path)) {
        return FILE_KIND_FIRMWARE;
    }
    if (ends_with(path, ".font") || content_starts_with(path, "vlcd-font")) {
        return FILE_KIND_FONT;
    }
    if (ends_with(path, ".json") || ends_with(path, ".jsonc") || content_starts_with(path, "{")) {
        return is_module_file(path) ? FILE_KIND_MODULE : FILE_KIND_SCENE;
    }
    return path_looks_like_file(path) ? FILE_KIND_REPLAY : FILE_KIND_SCENE;
}
