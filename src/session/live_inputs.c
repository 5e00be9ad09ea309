#include "session/live_inputs.h"

#include <string.h>

#include "protocol/input_changes.h"
#include "session/history.h"
#include "session/internal.h"
#include "session/rest_levels.h"
#include "util/clamp.h"
#include "util/stderr_log.h"
#include "util/string_util.h"
#include "util/units.h"

/* Firmware finds its inputs one after another, and they should share a line. */
#define LIST_DELAY_NS (2 * NS_PER_S)

static void add_unsent(live_inputs *live, const lcd_op *op)
{
    if (live->unsent_count == MAX_UNSENT_INPUTS) {
        memmove(live->unsent, live->unsent + 1, --live->unsent_count * sizeof *op);
    }
    live->unsent[live->unsent_count++] = *op;
}

static bool is_possible(const lcd_session *session, const lcd_op *op)
{
    message_text ignored;
    return input_table_check(session_head_inputs(session), op, &ignored);
}

/* An input that is not declared yet is skipped, and caught up with when it is. */
static void apply_scheduled(lcd_session *session, uint64_t time_ns)
{
    input_schedule *schedule = &session->inputs.schedule;
    live_inputs *live = &session->inputs.live;
    for (const lcd_op *op; (op = input_schedule_next(schedule)) && op->time_ns <= time_ns;) {
        bool was_fetched = schedule->applied < live->fetched;
        input_schedule_advance(schedule);
        if (is_possible(session, op)) {
            history_append(session, op);
            if (!was_fetched) {
                add_unsent(live, op);
            }
        }
    }
}

static void stop_for_option(lcd_session *session, const message_text *error)
{
    if (session->firmware.setup_has_changed) {
        print_notice("%s", error->text);
    } else if (session->stopped == STOP_NONE) {
        session->error = *error;
        session_stop_locked(session, STOP_BAD_INPUT_OPTION);
    }
}

/* Checks the options for an input that has just been declared for the first time, and applies those
 * whose time has passed. */
static void catch_up(lcd_session *session, const char *name)
{
    const session_options *options = &session->options;
    message_text error;
    for (size_t i = 0; i < options->input_count; i++) {
        if (same_word(input_op_name(&options->inputs[i].op).text, name) &&
            !input_options_check(&options->inputs[i], 1, session_head_inputs(session), &error)) {
            stop_for_option(session, &error);
        }
    }
    const input_schedule *schedule = &session->inputs.schedule;
    live_inputs *live = &session->inputs.live;
    for (size_t i = 0; i < larger(schedule->applied, live->fetched); i++) {
        lcd_op op = schedule->ops[i];
        if (op.kind == OP_NAMED_INPUT && same_word(input_op_name(&op).text, name)) {
            if (i < schedule->applied) {
                op.time_ns = session_head(session)->now_ns;
                history_append(session, &op);
            }
            add_unsent(live, &op);
        }
    }
}

static int apply_declaration(lcd_session *session, const lcd_op *op)
{
    const input_table *table = session_head_inputs(session);
    live_inputs *live = &session->inputs.live;
    input_name name = input_op_name(op);
    int index = input_table_find(table, name.text);
    bool returns = index >= 0 && !table->flags[index].is_declared;
    int reply = history_append(session, op);
    if (index < 0) {
        catch_up(session, name.text);
    } else if (returns) {
        input_state state = input_table_get(table, index);
        if (state.is_set && input_keeps_value(state.spec.kind)) {
            add_unsent(live,
                       &(lcd_op){op->time_ns, table->values[index], OP_NAMED_INPUT, INPUT_SET});
        }
    }
    if (op->target && !live->list_due_ns && !session->options.headless) {
        live->list_due_ns = op->time_ns + LIST_DELAY_NS;
    }
    return reply;
}

int live_inputs_apply_op(void *context, const lcd_op *op)
{
    lcd_session *session = context;
    apply_scheduled(session, op->time_ns);
    if (op->kind == OP_DECLARE) {
        return apply_declaration(session, op);
    }
    if (op_changes_input(op)) {
        add_unsent(&session->inputs.live, op);
    } else if (op->kind == OP_FAULT && op->value == FAULT_MCU_RESET && session->live.owner) {
        session->live.reset_requested = true;
    }
    return history_append(session, op);
}

static bool sets_same_input(const lcd_op *a, const lcd_op *b)
{
    return input_op_action(a) == INPUT_SET && input_op_action(b) == INPUT_SET &&
           strcmp(input_op_name(a).text, input_op_name(b).text) == 0;
}

