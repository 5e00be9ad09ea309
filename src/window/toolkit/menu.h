/* A pop-up menu. A window has one, and draws it last; while it is open, it gets all input. */
#ifndef VLCD_WINDOW_TOOLKIT_MENU_H
#define VLCD_WINDOW_TOOLKIT_MENU_H

#include "window/toolkit/scroll_area.h"

enum { MENU_LABEL_BYTES = 80 };

/* Starts as {0}. */
typedef struct popup_menu {
    bool open, chosen;
    const void *owner; /* any address that identifies the control that opened it */
    box anchor;
    char (*labels)[MENU_LABEL_BYTES];
    size_t count, capacity, highlighted;
    float labels_width; /* 0 until it is first drawn */
    point pointer;      /* in the last pass */
    scroll_area scroll;
} popup_menu;

/* Opens it with no items, below or above `anchor`. */
void menu_open(popup_menu *menu, const void *owner, box anchor);
void menu_add(popup_menu *menu, const char *format, ...) PRINTF_LIKE(2, 3);
void menu_free(popup_menu *menu);
/* True once, in the pass after an item of that owner's menu was chosen. */
bool menu_take_choice(popup_menu *menu, const void *owner, size_t *index);

void menu_key(popup_menu *menu, const char *chord);
void menu_draw(popup_menu *menu, gui_context *gui);

/* A button that shows the present choice. Returns whether it was clicked. */
bool gui_menu_button(gui_context *gui, box rect, const char *label);

#endif
