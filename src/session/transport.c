#include "session/transport.h"

#include <assert.h>

#include "os/clock.h"
#include "session/burst.h"
#include "session/internal.h"
#include "util/clamp.h"

/* A step plays on for so long after its last change, while the liquid crystal settles. */
#define STEP_SETTLE_NS (400 * NS_PER_MS)

static void set_clock(lcd_session *session, uint64_t time_ns)
{
    playhead_clock_set(&session->clock, time_ns, os_now_ns());
    session->must_wake[WAKE_NETWORK] = session->must_wake[WAKE_WINDOW] = true;
}

void playhead_set_paused(lcd_session *session, bool paused)
{
    set_clock(session, session_playhead_ns(session));
    session->clock.paused = paused;
    session->clock.pause_after_step = 0;
}

void playhead_seek(lcd_session *session, uint64_t time_ns)
{
    uint64_t end_ns = session_end_ns(session);
    if (time_ns >= end_ns) {
        /* A client's clock may have run on since its last op, and it must not wait for that. */
        time_ns = later(session_head(session)->now_ns, end_ns);
    }
    set_clock(session, later(time_ns, timeline_start_ns(session->timeline)));
    session->clock.pause_after_step = 0;
    pause_points_restart(session, session->clock.anchor_ns);
}

static void pause_or_play(lcd_session *session, bool paused)
{
    if (!paused && session->clock.paused && !session_is_live(session) &&
        session_playhead_ns(session) >= session_end_ns(session)) {
        playhead_seek(session, 0);
    }
    playhead_set_paused(session, paused);
}

void transport_pause(lcd_session *session, bool paused)
{
    session_lock(session);
    pause_or_play(session, paused);
    session_unlock(session);
}

void transport_toggle_pause(lcd_session *session)
{
    session_lock(session);
    pause_or_play(session, !session->clock.paused);
    session_unlock(session);
}

void transport_set_speed(lcd_session *session, double speed)
{
    assert(speed > 0);
    session_lock(session);
    set_clock(session, session_playhead_ns(session));
    session->clock.speed = speed;
    session_unlock(session);
}

void transport_seek(lcd_session *session, uint64_t time_ns)
{
    session_lock(session);
    playhead_seek(session, time_ns);
    session_unlock(session);
}

static uint64_t step_end_ns(const lcd_session *session, long index)
{
    return step_list_end_ns(session_steps(session), index, session_end_ns(session));
}

/* The time of the last op up to a step's end. */
static uint64_t last_change_ns(const lcd_session *session, long index)
{
    const timeline_state *timeline = session->timeline;
    uint64_t first = timeline_position_at(timeline, timeline_start_ns(timeline));
    uint64_t position = timeline_position_at(timeline, step_end_ns(session, index));
    for (; position > first; position--) {
        const lcd_op *op = &timeline_entry_at(timeline, position - 1)->op;
        if (op->kind != OP_WAIT) {
            return op->time_ns;
        }
    }
    return 0;
}

/* Plays the next step, or the rest of one that was paused before its last change. */
static void play_next_step(lcd_session *session, uint64_t from_ns, bool was_paused)
{
    const step_list *steps = session_steps(session);
    long index = step_list_find(steps, from_ns);
    if (index < 0 || !was_paused || from_ns >= last_change_ns(session, index)) {
        index++;
    }
    if (index >= (long)steps->count) {
        playhead_seek(session, session_end_ns(session));
        return;
    }
    playhead_seek(session, later(from_ns, steps->steps[index].start_ns));
    playhead_set_paused(session, false);
    session->clock.pause_after_step = steps->dropped + (size_t)index + 1;
}

