/* Drawing as careful firmware would: no Clear, and only the cells that differ. */
#ifndef VLCD_SCENE_SCREEN_H
#define VLCD_SCENE_SCREEN_H

#include "scene/stage.h"

/* Initialises the controllers by instruction, to suit the glass. */
void screen_init(stage *set);

/* Makes the whole screen show an array of checked lines. */
bool screen_draw(stage *set, const cJSON *lines, problem *why);

#endif
