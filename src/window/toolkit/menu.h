/* A pop-up menu. A window has one, and draws it last; while it is open, it gets all input. */
#ifndef VLCD_WINDOW_TOOLKIT_MENU_H
#define VLCD_WINDOW_TOOLKIT_MENU_H

#include "window/toolkit/glyph_label.h"
#include "window/toolkit/scroll_area.h"

typedef struct popup_item {
    glyph_label label;
    glyph_label note; /* fainter, on the right */
    bool is_current;  /* it has a mark */
} popup_item;

/* Starts as {0}. */
typedef struct popup_menu {
    bool open, chosen;
    const void *owner; /* any address that identifies the control that opened it */
    box anchor;
    popup_item *items;
    size_t count, capacity, highlighted;
    size_t columns;   /* the owner may ask for more than 1; fewer are used if they do not fit */
    float mark_width; /* 0 if no item has a mark */
    float item_width; /* 0 until it is first drawn */
    point pointer;    /* in the last pass */
    scroll_area scroll;
} popup_menu;

/* Opens it with no items, below or above `anchor`. */
void menu_open(popup_menu *menu, const void *owner, box anchor);
/* The result is valid until the next item is added. */
popup_item *menu_add(popup_menu *menu, const char *label, const char *note);
/* Marks and highlights the item that was added last. */
void menu_mark_current(popup_menu *menu);
void menu_free(popup_menu *menu);

/* True once, in the pass after an item of that owner's menu was chosen. */
bool menu_take_choice(popup_menu *menu, const void *owner, size_t *index);

void menu_key(popup_menu *menu, const char *chord);
void menu_draw(popup_menu *menu, gui_context *gui);

/* A button that opens a menu. Returns whether it was clicked. */
bool gui_menu_button(gui_context *gui, box rect, const char *label);
bool gui_glyph_menu_button(gui_context *gui, box rect, const glyph_label *label);
float gui_menu_button_width(gui_context *gui, const char *label);

/* A button and its menu, which set *choice to the index of a label. Cuts its space from the right
 * of *rest, and returns that box. */
box menu_select(popup_menu *menu, gui_context *gui, box *rest, const char *const *labels,
                size_t count, size_t *choice);

#endif
