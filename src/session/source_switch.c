/* Changing the source or the hardware. The slow part, reading files and running a scene's script,
 * is done first and without the lock, so that a failure changes nothing. */
#include <assert.h>
#include <string.h>

#include "os/clock.h"
#include "scene/audit.h"
#include "session/client.h"
#include "session/history.h"
#include "session/internal.h"
#include "session/rest_levels.h"
#include "session/setup.h"
#include "util/clamp.h"
#include "util/stderr_log.h"

static bool resolve_choice(hardware_choice *choice, message_text *error)
{
    assert(!session_lock_is_held());
    choice->settings = choice->source_settings;
    settings_merge(&choice->settings, &choice->user_settings);
    return hardware_resolve(&choice->hardware, &choice->settings, error);
}

/* Works out the hardware that a new source asks for, and starts the source on it. */
static bool prepare_source(const lcd_settings *user_settings, op_source *source,
                           hardware_choice *choice, message_text *error)
{
    choice->user_settings = *user_settings;
    choice->source_settings = *source->settings;
    return resolve_choice(choice, error) &&
           source->type->set_hardware(source, &choice->hardware, error) != SOURCE_REJECTS;
}

static void adopt_choice(lcd_session *session, const hardware_choice *choice)
{
    session->chosen = *choice;
    session->hardware_revision++;
}

/* The source starts from power-on, and the scheduled inputs will be applied again. */
static void restart_feed(lcd_session *session, op_source *source)
{
    source_feed *feed = &session->feed;
    session->source = feed->source = source;
    op_batch_clear(&feed->batch);
    feed->read_until_ns = 0;
    feed->end_ns = source->end_ns;
    feed->is_idle = feed->has_failed = false;
    session->error.text[0] = '\0';
    session->inputs.queue_count = 0;
    input_schedule_rewind(&session->inputs.schedule);
    history_clear(session);
}

static void schedule_option_presses(lcd_session *session, const op_source *source)
{
    bool takes_values = source->scene && scene_is_prototype(source->scene);
    input_schedule_reset(&session->inputs.schedule, session->options.inputs,
                         source->reads_buttons || takes_values ? session->options.input_count : 0,
                         source != &session->live.source && !takes_values);
}

/* Disconnects the bus owner, and plays from time zero. */
static void begin_new_source(lcd_session *session, const op_source *source)
{
    if (session->live.owner) {
        session->live.owner->evicted = true;
        session->firmware.was_evicted = true;
    }
    session->live.owner = NULL;
    session->live.has_been_driven = session->live.reset_requested = false;
    session->live.buttons_were_read = false;
    session->source_number++;
    session->consoles[CONSOLE_SERIAL].first = session->consoles[CONSOLE_SERIAL].count;
    memset(&session->inputs.live, 0, sizeof session->inputs.live);
    schedule_option_presses(session, source);
    rest_levels_schedule(session);
    session->clock = (playhead_clock){.anchor_wall_ns = os_now_ns(), .speed = 1};
    session->must_wake[WAKE_NETWORK] = true;
}

void source_switch_to_live(lcd_session *session)
{
    /* A button that went down while there was no client yet is still down. */
    unsigned buttons = session_awaits_client(session) ? session_head(session)->buttons : 0;
    begin_new_source(session, &session->live.source);
    session->source = &session->live.source;
    session->error.text[0] = '\0';
    session->inputs.queue_count = 0;
    history_clear(session);
    inputs_press_held_buttons(session, buttons);
}

void session_await_client(lcd_session *session)
{
    session_lock(session);
    source_switch_to_live(session);
    session_unlock(session);
}

bool session_open_source(lcd_session *session, op_source *source, message_text *error)
{
    return session_open_with_settings(session, source, &session->chosen.user_settings, error);
}

bool session_open_with_settings(lcd_session *session, op_source *source,
                                const lcd_settings *settings, message_text *error)
{
    hardware_choice choice;
    if (!prepare_source(settings, source, &choice, error)) {
        source_close(source);
        return false;
    }
    op_source *old = session->feed.source;
    session_lock(session);
    adopt_choice(session, &choice);
    session->firmware.path[0] = '\0';
    begin_new_source(session, source);
    restart_feed(session, source);
    session_unlock(session);
    source_close(old);
    return true;
}

