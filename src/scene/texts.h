/* Parses "texts": the scene's languages, and each one's strings. */
#ifndef VLCD_SCENE_TEXTS_H
#define VLCD_SCENE_TEXTS_H

#include "scene/script.h"

bool texts_read(scene_script *scene, const cJSON *texts, message_text *error);

/* Checks the markup of texts and of choices, which can name each other. */
bool texts_check_markup(const scene_script *scene, message_text *error);

const scene_text *named_text_lookup(const scene_script *scene, const char *name); /* or NULL */

bool language_find(const scene_script *scene, const char *name, size_t *index, message_text *error);

#endif
