/* Below the module: the hardware that was detected, and the offer of a size that fits better. */
#include <math.h>

#include <SDL.h>

#include "window/app.h"
#include "window/toolkit/offer.h"

enum { LABEL_GAP = 8, FIELD_PADDING = 8 };

/* A label, and options that a click copies. */
static void draw_options(app_state *app, box row, float label_width, uint32_t label_colour,
                         const char *label, const char *options)
{
    gui_context *gui = &app->gui;
    gui_text(gui, cut_left(&row, label_width), (text_style){FONT_SMALL, label_colour, ALIGN_RIGHT},
             "%s", label);
    cut_left(&row, LABEL_GAP);
    box field = inset(row, 0, 1);
    bool hovered = gui_hovered(gui, field);
    gui_card(gui, field, 5, COLOUR_PANE, hovered ? COLOUR_ACCENT : COLOUR_DIVIDER);
    cut_left(&row, FIELD_PADDING);
    cut_right(&row, FIELD_PADDING / 2.0F);
    gui_text(gui, row,
             (text_style){FONT_MONO_SMALL, hovered ? COLOUR_TEXT : COLOUR_DIM, ALIGN_LEFT}, "%s",
             options);
    gui_tooltip(gui, field, "Click to copy");
    if (gui_clicked(gui, field)) {
        app_copy_to_clipboard(app, options);
    }
}

static void draw_detected(app_state *app, box *rest, bool spacious)
{
    gui_context *gui = &app->gui;
    detected_candidates candidates;
    detected_split(app->snapshot.detected, &candidates);
    if (candidates.count == 0) {
        return;
    }
    bool certain = app->snapshot.detected.certain;
    float row_height = spacious ? 24 : 19;
    size_t room = (size_t)fmaxf(1, rest->height / 4 / row_height);
    size_t shown = SDL_min(candidates.count, room);
    message_text label = {"Detected"};
    if (!certain && shown < candidates.count) {
        message_set(&label, "Unsure (%zu of %zu)", shown, candidates.count);
    } else if (!certain) {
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
                     certain || i > 0 ? COLOUR_DIM : COLOUR_WARNING, i == 0 ? label.text : "or",
                     candidates.options[i].text);
    }
}

static void offer_size(app_state *app, box *rest, bool spacious)
{
    const char *size = app->snapshot.suggested_size;
    if (!size || (app->declined_size && SDL_strcmp(size, app->declined_size) == 0)) {
        return;
    }
    message_text text;
    message_text action;
    message_set(&text,
                spacious ? "The firmware seems to be written for a %s display."
                         : "This looks like a %s.",
                size);
    message_set(&action, "Use %s", size);
    offer_answer answer = gui_offer(&app->gui, rest, spacious, text.text, action.text);
    message_text error;
    if (answer == OFFER_DECLINED) {
        app->declined_size = size;
        gui_redraw_at(&app->gui, app->gui.wall_ns);
    } else if (answer == OFFER_ACCEPTED) {
        if (session_change_setting(app->session, SETTING_SIZE, size, &error)) {
            app_notify(app, false, "To start with this size, add --size %s.", size);
        } else {
            app_notify(app, true, "%s", error.text);
        }
    }
}

static void offer_zero_vo(app_state *app, box *rest, bool spacious)
{
    const window_snapshot *snapshot = &app->snapshot;
    if (!snapshot->needs_negative_vo || app->declined_zero_vo ||
        snapshot->playback.controls.vo_overridden) {
        return;
    }
    message_text text;
    message_set(&text,
                spacious ? "At %.1f V this glass needs a negative Vo, which no backpack can give."
                         : "%.1f V needs a negative Vo.",
                (double)snapshot->hardware.vdd_volts);
    offer_answer answer = gui_offer(&app->gui, rest, spacious, text.text, "Use 0 V");
    message_text error;
    if (answer == OFFER_DECLINED) {
        app->declined_zero_vo = true;
        gui_redraw_at(&app->gui, app->gui.wall_ns);
    } else if (answer == OFFER_ACCEPTED) {
        if (session_change_setting(app->session, SETTING_VO, "0", &error)) {
            app_notify(app, false, "To start with this Vo, add --vo 0.");
        } else {
            app_notify(app, true, "%s", error.text);
        }
    }
}

void hardware_hints_draw(app_state *app, box *rest, bool spacious)
{
    draw_detected(app, rest, spacious);
    offer_size(app, rest, spacious);
    offer_zero_vo(app, rest, spacious);
    parts_offer_draw(app, rest, spacious);
}
