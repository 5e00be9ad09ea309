#include "scene/program.h"

#include <stdlib.h>
#include <string.h>

#include "scene/gauge_steps.h"
#include "scene/lcd_update.h"
#include "scene/live_cells.h"
#include "scene/markup.h"
#include "scene/menu.h"
#include "scene/program_builder.h"
#include "scene/step_recorder.h"
#include "scene/tables.h"
#include "util/clamp.h"

typedef struct program_compiler {
    const scene_script *scene;
    const lcd_hardware *hardware;
    ui_program *program;
    scene_runner runner;
    runner_io io;
    bool needs_bus; /* a drawing has failed, after "bus" lines were left out */
    /* For each text variable, the strings that the scene mentions. */
    PROGRAM_LIST(int32_t) texts[SCENE_MAX_VARS];
} program_compiler;

/* A runner on a blank display. All the runs share the limits of one. */
static void restart(program_compiler *compiler, size_t language)
{
    work_count work = compiler->runner.work;
    runner_io_free(&compiler->io);
    compiler->io = (runner_io){0};
    runner_init(&compiler->runner, compiler->scene, compiler->hardware, &compiler->io);
    compiler->runner.work = work;
    compiler->runner.ui.values[language_index(compiler->scene)] = (ui_value)language;
    lcd_update_init(&compiler->runner);
}

/* The logic's tables */

/* A header has no string table, so a text variable's value becomes an index into its own list. */
static ui_value own_value(program_compiler *compiler, ui_index var, ui_value value)
{
    if (var == language_index(compiler->scene) || compiler->scene->vars[var].kind != VAR_TEXT) {
        return value;
    }
    size_t index = 0;
    while (index < compiler->texts[var].count && compiler->texts[var].rows[index] != value) {
        index++;
    }
    if (index == compiler->texts[var].count) {
        PROGRAM_ADD(compiler->texts[var], value);
    }
    return (ui_value)index;
}

static void add_var(program_compiler *compiler, ui_index index)
{
    ui_var var = compiler->scene->tables.vars[index];
    program_var details = {.name = "the language"};
    if (index != language_index(compiler->scene)) {
        const scene_var *source = &compiler->scene->vars[index];
        details.name = source->name;
        if (source->kind == VAR_TEXT) {
            var.initial = own_value(compiler, index, var.initial);
            var.max = (ui_value)compiler->texts[index].count;
            details.length = source->length;
        } else if (source->kind == VAR_CHOICE) {
            details.choices = allocate((size_t)var.max + 1, sizeof *details.choices);
            for (ui_value choice = 0; choice <= var.max; choice++) {
                details.choices[choice] = source->choices[choice]->valuestring;
            }
        }
    }
    PROGRAM_ADD(compiler->program->vars, var);
    PROGRAM_ADD(compiler->program->var_details, details);
}

static void copy_tables(program_compiler *compiler)
{
    const scene_script *scene = compiler->scene;
    ui_program *program = compiler->program;
    for (ui_index i = 0; i < scene->tables.rule_count && !program_is_too_large(program); i++) {
        ui_rule rule = scene->tables.rules[i];
        if (rule.op <= UI_SET) {
            rule.value = own_value(compiler, rule.subject, rule.value);
        }
        PROGRAM_ADD(program->rules, rule);
    }
    for (ui_index i = 0; i < scene->tables.var_count; i++) {
        add_var(compiler, i);
    }
    program->has_named_screens = scene->screen_count > 0;
    for (ui_index i = 0; i < larger(scene->screen_count, 1); i++) {
        PROGRAM_ADD(program->screens,
                    program->has_named_screens ? scene->tables.screens[i] : (ui_screen){0});
    }
    for (size_t i = 0; i < scene->language_count; i++) {
        PROGRAM_ADD(program->languages, scene->languages[i]);
    }
    for (size_t i = 0; i < scene->action_name_count; i++) {
        PROGRAM_ADD(program->actions, scene->action_names[i]);
    }
}

/* Screens */

/* Blank rows follow the items if they do not fill the display. */
static bool add_items(program_compiler *compiler, const named_screen *screen, program_view *view,
                      message_text *error)
{
    scene_runner *runner = &compiler->runner;
    size_t width = runner->lcd.glass.columns - 1U;
    size_t count = (size_t)larger(screen->item_count, menu_rows(runner, screen)) * width;
    program_cell *cells = allocate(count + 1, sizeof *cells);
    bool added = true;
    scene_cell row[VLCD_MAX_COLUMNS];
    for (size_t at = 0; added && at < count; at++) {
        bool is_item = at / width < screen->item_count;
        added =
            !is_item || at % width > 0 || menu_item_cells(runner, screen, at / width, row, error);
        cells[at] =
            added && is_item ? program_cell_of(compiler->program, &row[1 + at % width]) : ' ';
    }
    view->items = added ? program_add_cells(compiler->program, cells, count) : 0;
    view->menu_rows = menu_rows(runner, screen);
    free(cells);
    return added;
}

