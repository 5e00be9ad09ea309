/* Compares and splits C strings. */
#ifndef VLCD_UTIL_STRING_UTIL_H
#define VLCD_UTIL_STRING_UTIL_H

#include <stdbool.h>
#include <string.h>

/* Unlike isdigit(), it takes any value. */
static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Equal but for the case of ASCII letters. */
bool same_word(const char *a, const char *b);

/* Whether `text` ends with `ending`, in any case. */
bool ends_with(const char *text, const char *ending);

/* Ends a string at the separator that `at` points to, and returns the text after it. NULL gives
 * NULL, so `at` can be the result of strchr(). */
char *split_at(char *at);

/* Ends the first field of *rest at its separator, returns it, and moves *rest to the next. After
 * the last field, *rest is "". */
char *take_field(char **rest, char separator);

#endif
