/* The window's state, and its panes. A pane is one function that draws the snapshot into a box and
 * handles the mouse there. panes/pane_layout.c places them. */
#ifndef VLCD_WINDOW_APP_H
#define VLCD_WINDOW_APP_H

#include "export/style.h"
#include "render/painter.h"
#include "window/actions.h"
#include "window/bus_log.h"
#include "window/file_chooser.h"
#include "window/glyph_editor.h"
#include "window/input_controls.h"
#include "window/snapshot.h"
#include "window/source_view.h"
#include "window/start_page.h"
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
        box notices;       /* their bounds in the last pass */
    } lcd_pane;

    struct dock_layout {
        float height, left_width; /* as the user has dragged them, or 0 */
        bool top_held, side_held; /* its dividers */
        bool fills_window;
        bool hidden;        /* by the user */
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
    scroll_area inputs_scroll, build_scroll, findings_scroll;
    popup_menu menu;
    int last_scancode; /* of the latest key to go down */

    struct notice {
        message_text message;
        bool is_error;
        uint64_t until_ns;
        box in_top_bar; /* empty if it is not shown there in this pass */
    } notice;
    uint64_t messages_shown;
    message_text dismissed_error, dismissed_failure;
    const char *declined_size; /* or NULL */
    bool declined_zero_vo;
    string_id declined_parts[2 * SOURCE_MAX_SUGGESTED_PARTS];
    size_t declined_count;
    char dropped_script[4096]; /* the path that waits for confirmation, or empty */

    struct export_job *export_job;              /* the export under way, or NULL */
    ddram_cell hovered_cell, last_hovered_cell; /* in this pass over the panes, and in the last */
    bool held[BUTTON_COUNT];
    unsigned tab, inspected_chip;
    size_t next_finding; /* where F goes next */
    int help_page;       /* from 1; 0 when closed */
    bool lcd_only, closing;
};

/* Brings the snapshot and the bus log up to date. */
void app_copy_session(app_state *app);

/* The scene that is playing, or NULL. It lasts until the next action_run(). */
const scene_script *app_scene(const app_state *app);

/* One pass over the panes. */
void app_draw(app_state *app, uint64_t wall_ns);

/* Shows a notice above the module for a few seconds. */
void app_notify(app_state *app, bool is_error, const char *format, ...) PRINTF_LIKE(3, 4);

void app_copy_to_clipboard(app_state *app, const char *text);

/* Draws all the panes that fit. */
void pane_layout_draw(app_state *app);
/* Whether the controls, or the log and its fellow tabs, are on the screen. */
bool pane_layout_shows_controls(const app_state *app);
bool pane_layout_shows_log(const app_state *app);
/* Each hides its pane, or brings it up in whatever way the window's size allows. */
void pane_layout_toggle_controls(app_state *app, int unused);
void pane_layout_toggle_log(app_state *app, int unused);

/* A menu that changes the module, size, ROM, palette, supply, temperature or interface chip. */
void setting_menu_draw(app_state *app, box rect, setting_id setting);

void lcd_pane_draw(app_state *app, box rect);
void controls_pane_draw(app_state *app, box rect);
void editor_pane_draw(app_state *app, box rect);
void transport_bar_draw(app_state *app, box rect);
void controller_pane_draw(app_state *app, box rect);
void bus_log_pane_draw(app_state *app, box rect);
void waveform_pane_draw(app_state *app, box rect);
void waveform_toolbar_draw(app_state *app, box rest);
void serial_pane_draw(app_state *app, box rect);
void findings_pane_draw(app_state *app, box rect);
void top_bar_draw(app_state *app, box rect);
void status_bar_draw(app_state *app, box rect);
void help_overlay_draw(app_state *app, box rect);

/* The height that shows all of it; 0 if it has nothing to show. */
float inputs_pane_height(app_state *app, float width);
void inputs_pane_draw(app_state *app, box rect);

void part_form_open(app_state *app, part_type type);
float part_form_height(app_state *app, float width);
void part_form_draw(app_state *app, box rect);

/* Restarts the firmware with a part, given as for --part. */
bool parts_add(app_state *app, const char *text, message_text *error);
void parts_add_button(app_state *app, box rect);
/* If the input belongs to a part, cuts a button that removes it from the right of *title. */
void parts_remove_button(app_state *app, box *title, const char *input);
/* Cuts its space from the bottom of *rest. */
void parts_offer_draw(app_state *app, box *rest, bool spacious);
void setup_menu_button(app_state *app, box rect);

/* Each cuts its space from the top of *rest. */
void build_errors_draw(app_state *app, box *rest);
void build_progress_draw(app_state *app, box *rest);

void source_pane_draw(app_state *app, box rect);
/* Each opens the source pane at a line. If the place is not known, it returns false and does
 * nothing. The op is the one that leads from `position`; call that without the session's lock. */
bool source_show_op(app_state *app, uint64_t position);
bool source_show_chain(app_state *app, call_chain chain); /* such as a finding's `source` */
/* Opens the source pane at a new crash. Call it before each pass over the panes. */
void source_follow_crash(app_state *app);

/* Copies the selected lines, or all. */
void serial_pane_copy(app_state *app, int unused);

/* Cuts its space from the bottom of *rest. */
void hardware_hints_draw(app_state *app, box *rest, bool spacious);

/* Opens a dropped file, or offers to run it if it is a script. */
void script_offer_drop(app_state *app, const char *path);
/* Cuts its space from the bottom of *rest. */
void script_offer_draw(app_state *app, box *rest, bool spacious);

/* Cuts its space from the right of *rest. */
void findings_badge_draw(app_state *app, box *rest);
uint32_t findings_colour(const finding *found);
/* Pauses at a finding, and shows its message and the bus log. */
void findings_go_to(app_state *app, size_t index);

void pause_toggle_findings(app_state *app, int unused);
/* For the cell under the pointer, or else the next that is clicked. */
void pause_toggle_cell(app_state *app, int unused);
/* Marks the cell if its writes pause the run. Returns whether a click has just chosen it. */
bool pause_cell_widget(app_state *app, box rect, unsigned chip, unsigned index);
/* Cuts its space from the right of *rest. */
void pause_menu_button(app_state *app, box *rest);
/* Shows a notice if the run has just paused at a finding or a cell. */
void pause_announce(app_state *app);

/* Makes a drag or the wheel in `rect` adjust Vo. */
void vo_drag_widget(app_state *app, box rect);

/* Links `rect` to a byte of DDRAM: hovering describes it, and a click seeks to its last write.
 * Returns whether that byte is hovered, here or in another pane. */
bool ddram_cell_widget(app_state *app, box rect, unsigned chip, unsigned index);
/* `Address 0x40, code 0x48, "H"` for the hovered byte. */
message_text describe_hovered_cell(const app_state *app);

/* An export paints on a thread of its own. */
void export_job_start(app_state *app, bool animated);
/* Reports the result if the export has ended. With `wait`, waits for it first. */
void export_job_finish(app_state *app, bool wait);

#endif
