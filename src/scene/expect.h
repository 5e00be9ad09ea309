/* The `expect` key of a step. */
#ifndef VLCD_SCENE_EXPECT_H
#define VLCD_SCENE_EXPECT_H

#include "scene/stage.h"

extern const word_list expect_words;

bool expect_read(const scene *script, cue *out, problem *why);

/* An expectation that is not met goes into the take, and the scene goes on. */
bool expect_run(stage *set, const cue *what, problem *why);

#endif
