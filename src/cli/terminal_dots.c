#include "cli/terminal_dots.h"

#include "render/optics.h"

/* A cell with the gap after it. The picture has a margin of one dot at the left. */
enum { PITCH_X = VLCD_CELL_COLUMNS + 1 };

typedef struct dot_grid {
    lcd_frame frame;
    optics_state optics;
    bool is_empty; /* the controller turns no dot on */
    vlcd_glass glass;
    unsigned pitch_y;
} dot_grid;

static bool dot_is_on(const dot_grid *grid, unsigned x, unsigned y)
{
    if (x == 0 || !grid->frame.powered) {
        return false;
    }
    unsigned column = (x - 1) / PITCH_X;
    unsigned dot_x = (x - 1) % PITCH_X;
    unsigned row = y / grid->pitch_y;
    unsigned dot_y = y % grid->pitch_y;
    if (column >= grid->glass.columns || dot_x >= VLCD_CELL_COLUMNS || dot_y >= VLCD_CELL_ROWS) {
        return false;
    }
    if (grid->is_empty) { /* off dots can be dark, as in the row of blocks before the init */
        return grid->optics.dots[row * VLCD_CELL_ROWS + dot_y][column * VLCD_CELL_COLUMNS + dot_x] >
               0.5F;
    }
    return chip_has_dot(grid->frame.cells[row * grid->glass.columns + column][dot_y], dot_x);
}

static bool frame_is_empty(const lcd_frame *frame, vlcd_glass glass)
{
    for (unsigned cell = 0; cell < (unsigned)glass.rows * glass.columns; cell++) {
        for (unsigned y = 0; y < VLCD_CELL_ROWS; y++) {
            if (frame->cells[cell][y] != 0) {
                return false;
            }
        }
    }
    return true;
}

/* One character for 1x2 dots. */
static void append_half_block(const dot_grid *grid, unsigned x, unsigned y, buffer *out)
{
    static const char *const blocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
    buffer_printf(out, "%s", blocks[dot_is_on(grid, x, y)][dot_is_on(grid, x, y + 1)]);
}

/* One character for 2x4 dots: U+2800 plus a bit for each. */
static void append_braille(const dot_grid *grid, unsigned x, unsigned y, buffer *out)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    unsigned pattern = 0;
    for (unsigned down = 0; down < 4; down++) {
        for (unsigned across = 0; across < 2; across++) {
            pattern |= dot_is_on(grid, x + across, y + down) ? bits[down][across] : 0U;
        }
    }
    const uint8_t utf8[] = {0xe2, (uint8_t)(0xa0 | pattern >> 6),
                            (uint8_t)(0x80 | (pattern & 0x3f))};
    buffer_add(out, (const char *)utf8, sizeof utf8);
}

static void append_border(const char *left, unsigned width, const char *right, buffer *out)
{
    buffer_printf(out, "%s", left);
    for (unsigned i = 0; i < width; i++) {
        buffer_printf(out, "─");
    }
    buffer_printf(out, "%s\n", right);
}

void terminal_dots_draw(const device *lcd, const lcd_hardware *hardware, uint64_t now_ns,
                        unsigned max_columns, buffer *out)
{
    unsigned width = 1 + (unsigned)lcd->glass.columns * PITCH_X;
    bool braille = max_columns > 0 && width + 2 > max_columns;
    unsigned step_x = braille ? 2 : 1;
    unsigned step_y = 2 * step_x;
    /* One line of text lies between two rows. */
    dot_grid grid = {.glass = lcd->glass, .pitch_y = VLCD_CELL_ROWS + step_y};
    device_frame(lcd, &hardware->rom, now_ns, &grid.frame);
    optics_settle(&grid.optics, hardware, &grid.frame);
    grid.is_empty = frame_is_empty(&grid.frame, grid.glass);
    unsigned characters = (width + step_x - 1) / step_x;
    append_border("┌", characters, "┐", out);
    for (unsigned y = 0; y + step_y < lcd->glass.rows * grid.pitch_y; y += step_y) {
        buffer_printf(out, "│");
        for (unsigned x = 0; x < width; x += step_x) {
            (braille ? append_braille : append_half_block)(&grid, x, y, out);
        }
        buffer_printf(out, "│\n");
    }
    append_border("└", characters, "┘", out);
}
