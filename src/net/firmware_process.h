/* The child process that runs a user's firmware. It connects to the listener like any other client.
 * Its standard output is the firmware's serial output, and its standard error has its messages. */
#ifndef VLCD_NET_FIRMWARE_PROCESS_H
#define VLCD_NET_FIRMWARE_PROCESS_H

#include <uv.h>

#include "session/session.h"

enum { FIRMWARE_COMMAND_MAX_OPTIONS = 64 };

/* PROGRAM PATH OPTION... --host HOST --port PORT, and --once for a headless session. */
typedef struct firmware_command {
    const char *program;      /* looked for beside this program, and then on the path */
    const char *missing_hint; /* how to get it */
    char path[OS_MAX_PATH];
    const char *name;      /* for vlcd-avr's messages, in place of the path; or NULL */
    bool is_sketch;        /* it is built first, and the program is given its ELF file */
    bool is_linux_command; /* it reads vlcd's standard input, and its output has no prefix */
    const char *options[FIRMWARE_COMMAND_MAX_OPTIONS]; /* they must outlive the process */
    size_t option_count;
    /* For a program that starts one of the user's: that one's arguments, which follow "--" and end
     * with NULL. Else NULL. */
    const char *const *arguments;
} firmware_command;

/* The command line, with `extra` after the options. Both end with NULL. Free the result. */
char **firmware_command_line(const firmware_command *command, const char *program,
                             const char *const *extra);

/* Beside this program if it is there, and else just the name, for a search of the path. */
void firmware_find_program(const char *name, char path[OS_MAX_PATH]);

typedef struct firmware_process firmware_process;

/* `address` is the listener's. With `stops_on_failure`, a failed process stops the session. */
firmware_process *firmware_process_start(uv_loop_t *loop, lcd_session *session,
                                         const firmware_command *command, const char *address,
                                         bool stops_on_failure, message_text *error);

/* The value of an option such as "--mcu", or NULL. */
const char *firmware_command_option(const firmware_command *command, const char *name);

/* Kills the process. The loop must run on until it has gone, and then frees it. */
void firmware_process_stop(firmware_process *child);

#endif
