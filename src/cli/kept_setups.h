/* The set-up of each firmware that has run in this window, so that its parts, board and module are
 * still there when it is opened again. */
#ifndef VLCD_CLI_KEPT_SETUPS_H
#define VLCD_CLI_KEPT_SETUPS_H

#include "session/setup.h"

/* Starts as {0}. */
typedef struct kept_setups {
    struct kept_setup *items;
    size_t count, capacity;
} kept_setups;

/* Keeps the set-up of the firmware that runs, if any does. */
void kept_setups_store(kept_setups *kept, lcd_session *session);

/* NULL if that firmware has not run, or if its set-up file has been edited since. `setup_path` is
 * that of --setup, or NULL. */
const saved_setup *kept_setups_find(const kept_setups *kept, const char *firmware,
                                    const char *setup_path);

void kept_setups_free(kept_setups *kept);

#endif
