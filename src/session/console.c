#include "session/console.h"

#include "util/stderr_log.h"

console_line console_get_line(const console_buffer *console, unsigned age)
{
    console_line line = console->lines[(console->count + CONSOLE_LINES - age) % CONSOLE_LINES];
    make_printable(line.text);
    return line;
}

void console_update_copy(console_buffer *copy, const console_buffer *console)
{
    uint64_t stale = console->count - copy->count;
    for (uint64_t age = 0; age <= stale && age < CONSOLE_LINES; age++) {
        size_t slot = (console->count + CONSOLE_LINES - age) % CONSOLE_LINES;
        copy->lines[slot] = console->lines[slot];
    }
    copy->first = console->first;
    copy->count = console->count;
}

static void finish_line(console_buffer *console, const char *prefix)
{
    message_text line;
    message_set(&line, "%s%s", prefix, console_get_line(console, 0).text);
    stderr_log_line(line.text);
    console->lines[++console->count % CONSOLE_LINES] = (console_line){"", 0};
}

void console_add(console_buffer *console, const char *prefix, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        console_line *line = &console->lines[console->count % CONSOLE_LINES];
        char byte = bytes[i];
        if (byte != '\n' && byte != '\r') {
            line->text[line->size++] = (char)(byte == '\t' ? ' ' : byte ? byte : '?');
        }
        if (byte == '\n' || line->size == sizeof line->text - 1) {
            finish_line(console, prefix);
        }
    }
}

void console_end_line(console_buffer *console, const char *prefix)
{
    if (console->lines[console->count % CONSOLE_LINES].size > 0) {
        finish_line(console, prefix);
    }
}
