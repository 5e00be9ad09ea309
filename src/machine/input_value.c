#include "machine/input_value.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "util/string_util.h"
#include "util/units.h"

enum { SECONDS_PER_DAY = 86400, FIRST_YEAR = 1970 };

/* Parses the number at the start of `text`. *unit is what follows it, after at most one space. */
static bool split_number(const char *text, double *number, const char **unit)
{
    char digits[40];
    message_text ignored;
    size_t size = strspn(text, "+-.0123456789");
    if (size > 0 && text[size] == 'e' && strspn(text + size + 1, "+-0123456789") > 0) {
        size += 1 + strspn(text + size + 1, "+-0123456789");
    }
    snprintf(digits, sizeof digits, "%.*s", (int)size, text);
    *unit = text + size + (text[size] == ' ');
    return size < sizeof digits && parse_number(digits, -HUGE_VAL, HUGE_VAL, number, &ignored);
}

static bool check_range(const input_spec *spec, const char *text, double number,
                        message_text *error)
{
    return (number >= spec->min && number <= spec->max) ||
           FAIL(error, "%.40s is out of range: it goes from %s to %s", text,
                input_number_format(spec, spec->min).text,
                input_number_format(spec, spec->max).text);
}

static bool parse_volts(const input_spec *spec, const char *text, double *volts,
                        message_text *error)
{
    const char *unit = NULL;
    bool ok = split_number(text, volts, &unit);
    if (ok && same_word(unit, "%")) {
        *volts = *volts / 100 * spec->max;
    } else if (ok && same_word(unit, "mV")) {
        *volts /= 1000;
    } else if (!ok || !(same_word(unit, "V") || (!*unit && *volts == 0))) {
        return FAIL(error, "\"%.40s\" is not a voltage; write 1.3V, 800mV, or 30%% of the supply",
                    text);
    }
    return check_range(spec, text, *volts, error);
}

static bool parse_quantity(const input_spec *spec, const char *text, double *number,
                           message_text *error)
{
    const char *unit = NULL;
    bool has_degree = starts_with(spec->unit, "°");
    const char *plain_unit = spec->unit + (has_degree ? strlen("°") : 0);
    if (!split_number(text, number, &unit) ||
        (*unit && !same_word(unit, spec->unit) && !same_word(unit, plain_unit))) {
        return FAIL(error, "\"%.40s\" is not a number from %s to %s", text,
                    input_number_format(spec, spec->min).text,
                    input_number_format(spec, spec->max).text);
    }
    return check_range(spec, text, *number, error);
}

static int days_in_year(int year)
{
    return 365 + (year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
}

static int days_in_month(int year, int month)
{
    static const int days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == 2 ? days_in_year(year) - 365 : 0);
}

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, DATE_FIELDS };

/* The time, or its seconds, may be left out. */
static bool split_datetime(const char *text, int fields[DATE_FIELDS])
{
    static const char pattern[] = "0000-00-00T00:00:00";
    size_t size = strlen(text);
    if (size != strlen("0000-00-00") && size != strlen("0000-00-00T00:00") &&
        size != strlen(pattern)) {
        return false;
    }
    for (size_t i = 0, field = 0; i < size; i++) {
        if (pattern[i] == '0' && text[i] >= '0' && text[i] <= '9') {
            fields[field] = fields[field] * 10 + text[i] - '0';
        } else if (text[i] == pattern[i] || (pattern[i] == 'T' && text[i] == ' ')) {
            field++;
        } else {
            return false;
        }
    }
    return true;
}

static bool parse_datetime(const input_spec *spec, const char *text, double *seconds,
                           message_text *error)
{
    int fields[DATE_FIELDS] = {0};
    if (!split_datetime(text, fields)) {
        return FAIL(error, "\"%.40s\" is not a date and time; write 2026-03-01T12:34:58", text);
    }
    if (fields[MONTH] < 1 || fields[MONTH] > 12 || fields[DAY] < 1 ||
        fields[DAY] > days_in_month(fields[YEAR], fields[MONTH]) || fields[HOUR] > 23 ||
        fields[MINUTE] > 59 || fields[SECOND] > 59) {
        return FAIL(error, "there is no such date and time as %s", text);
    }
    int days = fields[DAY] - 1;
    for (int year = FIRST_YEAR; year < fields[YEAR]; year++) {
        days += days_in_year(year);
    }
    for (int month = 1; month < fields[MONTH]; month++) {
        days += days_in_month(fields[YEAR], month);
    }
    *seconds =
        (double)days * SECONDS_PER_DAY + fields[HOUR] * 3600 + fields[MINUTE] * 60 + fields[SECOND];
    return check_range(spec, text, fields[YEAR] < FIRST_YEAR ? -1 : *seconds, error);
}

