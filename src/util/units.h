/* Numbers and times as people write them. Each parser consumes all of `text` or fails. */
#ifndef VLCD_UTIL_UNITS_H
#define VLCD_UTIL_UNITS_H

#include <stdint.h>

#include "util/message.h"
#include "util/nanoseconds.h"

/* Whole nanoseconds, or a decimal number with ns, us, ms, s, min or h; up to MAX_TIME_NS. */
bool parse_time(const char *text, uint64_t *time_ns, message_text *error);

/* The same for the command line, where "5" is far more likely to mean 5s than 5ns: a number with
 * no unit is refused unless it is 0, or a whole number of 1,000,000 or more. */
bool parse_time_argument(const char *text, uint64_t *time_ns, message_text *error);

bool parse_number(const char *text, double min, double max, double *value, message_text *error);

bool parse_whole(const char *text, int min, int max, int *value, message_text *error);

enum { MIN_CLOCK_HZ = 1000, MAX_CLOCK_HZ = 100000000 };

/* An MCU's clock: "8MHz", "8e6" or "8000000UL". */
bool parse_clock(const char *text, uint32_t *clock_hz, message_text *error);

/* With or without 0x. */
bool parse_hex(const char *text, unsigned max, unsigned *value, message_text *error);

typedef struct time_text {
    char text[32];
} time_text;

/* Three digits or more and a unit: "62 ns", "38.0 µs", "1.52 ms". */
time_text format_time(uint64_t time_ns);

/* The value of a decimal or hex digit, or 16 for any other character. */
static inline unsigned digit_value(char c)
{
    unsigned decimal = (unsigned)c - '0';
    unsigned letter = ((unsigned)c | ('a' - 'A')) - 'a';
    return decimal < 10 ? decimal : letter < 6 ? letter + 10 : 16;
}

/* 2 if the text starts with 0x, or else 0. */
static inline size_t hex_prefix_size(const char *text)
{
    return text[0] == '0' && (text[1] == 'x' || text[1] == 'X') ? 2 : 0;
}

#endif
