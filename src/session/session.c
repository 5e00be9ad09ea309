/* The session's life: its start, its recording and its stop. */
#include <assert.h>
#include <stdlib.h>

#include "session/history.h"
#include "session/internal.h"
#include "session/sources/live.h"

lcd_session *session_new(const session_options *options, message_text *error)
{
    assert(options->input_count <= SESSION_MAX_INPUT_OPTIONS);
    lcd_session *session = allocate(1, sizeof *session);
    hardware_choice *choice = &session->chosen;
    choice->user_settings = choice->settings = options->settings;
    if (!hardware_resolve(&choice->hardware, &choice->settings, error)) {
        free(session);
        return NULL;
    }
    session->options = *options;
    session->timeline = timeline_new(&choice->hardware);
    session->live.source = live_source();
    session->live.sink =
        (op_sink){&timeline_head(session->timeline)->lcd, live_inputs_apply_op, session};
    session->outputs.wait_for =
        (wait_for_text){.text = options->wait_for,
                        .from_ns = input_options_last_ns(options->inputs, options->input_count)};
    uv_mutex_init(&session->lock);
    session_await_client(session);
    return session;
}

void session_free(lcd_session *session)
{
    assert(!session->outputs.recorder && !session->live.owner);
    source_close(session->feed.source);
    free(session->feed.batch.ops);
    input_log_free(&session->inputs.log);
    input_schedule_free(&session->inputs.schedule);
    wait_for_text_free(&session->outputs.wait_for);
    timeline_free(session->timeline);
    uv_mutex_destroy(&session->lock);
    free(session);
}

const session_options *session_get_options(const lcd_session *session)
{
    return &session->options;
}

void session_set_headless(lcd_session *session)
{
    session->options.headless = true;
}

bool session_record(lcd_session *session, const char *path, message_text *error)
{
    assert(!session_lock_is_held() && !session->outputs.recorder);
    uint64_t source_stamp = session->feed.source ? session->feed.source->file_stamp : 0;
    bool replaces_source = source_stamp != 0 && source_stamp == os_file_stamp(path);
    trace_recorder *recorder = recorder_open(path, error);
    if (!recorder) {
        return false;
    }
    session_lock(session);
    session->outputs.recorder = recorder;
    session->outputs.recorder_replaces_source = replaces_source;
    history_clear(session);
    input_schedule_rewind(&session->inputs.schedule);
    session_unlock(session);
    return true;
}

void session_stop_locked(lcd_session *session, stop_reason reason)
{
    assert(reason != STOP_NONE);
    uint64_t until_ns = session->options.until_ns;
    bool runs_on =
        reason == STOP_SOURCE_ENDED || reason == STOP_CLIENT_LEFT || reason == STOP_TIME_LIMIT;
    if (runs_on && until_ns != UINT64_MAX) {
        const lcd_op wait = {.time_ns = until_ns, .kind = OP_WAIT};
        if (session_is_live(session)) {
            live_inputs_apply_op(session, &wait);
        } else {
            history_append(session, &wait);
        }
    }
    if (session->stopped != STOP_NONE) {
        return;
    }
    session->stopped = reason;
    uint64_t playhead_ns = earlier(session_playhead_ns(session), until_ns);
    session->clock = (playhead_clock){.anchor_ns = playhead_ns, .speed = 1, .paused = true};
    session->must_wake[WAKE_WINDOW] = true;
}

void session_stop(lcd_session *session, stop_reason reason)
{
    session_lock(session);
    session_stop_locked(session, reason);
    session_unlock(session);
}

stop_reason session_stop_reason(lcd_session *session)
{
    session_lock(session);
    stop_reason reason = session->stopped;
    session_unlock(session);
    return reason;
}

/* After bad input, or when the source was to be recorded over and has not been read to its end, the
 * file that had the name gets it back. Firmware that crashes is not bad input: its recording shows
 * how it got there. */
static bool must_restore_old_file(const lcd_session *session)
{
    if (session_is_live(session)) {
        return session->stopped == STOP_BAD_INPUT_OPTION ||
               (session->stopped == STOP_PROCESS_FAILED && session_awaits_client(session));
    }
    return session->feed.has_failed ||
           (session->outputs.recorder_replaces_source && !session->feed.is_idle &&
            session_head(session)->now_ns < session->options.until_ns);
}

bool session_finish(lcd_session *session, message_text *error)
{
    session_lock(session);
    assert(session->stopped != STOP_NONE);
    trace_recorder *recorder = session->outputs.recorder;
    bool restores = must_restore_old_file(session);
    if (recorder && !restores) {
        history_record_remainder(session);
    }
    session->outputs.recorder = NULL;
    uint64_t end_ns = session_head(session)->now_ns;
    bool failed = session->stopped == STOP_PROCESS_FAILED ||
                  session->stopped == STOP_BAD_INPUT_OPTION ||
                  (!session_is_live(session) && session->feed.has_failed);
    message_text failure = session->error;
    failed |= !live_inputs_finish(session, &failure);
    session_unlock(session);

    bool recorded = true;
    if (recorder && restores && session->stopped != STOP_RECORDING_FAILED) {
        recorder_abandon(recorder);
    } else if (recorder) {
        recorded = recorder_close(recorder, &session->chosen.hardware.config, end_ns, error);
    }
    if (failed) {
        *error = failure;
    }
    return recorded && !failed;
}

void session_set_address(lcd_session *session, const char *address)
{
    session_lock(session);
    snprintf(session->address, sizeof session->address, "%s", address);
    session->must_wake[WAKE_WINDOW] = true;
    session_unlock(session);
}

void session_set_error(lcd_session *session, const message_text *error)
{
    session_lock(session);
    session->error = *error;
    session->must_wake[WAKE_WINDOW] = true;
    session_unlock(session);
}

void session_set_build(lcd_session *session, const build_state *build)
{
    session_lock(session);
    session->build = *build;
    session->must_wake[WAKE_WINDOW] = true;
    session_unlock(session);
}

void session_add_output(lcd_session *session, console_id which, const char *prefix,
                        const char *bytes, size_t size)
{
    session_lock(session);
    if (size > 0) {
        console_add(&session->consoles[which], prefix, bytes, size);
    } else {
        console_end_line(&session->consoles[which], prefix);
    }
    session->must_wake[WAKE_WINDOW] = true;
    session_unlock(session);
}
