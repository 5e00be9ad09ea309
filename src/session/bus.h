/* Who drives the bus, and how a client's time is kept in step with the window's. */
#ifndef VLCD_SESSION_BUS_H
#define VLCD_SESSION_BUS_H

#include "session/peer.h"

/* Makes the client the driver: a power-on for the first, a reset of the MCU for a later one. */
void bus_take(peer *client);
void bus_release(peer *client);
bool bus_is_held_by(const peer *client);

/* For a client that does not stamp: the time that it has been silent passes on the module too.
 * Its next op would otherwise be at start_ns. */
void bus_catch_up(peer *client, uint64_t start_ns);

/* Whether something may happen at time_ns yet. If not, sets the client's wait_ns. */
bool bus_is_due(peer *client, uint64_t time_ns);

#endif
