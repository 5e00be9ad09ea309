/* What the firmware has written to its serial port, and a line to send to it. */
#include <math.h>
#include <string.h>

#include <SDL.h>

#include "util/buffer.h"
#include "window/panes/panes.h"

enum { LINE_HEIGHT = 18, INPUT_HEIGHT = 24, GAP = 4 };

static const char *const ending_labels[] = {"LF", "CR", "CR LF", "No ending"};
static const char *const endings[COUNT_OF(ending_labels)] = {"\n", "\r", "\r\n", ""};

static console_line line_at(const console_buffer *serial, uint64_t number)
{
    return console_get_line(serial, (unsigned)(serial->count - number));
}

static uint64_t first_line(const app_state *app)
{
    uint64_t count = app->snapshot.serial.count;
    return later(later(app->serial_pane.cleared_lines, app->snapshot.serial.first),
                 count < CONSOLE_LINES ? 0 : count + 1 - CONSOLE_LINES);
}

/* The open line counts once it has text. */
static uint64_t end_line(const console_buffer *serial)
{
    return serial->count + (console_get_line(serial, 0).size > 0);
}

static bool is_selected(const struct serial_pane *pane, uint64_t number)
{
    return pane->selected && number >= earlier(pane->select_from, pane->select_to) &&
           number <= later(pane->select_from, pane->select_to);
}

void serial_pane_copy(app_state *app, int unused)
{
    (void)unused;
    const console_buffer *serial = &app->snapshot.serial;
    buffer text = {0};
    for (uint64_t number = first_line(app); number < end_line(serial); number++) {
        if (!app->serial_pane.selected || is_selected(&app->serial_pane, number)) {
            buffer_printf(&text, "%s\n", line_at(serial, number).text);
        }
    }
    if (text.size > 0) {
        app_copy_to_clipboard(app, buffer_text(&text));
    }
    buffer_free(&text);
}

/* The size in bytes of the first row of `text`. */
static size_t row_size(gui_context *gui, const char *text, float width)
{
    size_t size = draw_list_text_fit(gui->list, FONT_MONO, text, width);
    return size > 0 ? size : strlen(text);
}

/* Wraps the lines that are new, and returns the height of all. */
static float measure_lines(app_state *app, float width)
{
    struct serial_pane *pane = &app->serial_pane;
    const console_buffer *serial = &app->snapshot.serial;
    uint64_t first = first_line(app);
    /* Keep the view on the same text when old lines are dropped. */
    for (uint64_t number = pane->first_line; number < earlier(first, pane->measured_lines);
         number++) {
        pane->scroll.offset -= (float)pane->rows[number % CONSOLE_LINES] * LINE_HEIGHT;
    }
    pane->first_line = first;

    unsigned total = 0;
    uint64_t end = end_line(serial);
    for (uint64_t number = first; number < end; number++) {
        uint16_t *rows = &pane->rows[number % CONSOLE_LINES];
        if (number >= pane->measured_lines || width != pane->width) {
            console_line line = line_at(serial, number);
            *rows = !line.text[0];
            for (const char *text = line.text; *text; text += row_size(&app->gui, text, width)) {
                ++*rows;
            }
        }
        total += *rows;
    }
    pane->measured_lines = serial->count;
    pane->width = width;
    return (float)total * LINE_HEIGHT;
}

static void draw_line_rows(app_state *app, box rect, uint64_t number)
{
    gui_context *gui = &app->gui;
    const console_buffer *serial = &app->snapshot.serial;
    bool selected = is_selected(&app->serial_pane, number);
    if (selected) {
        draw_list_box(gui->list, rect, 0, COLOUR_SELECTION);
    }
    uint32_t colour = selected || number + 1 == end_line(serial) ? COLOUR_TEXT : COLOUR_DIM;
    console_line line = line_at(serial, number);
    for (const char *text = line.text; *text;) {
        size_t size = row_size(gui, text, rect.width);
        point origin = {rect.x, centre_of(cut_top(&rect, LINE_HEIGHT)).y};
        draw_list_text(gui->list, FONT_MONO, origin, colour, text, size);
        text += size;
    }
}

static void draw_output(app_state *app, box view)
{
    gui_context *gui = &app->gui;
    struct serial_pane *pane = &app->serial_pane;
    cut_top(&view, fmodf(view.height, LINE_HEIGHT));
    float height = measure_lines(app, view.width - SCROLL_BAR_WIDTH);
    if (height == 0) {
        gui_text(gui, view, (text_style){FONT_BODY, COLOUR_FAINT, GUI_CENTRE}, "%s",
                 app->snapshot.runs_firmware
                     ? "No serial output"
                     : "The serial output of a sketch or other firmware shows here");
    }
    box rest = scroll_begin(gui, &pane->scroll, view, height, true);
    rest.width = pane->width;
    bool dragging = gui_dragged(gui, view);
    uint64_t end = end_line(&app->snapshot.serial);
    if (dragging && gui->mouse.pressed) {
        pane->select_from = end;
    }
    for (uint64_t number = pane->first_line; number < end; number++) {
        box rect = cut_top(&rest, (float)pane->rows[number % CONSOLE_LINES] * LINE_HEIGHT);
        if (dragging && box_contains(rect, (point){rect.x, gui->mouse.at.y})) {
            pane->select_from = gui->mouse.pressed ? number : pane->select_from;
            pane->select_to = number;
        }
        if (box_overlap(rect, view).height > 0) {
            draw_line_rows(app, rect, number);
        }
    }
    if (dragging) {
        pane->selected = gui->mouse.dragged && height > 0;
    }
    scroll_end(gui, &pane->scroll);
}

static void draw_input(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    struct serial_pane *pane = &app->serial_pane;
    box ending = menu_select(&app->menu, gui, &row, ending_labels, COUNT_OF(ending_labels),
                             &pane->line_ending);
    gui_tooltip(gui, ending, "The line ending that is sent");
    cut_right(&row, GAP);
    box send = cut_right(&row, gui_label_button_width(gui, "Send"));
    cut_right(&row, GAP);
    gui_tooltip(gui, send, "\\xNN sends a byte; there are \\n, \\r, \\t and \\\\ too  (Enter)");
    bool entered = gui_text_field(gui, &pane->input, row, "A line to send");
    if (gui_label_button(gui, send, false, "Send") || entered) {
        char line[TEXT_FIELD_BYTES + 2];
        snprintf(line, sizeof line, "%s%s", pane->input.text, endings[pane->line_ending]);
        if (inputs_send_serial(app, line)) {
            text_field_set(&pane->input, "");
            pane->scroll.left_end = false;
        }
    }
}

void serial_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    struct serial_pane *pane = &app->serial_pane;
    bool accepts_input = inputs_accept_serial(app);
    if (accepts_input || end_line(&app->snapshot.serial) > first_line(app)) {
        box row = cut_bottom(&rect, INPUT_HEIGHT);
        cut_bottom(&rect, GAP);
        if (gui_label_button(gui, cut_right(&row, gui_label_button_width(gui, "Clear")), false,
                             "Clear")) {
            pane->cleared_lines = app->snapshot.serial.count;
            pane->selected = false;
        }
        cut_right(&row, GAP);
        box copy = cut_right(&row, gui_label_button_width(gui, "Copy"));
        cut_right(&row, GAP);
        gui_tooltip(gui, copy, "Copy all, or the lines selected by dragging  (Ctrl+C)");
        if (gui_label_button(gui, copy, pane->selected, "Copy")) {
            serial_pane_copy(app, 0);
        }
        if (accepts_input) {
            draw_input(app, row);
        }
    }
    draw_output(app, rect);
}
