/* The frame of a modal dialog: the dimmed window, a card, a title and a Close button. */
#ifndef VLCD_WINDOW_TOOLKIT_DIALOG_H
#define VLCD_WINDOW_TOOLKIT_DIALOG_H

#include "window/toolkit/gui.h"

/* Returns the box for the content. Close, or a click outside, clears *open. */
box gui_dialog(gui_context *gui, float max_width, float max_height, const char *title, bool *open);

#endif
