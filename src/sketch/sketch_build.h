/* Builds an Arduino sketch in a child process, and with a window again at each save. Progress and
 * errors go to the session; headless, a failed build stops it. */
#ifndef VLCD_SKETCH_SKETCH_BUILD_H
#define VLCD_SKETCH_SKETCH_BUILD_H

#include <uv.h>

#include "session/session.h"

typedef struct sketch_build sketch_build;

typedef struct sketch_request {
    const char *path;        /* of a .ino or its folder */
    const char *mcu, *clock; /* the values of --mcu and --clock, or NULL */
    /* Called after each good build, which replaces the same file. */
    void (*on_built)(void *context, const char *elf_path);
    void *context;
    const char *avr_program; /* the path of vlcd-avr, which helps to find the board */
} sketch_request;

sketch_build *sketch_build_start(uv_loop_t *loop, lcd_session *session,
                                 const sketch_request *request, message_text *error);

/* Whether it builds that sketch for that board and clock. */
bool sketch_build_matches(const sketch_build *build, const sketch_request *request);

/* The ELF file of the last good build, or "". */
const char *sketch_build_firmware(const sketch_build *build);

/* Kills the tool and removes the build's files. The loop must run on until then, and frees it. */
void sketch_build_stop(sketch_build *build);

#endif
