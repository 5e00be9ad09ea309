/* The keys of a step that draw. */
#ifndef VLCD_SCENE_PARTS_H
#define VLCD_SCENE_PARTS_H

#include "scene/stage.h"

bool lines_read(const scene *script, action *out, problem *why);
bool lines_run(stage *set, const action *what, problem *why);

#endif
