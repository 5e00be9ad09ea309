/* The six buttons beside the display. OP_INPUT sets them. */
#ifndef VLCD_MACHINE_BUTTONS_H
#define VLCD_MACHINE_BUTTONS_H

#include "util/message.h"

/* A set of buttons is a mask of 1 << button_id. */
typedef enum button_id {
    BUTTON_UP,
    BUTTON_DOWN,
    BUTTON_LEFT,
    BUTTON_RIGHT,
    BUTTON_SELECT,
    BUTTON_BACK,
    BUTTON_COUNT
} button_id;

extern const char *const button_names[BUTTON_COUNT];

/* Both take a name in any case. The first gives -1 for an unknown one. */
int button_find(const char *name);
bool button_parse(const char *name, button_id *button, message_text *error);

#endif
