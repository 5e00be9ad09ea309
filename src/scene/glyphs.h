/* A scene's own glyphs, and the built-in icons. */
#ifndef VLCD_SCENE_GLYPHS_H
#define VLCD_SCENE_GLYPHS_H

#include "scene/script.h"

extern const word_list animation_words;

/* Reads the "glyphs" object, which may be NULL, and adds the icons whose names it leaves free. */
bool glyphs_read(scene *script, const cJSON *glyphs, problem *why);
void glyphs_free(scene *script);

const glyph *glyph_find(const scene *script, const char *name, size_t size, problem *why);

/* Frames are counted from power-on, so that all copies of a glyph move together. */
const uint8_t *glyph_frame(const glyph *drawn, uint64_t time_ns);

#endif
