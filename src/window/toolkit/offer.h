/* An offer: one line of text, a button that accepts it, and a cross that declines it. */
#ifndef VLCD_WINDOW_TOOLKIT_OFFER_H
#define VLCD_WINDOW_TOOLKIT_OFFER_H

#include "window/toolkit/gui.h"

typedef enum offer_answer { OFFER_OPEN, OFFER_ACCEPTED, OFFER_DECLINED } offer_answer;

/* Centred in `row`. It shows `brief` if `text` does not fit. */
offer_answer gui_offer(gui_context *gui, box row, const char *text, const char *brief,
                       const char *action);

#endif
