/* The bus as a logic analyser shows it: a toolbar, a ruler, decoded bytes and a row for each line.
 */
#include <math.h>

#include "util/units.h"
#include "window/panes/waveform_marks.h"
#include "window/panes/waveform_rows.h"

#define WHEEL_FACTOR 1.5

enum { TOOLBAR_HEIGHT = 24, LABELS_HEIGHT = 19 };
enum { NAMES_WIDTH = 52, MIN_ROW_HEIGHT = 13, MAX_ROW_HEIGHT = 60 };
enum { SNAP_DISTANCE = 24 };

static double pointer_fraction(const app_state *app, box plot)
{
    return (app->gui.mouse.at.x - plot.x) / plot.width;
}

/* Layout */

static void list_rows(wave_layout *layout, bool each_data_line)
{
    uint32_t data = layout->signals & VLCD_PIN_DB;
    layout->row_count = 0;
    for (size_t i = 0; i < WAVE_SIGNAL_COUNT; i++) {
        uint32_t line = wave_signals[i].mask & layout->signals;
        if (line == 0x80) {
            layout->rows[layout->row_count++] =
                (wave_row){.name = data & WAVE_LOW_NIBBLE ? "D7-0" : "D7-4", .lines = data};
        }
        if (line && (each_data_line || !(line & data))) {
            const char *name = line == VLCD_PIN_RW ? "R/W" : wave_signals[i].name;
            layout->rows[layout->row_count++] = (wave_row){.name = name, .lines = line};
        }
    }
}

/* Where there is no room for each data line, they share a row. */
static void lay_out(wave_layout *layout, bool has_limit)
{
    box rest = layout->plot;
    layout->ruler = cut_top(&rest, WAVE_RULER_HEIGHT);
    layout->transfers = cut_top(&rest, LABELS_HEIGHT);
    layout->board_bytes =
        cut_top(&rest, layout->signals & (WAVE_I2C | WAVE_SHIFT) ? LABELS_HEIGHT : 0);
    layout->limits = cut_top(&rest, has_limit ? 2 * WAVE_LIMIT_HEIGHT : 0);
    list_rows(layout, true);
    if (rest.height < (float)(layout->row_count * MIN_ROW_HEIGHT)) {
        list_rows(layout, false);
    }
    float height = fminf(floorf(rest.height / (float)layout->row_count), MAX_ROW_HEIGHT);
    for (size_t i = 0; i < layout->row_count; i++) {
        layout->rows[i].rect = cut_top(&rest, height);
    }
}

static bool read_history(app_state *app, wave_layout *layout)
{
    waveform_state *wave = &app->waveform;
    if (!waveform_update(app)) {
        return false;
    }
    const timeline_state *timeline = session_timeline(app->session);
    wave_view *view = wave->view;
    view->column_count = (int)fminf(layout->plot.width, WAVE_MAX_COLUMNS);
    view->origin_ns = wave->origin_ns;
    view->offset_ns = wave->offset_ns;
    view->column_ns = wave->span_ns / view->column_count;
    wave_index_fill_view(wave->index, timeline, view);

    layout->signals = wave_index_signals(wave->index);
    layout->made_up = wave_index_made_up(wave->index);
    lay_out(layout, wave->shown_finding.count > 0);
    uint64_t pointer_ns = waveform_time_ns(wave, pointer_fraction(app, layout->plot));
    for (size_t i = 0; i < layout->row_count; i++) {
        if (gui_hovered(&app->gui, layout->rows[i].rect)) {
            layout->hovered = &layout->rows[i];
        }
    }
    for (int side = 0; layout->hovered && side < 2; side++) {
        layout->has_edge[side] =
            wave_index_find_edge(wave->index, timeline, layout->hovered->lines,
                                 pointer_ns + (side == 0), side ? 1 : -1, &layout->edge_ns[side]);
    }
    return true;
}

/* Rows */

static void draw_name(gui_context *gui, box row, uint32_t colour, const char *name)
{
    if (row.height > 0) {
        gui_text(gui, (box){row.x - NAMES_WIDTH, row.y, NAMES_WIDTH - 8, row.height},
                 (text_style){FONT_MONO_SMALL, colour, GUI_RIGHT}, "%s", name);
    }
}

static void draw_names(gui_context *gui, const wave_layout *layout)
{
    draw_name(gui, layout->transfers, COLOUR_DIM, "LCD");
    draw_name(gui, layout->board_bytes, COLOUR_DIM, layout->signals & WAVE_I2C ? "I2C" : "595");
    for (size_t i = 0; i < layout->row_count; i++) {
        const wave_row *row = &layout->rows[i];
        draw_name(gui, row->rect, wave_colour(row->lines), row->name);
        if (row->lines & layout->made_up) {
            box name = {row->rect.x - NAMES_WIDTH, row->rect.y, NAMES_WIDTH - 1, row->rect.height};
            gui_text(gui, name, (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_RIGHT}, "*");
            gui_tooltip(gui, name,
                        "The history has whole bytes. The edges within each are made up.");
        }
    }
}

