/* What the parts of the session share, and the rest of vlcd does not see. */
#ifndef VLCD_SESSION_INNER_H
#define VLCD_SESSION_INNER_H

#include "session/lookout.h"
#include "session/recorder.h"
#include "session/replay.h"
#include "session/session.h"

/* What a user has done to the scene that is showing. */
typedef struct preview {
    scene_press *presses;
    size_t press_count, press_capacity;
    uint64_t until_ns;
    char *path; /* of its file, or NULL */
    uint64_t loaded_stamp, seen_stamp;
    bool saved; /* and not yet read again */
} preview;

struct session_inner {
    uv_mutex_t lock;
    op_sink sink; /* the one way in to the history */
    settings from_file, in_force;

    replay *file;   /* while there is more to read */
    size_t next_op; /* in run.ops */
    preview viewing;

    struct peer *driver; /* that has the bus, while it is connected */
    recorder *tape;
    bool tape_replaces_file; /* the one that is being read */
    uint32_t announced;      /* the findings that have been printed */
    bool reset_asked;        /* the driver's next `keys` says so */
    lookout watch;
    uint64_t watch_from_ns;
    bool polling; /* the log's last line was a status read */

    struct {
        bool down;
        uint64_t until_wall_ns;
    } buttons[KEY_COUNT];
};

/* Drops the source, and starts again from power-on with the clock playing. */
void session_restart(session *app, source_kind source, const char *title);

/* Forgets the ops so far, in the history and in the recording. */
void session_rewind(session *app);

/* Writes out the recording so far. If that fails, the run is over. */
void session_flush(session *app);

/* Whether a client is connected, or a file is still being read. */
bool session_expects_ops(const session *app);

/* Whether more ops fit in the history without pushing out any that have not been shown. */
bool session_has_room(const session *app);

/* The buttons that are held, in the window or by --press, as a mask. */
unsigned session_keys(const session *app);

void session_set_title(session *app, const char *title);

/* Feeds the history up to the playhead at once, so that no frame shows less. */
void session_catch_up(session *app);

/* A rig that is being tried: nothing in the session changes until it is known to work. */
typedef struct trial {
    settings from_file, in_force;
    rig bench;
} trial;

/* The caller has set `from_file`. */
bool trial_resolve(trial *next, const settings *asked, problem *why);
void trial_adopt(session *app, const trial *next);

/* Runs the scene again, on another rig if `next` is not NULL. The playhead stays. */
bool preview_run_again(session *app, const trial *next, problem *why);
void preview_press(session *app, key button);
void preview_keep_up(session *app);
void preview_close(session *app);

#endif
