/* The text of a scene, where {name} is one of its glyphs and {{ is a brace. */
#ifndef VLCD_SCENE_MARKUP_H
#define VLCD_SCENE_MARKUP_H

#include "formats/text.h"
#include "scene/script.h"

typedef struct scene_cell {
    const glyph *custom; /* or NULL for a character */
    text_cell typed;
} scene_cell;

/* A line, encoded. Cells past its end are spaces; those past any glass are counted but not kept. */
typedef struct scene_row {
    scene_cell cells[VLCD_MAX_COLUMNS];
    size_t length, trimmed_length; /* with and without trailing spaces */
} scene_row;

/* Reads the "glyphs" object. */
bool glyphs_read(scene *script, const cJSON *glyphs, problem *why);

/* Checks that a node is a string of one line, within SCENE_MAX_LINE. */
bool line_check(const scene *script, const cJSON *line, problem *why);

/* Checks an array of lines, and the glyphs that they name. */
bool markup_check(const scene *script, const cJSON *lines, problem *why);

/* Encodes a checked line, or a blank for NULL. A character that the ROM lacks is no failure. */
bool markup_encode(const scene *script, const vlcd_rom *rom, const cJSON *line, scene_row *out,
                   problem *why);

#endif
