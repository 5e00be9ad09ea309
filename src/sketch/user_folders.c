#include "sketch/user_folders.h"

#include <string.h>

#include <uv.h>

#include "os/paths.h"
#include "os/process.h"
#include "util/reader.h"
#include "util/string_util.h"

path_text find_in_environment(const char *name)
{
    path_text value;
    size_t size = sizeof value.text;
    return uv_os_getenv(name, value.text, &size) == 0 ? value : (path_text){""};
}

path_text find_in_home(const char *name)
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
        {IDE_SETTINGS_FILE, "user:"},
        {".arduino15/preferences.txt", "sketchbook.path="},
        {"Library/Arduino15/preferences.txt", "sketchbook.path="},
        {"AppData/Local/Arduino15/preferences.txt", "sketchbook.path="},
    };
    static const char *const defaults[] = {"Arduino", "Documents/Arduino",
                                           "OneDrive/Documents/Arduino", "sketchbook"};
    path_text chosen = find_in_environment("ARDUINO_DIRECTORIES_USER");
    if (chosen.text[0]) {
        return chosen;
    }
    for (size_t i = 0; i < COUNT_OF(settings) + COUNT_OF(defaults); i++) {
        path_text folder = i < COUNT_OF(settings)
                               ? read_setting(find_in_home(settings[i].file).text, settings[i].key)
                               : find_in_home(defaults[i - COUNT_OF(settings)]);
        if (os_stat(folder.text).type != OS_FILE_FOLDER) {
            continue;
        }
        if (os_stat(path_join(folder.text, "libraries").text).type == OS_FILE_FOLDER) {
            return folder;
        }
        chosen = chosen.text[0] ? chosen : folder;
    }
    return chosen.text[0] ? chosen : find_in_home(defaults[0]);
}

path_text find_cache(void)
{
    path_text cache = find_in_environment("XDG_CACHE_HOME");
    cache = os_is_absolute(cache.text) ? cache : find_in_environment("LOCALAPPDATA");
    return cache.text[0] ? path_join(cache.text, "vlcd") : find_in_home(".cache/vlcd");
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
