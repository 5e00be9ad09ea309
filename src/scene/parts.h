/* The keys of a step that draw text. */
#ifndef VLCD_SCENE_PARTS_H
#define VLCD_SCENE_PARTS_H

#include "scene/stage.h"

bool lines_read(const scene *script, cue *out, problem *why);
bool lines_run(stage *set, const cue *what, problem *why);

bool text_read(const scene *script, cue *out, problem *why);
bool text_run(stage *set, const cue *what, problem *why);

bool type_read(const scene *script, cue *out, problem *why);
bool type_run(stage *set, const cue *what, problem *why);

bool marquee_read(const scene *script, cue *out, problem *why);
bool marquee_run(stage *set, const cue *what, problem *why);

#endif
