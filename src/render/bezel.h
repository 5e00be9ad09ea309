/* What stands on the board: the stamped metal frame, and the end of the backlight. */
#ifndef VLCD_RENDER_BEZEL_H
#define VLCD_RENDER_BEZEL_H

#include "render/layout.h"

/* Of the opening's corners. */
#define BEZEL_OPENING_RADIUS_MM 0.7F

/* Solid: the glass goes over it. */
void bezel_draw(canvas on, const layout *parts);

/* Goes under the bezel. `lamp` is 0xRRGGBB, and `light` 0 to 1. */
void bezel_draw_tab(canvas on, const layout *parts, uint32_t lamp, float light);

/* All that the tab's light reaches. */
area bezel_tab_area(const layout *parts);

#endif
