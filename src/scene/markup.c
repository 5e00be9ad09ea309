#include "scene/markup.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/glyphs.h"
#include "scene/live_cells.h"
#include "scene/tables.h"
#include "scene/texts.h"
#include "scene/vars.h"
#include "util/clamp.h"

enum { MAX_LINES = 64 }; /* more than any glass has; the real limit is checked at run time */

static bool parse_width(const char *format, size_t size, markup_token *out, message_text *error)
{
    const scene_var *var = out->var;
    bool is_unsigned = var && var->kind == VAR_NUMBER && var->min >= 0;
    out->zero_fill = format[0] == '0';
    out->width =
        size <= 3 && strspn(format, "0123456789") == size ? (unsigned)strtoul(format, NULL, 10) : 0;
    if (out->width == 0 || out->width > VLCD_MAX_COLUMNS || (out->zero_fill && !is_unsigned)) {
        return FAIL(error,
                    "after the colon comes the field's width, 1 to %d; for a number that is never "
                    "negative, a 0 before it fills with zeros",
                    VLCD_MAX_COLUMNS);
    }
    return !var || !var->node || var->kind == VAR_CHOICE || out->width >= var_width(var) ||
           FAIL(error, "the widest value of \"%s\" needs %u columns, and its field has %u",
                var->name, var_width(var), out->width);
}

static void explain_unknown(const scene_script *scene, const char *name, message_text *error)
{
    size_t count = 0;
    const char **names =
        allocate(scene->var_count + scene->text_count + scene->glyph_count, sizeof *names);
    for (size_t i = 0; i < scene->var_count; i++) {
        names[count++] = scene->vars[i].name;
    }
    for (size_t i = 0; i < scene->text_count; i++) {
        names[count++] = scene->texts[i].name;
    }
    for (size_t i = 0; i < scene->glyph_count; i++) {
        names[count++] = scene->glyphs[i].name;
    }
    name_unknown(&(name_table){names, count, sizeof *names}, "variable, text or glyph", name,
                 error);
    free((void *)names);
}

/* `inside` is what stands between the braces. */
static bool parse_name(const scene_script *scene, const char *inside, size_t size,
                       markup_token *out, message_text *error)
{
    char name[SCENE_MAX_VAR_NAME + 2]; /* a truncated name is still too long to match */
    size_t name_size = strcspn(inside, ":}");
    snprintf(name, sizeof name, "%.*s", (int)name_size, inside);
    out->var = var_lookup(scene, name);
    out->named_text = named_text_lookup(scene, name);
    if (out->var || out->named_text) {
        return name_size == size ||
               parse_width(inside + name_size + 1, size - name_size - 1, out, error);
    }
    out->glyph = glyph_find(scene, inside, size, error);
    if (!out->glyph && name_size <= SCENE_MAX_VAR_NAME &&
        scene->var_count + scene->text_count > 0) {
        explain_unknown(scene, name, error);
    }
    return out->glyph != NULL;
}

bool markup_next(const scene_script *scene, const char **rest, markup_token *out,
                 message_text *error)
{
    assert(**rest != '\0');
    const char *text = *rest;
    *out = (markup_token){.text = text, .size = strcspn(text, scene->is_plain_text ? "" : "{")};
    if (out->size > 0) {
        *rest += out->size;
        return true;
    }
    if (text[1] == '{') {
        out->size = 1;
        *rest += 2;
        return true;
    }
    const char *end = strchr(text, '}');
    if (!end) {
        return FAIL(error, "\"%.40s\" has no closing brace; write {{ for a brace", text);
    }
    *rest = end + 1;
    return parse_name(scene, text + 1, (size_t)(end - text - 1), out, error);
}

bool line_check(const scene_script *scene, const cJSON *line, message_text *error)
{
    const char *text = NULL;
    if (!json_string(&scene->file, line, &text, error)) {
        return false;
    }
    if (strlen(text) > SCENE_MAX_LINE) {
        return SCENE_FAIL(scene, line, error, "the line is past the limit of %d bytes",
                          SCENE_MAX_LINE);
    }
    return !strpbrk(text, "\r\n") ||
           SCENE_FAIL(scene, line, error,
                      "a line cannot hold a line break; give each its own string");
}

