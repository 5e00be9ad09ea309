#include "session/repeat_options.h"

#include <inttypes.h>
#include <stdlib.h>

#include "session/session.h"
#include "util/shell_word.h"
#include "util/string_util.h"
#include "util/units.h"

/* A press and a release for each option. */
enum { MAX_LOGGED_OPS = 2 * SESSION_MAX_INPUT_OPTIONS };

void input_log_add(input_log *log, const lcd_op *op)
{
    if (!op_changes_input(op)) {
        log->has_fault = true;
    } else if (log->count == MAX_LOGGED_OPS) {
        log->option_count = SESSION_MAX_INPUT_OPTIONS + 1;
    } else {
        log->ops = reserve(log->ops, &log->capacity, log->count + 1, sizeof *op);
        log->ops[log->count++] = *op;
        log->option_count += input_op_action(op) != INPUT_RELEASE;
    }
}

void input_log_free(input_log *log)
{
    free(log->ops);
    *log = (input_log){0};
}

/* In seconds, with every digit that is not a trailing zero. */
static void append_time(buffer *out, uint64_t time_ns)
{
    uint64_t fraction = time_ns % NS_PER_S;
    int digits = 9;
    for (; digits > 0 && fraction % 10 == 0; digits--) {
        fraction /= 10;
    }
    buffer_printf(out, "%" PRIu64 "%s%.*" PRIu64 "s", (uint64_t)(time_ns / NS_PER_S),
                  digits ? "." : "", digits, fraction);
}

/* An input that is still pressed is released after the end. */
static uint64_t release_ns(const input_log *log, const lcd_op *press, uint64_t end_ns)
{
    input_name name = input_op_name(press);
    for (const lcd_op *op = press + 1; op < log->ops + log->count; op++) {
        if (input_op_action(op) == INPUT_RELEASE && same_word(input_op_name(op).text, name.text)) {
            return op->time_ns;
        }
    }
    return end_ns + NS_PER_S;
}

static void append_option(const input_log *log, const lcd_op *op, uint64_t end_ns, buffer *out)
{
    bool is_press = input_op_action(op) == INPUT_PRESS;
    buffer value = {0};
    buffer_printf(&value, "%s%s", input_op_name(op).text, is_press ? "" : "=");
    /* A comma in text could be read as the start of another item. */
    for (const char *text = input_op_value(op); *text; text++) {
        if (*text == ',') {
            buffer_printf(&value, "\\x2c");
        } else {
            buffer_add(&value, text, 1);
        }
    }
    buffer_printf(&value, "@");
    append_time(&value, op->time_ns);
    if (is_press) {
        buffer_printf(&value, "+");
        append_time(&value, release_ns(log, op, end_ns) - op->time_ns);
    }
    shell_append_option(out, is_press ? "press" : "set", buffer_text(&value));
    buffer_free(&value);
}

bool repeat_options_append(const input_log *log, uint64_t end_ns, buffer *out, message_text *error)
{
    if (log->has_fault) {
        return FAIL(error, "no option repeats a fault or the power switch; --record keeps them");
    }
    if (log->option_count > SESSION_MAX_INPUT_OPTIONS) {
        return FAIL(error, "the run has more than %d presses and values; --record keeps them",
                    SESSION_MAX_INPUT_OPTIONS);
    }
    for (size_t i = 0; i < log->count; i++) {
        if (input_op_action(&log->ops[i]) != INPUT_RELEASE) {
            append_option(log, &log->ops[i], end_ns, out);
        }
    }
    buffer_printf(out, " --until ");
    append_time(out, end_ns);
    return true;
}