static bool change_settings(lcd_session *session, const lcd_settings *settings, message_text *error)
{
    hardware_choice choice = session->chosen;
    choice.user_settings = *settings;
    if (!resolve_choice(&choice, error)) {
        return false;
    }
    session_lock(session);
    op_source *source = session->source;
    session_unlock(session);
    source_reaction reaction = source->type->set_hardware(source, &choice.hardware, error);
    if (reaction == SOURCE_REJECTS) {
        return false;
    }
    session_lock(session);
    adopt_choice(session, &choice);
    if (reaction == SOURCE_RESTARTS && session->source == source) {
        restart_feed(session, source);
    } else {
        history_refit(session);
    }
    session_unlock(session);
    return true;
}

bool session_change_setting(lcd_session *session, setting_id which, const char *value,
                            message_text *error)
{
    lcd_settings settings = session->chosen.user_settings;
    return settings_set(&settings, which, value, error) &&
           change_settings(session, &settings, error);
}

bool session_replace_settings(lcd_session *session, const lcd_settings *before,
                              const lcd_settings *after, message_text *error)
{
    lcd_settings settings = session->chosen.user_settings;
    bool differs = false;
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        if (strcmp(before->values[id], after->values[id]) != 0) {
            memcpy(settings.values[id], after->values[id], sizeof settings.values[id]);
            differs = true;
        }
    }
    return !differs || change_settings(session, &settings, error);
}

bool session_reset_settings(lcd_session *session, const lcd_settings *settings, message_text *error)
{
    session_lock(session);
    bool is_empty = session_awaits_client(session) && !session_firmware_setup(session);
    session_unlock(session);
    hardware_choice choice = {0};
    if (is_empty) {
        choice.user_settings = session->chosen.user_settings;
    }
    settings_merge(&choice.user_settings, settings);
    if (!resolve_choice(&choice, error)) {
        return false;
    }
    session_lock(session);
    adopt_choice(session, &choice);
    source_switch_to_live(session);
    session_unlock(session);
    return true;
}

const lcd_settings *session_settings(const lcd_session *session)
{
    return &session->chosen.settings;
}

bool source_apply_new_settings(lcd_session *session, bool restarts, message_text *error)
{
    op_source *source = session->feed.source;
    hardware_choice choice;
    if (!prepare_source(&session->chosen.user_settings, source, &choice, error)) {
        return false;
    }
    session_lock(session);
    if (session->source == source) {
        adopt_choice(session, &choice);
        if (restarts) {
            restart_feed(session, source);
        } else {
            history_refit(session);
        }
    }
    session_unlock(session);
    return true;
}

/* The same place in the same step of the edited source: as far into the step, or at its end. */
static uint64_t matching_time_ns(const lcd_session *session, const op_source *edited)
{
    const step_list *old = session_steps(session);
    uint64_t playhead_ns = session_playhead_ns(session);
    long index = step_list_find(old, playhead_ns);
    if (index < 0 || !edited->steps) {
        return 0;
    }
    bool at_end = playhead_ns >= step_list_end_ns(old, index, session_end_ns(session));
    uint64_t offset_ns = playhead_ns - old->steps[index].start_ns;

    size_t new_index = (size_t)smaller(old->dropped + (size_t)index, edited->steps->count - 1);
    uint64_t end_ns = step_list_end_ns(edited->steps, (long)new_index, edited->end_ns);
    return at_end ? end_ns : earlier(edited->steps->steps[new_index].start_ns + offset_ns, end_ns);
}

/* Keeps the user's place. After presses, that is where the same presses lead. */
static void swap_in_edited_source(lcd_session *session, op_source *edited)
{
    input_schedule *schedule = &session->inputs.schedule;
    if (edited->reads_buttons && session->source->reads_buttons) {
        input_schedule_keep_only_inputs(schedule);
    } else {
        schedule_option_presses(session, edited);
    }
    uint64_t time_ns =
        schedule->count > 0 ? session_playhead_ns(session) : matching_time_ns(session, edited);
    restart_feed(session, edited);
    playhead_clock_set(&session->clock, time_ns, os_now_ns());
}

void source_reload_if_saved(lcd_session *session)
{
    op_source *old = session->feed.source;
    if (!old || !file_watcher_changed(&old->watcher)) {
        return;
    }
    message_text error;
    hardware_choice choice;
    op_source *edited = old->type->reload(old, &error);
    if (!edited || !prepare_source(&session->chosen.user_settings, edited, &choice, &error)) {
        source_close(edited);
        print_notice("%s", error.text);
        session_set_error(session, &error);
        return;
    }
    session_lock(session);
    bool is_current = session->source == old;
    if (is_current) {
        adopt_choice(session, &choice);
        swap_in_edited_source(session, edited);
    }
    session_unlock(session);
    source_close(is_current ? old : edited);
}
