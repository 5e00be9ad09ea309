/* Reads what the build tool prints: its progress and the compiler's errors. */
#ifndef VLCD_SKETCH_BUILD_OUTPUT_H
#define VLCD_SKETCH_BUILD_OUTPUT_H

#include "session/build_state.h"
#include "sketch/build_folder.h"
#include "sketch/build_tool.h"
#include "util/buffer.h"

typedef struct build_output {
    const sketch_files *sketch;
    const build_folder *folder;
    build_tool_kind tool;
    build_state state;  /* the summary is set only if a line shows how to mend the failure */
    message_text cause; /* the tool's last words, for a failure with no compiler error */
    board_need need;    /* what the errors show, if this build was for an Uno */
    buffer log;         /* the lines of standard error */
} build_output;

/* `is_error` for a line of standard error, which is kept with the names of the user's files in
 * place of their copies. */
void build_output_add_line(build_output *output, const char *line, bool is_error);

/* Frees the kept lines, and with `print` first passes them on to standard error. */
void build_output_end_log(build_output *output, bool print);

/* Sets the summary after the tool has failed. */
void build_output_summarise(build_output *output);

#endif
