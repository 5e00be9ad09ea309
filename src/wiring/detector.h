/* Finds how a display is wired, by asking under which assignment of the lines the controller would
 * see a sound init and sensible traffic. It is a pure function of the log and the constraints. */
#ifndef VLCD_WIRING_DETECTOR_H
#define VLCD_WIRING_DETECTOR_H

#include "machine/interfaces/boards.h"
#include "wiring/edge_log.h"

enum { NO_LINE = -1, ANY_ADDRESS = -1, WIRING_MAX_CANDIDATES = 4 };

typedef enum wiring_bus {
    WIRING_PARALLEL,
    WIRING_I2C, /* on SDA and SCL; if those are NO_LINE, in the log's I2C ops */
    WIRING_SHIFT_REGISTER
} wiring_bus;

/* Sets every line to NO_LINE. */
void wiring_clear(int lines[ROLE_COUNT]);

/* What the user stated. Start from wiring_unconstrained(). */
typedef struct wiring_constraints {
    int lines[ROLE_COUNT];       /* by line_role; NO_LINE is not stated */
    const backpack_board *board; /* or NULL */
    int address;                 /* or ANY_ADDRESS */
    bool never_polls;            /* the host is known never to have released the data lines */
} wiring_constraints;

typedef struct wiring_candidate {
    wiring_bus bus;
    int lines[ROLE_COUNT]; /* by line_role, or NO_LINE. With four data lines, D0-D3 are NO_LINE */
    backpack_board board;  /* unless parallel. Its name is NULL if it is no known board */
    uint8_t address;       /* for I2C */
    bool init_seen;        /* if not, the log starts late, and the next two say how */
    bool eight_bit;
    bool starts_mid_byte; /* the first strobe is the second nibble of a byte */
    int score;            /* higher is better; comparable only within one result */
} wiring_candidate;

typedef enum wiring_verdict {
    WIRING_NOTHING, /* no display, so far */
    WIRING_UNSURE,  /* the first candidate is only the best guess */
    WIRING_CERTAIN
} wiring_verdict;

typedef struct wiring_result {
    wiring_verdict verdict;
    /* More traffic is unlikely to change the result, so a dry run can stop. It is false before the
     * first text, since RS cannot be known until then. */
    bool settled;
    size_t count;                                       /* 0 for nothing, and 1 if certain */
    wiring_candidate candidates[WIRING_MAX_CANDIDATES]; /* the best first */
} wiring_result;

wiring_constraints wiring_unconstrained(void);

/* `stated` may be NULL. Every candidate keeps to it. The work is bounded, however long the log. */
wiring_result detect_wiring(const edge_log *log, const wiring_constraints *stated);

#endif
