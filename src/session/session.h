/* One run of vlcd: the hardware, its history, and the source that feeds it.
 *
 * Headless, one thread does everything. With a window, the network has a thread of its own. Every
 * function takes the session's lock itself, unless it says otherwise. Nothing is read from or
 * written to a file under the lock, and no scene runs there. */
#ifndef VLCD_SESSION_SESSION_H
#define VLCD_SESSION_SESSION_H

#include "doctor/finding_set.h"
#include "session/build_state.h"
#include "session/console.h"
#include "session/input_schedule.h"
#include "session/sources/source.h"

enum { SESSION_MAX_INPUT_OPTIONS = 2048 };

typedef struct lcd_session lcd_session;

typedef struct session_options {
    lcd_settings settings; /* these win over a file's own */
    bool headless;         /* no playhead: ops run as fast as they come */
    bool log;              /* print the bus log */
    uint64_t until_ns;     /* or UINT64_MAX */
    finding_set ignored;
    input_option inputs[SESSION_MAX_INPUT_OPTIONS]; /* --press and --set */
    size_t input_count;
    bool inputs_are_declared_first; /* so those options are checked at the client's first poll */
    const char *wait_for;           /* stops the run when it shows, once the last input has begun */
} session_options;

/* Starts with no source but the listener. */
lcd_session *session_new(const session_options *options, message_text *error);
void session_free(lcd_session *session);

/* They do not change once the run has begun, so no lock is needed. */
const session_options *session_get_options(const lcd_session *session);
/* For when no window can be opened. Call it before the run begins. */
void session_set_headless(lcd_session *session);

/* Sources and hardware. Only the main thread calls these. After a failure all is as it was. */

/* Replaces the source, and starts from power-on. Owns `source` whatever the result. */
bool session_open_source(lcd_session *session, op_source *source, message_text *error);
/* Drops the source, and waits for a client. */
void session_await_client(lcd_session *session);
/* Changes the module, size, ROM or palette, and keeps the playhead. */
bool session_change_setting(lcd_session *session, setting_id which, const char *value,
                            message_text *error);

/* Opening another file: `settings` replace all that the window and the last file have set. After a
 * failure all is as it was. */
bool session_open_with_settings(lcd_session *session, op_source *source,
                                const lcd_settings *settings, message_text *error);
/* The same before session_set_firmware(). If nothing is loaded, the window's choices stay where
 * `settings` have none: they were made for this firmware. */
bool session_reset_settings(lcd_session *session, const lcd_settings *settings,
                            message_text *error);
/* As session_change_setting(), for each setting that differs between `before` and `after`. */
bool session_replace_settings(lcd_session *session, const lcd_settings *before,
                              const lcd_settings *after, message_text *error);
/* The user's settings over the source's. */
const lcd_settings *session_settings(const lcd_session *session);

/* Does a short slice of the work that is due: feeds the history from the source, reloads a saved
 * file, and stops the run if it is over. Returns the wall time at which to call it again, or
 * UINT64_MAX if that is only after something else has happened. Only the main thread calls it. */
uint64_t session_pump(lcd_session *session);

/* Inputs */

/* Adds a power switch, a fault or an input at the playhead. The op's own time is not read. */
void session_inject(lcd_session *session, lcd_op op);
/* The user holds or releases a button. The shortest click lasts long enough for firmware to see. */
void session_hold_button(lcd_session *session, button_id button, bool held);
/* The same for a declared pin, button or key. */
void session_hold_input(lcd_session *session, const char *name, bool held);
/* `value` is as for --set; input_number_format() makes one. A recording's inputs cannot be set. */
bool session_set_input(lcd_session *session, const char *name, const char *value,
                       message_text *error);
/* Sends up to INPUT_MAX_TEXT bytes to a text input, such as "serial". */
bool session_send_text(lcd_session *session, const char *name, const char *bytes, size_t size,
                       message_text *error);

/* Recording */

/* Records to a trace file. Call it after opening the source, and before the first pump. */
bool session_record(lcd_session *session, const char *path, message_text *error);

/* Stopping */

typedef enum stop_reason {
    STOP_NONE, /* the run goes on */
    STOP_SOURCE_ENDED,
    STOP_TIME_LIMIT, /* --until */
    STOP_TEXT_SEEN,  /* --wait-for */
    STOP_CLIENT_LEFT,
    STOP_PROCESS_ENDED, /* the one that ran the firmware */
    STOP_SIGNAL,
    STOP_WINDOW_CLOSED,
    STOP_SOURCE_FAILED,
    STOP_PROCESS_FAILED,
    STOP_BAD_INPUT_OPTION, /* the firmware has no such input, or it takes no such value */
    STOP_RECORDING_FAILED
} stop_reason;

/* Ends the run and freezes the playhead. The first reason stays. If the source or the client has
 * come to its end, time first runs on to --until. */
void session_stop(lcd_session *session, stop_reason reason);
stop_reason session_stop_reason(lcd_session *session);

/* Completes the recording, once the run has stopped and the network is closed. Fails if the source,
 * the firmware's process or the recording has failed. */
bool session_finish(lcd_session *session, message_text *error);

/* What the network reports */

void session_set_address(lcd_session *session, const char *address);
/* Shown until the source is replaced, and the cause of STOP_PROCESS_FAILED. */
void session_set_error(lcd_session *session, const message_text *error);
void session_set_build(lcd_session *session, const build_state *build);
/* The file that the firmware's process has been given: for a sketch, what was built from it. */
void session_set_firmware_image(lcd_session *session, const char *path);
/* Whether the user has opened something else since then, which disconnects that process. */
bool session_firmware_was_evicted(lcd_session *session);
/* Output of the firmware's process. On standard error, each line has that prefix. A size of 0 ends
 * an unfinished line. */
void session_add_output(lcd_session *session, console_id which, const char *prefix,
                        const char *bytes, size_t size);

/* Called from any thread, without the lock, when there is something new for another thread. */
typedef struct wake_callback {
    void (*wake)(void *context); /* may be NULL */
    void *context;
} wake_callback;

typedef enum wake_target { WAKE_WINDOW, WAKE_NETWORK, WAKE_TARGET_COUNT } wake_target;

void session_set_wake_callback(lcd_session *session, wake_target target, wake_callback callback);

#endif
