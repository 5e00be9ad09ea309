/* Reading a session. The main thread holds the lock around these calls, and copies what it needs.
 * After session_finish() there is no other thread, and no lock is needed. */
#ifndef VLCD_SESSION_QUERIES_H
#define VLCD_SESSION_QUERIES_H

#include "doctor/diagnosis.h"
#include "scene/state.h"
#include "session/playhead_clock.h"
#include "session/session.h"
#include "timeline/timeline.h"

void session_lock(lcd_session *session);
/* Then writes what was queued under the lock, and wakes the threads that have news. */
void session_unlock(lcd_session *session);

typedef struct session_status {
    char title[SOURCE_TITLE_SIZE];
    char address[64];           /* that is listened on, or "" */
    char client[96];            /* that owns the bus, or "" */
    message_text error;         /* why the source cannot go on, or "" */
    bool awaits_client;         /* there is no source, and no client has driven the bus yet */
    bool reads_buttons;         /* or may yet */
    bool buttons_were_read;     /* by a client, since the last change of source */
    bool timed_by_host;         /* firmware chose the ops' times, and not vlcd */
    bool text_seen;             /* that of --wait-for */
    uint64_t source_number;     /* rises when a source is opened, or firmware is started again */
    uint64_t hardware_revision; /* rises when the hardware changes */
} session_status;

session_status session_get_status(const lcd_session *session);
/* The file that the source was read from and is reloaded from, or "". */
const char *session_watched_path(const lcd_session *session);
const lcd_hardware *session_hardware(const lcd_session *session);
const timeline_state *session_timeline(const lcd_session *session);
const playhead_clock *session_clock(const lcd_session *session);
const step_list *session_steps(const lcd_session *session);
const console_buffer *session_console(const lcd_session *session, console_id which);
const build_state *session_build(const lcd_session *session);

/* The inputs that have a control, with their values in `view`, which is at the playhead. A change
 * that the firmware has yet to fetch shows already. The source's state and the parts that it
 * suggests are in view->lcd.source. */
void session_list_inputs(const lcd_session *session, const timeline_snapshot *view,
                         input_list *list);

/* The scene that is playing, or NULL. It lasts until the next pump or change of source. Change its
 * state with session_set_input(): a variable's name, SCENE_INPUT_SCREEN or SCENE_INPUT_LANGUAGE. */
const scene_script *session_scene(const lcd_session *session);
/* At the playhead. There must be a scene. */
scene_state session_scene_state(const lcd_session *session);

/* With a window, the playhead runs on past the end, so that the cursor blinks and the glass
 * settles. Headless, it is the time of the latest op. */
uint64_t session_playhead_ns(const lcd_session *session);

/* The end of a scene or file as far as it is known. For a client, it is the time of its latest op,
 * or the time that it has reached if it stamps its lines. */
uint64_t session_end_ns(const lcd_session *session);

#endif
