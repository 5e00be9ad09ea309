/* The subcommands. Each returns the program's exit status. */
#ifndef VLCD_CLI_COMMANDS_H
#define VLCD_CLI_COMMANDS_H

#include "cli/options.h"

typedef struct command {
    const char *name, *operands, *help;
    size_t min_operands, max_operands;
    int (*run)(cli_options *options);
} command;

/* The first is the default. */
extern const command command_table[];
extern const name_table command_words;

/* Selects the command that `word` names, or the one that opens it as a file or a demo. */
bool command_select(cli_options *options, const char *word, message_text *error);

/* After bad input: says so if the file is of a kind that another command opens. */
void command_suggest_another(const cli_options *options);

/* From now on, report_error() also shows a message box. */
void report_errors_in_dialog(void);

/* Says what went wrong, and returns EXIT_BAD_INPUT. */
int report_error(const message_text *error);

/* Opens the source that the operands name. */
typedef op_source *source_opener(const cli_options *options, message_text *error);

/* Runs a session to its end, in a window or headless, and reports on it. */
int simulate(cli_options *options, source_opener *open_source);

int run_help(cli_options *options);
int run_new(cli_options *options);
int run_export(cli_options *options);
int run_check(cli_options *options);
int run_list(cli_options *options);
int run_chart(cli_options *options);

#endif
