/* An error message for the user: the place first, then the cause. */
#ifndef VLCD_UTIL_MESSAGE_H
#define VLCD_UTIL_MESSAGE_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#if defined(__MINGW32__) /* where "printf" means Microsoft's formats */
#define PRINTF_LIKE(string, first) __attribute__((format(gnu_printf, string, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct message_text {
    char text[768]; /* valid UTF-8 with no control characters, whatever was put in */
} message_text;

void message_set(message_text *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* For functions that take a format of their own. */
message_text message_format(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

/* Puts "PLACE: " in front of the message. */
void message_prefix(message_text *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same as expressions that are false, for `return FAIL(error, ...)`. */
#define FAIL(...) (message_set(__VA_ARGS__), false)
#define FAIL_AT(...) (message_prefix(__VA_ARGS__), false)

/* Replaces control characters and broken UTF-8 with '?', so that text is safe on a terminal. */
void make_printable(char *text);

#endif
