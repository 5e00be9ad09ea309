/* Capitals and digits drawn with a round pen, as on a silk screen. */
#ifndef VLCD_RENDER_LETTERING_H
#define VLCD_RENDER_LETTERING_H

#include "render/draw.h"

/* Small letters are drawn as capitals, and unknown characters as spaces. */
void lettering_draw(canvas on, const char *text, point centre, float height, uint32_t colour);
float lettering_width(const char *text, float height);

#endif
