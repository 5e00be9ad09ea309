#include "session/input_schedule.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "util/clamp.h"
#include "util/memory.h"
#include "util/string_util.h"

uint64_t input_options_last_ns(const input_option *options, size_t count)
{
    uint64_t last_ns = 0;
    for (size_t i = 0; i < count; i++) {
        last_ns = later(last_ns, options[i].op.time_ns);
    }
    return last_ns;
}

bool input_options_check(const input_option *options, size_t count, const input_table *table,
                         message_text *error)
{
    for (size_t i = 0; i < count; i++) {
        if (!input_table_check(table, &options[i].op, error)) {
            return FAIL_AT(error, "%s",
                           input_op_action(&options[i].op) == INPUT_SET ? "--set" : "--press");
        }
    }
    return true;
}

/* After the ops that are not later. */
static size_t index_after(const input_schedule *schedule, uint64_t time_ns)
{
    size_t index = schedule->count;
    while (index > 0 && schedule->ops[index - 1].time_ns > time_ns) {
        index--;
    }
    return index;
}

static void insert_at(input_schedule *schedule, size_t index, const lcd_op *op)
{
    if (schedule->count >= INPUT_SCHEDULE_MAX_OPS && schedule->applied > 0 && index > 0) {
        memmove(schedule->ops, schedule->ops + 1, --schedule->count * sizeof *op);
        schedule->applied--;
        index--;
    }
    schedule->ops = reserve(schedule->ops, &schedule->capacity, schedule->count + 1, sizeof *op);
    memmove(schedule->ops + index + 1, schedule->ops + index,
            (schedule->count++ - index) * sizeof *op);
    schedule->ops[index] = *op;
}

/* Whether another press holds the same input past the end of this one. */
static bool is_held_longer(const input_option *press, const input_option *options, size_t count)
{
    for (const input_option *other = options; other < options + count; other++) {
        if (other->op.time_ns <= press->release_ns && other->release_ns > press->release_ns &&
            same_word(input_op_name(&other->op).text, input_op_name(&press->op).text)) {
            return true;
        }
    }
    return false;
}

void input_schedule_reset(input_schedule *schedule, const input_option *options, size_t count,
                          bool only_buttons)
{
    schedule->count = schedule->applied = 0;
    schedule->required_ns = 0;
    for (const input_option *option = options; option < options + count; option++) {
        lcd_op op = option->op;
        if (only_buttons && op.kind != OP_INPUT) {
            continue;
        }
        input_schedule_add(schedule, &op);
        if (input_op_action(&op) == INPUT_PRESS && !is_held_longer(option, options, count)) {
            op = input_release_op(op, option->release_ns);
            insert_at(schedule, index_after(schedule, op.time_ns), &op);
        }
    }
}

void input_schedule_free(input_schedule *schedule)
{
    free(schedule->ops);
}

void input_schedule_advance(input_schedule *schedule)
{
    assert(schedule->applied < schedule->count);
    schedule->applied++;
}

void input_schedule_rewind(input_schedule *schedule)
{
    schedule->applied = 0;
}

void input_schedule_add(input_schedule *schedule, const lcd_op *op)
{
    insert_at(schedule, (size_t)later(index_after(schedule, op->time_ns), schedule->applied), op);
    schedule->required_ns = later(schedule->required_ns, op->time_ns);
}

void input_schedule_add_applied(input_schedule *schedule, const lcd_op *op)
{
    insert_at(schedule, (size_t)earlier(index_after(schedule, op->time_ns), schedule->applied), op);
    schedule->applied++;
    schedule->required_ns = later(schedule->required_ns, op->time_ns);
}

void input_schedule_replace_future(input_schedule *schedule, const lcd_op *op)
{
    size_t kept = index_after(schedule, op->time_ns);
    schedule->applied = (size_t)smaller(schedule->applied, kept);
    unsigned seen = op->kind == OP_INPUT ? 1U << op->target : 0;
    for (size_t i = kept; i < schedule->count; i++) {
        const lcd_op *dropped = &schedule->ops[i];
        if (dropped->kind == OP_INPUT && !(seen & 1U << dropped->target)) {
            seen |= 1U << dropped->target;
            if (dropped->value == 0) {
                schedule->ops[kept++] = *dropped;
            }
        }
    }
    schedule->count = kept;
    schedule->required_ns = 0;
    input_schedule_add_applied(schedule, op);
}

void input_schedule_keep_only_inputs(input_schedule *schedule)
{
    size_t kept = 0;
    for (size_t i = 0; i < schedule->count; i++) {
        if (op_changes_input(&schedule->ops[i])) {
            schedule->ops[kept++] = schedule->ops[i];
        }
    }
    schedule->count = kept;
    schedule->applied = 0;
    schedule->required_ns = kept > 0 ? schedule->required_ns : 0;
}
