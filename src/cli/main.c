#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "os/process.h"
#include "util/files_read.h"
#include "util/stderr_log.h"

static int run(cli_options *options)
{
    if (options->help) {
        return run_help(options);
    }
    if (options->version) {
        puts("vlcd " VLCD_VERSION);
        return EXIT_OK;
    }
    int status = options->command->run(options);
    if (status == EXIT_BAD_INPUT) {
        command_suggest_another(options);
    }
    return status;
}

int main(int argc, char **argv)
{
    os_init();
    files_read_start();
    cli_options options;
    message_text error;
    bool parsed = options_parse(&options, argc, argv, &error);
    options.error_dialog |= !os_has_standard_error();
    if (options.error_dialog) {
        report_errors_in_dialog();
    }
    int status = parsed ? run(&options) : report_error(&error);
    free(options.operands);
    files_read_stop();
    if ((fflush(stdout) != 0 || ferror(stdout)) && errno != EPIPE) {
        print_notice("cannot write to standard output: %s", strerror(errno));
        return EXIT_BAD_INPUT;
    }
    return status;
}
