/* The history: a ring of entries, and a snapshot at the start of every span of them. */
#include "timeline/timeline.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "os/pages.h"
#include "util/memory.h"

enum { SPANS = TIMELINE_CAPACITY / TIMELINE_SPAN };

struct timeline_state {
    const lcd_hardware *hardware;
    int32_t default_vo_millivolts;
    timeline_snapshot head;
    uint64_t first;
    timeline_snapshot snapshots[SPANS];
    timeline_entry entries[TIMELINE_CAPACITY];
};

static size_t span_of(uint64_t position)
{
    return (size_t)(position / TIMELINE_SPAN % SPANS);
}

static void advance(const timeline_state *timeline, timeline_snapshot *view, const lcd_op *op,
                    op_result *result)
{
    device_apply(&view->lcd, op, result);
    if (op_is_for_input_table(op)) {
        input_table_apply(&view->inputs, op);
    }
    doctor_watch(&view->doctor, timeline->hardware, &view->lcd, op, result);
    view->position++;
}

timeline_state *timeline_new(const lcd_hardware *hardware)
{
    assert(hardware);
    /* Its pages are touched only as it fills. */
    timeline_state *timeline = allocate(1, sizeof *timeline);
    os_prefer_huge_pages(timeline, sizeof *timeline);
    timeline->hardware = hardware;
    timeline_clear(timeline);
    return timeline;
}

timeline_state *timeline_copy(const timeline_state *timeline, const lcd_hardware *hardware)
{
    uint64_t used = earlier(timeline->head.position, TIMELINE_CAPACITY);
    timeline_state *copy = allocate(1, sizeof *copy);
    memcpy(copy, timeline,
           offsetof(timeline_state, entries) + (size_t)used * sizeof(timeline_entry));
    copy->hardware = hardware;
    return copy;
}

void timeline_free(timeline_state *timeline)
{
    free(timeline);
}

void timeline_clear(timeline_state *timeline)
{
    timeline->head = (timeline_snapshot){.epoch = timeline->head.epoch + 1};
    device_init(&timeline->head.lcd, &timeline->hardware->config);
    doctor_init(&timeline->head.doctor);
    timeline->default_vo_millivolts = timeline->hardware->config.vo_millivolts;
    timeline->first = 0;
    timeline->snapshots[0] = timeline->head;
}

void timeline_apply(timeline_state *timeline, const lcd_op *op, op_result *result)
{
    timeline_snapshot *head = &timeline->head;
    if (op->kind == OP_WAIT) {
        device_apply(&head->lcd, op, result);
        return;
    }
    timeline_entry *slot = &timeline->entries[head->position % TIMELINE_CAPACITY];
    advance(timeline, head, op, result);
    slot->op = *op;
    slot->event = *op_result_event(result);

    if (head->position % TIMELINE_SPAN == 0) {
        timeline->snapshots[span_of(head->position)] = *head;
        if (head->position - timeline->first == TIMELINE_CAPACITY) {
            timeline->first += TIMELINE_SPAN;
        }
    }
}

/* Moves the head back to a position, and starts a new epoch. */
static void rewind_head(timeline_state *timeline, uint64_t position)
{
    assert(position >= timeline->first && position <= timeline->head.position);
    timeline_snapshot view = {0};
    timeline_seek(timeline, &view, position);
    timeline->head = view;
    timeline->head.epoch++;
}

static void wait_until(timeline_state *timeline, uint64_t time_ns)
{
    op_result result;
    timeline_apply(timeline, &(lcd_op){.time_ns = time_ns, .kind = OP_WAIT}, &result);
}

