#include "window/snapshot.h"

#include <string.h>

#include "doctor/blank_panel.h"
#include "session/setup.h"

/* The frame interval while only the time readout or the cursor changes. */
#define TICK_NS (NS_PER_S / 15)

static void follow_playhead(window_snapshot *snapshot, const lcd_session *session, uint64_t now_ns,
                            uint64_t wall_ns)
{
    playback_state *playback = &snapshot->playback;
    bool changed = true;
    if (!snapshot->hardware.palette ||
        snapshot->hardware_revision != snapshot->status.hardware_revision) {
        snapshot->hardware = *session_hardware(session);
        snapshot->hardware_revision = snapshot->status.hardware_revision;
        playback_jump(playback, session_timeline(session), &snapshot->hardware, now_ns);
    } else if (session_clock(session)->paused || snapshot->halted || snapshot->seeked) {
        /* Idle time must not count toward a fade that starts now. */
        uint64_t elapsed_ns = playback->fading ? wall_ns - snapshot->updated_ns : 16 * NS_PER_MS;
        changed = playback_fade_to(playback, session_timeline(session), &snapshot->hardware, now_ns,
                                   elapsed_ns);
    } else {
        changed =
            playback_advance(playback, session_timeline(session), &snapshot->hardware, now_ns);
    }
    changed |= playback_finish_fade(playback, &snapshot->hardware);
    snapshot->optics_revision += changed;
    snapshot->seeked = false;
    snapshot->updated_ns = wall_ns;
}

static void copy_steps(window_snapshot *snapshot, const step_list *list, uint64_t now_ns)
{
    long index = step_list_find(list, now_ns);
    snapshot->step = index < 0 ? -1 : index + (long)list->dropped;
    snapshot->step_count = list->dropped + list->count;
    snapshot->marked_steps = list->count <= SNAPSHOT_MAX_STEPS ? list->count : 0;
    snapshot->expectations = list->expectation_count;
    snapshot->failed = list->failure_count;
    message_set(&snapshot->caption, "%s", index < 0 ? "" : list->steps[index].caption);
    snapshot->has_captions = snapshot->caption.text[0];
    for (size_t i = 0; i < list->count && i < SNAPSHOT_MAX_STEPS; i++) {
        snapshot->has_captions |= list->steps[i].caption[0] != 0;
        snapshot->steps_ns[i] = list->steps[i].start_ns;
    }
    snapshot->failure.text[0] = '\0';
    for (size_t i = 0; i < list->failure_count && i < STEP_LIST_MAX_FAILURES; i++) {
        snapshot->failures_ns[i] = list->failures[i].time_ns;
        if (list->failures[i].time_ns <= now_ns) {
            snapshot->failure = list->failures[i].message;
        }
    }
}

static void copy_firmware(window_snapshot *snapshot, const lcd_session *session)
{
    session_list_inputs(session, &snapshot->playback.state, &snapshot->inputs);
    snapshot->source = timeline_head(session_timeline(session))->lcd.source;
    snapshot->build = *session_build(session);

    const firmware_setup *setup = session_firmware_setup(session);
    snapshot->runs_firmware = setup != NULL;
    snapshot->part_count = setup ? setup->part_count : 0;
    for (size_t i = 0; i < snapshot->part_count; i++) {
        message_text unused; /* the set-up's parts are valid */
        part_spec_parse(setup->parts[i], &snapshot->parts[i], &unused);
    }
}

static void update_blank_reason(window_snapshot *snapshot, uint64_t wall_ns)
{
    const playback_state *playback = &snapshot->playback;
    message_text reason = explain_blank(&playback->state.doctor, &snapshot->hardware,
                                        &playback->state.lcd, &playback->frame);
    if (!snapshot->blank_reason.text[0]) {
        snapshot->blank_since_ns = wall_ns;
    }
    snapshot->blank_reason = reason;
    snapshot->blank_is_electrical =
        !playback->state.lcd.powered ||
        explain_backlight(&snapshot->hardware, &playback->frame).text[0] ||
        explain_contrast(&snapshot->hardware, &playback->frame, 0).text[0];
}

