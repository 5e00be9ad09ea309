/* The state of the build, when the firmware is a sketch that vlcd compiles itself. */
#ifndef VLCD_SESSION_BUILD_STATE_H
#define VLCD_SESSION_BUILD_STATE_H

#include "util/message.h"
#include "util/path.h"

enum { BUILD_MAX_ERRORS = 8 };

typedef enum build_phase {
    BUILD_NONE, /* the source is not a sketch */
    BUILD_RUNNING,
    BUILD_FAILED, /* the last good build, if there was one, runs on */
    BUILD_SUCCEEDED
} build_phase;

/* All text is printable UTF-8. */
typedef struct build_error {
    char file[256];        /* relative to the sketch's folder if it is in there; or "" */
    unsigned line, column; /* from 1, or 0 if not known; the column counts bytes of source_line */
    char text[256];
    char source_line[200]; /* or "" */
} build_error;

/* The board that a sketch with no stated board is built for, in place of an Uno. */
typedef struct board_need {
    const char *mcu;     /* as for --mcu; NULL if an Uno will do */
    const char *title;   /* "Mega" */
    message_text reason; /* completes "the sketch ..." */
} board_need;

typedef struct build_state {
    build_phase phase;
    char sketch[128];   /* the name of its main file */
    int percent;        /* while it runs; -1 if the tool does not say */
    path_text firmware; /* the ELF file of the last good build, or "" */
    /* The compiler sees copies of the sketch's folder, and debug information names those. */
    path_text folder, copies[2];
    board_need found_board;

    /* After a failure. */
    message_text summary; /* what failed, and how to get a missing tool or library */
    build_error errors[BUILD_MAX_ERRORS];
    size_t error_count; /* may be 0 */
} build_state;

/* What follows one of the copies in a path, or NULL if it is in neither. */
const char *build_path_in_copy(const build_state *build, const char *path);

/* The sketch's own file for a path in one of the copies. Any other path is returned as it is. */
path_text build_original_path(const build_state *build, const char *path);

#endif
