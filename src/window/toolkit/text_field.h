/* One line of editable UTF-8 text. While a field has the focus, it gets every key. */
#ifndef VLCD_WINDOW_TOOLKIT_TEXT_FIELD_H
#define VLCD_WINDOW_TOOLKIT_TEXT_FIELD_H

#include "window/toolkit/gui.h"

enum { TEXT_FIELD_BYTES = 256 };

/* Starts as {0}. It must not move while it has the focus. */
typedef struct text_field {
    char text[TEXT_FIELD_BYTES];
    size_t cursor, anchor; /* byte offsets; the selection lies between them */
    float scroll;          /* the width of the text that is hidden on the left */
    bool entered;          /* Enter was pressed since the last pass */
    bool edited;           /* since text_field_set() */
    bool overflowed;       /* the last insertion was refused as too long */
} text_field;

/* Replaces the text, and selects it. */
void text_field_set(text_field *field, const char *text);
/* Replaces the selection. Tabs and line breaks become spaces; a final line break is dropped. */
void text_field_insert(text_field *field, const char *text);
/* Handles a key, such as "Shift+Left", for the field that has the focus. */
void text_field_key(gui_context *gui, const char *chord);

/* Shows `placeholder` while it is empty. Returns whether Enter was pressed. */
bool gui_text_field(gui_context *gui, text_field *field, box rect, const char *placeholder);

/* Shows `value` until the user edits it. Returns whether an edit has just ended with Enter, Tab or
 * a click elsewhere; Escape discards it. */
bool gui_value_field(gui_context *gui, text_field *field, box rect, const char *value);

#endif
