#include "util/path.h"

#include <string.h>

#include "os/file.h"
#include "os/paths.h"

const char *path_base(const char *path)
{
    for (const char *slash; (slash = strpbrk(path, OS_SLASHES));) {
        path = slash + 1;
    }
    return path;
}

static bool is_slash(char character)
{
    return character == '/' || character == '\\';
}

const char *path_in_folder(const char *path, const char *folder)
{
    size_t i = 0;
    while (folder[i] && (path[i] == folder[i] || (is_slash(path[i]) && is_slash(folder[i])))) {
        i++;
    }
    return i > 0 && !folder[i] && is_slash(path[i]) ? path + i + 1 : NULL;
}

bool path_looks_like_file(const char *name)
{
    return strpbrk(name, "./\\") || os_file_stamp(name) != 0;
}

void path_seen_from(const char *file, const char *target, buffer *out)
{
    char folder_name[OS_MAX_PATH + 1];
    snprintf(folder_name, sizeof folder_name, "%.*s.", (int)(path_base(file) - file), file);
    char folder[OS_MAX_PATH];
    char resolved[OS_MAX_PATH];
    if (os_real_path(folder_name, folder) < 0 || os_real_path(target, resolved) < 0) {
        buffer_printf(out, "%s", target);
        return;
    }
    size_t length = strlen(folder);
    bool inside = strncmp(resolved, folder, length) == 0 &&
                  (resolved[length] == '/' || resolved[length] == '\0');
    buffer_printf(out, "%s%s", inside ? "." : "", resolved + (inside ? length : 0));
}

path_text path_join(const char *folder, const char *name)
{
    path_text path;
    if (snprintf(path.text, sizeof path.text, "%s/%s", folder, name) >= OS_MAX_PATH) {
        path.text[0] = '\0';
    }
    return path;
}

void path_read_start(const char *path, char *start, size_t size)
{
    memset(start, 0, size);
    int file = os_stat(path).type == OS_FILE_REGULAR ? os_open(path) : -1;
    if (file >= 0) {
        os_read(file, start, size - 1);
        os_close(file);
    }
}
