#include "export/c_tables.h"

#include <inttypes.h>
#include <stdlib.h>

#include "util/clamp.h"

enum {
    MAX_GAUGE_DOTS = VLCD_MAX_COLUMNS * VLCD_CELL_COLUMNS,
    MAX_SHORT_VALUE = INT16_MAX / 2, /* so that a sum or a difference of two also fits */
    CELLS_PER_LINE = 16
};

static const char *const symbol_names[SYMBOL_KINDS] = {"CODE", "GLYPH", "NUMBER", "CHOICE",
                                                       "TEXT", "BAR",   "GRAPH",  "BIG"};
static const char *const step_names[] = {"DRAW",          "SWEEP",   "CURSOR", "PLACE_CURSOR",
                                         "CURSOR_FOLLOW", "TIMEOUT", "END"};

static void write_unsigned_type(const c_writer *writer, const char *name, uint64_t max)
{
    int bits = max <= UINT8_MAX ? 8 : max <= UINT16_MAX ? 16 : max <= UINT32_MAX ? 32 : 64;
    c_printf(writer, "typedef uint%d_t %s;\n", bits, name);
}

static void write_types(const c_writer *writer, const ui_program *program)
{
    uint64_t value = 0;
    for (size_t i = 0; i < program->vars.count; i++) {
        const ui_var *var = &program->vars.rows[i];
        value = larger(larger(value, (uint64_t)labs(var->step)),
                       larger((uint64_t)labs(var->min), (uint64_t)labs(var->max)));
    }
    for (size_t i = 0; i < program->rules.count; i++) {
        value = larger(value, (uint64_t)labs(program->rules.rows[i].value));
    }
    uint64_t range = 0;
    for (size_t i = 0; i < program->symbols.count; i++) {
        const program_symbol *symbol = &program->symbols.rows[i];
        if (symbol->kind == SYMBOL_BAR || symbol->kind == SYMBOL_GRAPH) {
            const ui_var *var = &program->vars.rows[symbol->subject];
            range = larger(range, (uint64_t)(var->max - var->min));
        }
    }
    uint64_t time_ms = 0;
    for (size_t i = 0; i < program->steps.count; i++) {
        time_ms = larger(time_ms, program->steps.rows[i].delay_ms);
    }
    for (size_t i = 0; i < program->glyphs.count; i++) {
        time_ms = larger(time_ms, program->glyphs.rows[i].every_ms);
    }
    int bits = value <= MAX_SHORT_VALUE ? 16 : 32;
    c_printf(writer, "typedef int%d_t ui_value;\n", value <= INT8_MAX ? 8 : bits);
    c_printf(writer, "typedef int%d_t ui_sum;\ntypedef uint%d_t ui_magnitude;\n", bits, bits);
    write_unsigned_type(writer, "ui_wide", larger(UINT16_MAX, range * (MAX_GAUGE_DOTS + 1)));
    write_unsigned_type(
        writer, "ui_index",
        larger(larger(program->views.count, program->rules.count), program->frames.count));
    write_unsigned_type(writer, "ui_offset", program->steps.count);
    write_unsigned_type(writer, "ui_time", larger(UINT16_MAX, time_ms));
    write_unsigned_type(writer, "ui_cell", PROGRAM_FIRST_SYMBOL + program->symbols.count - 1);
}

static void write_features(const c_writer *writer, const ui_program *program)
{
    bool kinds[SYMBOL_KINDS] = {0};
    for (size_t i = 0; i < program->symbols.count; i++) {
        kinds[program->symbols.rows[i].kind] = true;
    }
    for (size_t kind = SYMBOL_NUMBER; kind < SYMBOL_KINDS; kind++) {
        c_printf(writer, "#define UI_HAS_%s %d\n", symbol_names[kind], kinds[kind]);
        if (kind != SYMBOL_CHOICE) {
            c_printf(writer, "#define UI_PARTS_%s (%" PRId32 ")\n", symbol_names[kind],
                     program->parts[kind]);
        }
    }
    c_define(writer, "UI_PARTS_MARKS", program->marks);
    bool has_menu = false;
    for (size_t i = 0; i < program->screens.count; i++) {
        has_menu |= program->screens.rows[i].kind == UI_MENU;
    }
    bool has_cursor = false;
    for (size_t i = 0; i < program->steps.count; i++) {
        has_cursor |= program->steps.rows[i].op == STEP_CURSOR;
    }
    long text_cells = 0;
    for (size_t i = 0; i < program->vars.count; i++) {
        text_cells += (long)program->var_details.rows[i].length;
    }
    bool has_decimals = false;
    for (size_t i = 0; i < program->vars.count; i++) {
        has_decimals |= program->vars.rows[i].decimals > 0;
    }
    c_define(writer, "UI_HAS_DECIMALS", has_decimals);
    c_define(writer, "UI_HAS_MENU", has_menu);
    c_define(writer, "UI_HAS_CURSOR", has_cursor);
    c_define(writer, "UI_HAS_ANIMATION", program->frames.count > program->glyphs.count);
    c_define(writer, "UI_HAS_NAMED_SCREENS", program->has_named_screens);
    c_define(writer, "UI_TEXT_CELLS", text_cells);
}

