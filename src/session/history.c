#include "session/history.h"

#include <assert.h>
#include <stdio.h>

#include "protocol/log_text.h"
#include "session/findings.h"
#include "session/internal.h"
#include "util/shell_word.h"
#include "util/stderr_log.h"

enum {
    /* How far a source may run ahead, with room left for one more batch. */
    MAX_OPS_AHEAD = TIMELINE_CAPACITY - 16 * TIMELINE_SPAN,
    MAX_OUTPUT_OPS_PER_CALL = 4096,
    NO_REPLY = 0xff
};

/* While a client only waits, the window is woken this often in module time, for its readout. */
#define READOUT_NS (50 * NS_PER_MS)

static bool has_outputs(const lcd_session *session)
{
    return session->options.log || session->options.wait_for || session->outputs.recorder;
}

static bool outputs_follow_head(const lcd_session *session)
{
    return session->options.headless || session_is_live(session);
}

static void log_op(lcd_session *session, const lcd_op *op, const bus_event *event)
{
    if (!is_logged(op, event)) {
        return;
    }
    bool repeats = session->outputs.last_was_poll && is_poll(event) && (event->value & VLCD_BF);
    session->outputs.last_was_poll = is_poll(event);
    if (!repeats) {
        const lcd_hardware *hardware = &session->chosen.hardware;
        log_text what = log_describe(op, event, hardware->config.glass, &hardware->rom);
        char line[sizeof what.text + 32];
        snprintf(line, sizeof line, "%13.6f  %s", (double)op->time_ns / NS_PER_S, what.text);
        stderr_log_line(line);
    }
}

/* Stops the run if --wait-for has all it needs. `lcd` is the module before the op. */
static bool stop_before(lcd_session *session, const device *lcd, const lcd_op *op)
{
    if (!wait_for_text_is_done(&session->outputs.wait_for, lcd, op)) {
        return false;
    }
    if (!outputs_follow_head(session)) {
        playhead_seek(session, lcd->now_ns);
    }
    session_stop_locked(session, STOP_TEXT_SEEN);
    return true;
}

/* `lcd` is the module after the op. */
static void output_op(lcd_session *session, const device *lcd, const lcd_op *op,
                      const bus_event *event)
{
    history_outputs *outputs = &session->outputs;
    if (op->kind != OP_WAIT) {
        outputs->position++;
        if (outputs->recorder) {
            recorder_add(outputs->recorder, op);
        }
        if (session->options.log) {
            log_op(session, op, event);
        }
    }
    if (session->options.wait_for) {
        wait_for_text_observe(&outputs->wait_for, lcd, op, event);
    }
}

static void print_suggested_part(const char *part)
{
    buffer option = {0};
    shell_append_option(&option, "part", part);
    print_notice("the firmware seems to expect a part; add it with%s", buffer_text(&option));
    buffer_free(&option);
}

/* Acts on an op that is not bus traffic, before the timeline gets it. */
static void handle_other_op(lcd_session *session, const lcd_op *op)
{
    const device *lcd = session_head(session);
    if (input_log_wants(op) && session_is_live(session)) {
        input_log_add(&session->inputs.log, op);
    } else if (op->kind == OP_SUGGEST_PART && !source_info_suggests(&lcd->source, op->value)) {
        print_suggested_part(string_text(op->value));
    } else if (op->kind == OP_DETECTED &&
               (op->value != lcd->detected.text || (op->target != 0) != lcd->detected.certain)) {
        detected_print((detected_hardware){op->value, op->target != 0});
    } else if (op_loads_build(op)) {
        session_forget_printed_findings(session);
    } else if (op->kind == OP_SOURCE_STATE && op->target == SOURCE_HALTED && session->live.owner) {
        session->clock.is_limited = true;
    }
}

int history_append(lcd_session *session, const lcd_op *op)
{
    const device *lcd = session_head(session);
    if (session->stopped != STOP_NONE) {
        return NO_REPLY;
    }
    if (op->time_ns > session->options.until_ns) {
        history_append(session, &(lcd_op){.time_ns = session->options.until_ns, .kind = OP_WAIT});
        if (session->options.headless) { /* a window stops when its playhead gets there */
            session_stop_locked(session, STOP_TIME_LIMIT);
        }
        return NO_REPLY;
    }
    bool is_output = has_outputs(session) && outputs_follow_head(session);
    if (is_output && stop_before(session, lcd, op)) {
        return NO_REPLY;
    }
    if (!op_is_bus_traffic(op)) {
        handle_other_op(session, op);
    }
    if (op->kind != OP_WAIT || op->time_ns / READOUT_NS != lcd->now_ns / READOUT_NS) {
        session->must_wake[WAKE_WINDOW] = true;
    }

    op_result result;
    timeline_apply(session->timeline, op, &result);
    session->clock.limit_ns = lcd->now_ns;
    if (is_output) {
        output_op(session, lcd, op, op_result_event(&result));
    }

    return result.reply;
}

