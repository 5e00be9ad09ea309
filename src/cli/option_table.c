#include "cli/option_table.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/input_options.h"
#include "util/string_util.h"
#include "util/units.h"

static bool parse_port_option(void *target, const option_spec *option, const char *value,
                              message_text *error)
{
    (void)option;
    cli_options *options = target;
    options->network.listen = options->network.port_stated = true;
    return parse_whole(value, 0, UINT16_MAX, &options->network.port, error);
}

static bool parse_bind_option(void *target, const option_spec *option, const char *value,
                              message_text *error)
{
    (void)option;
    cli_options *options = target;
    (void)error;
    options->network.host = value;
    options->network.listen = true;
    return true;
}

static bool parse_until_option(void *target, const option_spec *option, const char *value,
                               message_text *error)
{
    (void)option;
    cli_options *options = target;
    return parse_time_argument(value, &options->session.until_ns, error);
}

static bool parse_time_scale_option(void *target, const option_spec *option, const char *value,
                                    message_text *error)
{
    (void)option;
    cli_options *options = target;
    return parse_number(value, CAPTURE_MIN_TIME_SCALE, CAPTURE_MAX_TIME_SCALE,
                        &options->capture.time_scale, error);
}

static bool parse_serial_option(void *target, const option_spec *option, const char *value,
                                message_text *error)
{
    (void)option;
    cli_options *options = target;
    (void)error;
    options->network.serial = value;
    options->network.listen = true;
    return true;
}

static bool parse_baud_option(void *target, const option_spec *option, const char *value,
                              message_text *error)
{
    (void)option;
    cli_options *options = target;
    int baud = 0;
    bool ok = parse_whole(value, 1, 10000000, &baud, error);
    options->network.baud = (unsigned)baud;
    return ok;
}

/* Calls `parse_item` for each item of a comma-separated list. */
static bool parse_list(cli_options *options, const char *list,
                       bool (*parse_item)(cli_options *, char *, message_text *),
                       message_text *error)
{
    char *items = duplicate(list);
    bool ok = true;
    for (char *item = items; ok && item;) {
        char *next = split_at(strchr(item, ','));
        ok = parse_item(options, item, error);
        item = next;
    }
    free(items);
    return ok;
}

static bool parse_press_option(void *target, const option_spec *option, const char *value,
                               message_text *error)
{
    (void)option;
    cli_options *options = target;
    return parse_press_list(&options->session, value, error);
}

static bool parse_set_option(void *target, const option_spec *option, const char *value,
                             message_text *error)
{
    (void)option;
    cli_options *options = target;
    return parse_set_list(&options->session, value, error);
}

static bool parse_strict_option(void *target, const option_spec *option, const char *value,
                                message_text *error)
{
    (void)option;
    cli_options *options = target;
    bool warnings = value && strcmp(value, "warnings") == 0;
    options->fails_from = warnings ? SEVERITY_WARNING : SEVERITY_ERROR;
    return !value || warnings || strcmp(value, "errors") == 0 ||
           FAIL(error, "write --strict or --strict=warnings");
}

static bool parse_ignored_finding(cli_options *options, char *name, message_text *error)
{
    finding_id id = 0;
    bool all = strcmp(name, "all") == 0;
    if (!all && !finding_parse_id(name, &id, error)) {
        return false;
    }
    options->session.ignored =
        finding_set_union(options->session.ignored, all ? finding_set_all() : FINDING_SET(id));
    return true;
}

static bool parse_ignore_option(void *target, const option_spec *option, const char *value,
                                message_text *error)
{
    (void)option;
    cli_options *options = target;
    return parse_list(options, value, parse_ignored_finding, error);
}

static bool parse_scale_option(void *target, const option_spec *option, const char *value,
                               message_text *error)
{
    (void)option;
    cli_options *options = target;
    double scale = 0;
    bool ok = parse_number(value, 0.1, 20, &scale, error);
    options->style.scale = (float)scale;
    return ok;
}

static bool parse_part_option(void *target, const option_spec *option, const char *value,
                              message_text *error)
{
    (void)option;
    cli_options *options = target;
    return firmware_setup_add_part(&options->firmware, value, error);
}

#define MEMBER(name) .offset = offsetof(cli_options, name)

