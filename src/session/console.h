/* The latest lines from the firmware's serial port, and from the program that runs it. */
#ifndef VLCD_SESSION_CONSOLE_H
#define VLCD_SESSION_CONSOLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CONSOLE_LINES = 16, CONSOLE_LINE_BYTES = 400 };

typedef struct console_line {
    char text[CONSOLE_LINE_BYTES];
    size_t size;
} console_line;

/* Starts as {0}. */
typedef struct console {
    console_line lines[CONSOLE_LINES]; /* line n is at n % CONSOLE_LINES; `count` is still open */
    uint64_t count;
} console;

/* Each line that is finished also goes to standard error, after `prefix`. */
void console_add(console *screen, const char *prefix, const char *bytes, size_t size);
void console_finish(console *screen, const char *prefix);

/* Made printable. `back` is 0 for the open line, 1 for the one before, and so on. */
console_line console_recall(const console *screen, unsigned back);

#endif