/* The history is about to change at a position. Outputs that are past it go back there. */
static void rewind_outputs(lcd_session *session, uint64_t position, uint64_t time_ns)
{
    history_outputs *outputs = &session->outputs;
    assert(session_lock_is_held() && !session_is_live(session));
    session->must_wake[WAKE_WINDOW] = true;
    if (outputs->position <= position) {
        return;
    }
    outputs->position = position;
    if (outputs->recorder) {
        recorder_rewind(outputs->recorder, session->timeline, position, time_ns);
    }
}

/* Gives the outputs the ops up to a position. Returns false if it stopped short. */
static bool advance_outputs(lcd_session *session, uint64_t position)
{
    history_outputs *outputs = &session->outputs;
    outputs->position = later(outputs->position, timeline_first(session->timeline));
    timeline_seek(session->timeline, &outputs->view, outputs->position);
    for (unsigned count = 0; outputs->position < position; count++) {
        const timeline_entry *entry = timeline_entry_at(session->timeline, outputs->position);
        if (count == MAX_OUTPUT_OPS_PER_CALL ||
            stop_before(session, &outputs->view.lcd, &entry->op)) {
            return false;
        }
        op_result result;
        timeline_step(session->timeline, &outputs->view, &result);
        output_op(session, &outputs->view.lcd, &entry->op, &entry->event);
    }
    return true;
}

void history_insert(lcd_session *session, uint64_t position, const lcd_op *op)
{
    rewind_outputs(session, position, op->time_ns);
    timeline_insert(session->timeline, position, op);
}

uint64_t history_earliest_insert_ns(const lcd_session *session)
{
    const timeline_state *timeline = session->timeline;
    uint64_t first = timeline_first(timeline);
    bool drops_oldest_span = timeline_head(timeline)->position + 1 - first == TIMELINE_CAPACITY;
    return 1 + (drops_oldest_span
                    ? timeline_entry_at(timeline, first + TIMELINE_SPAN - 1)->op.time_ns
                    : timeline_start_ns(timeline));
}

void history_truncate(lcd_session *session, uint64_t position, uint64_t time_ns)
{
    rewind_outputs(session, position, time_ns);
    timeline_truncate(session->timeline, position, time_ns);
}

static void encode_wait_for_text(lcd_session *session)
{
    if (session->options.wait_for) {
        wait_for_text_set_rom(&session->outputs.wait_for, &session->chosen.hardware.rom);
    }
}

void history_clear(lcd_session *session)
{
    assert(session_lock_is_held());
    timeline_clear(session->timeline);
    pause_points_restart(session, 0);
    session->live.was_modified = true;
    input_log_free(&session->inputs.log);
    session->outputs.position = 0;
    session->printed_findings = (finding_set){0};
    encode_wait_for_text(session);
    if (session->outputs.recorder) {
        recorder_begin(session->outputs.recorder, &session->chosen.settings);
    }
    session->must_wake[WAKE_WINDOW] = true;
}

void history_refit(lcd_session *session)
{
    assert(session_lock_is_held());
    timeline_refit(session->timeline);
    session->live.was_modified = true;
    if (session->outputs.recorder) {
        recorder_change_settings(session->outputs.recorder, &session->chosen.settings);
    }
    encode_wait_for_text(session);
    session->must_wake[WAKE_WINDOW] = true;
}

bool history_follow_playhead(lcd_session *session)
{
    if (!has_outputs(session) || outputs_follow_head(session) || session->stopped != STOP_NONE) {
        return true;
    }
    history_outputs *outputs = &session->outputs;
    uint64_t playhead_ns = session_playhead_ns(session);
    if (!advance_outputs(session, timeline_position_at(session->timeline, playhead_ns))) {
        return false;
    }
    /* Time has passed too, unless ops for that time are still to come. */
    lcd_op wait = {.time_ns = playhead_ns, .kind = OP_WAIT};
    bool is_known = playhead_ns <= session_head(session)->now_ns || session->feed.is_idle;
    if (is_known && playhead_ns >= outputs->view.lcd.now_ns &&
        !stop_before(session, &outputs->view.lcd, &wait)) {
        output_op(session, &outputs->view.lcd, &wait, &(bus_event){0});
    }
    return true;
}

void history_record_remainder(lcd_session *session)
{
    history_outputs *outputs = &session->outputs;
    assert(outputs->recorder && session->stopped != STOP_NONE);
    outputs->position = later(outputs->position, timeline_first(session->timeline));
    while (outputs->position < timeline_head(session->timeline)->position) {
        recorder_add(outputs->recorder,
                     &timeline_entry_at(session->timeline, outputs->position++)->op);
    }
}

bool history_has_room(const lcd_session *session)
{
    if (session->options.headless) {
        return true;
    }
    uint64_t needed = timeline_position_at(session->timeline, session_playhead_ns(session));
    if (has_outputs(session)) {
        needed = earlier(needed, session->outputs.position);
    }
    return timeline_head(session->timeline)->position - needed < MAX_OPS_AHEAD;
}

bool history_outputs_are_backed_up(const lcd_session *session)
{
    return (session->outputs.recorder && recorder_is_backed_up(session->outputs.recorder)) ||
           (session->options.headless && stderr_log_is_backed_up());
}
