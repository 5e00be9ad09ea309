#include "render/texture.h"

#include <math.h>
#include <stddef.h>

#include "util/clamp.h"

#define GRAIN_MM 0.085F
#define MOTTLE_MM 1.1F

/* -1 to 1. */
static float hash(int x, int y)
{
    uint32_t bits = (uint32_t)x * 0x9e3779b1 ^ (uint32_t)y * 0x85ebca77;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6d;
    return (float)(int)((bits ^ bits >> 13) >> 16) / 32768 - 1;
}

/* Value noise along one row: random at the corners of square cells, and interpolated within them.
 */
typedef struct noise_row {
    float cells_per_pixel;
    int top, left; /* of the cell that `corners` are for */
    float down;    /* how far the row is into that cell, 0 to 1 */
    float corners[2][2];
} noise_row;

static noise_row noise_row_at(int y, float cell_pixels)
{
    noise_row row = {.cells_per_pixel = 1 / cell_pixels, .left = -1};
    float in_cells = (float)y * row.cells_per_pixel;
    row.top = (int)in_cells;
    row.down = in_cells - (float)row.top;
    return row;
}

/* x is not negative. */
static inline float noise_at(noise_row *row, int x)
{
    float in_cells = (float)x * row->cells_per_pixel;
    if ((int)in_cells != row->left) {
        row->left = (int)in_cells;
        for (int i = 0; i < 2; i++) {
            row->corners[i][0] = hash(row->left, row->top + i);
            row->corners[i][1] = hash(row->left + 1, row->top + i);
        }
    }
    float across = in_cells - (float)row->left;
    float above = row->corners[0][0] * (1 - across) + row->corners[0][1] * across;
    float below = row->corners[1][0] * (1 - across) + row->corners[1][1] * across;
    return above + (below - above) * row->down;
}

/* 1 at zero, falling smoothly to 0 at -1 and 1. */
static float bump(float at)
{
    float rest = 1 - at * at;
    return rest > 0 ? rest * rest : 0;
}

static uint32_t relit(uint32_t pixel, float gain, float gloss)
{
    uint32_t result = pixel & DRAW_OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
        int value = (int)((float)(pixel >> shift & 0xff) * gain + gloss + 0.5F);
        result |= (uint32_t)clamped_int(value, 0, UINT8_MAX) << shift;
    }
    return result;
}

static void texture_span(uint32_t *row, int from, int to, int y, const module_layout *layout)
{
    /* Grain finer than a pixel averages away. */
    float roughness = clamped(GRAIN_MM * layout->mm - 1, 0, 1);
    noise_row fine = noise_row_at(y, GRAIN_MM * layout->mm);
    noise_row coarse = noise_row_at(y, MOTTLE_MM * layout->mm);
    float span = layout->pcb.width + layout->pcb.height / 2;
    for (int x = from; x < to; x++) {
        float along = ((float)x - layout->pcb.x + ((float)y - layout->pcb.y) / 2) / span;
        float shine = bump((along - 0.24F) * 3.6F);
        float grain = roughness > 0 ? roughness * noise_at(&fine, x) : 0;
        float mottle = noise_at(&coarse, x);
        float gain = 1.03F - 0.11F * along + 0.015F * grain + 0.012F * mottle;
        row[x] = relit(row[x], gain, shine * (13 + 2.5F * grain) + 2 * grain);
    }
}

void texture_draw(canvas target, const module_layout *layout)
{
    /* Inset, so that it misses the backdrop at the PCB's round corners. */
    area bounds =
        canvas_within(target, layout_snap(box_grown(layout->pcb, -0.2F * layout->mm))).clip;
    area glass = canvas_within((canvas){target.picture, bounds}, layout_snap(layout->view)).clip;
    for (int y = bounds.y; y < bounds.y + bounds.height; y++) {
        uint32_t *row = target.picture->pixels + (ptrdiff_t)y * target.picture->width;
        bool beside = y >= glass.y && y < glass.y + glass.height;
        texture_span(row, bounds.x, glass.x, y, layout);
        texture_span(row, glass.x + (beside ? glass.width : 0), bounds.x + bounds.width, y, layout);
    }
}
