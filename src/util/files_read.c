#include "util/files_read.h"

#include <stdlib.h>

#include "util/memory.h"

typedef struct logged_file {
    os_file_info info;
    char *name;
} logged_file;

static struct {
    bool started;
    logged_file *files;
    size_t count, capacity;
} file_log;

void files_read_start(void)
{
    file_log.started = true;
}

void files_read_stop(void)
{
    if (!file_log.started) {
        return;
    }
    for (size_t i = 0; i < file_log.count; i++) {
        free(file_log.files[i].name);
    }
    free(file_log.files);
    file_log.files = NULL;
    file_log.count = file_log.capacity = 0;
    file_log.started = false;
}

void files_read_add(int file, const char *name)
{
    if (!file_log.started) {
        return;
    }
    file_log.files =
        reserve(file_log.files, &file_log.capacity, file_log.count + 1, sizeof *file_log.files);
    file_log.files[file_log.count++] = (logged_file){os_stat_descriptor(file), duplicate(name)};
}

const char *files_read_find(const os_file_info *file)
{
    for (size_t i = 0; i < file_log.count; i++) {
        if (file->type == OS_FILE_REGULAR && os_same_file(&file_log.files[i].info, file)) {
            return file_log.files[i].name;
        }
    }
    return NULL;
}
