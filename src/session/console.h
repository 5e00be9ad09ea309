/* The latest lines of text from the firmware's process. */
#ifndef VLCD_SESSION_CONSOLE_H
#define VLCD_SESSION_CONSOLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CONSOLE_LINES = 1000, CONSOLE_LINE_BYTES = 400 };

typedef enum console_id {
    CONSOLE_SERIAL,   /* what the firmware prints */
    CONSOLE_MESSAGES, /* from the program that runs it */
    CONSOLE_COUNT
} console_id;

typedef struct console_line {
    char text[CONSOLE_LINE_BYTES];
    size_t size;
} console_line;

/* Starts as {0}. */
typedef struct console_buffer {
    console_line lines[CONSOLE_LINES]; /* line n is at n % CONSOLE_LINES */
    uint64_t first;                    /* the lines before this one are from an earlier source */
    uint64_t count;                    /* of finished lines; the next is still open */
} console_buffer;

/* Each line that is finished also goes to standard error, after `prefix`. */
void console_add(console_buffer *console, const char *prefix, const char *bytes, size_t size);
/* Finishes the open line, unless it is empty. */
void console_end_line(console_buffer *console, const char *prefix);

/* Brings a copy up to date, at the cost of the new lines only. */
void console_update_copy(console_buffer *copy, const console_buffer *console);

/* Made printable. `age` is 0 for the open line, 1 for the one before, and so on. */
console_line console_get_line(const console_buffer *console, unsigned age);

#endif
