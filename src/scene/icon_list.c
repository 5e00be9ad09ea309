#include "scene/icon_list.h"

#include <string.h>

#include "scene/glyphs.h"

enum { ICONS_PER_ROW = 5, COLUMN_WIDTH = 16, MAX_FRAMES_SHOWN = 2 };

/* Appends two rows of dots of the first frames, and returns the number of columns. */
static int write_dots(const scene_glyph *icon, size_t row, buffer *out)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    int width = 0;
    for (size_t frame = 0; frame < icon->frame_count && frame < MAX_FRAMES_SHOWN; frame++) {
        const uint8_t *rows = icon->frames[frame];
        buffer_printf(out, " ");
        for (unsigned x = 0; x < VLCD_CELL_COLUMNS; x++) {
            buffer_printf(out, "%s",
                          blocks[chip_has_dot(rows[row], x) + 2 * chip_has_dot(rows[row + 1], x)]);
        }
        width += 1 + VLCD_CELL_COLUMNS;
    }
    return width;
}

static void write_row(const scene_glyph *icons, size_t count, buffer *out)
{
    for (size_t row = 0; row <= VLCD_CELL_ROWS; row += 2) {
        int padding = 2;
        for (const scene_glyph *icon = icons; icon < icons + count; icon++) {
            buffer_printf(out, "%*s", padding, "");
            if (row < VLCD_CELL_ROWS) {
                padding = COLUMN_WIDTH - write_dots(icon, row, out);
            } else {
                buffer_printf(out, "{%s}", icon->name);
                padding = COLUMN_WIDTH - 2 - (int)strlen(icon->name);
            }
        }
        buffer_printf(out, "\n");
    }
}

void icon_list_write(buffer *out)
{
    scene_script scene = {0};
    message_text error;
    if (glyphs_read(&scene, NULL, &error)) {
        for (size_t first = 0; first < scene.glyph_count; first += ICONS_PER_ROW) {
            size_t left = scene.glyph_count - first;
            buffer_printf(out, "%s", first ? "\n" : "");
            write_row(&scene.glyphs[first], left < ICONS_PER_ROW ? left : ICONS_PER_ROW, out);
        }
    } else {
        buffer_printf(out, "  %s\n", error.text);
    }
    glyphs_free(&scene);
}

void icon_list_visit(void (*visit)(void *context, const char *name, const uint8_t *rows),
                     void *context)
{
    scene_script scene = {0};
    message_text error;
    if (glyphs_read(&scene, NULL, &error)) {
        for (size_t i = 0; i < scene.glyph_count; i++) {
            visit(context, scene.glyphs[i].name, scene.glyphs[i].frames[0]);
        }
    }
    glyphs_free(&scene);
}

bool icon_exists(const char *name)
{
    scene_script scene = {0};
    message_text error;
    bool exists =
        glyphs_read(&scene, NULL, &error) && glyph_find(&scene, name, strlen(name), &error);
    glyphs_free(&scene);
    return exists;
}