static bool check_tokens(const scene_script *scene, const char *rest, markup_place place,
                         message_text *error)
{
    while (*rest) {
        markup_token token;
        if (!markup_next(scene, &rest, &token, error)) {
            return false;
        }
        if (token.named_text && place == IN_TEXT) {
            return FAIL(error, "a text cannot hold another text, such as {%s}",
                        token.named_text->name);
        }
        if (token.var && place == IN_CHOICE) {
            return FAIL(error, "a choice cannot show a variable, such as {%s}", token.var->name);
        }
        for (size_t i = 0; token.named_text && place == IN_CHOICE && i < scene->language_count;
             i++) {
            if (!check_tokens(scene, token.named_text->lines[i]->valuestring, place, error)) {
                return false;
            }
        }
    }
    return true;
}

bool markup_check_in(const scene_script *scene, const cJSON *line, markup_place place,
                     message_text *error)
{
    return line_check(scene, line, error) &&
           (check_tokens(scene, line->valuestring, place, error) ||
            SCENE_FAIL_AT(scene, line, error));
}

bool markup_check(const scene_script *scene, const cJSON *line, message_text *error)
{
    return markup_check_in(scene, line, IN_STEP, error);
}

bool markup_check_lines(const scene_script *scene, const cJSON *lines, message_text *error)
{
    if (!json_array(&scene->file, lines, 0, MAX_LINES, error)) {
        return false;
    }
    for (const cJSON *line = lines->child; line; line = line->next) {
        if (!markup_check(scene, line, error)) {
            if (!cJSON_IsString(line) || !scene_recover(scene, error)) {
                return false;
            }
            line->valuestring[0] = '\0'; /* so that the other lines can still be drawn */
        }
    }
    return true;
}

void row_add(scene_row *row, scene_cell cell)
{
    row->cells = reserve(row->cells, &row->capacity, row->length + 1, sizeof cell);
    row->cells[row->length++] = cell;
}

/* Finding a fallback glyph searches every ROM, so the latest results are cached. */
static scene_cell find_fallback(scene_runner *runner, const text_cell *encoded)
{
    for (size_t i = 0; i < runner->io->fallback_count && i < COUNT_OF(runner->io->fallbacks); i++) {
        if (strcmp(runner->io->fallbacks[i].encoded.character, encoded->character) == 0) {
            return runner->io->fallbacks[i];
        }
    }
    scene_cell *fallback =
        &runner->io->fallbacks[runner->io->fallback_count++ % COUNT_OF(runner->io->fallbacks)];
    *fallback = (scene_cell){.encoded = *encoded};
    fallback->is_missing = !text_fallback_glyph(runner->rom, encoded, fallback->rows);
    return *fallback;
}

static bool add_token(scene_runner *runner, scene_row *row, markup_token token, message_text *error)
{
    if (token.glyph) {
        scene_cell cell = {.encoded.code = -1, .glyph = token.glyph};
        memcpy(cell.rows, token.glyph->frames[0], sizeof cell.rows);
        row_add(row, cell);
        return true;
    }
    text_cells cells = {0};
    bool encoded = text_encode(runner->rom, token.text, token.size, &cells, error);
    for (size_t i = 0; i < cells.count; i++) {
        const text_cell *cell = &cells.cells[i];
        row_add(row, cell->code < 0 ? find_fallback(runner, cell) : (scene_cell){.encoded = *cell});
    }
    free(cells.cells);
    return encoded;
}

static bool add_markup(scene_runner *runner, scene_row *row, const char *rest, message_text *error);

static bool add_named_text(scene_runner *runner, scene_row *row, markup_token token,
                           message_text *error)
{
    size_t start = row->length;
    const cJSON *line = token.named_text->lines[runner->ui.values[language_index(runner->scene)]];
    if (!add_markup(runner, row, line->valuestring, error)) {
        return false;
    }
    if (token.width && row->length - start > token.width) {
        return FAIL(error, "the text \"%.60s\" needs %zu columns, and its field has %u",
                    line->valuestring, row->length - start, token.width);
    }
    while (row->length - start < token.width) {
        row_add(row, BLANK_CELL);
    }
    return true;
}

