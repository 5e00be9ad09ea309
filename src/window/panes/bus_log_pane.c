/* The bus log: a line for each transfer, which seeks to it when clicked. */
#include <math.h>

#include "protocol/log_text.h"
#include "util/units.h"
#include "window/panes/panes.h"

enum { LINE_HEIGHT = 20, TOOLBAR_HEIGHT = 24, GAP = 4, GAP_COLUMN_WIDTH = 66 };

static const char *const kind_labels[LOG_KIND_COUNT] = {
    [LOG_ALL] = "All",           [LOG_WRITES] = "Writes", [LOG_INSTRUCTIONS] = "Instructions",
    [LOG_DATA] = "Data",         [LOG_READS] = "Reads",   [LOG_LOST] = "Lost",
    [LOG_OTHER] = "Other events"};

static uint32_t event_colour(const bus_event *event)
{
    if (event->kind == EVENT_LOST) {
        return COLOUR_ERROR;
    }
    if (event->kind == EVENT_NONE) {
        return COLOUR_WARNING;
    }
    return event->rw ? COLOUR_FAINT : event->rs ? COLOUR_OK : COLOUR_ACCENT;
}

static void draw_log_line(app_state *app, box row, const log_line *line, float time_width)
{
    gui_context *gui = &app->gui;
    const lcd_hardware *hardware = &app->snapshot.hardware;
    const timeline_entry *entry = &line->entry;
    bool current = line->is_current;
    if (gui_button(gui, inset(row, -8, 0), current ? COLOUR_RAISED : 0)) {
        source_show_op(app, line->position);
        action_seek(app, entry->op.time_ns, true);
    }
    bool ahead = line->position >= app->log.playhead;
    gui_text(gui, cut_left(&row, time_width),
             (text_style){FONT_MONO_SMALL, current ? COLOUR_DIM : COLOUR_FAINT, GUI_RIGHT}, "%.6f",
             (double)entry->op.time_ns / NS_PER_S);
    box gap = cut_left(&row, GAP_COLUMN_WIDTH);
    if (line->gap_ns != UINT64_MAX) {
        gui_text(gui, gap, (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_RIGHT}, "+%s",
                 format_time(line->gap_ns).text);
        gui_tooltip(gui, gap, "The time since the line above");
    }
    gui_disc(gui, centre_of(cut_left(&row, 22)), 2.5F,
             colour_faded(event_colour(&entry->event), ahead ? 0.35F : 1));
    if (line->repeats > 1) {
        const text_style style = {FONT_MONO_SMALL, COLOUR_FAINT, GUI_RIGHT};
        cut_right(&row, gui_text(gui, row, style, "×%u", line->repeats) + 8);
    }
    log_text text = log_describe(&entry->op, &entry->event, hardware->config.glass, &hardware->rom);
    uint32_t colour = ahead                             ? COLOUR_FAINT
                      : entry->event.kind == EVENT_LOST ? COLOUR_ERROR
                      : current                         ? COLOUR_TEXT
                                                        : COLOUR_DIM;
    gui_text(gui, row, (text_style){FONT_BODY, colour, GUI_LEFT}, "%s", text.text);
    if (gui_text_width(gui, FONT_BODY, text.text) > row.width) {
        gui_tooltip(gui, row, "%s", text.text);
    }
}

static void draw_toolbar(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    bus_log *log = &app->log;
    pause_menu_button(app, &row);
    cut_right(&row, GAP);
    box kind = menu_select(&app->menu, gui, &row, kind_labels, LOG_KIND_COUNT, &log->kind);
    gui_tooltip(gui, kind, "The kind of line to show");
    cut_right(&row, GAP);
    if (bus_log_is_filtered(log)) {
        char label[48];
        snprintf(label, sizeof label, "%zu%s %s  ×", log->total, log->is_indexed ? "" : "...",
                 log->total == 1 ? "line" : "lines");
        box count = cut_right(&row, gui_label_button_width(gui, label));
        cut_right(&row, GAP);
        gui_tooltip(gui, count, "Show all lines again");
        if (gui_label_button(gui, count, true, label)) {
            text_field_set(&log->search, "");
            log->kind = LOG_ALL;
        }
    }
    gui_tooltip(gui, row,
                "Part of a line, or text that was written. Enter goes to the next  (Ctrl+F)");
    if (gui_text_field(gui, &log->search, row, "Search")) {
        app_copy_session(app); /* the text, or another Enter, may have come since the last frame */
        if (log->total > 0) {
            action_seek(app, log->next_ns, true);
        }
    }
}

static void draw_lines(app_state *app, box view)
{
    gui_context *gui = &app->gui;
    bus_log *log = &app->log;
    char latest[32];
    snprintf(latest, sizeof latest, "%.6f",
             (double)log->lines[log->count - 1].entry.op.time_ns / NS_PER_S);
    float time_width = gui_text_width(gui, FONT_MONO_SMALL, latest);
    long top = (long)log->lines_above;
    log->scroll_bar.offset = (float)(top + log->scroll) * LINE_HEIGHT;
    scroll_begin(gui, &log->scroll_bar, view, (float)log->total * LINE_HEIGHT, false);
    float offset = log->scroll_bar.offset;
    view = inset(view, SCROLL_BAR_WIDTH, 0);
    view.width -= log->total > log->max_lines ? 8 : 0;
    for (size_t i = 0; i < log->count && i < log->max_lines; i++) {
        draw_log_line(app, cut_top(&view, LINE_HEIGHT), &log->lines[i], time_width);
    }
    scroll_end(gui, &log->scroll_bar);
    if (log->scroll_bar.offset != offset) {
        log->scroll = lroundf(log->scroll_bar.offset / LINE_HEIGHT) - top;
    }
}

void bus_log_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    bus_log *log = &app->log;
    draw_toolbar(app, cut_bottom(&rect, TOOLBAR_HEIGHT));
    size_t max_lines = (size_t)clamped(rect.height / LINE_HEIGHT, 1, BUS_LOG_MAX_LINES);
    if (max_lines != log->max_lines || !log->is_indexed || log->kind != log->index.filter.kind) {
        log->max_lines = max_lines;
        gui_redraw(gui);
    }
    if (log->count > 0) {
        rect.height = (float)max_lines * LINE_HEIGHT;
        draw_lines(app, inset(rect, -SCROLL_BAR_WIDTH, 0));
    } else {
        gui_text(gui, rect, (text_style){FONT_BODY, COLOUR_FAINT, GUI_CENTRE}, "%s",
                 !log->is_indexed           ? "Searching..."
                 : bus_log_is_filtered(log) ? "No line matches"
                                            : "Nothing on the bus");
    }
}
