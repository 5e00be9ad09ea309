/* The text of a scene, where {name} is a glyph and {{ is a brace. */
#ifndef VLCD_SCENE_MARKUP_H
#define VLCD_SCENE_MARKUP_H

#include "scene/stage.h"

/* A line, encoded. It starts as {0}; free `cells` after. */
typedef struct scene_row {
    scene_cell *cells;
    size_t length, capacity;
} scene_row;

/* Checks that a node is a string of one line, within SCENE_MAX_LINE. */
bool line_check(const scene *script, const cJSON *line, problem *why);

/* The same, and the glyphs that it names. */
bool markup_check(const scene *script, const cJSON *line, problem *why);
bool markup_check_lines(const scene *script, const cJSON *lines, problem *why);

/* Replaces a row by a checked line, or by nothing for NULL. What the ROM lacks is borrowed, and a
 * character that nothing draws is no failure yet. */
bool markup_encode(stage *set, const cJSON *line, scene_row *out, problem *why);

/* Fails, with their names, if the row has characters that nothing draws. */
bool markup_drawable(const stage *set, const scene_row *row, problem *why);

#endif