static void draw_rows(app_state *app, const wave_layout *layout)
{
    const wave_view *view = app->waveform.view;
    wave_draw_labels(app, inset(layout->transfers, 0, 2), view, &view->transfers);
    wave_draw_labels(app, inset(layout->board_bytes, 0, 2), view, &view->board_bytes);
    for (size_t i = 0; i < layout->row_count; i++) {
        const wave_row *row = &layout->rows[i];
        bool is_bus = row->lines & (row->lines - 1);
        float margin = floorf(row->rect.height / 5) - (is_bus ? 1.0F : 0.0F);
        (is_bus ? wave_draw_bus
         : row->lines & (WAVE_BUSY | WAVE_BUSY2)
             ? wave_draw_busy
             : wave_draw_line)(&app->gui, inset(row->rect, 0, fmaxf(margin, 1)), view, row->lines);
    }
}

/* The mouse */

/* Returns whether it moved. */
static bool move_view(app_state *app, box plot)
{
    gui_context *gui = &app->gui;
    int notches = gui_take_wheel(gui, plot);
    if (notches) {
        waveform_scale(app, pow(WHEEL_FACTOR, -notches), pointer_fraction(app, plot));
    }
    bool pans = gui_held(gui, plot) && gui->mouse.dragged && gui->mouse.moved.x != 0;
    if (pans) {
        waveform_pan(app, -gui->mouse.moved.x / plot.width * app->waveform.span_ns);
    }
    return pans || notches != 0;
}

/* The pointer measures the pulse that it is in. A click marks the nearest edge. */
static void measure_at_pointer(app_state *app, const wave_layout *layout)
{
    gui_context *gui = &app->gui;
    waveform_state *wave = &app->waveform;
    const wave_row *row = layout->hovered;
    float distances[2];
    for (int side = 0; side < 2; side++) {
        distances[side] =
            layout->has_edge[side]
                ? fabsf(wave_x_of(app, layout, layout->edge_ns[side]) - gui->mouse.at.x)
                : INFINITY;
    }
    if (layout->has_edge[0] && layout->has_edge[1]) {
        wave_draw_interval(app, layout, row->rect, layout->edge_ns[0], layout->edge_ns[1],
                           COLOUR_DIM, format_time(layout->edge_ns[1] - layout->edge_ns[0]).text);
    }
    int nearest = distances[1] < distances[0];
    if (distances[nearest] > SNAP_DISTANCE) {
        return;
    }
    uint64_t edge_ns = layout->edge_ns[nearest];
    gui_disc(gui, (point){wave_x_of(app, layout, edge_ns) + 0.5F, centre_of(row->rect).y}, 3,
             COLOUR_TEXT);
    if (gui_clicked(gui, row->rect) && !gui->mouse.dragged) {
        wave->marker_count %= 2;
        wave->markers[wave->marker_count++] = (wave_marker){edge_ns, row->lines};
        gui_redraw(gui);
    }
}

void waveform_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    waveform_toolbar_draw(app, inset(cut_top(&rect, TOOLBAR_HEIGHT), 0, 2));
    cut_top(&rect, 2);
    cut_left(&rect, NAMES_WIDTH - 8); /* the names start in the margin */
    wave_layout layout = {
        .plot = {floorf(rect.x), floorf(rect.y), floorf(rect.width), floorf(rect.height)}};
    if (layout.plot.width < 1 || layout.plot.height < 2 * WAVE_RULER_HEIGHT) {
        return;
    }
    if (move_view(app, layout.plot)) {
        return; /* a pass for a mouse event is not painted, and several may come in one frame */
    }
    session_lock(app->session);
    bool is_ready = read_history(app, &layout);
    session_unlock(app->session);
    if (!is_ready || (!app->snapshot.paused && app->snapshot.now_ns < app->snapshot.end_ns)) {
        gui_redraw(gui);
    }
    draw_list_box(gui->list, layout.plot, 0, COLOUR_INSET);
    if (!is_ready) {
        gui_text(gui, layout.plot, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_CENTRE},
                 "Reading the history…");
        return;
    }
    draw_names(gui, &layout);
    box clip = draw_list_clip(gui->list, layout.plot);
    wave_draw_ruler(app, &layout);
    draw_rows(app, &layout);
    wave_draw_playhead(app, &layout);
    if (app->waveform.shown_finding.count > 0) {
        wave_draw_finding(app, &layout);
    }
    wave_draw_markers(app, &layout);
    if (layout.hovered && !(gui->mouse.down && gui->mouse.dragged)) {
        measure_at_pointer(app, &layout);
    }
    draw_list_clip(gui->list, clip);
    if (gui_clicked(gui, layout.ruler) && !gui->mouse.dragged) {
        action_seek(app, waveform_time_ns(&app->waveform, pointer_fraction(app, layout.plot)),
                    true);
    }
}
