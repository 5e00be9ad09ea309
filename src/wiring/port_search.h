/* Finds how the port of an expander or shift register is wired to a display. */
#ifndef VLCD_WIRING_PORT_SEARCH_H
#define VLCD_WIRING_PORT_SEARCH_H

#include "wiring/ranking.h"

enum { MAX_PORT_VALUES = 8192 };

/* The values that a port had, in order. */
typedef struct port_history {
    size_t count;
    uint8_t values[MAX_PORT_VALUES];
} port_history;

/* Ignores a value that is no change, or does not fit. */
void port_history_add(port_history *port, uint8_t value);

/* The number of a mask's only bit, or NO_LINE. */
int line_of_mask(uint8_t mask);

/* `link` is how the host reaches the chip: its bus, lines and address, and board.expander. Adds it
 * to the ranking with each board that fits, or with the stated board if any does. Returns whether
 * one did. */
bool search_port(const traffic_model *model, const port_history *port, const wiring_candidate *link,
                 const backpack_board *stated, wiring_ranking *ranking);

#endif