void c_tables_write_config(const c_writer *writer, const ui_program *program)
{
    write_types(writer, program);
    write_features(writer, program);
    long screens = (long)program->screens.count;
    c_define(writer, "UI_SCREEN_COUNT", screens);
    c_define(writer, "UI_LANGUAGE_VAR", (long)program->vars.count - 1);
    c_define(writer, "UI_MAX_VARS", (long)program->vars.count);
    /* No screen is on the way back twice. */
    c_define(writer, "UI_MAX_DEPTH",
             screens < UI_MAX_DEPTH ? (long)larger((uint64_t)screens, 2) : UI_MAX_DEPTH);
    c_define(writer, "UI_CAN_FILL_WAY_BACK", screens > UI_MAX_DEPTH);
    c_emit(writer, "#define UI_API static inline\n"
                   "#define UI_PRIVATE static inline\n"
                   "#define UI_FLASH $_FLASH\n"
                   "#define UI_CONTEXT\n"
                   "#define UI_VAR_COUNT(ui) UI_MAX_VARS\n"
                   "#define UI_TABLE(ui, name) ui_##name\n"
                   "#ifdef __AVR__\n"
                   "#define UI_READ(type, place) \\\n"
                   "    ((type)(sizeof(type) == 1   ? (type)pgm_read_byte(&(place)) \\\n"
                   "            : sizeof(type) == 2 ? (type)pgm_read_word(&(place)) \\\n"
                   "                                : (type)pgm_read_dword(&(place))))\n"
                   "#else\n"
                   "#define UI_READ(type, place) ((type)(place))\n"
                   "#endif\n");
}

/* C has no empty arrays, so a table with no rows gets `filler`. */
static void begin_table(const c_writer *writer, const char *declaration, size_t count,
                        const char *filler)
{
    c_printf(writer, "\nstatic const %s UI_FLASH = {\n", declaration);
    if (count == 0) {
        c_printf(writer, "    %s\n", filler);
    }
}

static void write_logic_tables(const c_writer *writer, const ui_program *program)
{
    begin_table(writer, "ui_var ui_vars[]", program->vars.count, "");
    for (size_t i = 0; i < program->vars.count; i++) {
        const ui_var *var = &program->vars.rows[i];
        c_printf(writer, "    {%" PRId32 ", %" PRId32 ", %" PRId32 ", %" PRId32 ", %d, %d}, ",
                 var->initial, var->min, var->max, var->step, var->decimals, var->wraps);
        c_end_with_comment(writer, program->var_details.rows[i].name);
    }
    c_emit(writer, "};\n");
    begin_table(writer, "ui_screen ui_screens[]", program->screens.count, "");
    for (size_t i = 0; i < program->screens.count; i++) {
        const ui_screen *screen = &program->screens.rows[i];
        c_printf(writer, "    {%d, %" PRIu32 ", %" PRIu32 ", %" PRIu32 "},\n", screen->kind,
                 screen->subject, screen->first_rule, screen->end_rule);
    }
    c_emit(writer, "};\n");
    begin_table(writer, "ui_rule ui_rules[]", program->rules.count, "{0, 0, 0, 0}");
    for (size_t i = 0; i < program->rules.count; i++) {
        const ui_rule *rule = &program->rules.rows[i];
        c_printf(writer, "    {%d, %d, %" PRIu32 ", %" PRId32 "},\n", rule->trigger, rule->op,
                 rule->subject, rule->value);
    }
    c_emit(writer, "};\n");
}

static void write_enum(const c_writer *writer, const char *kind, const char *const *names,
                       size_t count)
{
    c_emit(writer, "\nenum {\n");
    for (size_t i = 0; i < count; i++) {
        c_printf(writer, "    UI_%s_%s%s\n", kind, names[i], i + 1 < count ? "," : "");
    }
    c_emit(writer, "};\n");
}

static void write_steps(const c_writer *writer, const ui_program *program)
{
    write_enum(writer, "STEP", step_names, COUNT_OF(step_names));
    c_emit(writer, "\ntypedef struct ui_step {\n"
                   "    uint8_t op, position, length, repeats;\n"
                   "    uint16_t cells;\n"
                   "    ui_time delay_ms; /* before each frame */\n"
                   "} ui_step;\n");
    begin_table(writer, "ui_step ui_steps[]", program->steps.count, "");
    for (size_t i = 0; i < program->steps.count; i++) {
        const program_step *step = &program->steps.rows[i];
        c_printf(writer,
                 "    {UI_STEP_%s, %" PRIu32 ", %" PRIu32 ", %" PRIu32 ", %" PRIu32 ", %" PRIu32
                 "u},\n",
                 step_names[step->op], step->position, step->length, step->repeats, step->cells,
                 step->delay_ms);
    }
    c_emit(writer, "};\n\n/* Each screen, in each language. */\n"
                   "typedef struct ui_view {\n"
                   "    ui_offset first_step;\n"
                   "    uint16_t items; /* of a menu, in ui_cells */\n"
                   "    uint8_t menu_rows; /* 0 unless it is a menu */\n"
                   "} ui_view;\n");
    begin_table(writer, "ui_view ui_views[]", program->views.count, "");
    for (size_t i = 0; i < program->views.count; i++) {
        const program_view *view = &program->views.rows[i];
        c_printf(writer, "    {%" PRIu32 ", %" PRIu32 ", %" PRIu32 "},\n", view->first_step,
                 view->items, view->menu_rows);
    }
    c_emit(writer, "};\n");
}

