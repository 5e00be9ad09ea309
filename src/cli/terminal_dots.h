/* Draws the display's dots as text, for --dots. */
#ifndef VLCD_CLI_TERMINAL_DOTS_H
#define VLCD_CLI_TERMINAL_DOTS_H

#include "config/hardware.h"
#include "machine/device.h"
#include "util/buffer.h"

/* Appends the glass in a frame. It uses half blocks, or braille, which is half as wide, if those
 * would not fit in `max_columns`; 0 means any width. */
void terminal_dots_draw(const device *lcd, const lcd_hardware *hardware, uint64_t now_ns,
                        unsigned max_columns, buffer *out);

#endif
