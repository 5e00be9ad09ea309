/* A copy of the session's state, made under its lock so that the panes can draw without the lock.
 */
#ifndef VLCD_WINDOW_SNAPSHOT_H
#define VLCD_WINDOW_SNAPSHOT_H

#include "machine/part_spec.h"
#include "render/playback.h"
#include "session/findings.h"
#include "session/pause_points.h"

enum { SNAPSHOT_MAX_STEPS = 200 };

/* Starts as {0}. */
typedef struct window_snapshot {
    lcd_hardware hardware;
    uint64_t hardware_revision;

    playback_state playback;
    uint64_t optics_revision; /* incremented when playback.optics changes */
    bool seeked;              /* set after a seek, so that the frames between are not played */
    uint64_t updated_ns;      /* wall time */
    uint64_t due_ns;          /* wall time of the next visible change, or UINT64_MAX */

    session_status status;
    console_buffer serial;
    diagnosis_result diagnosis; /* with the most severe findings first */
    detected_hardware detected; /* the latest, wherever the playhead is */
    const char *suggested_size; /* or NULL */
    bool needs_negative_vo;     /* which vlcd chose */
    message_text blank_reason;  /* why the panel cannot be read, or "" */
    bool blank_is_electrical;   /* it is the power, the backlight or the contrast */
    uint64_t blank_since_ns;    /* by the wall clock */
    console_line message;       /* the latest from the firmware's process */
    uint64_t message_count;

    input_list inputs;  /* at the playhead */
    source_info source; /* the latest, wherever the playhead is */
    build_state build;
    bool runs_firmware; /* vlcd started it, so its set-up can be changed */
    part_spec parts[PARTS_MAX];
    size_t part_count;

    uint64_t start_ns, now_ns, end_ns; /* now_ns stops at the end */
    bool paused;
    bool halted; /* a debugger holds the firmware, and the playhead has reached that moment */
    pause_cause pause_cause;
    double speed;

    /* Of a source that has steps. */
    message_text caption, failure; /* the latest failed expectation before the playhead, or "" */
    bool has_captions;
    long step; /* from 0, or -1 */
    size_t step_count, expectations, failed;
    size_t marked_steps; /* in steps_ns; 0 if there are too many to mark */
    uint64_t steps_ns[SNAPSHOT_MAX_STEPS], failures_ns[STEP_LIST_MAX_FAILURES];
} window_snapshot;

/* Call it with the session's lock. */
void snapshot_update(window_snapshot *snapshot, const lcd_session *session, uint64_t wall_ns);

/* Vo, including a trimmer change that playback.frame gets only at the next update. */
float snapshot_vo_volts(const window_snapshot *snapshot);

#endif
