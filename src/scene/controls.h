/* The keys of a step that neither draw nor steer. */
#ifndef VLCD_SCENE_CONTROLS_H
#define VLCD_SCENE_CONTROLS_H

#include "scene/stage.h"

bool say_read(const scene *script, cue *out, problem *why);
bool say_run(stage *set, const cue *what, problem *why);

bool backlight_read(const scene *script, cue *out, problem *why);
bool vo_read(const scene *script, cue *out, problem *why);
bool setting_run(stage *set, const cue *what, problem *why);

extern const word_list cursor_words;

bool cursor_read(const scene *script, cue *out, problem *why);
bool cursor_run(stage *set, const cue *what, problem *why);

bool bus_read(const scene *script, cue *out, problem *why);
bool bus_run(stage *set, const cue *what, problem *why);

#endif
