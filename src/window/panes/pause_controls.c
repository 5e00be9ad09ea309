/* Choosing where the run pauses, and saying why it has. */
#include "window/panes/panes.h"

enum { ITEM_FINDINGS, ITEM_CHOOSE_CELL, ITEM_CLEAR_CELLS };

static size_t find_cell(const pause_points *points, unsigned chip, unsigned index)
{
    size_t i = 0;
    while (i < points->cell_count &&
           (points->cells[i].chip != chip || points->cells[i].ddram_index != index)) {
        i++;
    }
    return i;
}

static void toggle_cell(app_state *app, unsigned chip, unsigned index)
{
    pause_points *points = &app->pause.points;
    const vlcd_chip *controller = &app->snapshot.playback.state.lcd.chips[chip];
    unsigned address = chip_address(controller->two_lines, (uint8_t)index);
    size_t found = find_cell(points, chip, index);
    app->pause.choosing_cell = false;
    if (found < points->cell_count) {
        points->cells[found] = points->cells[--points->cell_count];
        app_notify(app, false, "No longer pausing at address 0x%02x.", address);
    } else if (points->cell_count < PAUSE_MAX_CELLS) {
        points->cells[points->cell_count++] = (struct pause_cell){chip, index};
        app_notify(app, false, "The run will pause when address 0x%02x is written.", address);
    } else {
        app_notify(app, true, "At most %d cells can pause the run.", PAUSE_MAX_CELLS);
    }
    session_set_pause_points(app->session, points);
}

static void start_choosing(app_state *app)
{
    app->pause.choosing_cell = true;
    app->typing.active = false;
    app->dock.fills_window = false;
    app_notify(app, false, "Click the cell at whose writes the run is to pause. Escape cancels.");
}

void pause_toggle_cell(app_state *app, int unused)
{
    (void)unused;
    if (app->hovered_cell.valid) {
        toggle_cell(app, app->hovered_cell.chip, app->hovered_cell.index);
    } else {
        start_choosing(app);
    }
}

void pause_toggle_findings(app_state *app, int unused)
{
    (void)unused;
    pause_points *points = &app->pause.points;
    points->at_findings = !points->at_findings;
    session_set_pause_points(app->session, points);
    app_notify(app, false, "%s",
               points->at_findings ? "The run will pause at each finding."
                                   : "No longer pausing at findings.");
}

bool pause_cell_widget(app_state *app, box rect, unsigned chip, unsigned index)
{
    gui_context *gui = &app->gui;
    if (find_cell(&app->pause.points, chip, index) < app->pause.points.cell_count) {
        draw_list_outline(gui->list, rect, 3, 2, COLOUR_ERROR);
        gui_disc(gui, (point){rect.x + rect.width - 1, rect.y + 1}, 4, COLOUR_ERROR);
    }
    bool chosen = app->pause.choosing_cell && gui_clicked(gui, rect) && !gui->mouse.dragged;
    if (chosen) {
        toggle_cell(app, chip, index);
    }
    return chosen;
}

void pause_menu_button(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    pause_points *points = &app->pause.points;
    size_t item = 0;
    if (menu_take_choice(&app->menu, points, &item)) {
        if (item == ITEM_FINDINGS) {
            pause_toggle_findings(app, 0);
        } else if (item == ITEM_CHOOSE_CELL) {
            start_choosing(app);
        } else {
            points->cell_count = 0;
            session_set_pause_points(app->session, points);
        }
    }
    box rect = cut_right(rest, gui_menu_button_width(gui, "Pause at"));
    if (gui_menu_button(gui, rect, "Pause at")) {
        menu_open(&app->menu, points, rect);
        menu_add(&app->menu, points->at_findings ? "Stop pausing at findings" : "Each finding",
                 action_table[ACTION_PAUSE_AT_FINDINGS].keys[0]);
        menu_add(&app->menu, "A write to a cell...", action_table[ACTION_PAUSE_AT_CELL].keys[0]);
        if (points->cell_count > 0) {
            menu_add(&app->menu, "Stop pausing at cells", "");
        }
    }
    if (points->at_findings || points->cell_count > 0) {
        gui_disc(gui, (point){rect.x + rect.width - 2, rect.y + 2}, 3.5F, COLOUR_ERROR);
    }
}

void pause_resume_hint_draw(app_state *app, box *rest)
{
    static const char label[] = "Run on";
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    if (!snapshot->paused || !snapshot->status.client[0]) {
        return;
    }
    bool is_past = snapshot->end_ns - snapshot->now_ns > 100 * NS_PER_MS;
    const char *text = is_past ? "Paused. This is an earlier moment." : "Paused.";
    float text_width = gui_text_width(gui, FONT_BODY, text) + 10;
    box row =
        centred(lcd_pane_cut_hint(app, rest), text_width + gui_label_button_width(gui, label), 24);
    gui_text(gui, cut_left(&row, text_width), (text_style){FONT_BODY, COLOUR_DIM, GUI_LEFT}, "%s",
             text);
    gui_tooltip(gui, row, "Go to the end, and play");
    if (gui_label_button(gui, row, true, label)) {
        action_run(app, ACTION_END);
        action_run(app, ACTION_PAUSE);
    }
}

void pause_announce(app_state *app)
{
    const pause_cause *cause = &app->snapshot.pause_cause;
    const diagnosis_result *diagnosis = &app->snapshot.diagnosis;
    if (app->pause.announced == cause->count) {
        return;
    }
    app->pause.announced = cause->count;
    if (!cause->is_finding) {
        app_notify(app, false, "Paused at a write to a chosen cell. Space goes on.");
        source_show_op(app, cause->position);
        return;
    }
    for (size_t i = 0; i < diagnosis->count; i++) {
        if (diagnosis->findings[i].id == cause->finding) {
            app_notify(app, false, "Paused at %s: %s", finding_table[cause->finding].name,
                       finding_message(&diagnosis->findings[i]).text);
        }
    }
}
