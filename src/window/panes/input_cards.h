/* The control for each kind of input: a card with a title above a row of widgets. */
#ifndef VLCD_WINDOW_PANES_INPUT_CARDS_H
#define VLCD_WINDOW_PANES_INPUT_CARDS_H

#include "window/panes/panes.h"

enum { CARD_TITLE_HEIGHT = 20, CARD_ROW_HEIGHT = 26, CARD_GAP = 16, WIDGET_GAP = 4 };
enum { CARD_HEIGHT = CARD_TITLE_HEIGHT + CARD_ROW_HEIGHT };

/* `index` is into the snapshot's inputs. A keypad is one card, which belongs to its first key. The
 * size is 0 for an input that has no card. */
point input_card_size(app_state *app, size_t index);
void input_card_draw(app_state *app, size_t index, box rect);

/* The six buttons, once something reads them. Until then the width is 0. */
float buttons_card_width(const app_state *app);
void buttons_card_draw(app_state *app, box rect);

#endif
