#include "firmware/avr/wiring.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"

static const struct arduino_board {
    const char *name;
    const char *mcus[16];
    const char *pins; /* port and bit by pin number, PIN_WIDTH characters each */
    int first_analog;
} arduino_boards[] = {
    {"an Uno",
     {"atmega328p", "atmega328", "atmega168p", "atmega168", "atmega168pa", "atmega88p",
      "atmega88pa", "atmega88", "atmega48", "atmega48p", "atmega48pa", "atmega8", "atmega8l"},
     "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ",
     14},
    {"a Mega",
     {"atmega2560", "atmega1280"},
     "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 "
     "D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 "
     "G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 "
     "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     54},
    {"a Leonardo",
     {"atmega32u4"},
     "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 "
     "F5 F4 F1 F0 D4 D7 B4 B5 B6 D6 ",
     18},
};

enum { PIN_WIDTH = 3 };

static const struct arduino_board *find_arduino(const char *mcu_name)
{
    for (size_t i = 0; i < COUNT_OF(arduino_boards); i++) {
        for (const char *const *name = arduino_boards[i].mcus; *name; name++) {
            if (same_word(*name, mcu_name)) {
                return &arduino_boards[i];
            }
        }
    }
    return NULL;
}

static int pin_count(const struct arduino_board *board)
{
    return (int)(strlen(board->pins) / PIN_WIDTH);
}

pin_label wiring_label(int line, const char *mcu_name)
{
    const struct arduino_board *board = find_arduino(mcu_name);
    mcu_pin pin = line_to_pin(line);
    pin_label label = {{pin.port, (char)('0' + pin.bit)}};
    const char *found = board ? strstr(board->pins, label.text) : NULL;
    if (found) {
        snprintf(label.text, sizeof label.text, "%d", (uint8_t)((found - board->pins) / PIN_WIDTH));
    }
    return label;
}

/* The value of one to three digits, or -1. */
static int parse_small_number(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 3 && !text[digits] ? (int)strtol(text, NULL, 10) : -1;
}

static bool arduino_pin(int number, const char *mcu_name, mcu_pin *pin, message_text *error)
{
    const struct arduino_board *board = find_arduino(mcu_name);
    if (!board) {
        return FAIL(error,
                    "%s has no Arduino pin numbers; give each pin as a port and bit, like B4",
                    mcu_name);
    }
    if (number >= pin_count(board)) {
        return FAIL(error, "%s has pins 0 to %d", board->name, pin_count(board) - 1);
    }
    const char *name = board->pins + number * PIN_WIDTH;
    *pin = (mcu_pin){name[0], (uint8_t)(name[1] - '0')};
    return true;
}

/* A0 is Arduino's analog pin where port A has no such bit, and always in a sketch's own list. */
static bool parse_pin(const char *text, const char *mcu_name, const char *ports, bool from_sketch,
                      mcu_pin *pin, message_text *error)
{
    if (parse_small_number(text) >= 0) {
        return arduino_pin(parse_small_number(text), mcu_name, pin, error);
    }
    const struct arduino_board *board = find_arduino(mcu_name);
    int analog =
        board && toupper((unsigned char)text[0]) == 'A' ? parse_small_number(text + 1) : -1;
    if (analog >= 0 && (from_sketch || analog >= 8 || !strchr(ports, 'A'))) {
        int count = pin_count(board) - board->first_analog;
        return analog < count
                   ? arduino_pin(board->first_analog + analog, mcu_name, pin, error)
                   : FAIL(error, "%s has the digital pins A0 to A%d", board->name, count - 1);
    }
    text += toupper((unsigned char)text[0]) == 'P' && isalpha((unsigned char)text[1]);
    char port = (char)toupper((unsigned char)text[0]);
    int bit = isalpha((unsigned char)port) ? parse_small_number(text + 1) : -1;
    if (bit < 0) {
        return FAIL(error, "a pin is a port and bit, like B4, or an Arduino pin number");
    }
    if (strchr(ports, port) && bit < 8) {
        *pin = (mcu_pin){port, (uint8_t)bit};
        return true;
    }
    int number = board && port == 'A' ? board->first_analog + bit : bit;
    if (board && (port == 'A' || port == 'D') && number < pin_count(board)) {
        return FAIL(error, "a letter means a port, and %s has no P%c%d; for %c%d of %s, write %d",
                    mcu_name, port, bit, port, bit, board->name, number);
    }
    return FAIL(error, "%s has no P%c%d; its ports are %s, with bits 0 to 7", mcu_name, port, bit,
                ports);
}

bool wiring_parse_pin(const char *text, const char *mcu_name, const char *ports, mcu_pin *pin,
                      message_text *error)
{
    return parse_pin(text, mcu_name, ports, true, pin, error);
}

mcu_pin wiring_numbered_pin(int number, const char *mcu_name)
{
    mcu_pin pin = {0};
    message_text error;
    arduino_pin(number, mcu_name, &pin, &error);
    return pin;
}

int wiring_analog_number(mcu_pin pin, const char *mcu_name)
{
    const struct arduino_board *board = find_arduino(mcu_name);
    if (!board) {
        return -1;
    }
    const char name[] = {pin.port, (char)('0' + pin.bit), '\0'};
    const char *analog_pins = board->pins + board->first_analog * PIN_WIDTH;
    const char *found = strstr(analog_pins, name);
    return found ? (int)((found - analog_pins) / PIN_WIDTH) : -1;
}

typedef struct mcu_pin_names {
    const char *mcu_name, *ports;
} mcu_pin_names;

static bool parse_line(const void *context, const char *word, bool from_sketch, int *line,
                       message_text *error)
{
    const mcu_pin_names *names = context;
    mcu_pin pin = {0};
    bool ok = parse_pin(word, names->mcu_name, names->ports, from_sketch, &pin, error);
    *line = pin_to_line(pin);
    return ok;
}

static void format_line(const void *context, int line, buffer *text)
{
    buffer_printf(text, "%s", wiring_label(line, ((const mcu_pin_names *)context)->mcu_name).text);
}

bool wiring_parse(const char *text, const char *mcu_name, const char *ports, lcd_wiring *wiring,
                  message_text *error)
{
    const pin_syntax syntax = {parse_line, format_line, &(mcu_pin_names){mcu_name, ports}};
    int lines[ROLE_COUNT];
    bool ok = wiring_text_parse(text, &syntax, lines, error);
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        wiring->pins[role] = line_to_pin(lines[role]);
    }
    return ok;
}

void wiring_format(const lcd_wiring *wiring, const char *mcu_name, const char *ports, buffer *text)
{
    const pin_syntax syntax = {parse_line, format_line, &(mcu_pin_names){mcu_name, ports}};
    int lines[ROLE_COUNT];
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        lines[role] = pin_to_line(wiring->pins[role]);
    }
    wiring_text_format(lines, &syntax, text);
}
