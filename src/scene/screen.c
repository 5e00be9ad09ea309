#include "scene/screen.h"

#include <string.h>

#include "scene/markup.h"

enum { NO_SLOT = CHIP_GLYPH_SLOTS, SLOT_WRITTEN = 0xff };

/* What the screen should show. */
typedef struct layout {
    scene_row rows[VLCD_MAX_ROWS];
    const glyph *glyphs[CHIP_GLYPH_SLOTS]; /* that differ in their dots */
    size_t glyph_count;
} layout;

/* One controller while it is drawn on. */
typedef struct canvas {
    stage *set;
    unsigned index;
    const vlcd_chip *chip;
    unsigned first_row, end_row;
} canvas;

static unsigned line_mode(vlcd_glass glass)
{
    return glass_needs_two_lines(glass) ? VLCD_N : 0;
}

void screen_init(stage *set)
{
    const unsigned eight_bits = VLCD_FUNCTION_SET | VLCD_DL;
    const unsigned instructions[] = {eight_bits,
                                     eight_bits,
                                     eight_bits,
                                     eight_bits | line_mode(set->lcd.glass),
                                     VLCD_DISPLAY_CONTROL | VLCD_D,
                                     VLCD_CLEAR_DISPLAY,
                                     VLCD_ENTRY_MODE | VLCD_ID};
    unsigned target = glass_chips(set->lcd.glass) == 2 ? OP_BOTH_CHIPS : OP_CHIP_1;
    for (size_t i = 0; i < COUNT_OF(instructions); i++) {
        stage_send(set, target, OP_COMMAND, instructions[i]);
    }
}

/* Laying out */

static bool count_glyph(layout *screen, const glyph *custom, problem *why)
{
    for (size_t i = 0; i < screen->glyph_count; i++) {
        if (memcmp(screen->glyphs[i]->rows, custom->rows, sizeof custom->rows) == 0) {
            return true;
        }
    }
    if (screen->glyph_count == CHIP_GLYPH_SLOTS) {
        return FAIL(why, "{%s} is the ninth glyph on this screen, and CGRAM holds eight",
                    custom->name);
    }
    screen->glyphs[screen->glyph_count++] = custom;
    return true;
}

static bool fit_row(const stage *set, layout *screen, const scene_row *row, problem *why)
{
    if (row->length > set->lcd.glass.columns) {
        return FAIL(why, "it needs %zu columns, and the display has %u", row->length,
                    set->lcd.glass.columns);
    }
    for (const scene_cell *cell = row->cells; cell < row->cells + row->length; cell++) {
        if (cell->custom && !count_glyph(screen, cell->custom, why)) {
            return false;
        }
        if (!cell->custom && cell->typed.code < 0) {
            text_explain_missing(set->rom, &cell->typed, why);
            return false;
        }
    }
    return true;
}

static bool fail_in_line(const stage *set, const cJSON *line, problem *why)
{
    problem_prefix(why, "\"%.120s\"", line->valuestring);
    return SCENE_FAIL_AT(set->script, line, why);
}

static bool lay_out(const stage *set, const cJSON *lines, layout *screen, problem *why)
{
    unsigned rows = set->lcd.glass.rows;
    const cJSON *line = lines->child;
    screen->glyph_count = 0;
    for (unsigned row = 0; row < rows; row++) {
        if (!markup_encode(set->script, set->rom, line, &screen->rows[row], why)) {
            return false;
        }
        if (line && !fit_row(set, screen, &screen->rows[row], why)) {
            return fail_in_line(set, line, why);
        }
        line = line ? line->next : NULL;
    }
    if (line) {
        problem_set(why, "too many lines: the display has %u row%s", rows, rows == 1 ? "" : "s");
        return fail_in_line(set, line, why);
    }
    return true;
}

/* Modes */

static void instruct(const canvas *on, unsigned byte)
{
    stage_send(on->set, 1U << on->index, OP_COMMAND, byte);
}

/* Undoes what bus lines may have changed. A scene with no init keeps the line mode that it chose.
 */
static void restore_modes(const canvas *on)
{
    const vlcd_chip *chip = on->chip;
    vlcd_glass glass = on->set->lcd.glass;
    if (on->set->script->init &&
        (chip->two_lines != glass_needs_two_lines(glass) || chip->tall_font)) {
        instruct(on, VLCD_FUNCTION_SET | (chip->eight_bit ? VLCD_DL : 0) | line_mode(glass));
    }
    if (chip->shift != 0) {
        instruct(on, VLCD_RETURN_HOME);
    }
    if (!chip->increment || chip->shift_on_write) {
        instruct(on, VLCD_ENTRY_MODE | VLCD_ID);
    }
}