static const option_spec option_table[] = {
    {"headless", NULL, "no window and no waiting; print the rows at the end", "Running",
     MEMBER(session.headless)},
    {"until", "TIME", "end at this time, such as 2.5s", .parse = parse_until_option},
    {"press", "NAME@TIME", "press a button or pin, such as down@1s or pin7@2s+800ms",
     .parse = parse_press_option},
    {"set", "NAME=VALUE", "set an input, such as adc2=1.3V or serial=hello@2s",
     .parse = parse_set_option},
    {"language", "NAME", "start a scene in this language of its \"texts\"", MEMBER(language)},
    {"wait-for", "TEXT", "end when this shows after the last input; fail if not",
     MEMBER(session.wait_for)},
    {"port", "N", "listen on this port (2425); 0 takes any free one", "Listening",
     .parse = parse_port_option},
    {"bind", "ADDR", "listen on this address (127.0.0.1)", .parse = parse_bind_option},
    {"once", NULL, "end when the first client leaves", MEMBER(network.once)},
    {"serial", "DEV", "read the protocol from a serial port too", .parse = parse_serial_option},
    {"baud", "N", "its speed (115200)", .parse = parse_baud_option},
    {"mcu", "NAME", "a chip or a board, such as uno (detected)", "Firmware", MEMBER(firmware.mcu)},
    {"clock", "HZ", "its clock (the ELF file's tag, or 16000000)", MEMBER(firmware.clock)},
    {"wiring", "WIRING", "keypad, 7,8,9,10,11,12 or rs=12,e=B3,... (detected)",
     MEMBER(firmware.wiring)},
    {"part", "PART", "add a part, such as dht22,pin=7 or encoder,a=6,b=7",
     .parse = parse_part_option},
    {"call-cost", "TIME", "how long a script's call to a pin takes (by platform)",
     MEMBER(call_cost)},
    {"setup", "FILE", "the set-up file (NAME.vlcd-setup.json, if it exists)", MEMBER(setup_path)},
    {"no-setup", NULL, "ignore the set-up file", MEMBER(no_setup)},
    {"gdb", NULL, "wait for avr-gdb to attach, on 127.0.0.1 only", MEMBER(gdb)},
    {"gdb-port", "N", "the same, on this port (1234)", MEMBER(gdb_port)},
    {"map", "PIN=NAME,...", "state a capture's signals, such as rs=A0,e=A1", "Captures",
     MEMBER(capture.map)},
    {"cold", NULL, "the capture starts at power-on", MEMBER(capture.cold)},
    {"time-scale", "FACTOR", "multiply the capture's times, such as by 1000",
     .parse = parse_time_scale_option},
    {"strict", NULL, "fail on an error; --strict=warnings fails on a warning too", "Findings",
     .parse = parse_strict_option},
    {"ignore", "ID", "leave out a finding, or all", .parse = parse_ignore_option},
    {"json", NULL, "print the state as JSON at the end", "Output", MEMBER(json)},
    {"steps", NULL, "print every step of a scene, with its caption", MEMBER(steps)},
    {"dots", NULL, "as --headless, but draw the dots, custom glyphs included", MEMBER(dots)},
    {"log", NULL, "print the bus log on standard error", MEMBER(session.log)},
    {"record", "FILE", "write all traffic to a trace, or the pins to FILE.vcd",
     MEMBER(record_path)},
    {"png", "FILE", "write the last picture; for export, all screens", MEMBER(png_path)},
    {"header", "FILE", "for export: write the C header; - is standard output", MEMBER(header_path)},
    {"prefix", "NAME", "for export: start the header's names with this", MEMBER(prefix)},
    {"gif", "FILE", "write the whole run as a loop", MEMBER(gif_path)},
    {"show-presses", NULL, "draw the buttons under the GIF, lit when pressed",
     MEMBER(style.show_presses)},
    {"scale", "N", "size of pictures; 1 is 10 pixels a millimetre", .parse = parse_scale_option},
    {"bare", NULL, "draw the glass alone", MEMBER(style.bare)},
    {"error-dialog", NULL, "also show a fatal error in a message box", MEMBER(error_dialog)},
    {"help", NULL, "print this", MEMBER(help)},
    {"version", NULL, "print the version", MEMBER(version)},
};

/* Here `offset` is the setting's id. */
static bool parse_setting_option(void *target, const option_spec *option, const char *value,
                                 message_text *error)
{
    cli_options *options = target;
    return settings_set_argument(&options->session.settings, (setting_id)option->offset, value,
                                 error);
}

/* The first operand is the command, or else a file or a demo. */
static bool parse_operand(void *target, const char *word, message_text *error)
{
    cli_options *options = target;
    if (!options->command) {
        return command_select(options, word, error);
    }
    options->operands[options->operand_count++] = word;
    return true;
}

static const option_hint hints[] = {{"--color", "--palette"}, {"--colour", "--palette"}};

option_parser cli_option_parser(void)
{
    /* The module's settings come first, then the table. */
    static option_spec all[SETTING_COUNT + COUNT_OF(option_table)];
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        const setting_info *info = &setting_table[id];
        all[id] = (option_spec){info->option, info->argument, info->help,
                                .parse = parse_setting_option, .offset = id};
    }
    all[0].heading = "The module (defaults in brackets)";
    memcpy(all + SETTING_COUNT, option_table, sizeof option_table);
    return (option_parser){all,
                           COUNT_OF(all),
                           OPTION_SYNTAX_TEXT,
                           parse_operand,
                           .usage_width = 22,
                           .hints = hints,
                           .hint_count = COUNT_OF(hints)};
}
