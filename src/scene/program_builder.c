#include "scene/program_builder.h"

#include <stdlib.h>
#include <string.h>

#include "scene/program.h"
#include "util/clamp.h"

bool program_is_too_large(const ui_program *program)
{
    const size_t others[] = {program->rules.count, program->views.count, program->strings.count,
                             program->symbols.count, program->frames.count};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (others[i] > PROGRAM_MAX_ROWS) {
            return true;
        }
    }
    return program->steps.count > PROGRAM_MAX_STEPS || program->cells.count > PROGRAM_MAX_CELLS;
}

uint32_t program_ms(uint64_t time_ns)
{
    return (uint32_t)earlier((time_ns + NS_PER_MS - 1) / NS_PER_MS, UINT32_MAX);
}

static program_cell symbol_cell(ui_program *program, program_symbol symbol)
{
    size_t index = 0;
    while (index < program->symbols.count &&
           memcmp(&program->symbols.rows[index], &symbol, sizeof symbol) != 0) {
        index++;
    }
    if (index == program->symbols.count && !program_is_too_large(program)) {
        PROGRAM_ADD(program->symbols, symbol);
    }
    return PROGRAM_FIRST_SYMBOL + (program_cell)index;
}

/* Still glyphs with the same dots are one, as they are in the player's CGRAM. */
static uint32_t add_glyph(ui_program *program, const scene_cell *cell)
{
    bool animated = cell_is_animated(cell);
    const char *name = cell->glyph ? cell->glyph->name : NULL;
    uint32_t index = 0;
    for (; index < program->glyphs.count; index++) {
        const program_glyph *glyph = &program->glyphs.rows[index];
        program_frame *frame = &program->frames.rows[glyph->first_frame];
        if (animated ? frame->name == name
                     : glyph->frame_count == 1 &&
                           memcmp(frame->rows, cell->rows, sizeof frame->rows) == 0) {
            frame->name = frame->name ? frame->name : name;
            return index;
        }
    }
    if (program_is_too_large(program)) {
        return 0;
    }
    uint32_t count = animated ? (uint32_t)cell->glyph->frame_count : 1;
    PROGRAM_ADD(program->glyphs, (program_glyph){(uint32_t)program->frames.count, count,
                                                 animated ? program_ms(cell->glyph->every_ns) : 1});
    for (uint32_t i = 0; i < count; i++) {
        program_frame frame = {.name = name};
        memcpy(frame.rows, animated ? cell->glyph->frames[i] : cell->rows, sizeof frame.rows);
        PROGRAM_ADD(program->frames, frame);
    }
    return index;
}

static program_symbol field_symbol(cell_source source)
{
    static const symbol_kind kinds[] = {
        [SHOWS_NUMBER] = SYMBOL_NUMBER, [SHOWS_CHOICE] = SYMBOL_CHOICE, [SHOWS_TEXT] = SYMBOL_TEXT,
        [SHOWS_BAR] = SYMBOL_BAR,       [SHOWS_GRAPH] = SYMBOL_GRAPH,   [SHOWS_BIG] = SYMBOL_BIG};
    bool is_gauge = source.kind == SHOWS_BAR || source.kind == SHOWS_GRAPH;
    return (program_symbol){kinds[source.kind], source.var, source.index,
                            is_gauge ? source.count : 2U * source.row + source.zero_fill};
}

program_cell program_cell_of(ui_program *program, const scene_cell *cell)
{
    if (cell->source.kind != SHOWS_NO_VAR) {
        return symbol_cell(program, field_symbol(cell->source));
    }
    int code = cell->encoded.code;
    if (code < 0) {
        return symbol_cell(
            program, (program_symbol){.kind = SYMBOL_GLYPH, .subject = add_glyph(program, cell)});
    }
    if (code < PROGRAM_FIRST_SYMBOL) {
        return (program_cell)code;
    }
    return symbol_cell(program, (program_symbol){.kind = SYMBOL_CODE, .place = (uint32_t)code});
}

uint32_t program_add_cells(ui_program *program, const program_cell *cells, size_t count)
{
    if (count == 0 || program_is_too_large(program)) {
        return 0;
    }
    size_t start = 0;
    size_t shared = 0;
    for (; start < program->cells.count; start++) {
        size_t overlap = (size_t)smaller(count, program->cells.count - start);
        if (memcmp(&program->cells.rows[start], cells, overlap * sizeof *cells) == 0) {
            shared = overlap;
            break;
        }
    }
    for (size_t i = shared; i < count; i++) {
        PROGRAM_ADD(program->cells, cells[i]);
    }
    return (uint32_t)start;
}

void scene_program_free(ui_program *program)
{
    for (size_t i = 0; i < program->var_details.count; i++) {
        free((void *)program->var_details.rows[i].choices);
    }
    free(program->vars.rows);
    free(program->var_details.rows);
    free(program->screens.rows);
    free(program->rules.rows);
    free((void *)program->languages.rows);
    free((void *)program->actions.rows);
    free(program->views.rows);
    free(program->strings.rows);
    free(program->steps.rows);
    free(program->cells.rows);
    free(program->symbols.rows);
    free(program->glyphs.rows);
    free(program->frames.rows);
    *program = (ui_program){0};
}
