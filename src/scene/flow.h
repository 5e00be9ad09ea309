/* What happens when: steps in their order, repeats, waits, and the way from screen to screen. */
#ifndef VLCD_SCENE_FLOW_H
#define VLCD_SCENE_FLOW_H

#include "scene/stage.h"

bool enter_read(const scene *script, cue *out, problem *why);
bool enter_run(stage *set, const cue *what, problem *why);

bool press_read(const scene *script, cue *out, problem *why);
bool press_run(stage *set, const cue *what, problem *why);

bool repeat_read(const scene *script, cue *out, problem *why);
bool repeat_run(stage *set, const cue *what, problem *why);

bool wait_read(const scene *script, cue *out, problem *why);
bool wait_run(stage *set, const cue *what, problem *why);

/* Runs a screen's steps, and then starts its timeout. */
bool flow_enter(stage *set, const named_screen *screen, problem *why);

/* Lets time pass, with glyphs in motion. False if it was cut short, by a press or a limit. */
bool flow_pass(stage *set, uint64_t until_ns);

#endif
