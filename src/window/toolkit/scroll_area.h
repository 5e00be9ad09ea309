/* A view onto content that may be taller than it, with a scroll bar when it is. */
#ifndef VLCD_WINDOW_TOOLKIT_SCROLL_AREA_H
#define VLCD_WINDOW_TOOLKIT_SCROLL_AREA_H

#include "window/toolkit/gui.h"

/* The content should leave this much free on the right. */
enum { SCROLL_BAR_WIDTH = 10 };

/* Starts as {0}. */
typedef struct scroll_area {
    float offset;  /* the height of the content above the view */
    bool left_end; /* the user has scrolled up from the end */

    /* From scroll_begin() to scroll_end(). */
    box view, outer_clip;
    float content_height;
    mouse_state outer_mouse;
} scroll_area;

/* Returns the content's box. Until scroll_end(), drawing and the mouse are confined to `view`.
 * With `follow_end`, the view stays at the end as the content grows, unless the user has left it.
 */
box scroll_begin(gui_context *gui, scroll_area *scroll, box view, float content_height,
                 bool follow_end);
/* Draws the bar, and scrolls by the notches that no control took with gui_take_wheel(). */
void scroll_end(gui_context *gui, scroll_area *scroll);

/* Scrolls for Up, Down, PageUp and PageDown. */
void scroll_key(scroll_area *scroll, const char *chord);

#endif
