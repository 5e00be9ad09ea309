/* Writes the frames of a looping GIF, through giflib. Each holds only what has changed. */
#ifndef VLCD_EXPORT_GIF_ENCODER_H
#define VLCD_EXPORT_GIF_ENCODER_H

#include <stdbool.h>
#include <stdio.h>

#include "export/quantize.h"

typedef struct gif_encoder gif_encoder;

/* NULL on failure. A failed write is not reported here: it sets the stream's error flag. */
gif_encoder *gif_encoder_open(FILE *stream, int width, int height, const colour_table *colours);

/* Takes a colour index for each pixel, and shows them for `ticks` hundredths of a second. */
bool gif_encoder_add(gif_encoder *encoder, const uint8_t *indices, uint64_t ticks);

/* Ends the file, frees the encoder, and leaves the stream open. */
bool gif_encoder_close(gif_encoder *encoder);

#endif
