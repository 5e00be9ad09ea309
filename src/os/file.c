#include "os/file.h"

#include <assert.h>
#include <ctype.h>
#include <limits.h>
#include <string.h>

#include <uv.h>

#include "os/paths.h"

const char *os_error_text(int code)
{
    assert(code < 0);
    return code == UV_EISDIR ? "is a folder, not a file" : uv_strerror(code);
}

/* Frees a synchronous libuv request, and returns its result. */
static int finish(int result, uv_fs_t *request)
{
    uv_fs_req_cleanup(request);
    return result;
}

static uint64_t stamp_of(const uv_stat_t *status)
{
    const uint64_t parts[] = {status->st_ino, status->st_size, (uint64_t)status->st_mtim.tv_sec,
                              (uint64_t)status->st_mtim.tv_nsec};
    uint64_t stamp = 0;
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        stamp = (stamp ^ parts[i]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return stamp | 1;
}

static os_file_info finish_stat(int result, uv_fs_t *request)
{
    os_file_info info = {.type = OS_FILE_MISSING};
    if (result == 0) {
        const uv_stat_t *status = &request->statbuf;
        uint64_t format = status->st_mode & S_IFMT;
        info = (os_file_info){.type = format == S_IFREG   ? OS_FILE_REGULAR
                                      : format == S_IFDIR ? OS_FILE_FOLDER
                                                          : OS_FILE_STREAM,
                              .device = status->st_dev,
                              .inode = status->st_ino,
                              .size = status->st_size,
                              .stamp = stamp_of(status),
                              .permissions = (int)(status->st_mode & 0777)};
    }
    uv_fs_req_cleanup(request);
    return info;
}

os_file_info os_stat(const char *path)
{
    uv_fs_t request;
    return finish_stat(uv_fs_stat(NULL, &request, path, NULL), &request);
}

os_file_info os_stat_descriptor(int file)
{
    uv_fs_t request;
    return finish_stat(uv_fs_fstat(NULL, &request, file, NULL), &request);
}

bool os_same_file(const os_file_info *a, const os_file_info *b)
{
    return a->type != OS_FILE_MISSING && a->type == b->type && a->device == b->device &&
           a->inode == b->inode;
}

uint64_t os_file_stamp(const char *path)
{
    return os_stat(path).stamp;
}

bool os_is_stream(const char *path)
{
    return os_stat(path).type == OS_FILE_STREAM;
}

int os_open(const char *path)
{
    if (strcmp(path, "-") == 0) {
        return OS_STDIN;
    }
    uv_fs_t request;
    return finish(uv_fs_open(NULL, &request, path, UV_FS_O_RDONLY, 0, NULL), &request);
}

long os_read(int file, void *data, size_t size)
{
    assert(file >= 0 && size <= INT_MAX);
    uv_fs_t request;
    uv_buf_t space = uv_buf_init(data, (unsigned)size);
    return finish(uv_fs_read(NULL, &request, file, &space, 1, -1, NULL), &request);
}

int os_write_all(int file, const char *data, size_t size, int64_t offset)
{
    assert(file >= 0 && size <= INT_MAX);
    for (size_t done = 0; done < size;) {
        uv_fs_t request;
        uv_buf_t rest = uv_buf_init((char *)data + done, (unsigned)(size - done));
        int64_t position = offset == OS_CURRENT_OFFSET ? offset : offset + (int64_t)done;
        int result = finish(uv_fs_write(NULL, &request, file, &rest, 1, position, NULL), &request);
        if (result == UV_EAGAIN) { /* another process has made the descriptor non-blocking */
            uv_sleep(1);
        } else if (result < 0) {
            return result;
        } else {
            done += (size_t)result;
        }
    }
    return 0;
}

void os_close(int file)
{
    assert(file >= 0);
    if (file != OS_STDIN) {
        uv_fs_t request;
        finish(uv_fs_close(NULL, &request, file, NULL), &request);
    }
}

static int finish_path(int result, uv_fs_t *request, char path[OS_MAX_PATH])
{
    if (result == 0 && snprintf(path, OS_MAX_PATH, "%s", (char *)request->ptr) >= OS_MAX_PATH) {
        result = UV_ENAMETOOLONG;
    }
    return finish(result, request);
}

static void use_forward_slashes(char *path)
{
    for (char *slash = path; (slash = strpbrk(slash, OS_SLASHES)); slash++) {
        *slash = '/';
    }
}

int os_real_path(const char *path, char resolved[OS_MAX_PATH])
{
    uv_fs_t request;
    int status = finish_path(uv_fs_realpath(NULL, &request, path, NULL), &request, resolved);
    if (status == 0) {
        use_forward_slashes(resolved);
    }
    return status;
}

bool os_is_absolute(const char *path)
{
    bool has_drive = isalpha((unsigned char)path[0]) && path[1] == ':';
    return strspn(path, OS_SLASHES) > 0 || (has_drive && (path[2] == '/' || path[2] == '\\'));
}

bool os_beside_program(const char *name, char path[OS_MAX_PATH])
{
    size_t name_size = strlen(name) + 1;
    size_t length = OS_MAX_PATH - name_size;
    if (uv_exepath(path, &length) != 0) {
        return false;
    }
    use_forward_slashes(path);
    char *slash = strrchr(path, '/');
    memcpy(slash ? slash + 1 : path, name, name_size);
    return os_file_stamp(path) != 0;
}

int os_read_link(const char *path, char target[OS_MAX_PATH])
{
    uv_fs_t request;
    return finish_path(uv_fs_readlink(NULL, &request, path, NULL), &request, target);
}

int os_check_writable(const char *path)
{
    uv_fs_t request;
    return finish(uv_fs_access(NULL, &request, path, W_OK, NULL), &request);
}

int os_set_permissions(const char *path, int permissions)
{
    uv_fs_t request;
    return finish(uv_fs_chmod(NULL, &request, path, permissions, NULL), &request);
}

int os_rename(const char *from, const char *to)
{
    uv_fs_t request;
    return finish(uv_fs_rename(NULL, &request, from, to, NULL), &request);
}

int os_truncate(int file, int64_t size)
{
    uv_fs_t request;
    return finish(uv_fs_ftruncate(NULL, &request, file, size, NULL), &request);
}