uint64_t playhead_pause_after_step(lcd_session *session)
{
    const step_list *steps = session_steps(session);
    uint64_t number = session->clock.pause_after_step;
    if (number <= steps->dropped || steps->count == 0) {
        return UINT64_MAX;
    }
    long index = (long)smaller(number - steps->dropped, steps->count) - 1;
    uint64_t end_ns = step_end_ns(session, index);
    uint64_t start_ns = steps->steps[index].start_ns;
    /* The wait after the last change is skipped, once the history has all of the step. */
    bool is_read = session->feed.is_idle || session_head(session)->now_ns >= end_ns;
    uint64_t settled_ns = later(start_ns, last_change_ns(session, index)) + STEP_SETTLE_NS;
    uint64_t wall_ns = os_now_ns();
    uint64_t wait_ns = playhead_clock_wait_ns(
        &session->clock, is_read ? earlier(settled_ns, end_ns) : end_ns, wall_ns);
    if (wait_ns > 0) {
        return wait_ns == UINT64_MAX ? UINT64_MAX : wall_ns + wait_ns;
    }
    playhead_set_paused(session, true);
    playhead_seek(session, end_ns);
    return UINT64_MAX;
}

/* UINT64_MAX if there is none. */
static uint64_t next_burst_ns(const timeline_state *timeline, uint64_t from_ns)
{
    const timeline_entry *next = timeline_next_instruction(timeline, from_ns);
    uint64_t begun_ns = next ? next->op.time_ns : 0;
    while (next) {
        uint64_t at_ns = next->op.time_ns;
        next = timeline_next_instruction(timeline, at_ns);
        if (!next || next->op.time_ns - at_ns > BURST_GAP_NS || at_ns - begun_ns > BURST_MAX_NS) {
            return at_ns;
        }
    }
    return UINT64_MAX;
}

static uint64_t previous_burst_ns(const timeline_state *timeline, uint64_t from_ns)
{
    const timeline_entry *last = timeline_previous_instruction(timeline, from_ns + 1);
    uint64_t ended_ns = last ? last->op.time_ns : 0;
    while (last) {
        uint64_t at_ns = last->op.time_ns;
        last = timeline_previous_instruction(timeline, at_ns);
        if (last && (at_ns - last->op.time_ns > BURST_GAP_NS || ended_ns - at_ns > BURST_MAX_NS)) {
            return last->op.time_ns;
        }
    }
    return 0;
}

static uint64_t adjacent_instruction_ns(const timeline_state *timeline, uint64_t from_ns,
                                        int direction)
{
    if (direction > 0) {
        const timeline_entry *next = timeline_next_instruction(timeline, from_ns);
        return next ? next->op.time_ns : UINT64_MAX;
    }
    /* A step back undoes the latest instruction, however long ago that was. */
    const timeline_entry *last = timeline_previous_instruction(timeline, from_ns + 1);
    last = last ? timeline_previous_instruction(timeline, last->op.time_ns) : NULL;
    return last ? last->op.time_ns : 0;
}

/* Pauses, and returns the time that is shown. */
static uint64_t begin_step(lcd_session *session)
{
    playhead_set_paused(session, true);
    return earlier(session_playhead_ns(session), session_end_ns(session));
}

void transport_step(lcd_session *session, int direction)
{
    session_lock(session);
    const step_list *steps = session_steps(session);
    bool was_paused = session->clock.paused;
    uint64_t from_ns = begin_step(session);
    if (steps->count > 0 && direction > 0) {
        play_next_step(session, from_ns, was_paused);
    } else if (steps->count > 0) {
        long index = step_list_find(steps, from_ns);
        playhead_seek(session, step_end_ns(session, index > 0 ? index - 1 : 0));
    } else {
        playhead_seek(session, (direction > 0 ? next_burst_ns
                                              : previous_burst_ns)(session->timeline, from_ns));
    }
    session_unlock(session);
}

void transport_step_instruction(lcd_session *session, int direction)
{
    session_lock(session);
    playhead_seek(session,
                  adjacent_instruction_ns(session->timeline, begin_step(session), direction));
    session_unlock(session);
}
