/* Searches the history: for the next or previous log line, and for the write behind a cell. */
#include "timeline/timeline.h"

#include <assert.h>

#include "protocol/log_text.h"

bool entry_is_logged(const timeline_entry *entry)
{
    return is_logged(&entry->op, &entry->event);
}

static bool starts_log_line(const timeline_state *timeline, uint64_t position)
{
    const timeline_entry *entry = timeline_entry_at(timeline, position);
    if (!entry_is_logged(entry) || !is_poll(&entry->event)) {
        return entry_is_logged(entry);
    }
    while (position-- > timeline_first(timeline)) {
        const timeline_entry *previous = timeline_entry_at(timeline, position);
        if (entry_is_logged(previous)) {
            return !is_poll(&previous->event);
        }
    }
    return true;
}

const timeline_entry *timeline_next_instruction(const timeline_state *timeline, uint64_t time_ns)
{
    uint64_t end = timeline_head(timeline)->position;
    for (uint64_t position = timeline_position_at(timeline, time_ns); position < end; position++) {
        if (starts_log_line(timeline, position)) {
            return timeline_entry_at(timeline, position);
        }
    }
    return NULL;
}

const timeline_entry *timeline_previous_instruction(const timeline_state *timeline,
                                                    uint64_t time_ns)
{
    uint64_t position = timeline_position_before(timeline, time_ns);
    while (position-- > timeline_first(timeline)) {
        if (starts_log_line(timeline, position)) {
            return timeline_entry_at(timeline, position);
        }
    }
    return NULL;
}

call_chain timeline_chain_at(const timeline_state *timeline, uint64_t position)
{
    if (position < timeline_first(timeline) || position >= timeline_head(timeline)->position) {
        return (call_chain){0};
    }
    const lcd_op *op = &timeline_entry_at(timeline, position)->op;
    bool has_chain = op_is_bus_traffic(op) || op->kind == OP_SOURCE_STATE;
    timeline_snapshot view = {0};
    timeline_seek(timeline, &view, position);
    return has_chain ? view.lcd.source.chain : (call_chain){0};
}

bool entry_writes_ddram(const timeline_entry *entry, unsigned chip, unsigned ddram_index)
{
    const bus_event *event = &entry->event;
    if ((entry->op.kind == OP_POWER && entry->op.value == POWER_OFF) ||
        (entry->op.kind == OP_FAULT && entry->op.value == FAULT_POWER_CYCLE)) {
        return true;
    }
    bool reached = op_has_target(&entry->op) ? entry->op.target >> chip & 1 : event->chip == chip;
    if (event->kind != EVENT_DONE || event->rw || !reached) {
        return false;
    }
    if (!event->rs) {
        return event->value == VLCD_CLEAR_DISPLAY;
    }
    return !event->in_cgram && chip_index(event->two_lines, event->ac) == ddram_index;
}

const timeline_entry *timeline_last_write(const timeline_state *timeline, uint64_t position,
                                          unsigned chip, unsigned ddram_index)
{
    assert(position <= timeline_head(timeline)->position);
    while (position-- > timeline_first(timeline)) {
        if (entry_writes_ddram(timeline_entry_at(timeline, position), chip, ddram_index)) {
            return timeline_entry_at(timeline, position);
        }
    }
    return NULL;
}
