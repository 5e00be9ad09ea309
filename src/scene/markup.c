#include "scene/markup.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_GLYPH_NAME = 64 };

/* A glyph, or a run of ordinary text. */
typedef struct piece {
    const glyph *custom;
    const char *text;
    size_t size;
} piece;

static int compare_glyphs(const void *a, const void *b)
{
    return strcmp(((const glyph *)a)->name, ((const glyph *)b)->name);
}

static bool read_dots(const json_file *file, const cJSON *node, uint8_t *dots, problem *why)
{
    const char *text = NULL;
    if (!json_string(file, node, &text, why)) {
        return false;
    }
    if (strspn(text, "#.") != VLCD_CELL_COLUMNS || text[VLCD_CELL_COLUMNS]) {
        return JSON_FAIL(file, node, why, "\"%.40s\" is not a row of five dots, like \"#..#.\"",
                         text);
    }
    for (; *text; text++) {
        *dots = (uint8_t)(*dots << 1 | (*text == '#'));
    }
    return true;
}

/* Seven rows leave the last to the cursor, as the ROM's characters do. */
static bool read_glyph(const json_file *file, const cJSON *node, glyph *out, problem *why)
{
    out->name = node->string;
    if (!out->name[0] || strlen(out->name) > MAX_GLYPH_NAME || strpbrk(out->name, "{}")) {
        return JSON_FAIL(file, node, why, "a glyph's name has 1 to %d bytes and no braces",
                         MAX_GLYPH_NAME);
    }
    if (!json_array(file, node, VLCD_CELL_ROWS - 1, VLCD_CELL_ROWS, why)) {
        return false;
    }
    uint8_t *dots = out->rows;
    for (const cJSON *row = node->child; row; row = row->next) {
        if (!read_dots(file, row, dots++, why)) {
            return false;
        }
    }
    return true;
}

bool glyphs_read(scene *script, const cJSON *glyphs, problem *why)
{
    if (!cJSON_IsObject(glyphs)) {
        return SCENE_FAIL(script, glyphs, why,
                          "expected an object, with rows of dots for each name");
    }
    script->glyphs = allocate((size_t)cJSON_GetArraySize(glyphs), sizeof *script->glyphs);
    for (const cJSON *node = glyphs->child; node; node = node->next) {
        if (!read_glyph(&script->file, node, &script->glyphs[script->glyph_count++], why)) {
            return false;
        }
    }
    qsort(script->glyphs, script->glyph_count, sizeof *script->glyphs, compare_glyphs);
    return true;
}

static const glyph *find_glyph(const scene *script, const char *text, size_t size, problem *why)
{
    char name[MAX_GLYPH_NAME + 2]; /* a name that is too long stays so */
    snprintf(name, sizeof name, "%.*s", (int)size, text);
    if (script->glyph_count == 0) {
        problem_set(why, "unknown glyph \"%s\"; draw it under \"glyphs\", or write {{ for a brace",
                    name);
        return NULL;
    }
    const glyph wanted = {.name = name};
    const glyph *found =
        bsearch(&wanted, script->glyphs, script->glyph_count, sizeof wanted, compare_glyphs);
    if (!found) {
        problem_unknown(why, "glyph", name, &script->glyphs->name, script->glyph_count,
                        sizeof wanted);
    }
    return found;
}

/* Takes the piece at *rest, which is not at the end. */
static bool next_piece(const scene *script, const char **rest, piece *out, problem *why)
{
    const char *text = *rest;
    *out = (piece){NULL, text, strcspn(text, script->plain ? "" : "{")};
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
        return FAIL(why, "\"%.40s\" has no closing brace; write {{ for a brace", text);
    }
    *rest = end + 1;
    out->custom = find_glyph(script, text + 1, (size_t)(end - text - 1), why);
    return out->custom != NULL;
}

bool line_check(const scene *script, const cJSON *line, problem *why)
{
    const char *text = NULL;
    if (!json_string(&script->file, line, &text, why)) {
        return false;
    }
    if (strlen(text) > SCENE_MAX_LINE) {
        return SCENE_FAIL(script, line, why, "the line is past the limit of %d bytes",
                          SCENE_MAX_LINE);
    }
    return !strpbrk(text, "\r\n") ||
           SCENE_FAIL(script, line, why,
                      "a line cannot hold a line break; give each its own string");
}

bool markup_check(const scene *script, const cJSON *lines, problem *why)
{
    if (!json_array(&script->file, lines, 0, SCENE_MAX_STEPS, why)) {
        return false;
    }
    for (const cJSON *line = lines->child; line; line = line->next) {
        if (!line_check(script, line, why)) {
            return false;
        }
        for (const char *rest = line->valuestring; *rest;) {
            piece part;
            if (!next_piece(script, &rest, &part, why)) {
                return SCENE_FAIL_AT(script, line, why);
            }
        }
    }
    return true;
}

static void add_cell(scene_row *row, scene_cell cell)
{
    if (row->length < COUNT_OF(row->cells)) {
        row->cells[row->length] = cell;
    }
    row->length++;
    if (cell.custom || cell.typed.code != ' ') {
        row->trimmed_length = row->length;
    }
}

static bool add_piece(scene_row *row, const vlcd_rom *rom, piece part, problem *why)
{
    if (part.custom) {
        add_cell(row, (scene_cell){.custom = part.custom});
        return true;
    }
    text_cells typed = {0};
    bool encoded = text_encode(rom, part.text, part.size, &typed, why);
    for (size_t i = 0; i < typed.count; i++) {
        add_cell(row, (scene_cell){.typed = typed.cells[i]});
    }
    free(typed.cells);
    return encoded;
}

bool markup_encode(const scene *script, const vlcd_rom *rom, const cJSON *line, scene_row *out,
                   problem *why)
{
    out->length = out->trimmed_length = 0;
    for (size_t i = 0; i < COUNT_OF(out->cells); i++) {
        out->cells[i] = (scene_cell){.typed = {' ', " "}};
    }
    for (const char *rest = line ? line->valuestring : ""; *rest;) {
        piece part;
        if (!next_piece(script, &rest, &part, why) || !add_piece(out, rom, part, why)) {
            return SCENE_FAIL_AT(script, line, why);
        }
    }
    return true;
}
