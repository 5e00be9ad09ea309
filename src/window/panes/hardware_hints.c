/* Below the module: the candidates for an unsure wiring, and offers of hardware that fits better.
 */
#include <math.h>

#include <SDL.h>

#include "window/hardware_settings.h"
#include "window/panes/panes.h"
#include "window/toolkit/offer.h"

enum { LABEL_GAP = 8, FIELD_PADDING = 8 };

/* A label, and options that a click copies. */
static void draw_options(app_state *app, box row, float label_width, uint32_t label_colour,
                         const char *label, const char *options)
{
    gui_context *gui = &app->gui;
    gui_text(gui, cut_left(&row, label_width), (text_style){FONT_SMALL, label_colour, GUI_RIGHT},
             "%s", label);
    cut_left(&row, LABEL_GAP);
    box field = inset(row, 0, 1);
    bool hovered = gui_hovered(gui, field);
    gui_card(gui, field, 5, COLOUR_PANE, hovered ? COLOUR_ACCENT : COLOUR_DIVIDER);
    cut_left(&row, FIELD_PADDING);
    cut_right(&row, FIELD_PADDING / 2.0F);
    gui_text(gui, row, (text_style){FONT_MONO_SMALL, hovered ? COLOUR_TEXT : COLOUR_DIM, GUI_LEFT},
             "%s", options);
    gui_tooltip(gui, field, "Click to copy");
    if (gui_clicked(gui, field)) {
        app_copy_to_clipboard(app, options);
    }
}

/* A wiring that is certain is in the status bar. */
static void draw_unsure_wiring(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    detected_candidates candidates;
    detected_split(app->snapshot.detected, &candidates);
    if (candidates.count == 0 || app->snapshot.detected.certain) {
        return;
    }
    bool spacious = app->lcd_pane.is_spacious;
    float row_height = spacious ? 24 : 19;
    size_t shown = SDL_min(candidates.count, (size_t)fmaxf(1, rest->height / 4 / row_height));

    message_text label;
    if (shown < candidates.count) {
        message_set(&label, "Unsure (%zu of %zu)", shown, candidates.count);
    } else {
        message_set(&label, "Unsure%s; trying", spacious ? " of the wiring" : "");
    }
    float label_width = ceilf(gui_text_width(gui, FONT_SMALL, label.text)) + 1;
    float options_width = 0;
    for (size_t i = 0; i < shown; i++) {
        options_width =
            fmaxf(options_width, gui_text_width(gui, FONT_MONO_SMALL, candidates.options[i].text));
    }
    float width = label_width + LABEL_GAP + ceilf(options_width) + 2 * FIELD_PADDING;
    cut_bottom(rest, spacious ? 9 : 3);
    box rows = cut_bottom(rest, (float)shown * row_height);
    rows = centred(rows, fminf(width, rows.width - 12), rows.height);
    for (size_t i = 0; i < shown; i++) {
        draw_options(app, cut_top(&rows, row_height), label_width,
                     i > 0 ? COLOUR_DIM : COLOUR_WARNING, i == 0 ? label.text : "or",
                     candidates.options[i].text);
    }
}

static void offer_size(app_state *app, box *rest)
{
    const char *size = app->snapshot.suggested_size;
    if (!size || (app->declined.size && SDL_strcmp(size, app->declined.size) == 0)) {
        return;
    }
    message_text text;
    message_text brief;
    message_text action;
    message_set(&text, "The firmware seems to be written for a %s display.", size);
    message_set(&brief, "This looks like a %s.", size);
    message_set(&action, "Use %s", size);
    offer_answer answer =
        gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), text.text, brief.text, action.text);
    if (answer == OFFER_DECLINED) {
        app->declined.size = size;
    } else if (answer == OFFER_ACCEPTED && hardware_setting_change(app, SETTING_SIZE, size)) {
        app_notify(app, false, "To start with this size, %s.",
                   app->snapshot.runs_firmware ? "save the set-up" : "give --size");
    }
}

static void offer_zero_vo(app_state *app, box *rest)
{
    const window_snapshot *snapshot = &app->snapshot;
    if (!snapshot->needs_negative_vo || app->declined.zero_vo ||
        snapshot->playback.controls.vo_overridden) {
        return;
    }
    double volts = snapshot->hardware.vdd_volts;
    message_text text;
    message_text brief;
    message_set(&text, "At %.1f V this contrast needs a negative Vo. A trimmer stops at 0 V.",
                volts);
    message_set(&brief, "%.1f V needs a negative Vo.", volts);
    offer_answer answer =
        gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), text.text, brief.text, "See it at 0 V");
    if (answer == OFFER_DECLINED) {
        app->declined.zero_vo = true;
    } else if (answer == OFFER_ACCEPTED && hardware_setting_change(app, SETTING_VO, "0")) {
        app_notify(app, false, "To start with this Vo, give --vo 0.");
    }
}

void hardware_hints_draw(app_state *app, box *rest)
{
    board_offer_draw(app, rest);
    draw_unsure_wiring(app, rest);
    offer_size(app, rest);
    offer_zero_vo(app, rest);
    parts_offer_draw(app, rest);
}