static input_number_text format_datetime(double seconds)
{
    int days = (int)(seconds / SECONDS_PER_DAY);
    int rest = (int)fmod(seconds, SECONDS_PER_DAY);
    int year = FIRST_YEAR;
    int month = 1;
    while (days >= days_in_year(year)) {
        days -= days_in_year(year++);
    }
    while (days >= days_in_month(year, month)) {
        days -= days_in_month(year, month++);
    }
    input_number_text out;
    snprintf(out.text, sizeof out.text, "%04d-%02d-%02dT%02d:%02d:%02d", (uint16_t)year,
             (uint8_t)month, (uint8_t)(days + 1), rest / 3600, rest / 60 % 60, rest % 60);
    return out;
}

/* *text is just after the backslash, and is moved past the escape. */
static bool parse_escape(const char **text, char *byte, message_text *error)
{
    static const char letters[] = "nrt\\";
    static const char bytes[] = "\n\r\t\\";
    const char *letter = **text ? strchr(letters, **text) : NULL;
    if (letter) {
        *byte = bytes[letter - letters];
        ++*text;
        return true;
    }
    unsigned code = 0;
    if (**text != 'x' || strspn(*text + 1, "0123456789abcdefABCDEF") < 2 ||
        !parse_hex((const char[]){(*text)[1], (*text)[2], '\0'}, 0xff, &code, error)) {
        return FAIL(error, "\\%.1s is not an escape; there are \\n, \\r, \\t, \\\\ and \\xHH",
                    *text);
    }
    *byte = (char)code;
    *text += 3;
    return true;
}

static bool parse_text(const char *text, input_value *value, message_text *error)
{
    while (*text) {
        char byte = *text++;
        if (byte == '\\' && !parse_escape(&text, &byte, error)) {
            return false;
        }
        if (value->size == INPUT_MAX_TEXT) {
            return FAIL(error, "the text is longer than %d bytes", INPUT_MAX_TEXT);
        }
        value->bytes[value->size++] = byte;
    }
    return true;
}

bool input_value_parse(const input_spec *spec, const char *text, input_value *value,
                       message_text *error)
{
    value->number = 0;
    value->size = 0;
    int detents = 0;
    switch (spec->kind) {
    case INPUT_PIN:
        value->number = same_word(text, "1") || same_word(text, "high");
        return value->number == 1 || same_word(text, "0") || same_word(text, "low") ||
               FAIL(error, "\"%.40s\" is not a level; write 0 or 1", text);
    case INPUT_ANALOG:
        return parse_volts(spec, text, &value->number, error);
    case INPUT_NUMBER:
        return parse_quantity(spec, text, &value->number, error);
    case INPUT_ENCODER:
        if (!parse_whole(text, -INPUT_MAX_DETENTS, INPUT_MAX_DETENTS, &detents, error)) {
            return false;
        }
        value->number = detents;
        return true;
    case INPUT_DATETIME:
        return parse_datetime(spec, text, &value->number, error);
    case INPUT_TEXT:
        return parse_text(text, value, error);
    default:
        return FAIL(error, "a %s has no value; press it", input_kind_names[spec->kind]);
    }
}

input_number_text input_number_format(const input_spec *spec, double number)
{
    input_number_text out;
    if (spec->kind == INPUT_DATETIME) {
        return format_datetime(number);
    }
    if (spec->kind == INPUT_ANALOG) {
        snprintf(out.text, sizeof out.text, "%.5gV", number);
    } else if (spec->kind == INPUT_ENCODER) {
        snprintf(out.text, sizeof out.text, "%+.0f", number);
    } else {
        snprintf(out.text, sizeof out.text, "%.12g%s", number, spec->unit);
    }
    return out;
}

void input_text_escape(const char *bytes, size_t size, buffer *out)
{
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = (uint8_t)bytes[i];
        if (byte == '\n' || byte == '\r' || byte == '\\') {
            buffer_printf(out, "\\%c", byte == '\n' ? 'n' : byte == '\r' ? 'r' : '\\');
        } else if (byte < ' ' || byte > '~' || byte == '@' || byte == ',') {
            buffer_printf(out, "\\x%02x", byte);
        } else {
            buffer_add(out, &byte, 1);
        }
    }
}
