#include "window/panes/waveform_marks.h"

#include <inttypes.h>
#include <math.h>

#include "util/units.h"

enum { MIN_TICK_SPACING = 76 };

float wave_x_of(const app_state *app, const wave_layout *layout, uint64_t time_ns)
{
    double fraction = fmin(fmax(waveform_fraction(&app->waveform, time_ns), -1), 2);
    return floorf(layout->plot.x + (float)fraction * layout->plot.width);
}

/* The ruler */

/* A tick is named in its step's unit, from the last whole unit above that. */
static time_text tick_text(uint64_t time_ns, uint64_t step_ns)
{
    static const char *const units[] = {"ns", "µs", "ms", "s"};
    size_t unit = 0;
    uint64_t unit_ns = 1;
    for (; unit < 3 && step_ns >= 1000 * unit_ns; unit++) {
        unit_ns *= 1000;
    }
    time_text out;
    uint64_t count = time_ns / unit_ns;
    if (unit == 3 || count < 1000) {
        snprintf(out.text, sizeof out.text, "%" PRIu64 " %s", count, units[unit]);
    } else if (count % 1000 != 0) {
        snprintf(out.text, sizeof out.text, "+%u %s", (unsigned)(count % 1000), units[unit]);
    } else {
        snprintf(out.text, sizeof out.text, "%.*f s", 6 - 3 * (int)unit,
                 (double)time_ns / NS_PER_S);
    }
    return out;
}

void wave_draw_ruler(app_state *app, const wave_layout *layout)
{
    gui_context *gui = &app->gui;
    const waveform_state *wave = &app->waveform;
    double least_ns = wave->span_ns * MIN_TICK_SPACING / layout->plot.width;
    uint64_t step_ns = 1;
    for (unsigned i = 0; (double)step_ns < least_ns; i++) {
        step_ns = i % 3 == 1 ? step_ns / 2 * 5 : step_ns * 2;
    }
    draw_list_box(gui->list, layout->ruler, 0, COLOUR_BACKDROP);
    for (uint64_t ns = waveform_time_ns(wave, 0) / step_ns * step_ns;
         waveform_fraction(wave, ns) < 1; ns += step_ns) {
        float x = wave_x_of(app, layout, ns);
        draw_list_box(gui->list, (box){x, layout->plot.y, 1, layout->plot.height}, 0,
                      COLOUR_RAISED);
        draw_list_box(gui->list, (box){x, layout->plot.y + 4, 1, WAVE_RULER_HEIGHT - 4}, 0,
                      COLOUR_HOVER);
        if (x >= layout->plot.x) {
            gui_text(gui, (box){x + 4, layout->ruler.y, 2 * MIN_TICK_SPACING, WAVE_RULER_HEIGHT},
                     (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_LEFT}, "%s",
                     tick_text(ns, step_ns).text);
        }
    }
}

/* Measurements */

static void draw_upright(app_state *app, const wave_layout *layout, uint64_t time_ns,
                         uint32_t colour)
{
    box line = {wave_x_of(app, layout, time_ns), layout->plot.y, 1, layout->plot.height};
    draw_list_box(app->gui.list, line, 0, colour);
}

/* An arrow between two times, with a text in its middle or, if that is too short, beside it. */
void wave_draw_interval(app_state *app, const wave_layout *layout, box row, uint64_t from_ns,
                        uint64_t to_ns, uint32_t colour, const char *text)
{
    gui_context *gui = &app->gui;
    float y = floorf(centre_of(row).y);
    float from = wave_x_of(app, layout, from_ns);
    float to = wave_x_of(app, layout, to_ns);
    box shown = box_overlap((box){from, row.y, to + 1 - from, row.height}, row);
    if (shown.width <= 0) {
        return;
    }
    draw_list_box(gui->list, (box){from, y, to - from, 1}, 0, colour);
    if (to - from > 16) {
        gui_arrow(gui, (point){from + 4, y + 0.5F}, (point){-2.5F, 0}, colour);
        gui_arrow(gui, (point){to - 3, y + 0.5F}, (point){2.5F, 0}, colour);
    }
    box tag = centred(shown, gui_text_width(gui, FONT_MONO_SMALL, text) + 10, 14);
    if (tag.width + 20 > shown.width) {
        bool fits_right = to + 5 + tag.width <= row.x + row.width;
        tag.x = fits_right ? to + 5 : fmaxf(from - 4 - tag.width, row.x);
    }
    draw_list_box(gui->list, tag, 3, colour);
    gui_text(gui, tag, (text_style){FONT_MONO_SMALL, COLOUR_INSET, GUI_CENTRE}, "%s", text);
}

