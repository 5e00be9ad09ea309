/* Draws the rows of the waveform pane: a line, the data bus, or decoded bytes. */
#ifndef VLCD_WINDOW_PANES_WAVEFORM_ROWS_H
#define VLCD_WINDOW_PANES_WAVEFORM_ROWS_H

#include "waveform/index.h"
#include "window/panes/panes.h"

uint32_t wave_colour(uint32_t lines);

/* In each, `rect` is as wide as the view's columns. */
void wave_draw_line(gui_context *gui, box rect, const wave_view *view, uint32_t line);
void wave_draw_busy(gui_context *gui, box rect, const wave_view *view, uint32_t line);
void wave_draw_bus(gui_context *gui, box rect, const wave_view *view, uint32_t lines);
void wave_draw_labels(app_state *app, box rect, const wave_view *view, const label_row *row);

#endif
