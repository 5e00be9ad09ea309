#include "sketch/build_folder.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <uv.h>

#include "os/folder.h"
#include "os/process.h"
#include "sketch/user_folders.h"

typedef struct core_copy {
    path_text to, temporary;
} core_copy;

/* The copy keeps its time, by which arduino-builder sees that the core's sources are newer. */
static void copy_if_newer(void *context, const char *path)
{
    const core_copy *copy = context;
    path_text to = path_join(copy->to.text, path_base(path));
    if (os_modified_time(path) > os_modified_time(to.text) && os_make_parents(to.text) == 0 &&
        os_copy_file(path, copy->temporary.text, true) == 0) {
        os_rename(copy->temporary.text, to.text);
    }
}

static void copy_cores(const build_folder *folder, path_text from, path_text to)
{
    core_copy copy = {to, path_join(folder->root.text, "core.tmp")};
    os_list_folder(from.text, copy_if_newer, &copy);
}

/* A run that was killed leaves its folder. The age protects a run in another container. */
static void remove_if_abandoned(void *context, const char *path)
{
    (void)context;
    enum { DAY_SECONDS = 24 * 60 * 60 };
    long process = strtol(path_base(path), NULL, 10);
    if (process > 0 && os_modified_time(path) + DAY_SECONDS < (double)time(NULL) &&
        uv_kill((int)process, 0) == UV_ESRCH) {
        os_remove_tree(path);
    }
}

bool build_folder_open(build_folder *folder, const sketch_files *sketch, uint32_t clock_hz,
                       message_text *error)
{
    path_text cache = find_cache();
    if (!cache.text[0]) {
        return FAIL(error, "there is no home folder to build in; set XDG_CACHE_HOME");
    }
    char name[sizeof sketch->name + 16];
    snprintf(name, sizeof name, "builds/%ld-XXXXXX", os_process_id());
    folder->root = path_join(cache.text, name);
    int status = folder->root.text[0] ? os_make_parents(folder->root.text) : UV_ENAMETOOLONG;
    status = status < 0 ? status : os_make_unique_folder(folder->root.text);
    if (status < 0) {
        return FAIL(error, "cannot build in %s: %s; XDG_CACHE_HOME names another place", cache.text,
                    os_error_text(status));
    }
    os_list_folder(path_join(cache.text, "builds").text, remove_if_abandoned, NULL);
    const char *root = folder->root.text;
    snprintf(name, sizeof name, "sources/%s", sketch->name);
    folder->sources = path_join(root, name);
    folder->cache = path_join(root, "cache");
    snprintf(name, sizeof name, "%s.elf", sketch->name);
    folder->firmware = path_join(root, name);
    snprintf(name, sizeof name, "cores/%luHz", (unsigned long)clock_hz);
    folder->shared_cores = path_join(cache.text, name);
    build_folder_use_board(folder, NULL);
    os_make_parents(path_join(folder->cache.text, "").text);
    copy_cores(folder, folder->shared_cores, path_join(folder->cache.text, "core"));
    return true;
}

void build_folder_use_board(build_folder *folder, const char *mcu)
{
    folder->objects = path_join(folder->root.text, mcu ? mcu : "objects");
    os_make_parents(path_join(folder->objects.text, "").text);
}

path_text build_folder_output(const build_folder *folder, const sketch_files *sketch)
{
    char name[sizeof sketch->main_file + 8];
    snprintf(name, sizeof name, "%s.elf", sketch->main_file);
    return path_join(folder->objects.text, name);
}

bool build_folder_publish(const build_folder *folder, const sketch_files *sketch,
                          message_text *error)
{
    copy_cores(folder, path_join(folder->cache.text, "core"), folder->shared_cores);
    int status = os_rename(build_folder_output(folder, sketch).text, folder->firmware.text);
    return status == 0 ||
           FAIL(error, "the build left no %s.elf: %s", sketch->main_file, os_error_text(status));
}

void build_folder_remove(const build_folder *folder)
{
    os_remove_tree(folder->root.text);
}
