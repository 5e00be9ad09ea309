/* Feeds the history from a scene or file, and stops the run when it is over. The source is read
 * without the lock, a batch at a time, and each batch is then applied with it. */
#include <assert.h>
#include <string.h>

#include "os/clock.h"
#include "session/history.h"
#include "session/internal.h"

#define SLICE_NS NS_PER_MS
/* While the history is behind the playhead, a frame would show too little, so it may be late. */
#define CATCH_UP_SLICE_NS (50 * NS_PER_MS)
#define HEADLESS_RETRY_NS NS_PER_MS
#define WINDOW_RETRY_NS (20 * NS_PER_MS)
/* A source that never ends is read this far past the playhead, once that is this near its end. */
#define READ_AHEAD_NS (10 * NS_PER_S)
#define NEAR_END_NS (NS_PER_S / 4)

/* What the pump must do next, without the lock. */
typedef struct feed_task {
    enum { TASK_IDLE, TASK_RETRY_LATER, TASK_READ, TASK_PASS_INPUT, TASK_RESTART, TASK_REFIT } kind;
    lcd_op input; /* for TASK_PASS_INPUT, with the next */
    bool is_scheduled;
} feed_task;

/* How far the source must be read, if it is one that could go on for ever. */
static uint64_t wanted_until_ns(const lcd_session *session)
{
    const source_feed *feed = &session->feed;
    if (session->options.until_ns != UINT64_MAX) {
        return session->options.until_ns;
    }
    uint64_t until_ns = later(feed->read_until_ns, session->inputs.schedule.required_ns);
    uint64_t playhead_ns = session_playhead_ns(session);
    bool nears_end = !session->options.headless && !session->clock.paused &&
                     playhead_ns + NEAR_END_NS >= session_end_ns(session);
    return nears_end && feed->source->has_pending ? later(until_ns, playhead_ns + READ_AHEAD_NS)
                                                  : until_ns;
}

static void fail_source(lcd_session *session, const message_text *error)
{
    session->error = *error;
    session->feed.has_failed = true;
    session->must_wake[WAKE_WINDOW] = true;
    if (session->options.headless) {
        session_stop_locked(session, STOP_SOURCE_FAILED);
    }
}

/* A recording of a run in which the user went back and chose otherwise. */
static void rewind_history(lcd_session *session, uint64_t time_ns)
{
    const timeline_state *timeline = session->timeline;
    if (time_ns < timeline_start_ns(timeline)) {
        message_text error;
        message_set(&error, "%s: it rewinds to a time that is no longer in the history",
                    session->source->title);
        fail_source(session, &error);
        return;
    }
    history_truncate(session, timeline_position_before(timeline, time_ns), time_ns);
}

/* All the batch's ops have been applied, so act on how it ended. */
static feed_task end_batch(lcd_session *session)
{
    source_feed *feed = &session->feed;
    op_batch *batch = &feed->batch;
    batch_end end = batch->end;
    batch->end = end == BATCH_IDLE || end == BATCH_FAILED ? BATCH_IDLE : BATCH_MORE;
    if (end == BATCH_FAILED) {
        fail_source(session, &batch->error);
    } else if (end == BATCH_REWIND) {
        rewind_history(session, batch->rewind_ns);
    } else if (end == BATCH_RESTART || end == BATCH_REFIT) {
        return (feed_task){.kind = end == BATCH_RESTART ? TASK_RESTART : TASK_REFIT};
    }
    uint64_t until_ns = wanted_until_ns(session);
    if (feed->has_failed || (batch->end == BATCH_IDLE && until_ns <= feed->read_until_ns)) {
        session->must_wake[WAKE_WINDOW] |= !feed->is_idle;
        feed->is_idle = true;
        return (feed_task){.kind = TASK_IDLE};
    }
    feed->is_idle = false;
    if (end == BATCH_WOULD_BLOCK || !history_has_room(session) ||
        history_outputs_are_backed_up(session)) {
        return (feed_task){.kind = TASK_RETRY_LATER};
    }
    feed->read_until_ns = until_ns;
    return (feed_task){.kind = TASK_READ};
}

