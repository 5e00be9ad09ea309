#include "os/folder.h"

#include <string.h>

#include <uv.h>

#include "os/paths.h"

static int finish(uv_fs_t *request, int status)
{
    uv_fs_req_cleanup(request);
    return status;
}

void os_list_folder(const char *folder, void (*visit)(void *context, const char *path),
                    void *context)
{
    uv_fs_t request;
    uv_dirent_t entry;
    bool listed = uv_fs_scandir(NULL, &request, folder, 0, NULL) > 0;
    while (listed && uv_fs_scandir_next(&request, &entry) == 0) {
        char path[OS_MAX_PATH];
        if (snprintf(path, sizeof path, "%s/%s", folder, entry.name) < OS_MAX_PATH) {
            visit(context, path);
        }
    }
    uv_fs_req_cleanup(&request);
}

int os_make_parents(const char *path)
{
    int status = 0;
    for (const char *slash = strpbrk(path + 1, OS_SLASHES); slash;
         slash = strpbrk(slash + 1, OS_SLASHES)) {
        char parent[OS_MAX_PATH];
        snprintf(parent, sizeof parent, "%.*s", (int)(slash - path), path);
        uv_fs_t request;
        int made = finish(&request, uv_fs_mkdir(NULL, &request, parent, 0700, NULL));
        status = os_stat(parent).type == OS_FILE_FOLDER ? 0 : status < 0 ? status : made;
    }
    return status;
}

int os_make_unique_folder(char path[OS_MAX_PATH])
{
    uv_fs_t request;
    int status = uv_fs_mkdtemp(NULL, &request, path, NULL);
    if (status == 0) {
        snprintf(path, OS_MAX_PATH, "%s", request.path);
    }
    return finish(&request, status);
}

int os_link_folder(const char *target, const char *link)
{
    uv_fs_t request;
    return finish(&request,
                  uv_fs_symlink(NULL, &request, target, link, UV_FS_SYMLINK_JUNCTION, NULL));
}

static void remove_entry(void *context, const char *path)
{
    uv_fs_t request;
    bool is_folder = uv_fs_lstat(NULL, &request, path, NULL) == 0 &&
                     (request.statbuf.st_mode & S_IFMT) == S_IFDIR;
    uv_fs_req_cleanup(&request);
    if (is_folder) {
        os_list_folder(path, remove_entry, context);
    }
    finish(&request, (is_folder ? uv_fs_rmdir : uv_fs_unlink)(NULL, &request, path, NULL));
}

void os_remove_tree(const char *path)
{
    remove_entry(NULL, path);
}

double os_modified_time(const char *path)
{
    uv_fs_t request;
    bool exists = uv_fs_stat(NULL, &request, path, NULL) == 0;
    double seconds = exists ? (double)request.statbuf.st_mtim.tv_sec : 0;
    uv_fs_req_cleanup(&request);
    return seconds;
}

int os_copy_file(const char *from, const char *to, bool keeps_time)
{
    uv_fs_t request;
    int status = finish(&request, uv_fs_copyfile(NULL, &request, from, to, 0, NULL));
    if (status == 0 && keeps_time) {
        double seconds = os_modified_time(from);
        status = finish(&request, uv_fs_utime(NULL, &request, to, seconds, seconds, NULL));
    }
    return status;
}
