/* How the system names files, and where the running program is. */
#ifndef VLCD_OS_PATHS_H
#define VLCD_OS_PATHS_H

#include "os/file.h"

/* The characters that end a folder's name in a path. A forward slash does on every system, and
 * os_real_path() and os_beside_program() give no other. */
#ifdef _WIN32
#define OS_SLASHES "/\\"
#else
#define OS_SLASHES "/"
#endif

/* A drive, as in C:\sketch, counts on every system: firmware may have been built on Windows. */
bool os_is_absolute(const char *path);

/* The path of `name` in the folder of the running program. False if there is no such file. */
bool os_beside_program(const char *name, char path[OS_MAX_PATH]);

#endif
