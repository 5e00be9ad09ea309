#include "session/queries.h"

#include <assert.h>
#include <string.h>

#include "os/clock.h"
#include "session/client.h"
#include "session/internal.h"
#include "util/path.h"

const char *session_watched_path(const lcd_session *session)
{
    return session->source->watcher.path;
}

session_status session_get_status(const lcd_session *session)
{
    assert(session_lock_is_held() || session->stopped != STOP_NONE);
    const op_source *source = session->source;
    const session_client *owner = session->live.owner;
    session_status status = {
        .error = session->error,
        .awaits_client = session_awaits_client(session),
        .reads_buttons = session_is_live(session) ? owner || session_awaits_client(session)
                                                  : source->reads_buttons,
        .buttons_were_read = session->live.buttons_were_read,
        .timed_by_host = source->type->timed_by_host && !session_awaits_client(session),
        .text_seen = session->outputs.wait_for.was_seen,
        .source_number = session->source_number,
        .hardware_revision = session->hardware_revision};
    memcpy(status.title, source->title, sizeof status.title);
    if (session_firmware_setup(session)) {
        const char *name = session->build.phase == BUILD_NONE ? path_base(session->firmware.path)
                                                              : session->build.sketch;
        snprintf(status.title, sizeof status.title, "%.*s", (int)sizeof status.title - 1, name);
        make_printable(status.title);
    }
    snprintf(status.address, sizeof status.address, "%s", session->address);
    snprintf(status.client, sizeof status.client, "%s", owner ? owner->name : "");
    return status;
}

const lcd_hardware *session_hardware(const lcd_session *session)
{
    return &session->chosen.hardware;
}

const timeline_state *session_timeline(const lcd_session *session)
{
    return session->timeline;
}

const playhead_clock *session_clock(const lcd_session *session)
{
    return &session->clock;
}

const step_list *session_steps(const lcd_session *session)
{
    static const step_list no_steps;
    return session->source->steps ? session->source->steps : &no_steps;
}

const scene_script *session_scene(const lcd_session *session)
{
    return session->source->scene;
}

scene_state session_scene_state(const lcd_session *session)
{
    assert(session->source->states);
    return state_log_at(session->source->states, session_playhead_ns(session));
}

const build_state *session_build(const lcd_session *session)
{
    return &session->build;
}

const console_buffer *session_console(const lcd_session *session, console_id which)
{
    return &session->consoles[which];
}

uint64_t session_playhead_ns(const lcd_session *session)
{
    return session->options.headless ? session_head(session)->now_ns
                                     : playhead_clock_read(&session->clock, os_now_ns());
}

uint64_t session_end_ns(const lcd_session *session)
{
    const timeline_snapshot *head = timeline_head(session->timeline);
    if (!session_is_live(session)) {
        return later(session->feed.end_ns, head->lcd.now_ns);
    }
    if (session->live.owner && session->live.owner->has_sent_timestamp) {
        return head->lcd.now_ns;
    }
    return head->position > 0 ? timeline_entry_at(session->timeline, head->position - 1)->op.time_ns
                              : head->lcd.now_ns;
}

void session_snapshot_at_playhead(const lcd_session *session, timeline_snapshot *view)
{
    *view = *timeline_head(session->timeline);
    uint64_t position = timeline_position_at(session->timeline, session_playhead_ns(session));
    if (!session->options.headless) {
        timeline_seek(session->timeline, view, position);
    }
}
