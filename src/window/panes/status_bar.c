/* The status bar: the source of traffic or the hovered cell, the findings badge and Vo. */
#include "window/panes/scene_cards.h"

enum { GAP = 18 };

static void add_left(gui_context *gui, box *rest, uint32_t colour, const char *text)
{
    if (text[0] && rest->width > 40) {
        cut_left(rest,
                 gui_text(gui, *rest, (text_style){FONT_SMALL, colour, ALIGN_LEFT}, "%s", text) +
                     GAP);
    }
}

static box add_right(gui_context *gui, box *rest, const char *text)
{
    return cut_right(rest, gui_text_width(gui, FONT_SMALL, text) + GAP);
}

static void draw_firmware(gui_context *gui, box rest, const window_snapshot *snapshot)
{
    bool crashed = snapshot->source.crash != 0;
    bool build_failed = snapshot->build.phase == BUILD_FAILED;
    bool building = snapshot->build.phase == BUILD_RUNNING;
    bool stopped = !snapshot->status.client[0] && snapshot->status.error.text[0];
    uint32_t colour = building                             ? COLOUR_WARNING
                      : crashed || build_failed || stopped ? COLOUR_ERROR
                                                           : COLOUR_OK;
    gui_disc(gui, centre_of(cut_left(&rest, 8)), 3.5F, colour);
    cut_left(&rest, 7);
    if (snapshot->status.address[0]) {
        gui_tooltip(gui, rest, "Listening on %s", snapshot->status.address);
    }
    add_left(gui, &rest, COLOUR_ERROR, crashed ? "Crashed" : stopped ? "Stopped" : "");
    add_left(gui, &rest, COLOUR_WARNING,
             snapshot->halted ? string_text(snapshot->source.halt) : "");
    add_left(gui, &rest, colour, building ? "Building" : build_failed ? "Build failed" : "");
    add_left(gui, &rest, COLOUR_TEXT, snapshot->paused ? "Paused" : "");
    add_left(gui, &rest, COLOUR_TEXT, snapshot->status.title);
    add_left(gui, &rest, COLOUR_DIM, string_text(snapshot->source.description));
    add_left(gui, &rest, COLOUR_DIM, snapshot->wiring.text);
}

static void draw_source(app_state *app, box rest)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    uint32_t indicator = snapshot->status.client[0]    ? COLOUR_OK
                         : snapshot->status.address[0] ? COLOUR_WARNING
                                                       : COLOUR_FAINT;
    gui_disc(gui, centre_of(cut_left(&rest, 8)), 3.5F, indicator);
    cut_left(&rest, 7);

    message_text text;
    if (snapshot->failed) {
        message_set(&text, "%zu of %zu expectations failed", snapshot->failed,
                    snapshot->expectations);
        add_left(gui, &rest, COLOUR_ERROR, text.text);
    }
    add_left(gui, &rest, COLOUR_TEXT, snapshot->paused ? "Paused" : "");
    const scene_script *scene = scene_cards_update(app);
    if (scene && app->scene_controls.state.screen >= 0) {
        message_set(&text, "Screen %s",
                    scene_screen_name(scene, (size_t)app->scene_controls.state.screen));
        add_left(gui, &rest, COLOUR_TEXT, text.text);
    }
    if (snapshot->status.address[0]) {
        message_set(&text, "%s%s", rest.width > 420 ? "Listening on " : "",
                    snapshot->status.address);
        add_left(gui, &rest, COLOUR_DIM, text.text);
        message_set(&text, "%s%s", snapshot->status.client[0] ? "Client " : "No client",
                    snapshot->status.client);
        add_left(gui, &rest, snapshot->status.client[0] ? COLOUR_TEXT : COLOUR_DIM, text.text);
    }
    if (snapshot->step >= 0 && snapshot->step_count > 1) {
        message_set(&text, "Step %ld of %zu", snapshot->step + 1, snapshot->step_count);
        add_left(gui, &rest, COLOUR_DIM, text.text);
    }
    add_left(gui, &rest, COLOUR_DIM, snapshot->status.title);
}

void status_bar_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    const text_style style = {FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE};
    if (app->snapshot.source.crash) {
        draw_list_box(gui->list, rect, 0, COLOUR_ERROR_FILL);
    }
    box rest = inset(rect, 6, 3);
    cut_left(&rest, 8);

    box help = add_right(gui, &rest, "? Help");
    action_button(app, help, 0, ACTION_HELP);
    gui_text(gui, help, style, "? Help");

    box vo = add_right(gui, &rest, "Vo -0.00 V");
    gui_button(gui, vo, 0);
    gui_text(gui, vo, style, "Vo %.2f V", (double)snapshot_vo_volts(&app->snapshot));
    gui_tooltip(gui, vo, "Contrast: drag, or turn the wheel");
    vo_drag_widget(app, vo);

    box glyphs = add_right(gui, &rest, "Glyphs");
    action_button(app, glyphs, app->editor.open ? COLOUR_ACCENT_FILL : 0, ACTION_EDITOR);
    gui_text(gui, glyphs, style, "Glyphs");

    findings_badge_draw(app, &rest);
    if (app->export_job) {
        gui_text(gui, add_right(gui, &rest, "Saving..."),
                 (text_style){FONT_SMALL, COLOUR_ACCENT, ALIGN_CENTRE}, "Saving...");
    }
    if (app->last_hovered_cell.valid) {
        add_left(gui, &rest, COLOUR_TEXT, describe_hovered_cell(app).text);
        add_left(gui, &rest, COLOUR_DIM, "Click to go to its write; B pauses at the next");
    } else if (app->snapshot.runs_firmware || app->snapshot.build.phase != BUILD_NONE) {
        draw_firmware(gui, rest, &app->snapshot);
    } else {
        draw_source(app, rest);
    }
}
