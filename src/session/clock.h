/* The playhead: simulated time as a function of the wall clock. */
#ifndef VLCD_SESSION_CLOCK_H
#define VLCD_SESSION_CLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct play_clock {
    uint64_t anchor_ns, anchor_wall_ns;
    double speed;
    bool paused;
} play_clock;

uint64_t clock_read(const play_clock *clock, uint64_t wall_ns);
void clock_set(play_clock *clock, uint64_t time_ns, uint64_t wall_ns);

/* The wall time until the clock reads time_ns: 0 if it has, UINT64_MAX if it never will. */
uint64_t clock_wait_ns(const play_clock *clock, uint64_t time_ns, uint64_t wall_ns);

#endif
