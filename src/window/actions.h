/* Every user action. Key bindings, buttons, tooltips and the help all come from this table. */
#ifndef VLCD_WINDOW_ACTIONS_H
#define VLCD_WINDOW_ACTIONS_H

#include "machine/buttons.h"
#include "window/toolkit/gui.h"

typedef struct app_state app_state;

typedef enum action_id {
    ACTION_PAUSE,
    ACTION_NEXT_STEP,
    ACTION_PREVIOUS_STEP,
    ACTION_NEXT_INSTRUCTION,
    ACTION_PREVIOUS_INSTRUCTION,
    ACTION_RESTART,
    ACTION_END,
    ACTION_FASTER,
    ACTION_SLOWER,

    ACTION_VO_UP,
    ACTION_VO_DOWN,
    ACTION_VO_BEST,
    ACTION_BRIGHTER,
    ACTION_DIMMER,
    ACTION_POWER,
    ACTION_NEXT_MODULE,
    ACTION_PREVIOUS_MODULE,
    ACTION_NEXT_ROM,
    ACTION_PREVIOUS_ROM,
    ACTION_NEXT_PALETTE,
    ACTION_PREVIOUS_PALETTE,

    ACTION_NEXT_NIBBLE,
    ACTION_PREVIOUS_NIBBLE,
    ACTION_NEXT_EDGE,
    ACTION_PREVIOUS_EDGE,
    ACTION_ZOOM_IN,
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_ALL,

    ACTION_NEXT_FINDING,
    ACTION_PAUSE_AT_FINDINGS,
    ACTION_PAUSE_AT_CELL,
    ACTION_STRAY_PULSE,
    ACTION_POWER_CYCLE,
    ACTION_MCU_RESET,

    ACTION_OPEN,
    ACTION_DEMOS,
    ACTION_TYPE,
    ACTION_SAVE_PNG,
    ACTION_SAVE_GIF,
    ACTION_EDITOR,
    ACTION_LCD_ONLY,
    ACTION_SHOW_CONTROLS,
    ACTION_SHOW_LOG,
    ACTION_NEXT_TAB,
    ACTION_FILL_WINDOW,
    ACTION_SEARCH_LOG,
    ACTION_COPY_SERIAL,
    ACTION_HELP,
    ACTION_DISMISS,
    ACTION_QUIT,

    ACTION_BUTTON, /* the firmware's buttons follow, in the order of button_id */

    ACTION_DOT_UP = ACTION_BUTTON + BUTTON_COUNT, /* from here on, only in the glyph editor */
    ACTION_DOT_DOWN,
    ACTION_DOT_LEFT,
    ACTION_DOT_RIGHT,
    ACTION_TOGGLE_DOT,
    ACTION_NUDGE_UP,
    ACTION_NUDGE_DOWN,
    ACTION_NUDGE_LEFT,
    ACTION_NUDGE_RIGHT,
    ACTION_NEXT_SLOT,
    ACTION_PREVIOUS_SLOT,
    ACTION_CLEAR,
    ACTION_INVERT,
    ACTION_REVERT,
    ACTION_UNDO,
    ACTION_REDO,
    ACTION_PASTE,
    ACTION_COPY_JSON,
    ACTION_COPY_C,
    ACTION_RENAME,
    ACTION_SAVE_GLYPH,
    ACTION_COUNT
} action_id;

enum { ACTION_MAX_KEYS = 3 };

/* For a key, or a notch of the wheel. */
#define ACTION_VO_STEP_VOLTS 0.05F

typedef struct action_info {
    const char *label;
    const char *keys[ACTION_MAX_KEYS]; /* SDL's names for them, or the characters typed */
    void (*run)(app_state *app, int argument);
    int argument;
    bool repeats;        /* while its key is held */
    const char *heading; /* starts a group in the help */
} action_info;

extern const action_info action_table[ACTION_COUNT];

/* The action for a key, or ACTION_COUNT. The glyph editor's keys come first if it is open, then the
 * buttons if anything reads them. */
action_id action_of_key(const char *name, bool reads_buttons, bool editing);
bool action_is_button(action_id action);

void action_run(app_state *app, action_id action);
void action_hold(app_state *app, button_id button, bool down);
void action_set_vo(app_state *app, float volts);
void action_seek(app_state *app, uint64_t time_ns, bool pause);
void action_seek_write(app_state *app, unsigned chip, unsigned ddram_index);
/* Opens a file or a demo. A script waits for the user's confirmation. */
void action_open(app_state *app, const char *path);

/* The low end of the contrast trimmer's range. */
float action_min_vo_volts(const app_state *app);

/* A tooltip over `rect` with the action's label and its first key. */
void action_tooltip(app_state *app, box rect, action_id action);
/* A button with that tooltip, which runs the action. The caller draws what is on it. */
void action_button(app_state *app, box rect, uint32_t idle_colour, action_id action);

/* A button that opens a menu of actions. `actions` must be static. */
void action_menu_button(app_state *app, box rect, const char *label, const action_id *actions,
                        size_t count);

#endif
