#include "util/file_watcher.h"

#include <string.h>

#include "os/clock.h"
#include "util/nanoseconds.h"

/* A file that is the same at two polls this far apart has been written in full. */
#define POLL_INTERVAL_NS (100 * NS_PER_MS)
#define IDLE_INTERVAL_NS (400 * NS_PER_MS)

/* 0 unless it is a regular file. Some editors rename a file away while they save it. */
static uint64_t regular_file_stamp(const char *path)
{
    os_file_info info = os_stat(path);
    return info.type == OS_FILE_REGULAR ? info.stamp : 0;
}

void file_watcher_start(file_watcher *watcher, const char *path)
{
    *watcher = (file_watcher){0};
    uint64_t stamp = strcmp(path, "-") == 0 ? 0 : regular_file_stamp(path);
    if (stamp != 0 && strlen(path) < sizeof watcher->path) {
        memcpy(watcher->path, path, strlen(path) + 1);
        watcher->loaded_stamp = watcher->polled_stamp = stamp;
    }
}

bool file_watcher_changed_at(file_watcher *watcher, uint64_t now_ns)
{
    if (!watcher->path[0] || now_ns - watcher->polled_ns < POLL_INTERVAL_NS) {
        return false;
    }
    uint64_t stamp = regular_file_stamp(watcher->path);
    bool stable = stamp != 0 && stamp == watcher->polled_stamp;
    watcher->polled_stamp = stamp;
    watcher->polled_ns = now_ns;
    if (!stable || stamp == watcher->loaded_stamp) {
        return false;
    }
    watcher->loaded_stamp = stamp;
    return true;
}

bool file_watcher_changed(file_watcher *watcher)
{
    return file_watcher_changed_at(watcher, os_now_ns());
}

uint64_t file_watcher_wait_ns(const file_watcher *watcher)
{
    bool is_changing = watcher->polled_stamp != 0 && watcher->polled_stamp != watcher->loaded_stamp;
    return is_changing ? POLL_INTERVAL_NS : IDLE_INTERVAL_NS;
}
