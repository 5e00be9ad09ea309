/* What the user does to a run: inputs, faults and the power switch. Each becomes an op. */
#include "os/clock.h"
#include "session/history.h"
#include "session/internal.h"
#include "util/clamp.h"

/* A client's past cannot be changed, and its next timestamp may be before the playhead. */
static void inject_into_live(lcd_session *session, lcd_op op)
{
    uint64_t playhead_ns = session_playhead_ns(session);
    op.time_ns = later(session_head(session)->now_ns, session->live.owner ? 0 : playhead_ns);
    live_inputs_apply_op(session, &op);
    session->live.was_modified |= !op_changes_input(&op);
    if (!op_changes_input(&op) && op.time_ns > playhead_ns) {
        playhead_seek(session, op.time_ns);
    }
}

/* The source may react to it, and must be told without the lock. So it is left for the pump. */
static bool queue_input(lcd_session *session, lcd_op op)
{
    session_inputs *inputs = &session->inputs;
    bool is_read = session->source->reads_buttons || op.kind == OP_NAMED_INPUT;
    if (!is_read || inputs->queue_count == MAX_QUEUED_INPUTS) {
        return !is_read;
    }
    op.time_ns = session_playhead_ns(session) + 1; /* after all that has been shown */
    inputs->queue[inputs->queue_count++] = op;
    if (op.value && (session->clock.paused || session->clock.pause_after_step)) {
        playhead_set_paused(session, false);
    }
    session->must_wake[WAKE_WINDOW] = true;
    return true;
}

/* A scene or file does not notice a fault, as firmware would not. Its later ops stay. */
static void inject_fault(lcd_session *session, lcd_op op)
{
    uint64_t playhead_ns = session_playhead_ns(session);
    uint64_t head_ns = session_head(session)->now_ns;
    op.time_ns = later(playhead_ns, history_earliest_insert_ns(session));
    if (op.time_ns < head_ns) {
        history_insert(session, timeline_position_at(session->timeline, op.time_ns), &op);
    } else {
        /* The source's next op may be before the playhead. */
        op.time_ns = session_expects_ops(session) ? head_ns : op.time_ns;
        history_append(session, &op);
    }
    input_schedule_add_applied(&session->inputs.schedule, &op);
    if (op.time_ns > playhead_ns) {
        playhead_seek(session, op.time_ns);
    }
}

bool inputs_inject(lcd_session *session, lcd_op op)
{
    if (session_is_live(session)) {
        inject_into_live(session, op);
    } else if (op.kind == OP_INPUT || (op.kind == OP_NAMED_INPUT && session->source->scene)) {
        return queue_input(session, op);
    } else if (op.kind != OP_NAMED_INPUT) { /* a recording's inputs cannot be changed */
        inject_fault(session, op);
    }
    return true;
}

void session_inject(lcd_session *session, lcd_op op)
{
    session_lock(session);
    inputs_inject(session, op);
    session_unlock(session);
}

static bool inject_change(lcd_session *session, lcd_op op)
{
    return live_inputs_defer(session, &op) || inputs_inject(session, op);
}

static bool can_take(const lcd_session *session, const lcd_op *op, message_text *error)
{
    if (session->source->scene && input_op_action(op) == INPUT_SET) {
        scene_change change;
        return scene_parse_change(session->source->scene, input_op_name(op).text,
                                  input_op_value(op), &change, error);
    }
    return op->kind == OP_INPUT ||
           ((session_is_live(session) || FAIL(error, "only running firmware takes this input")) &&
            input_table_check(session_head_inputs(session), op, error));
}

static void set_button(lcd_session *session, struct held_button *button, bool pressed)
{
    lcd_op op = pressed ? button->press : input_release_op(button->press, 0);
    message_text ignored;
    if (!can_take(session, &op, &ignored)) {
        button->pressed = false;
    } else if (inject_change(session, op)) {
        button->pressed = pressed;
    }
}