void wave_draw_finding(app_state *app, const wave_layout *layout)
{
    const finding *found = &app->waveform.shown_finding;
    uint64_t edge_ns = found->timing.edge_ns;
    uint64_t from_ns = edge_ns - earlier(found->timing.measured_ns, edge_ns);
    uint64_t limit_ns = from_ns + found->timing.limit_ns;
    uint32_t colour = findings_colour(found);
    box rest = layout->limits;
    float x = wave_x_of(app, layout, edge_ns);
    box missing = {x, rest.y, wave_x_of(app, layout, limit_ns) - x, layout->plot.height};
    draw_list_box(app->gui.list, missing, 0, colour_faded(colour, 0.12F));
    draw_upright(app, layout, from_ns, colour_faded(COLOUR_DIM, 0.5F));
    draw_upright(app, layout, limit_ns, colour_faded(COLOUR_OK, 0.6F));
    draw_upright(app, layout, edge_ns, colour);
    message_text text;
    message_set(&text, "%s: %s", finding_table[found->id].name,
                format_time(found->timing.measured_ns).text);
    wave_draw_interval(app, layout, cut_top(&rest, WAVE_LIMIT_HEIGHT), from_ns, edge_ns, colour,
                       text.text);
    message_set(&text, "needs %s", format_time(found->timing.limit_ns).text);
    wave_draw_interval(app, layout, rest, from_ns, limit_ns, COLOUR_OK, text.text);
}

void wave_draw_markers(app_state *app, const wave_layout *layout)
{
    const waveform_state *wave = &app->waveform;
    for (size_t i = 0; i < wave->marker_count; i++) {
        const wave_marker *marker = &wave->markers[i];
        draw_upright(app, layout, marker->time_ns, colour_faded(COLOUR_ACCENT, 0.7F));
        for (size_t r = 0; r < layout->row_count; r++) {
            point at = {wave_x_of(app, layout, marker->time_ns) + 0.5F,
                        centre_of(layout->rows[r].rect).y};
            if (layout->rows[r].lines == marker->lines) {
                gui_disc(&app->gui, at, 3, COLOUR_ACCENT);
            }
        }
    }
    if (wave->marker_count == 2) {
        uint64_t from_ns = earlier(wave->markers[0].time_ns, wave->markers[1].time_ns);
        uint64_t to_ns = later(wave->markers[0].time_ns, wave->markers[1].time_ns);
        box covered = layout->ruler;
        covered.x = wave_x_of(app, layout, from_ns) + 1;
        covered.width = fmaxf(wave_x_of(app, layout, to_ns) - covered.x, 0);
        draw_list_box(app->gui.list, covered, 0, COLOUR_ACCENT_FILL);
        wave_draw_interval(app, layout, layout->ruler, from_ns, to_ns, COLOUR_ACCENT,
                           format_time(to_ns - from_ns).text);
    }
}

/* What is still to come is dimmed. */
void wave_draw_playhead(app_state *app, const wave_layout *layout)
{
    box plot = layout->plot;
    float x = wave_x_of(app, layout, app->snapshot.now_ns);
    draw_list_box(app->gui.list,
                  (box){x + 1, plot.y + WAVE_RULER_HEIGHT, 2 * plot.width, plot.height}, 0,
                  colour_faded(COLOUR_INSET, 0.3F));
    draw_upright(app, layout, app->snapshot.now_ns, colour_faded(COLOUR_TEXT, 0.6F));
    float shown_x = clamped(x, plot.x + 4, plot.x + plot.width - 5);
    point toward = fabsf(shown_x - x) < 5 ? (point){0, 3} : (point){x < shown_x ? -3 : 3, 0};
    gui_arrow(&app->gui,
              (point){(toward.y > 0 ? x : shown_x) + 0.5F, plot.y + (toward.y > 0 ? 3.0F : 8.0F)},
              toward, COLOUR_TEXT);
}
