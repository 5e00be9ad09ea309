/* Reading the named screens of a prototype. */
#ifndef VLCD_SCENE_SCREENS_H
#define VLCD_SCENE_SCREENS_H

#include "scene/script.h"

extern const word_list screen_words;

bool screens_read(scene *script, const cJSON *screens, problem *why);

/* The screen that a string names. */
bool screen_find(const scene *script, const cJSON *name, const named_screen **found, problem *why);

#endif
