/* Files. A function that returns a status gives a negative error code on failure. */
#ifndef VLCD_OS_FILE_H
#define VLCD_OS_FILE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { OS_MAX_PATH = 1024, OS_STDIN = 0, OS_STDOUT = 1, OS_STDERR = 2, OS_CURRENT_OFFSET = -1 };

/* Describes an error code, as in "permission denied". */
const char *os_error_text(int code);

typedef enum os_file_type {
    OS_FILE_MISSING, /* or out of reach */
    OS_FILE_REGULAR,
    OS_FILE_FOLDER,
    OS_FILE_STREAM /* a pipe, a device or a socket: reading it may block */
} os_file_type;

typedef struct os_file_info {
    os_file_type type;
    uint64_t device, inode; /* together they identify the file, under any of its names */
    uint64_t size;
    uint64_t stamp; /* differs once the file is changed or replaced; 0 only if it is missing */
    int permissions;
} os_file_info;

/* Follows symbolic links. */
os_file_info os_stat(const char *path);
os_file_info os_stat_descriptor(int file);

/* False if either is missing. */
bool os_same_file(const os_file_info *a, const os_file_info *b);

uint64_t os_file_stamp(const char *path);
bool os_is_stream(const char *path);

/* These two return NULL and set errno on failure. */
/* Makes a new file for writing, which may be renamed while it is open. The name must be free. */
FILE *os_create(const char *path);
/* Makes a file for writing and reading, which is removed when it is closed. */
FILE *os_create_temporary(void);

/* Opens a file for reading, or standard input for "-". Returns a descriptor or an error code. */
int os_open(const char *path);
/* Reads up to `size` bytes. Returns their count, 0 at the end of the file, or an error code. */
long os_read(int file, void *data, size_t size);
/* Whether os_read() would return at once. */
bool os_readable(int file);
/* Blocks until all is written, at a byte offset or at OS_CURRENT_OFFSET. */
int os_write_all(int file, const char *data, size_t size, int64_t offset);
/* Leaves standard input open. */
void os_close(int file);

/* The absolute path of an existing file, with every symbolic link resolved. */
int os_real_path(const char *path, char resolved[OS_MAX_PATH]);
/* The target of a symbolic link, as it is stored. */
int os_read_link(const char *path, char target[OS_MAX_PATH]);
int os_check_writable(const char *path);
int os_set_permissions(const char *path, int permissions);
/* Replaces `to` if it exists. */
int os_rename(const char *from, const char *to);
int os_truncate(int file, int64_t size);

#endif
