#include "window/panes/waveform_rows.h"

#include <math.h>

#include "protocol/log_text.h"

#define COLOUR_CONTROL 0xffc9a7f5U
#define COLOUR_DATA 0xff6fd3c7U

/* Edges that are closer than this many columns are drawn as a band. */
enum { DENSE_COLUMNS = 3, LABEL_PADDING = 4 };

uint32_t wave_colour(uint32_t lines)
{
    if (lines & (OP_PINS_ENABLE | WAVE_SCL | WAVE_SRCLK)) {
        return COLOUR_OK;
    }
    if (lines & (OP_PINS_CONTROL | WAVE_RCLK)) {
        return COLOUR_CONTROL;
    }
    return lines & (WAVE_BUSY | WAVE_BUSY2) ? COLOUR_WARNING : COLOUR_DATA;
}

/* Columns with edges, and then columns without. */
typedef struct wave_run {
    int edges_from, steady_from, end;
    uint32_t levels; /* in the steady part */
} wave_run;

/* Start from {0}. Returns false after the last run. */
static bool next_run(const wave_view *view, uint32_t lines, wave_run *run)
{
    int column = run->edges_from = run->steady_from = run->end;
    if (column >= view->column_count) {
        return false;
    }
    if (view->columns[column].changed & lines) {
        for (; column < view->column_count && column < run->steady_from + DENSE_COLUMNS - 1;
             column++) {
            run->steady_from =
                view->columns[column].changed & lines ? column + 1 : run->steady_from;
        }
    }
    while (column < view->column_count && !(view->columns[column].changed & lines)) {
        column++;
    }
    run->end = column;
    run->levels = view->columns[column - 1].levels & lines;
    return true;
}

static box columns_of(box rect, const wave_view *view, int from, int to)
{
    float width = rect.width / (float)view->column_count;
    return (box){rect.x + (float)from * width, rect.y, (float)(to - from) * width, rect.height};
}

static void draw_edges(gui_context *gui, box rect, uint32_t colour)
{
    if (rect.width > 0) {
        draw_list_box(gui->list, rect, 0, rect.width > 2 ? colour_faded(colour, 0.7F) : colour);
    }
}

void wave_draw_line(gui_context *gui, box rect, const wave_view *view, uint32_t line)
{
    uint32_t colour = wave_colour(line);
    for (wave_run run = {0}; next_run(view, line, &run);) {
        draw_edges(gui, columns_of(rect, view, run.edges_from, run.steady_from), colour);
        box steady = columns_of(rect, view, run.steady_from, run.end);
        draw_list_box(gui->list, (run.levels ? cut_top : cut_bottom)(&steady, 1), 0, colour);
        if (run.levels) {
            draw_list_box(gui->list, steady, 0, colour_faded(colour, 0.13F));
        }
    }
}

void wave_draw_busy(gui_context *gui, box rect, const wave_view *view, uint32_t line)
{
    uint32_t colour = wave_colour(line);
    draw_list_box(gui->list, centred(rect, rect.width, 1), 0, colour_faded(colour, 0.3F));
    box bar = centred(rect, rect.width, fminf(rect.height, 8));
    for (wave_run run = {0}; next_run(view, line, &run);) {
        box busy = columns_of(bar, view, run.edges_from, run.levels ? run.end : run.steady_from);
        draw_list_box(gui->list, busy, 0, colour_faded(colour, 0.6F));
    }
}

static float mono_width(gui_context *gui, const char *text)
{
    return gui_text_width(gui, FONT_MONO_SMALL, text);
}

void wave_draw_bus(gui_context *gui, box rect, const wave_view *view, uint32_t lines)
{
    uint32_t colour = wave_colour(lines);
    bool is_byte = lines & WAVE_LOW_NIBBLE;
    float text_width = mono_width(gui, is_byte ? "00" : "0") + 2;
    for (wave_run run = {0}; next_run(view, lines, &run);) {
        draw_edges(gui, columns_of(rect, view, run.edges_from, run.steady_from), colour);
        box steady = columns_of(rect, view, run.steady_from, run.end);
        draw_list_box(gui->list, cut_top(&steady, 1), 0, colour);
        draw_list_box(gui->list, cut_bottom(&steady, 1), 0, colour);
        draw_list_box(gui->list, steady, 0, colour_faded(colour, 0.08F));
        if (steady.width >= text_width && steady.height >= 8) {
            gui_text(gui, steady, (text_style){FONT_MONO_SMALL, COLOUR_TEXT, GUI_CENTRE},
                     is_byte ? "%02X" : "%X", is_byte ? run.levels : run.levels >> 4);
        }
    }
}

