/* Where systems keep the fonts that the window can use. */
#ifndef VLCD_OS_FONTS_H
#define VLCD_OS_FONTS_H

#include <stdbool.h>
#include <stddef.h>

/* Best first; NULL past the last. Valid until the next call. */
const char *os_font_path(bool monospace, size_t index);

#endif
