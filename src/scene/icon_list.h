/* The built-in icons: their names, and their dots as text for `vlcd list icons`. */
#ifndef VLCD_SCENE_ICON_LIST_H
#define VLCD_SCENE_ICON_LIST_H

#include <stdint.h>

#include "util/buffer.h"

/* Draws each icon in block characters, two rows of dots to a line, over its name. */
void icon_list_write(buffer *out);

/* `rows` are the dots of the icon's first frame. */
void icon_list_visit(void (*visit)(void *context, const char *name, const uint8_t *rows),
                     void *context);
bool icon_exists(const char *name);

#endif
