/* Typing on the glass. The text becomes a scene of one step, which is opened again at each change.
 */
#ifndef VLCD_WINDOW_TYPING_H
#define VLCD_WINDOW_TYPING_H

#include "config/hardware.h"
#include "window/actions.h"

enum { TYPING_MAX_ROWS = 4, TYPING_CELL_BYTES = 40 };

typedef struct typed_text {
    /* A character, or an icon such as "{heart}". "" is blank. */
    char cells[TYPING_MAX_ROWS][VLCD_MAX_COLUMNS][TYPING_CELL_BYTES];
    unsigned row, column; /* of the caret; after the last cell, the column is one past it */
} typed_text;

/* Starts as {0}. */
typedef struct typing_state {
    bool active;           /* it gets every key */
    bool replaced_nothing; /* in the last pass: no other source drove the display */
    typed_text text;
    const void *scene; /* that was made from the text; only compared */
} typing_state;

/* Whether the glass shows the typed text. */
bool typing_is_shown(const app_state *app);

/* Puts the caret in a cell. What runs is replaced only when the text is changed. */
void typing_begin_at(app_state *app, unsigned row, unsigned column);
void typing_toggle(app_state *app, int unused);

void typing_insert(app_state *app, const char *typed);
void typing_insert_icon(app_state *app, const char *name);
void typing_clear(app_state *app);
void typing_key(app_state *app, const char *chord);
bool typing_save(app_state *app, const char *path, message_text *error);

#endif
