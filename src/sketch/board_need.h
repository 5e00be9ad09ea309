/* Why a sketch with no stated board cannot be built for an Uno, and which board it needs. */
#ifndef VLCD_SKETCH_BOARD_NEED_H
#define VLCD_SKETCH_BOARD_NEED_H

#include "session/build_state.h"

/* Each leaves `need` as it is if that has a board already. But a Leonardo's own name wins, since it
 * has Serial1 and A8 too. */

/* `error` is a compiler's text after "error: ". */
void board_need_from_error(board_need *need, const char *error);
void board_need_from_size(board_need *need);
void board_need_from_pin(board_need *need, unsigned pin);

#endif
