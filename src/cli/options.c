#include "cli/options.h"

#include <string.h>

#include "cli/commands.h"
#include "cli/firmware_command.h"
#include "cli/option_table.h"
#include "protocol/lines.h"
#include "util/string_util.h"

/* Refuses a name that promises another picture format. `path` may be NULL. */
static bool check_picture_name(const char *path, const char *format, message_text *error)
{
    static const char *const endings[] = {".png", ".gif",  ".jpg", ".jpeg", ".bmp",
                                          ".tif", ".tiff", ".svg", ".webp", ".pdf"};
    for (size_t i = 0; path && i < COUNT_OF(endings); i++) {
        if (ends_with(path, endings[i]) && strcmp(endings[i] + 1, format) != 0) {
            return FAIL(error, "--%s: %s would not be a %s file; end the name in .%s", format, path,
                        endings[i], format);
        }
    }
    return true;
}

/* One name for both is reported later, as a collision. */
static bool check_picture_names(const cli_options *options, message_text *error)
{
    const char *png = options->png_path;
    const char *gif = options->gif_path;
    return (png && gif && strcmp(png, gif) == 0) ||
           (check_picture_name(png, "png", error) && check_picture_name(gif, "gif", error));
}

bool options_parse(cli_options *options, int argc, char **argv, message_text *error)
{
    *options =
        (cli_options){.operands = allocate((size_t)argc + 1, sizeof *options->operands),
                      .session.until_ns = UINT64_MAX,
                      .network = {.host = "127.0.0.1", .port = PROTOCOL_PORT, .baud = 115200},
                      .style.scale = 1,
                      .fails_from = SEVERITY_COUNT};
    option_parser parser = cli_option_parser();
    if (!option_parse(&parser, argv + (argc > 0), options, error)) {
        return false;
    }
    const command *selected = options->command =
        options->command ? options->command : &command_table[0];
    if (options->help || options->version) {
        return true;
    }
    options->session.headless |= options->dots;
    if (!check_picture_names(options, error)) {
        return false;
    }
    for (int i = 2; i < argc && !options->command_is_implied; i++) {
        if (argv[i] == options->operands[0] && strcmp(argv[i - 1], "--") == 0) {
            options->is_linux_command =
                strcmp(selected->name, "run") == 0 && is_linux_command(argv[i]);
        }
    }
    if (options->call_cost && strcmp(selected->name, "run") != 0) {
        return FAIL(error, "--call-cost is only for vlcd run");
    }
    options->stated = (saved_setup){options->session.settings, options->firmware};
    if (options->setup_path && options->no_setup) {
        return FAIL(error, "give --setup or --no-setup, not both");
    }
    if ((options->gdb || options->gdb_port) && strcmp(selected->name, "run") != 0) {
        return FAIL(error, "--gdb is only for vlcd run");
    }
    if (options->header_path && selected->run != run_export) {
        return FAIL(error, "--header is only for vlcd export");
    }
    if (options->prefix && selected->run != run_export) {
        return FAIL(error, "--prefix is only for vlcd export");
    }
    if (options->operand_count > selected->max_operands && options->command_is_implied) {
        return FAIL(error, "\"%s\" is one argument too many; usage: vlcd FILE|DEMO [OPTION...]",
                    options->operands[selected->max_operands]);
    }
    if (options->operand_count > selected->max_operands) {
        return FAIL(error, "\"%s\" is one argument too many; usage: vlcd %s %s",
                    options->operands[selected->max_operands], selected->name, selected->operands);
    }
    return options->operand_count >= selected->min_operands ||
           FAIL(error, "usage: vlcd %s %s", selected->name, selected->operands);
}