/* If the steps from `first` on are already in the program, drops them for the earlier ones. */
static uint32_t share_steps(ui_program *program, size_t first)
{
    size_t count = program->steps.count - first;
    const program_step *steps = program->steps.rows;
    for (size_t at = 0; count > 0 && at + count <= first; at++) {
        if (memcmp(&steps[at], &steps[first], count * sizeof *steps) == 0) {
            program->steps.count = first;
            return (uint32_t)at;
        }
    }
    return (uint32_t)first;
}

static void note_omissions(const named_screen *screen, unsigned omitted, buffer *omissions)
{
    static const char *const keys[] = {"\"bus\" lines", "\"backlight\" and \"vo\" steps",
                                       "\"set\" steps"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (omitted & 1U << i) {
            const char *name = screen ? screen->name : "";
            buffer_printf(omissions, "the header's interface leaves out the %s of %s%.*s%s\n",
                          keys[i], screen ? "screen \"" : "the script", (int)strcspn(name, "\n"),
                          name, screen ? "\"" : "");
        }
    }
}

static bool add_views(program_compiler *compiler, size_t language, buffer *omissions,
                      message_text *error)
{
    ui_program *program = compiler->program;
    for (size_t i = 0; i < program->screens.count && !program_is_too_large(program); i++) {
        const named_screen *screen =
            program->has_named_screens ? &compiler->scene->screens[i] : NULL;
        restart(compiler, language);
        program_view view = {0};
        size_t first_step = program->steps.count;
        unsigned omitted = 0;
        if (!steps_record(&compiler->runner, screen, program, &omitted, error) ||
            (screen && screen->item_count > 0 && !add_items(compiler, screen, &view, error))) {
            compiler->needs_bus = omitted & OMITS_BUS;
            return false;
        }
        view.first_step = program_is_too_large(program) ? 0 : share_steps(program, first_step);
        PROGRAM_ADD(program->views, view);
        note_omissions(screen, language == 0 ? omitted : 0, omissions);
    }
    return true;
}

/* What fields pick from */

static program_cell fixed_cell(program_compiler *compiler, scene_cell cell)
{
    cell.source = (cell_source){0};
    return program_cell_of(compiler->program, &cell);
}

/* For any variable, or only for `var` if that is not negative. */
static bool has_symbol(const ui_program *program, symbol_kind kind, long var)
{
    for (size_t i = 0; i < program->symbols.count; i++) {
        const program_symbol *symbol = &program->symbols.rows[i];
        if (symbol->kind == kind && (var < 0 || symbol->subject == (uint32_t)var)) {
            return true;
        }
    }
    return false;
}

static program_cell string_cell(program_compiler *compiler, ui_index var, size_t value,
                                size_t place)
{
    bool is_text = compiler->scene->vars[var].kind == VAR_TEXT;
    compiler->runner.ui.values[var] = is_text ? compiler->texts[var].rows[value] : (ui_value)value;
    cell_source source = {
        .kind = is_text ? SHOWS_TEXT : SHOWS_CHOICE, .var = (uint8_t)var, .index = (uint8_t)place};
    return fixed_cell(compiler, live_cell(&compiler->runner, source));
}

static program_strings add_strings(program_compiler *compiler, ui_index var)
{
    ui_program *program = compiler->program;
    size_t width = program->var_details.rows[var].length;
    if (width == 0 && !has_symbol(program, SYMBOL_CHOICE, (long)var)) {
        return (program_strings){0};
    }
    size_t count = width ? compiler->texts[var].count : (size_t)program->vars.rows[var].max + 1;
    /* A choice is as wide as the widest part of it that any field shows. */
    for (size_t i = 0; i < program->symbols.count; i++) {
        const program_symbol *symbol = &program->symbols.rows[i];
        if (symbol->kind == SYMBOL_CHOICE && symbol->subject == var) {
            width = (size_t)larger(width, symbol->place + 1);
        }
    }
    program_cell *cells = allocate(count * width, sizeof *cells);
    for (size_t at = 0; at < count * width; at++) {
        cells[at] = string_cell(compiler, var, at / width, at % width);
    }
    program_strings strings = {program_add_cells(program, cells, count * width), (uint32_t)width};
    free(cells);
    return strings;
}

