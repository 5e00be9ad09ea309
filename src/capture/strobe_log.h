/* What a wiring makes of a capture's prefix, without playing it. */
#ifndef VLCD_CAPTURE_STROBE_LOG_H
#define VLCD_CAPTURE_STROBE_LOG_H

#include "capture/prefix.h"
#include "wiring/detector.h"

enum { STROBE_LOG_CAPACITY = 1024 };

typedef struct logged_strobe {
    uint64_t rise_ns, fall_ns;
    uint16_t pins; /* as in OP_PINS, just before the fall */
} logged_strobe;

typedef struct strobe_log {
    logged_strobe strobes[STROBE_LOG_CAPACITY]; /* of a parallel bus */
    size_t count;
    bool too_slow;
    logged_strobe current;
} strobe_log;

/* The wiring's lines are the prefix's. Release the result with free(). */
strobe_log *strobe_log_new(const capture_prefix *prefix, const wiring_candidate *wiring);

/* Whether the module would receive the same under both. */
bool same_traffic(const capture_prefix *prefix, const wiring_candidate *a,
                  const wiring_candidate *b);

/* For a bench with no real time base: the power of ten that would make its strobes plausible.
 * It is 1 unless they are absurdly fast or slow. */
double suggest_time_scale(const strobe_log *log);

#endif
