/* What the window shows, as a list of marks that is made afresh for each frame. Only the tiles
 * whose marks differ from the last frame's are painted, so no pane keeps track of what is dirty.
 *
 * Lengths are in points, which the sheet scales and snaps to pixels. Inks are 0xAARRGGBB. */
#ifndef VLCD_WINDOW_SHEET_H
#define VLCD_WINDOW_SHEET_H

#include <stdbool.h>
#include <stddef.h>

#include "render/draw.h"

typedef struct sheet sheet;

typedef enum face {
    FACE_SMALL,
    FACE_BODY,
    FACE_LARGE,
    FACE_CODE_SMALL,
    FACE_CODE,
    FACE_READOUT,
    FACE_COUNT
} face;

sheet *sheet_new(void);
void sheet_free(sheet *paper);

/* Also forgets what is on the screen. `scale` is pixels a point. */
void sheet_resize(sheet *paper, int width_px, int height_px, float scale);
float sheet_scale(const sheet *paper);

/* Starts a frame, and returns the whole of it. */
box sheet_begin(sheet *paper);

void sheet_box(sheet *paper, box place, float radius, uint32_t ink);
void sheet_outline(sheet *paper, box place, float radius, float thickness, uint32_t ink);
void sheet_arc(sheet *paper, point centre, float radius, float from, float to, float thickness,
               uint32_t ink);
void sheet_line(sheet *paper, point from, point to, float thickness, uint32_t ink);
void sheet_triangle(sheet *paper, point a, point b, point c, uint32_t ink);

/* A character cell: VLCD_CELL_ROWS rows of dots, as large as whole pixels allow. */
void sheet_dots(sheet *paper, box place, const uint8_t *rows, uint32_t ink);

/* `size` bytes of UTF-8. The pen is level with the middle of a capital. */
void sheet_text(sheet *paper, face style, point pen, uint32_t ink, const char *text, size_t size);
float sheet_text_width(sheet *paper, face style, const char *text, size_t size);
/* How many bytes of the text fit in a width. */
size_t sheet_text_fit(sheet *paper, face style, const char *text, float width);

/* Part of an opaque picture whose corner is at a pixel. The picture must last until the frame has
 * been painted, and `revision` must change whenever that part does. */
void sheet_picture(sheet *paper, const image *picture, int x_px, int y_px, area part,
                   uint64_t revision);

/* Paints the next area that has changed, and returns the whole picture; NULL if there is none. */
const image *sheet_next_patch(sheet *paper, area *where);

#endif
