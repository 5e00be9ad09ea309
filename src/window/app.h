/* The window's state. panes/panes.h lists what draws it. */
#ifndef VLCD_WINDOW_APP_H
#define VLCD_WINDOW_APP_H

#include "export/style.h"
#include "render/painter.h"
#include "window/actions.h"
#include "window/bus_log.h"
#include "window/glyph_editor.h"
#include "window/input_controls.h"
#include "window/panes/file_chooser.h"
#include "window/panes/start_page.h"
#include "window/snapshot.h"
#include "window/source_view.h"
#include "window/toolkit/menu.h"
#include "window/toolkit/scroll_area.h"
#include "window/toolkit/text_field.h"
#include "window/typing.h"
#include "window/waveform.h"
#include "window/window.h"

/* A byte of DDRAM. */
typedef struct ddram_cell {
    bool valid;
    unsigned chip, index;
} ddram_cell;

enum {
    TAB_BUS_LOG,
    TAB_FINDINGS,
    TAB_SERIAL,
    TAB_SOURCE,
    TAB_WAVEFORM,
    TAB_CONTROLLER,
    TAB_CONTROLS
};

/* While one is open, the panes under it get no input. */
typedef enum dialog_id { DIALOG_NONE, DIALOG_HELP, DIALOG_DEMOS, DIALOG_FILE_CHOOSER } dialog_id;

enum { PART_FORM_MAX_FIELDS = PART_MAX_ROLES + 2 };

enum { SCENE_CARD_SCREEN, SCENE_CARD_LANGUAGE, SCENE_CARD_FIRST_VAR };
enum { SCENE_CARD_COUNT = SCENE_CARD_FIRST_VAR + SCENE_MAX_VARS };

struct app_state {
    lcd_session *session;
    wake_callback wake_window;
    file_opener opener;
    export_style style;
    gui_context gui;
    window_snapshot snapshot;
    bus_log log;
    glyph_editor editor;
    source_view source;
    waveform_state waveform;
    start_page start;
    file_chooser chooser;
    typing_state typing;

    struct lcd_pane {
        lcd_painter *painter;
        const image *picture;
        float pixels_per_mm;
        uint64_t hardware_revision, optics_revision;
        uint64_t revision; /* incremented for each new painter */
        bool is_spacious;  /* it has room for larger text */
    } lcd_pane;

    struct dock_layout {
        float height, left_width; /* as the user has dragged them, or 0 */
        bool top_held, side_held; /* its dividers */
        bool fills_window;
        bool hidden;        /* by the user */
        bool asked_for;     /* with nothing loaded, it shows only then */
        bool has_no_room;   /* unless it fills the window */
        unsigned tab_count; /* in the last pass */
    } dock;

    struct controls_pane {
        bool hidden; /* by the user */
        bool is_tab; /* there is no room for it beside the module */
        scroll_area scroll;
    } controls;

    struct pause_controls {
        pause_points points;
        bool choosing_cell; /* the next click on a cell chooses it */
        uint64_t announced; /* the count of the pauses that have had their notice */
    } pause;

    struct serial_pane {
        scroll_area scroll;
        uint64_t first_line;             /* the oldest in the last pass; lines count from 0 */
        uint64_t cleared_lines;          /* those before this one are hidden */
        uint64_t measured_lines;         /* those before this one have their `rows` */
        uint16_t rows[CONSOLE_LINES];    /* of each line when wrapped, by its slot */
        float width;                     /* that they were wrapped to */
        uint64_t select_from, select_to; /* where a drag began and ended */
        bool selected;
        text_field input;
        size_t line_ending;
    } serial_pane;

    struct part_form {
        bool open;
        part_type type;
        text_field fields[PART_FORM_MAX_FIELDS];
        message_text error;
    } part_form;

    struct scene_controls {
        scene_state state;
        text_field fields[SCENE_CARD_COUNT];
        int32_t dragged_value; /* while a slider is held */
    } scene_controls;

    input_controls inputs;
    bool keypads_are_beside_module; /* and not among the other inputs */
    scroll_area inputs_scroll, build_scroll, findings_scroll, dialog_scroll;
    dialog_id dialog;
    popup_menu menu;
    int last_scancode; /* of the latest key to go down */
    bool drops_text;   /* that key is still down, with Ctrl or Cmd */

    struct notices {
        message_text message; /* the latest, which shows until until_ns */
        bool is_error;
        uint64_t until_ns;
        bool is_in_top_bar, any_is_shown; /* in this pass */
        uint64_t firmware_messages;       /* the count of those that have been shown */
        message_text dismissed_error, dismissed_failure;
        bool announced_board;
    } notices;
    struct declined_offers { /* since the last file was opened */
        const char *size;    /* or NULL */
        bool zero_vo, findings, mega, removal;
        string_id parts[2 * SOURCE_MAX_SUGGESTED_PARTS];
        size_t part_count;
    } declined;
    path_text offered_script; /* that waits for the user's confirmation, or "" */

    struct export_job *export_job;              /* the export under way, or NULL */
    ddram_cell hovered_cell, last_hovered_cell; /* in this pass over the panes, and in the last */
    bool hovered_cell_seeks;                    /* on a click; or else it takes the caret */
    bool held[BUTTON_COUNT];
    unsigned tab, inspected_chip;
    size_t next_finding;    /* where F goes next */
    size_t finding_to_show; /* the list scrolls to this one, counted from 1; or 0 */

    bool lcd_only, closing;
};

/* Brings the snapshot and the bus log up to date. */
void app_copy_session(app_state *app);

/* The scene that is playing, or NULL. It lasts until the next action_run(). */
const scene_script *app_scene(const app_state *app);

/* Whether there is no file, firmware or client yet. */
bool app_is_empty(const app_state *app);

void app_show_dialog(app_state *app, int dialog);

/* One pass over the panes. */
void app_draw(app_state *app, uint64_t wall_ns);

/* Shows a notice for a few seconds. */
void app_notify(app_state *app, bool is_error, const char *format, ...) PRINTF_LIKE(3, 4);

void app_copy_to_clipboard(app_state *app, const char *text);

#endif
