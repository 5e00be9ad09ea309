/* A prototype's controls, as cards of the inputs pane: its screen, language and variables. */
#ifndef VLCD_WINDOW_PANES_SCENE_CARDS_H
#define VLCD_WINDOW_PANES_SCENE_CARDS_H

#include "window/panes/panes.h"

/* Copies the scene's state at the playhead. Returns the scene, or NULL. The two are read together
 * and not from the snapshot, because a dropped file may have replaced the scene since. */
const scene_script *scene_cards_update(app_state *app);

/* 0 if the scene has no such card. */
float scene_card_width(app_state *app, const scene_script *scene, size_t card);
void scene_card_draw(app_state *app, const scene_script *scene, size_t card, box rect);

#endif
