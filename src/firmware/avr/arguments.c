#include "firmware/avr/arguments.h"

#include <stdio.h>
#include <string.h>

#include "firmware/avr/firmware_image.h"
#include "firmware/avr/mcu/mcu_names.h"
#include "firmware/avr/wiring.h"
#include "protocol/lines.h"
#include "util/option_parser.h"
#include "util/units.h"

/* The command line as text, before the numbers are parsed. */
typedef struct argument_words {
    avr_arguments parsed;
    const char *clock, *port, *gdb_port;
} argument_words;

#define MEMBER(name) .offset = offsetof(argument_words, name)

static bool parse_part(void *target, const option_spec *option, const char *value,
                       message_text *error)
{
    (void)option;
    return part_list_add(&((argument_words *)target)->parsed.parts, value, error);
}

static const option_spec option_table[] = {
    {"mcu", "NAME", "a chip or a board; default: what the file was built for", MEMBER(parsed.mcu)},
    {"clock", "HZ", "such as 8MHz, 8e6 or 8000000; default: the ELF tag, or 16MHz", MEMBER(clock)},
    {"wiring", "WIRING", "see below; default: found from the traffic", MEMBER(parsed.wiring)},
    {"part", "PART", "fit a part, such as encoder,a=6,b=7; repeats", .parse = parse_part},
    {"host", "HOST", "where vlcd listens; default 127.0.0.1", MEMBER(parsed.host)},
    {"port", "N", "default 2425", MEMBER(port)},
    {"gdb-port", "N", "wait for avr-gdb on this port of 127.0.0.1", MEMBER(gdb_port)},
    {"name", "NAME", "what messages call the firmware; default: its path", MEMBER(parsed.name)},
    {"once", NULL, "do not restart when the file is rebuilt, and exit with 2 at a crash",
     MEMBER(parsed.once)},
    {"check", NULL, "only check the file and the options", MEMBER(parsed.check)},
    {"check-pins", NULL, "only print the first pin that a sketch uses and its board lacks",
     MEMBER(parsed.check_pins)},
    {"help", NULL, "print this", MEMBER(parsed.help)},
    {"version", NULL, "print the version", MEMBER(parsed.version)},
};

static bool parse_operand(void *target, const char *word, message_text *error)
{
    argument_words *text = target;
    if (text->parsed.path) {
        return FAIL(error, "one firmware file at a time: \"%s\" is a second", word);
    }
    text->parsed.path = word;
    return true;
}

static const option_parser parser = {option_table,  COUNT_OF(option_table), OPTION_SYNTAX_FILES,
                                     parse_operand, .name_width = 9,        .usage_width = 16};

void arguments_print_help(void)
{
    puts("usage: vlcd-avr FIRMWARE [OPTION...]\n\n"
         "Runs an AVR .hex or .elf file under simavr, with its display in `vlcd listen`.\n"
         "What the firmware sends to its UART goes to standard output.\n");
    buffer lines = {0};
    option_write_help(&parser, &lines);
    fputs(buffer_text(&lines), stdout);
    buffer_free(&lines);
    puts("\nWirings:");
    for (const struct known_wiring *wiring = known_wirings;
         wiring < known_wirings + KNOWN_WIRING_COUNT; wiring++) {
        printf("  %-8s %s%s%s\n", wiring->name, wiring->about, *wiring->pins ? ": " : "",
               wiring->pins);
    }
    puts("or the pins of LiquidCrystal's constructor (7,8,9,10,11,12), or a list of SIGNAL=PIN:\n"
         "rs, rw, e, e2, d0 to d7 and backlight; sda and scl for I2C on any pins; or data, clock\n"
         "and latch for a 74HC595. A pin is a port letter and bit (B4), or an Arduino pin.");
    puts("\nBoards:");
    mcu_print_boards();
}

bool arguments_parse(char **words, avr_arguments *options, message_text *error)
{
    argument_words text = {.parsed = {.host = "127.0.0.1", .port = PROTOCOL_PORT}};
    if (!option_parse(&parser, words, &text, error)) {
        return false;
    }
    *options = text.parsed;
    options->name = options->name ? options->name : options->path;
    if (text.clock && !parse_clock(text.clock, &options->clock_hz, error)) {
        return FAIL_AT(error, "--clock");
    }
    if (text.port && !parse_whole(text.port, 1, UINT16_MAX, &options->port, error)) {
        return FAIL_AT(error, "--port");
    }
    options->gdb = text.gdb_port != NULL;
    if (options->gdb && !parse_whole(text.gdb_port, 0, UINT16_MAX, &options->gdb_port, error)) {
        return FAIL_AT(error, "--gdb-port");
    }
    return options->path || options->help || options->version ||
           FAIL(error, "give a .hex or .elf file; see --help");
}
