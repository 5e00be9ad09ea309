#include "util/units.h"

#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"

static uint64_t unit_ns(const char *name)
{
    static const struct {
        const char *name;
        uint64_t ns;
    } units[] = {
        {"ns", 1},         {"us", NS_PER_US}, {"µs", NS_PER_US},      {"μs", NS_PER_US},
        {"ms", NS_PER_MS}, {"s", NS_PER_S},   {"min", 60 * NS_PER_S}, {"h", 3600 * NS_PER_S}};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_word(name, units[i].name)) {
            return units[i].ns;
        }
    }
    return 0;
}

/* Moves *text past its digits. A number that is too large for a time gives MAX_TIME_NS + 1 or more.
 */
static uint64_t read_digits(const char **text)
{
    enum { MAX_DIGITS = 19 }; /* that always fit in 64 bits */
    const char *first = *text;
    while (*first == '0') {
        first++;
    }
    const char *at = first;
    uint64_t number = 0;
    for (; is_digit(*at); at++) {
        number = number * 10 + (uint64_t)(*at - '0');
    }
    *text = at;
    return at - first > MAX_DIGITS ? MAX_TIME_NS + 1 : number;
}

/* In integers throughout: a double would lose nanoseconds after a hundred days. */
bool parse_time(const char *text, uint64_t *time_ns, message_text *error)
{
    const char *at = text;
    uint64_t whole = read_digits(&at);
    bool has_digits = at > text;
    if (*at == '\0' && has_digits && whole <= MAX_TIME_NS) {
        *time_ns = whole;
        return true;
    }

    const char *fraction = *at == '.' ? ++at : NULL;
    for (; is_digit(*at); at++) {
        has_digits = true;
    }
    uint64_t unit = *at == '\0' && !fraction ? 1 : unit_ns(at + (*at == ' '));
    if (!has_digits || unit == 0) {
        return FAIL(error, "\"%.40s\" is not a time; write whole nanoseconds, or 38us, 1.5ms or 2s",
                    text);
    }
    uint64_t total = whole > MAX_TIME_NS / unit ? MAX_TIME_NS + 1 : whole * unit;
    for (; fraction && is_digit(*fraction); fraction++) {
        unit /= 10;
        total += unit * (uint64_t)(*fraction - '0');
    }
    if (total > MAX_TIME_NS) {
        return FAIL(error, "\"%.40s\" is past the limit of 1000000000s", text);
    }
    *time_ns = total;
    return true;
}

bool parse_time_argument(const char *text, uint64_t *time_ns, message_text *error)
{
    bool has_no_unit = text[strspn(text, ".0123456789")] == '\0';
    double number = 0;
    if (has_no_unit && parse_number(text, 0, (double)(NS_PER_MS - 1), &number, error) &&
        number > 0) {
        return FAIL(error, "a time needs a unit: write %.40ss or %.40sms", text, text);
    }
    return parse_time(text, time_ns, error);
}

bool parse_number(const char *text, double min, double max, double *value, message_text *error)
{
    assert(min <= max);
    char *end = NULL;
    double number = strtod(text, &end);
    if (end == text || *end || text[strspn(text, "+-.0123456789eE")]) {
        return FAIL(error, "\"%.40s\" is not a number%s", text,
                    strchr(text, ',') ? "; write a decimal point, not a comma" : "");
    }
    if (number < min || number > max) {
        return FAIL(error, "%.40s is out of range: it goes from %g to %g", text, min, max);
    }
    *value = number;
    return true;
}

bool parse_whole(const char *text, int min, int max, int *value, message_text *error)
{
    double number = 0;
    if (!parse_number(text, min, max, &number, error)) {
        return false;
    }
    *value = (int)number;
    return *value == number || FAIL(error, "%.40s is not a whole number", text);
}

bool parse_hex(const char *text, unsigned max, unsigned *value, message_text *error)
{
    assert(max <= UINT_MAX / 16 - 1);
    const char *digits = text + hex_prefix_size(text);
    const char *at = digits;
    unsigned number = 0;
    for (; number <= max && digit_value(*at) < 16; at++) {
        number = number * 16 + digit_value(*at);
    }
    if (at == digits || *at || number > max) {
        return FAIL(error, "\"%.40s\" is not a hex number from 0 to %x", text, max);
    }
    *value = number;
    return true;
}

time_text format_time(uint64_t time_ns)
{
    time_text out;
    if (time_ns < NS_PER_US) {
        snprintf(out.text, sizeof out.text, "%" PRIu64 " ns", time_ns);
        return out;
    }
    static const char *const units[] = {"µs", "ms", "s"};
    size_t unit = 0;
    uint64_t size_ns = NS_PER_US;
    for (; unit + 1 < COUNT_OF(units) && time_ns >= 1000 * size_ns; unit++) {
        size_ns *= 1000;
    }
    double value = (double)time_ns / (double)size_ns;
    int decimals = (value < 100) + (value < 10);
    snprintf(out.text, sizeof out.text, "%.*f %s", decimals, value, units[unit]);
    return out;
}

bool parse_clock(const char *text, uint32_t *clock_hz, message_text *error)
{
    static const struct {
        const char *name;
        double hz;
    } units[] = {{"MHz", 1e6}, {"kHz", 1e3}, {"Hz", 1}, {"M", 1e6},
                 {"k", 1e3},   {"UL", 1},    {"L", 1},  {"", 1}};
    size_t unit = 0;
    while (*units[unit].name && !ends_with(text, units[unit].name)) {
        unit++;
    }
    size_t size = strlen(text) - strlen(units[unit].name);
    size -= size > 0 && text[size - 1] == ' ';
    char digits[32];
    snprintf(digits, sizeof digits, "%.*s", (int)size, text);
    double number = 0;
    if (size >= sizeof digits || !parse_number(digits, MIN_CLOCK_HZ / units[unit].hz,
                                               MAX_CLOCK_HZ / units[unit].hz, &number, error)) {
        return FAIL(error, "\"%.40s\" is not a frequency from 1kHz to 100MHz, such as 16MHz", text);
    }
    *clock_hz = (uint32_t)(number * units[unit].hz + 0.5);
    return true;
}
