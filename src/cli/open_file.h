/* Opens a file in a running session by what it is: a scene, a trace, a capture, firmware, a font or
 * a module. */
#ifndef VLCD_CLI_OPEN_FILE_H
#define VLCD_CLI_OPEN_FILE_H

#include "cli/kept_setups.h"
#include "cli/options.h"

typedef struct open_file_context {
    lcd_session *session;
    network_loop *network;
    const cli_options *options;
    kept_setups kept; /* free it afterwards */
} open_file_context;

/* `context` is an open_file_context. After a failure, the session is as it was. */
bool open_file(void *context, const char *path, message_text *error);

/* Replaces what runs with a source, and keeps the settings. Owns `source` whatever the result. */
bool open_file_show(void *context, op_source *source, message_text *error);

#endif