static void write_cells(const c_writer *writer, const ui_program *program)
{
    c_emit(writer, "\n/* A cell is a ROM code, or 128 plus an index into ui_symbols. */");
    begin_table(writer, "ui_cell ui_cells[]", program->cells.count, "0");
    for (size_t i = 0; i < program->cells.count; i++) {
        bool ends_line = (i + 1) % CELLS_PER_LINE == 0 || i + 1 == program->cells.count;
        c_printf(writer, "%s0x%02" PRIx32 ",%s", i % CELLS_PER_LINE ? " " : "    ",
                 program->cells.rows[i], ends_line ? "\n" : "");
    }
    c_emit(writer, "};\n");
    write_enum(writer, "SYMBOL", symbol_names, COUNT_OF(symbol_names));
    c_emit(writer, "\ntypedef struct ui_symbol {\n"
                   "    uint8_t kind;\n"
                   "    ui_index subject; /* a glyph or a variable */\n"
                   "    uint8_t place, size;\n"
                   "} ui_symbol;\n");
    begin_table(writer, "ui_symbol ui_symbols[]", program->symbols.count, "{0, 0, 0, 0}");
    for (size_t i = 0; i < program->symbols.count; i++) {
        const program_symbol *symbol = &program->symbols.rows[i];
        c_printf(writer, "    {UI_SYMBOL_%s, %" PRIu32 ", %" PRIu32 ", %" PRIu32 "},\n",
                 symbol_names[symbol->kind], symbol->subject, symbol->place, symbol->size);
    }
    c_emit(writer, "};\n");
}

static void write_strings(const c_writer *writer, const ui_program *program)
{
    c_emit(writer, "\n/* The strings of each variable in each language, in ui_cells. */\n"
                   "typedef struct ui_strings {\n"
                   "    uint16_t cells;\n"
                   "    uint8_t width;\n"
                   "} ui_strings;\n");
    begin_table(writer, "ui_strings ui_string_lists[]", program->strings.count, "");
    for (size_t i = 0; i < program->strings.count; i++) {
        c_printf(writer, "    {%" PRIu32 ", %" PRIu32 "},\n", program->strings.rows[i].cells,
                 program->strings.rows[i].width);
    }
    c_emit(writer, "};\n\n#if UI_TEXT_CELLS\nstatic const uint16_t ui_text_starts[] UI_FLASH = {");
    uint32_t start = 0;
    for (size_t i = 0; i < program->vars.count; i++) {
        c_printf(writer, "%s%" PRIu32, i ? ", " : "", start);
        start += program->var_details.rows[i].length;
    }
    c_emit(writer, "};\n#endif\n");
}

static void write_glyphs(const c_writer *writer, const ui_program *program)
{
    begin_table(writer, "uint8_t ui_frames[][8]", program->frames.count, "{0}");
    for (size_t i = 0; i < program->frames.count; i++) {
        const program_frame *frame = &program->frames.rows[i];
        for (size_t row = 0; row < COUNT_OF(frame->rows); row++) {
            c_printf(writer, "%s0x%02x", row ? ", " : "    {", frame->rows[row]);
        }
        c_emit(writer, frame->name ? "}, " : "},\n");
        if (frame->name) {
            c_end_with_comment(writer, frame->name);
        }
    }
    c_emit(writer, "};\n");
    if (program->frames.count == program->glyphs.count) {
        return;
    }
    c_emit(writer, "\ntypedef struct ui_glyph {\n"
                   "    ui_index first_frame, frame_count;\n"
                   "    ui_time every_ms;\n"
                   "} ui_glyph;\n");
    begin_table(writer, "ui_glyph ui_glyphs[]", program->glyphs.count, "");
    for (size_t i = 0; i < program->glyphs.count; i++) {
        const program_glyph *glyph = &program->glyphs.rows[i];
        c_printf(writer, "    {%" PRIu32 ", %" PRIu32 ", %" PRIu32 "u},\n", glyph->first_frame,
                 glyph->frame_count, glyph->every_ms);
    }
    c_emit(writer, "};\n");
}

void c_tables_write(const c_writer *writer, const ui_program *program)
{
    write_logic_tables(writer, program);
    write_steps(writer, program);
    write_cells(writer, program);
    write_strings(writer, program);
    write_glyphs(writer, program);
    c_emit(writer, "\nstatic const uint8_t ui_row_addresses[] UI_FLASH = {");
    for (unsigned row = 0; row < writer->glass.rows; row++) {
        c_printf(writer, "%s0x%02x", row ? ", " : "",
                 c_unshifted_cell(writer->glass, row, 0).address);
    }
    c_emit(writer, "};\n");
}