void inputs_press_held_buttons(lcd_session *session, unsigned more_buttons)
{
    for (size_t i = 0; i < MAX_HELD_BUTTONS; i++) {
        const struct held_button *button = &session->inputs.buttons[i];
        if (button->pressed && button->press.kind == OP_INPUT) {
            more_buttons |= 1U << button->press.target;
        }
    }
    for (button_id button = 0; button < BUTTON_COUNT; button++) {
        if (more_buttons & 1U << button) {
            live_inputs_apply_op(
                session, &(lcd_op){.kind = OP_INPUT, .target = (uint8_t)button, .value = 1});
        }
    }
}

uint64_t inputs_release_buttons(lcd_session *session, uint64_t wall_ns)
{
    uint64_t next_wall_ns = UINT64_MAX;
    for (size_t i = 0; i < MAX_HELD_BUTTONS; i++) {
        struct held_button *button = &session->inputs.buttons[i];
        if (!button->pressed || button->held) {
            continue;
        }
        if (wall_ns >= button->release_wall_ns) {
            set_button(session, button, false);
        } else {
            next_wall_ns = earlier(next_wall_ns, button->release_wall_ns);
        }
    }
    return next_wall_ns;
}

/* The entry that is in use for a press, or else an unused one, or NULL. */
static struct held_button *find_held_button(lcd_session *session, const lcd_op *press)
{
    struct held_button *unused = NULL;
    for (size_t i = MAX_HELD_BUTTONS; i-- > 0;) {
        struct held_button *button = &session->inputs.buttons[i];
        if (!button->held && !button->pressed) {
            unused = button;
        } else if (button->press.kind == press->kind && button->press.target == press->target &&
                   button->press.value == press->value) {
            return button;
        }
    }
    return unused;
}

void session_hold_input(lcd_session *session, const char *name, bool held)
{
    lcd_op press;
    message_text ignored;
    if (!input_change_op(0, name, INPUT_PRESS, NULL, &press, &ignored)) {
        return;
    }
    session_lock(session);
    struct held_button *button = find_held_button(session, &press);
    if (button) {
        button->press = press;
        if (held && !button->held) {
            if (button->pressed) { /* a second click, before the first has run out */
                set_button(session, button, false);
            }
            button->release_wall_ns = os_now_ns() + MIN_CLICK_NS;
            set_button(session, button, true);
        }
        button->held = held;
    }
    inputs_release_buttons(session, os_now_ns());
    session_unlock(session);
}

void session_hold_button(lcd_session *session, button_id button, bool held)
{
    session_hold_input(session, button_names[button], held);
}

bool session_set_input(lcd_session *session, const char *name, const char *value,
                       message_text *error)
{
    lcd_op op;
    if (!input_change_op(0, name, INPUT_SET, value, &op, error)) {
        return false;
    }
    session_lock(session);
    bool ok = can_take(session, &op, error) && inject_change(session, op);
    session_unlock(session);
    return ok;
}

bool session_send_text(lcd_session *session, const char *name, const char *bytes, size_t size,
                       message_text *error)
{
    /* An escaped byte takes up to four, and the op's text holds the name too. */
    enum { PIECE_SIZE = (STRING_MAX_BYTES - INPUT_NAME_SIZE) / 4 };
    bool ok =
        size <= INPUT_MAX_TEXT || FAIL(error, "the text is longer than %d bytes", INPUT_MAX_TEXT);
    for (size_t start = 0; ok && start < size; start += PIECE_SIZE) {
        buffer text = {0};
        input_text_escape(bytes + start, (size_t)smaller(size - start, PIECE_SIZE), &text);
        ok = session_set_input(session, name, text.data, error);
        buffer_free(&text);
    }
    return ok;
}

void session_list_inputs(const lcd_session *session, const timeline_snapshot *view,
                         input_list *list)
{
    const live_inputs *live = &session->inputs.live;
    input_table table = view->inputs;
    for (size_t i = 0; i < live->pending_count; i++) {
        input_table_apply(&table, &live->pending[i]);
    }
    input_table_list(&table, list);
}
