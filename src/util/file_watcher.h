/* Notices, by polling, that a file has been saved or rebuilt. */
#ifndef VLCD_UTIL_FILE_WATCHER_H
#define VLCD_UTIL_FILE_WATCHER_H

#include "os/file.h"

typedef struct file_watcher {
    char path[OS_MAX_PATH]; /* "" if nothing is watched, as in a zeroed watcher */
    uint64_t loaded_stamp;  /* of the version that the caller has */
    uint64_t polled_stamp, polled_ns;
} file_watcher;

/* Call before reading the file, so that no change is missed. Only an existing regular file is
 * watched: not a pipe, a device or "-". */
void file_watcher_start(file_watcher *watcher, const char *path);

/* True once for each change, when the file has stopped changing. Call it as often as you like: it
 * polls at most every 100 ms. */
bool file_watcher_changed(file_watcher *watcher);

/* How long a caller that sleeps should wait before it asks again. It is longer while the file is
 * unchanged, because each wake-up of an idle window counts. */
uint64_t file_watcher_wait_ns(const file_watcher *watcher);

/* The same as file_watcher_changed(), with the caller's clock. */
bool file_watcher_changed_at(file_watcher *watcher, uint64_t now_ns);

#endif
