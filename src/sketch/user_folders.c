#include "sketch/user_folders.h"

#include <string.h>

#include <uv.h>

#include "os/process.h"
#include "util/reader.h"
#include "util/string_util.h"

static path_text get_variable(const char *name)
{
    path_text value;
    size_t size = sizeof value.text;
    return uv_os_getenv(name, value.text, &size) == 0 ? value : (path_text){""};
}

static path_text in_home(const char *name)
{
    path_text home;
    size_t size = sizeof home.text;
    return uv_os_homedir(home.text, &size) == 0 ? path_join(home.text, name) : (path_text){""};
}

/* The rest of the first line that starts with `key`, without indentation and quotes. */
static path_text read_setting(const char *path, const char *key)
{
    enum { MAX_LINE_BYTES = 1 << 20 };
    path_text value = {""};
    message_text ignored;
    reader *input =
        os_stat(path).type == OS_FILE_REGULAR ? reader_open(path, MAX_LINE_BYTES, &ignored) : NULL;
    char *line = NULL;
    while (input && !value.text[0] && reader_line(input, true, &line, &ignored) == READ_LINE) {
        line += strspn(line, " \t");
        if (starts_with(line, key)) {
            line += strlen(key);
            line += strspn(line, " \"'");
            size_t size = strlen(line);
            while (size > 0 && strchr(" \"'", line[size - 1])) {
                size--;
            }
            snprintf(value.text, sizeof value.text, "%.*s", (int)size, line);
        }
    }
    reader_close(input);
    return value;
}

path_text find_sketchbook(void)
{
    static const struct {
        const char *file, *key;
    } settings[] = {
        {".arduino15/arduino-cli.yaml", "user:"},
        {".arduinoIDE/arduino-cli.yaml", "user:"},
        {".arduino15/preferences.txt", "sketchbook.path="},
        {"Library/Arduino15/preferences.txt", "sketchbook.path="},
        {"AppData/Local/Arduino15/preferences.txt", "sketchbook.path="},
    };
    static const char *const defaults[] = {"Arduino", "Documents/Arduino", "sketchbook"};
    path_text folder = get_variable("ARDUINO_DIRECTORIES_USER");
    if (folder.text[0]) {
        return folder;
    }
    for (size_t i = 0; i < COUNT_OF(settings) + COUNT_OF(defaults); i++) {
        folder = i < COUNT_OF(settings)
                     ? read_setting(in_home(settings[i].file).text, settings[i].key)
                     : in_home(defaults[i - COUNT_OF(settings)]);
        if (folder.text[0] &&
            os_stat(path_join(folder.text, "libraries").text).type == OS_FILE_FOLDER) {
            return folder;
        }
    }
    return in_home(defaults[0]);
}

path_text find_cache(void)
{
    path_text cache = get_variable("XDG_CACHE_HOME");
    cache = cache.text[0] == '/' ? cache : get_variable("LOCALAPPDATA");
    return cache.text[0] ? path_join(cache.text, "vlcd") : in_home(".cache/vlcd");
}

path_text find_on_path(const char *program)
{
    char folders[32768];
    size_t size = sizeof folders;
    const char *next = uv_os_getenv("PATH", folders, &size) == 0 ? folders : "";
    while (*next) {
        size = strcspn(next, OS_PATH_SEPARATOR);
        path_text path;
        snprintf(path.text, sizeof path.text, "%.*s/%s" OS_PROGRAM_SUFFIX, (int)size, next,
                 program);
        if (size > 0 && os_stat(path.text).type == OS_FILE_REGULAR) {
            return path;
        }
        next += size + (next[size] != '\0');
    }
    return (path_text){""};
}
