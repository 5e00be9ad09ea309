#include "firmware/link/wiring_text.h"

#include <stdlib.h>
#include <string.h>

#include "util/name_table.h"

const struct known_wiring known_wirings[KNOWN_WIRING_COUNT] = {
    {"arduino", "as in Arduino's examples", "rs=12,e=11,d4=5,d5=4,d6=3,d7=2"},
    {"keypad", "the LCD Keypad Shield", "rs=8,e=9,d4=4,d5=5,d6=6,d7=7,backlight=10"},
    {"i2c", "a backpack on SDA and SCL", ""},
};

static const char *const signal_names[ROLE_COUNT] = {
    "d0", "d1", "d2", "d3",        "d4",  "d5",  "d6",   "d7",    "rs",
    "rw", "e",  "e2", "backlight", "sda", "scl", "data", "clock", "latch"};

static bool add_wire(int lines[ROLE_COUNT], line_role signal, int pin, message_text *error)
{
    for (line_role other = 0; other < ROLE_COUNT; other++) {
        if (lines[other] == pin) {
            return FAIL(error, "%s and %s are on the same pin", signal_names[other],
                        signal_names[signal]);
        }
    }
    lines[signal] = pin;
    return true;
}

static bool parse_wire(char *item, const pin_syntax *syntax, int lines[ROLE_COUNT],
                       message_text *error)
{
    char *value = strchr(item, '=');
    if (!value) {
        return FAIL(error, "\"%s\" is not SIGNAL=PIN", item);
    }
    *value++ = '\0';
    size_t signal = 0;
    if (!name_find_any_case(NAME_TABLE(signal_names), "signal", item, &signal, error)) {
        return false;
    }
    if (lines[signal] != NO_LINE) {
        return FAIL(error, "%s is given twice", item);
    }
    int pin = NO_LINE;
    if (!syntax->parse(syntax->context, value, false, &pin, error)) {
        return FAIL_AT(error, "%s=%s", item, value);
    }
    return add_wire(lines, (line_role)signal, pin, error);
}

/* LiquidCrystal(rs, [rw,] e, [d0, d1, d2, d3,] d4, d5, d6, d7), in which 255 is no R/W. */
static bool parse_arguments(char *list, const pin_syntax *syntax, int lines[ROLE_COUNT],
                            message_text *error)
{
    enum { MAX_PINS = 11 };
    const char *items[MAX_PINS];
    unsigned count = 0;
    for (char *item = strtok(list, "(), "); item; item = strtok(NULL, "(), ")) {
        items[count++ % MAX_PINS] = item;
    }
    if (count != 6 && count != 7 && count != 10 && count != 11) {
        return FAIL(error,
                    "LiquidCrystal takes 6, 7, 10 or 11 pins, not %u: rs, [rw,] e, "
                    "[d0 to d3,] d4 to d7",
                    count);
    }
    unsigned controls = 2 + count % 2;
    for (unsigned i = 0; i < count; i++) {
        line_role signal = i == 0              ? ROLE_RS
                           : i == controls - 1 ? ROLE_E
                           : i < controls      ? ROLE_RW
                                               : ROLE_RS - (int)(count - i);
        int pin = NO_LINE;
        if (signal == ROLE_RW && strcmp(items[i], "255") == 0) {
            continue;
        }
        if (!syntax->parse(syntax->context, items[i], true, &pin, error)) {
            return FAIL_AT(error, "%s=%s", signal_names[signal], items[i]);
        }
        if (!add_wire(lines, signal, pin, error)) {
            return false;
        }
    }
    return true;
}

static bool has_any(const int lines[ROLE_COUNT], line_role first, line_role last)
{
    while (first < last && lines[first] == NO_LINE) {
        first++;
    }
    return lines[first] != NO_LINE;
}

static bool check_all(const int lines[ROLE_COUNT], line_role first, line_role last,
                      const char *advice, message_text *error)
{
    for (line_role signal = first; signal <= last; signal++) {
        if (signal != ROLE_RW && lines[signal] == NO_LINE) {
            return FAIL(error, "%s is missing; give %s", signal_names[signal], advice);
        }
    }
    return true;
}

