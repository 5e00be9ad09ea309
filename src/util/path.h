/* File names. */
#ifndef VLCD_UTIL_PATH_H
#define VLCD_UTIL_PATH_H

#include "os/file.h"
#include "util/buffer.h"

typedef struct path_text {
    char text[OS_MAX_PATH];
} path_text;

/* FOLDER/NAME, or "" if that is too long. */
path_text path_join(const char *folder, const char *name);

/* What follows the last slash. */
const char *path_base(const char *path);

/* What follows `folder` and a slash at the start of `path`, or NULL. Both kinds of slash are equal,
 * as a compiler on Windows changes one into the other. */
const char *path_in_folder(const char *path, const char *folder);

/* For a name that may be a built-in one: whether it has a dot or a slash, or such a file exists. */
bool path_looks_like_file(const char *name);

/* Appends a name for the existing file `target` that is valid in the folder of `file`: one that
 * starts with a dot if it is in or under that folder, and else its absolute name. */
void path_seen_from(const char *file, const char *target, buffer *out);

/* Reads the first bytes of a regular file into `start`, and fills the rest with NULs, at least one.
 * Anything else, such as a pipe, is not opened and gives no bytes. */
void path_read_start(const char *path, char *start, size_t size);

#endif