/* Applies the ops from a position on again, after `inserted` unless that is NULL. */
static void rerun(timeline_state *timeline, uint64_t position, const lcd_op *inserted)
{
    uint64_t end_ns = timeline->head.lcd.now_ns;
    size_t count = (size_t)(timeline->head.position - position);
    lcd_op *ops = allocate(count, sizeof *ops);
    for (size_t i = 0; i < count; i++) {
        ops[i] = timeline_entry_at(timeline, position + i)->op;
    }

    rewind_head(timeline, position);
    op_result result;
    if (inserted) {
        assert(inserted->time_ns >= timeline->head.lcd.now_ns);
        assert(count == 0 || inserted->time_ns <= ops[0].time_ns);
        timeline_apply(timeline, inserted, &result);
    }
    for (size_t i = 0; i < count; i++) {
        timeline_apply(timeline, &ops[i], &result);
    }
    wait_until(timeline, later(end_ns, timeline->head.lcd.now_ns));
    free(ops);
}

void timeline_insert(timeline_state *timeline, uint64_t position, const lcd_op *op)
{
    assert(position >= timeline->first && position <= timeline->head.position);
    rerun(timeline, position, op);
}

void timeline_truncate(timeline_state *timeline, uint64_t position, uint64_t time_ns)
{
    rewind_head(timeline, position);
    assert(time_ns >= timeline->head.lcd.now_ns);
    wait_until(timeline, time_ns);
}

void timeline_refit(timeline_state *timeline)
{
    device *oldest = &timeline->snapshots[span_of(timeline->first)].lcd;
    oldest->glass = timeline->hardware->config.glass;
    if (oldest->vo_millivolts == timeline->default_vo_millivolts) {
        oldest->vo_millivolts = timeline->hardware->config.vo_millivolts;
    }
    timeline->default_vo_millivolts = timeline->hardware->config.vo_millivolts;
    rerun(timeline, timeline->first, NULL);
}

const timeline_snapshot *timeline_head(const timeline_state *timeline)
{
    return &timeline->head;
}

uint64_t timeline_first(const timeline_state *timeline)
{
    return timeline->first;
}

uint64_t timeline_start_ns(const timeline_state *timeline)
{
    return timeline->snapshots[span_of(timeline->first)].lcd.now_ns;
}

const timeline_entry *timeline_entry_at(const timeline_state *timeline, uint64_t position)
{
    assert(position >= timeline->first && position < timeline->head.position);
    return &timeline->entries[position % TIMELINE_CAPACITY];
}

uint64_t timeline_position_of(const timeline_state *timeline, const timeline_entry *entry)
{
    uint64_t slot = (uint64_t)(entry - timeline->entries);
    uint64_t first_slot = timeline->first % TIMELINE_CAPACITY;
    return timeline->first + (slot + TIMELINE_CAPACITY - first_slot) % TIMELINE_CAPACITY;
}

uint64_t timeline_position_at(const timeline_state *timeline, uint64_t time_ns)
{
    uint64_t low = timeline->first;
    uint64_t high = timeline->head.position;
    if (time_ns >= timeline->head.lcd.now_ns) {
        return high;
    }
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        if (timeline_entry_at(timeline, middle)->op.time_ns <= time_ns) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

uint64_t timeline_position_before(const timeline_state *timeline, uint64_t time_ns)
{
    return time_ns > 0 ? timeline_position_at(timeline, time_ns - 1) : timeline->first;
}

void timeline_seek(const timeline_state *timeline, timeline_snapshot *view, uint64_t position)
{
    const timeline_snapshot *head = &timeline->head;
    position = earlier(later(position, timeline->first), head->position);
    uint64_t span_start = position - position % TIMELINE_SPAN;
    if (view->epoch != head->epoch || view->position > position || view->position < span_start) {
        *view = timeline->snapshots[span_of(position)];
        view->epoch = head->epoch;
    }
    op_result result;
    while (view->position < position) {
        advance(timeline, view, &timeline_entry_at(timeline, view->position)->op, &result);
    }
}

void timeline_step(const timeline_state *timeline, timeline_snapshot *view, op_result *result)
{
    assert(view->epoch == timeline->head.epoch);
    assert(view->position >= timeline->first && view->position < timeline->head.position);
    advance(timeline, view, &timeline_entry_at(timeline, view->position)->op, result);
}