static bool check_complete(const int lines[ROLE_COUNT], message_text *error)
{
    bool i2c = has_any(lines, ROLE_SDA, ROLE_SCL);
    bool shift = has_any(lines, ROLE_SHIFT_DATA, ROLE_SHIFT_LATCH);
    if (i2c + shift + has_any(lines, ROLE_D0, ROLE_E2) > 1) {
        return FAIL(error,
                    "give one bus: the display's own pins; sda and scl; or data, clock and latch");
    }
    if (i2c) {
        return check_all(lines, ROLE_SDA, ROLE_SCL, "sda and scl", error);
    }
    if (shift) {
        return check_all(lines, ROLE_SHIFT_DATA, ROLE_SHIFT_LATCH, "data, clock and latch", error);
    }
    return check_all(lines, has_any(lines, ROLE_D0, ROLE_D4 - 1) ? ROLE_D0 : ROLE_D4, ROLE_E,
                     "rs, e, and either d4 to d7 or d0 to d7", error);
}

bool wiring_text_parse(const char *text, const pin_syntax *syntax, int lines[ROLE_COUNT],
                       message_text *error)
{
    wiring_clear(lines);
    if (!strpbrk(text, "=,")) {
        size_t name = 0;
        if (!name_find_any_case(NAME_TABLE(known_wirings), "wiring", text, &name, error)) {
            return false;
        }
        text = known_wirings[name].pins;
    }
    char *list = duplicate(text);
    bool ok = true;
    if (*text && !strchr(text, '=')) {
        ok = parse_arguments(list, syntax, lines, error);
    } else {
        for (char *item = strtok(list, ", "); ok && item; item = strtok(NULL, ", ")) {
            ok = parse_wire(item, syntax, lines, error);
        }
    }
    free(list);
    return ok && (!*text || check_complete(lines, error));
}

void wiring_text_format(const int lines[ROLE_COUNT], const pin_syntax *syntax, buffer *text)
{
    for (size_t id = 0; id < KNOWN_WIRING_COUNT; id++) {
        int known[ROLE_COUNT];
        message_text error;
        if (wiring_text_parse(known_wirings[id].name, syntax, known, &error) &&
            memcmp(known, lines, sizeof known) == 0) {
            buffer_printf(text, "%s", known_wirings[id].name);
            return;
        }
    }
    const char *separator = "";
    for (line_role i = 0; i < ROLE_COUNT; i++) {
        /* RS, R/W, E and E2 go before the data lines. */
        line_role signal = i <= ROLE_E2 ? (i + ROLE_RS) % (ROLE_E2 + 1) : i;
        if (lines[signal] != NO_LINE) {
            buffer_printf(text, "%s%s=", separator, signal_names[signal]);
            syntax->format(syntax->context, lines[signal], text);
            separator = ",";
        }
    }
}

void wiring_text_add_board(const wiring_candidate *candidate, const device_config *config,
                           buffer *text)
{
    if (candidate->bus != WIRING_PARALLEL) {
        buffer_printf(text, " --backpack %s",
                      board_format(config->board_stated ? &config->board : &candidate->board).text);
    }
    if (candidate->bus == WIRING_I2C) {
        buffer_printf(text, " --i2c-address %02x",
                      config->address_stated ? config->i2c_address : candidate->address);
    }
}

bool wiring_text_detected_op(const wiring_result *result, buffer texts[WIRING_MAX_CANDIDATES],
                             bool is_certain, uint64_t time_ns, lcd_op *op, message_text *error)
{
    const char *options[WIRING_MAX_CANDIDATES];
    size_t count = 0;
    for (size_t i = 0; i < result->count; i++) {
        options[count] = texts[i].data;
        size_t first = 0;
        while (strcmp(options[first], texts[i].data) != 0) {
            first++;
        }
        count += first == count;
    }
    /* Bit-banged I2C is logged both as edges and as bytes, so one display can be two candidates. */
    is_certain |= result->verdict == WIRING_CERTAIN || (count == 1 && result->count > 1);
    bool ok = detected_op(time_ns, is_certain, options, is_certain ? 1 : count, op, error);
    for (size_t i = 0; i < result->count; i++) {
        buffer_free(&texts[i]);
    }
    return ok;
}