static void restore_display(const canvas *on)
{
    if (on->set->script->init && !on->chip->display) {
        instruct(on, VLCD_DISPLAY_CONTROL | VLCD_D | (on->chip->cursor ? VLCD_C : 0) |
                         (on->chip->blink ? VLCD_B : 0));
    }
}

/* CGRAM. A set of slots is a mask of 1 << slot. */

static bool is_loaded(const canvas *on, unsigned slot)
{
    return (uint8_t)(on->set->lcd.cgram_written[on->index] >> slot * VLCD_CELL_ROWS) ==
           SLOT_WRITTEN;
}

static unsigned slot_holding(const canvas *on, const glyph *custom)
{
    for (unsigned slot = 0; slot < CHIP_GLYPH_SLOTS; slot++) {
        const uint8_t *rows = &on->chip->cgram[slot * VLCD_CELL_ROWS];
        if (is_loaded(on, slot) && memcmp(rows, custom->rows, sizeof custom->rows) == 0) {
            return slot;
        }
    }
    return NO_SLOT;
}

/* The best slot to give up: one that is not in DDRAM, where a change would show, and of those an
 * empty one, since a glyph that is kept may come back. */
static unsigned spare_slot(const canvas *on, unsigned needed)
{
    unsigned best = NO_SLOT;
    unsigned best_cost = UINT8_MAX;
    for (unsigned slot = 0; slot < CHIP_GLYPH_SLOTS; slot++) {
        bool shown = memchr(on->chip->ddram, (int)slot, sizeof on->chip->ddram) != NULL;
        unsigned cost = 2U * shown + is_loaded(on, slot);
        if (!(needed & 1U << slot) && cost < best_cost) {
            best = slot;
            best_cost = cost;
        }
    }
    return best;
}

static void load_glyphs(const canvas *on, const layout *screen)
{
    unsigned needed = 0;
    for (size_t i = 0; i < screen->glyph_count; i++) {
        needed |= 1U << slot_holding(on, screen->glyphs[i]);
    }
    for (size_t i = 0; i < screen->glyph_count; i++) {
        if (slot_holding(on, screen->glyphs[i]) != NO_SLOT) {
            continue;
        }
        unsigned slot = spare_slot(on, needed);
        needed |= 1U << slot;
        instruct(on, VLCD_SET_CGRAM_ADDRESS | slot * VLCD_CELL_ROWS);
        for (unsigned row = 0; row < VLCD_CELL_ROWS; row++) {
            stage_send(on->set, 1U << on->index, OP_DATA, screen->glyphs[i]->rows[row]);
        }
    }
}

/* DDRAM */

static void draw_row(const canvas *on, unsigned row, const scene_row *wanted)
{
    const device *lcd = &on->set->lcd;
    bool running = false; /* the cell to the left was just written */
    for (unsigned column = 0; column < lcd->glass.columns; column++) {
        const scene_cell *cell = &wanted->cells[column];
        unsigned code = cell->custom ? slot_holding(on, cell->custom) : (unsigned)cell->typed.code;
        vlcd_cell place = vlcd_locate(lcd->glass, lcd->chips, row, column);
        bool differs = place.driven && on->chip->ddram[place.index] != code;
        if (differs) {
            if (!running || on->chip->ac != place.address) {
                instruct(on, VLCD_SET_DDRAM_ADDRESS | place.address);
            }
            stage_send(on->set, 1U << on->index, OP_CODE, code);
        }
        running = differs;
    }
}

static void draw_chip(const canvas *on, const layout *screen)
{
    restore_modes(on);
    unsigned address = on->chip->in_cgram ? 0 : on->chip->ac;
    load_glyphs(on, screen);
    for (unsigned row = on->first_row; row < on->end_row; row++) {
        draw_row(on, row, &screen->rows[row]);
    }
    if (on->chip->in_cgram) {
        instruct(on, VLCD_SET_DDRAM_ADDRESS | address);
    }
    restore_display(on);
}

bool screen_draw(stage *set, const cJSON *lines, problem *why)
{
    layout screen;
    if (!lay_out(set, lines, &screen, why)) {
        return false;
    }
    unsigned chips = glass_chips(set->lcd.glass);
    unsigned rows = set->lcd.glass.rows / chips;
    for (unsigned index = 0; index < chips; index++) {
        canvas on = {set, index, &set->lcd.chips[index], index * rows, (index + 1) * rows};
        draw_chip(&on, &screen);
    }
    return true;
}
