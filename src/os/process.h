/* This process and its limits. */
#ifndef VLCD_OS_PROCESS_H
#define VLCD_OS_PROCESS_H

#include <stdbool.h>

/* What separates the folders of PATH, and what ends the name of a program's file. A local
 * socket is a file, but on Windows a named pipe. */
#ifdef _WIN32
#define OS_PATH_SEPARATOR ";"
#define OS_PROGRAM_SUFFIX ".exe"
#define OS_SOCKET_PREFIX "\\\\.\\pipe\\"
#define OS_NULL_DEVICE "NUL"
#define OS_HAS_PROCESS_GROUPS 0
#else
#define OS_PATH_SEPARATOR ":"
#define OS_PROGRAM_SUFFIX ""
#define OS_SOCKET_PREFIX ""
#define OS_NULL_DEVICE "/dev/null"
#define OS_HAS_PROCESS_GROUPS 1
#endif

/* Call once at the start. On POSIX, a closed socket or a full disk becomes an error, not a signal.
 * On Windows, the standard streams are connected, and take UTF-8. */
void os_init(void);

/* False if nothing can read it, as on Windows after a double click. */
bool os_has_standard_error(void);

/* Discards what is written to standard output between these calls. The second takes the result of
 * the first. */
int os_mute_stdout(void);
void os_unmute_stdout(int saved);

/* Installs a handler, or SIG_DFL, for the signals of os/signals.h. */
void os_set_stop_handler(void (*handler)(int number));

/* How many files and sockets may be open at once. */
unsigned os_max_open_files(void);

long os_process_id(void);

#endif