/* An input in the past is passed to the source now. One in the future waits in the schedule. */
static bool next_queued_input(lcd_session *session, lcd_op *input)
{
    session_inputs *inputs = &session->inputs;
    while (inputs->queue_count > 0) {
        *input = inputs->queue[0];
        memmove(inputs->queue, inputs->queue + 1, --inputs->queue_count * sizeof *input);
        input->time_ns = later(input->time_ns, history_earliest_insert_ns(session));
        if (input->time_ns <= session_head(session)->now_ns) {
            return true;
        }
        input_schedule_add(&inputs->schedule, input);
    }
    return false;
}

/* Applies the batch, merged with the scheduled inputs, until the source itself is needed. */
static feed_task apply_batch(lcd_session *session)
{
    source_feed *feed = &session->feed;
    op_batch *batch = &feed->batch;
    lcd_op input;
    if (next_queued_input(session, &input)) {
        return (feed_task){.kind = TASK_PASS_INPUT, .input = input};
    }
    const lcd_op *scheduled = input_schedule_next(&session->inputs.schedule);
    uint64_t scheduled_ns = scheduled ? scheduled->time_ns : UINT64_MAX;
    uint64_t until_ns = session->options.until_ns;
    for (; batch->next < batch->count && session->stopped == STOP_NONE; batch->next++) {
        lcd_op op = batch->ops[batch->next];
        if (scheduled && op.time_ns >= scheduled_ns && scheduled_ns <= until_ns) {
            return (feed_task){.kind = TASK_PASS_INPUT, .input = *scheduled, .is_scheduled = true};
        }
        /* A fault that was injected at the head may have moved time on a little. */
        op.time_ns = later(op.time_ns, session_head(session)->now_ns);
        history_append(session, &op);
        if (op.time_ns > until_ns) {
            return (feed_task){.kind = TASK_IDLE};
        }
    }
    if (session->stopped != STOP_NONE) {
        return (feed_task){.kind = TASK_IDLE};
    }
    if (scheduled && batch->end == BATCH_IDLE && scheduled_ns <= feed->read_until_ns) {
        return (feed_task){.kind = TASK_PASS_INPUT, .input = *scheduled, .is_scheduled = true};
    }
    return end_batch(session);
}

/* An input goes before the other ops of its instant, and after the inputs of that instant. */
static uint64_t input_position(const timeline_state *timeline, uint64_t time_ns)
{
    uint64_t position = timeline_position_before(timeline, time_ns);
    for (; position < timeline_head(timeline)->position; position++) {
        const lcd_op *op = &timeline_entry_at(timeline, position)->op;
        if (!(op_changes_input(op) || op->kind == OP_DECLARE) || op->time_ns != time_ns) {
            break;
        }
    }
    return position;
}

/* A scene declares an input when it is first set, so that a recording of it can be replayed. */
static void append_input(lcd_session *session, const lcd_op *input)
{
    if (input->kind == OP_NAMED_INPUT &&
        !input_table_has(session_head_inputs(session), input_op_name(input).text)) {
        input_spec spec = {.kind = INPUT_TEXT};
        memcpy(spec.name, input_op_name(input).text, sizeof spec.name);
        lcd_op declaration;
        message_text unused;
        if (input_declare_op(input->time_ns, &spec, &declaration, &unused)) {
            history_append(session, &declaration);
        }
    }
    history_append(session, input);
}

/* `reacted` means that the source has replaced all its ops from the input's time on. */
static void apply_input(lcd_session *session, const feed_task *task, bool reacted)
{
    input_schedule *schedule = &session->inputs.schedule;
    lcd_op input = task->input;
    if (task->is_scheduled) {
        input_schedule_advance(schedule);
        input.time_ns = later(input.time_ns, session_head(session)->now_ns);
        append_input(session, &input);
    } else if (reacted) {
        history_truncate(session, input_position(session->timeline, input.time_ns), input.time_ns);
        append_input(session, &input);
        input_schedule_replace_future(schedule, &input);
    } else {
        history_insert(session, input_position(session->timeline, input.time_ns), &input);
        input_schedule_add_applied(schedule, &input);
    }
    if (reacted) {
        source_feed *feed = &session->feed;
        op_batch_clear(&feed->batch);
        feed->read_until_ns = input.time_ns;
        if (feed->has_failed) {
            feed->has_failed = false;
            session->error.text[0] = '\0';
        }
    }
}