/* Gives the cells of the widest choice. Fails if any is too wide or cannot be drawn. */
static bool measure_choices(scene_runner *runner, markup_token token, unsigned *width,
                            message_text *error)
{
    unsigned limit = token.width ? token.width : SCENE_MAX_FIELD;
    scene_row row = {0};
    bool fits = true;
    for (int32_t i = 0; fits && i <= token.var->max; i++) {
        const char *choice = token.var->choices[i]->valuestring;
        row.length = 0;
        fits = add_markup(runner, &row, choice, error) &&
               markup_check_drawable(runner, &row, error) &&
               (row.length <= limit ||
                FAIL(error, "it needs %zu columns, and its field has %u", row.length, limit));
        if (!fits) {
            message_prefix(error, "the choice \"%.60s\" of \"%s\"", choice, token.var->name);
        }
        *width = (unsigned)larger(*width, row.length);
    }
    free(row.cells);
    return fits;
}

static bool add_field(scene_runner *runner, scene_row *row, markup_token token, message_text *error)
{
    static const uint8_t kinds[] = {
        [VAR_NUMBER] = SHOWS_NUMBER, [VAR_CHOICE] = SHOWS_CHOICE, [VAR_TEXT] = SHOWS_TEXT};
    var_kind kind = token.var->kind;
    unsigned width = kind == VAR_CHOICE ? 0 : var_width(token.var);
    if (kind == VAR_CHOICE && !measure_choices(runner, token, &width, error)) {
        return false;
    }
    width = token.width ? token.width : width;
    for (unsigned i = 0; i < width; i++) {
        cell_source source = {.kind = kinds[kind],
                              .var = (uint8_t)var_index(runner->scene, token.var),
                              .index = (uint8_t)(kind == VAR_NUMBER ? width - 1 - i : i),
                              .zero_fill = token.zero_fill};
        row_add(row, live_cell(runner, source));
    }
    return true;
}

static bool add_markup(scene_runner *runner, scene_row *row, const char *rest, message_text *error)
{
    runner->work.text_bytes += strlen(rest);
    while (*rest) {
        markup_token token;
        if (!markup_next(runner->scene, &rest, &token, error)) {
            return false;
        }
        if (!token.var && !token.named_text) {
            if (!add_token(runner, row, token, error)) {
                return false;
            }
        } else if (!(token.var ? add_field : add_named_text)(runner, row, token, error)) {
            return false;
        } else if (row->length > SCENE_MAX_LINE || runner->work.text_bytes > SCENE_MAX_TEXT) {
            return FAIL(error,
                        "with its fields filled in, the text is past the limit of %d cells a line, "
                        "or of %d bytes in one run",
                        SCENE_MAX_LINE, SCENE_MAX_TEXT);
        }
    }
    return true;
}

bool markup_encode(scene_runner *runner, const cJSON *line, scene_row *out, message_text *error)
{
    assert(!line || cJSON_IsString(line));
    out->length = 0;
    return add_markup(runner, out, line ? line->valuestring : "", error) ||
           SCENE_FAIL_AT(runner->scene, line, error);
}

scene_cell markup_cell(scene_runner *runner, const char *markup, size_t index)
{
    scene_row row = {0};
    message_text unused;
    bool has_cell = add_markup(runner, &row, markup, &unused) && index < row.length;
    scene_cell cell = has_cell ? row.cells[index] : BLANK_CELL;
    free(row.cells);
    return cell;
}

bool markup_explain_width(const scene_row *row, message_text *error)
{
    for (size_t i = 0; i < row->length; i++) {
        if (row->cells[i].source.kind != SHOWS_NO_VAR) {
            return FAIL(error, "%s; the widest value of each field must fit", error->text);
        }
    }
    return false;
}

bool markup_check_drawable(const scene_runner *runner, const scene_row *row, message_text *error)
{
    const text_cell *first = NULL;
    buffer others = {0};
    for (size_t i = 0; i < row->length; i++) {
        const text_cell *encoded = &row->cells[i].encoded;
        if (!row->cells[i].is_missing) {
            continue;
        }
        first = first ? first : encoded;
        if (strcmp(first->character, encoded->character) != 0 &&
            !strstr(buffer_text(&others), encoded->character)) {
            buffer_printf(&others, "%s \"%s\"", others.size ? "," : ", or", encoded->character);
        }
    }
    if (first) {
        text_explain_missing(runner->rom, first, error);
        message_set(error, "%s%s", error->text, buffer_text(&others));
    }
    buffer_free(&others);
    return !first;
}
