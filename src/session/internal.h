/* The session's parts. Only src/session includes this. Every function here needs the lock, unless
 * it says otherwise. */
#ifndef VLCD_SESSION_INTERNAL_H
#define VLCD_SESSION_INTERNAL_H

#include <uv.h>

#include "session/live_inputs.h"
#include "session/pause_points.h"
#include "session/queries.h"
#include "session/recorder.h"
#include "session/repeat_options.h"
#include "session/setup.h"
#include "session/wait_for_text.h"

/* The settings, and the hardware that they resolve to. Only the main thread changes it. */
typedef struct hardware_choice {
    lcd_settings user_settings;   /* from the options and the window */
    lcd_settings source_settings; /* from the scene or recording */
    lcd_settings settings;        /* the first over the second */
    lcd_hardware hardware;
} hardware_choice;

/* The log, the recorder and --wait-for. Each sees every op of the history, in order. */
typedef struct history_outputs {
    uint64_t position;      /* of the next op that they will see */
    timeline_snapshot view; /* at `position`, while that is behind the head */
    bool last_was_poll;     /* the log's last line was a status read */
    trace_recorder *recorder;
    bool recorder_replaces_source; /* it writes over the file that is being read */
    wait_for_text wait_for;
} history_outputs;

/* A scene or file on its way into the history. The main thread owns `source` and `batch`,
 * and uses them without the lock. */
typedef struct source_feed {
    op_source *source; /* or NULL. After a client has replaced it, the next pump closes it */
    op_batch batch;
    uint64_t read_until_ns; /* of the latest read */
    uint64_t end_ns;        /* a copy of the source's, for other threads */
    bool is_idle;           /* all that was due by read_until_ns is in the history */
    bool has_failed;
} source_feed;

typedef struct live_bus {
    op_source source;
    op_sink sink; /* for clients' ops */
    bool has_been_driven;
    bool buttons_were_read;       /* by any client */
    struct session_client *owner; /* or NULL */
    bool reset_requested;         /* the owner's next `keys` reply says so */
    bool was_modified;            /* not by the owner, whose next `changes` reply says so */
} live_bus;

enum { MAX_QUEUED_INPUTS = 64, MAX_HELD_BUTTONS = BUTTON_COUNT + INPUT_MAX_COUNT };

typedef struct session_inputs {
    input_schedule schedule;
    lcd_op queue[MAX_QUEUED_INPUTS]; /* for the pump to pass to a scene, oldest first */
    size_t queue_count;
    struct held_button {
        lcd_op press;
        bool held, pressed; /* by the user's hand, and in the history. With neither, it is unused */
        uint64_t release_wall_ns;
    } buttons[MAX_HELD_BUTTONS];
    live_inputs live;
    input_log log; /* of a live run */
} session_inputs;

/* Only the main thread changes it. */
typedef struct session_firmware {
    char path[OS_MAX_PATH];       /* as the user named it; "" if vlcd did not start firmware */
    char setup_path[OS_MAX_PATH]; /* "" for the file beside the firmware */
    char image_path[OS_MAX_PATH]; /* that its process was given. The network's thread sets it */
    uint64_t setup_stamp;         /* of the set-up file, when it was last read or written */
    firmware_setup setup;
    firmware_runner runner;
    bool was_evicted;
    bool setup_has_changed; /* so --press and --set may name inputs that are gone */
} session_firmware;

struct lcd_session {
    uint64_t source_number;
    session_options options;
    uv_mutex_t lock;
    wake_callback wake_callbacks[WAKE_TARGET_COUNT];
    bool must_wake[WAKE_TARGET_COUNT]; /* when the lock is released */

    hardware_choice chosen;
    uint64_t hardware_revision;
    timeline_state *timeline; /* changed only by history.c */
    history_outputs outputs;
    playhead_clock clock;
    pause_state pause;

    op_source *source; /* feed.source or &live.source */
    source_feed feed;
    live_bus live;
    session_firmware firmware;
    session_inputs inputs;

    stop_reason stopped;
    message_text error;
    struct {
        bool is_turned;
        float volts;
    } vo_knob;
    finding_set printed_findings;
    uint8_t printed_severities[FINDING_ID_COUNT]; /* a more severe case is printed again */
    char address[64];
    build_state build;
    console_buffer consoles[CONSOLE_COUNT];
};

static inline const device *session_head(const lcd_session *session)
{
    return session->live.sink.lcd;
}

static inline const input_table *session_head_inputs(const lcd_session *session)
{
    return &timeline_head(session->timeline)->inputs;
}

static inline bool session_is_live(const lcd_session *session)
{
    return session->source == &session->live.source;
}

static inline bool session_awaits_client(const lcd_session *session)
{
    return session_is_live(session) && !session->live.has_been_driven;
}

/* Whether a client owns the bus, or a scene or file has more to give. */
static inline bool session_expects_ops(const lcd_session *session)
{
    return session_is_live(session) ? session->live.owner != NULL : !session->feed.is_idle;
}

/* lock.c. For assertions: whether this thread has a session's lock. */
bool session_lock_is_held(void);

/* session.c */
void session_stop_locked(lcd_session *session, stop_reason reason);

/* queries.c */
void session_snapshot_at_playhead(const lcd_session *session, timeline_snapshot *view);

/* transport.c */
void playhead_seek(lcd_session *session, uint64_t time_ns);
/* Pauses if the step that "Next step" plays is over. Returns the wall time to call it again. */
uint64_t playhead_pause_after_step(lcd_session *session);
void playhead_set_paused(lcd_session *session, bool paused);

/* source_switch.c */

/* Makes live traffic the source, from power-on. */
void source_switch_to_live(lcd_session *session);
/* These two are called without the lock. */
void source_reload_if_saved(lcd_session *session);
bool source_apply_new_settings(lcd_session *session, bool restarts, message_text *error);

/* inputs.c */
/* False if the pump has yet to catch up with earlier inputs. */
bool inputs_inject(lcd_session *session, lcd_op op);
/* After live traffic has started again from power-on. */
void inputs_press_held_buttons(lcd_session *session, unsigned more_buttons);
/* Releases buttons whose click has lasted long enough. Returns when to call it again. */
uint64_t inputs_release_buttons(lcd_session *session, uint64_t wall_ns);

#endif
