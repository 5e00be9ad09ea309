/* Above the waveform: buttons to zoom and to step, and the playhead's time. */
#include <inttypes.h>
#include <math.h>

#include "util/units.h"
#include "window/panes/panes.h"

static void toolbar_button(app_state *app, box *rest, const char *label, action_id action)
{
    box rect = cut_left(rest, fmaxf(22, gui_text_width(&app->gui, FONT_SMALL, label) + 14));
    action_button(app, rect, COLOUR_RAISED, action);
    gui_text(&app->gui, rect, (text_style){FONT_SMALL, COLOUR_TEXT, GUI_CENTRE}, "%s", label);
    cut_left(rest, 3);
}

static void step_buttons(app_state *app, box *rest, const char *label, action_id back,
                         action_id forward)
{
    gui_context *gui = &app->gui;
    cut_left(rest, 9);
    cut_left(rest,
             gui_text(gui, *rest, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT}, "%s", label) +
                 5);
    for (int side = 0; side < 2; side++) {
        box rect = cut_left(rest, 22);
        action_button(app, rect, COLOUR_RAISED, side ? forward : back);
        gui_arrow(gui, centre_of(rect), (point){side ? 3 : -3, 0}, COLOUR_TEXT);
        cut_left(rest, 3);
    }
}

/* "1.204 518 250 s" */
static time_text exact_time(uint64_t time_ns)
{
    time_text out;
    snprintf(out.text, sizeof out.text, "%" PRIu64 ".%03u %03u %03u s", time_ns / NS_PER_S,
             (unsigned)(time_ns / NS_PER_MS % 1000), (unsigned)(time_ns / NS_PER_US % 1000),
             (unsigned)(time_ns % 1000));
    return out;
}

void waveform_toolbar_draw(app_state *app, box rest)
{
    toolbar_button(app, &rest, "−", ACTION_ZOOM_OUT);
    toolbar_button(app, &rest, "+", ACTION_ZOOM_IN);
    toolbar_button(app, &rest, "All", ACTION_ZOOM_ALL);
    step_buttons(app, &rest, "Edge", ACTION_PREVIOUS_EDGE, ACTION_NEXT_EDGE);
    step_buttons(app, &rest, "Nibble", ACTION_PREVIOUS_NIBBLE, ACTION_NEXT_NIBBLE);
    gui_context *gui = &app->gui;
    waveform_state *wave = &app->waveform;
    if (wave->marker_count > 0 || wave->shown_finding.count > 0) {
        cut_left(&rest, 6);
        if (gui_label_button(gui, cut_left(&rest, gui_label_button_width(gui, "Clear")), false,
                             "Clear")) {
            wave->marker_count = wave->shown_finding.count = 0;
        }
    }
    if (rest.width > 100) {
        cut_right(&rest,
                  12 + gui_text(gui, rest, (text_style){FONT_MONO_SMALL, COLOUR_DIM, GUI_RIGHT},
                                "%s", exact_time(app->snapshot.now_ns).text));
    }
    if (rest.width > 330) {
        gui_text(gui, rest, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_CENTRE}, "%s",
                 wave->marker_count == 1
                     ? "Click a second edge"
                     : "Wheel to zoom, drag to pan, click two edges to measure");
    }
}
