/* The status bar: the source of traffic or the hovered cell, the findings badge and Vo. */
#include <math.h>
#include <string.h>

#include "session/setup.h"
#include "window/panes/scene_cards.h"

enum { GAP = 18, MIN_COPYABLE_WIDTH = 60 };

static void add_left(gui_context *gui, box *rest, uint32_t colour, const char *text)
{
    if (text[0] && rest->width > 40) {
        cut_left(rest,
                 gui_text(gui, *rest, (text_style){FONT_SMALL, colour, GUI_LEFT}, "%s", text) +
                     GAP);
    }
}

static box add_right(gui_context *gui, box *rest, const char *text)
{
    return cut_right(rest, gui_text_width(gui, FONT_SMALL, text) + GAP);
}

/* A click copies `value`. */
static void add_copyable(app_state *app, box *rest, const char *text, const char *value)
{
    gui_context *gui = &app->gui;
    if (!text[0] || rest->width < MIN_COPYABLE_WIDTH) {
        return;
    }
    box rect = *rest;
    rect.width = fminf(rect.width, gui_text_width(gui, FONT_SMALL, text));
    gui_tooltip(gui, rect, "Click to copy: %s", value);
    if (gui_button(gui, inset(rect, -6, 0), 0)) {
        app_copy_to_clipboard(app, value);
    }
    add_left(gui, rest, COLOUR_DIM, text);
}

/* "--wiring i2c --backpack common" reads "wiring i2c, backpack common". The chip is named already.
 */
static message_text describe_options(const char *options)
{
    message_text text = {""};
    while (strncmp(options, "--", 2) == 0) {
        const char *next = strstr(options, " --");
        size_t size = next ? (size_t)(next - options) : strlen(options);
        if (strncmp(options, "--mcu ", 6) != 0) {
            message_set(&text, "%s%s%.*s", text.text, text.text[0] ? ", " : "", (int)size - 2,
                        options + 2);
        }
        options += size + (next != NULL);
    }
    return text;
}

/* As detected, or else as stated. */
static void add_wiring(app_state *app, box *rest)
{
    detected_candidates detected;
    detected_split(app->snapshot.detected, &detected);
    message_text options;
    message_set(&options, "%s", detected.count ? detected.options[0].text : "");
    const firmware_setup *setup = session_firmware_setup(app->session);
    if (setup && setup->wiring && !describe_options(options.text).text[0]) {
        message_set(&options, "--wiring %s", setup->wiring);
    }
    add_copyable(app, rest, describe_options(options.text).text, options.text);
}

static void add_address(app_state *app, box *rest)
{
    const char *address = app->snapshot.status.address;
    message_text text;
    message_set(&text, "Listening on %s", address);
    bool fits = gui_text_width(&app->gui, FONT_SMALL, text.text) <= rest->width;
    if (address[0] && gui_text_width(&app->gui, FONT_SMALL, address) <= rest->width) {
        add_copyable(app, rest, fits ? text.text : address, address);
    }
}

static void add_indicator(gui_context *gui, box *rest, uint32_t colour)
{
    gui_disc(gui, centre_of(cut_left(rest, 8)), 3.5F, colour);
    cut_left(rest, 7);
}

static void draw_firmware(app_state *app, box rest)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    bool crashed = snapshot->source.crash != 0;
    bool build_failed = snapshot->build.phase == BUILD_FAILED;
    bool building = snapshot->build.phase == BUILD_RUNNING;
    bool stopped = !snapshot->status.client[0] && snapshot->status.error.text[0];
    uint32_t colour = building                             ? COLOUR_WARNING
                      : crashed || build_failed || stopped ? COLOUR_ERROR
                                                           : COLOUR_OK;
    add_indicator(gui, &rest, colour);
    add_left(gui, &rest, COLOUR_ERROR, crashed ? "Crashed" : stopped ? "Stopped" : "");
    add_left(gui, &rest, COLOUR_WARNING,
             snapshot->halted ? string_text(snapshot->source.halt) : "");
    add_left(gui, &rest, colour, building ? "Building" : build_failed ? "Build failed" : "");
    add_left(gui, &rest, COLOUR_TEXT, snapshot->paused ? "Paused" : "");
    add_left(gui, &rest, COLOUR_DIM, string_text(snapshot->source.description));
    add_wiring(app, &rest);
    add_address(app, &rest);
}

static void draw_source(app_state *app, box rest)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    add_indicator(gui, &rest, snapshot->status.client[0] ? COLOUR_OK : COLOUR_FAINT);
    message_text text;
    if (snapshot->failed) {
        message_set(&text, "%zu of %zu expectations failed", snapshot->failed,
                    snapshot->expectations);
        add_left(gui, &rest, COLOUR_ERROR, text.text);
    }
    add_left(gui, &rest, COLOUR_TEXT, snapshot->paused ? "Paused" : "");
    const scene_script *scene = scene_cards_update(app);
    if (scene && app->scene_controls.state.screen >= 0) {
        message_set(&text, "Screen: %s",
                    scene_screen_name(scene, (size_t)app->scene_controls.state.screen));
        add_left(gui, &rest, COLOUR_DIM, text.text);
    }
    if (snapshot->step >= 0 && snapshot->step_count > 1) {
        message_set(&text, "Step %ld of %zu", snapshot->step + 1, snapshot->step_count);
        add_left(gui, &rest, COLOUR_DIM, text.text);
    }
    if (snapshot->status.client[0]) {
        message_set(&text, "Client %s", snapshot->status.client);
        add_left(gui, &rest, COLOUR_TEXT, text.text);
    }
    add_wiring(app, &rest);
    add_address(app, &rest);
}

void status_bar_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    const text_style style = {FONT_SMALL, COLOUR_DIM, GUI_CENTRE};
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
                 (text_style){FONT_SMALL, COLOUR_ACCENT, GUI_CENTRE}, "Saving...");
    }
    if (app->last_hovered_cell.valid) {
        add_left(gui, &rest, COLOUR_TEXT, describe_hovered_cell(app).text);
        add_left(gui, &rest, COLOUR_DIM,
                 app->hovered_cell_seeks ? "Click to go to its write; B pauses at the next"
                                         : "Click to type");
    } else if (app->snapshot.runs_firmware || app->snapshot.build.phase != BUILD_NONE) {
        draw_firmware(app, rest);
    } else {
        draw_source(app, rest);
    }
}