/* Decoded bytes */

enum { WORDINGS = 3 };

/* Longest first. */
static void word_label(const app_state *app, const placed_label *placed, log_text texts[WORDINGS])
{
    const size_t size = sizeof texts[0].text;
    const wave_label *label = &placed->label;
    const lcd_hardware *hardware = &app->snapshot.hardware;
    const bus_event *event = &placed->entry.event;
    uint8_t value = label->kind == LABEL_TRANSFER ? event->value : label->value;
    snprintf(texts[1].text, size, "%02X", value);
    texts[2] = texts[1];
    if (label->kind == LABEL_TRANSFER) {
        texts[0] = log_describe(&placed->entry.op, event, hardware->config.glass, &hardware->rom);
        const char *shown = hardware->rom.shows[value];
        if (event->kind == EVENT_LOST) {
            snprintf(texts[1].text, size, "%02X lost", value);
        } else if (event->rs && !event->in_cgram && shown[0]) {
            snprintf(texts[1].text, size, "%02X \"%s\"", value, shown);
            snprintf(texts[2].text, size, "%s", shown);
        }
    } else if (label->kind == LABEL_BOARD_BYTE) {
        snprintf(texts[0].text, size, "0x%02X", value);
    } else {
        const char *verb = label->kind == LABEL_READ_ADDRESS ? "Read" : "Write";
        snprintf(texts[0].text, size, "%s 0x%02X%s", verb, value, label->refused ? ": NACK" : "");
        snprintf(texts[1].text, size, "%c %02X", verb[0], value);
    }
}

static uint32_t label_colour(const placed_label *placed)
{
    if (placed->label.refused) {
        return COLOUR_ERROR;
    }
    if (placed->merged) {
        return COLOUR_ACCENT;
    }
    if (placed->label.kind != LABEL_TRANSFER) {
        return placed->label.kind == LABEL_BOARD_BYTE ? COLOUR_DATA : COLOUR_CONTROL;
    }
    const bus_event *event = &placed->entry.event;
    return event->rw ? COLOUR_FAINT : event->rs ? COLOUR_OK : COLOUR_ACCENT; /* as in the log */
}

/* The bar under a label spans the transfer. Its text may run on, up to the next label. */
static void draw_label(app_state *app, box span, float room, const placed_label *placed)
{
    gui_context *gui = &app->gui;
    uint32_t colour = label_colour(placed);
    box bubble = span;
    const char *text = NULL;
    log_text texts[WORDINGS];
    if (!placed->merged && (room >= 8 || gui_hovered(gui, span))) {
        word_label(app, placed, texts);
        for (int i = 0; i < WORDINGS && !text; i++) {
            float width =
                mono_width(gui, texts[i].text) + (i + 1 < WORDINGS ? 2.0F * LABEL_PADDING : 2.0F);
            text = width <= room ? texts[i].text : NULL;
            bubble.width = text ? fmaxf(span.width, fminf(room, width + 2)) : span.width;
        }
        gui_tooltip(gui, bubble, "%s", texts[0].text);
    }
    draw_list_box(gui->list, bubble, text ? 2 : 0, colour_faded(colour, text ? 0.22F : 0.55F));
    draw_list_box(gui->list, cut_bottom(&span, 2), 0, colour);
    if (text) {
        cut_bottom(&bubble, 1);
        gui_text(gui, bubble, (text_style){FONT_MONO_SMALL, COLOUR_TEXT, GUI_CENTRE}, "%s", text);
    }
}

void wave_draw_labels(app_state *app, box rect, const wave_view *view, const label_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const placed_label *placed = &row->labels[i];
        int next = i + 1 < row->count ? row->labels[i + 1].from : view->column_count + 1;
        box span = box_overlap(rect, columns_of(rect, view, placed->from, placed->to + 1));
        draw_label(app, span, columns_of(rect, view, next - 1, next).x - span.x, placed);
    }
}
