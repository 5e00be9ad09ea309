/* Renders characters as alpha masks: from a system font, or from the character ROMs if no font has
 * them. */
#ifndef VLCD_WINDOW_TOOLKIT_TYPEFACE_H
#define VLCD_WINDOW_TOOLKIT_TYPEFACE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct typeface_state typeface_state;

/* In pixels from the text origin, which is level with the middle of a capital. */
typedef struct char_bitmap {
    uint8_t *mask; /* coverage, rows `width` apart */
    int left, top, width, height, advance;
} char_bitmap;

typeface_state *typeface_open(bool monospace, int size_px);
void typeface_close(typeface_state *typeface);

/* Renders the first character of *text and advances *text. The result is valid until the next call.
 */
const char_bitmap *typeface_next(typeface_state *typeface, const char **text);

#endif