/* Findings of one severity keep the doctor's order. */
static void sort_by_severity(diagnosis_result *diagnosis)
{
    finding *findings = diagnosis->findings;
    for (size_t i = 1; i < diagnosis->count; i++) {
        for (size_t at = i; at > 0 && findings[at].severity > findings[at - 1].severity; at--) {
            finding lesser = findings[at - 1];
            findings[at - 1] = findings[at];
            findings[at] = lesser;
        }
    }
}

/* The wall time until the next visible change that needs no input from the user or a client. */
static uint64_t time_to_next_change_ns(const window_snapshot *snapshot, const lcd_session *session,
                                       uint64_t now_ns, uint64_t wall_ns)
{
    if (snapshot->playback.fading) {
        /* A blinking cursor fades for ever, and is not worth the full frame rate. */
        return !snapshot->paused && now_ns > snapshot->end_ns + NS_PER_S ? TICK_NS : 0;
    }
    if (snapshot->paused) {
        return UINT64_MAX;
    }
    uint64_t next_ns =
        earlier(playback_next_change_ns(&snapshot->playback, session_timeline(session)),
                session_get_options(session)->until_ns);
    if (snapshot->diagnosis.changes_ns > now_ns) {
        next_ns = earlier(next_ns, snapshot->diagnosis.changes_ns);
    }
    for (unsigned i = 0; i < glass_chips(snapshot->hardware.config.glass); i++) {
        uint64_t ready_ns = snapshot->playback.state.lcd.chips[i].busy_until_ns;
        next_ns = ready_ns > now_ns ? earlier(next_ns, ready_ns) : next_ns;
    }
    uint64_t tick_ns = now_ns < snapshot->end_ns ? TICK_NS : UINT64_MAX;
    return next_ns == UINT64_MAX
               ? tick_ns
               : earlier(tick_ns, playhead_clock_wait_ns(session_clock(session), next_ns, wall_ns));
}

void snapshot_update(window_snapshot *snapshot, const lcd_session *session, uint64_t wall_ns)
{
    uint64_t now_ns = session_playhead_ns(session);
    snapshot->status = session_get_status(session);
    const playhead_clock *clock = session_clock(session);
    snapshot->halted = clock->is_limited && now_ns == clock->limit_ns;
    snapshot->pause_cause = session_pause_cause(session);
    follow_playhead(snapshot, session, now_ns, wall_ns);
    copy_steps(snapshot, session_steps(session), now_ns);
    /* An action shows as a caption. Keep room for it, or the first would resize the module. */
    snapshot->has_captions |= session_scene(session) && scene_has_actions(session_scene(session));
    session_diagnose(session, &snapshot->diagnosis);
    sort_by_severity(&snapshot->diagnosis);
    snapshot->detected = timeline_head(session_timeline(session))->lcd.detected;
    snapshot->suggested_size = session_suggested_size(session, &snapshot->diagnosis);
    snapshot->needs_negative_vo = session_negative_vo(session).text[0] != '\0';
    copy_firmware(snapshot, session);
    update_blank_reason(snapshot, wall_ns);

    const console_buffer *messages = session_console(session, CONSOLE_MESSAGES);
    console_update_copy(&snapshot->serial, session_console(session, CONSOLE_SERIAL));
    snapshot->message = console_get_line(messages, 1);
    snapshot->message_count = messages->count;

    snapshot->end_ns = session_end_ns(session);
    snapshot->start_ns = earlier(timeline_start_ns(session_timeline(session)), snapshot->end_ns);
    snapshot->now_ns = later(snapshot->start_ns, earlier(now_ns, snapshot->end_ns));
    snapshot->paused = session_clock(session)->paused;
    snapshot->speed = session_clock(session)->speed;

    uint64_t idle_ns = time_to_next_change_ns(snapshot, session, now_ns, wall_ns);
    snapshot->due_ns = idle_ns > UINT64_MAX - wall_ns ? UINT64_MAX : wall_ns + idle_ns;
}

float snapshot_vo_volts(const window_snapshot *snapshot)
{
    const playback_state *playback = &snapshot->playback;
    return playback->controls.vo_overridden ? playback->controls.vo_volts
                                            : playback->frame.vo_volts;
}
