#include "window/toolkit/glyph_label.h"

#include <stdio.h>
#include <string.h>

enum { GLYPH_WIDTH = 13, GLYPH_HEIGHT = 20 };

glyph_label glyph_label_of(const char *text)
{
    glyph_label label = {0};
    glyph_label_add_text(&label, text, strlen(text));
    return label;
}

void glyph_label_add_text(glyph_label *label, const char *text, size_t size)
{
    size_t used = strlen(label->text);
    snprintf(&label->text[used], sizeof label->text - used, "%.*s", (int)size, text);
    make_printable(&label->text[used]);
}

void glyph_label_add_glyph(glyph_label *label, const uint8_t *rows)
{
    if (label->glyph_count < GLYPH_LABEL_MAX_GLYPHS) {
        label->glyphs[label->glyph_count].at = strlen(label->text);
        memcpy(label->glyphs[label->glyph_count++].rows, rows, VLCD_CELL_ROWS);
    }
}

float glyph_label_width(gui_context *gui, font_id font, const glyph_label *label)
{
    return gui_text_width(gui, font, label->text) + (float)label->glyph_count * GLYPH_WIDTH;
}

void glyph_label_draw(gui_context *gui, box rect, font_id font, uint32_t colour,
                      const glyph_label *label)
{
    const text_style style = {font, colour, GUI_LEFT};
    size_t drawn = 0;
    for (size_t i = 0; i < label->glyph_count; i++) {
        int size = (int)(label->glyphs[i].at - drawn);
        cut_left(&rect, gui_text(gui, rect, style, "%.*s", size, &label->text[drawn]));
        drawn = label->glyphs[i].at;
        if (rect.width < GLYPH_WIDTH - 1) {
            return;
        }
        draw_list_dots(gui->list, centred(cut_left(&rect, GLYPH_WIDTH), GLYPH_WIDTH, GLYPH_HEIGHT),
                       label->glyphs[i].rows, colour);
    }
    gui_text(gui, rect, style, "%s", &label->text[drawn]);
}