/* Releases the lock while the source works. Meanwhile a client may replace the source. */
static void run_task(lcd_session *session, const feed_task *task)
{
    source_feed *feed = &session->feed;
    op_source *source = feed->source;
    source_request request = {feed->read_until_ns, timeline_start_ns(session->timeline),
                              *session_head(session)};
    bool reacted = false;
    session_unlock(session);
    if (task->kind == TASK_READ) {
        op_batch_clear(&feed->batch);
        source->type->read(source, &request, &feed->batch);
    } else if (task->kind == TASK_PASS_INPUT) {
        reacted = source->scene && source->type->handle_input(source, &task->input);
    } else if (!source_apply_new_settings(session, task->kind == TASK_RESTART,
                                          &feed->batch.error)) {
        feed->batch.end = BATCH_FAILED;
    }
    session_lock(session);
    feed->end_ns = source->end_ns;
    if (task->kind == TASK_PASS_INPUT && session->source == source) {
        apply_input(session, task, reacted);
    }
}

/* Returns when to feed again. */
static uint64_t feed_history(lcd_session *session)
{
    uint64_t start_wall_ns = os_now_ns();
    while (!session_is_live(session) && session->stopped == STOP_NONE) {
        feed_task task = apply_batch(session);
        bool outputs_are_current = history_follow_playhead(session);
        bool has_work = task.kind != TASK_IDLE && task.kind != TASK_RETRY_LATER;
        if (has_work) {
            run_task(session, &task);
        } else if (outputs_are_current) {
            uint64_t retry_ns = session->options.headless ? HEADLESS_RETRY_NS : WINDOW_RETRY_NS;
            return task.kind == TASK_IDLE ? UINT64_MAX : os_now_ns() + retry_ns;
        } else {
            return 0;
        }
        bool is_behind = session_head(session)->now_ns < session_playhead_ns(session);
        if (os_now_ns() - start_wall_ns > (is_behind ? CATCH_UP_SLICE_NS : SLICE_NS)) {
            return 0;
        }
    }
    return UINT64_MAX;
}

/* Returns when to look again. */
static uint64_t stop_if_over(lcd_session *session, bool is_feeding, uint64_t wall_ns)
{
    const session_options *options = &session->options;
    bool has_ended = options->headless && !session_is_live(session) && session->feed.is_idle;
    /* With a listener, a client could still take over; but only --until can end that wait. */
    if (has_ended && (!session->address[0] || options->until_ns != UINT64_MAX)) {
        session_stop_locked(session, STOP_SOURCE_ENDED);
    } else if (!options->headless && !is_feeding &&
               session_playhead_ns(session) >= options->until_ns) {
        session_stop_locked(session, STOP_TIME_LIMIT);
    }
    /* A client that stamps no times can go quiet without any time passing. */
    uint64_t quiet_wall_ns = wait_for_text_quiet_wall_ns(&session->outputs.wait_for);
    if (wall_ns >= quiet_wall_ns) {
        session_stop_locked(session, STOP_TEXT_SEEN);
    }
    return quiet_wall_ns;
}

static void close_replaced_source(lcd_session *session)
{
    session_lock(session);
    op_source *replaced = session_is_live(session) ? session->feed.source : NULL;
    if (replaced) {
        session->feed.source = NULL;
    }
    session_unlock(session);
    source_close(replaced);
}

uint64_t session_pump(lcd_session *session)
{
    assert(!session_lock_is_held());
    uint64_t next_wall_ns = UINT64_MAX;
    close_replaced_source(session);
    if (!session->options.headless && session->feed.source &&
        session->feed.source->watcher.path[0]) {
        source_reload_if_saved(session);
        next_wall_ns = os_now_ns() + file_watcher_wait_ns(&session->feed.source->watcher);
    }
    session_lock(session);
    next_wall_ns = earlier(next_wall_ns, inputs_release_buttons(session, os_now_ns()));
    pause_points_check(session); /* before the outputs follow the playhead */
    next_wall_ns = earlier(next_wall_ns, feed_history(session));
    next_wall_ns = earlier(next_wall_ns, pause_points_check(session));
    next_wall_ns = earlier(next_wall_ns, playhead_pause_after_step(session));
    next_wall_ns = earlier(next_wall_ns, stop_if_over(session, next_wall_ns == 0, os_now_ns()));
    session_unlock(session);
    return next_wall_ns;
}