static void apply_first_pending(lcd_session *session)
{
    live_inputs *live = &session->inputs.live;
    lcd_op op = live->pending[0];
    memmove(live->pending, live->pending + 1, --live->pending_count * sizeof op);
    op.time_ns = session_head(session)->now_ns;
    if (input_op_action(&op) == INPUT_PRESS) {
        live->last_press_ns = op.time_ns;
    }
    if (is_possible(session, &op)) {
        live_inputs_apply_op(session, &op);
    }
}

bool live_inputs_defer(lcd_session *session, const lcd_op *op)
{
    live_inputs *live = &session->inputs.live;
    if (!live->owner_fetches) {
        return false;
    }
    input_change change;
    message_text ignored;
    if (live->pending_count > 0 && sets_same_input(&live->pending[live->pending_count - 1], op) &&
        input_table_resolve(session_head_inputs(session), op, &change, &ignored) &&
        input_keeps_value(change.kind)) {
        live->pending_count--; /* a slider is being dragged */
    }
    if (live->pending_count == MAX_PENDING_INPUTS) {
        apply_first_pending(session);
    }
    live->pending[live->pending_count++] = *op;
    session->must_wake[WAKE_WINDOW] = true;
    return true;
}

/* A click that was made while the firmware was paused or slow must still last long enough on the
 * firmware's clock, and the next press must not follow its release at once. */
static void apply_pending(lcd_session *session)
{
    live_inputs *live = &session->inputs.live;
    bool has_released = false;
    while (live->pending_count > 0) {
        input_action action = input_op_action(&live->pending[0]);
        bool is_short = session_head(session)->now_ns < live->last_press_ns + MIN_CLICK_NS / 2;
        if ((action == INPUT_RELEASE && is_short) || (action == INPUT_PRESS && has_released)) {
            return;
        }
        has_released |= action == INPUT_RELEASE;
        apply_first_pending(session);
    }
}

static void print_names(lcd_session *session)
{
    live_inputs *live = &session->inputs.live;
    buffer names = {0};
    string_id id = 0;
    message_text ignored;
    input_table_names(session_head_inputs(session), true, &names);
    if (names.size > 0 && (!string_intern(names.data, &id, &ignored) || id != live->listed)) {
        print_notice("inputs that the firmware reads, for --press and --set: %s", names.data);
    }
    buffer_free(&names);
    live->listed = id;
    live->list_due_ns = 0;
}

static bool check_options(const lcd_session *session, message_text *error)
{
    return input_options_check(session->options.inputs, session->options.input_count,
                               session_head_inputs(session), error);
}

static void send_unsent(lcd_session *session, uint64_t origin_ns, buffer *out)
{
    live_inputs *live = &session->inputs.live;
    size_t count = (size_t)smaller(live->unsent_count, PROTOCOL_MAX_CHANGES);
    for (size_t i = 0; i < count; i++) {
        input_change change;
        message_text ignored;
        if (input_table_resolve(session_head_inputs(session), &live->unsent[i], &change,
                                &ignored)) {
            change.time_ns = later(change.time_ns, origin_ns) - origin_ns;
            buffer_add(out, " ", 1);
            input_change_format(&change, out);
        }
    }
    live->unsent_count -= count;
    memmove(live->unsent, live->unsent + count, live->unsent_count * sizeof *live->unsent);
}

void live_inputs_fetch(lcd_session *session, uint64_t origin_ns, uint64_t horizon_ns, buffer *out)
{
    live_inputs *live = &session->inputs.live;
    const input_schedule *schedule = &session->inputs.schedule;
    uint64_t now_ns = session_head(session)->now_ns;
    message_text error;
    live->owner_fetches = true;
    if (session->options.inputs_are_declared_first && !live->options_checked) {
        live->options_checked = true;
        rest_levels_check(session);
        if (!check_options(session, &error)) {
            stop_for_option(session, &error);
        }
    }
    apply_scheduled(session, now_ns);
    apply_pending(session);
    for (live->fetched = (size_t)larger(live->fetched, schedule->applied);
         live->fetched < schedule->count &&
         schedule->ops[live->fetched].time_ns <= now_ns + horizon_ns;
         live->fetched++) {
        add_unsent(live, &schedule->ops[live->fetched]);
    }
    send_unsent(session, origin_ns, out);
    if (live->list_due_ns && now_ns >= live->list_due_ns) {
        print_names(session);
    }
}

void live_inputs_release_owner(lcd_session *session)
{
    live_inputs *live = &session->inputs.live;
    while (live->pending_count > 0) {
        apply_first_pending(session);
    }
    live->owner_fetches = false;
    live->unsent_count = live->fetched = 0;
}

bool live_inputs_finish(lcd_session *session, message_text *error)
{
    if (!session_is_live(session) || session->stopped == STOP_BAD_INPUT_OPTION) {
        return true;
    }
    print_names(session);
    return session->options.inputs_are_declared_first || check_options(session, error);
}
