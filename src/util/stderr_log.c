#include "util/stderr_log.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "os/file.h"
#include "os/terminal.h"
#include "util/buffer.h"
#include "util/queued_writer.h"

/* Low enough that one more batch of a producer's lines fits under the limit. */
enum { BACKED_UP_BYTES = STDERR_LOG_MAX_BACKLOG / 4 };

static const char *program_name = "vlcd";
static queued_writer *queue; /* or NULL */
static atomic_ulong dropped_lines;
static atomic_int status_width; /* of the status line that is on the terminal, or 0 */
static _Thread_local bool is_deferred, needs_flush;

void stderr_log_set_program(const char *name)
{
    program_name = name;
}

/* Sends text whole, so that threads do not interleave, and frees it. */
static void write_text(buffer *line)
{
    if (!queue) {
        fputs(line->data, stderr);
    } else {
        queued_writer_add(queue, line->data, line->size);
        needs_flush = true;
        stderr_log_defer(is_deferred);
    }
    buffer_free(line);
}

static void erase_status(void)
{
    int width = atomic_exchange(&status_width, 0);
    if (width > 0) {
        buffer spaces = {0};
        buffer_printf(&spaces, "%*s\r", width, "");
        write_text(&spaces);
    }
}

static void write_line(buffer *line)
{
    erase_status();
    write_text(line);
}

void stderr_log_status(const char *text)
{
    erase_status();
    int columns = text ? (int)os_terminal_columns(OS_STDERR) : 0;
    if (columns > 0) {
        message_text status;
        message_set(&status, "%s: %s", program_name, text);
        make_printable(status.text);
        buffer line = {0};
        buffer_printf(&line, "%.*s\r", columns - 1, status.text);
        status_width = (int)line.size - 1;
        write_text(&line);
    }
}

static void report_dropped_lines(void)
{
    unsigned long count = atomic_exchange(&dropped_lines, 0);
    if (count > 0) {
        buffer line = {0};
        buffer_printf(&line, "%s: %lu lines were dropped here: standard error is read too slowly\n",
                      program_name, count);
        write_line(&line);
    }
}

void print_notice(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_text message = message_format(format, arguments);
    va_end(arguments);

    report_dropped_lines();
    buffer line = {0};
    buffer_printf(&line, "%s: %s\n", program_name, message.text);
    write_line(&line);
}

void stderr_log_line(const char *text)
{
    /* Once lines are being dropped, wait for real room, or every other line would be a notice. */
    size_t limit = dropped_lines > 0 ? STDERR_LOG_MAX_BACKLOG / 2 : STDERR_LOG_MAX_BACKLOG;
    if (queue && queued_writer_backlog(queue) >= limit) {
        dropped_lines++;
        return;
    }
    report_dropped_lines();
    buffer line = {0};
    buffer_add(&line, text, strlen(text));
    buffer_add(&line, "\n", 1);
    write_line(&line);
}

void stderr_log_start_queue(void)
{
    if (!queue) {
        queue = queued_writer_new(OS_STDERR);
    }
}

void stderr_log_defer(bool deferred)
{
    is_deferred = deferred;
    if (!deferred && needs_flush) {
        needs_flush = false;
        queued_writer_flush(queue);
    }
}

bool stderr_log_is_backed_up(void)
{
    return queue && queued_writer_backlog(queue) >= BACKED_UP_BYTES;
}

void stderr_log_drain(void)
{
    if (queue) {
        report_dropped_lines();
        queued_writer_drain(queue);
    }
}