static program_cell ascii_cell(program_compiler *compiler, char character)
{
    const char text[] = {character, character == '{' ? '{' : '\0', '\0'};
    return fixed_cell(compiler, markup_cell(&compiler->runner, text, 0));
}

/* The cells of the characters from the space to `last`. */
static int32_t add_ascii(program_compiler *compiler, char last)
{
    program_cell cells[PROGRAM_ASCII_COUNT];
    size_t count = (size_t)(last - ' ') + 1;
    for (size_t i = 0; i < count; i++) {
        cells[i] = ascii_cell(compiler, (char)(' ' + i));
    }
    return (int32_t)program_add_cells(compiler->program, cells, count);
}

static void add_parts(program_compiler *compiler)
{
    static const struct {
        symbol_kind symbol;
        source_kind source;
        unsigned count;
    } gauges[] = {{SYMBOL_BAR, SHOWS_BAR, VLCD_CELL_COLUMNS + 1},
                  {SYMBOL_GRAPH, SHOWS_GRAPH, VLCD_CELL_ROWS + 1},
                  {SYMBOL_BIG, SHOWS_BIG, UI_BIG_PARTS}};
    ui_program *program = compiler->program;
    program_cell cells[VLCD_CELL_ROWS + 1];
    for (size_t i = 0; i < COUNT_OF(gauges); i++) {
        unsigned count = has_symbol(program, gauges[i].symbol, -1) ? gauges[i].count : 0;
        for (unsigned part = 0; part < count; part++) {
            cells[part] =
                fixed_cell(compiler, gauge_part(compiler->runner.rom, gauges[i].source, part));
        }
        program->parts[gauges[i].symbol] = (int32_t)program_add_cells(program, cells, count);
    }
    program->parts[SYMBOL_NUMBER] = -1;
    for (const char *at = " -.0123456789"; *at && has_symbol(program, SYMBOL_NUMBER, -1); at++) {
        if (ascii_cell(compiler, *at) != (program_cell)*at) {
            program->parts[SYMBOL_NUMBER] = add_ascii(compiler, '9');
        }
    }
    for (size_t i = 0; i < program->vars.count; i++) {
        if (program->var_details.rows[i].length > 0) {
            program->parts[SYMBOL_TEXT] = add_ascii(compiler, '~');
        }
    }
    /* A menu of one row is the only one with both arrows in one cell. */
    unsigned marks = 0;
    for (size_t i = 0; i < compiler->scene->screen_count; i++) {
        const named_screen *screen = &compiler->scene->screens[i];
        if (screen->item_count > 0 && marks < PROGRAM_MARKS) {
            marks = menu_rows(&compiler->runner, screen) == 1 ? PROGRAM_MARKS : UI_MARK_BOTH;
        }
    }
    for (unsigned mark = 0; mark < marks; mark++) {
        cells[mark] = fixed_cell(compiler, menu_mark_cell(&compiler->runner, mark));
    }
    program->marks = (int32_t)program_add_cells(program, cells, marks);
}

bool scene_compile(const scene_script *scene, const lcd_hardware *hardware, ui_program *program,
                   buffer *omissions, message_text *error)
{
    program_compiler *compiler = allocate(1, sizeof *compiler);
    compiler->scene = scene;
    compiler->hardware = hardware;
    compiler->program = program;
    copy_tables(compiler);
    size_t languages = (size_t)larger(scene->language_count, 1);
    bool compiled = true;
    for (size_t language = 0; compiled && language < languages; language++) {
        compiled = add_views(compiler, language, omissions, error);
    }
    for (size_t language = 0; compiled && language < languages; language++) {
        restart(compiler, language);
        for (ui_index var = 0; var < program->vars.count; var++) {
            program_strings strings = add_strings(compiler, var);
            PROGRAM_ADD(program->strings, strings);
        }
    }
    if (compiled) {
        add_parts(compiler);
    }
    if (compiler->needs_bus) {
        buffer_free(omissions);
        buffer_printf(omissions, "the header has only the still pictures: the steps cannot be "
                                 "drawn without their \"bus\" lines\n");
        scene_program_free(program);
        compiled = true;
    } else if (program_is_too_large(program)) {
        buffer_free(omissions);
        buffer_printf(omissions,
                      "the header has only the still pictures: its interface would pass the limit "
                      "of %d frames, %d cells, or %d links, glyphs or fields\n",
                      PROGRAM_MAX_STEPS, PROGRAM_MAX_CELLS, PROGRAM_MAX_ROWS);
        scene_program_free(program);
    }
    for (size_t var = 0; var < SCENE_MAX_VARS; var++) {
        free(compiler->texts[var].rows);
    }
    runner_io_free(&compiler->io);
    free(compiler);
    return compiled;
}
