#include "session/transport.h"

/* Instructions closer than this belong to one burst, which lasts no longer than the second. */
#define BURST_GAP_NS (10 * NS_PER_MS)
#define BURST_MOST_NS (250 * NS_PER_MS)

uint64_t transport_now_ns(const session *app)
{
    return clock_read(&app->clock, platform_now_ns());
}

uint64_t transport_end_ns(const session *app)
{
    const moment *head = timeline_head(app->history);
    if (app->source == SOURCE_SCENE) {
        uint64_t end_ns = app->run.ops[app->run.op_count - 1].time_ns;
        return later(end_ns, head->lcd.now_ns);
    }
    if (app->source == SOURCE_LIVE && head->position > 0) {
        return timeline_entry(app->history, head->position - 1)->change.time_ns;
    }
    return head->lcd.now_ns;
}

static void set_clock(session *app, uint64_t time_ns)
{
    clock_set(&app->clock, time_ns, platform_now_ns());
    wake(&app->network);
    wake(&app->window);
}

static uint64_t shown_ns(const session *app)
{
    return earlier(transport_now_ns(app), transport_end_ns(app));
}

void transport_pause(session *app, bool paused)
{
    uint64_t now_ns = transport_now_ns(app);
    bool recorded = app->source == SOURCE_SCENE || app->source == SOURCE_REPLAY;
    if (!paused && app->clock.paused && recorded && now_ns >= transport_end_ns(app)) {
        now_ns = timeline_start_ns(app->history);
    }
    app->clock.paused = paused;
    set_clock(app, now_ns);
}

void transport_set_speed(session *app, double speed)
{
    uint64_t now_ns = transport_now_ns(app);
    app->clock.speed = speed;
    set_clock(app, now_ns);
}

void transport_seek(session *app, uint64_t time_ns)
{
    uint64_t start_ns = timeline_start_ns(app->history);
    uint64_t end_ns = transport_end_ns(app);
    if (time_ns >= end_ns) {
        /* A client's clock may have run on since its last op, and it must not wait for that. */
        uint64_t head_ns = timeline_head(app->history)->lcd.now_ns;
        time_ns = later(head_ns, end_ns);
    }
    set_clock(app, later(time_ns, start_ns));
}

void transport_restart(session *app)
{
    set_clock(app, timeline_start_ns(app->history));
}

long transport_stop_at(const session *app, uint64_t time_ns)
{
    size_t low = 0;
    size_t high = app->source == SOURCE_SCENE ? app->run.stop_count : 0;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (app->run.stops[middle].start_ns <= time_ns) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (long)low - 1;
}

uint64_t transport_stop_end_ns(const session *app, long stop)
{
    if (stop + 1 >= (long)app->run.stop_count) {
        return transport_end_ns(app);
    }
    uint64_t next_ns = app->run.stops[stop + 1].start_ns;
    return next_ns > 0 ? next_ns - 1 : 0;
}

/* Stepping shows the end of a stop. One that is under way is finished before the next is begun. */
static uint64_t next_stop_ns(const session *app, uint64_t from_ns, int direction)
{
    long stop = transport_stop_at(app, from_ns);
    bool under_way = timeline_position_at(app->history, from_ns) <
                     timeline_position_at(app->history, transport_stop_end_ns(app, stop));
    if (direction < 0 || !under_way) {
        stop += direction;
    }
    return transport_stop_end_ns(app, stop > 0 ? stop : 0);
}

/* UINT64_MAX if there is none. */
static uint64_t next_burst_ns(const timeline *history, uint64_t from_ns)
{
    const entry *next = timeline_next_instruction(history, from_ns);
    uint64_t begun_ns = next ? next->change.time_ns : 0;
    while (next) {
        uint64_t at_ns = next->change.time_ns;
        next = timeline_next_instruction(history, at_ns);
        if (!next || next->change.time_ns - at_ns > BURST_GAP_NS ||
            at_ns - begun_ns > BURST_MOST_NS) {
            return at_ns;
        }
    }
    return UINT64_MAX;
}

static uint64_t previous_burst_ns(const timeline *history, uint64_t from_ns)
{
    const entry *last = timeline_previous_instruction(history, from_ns + 1);
    uint64_t ended_ns = last ? last->change.time_ns : 0;
    while (last) {
        uint64_t at_ns = last->change.time_ns;
        last = timeline_previous_instruction(history, at_ns);
        if (last &&
            (at_ns - last->change.time_ns > BURST_GAP_NS || ended_ns - at_ns > BURST_MOST_NS)) {
            return last->change.time_ns;
        }
    }
    return 0;
}

static void stop_at(session *app, uint64_t time_ns)
{
    app->clock.paused = true;
    transport_seek(app, time_ns);
}

void transport_step(session *app, int direction)
{
    uint64_t from_ns = shown_ns(app);
    if (app->source == SOURCE_SCENE) {
        stop_at(app, next_stop_ns(app, from_ns, direction));
    } else {
        stop_at(app, (direction > 0 ? next_burst_ns : previous_burst_ns)(app->history, from_ns));
    }
}

void transport_step_instruction(session *app, int direction)
{
    uint64_t from_ns = shown_ns(app);
    if (direction > 0) {
        const entry *next = timeline_next_instruction(app->history, from_ns);
        stop_at(app, next ? next->change.time_ns : UINT64_MAX);
        return;
    }
    /* Back undoes the latest instruction, however long ago that was. */
    const entry *last = timeline_previous_instruction(app->history, from_ns + 1);
    last = last ? timeline_previous_instruction(app->history, last->change.time_ns) : NULL;
    stop_at(app, last ? last->change.time_ns : 0);
}
