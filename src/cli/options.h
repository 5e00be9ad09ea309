/* The command line, parsed. The options themselves are rows in option_table.c. */
#ifndef VLCD_CLI_OPTIONS_H
#define VLCD_CLI_OPTIONS_H

#include "config/setup_file.h"
#include "export/style.h"
#include "net/network.h"
#include "session/sources/replay.h"

enum { EXIT_OK = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

typedef struct cli_options {
    const struct command *command;
    bool command_is_implied; /* by a file or a demo */
    const char **operands;   /* ends with NULL */
    size_t operand_count;
    bool is_linux_command; /* the operands are, as in vlcd run -- COMMAND ARG... */
    bool help, version;

    session_options session;
    capture_options capture;
    network_options network;
    firmware_setup firmware;
    saved_setup stated;   /* the settings and `firmware`, before a set-up file has added to them */
    const char *language; /* or NULL */
    const char *setup_path;
    bool no_setup;
    const char *call_cost; /* or NULL */
    bool gdb;
    const char *gdb_port; /* or NULL */
    export_style style;
    bool json, steps, dots, error_dialog;
    severity fails_from; /* SEVERITY_COUNT unless --strict */
    const char *png_path, *gif_path, *record_path, *header_path;
    const char *prefix;
} cli_options;

/* Free `operands` afterwards, whatever the result. */
bool options_parse(cli_options *options, int argc, char **argv, message_text *error);

#endif
