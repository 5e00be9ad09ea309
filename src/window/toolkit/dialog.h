/* The frame of a modal dialog: the dimmed window, a card, a title and a Close button. */
#ifndef VLCD_WINDOW_TOOLKIT_DIALOG_H
#define VLCD_WINDOW_TOOLKIT_DIALOG_H

#include "window/toolkit/gui.h"

/* What the frame adds to the size of the content. */
enum { DIALOG_FRAME_WIDTH = 28, DIALOG_FRAME_HEIGHT = 54 };

/* The widest content that fits in the window. */
float gui_dialog_max_width(const gui_context *gui);

/* Stores the box for the content, which is of that size if the window has room. Returns whether the
 * user has clicked Close, or outside. */
bool gui_dialog(gui_context *gui, point size, const char *title, box *content);

#endif
