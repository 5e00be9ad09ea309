/* An offer: one line of text, a button that accepts it, and a cross that declines it. */
#ifndef VLCD_WINDOW_TOOLKIT_OFFER_H
#define VLCD_WINDOW_TOOLKIT_OFFER_H

#include "window/toolkit/gui.h"

typedef enum offer_answer { OFFER_OPEN, OFFER_ACCEPTED, OFFER_DECLINED } offer_answer;

/* Cuts its space from the bottom of *rest, so it covers nothing, and several offers stack. */
offer_answer gui_offer(gui_context *gui, box *rest, bool spacious, const char *text,
                       const char *action);

#endif
