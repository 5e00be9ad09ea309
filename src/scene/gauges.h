/* The keys of a step that draw numbers: bars, graphs and big digits. */
#ifndef VLCD_SCENE_GAUGES_H
#define VLCD_SCENE_GAUGES_H

#include "scene/stage.h"

bool bar_read(const scene *script, cue *out, problem *why);
bool bar_run(stage *set, const cue *what, problem *why);

bool graph_read(const scene *script, cue *out, problem *why);
bool graph_run(stage *set, const cue *what, problem *why);

bool big_read(const scene *script, cue *out, problem *why);
bool big_run(stage *set, const cue *what, problem *why);

#endif
