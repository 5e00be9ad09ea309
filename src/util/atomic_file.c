#include "util/atomic_file.h"

#include <assert.h>
#include <errno.h>
#include <string.h>

#include "os/process.h"

bool atomic_open(atomic_file *file, const char *path, message_text *error)
{
    *file = (atomic_file){0};
    os_file_info old = os_stat(path);
    bool exists = old.type != OS_FILE_MISSING;
    bool in_place = exists && old.type != OS_FILE_REGULAR;
    if (!path[0] || strlen(path) >= sizeof file->path) {
        return FAIL(error, "cannot write \"%.80s\": the name is empty or too long", path);
    }

    /* For a symbolic link, replace the file that it points to. */
    if (in_place || os_real_path(path, file->path) < 0) {
        snprintf(file->path, sizeof file->path, "%s", path);
    }

    /* A rename would replace even a write-protected file. */
    int write_error = exists ? os_check_writable(path) : 0;
    if (write_error < 0) {
        return FAIL(error, "cannot write %s: %s", path, os_error_text(write_error));
    }

    if (!in_place) {
        snprintf(file->temporary, sizeof file->temporary, "%s.%ld.part", file->path,
                 os_process_id());
    }
    file->stream = in_place ? fopen(path, "wb") : os_create(file->temporary);
    if (!file->stream) {
        return FAIL(error, "cannot write %s: %s", path, strerror(errno));
    }
    if (exists && !in_place) {
        os_set_permissions(file->temporary, old.permissions);
    }
    return true;
}

bool atomic_publish(atomic_file *file, message_text *error)
{
    assert(file->stream && !file->published);
    if (!file->temporary[0]) {
        return true;
    }
    char old[sizeof file->temporary];
    snprintf(old, sizeof old, "%s.%ld.old", file->path, os_process_id());
    bool had_old = os_rename(file->path, old) == 0;
    int result = os_rename(file->temporary, file->path);
    if (result < 0) {
        remove(file->temporary);
    }
    file->published = true;
    snprintf(file->temporary, sizeof file->temporary, "%s", had_old ? old : "");
    if (result < 0) {
        atomic_abandon(file);
        return FAIL(error, "cannot write %s: %s", file->path, os_error_text(result));
    }
    return true;
}

bool atomic_commit(atomic_file *file, message_text *error)
{
    assert(file->stream);
    bool written = fflush(file->stream) == 0 && !ferror(file->stream);
    int cause = errno;
    if (fclose(file->stream) != 0 && written) {
        written = false;
        cause = errno;
    }
    file->stream = NULL;
    const char *failure = written ? NULL : strerror(cause ? cause : EIO);
    if (written && file->temporary[0] && !file->published) {
        int result = os_rename(file->temporary, file->path);
        failure = result < 0 ? os_error_text(result) : NULL;
    }
    if (failure) {
        atomic_abandon(file);
        return FAIL(error, "cannot write %s: %s", file->path, failure);
    }
    if (file->temporary[0] && file->published) {
        remove(file->temporary);
    }
    return true;
}

void atomic_abandon(atomic_file *file)
{
    if (file->stream) {
        fclose(file->stream);
        file->stream = NULL;
    }
    if (file->temporary[0] && file->published) {
        os_rename(file->temporary, file->path);
    } else if (file->temporary[0]) {
        remove(file->temporary);
    }
    file->temporary[0] = '\0';
}
