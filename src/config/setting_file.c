#include "config/setting_file.h"

#include <assert.h>
#include <string.h>

#include "os/file.h"
#include "util/string_util.h"

typedef struct cached_stream {
    char *path;
    buffer text;
    struct cached_stream *next;
} cached_stream;

static cached_stream *cache;

static const cached_stream *find_cached(const char *path)
{
    const cached_stream *entry = cache;
    while (entry && strcmp(entry->path, path) != 0) {
        entry = entry->next;
    }
    return entry;
}

bool setting_file_is_stream(const char *path)
{
    return os_is_stream(path) || strcmp(path, "/dev/stdin") == 0 || starts_with(path, "/dev/fd/");
}

bool setting_file_is_cached(const char *path)
{
    return find_cached(path) != NULL;
}

bool setting_file_cache(const char *path, message_text *error)
{
    assert(!setting_file_is_cached(path));
    reader *input = reader_open(path, SETTING_FILE_MAX_BYTES, error);
    buffer text = {0};
    bool ok = input && reader_all(input, SETTING_FILE_MAX_BYTES, &text, error);
    reader_close(input);
    if (!ok) {
        buffer_free(&text);
        return false;
    }
    cached_stream *entry = allocate(1, sizeof *entry);
    *entry = (cached_stream){duplicate(path), text, cache};
    cache = entry;
    return true;
}

reader *setting_file_open(const char *path, size_t max_line, message_text *error)
{
    const cached_stream *entry = find_cached(path);
    if (entry) {
        return reader_open_memory(path, entry->text.data, entry->text.size, max_line);
    }
    if (os_is_stream(path)) {
        message_set(error, "%s: a pipe or a device can only be named on the command line", path);
        return NULL;
    }
    return reader_open(path, max_line, error);
}
