/* A short line of text that may have LCD glyphs in it, such as a scene's icons. */
#ifndef VLCD_WINDOW_TOOLKIT_GLYPH_LABEL_H
#define VLCD_WINDOW_TOOLKIT_GLYPH_LABEL_H

#include "vlcd/core.h"
#include "window/toolkit/gui.h"

enum { GLYPH_LABEL_BYTES = 128, GLYPH_LABEL_MAX_GLYPHS = 8 };

/* Starts as {0}. What does not fit is dropped. */
typedef struct glyph_label {
    char text[GLYPH_LABEL_BYTES];
    struct {
        size_t at; /* it stands before this byte of the text */
        uint8_t rows[VLCD_CELL_ROWS];
    } glyphs[GLYPH_LABEL_MAX_GLYPHS];
    size_t glyph_count;
} glyph_label;

glyph_label glyph_label_of(const char *text);
void glyph_label_add_text(glyph_label *label, const char *text, size_t size);
void glyph_label_add_glyph(glyph_label *label, const uint8_t *rows);

float glyph_label_width(gui_context *gui, font_id font, const glyph_label *label);
/* From the left of `rect`, cut short if it does not fit. */
void glyph_label_draw(gui_context *gui, box rect, font_id font, uint32_t colour,
                      const glyph_label *label);

#endif
