/* Tells the format of a file by its content, with its name as a hint. */
#ifndef VLCD_CAPTURE_FORMAT_H
#define VLCD_CAPTURE_FORMAT_H

#include "util/reader.h"

typedef enum capture_format {
    FORMAT_OTHER_TEXT,
    FORMAT_VCD,
    FORMAT_CSV,
    FORMAT_ZIP
} capture_format;

/* Fails for a format that is known but not read, and says how to convert it. `first_line` is the
 * first that is not blank, without its indent, or ""; the reader will give it again. Call this
 * before anything is read; calling it twice gives the same result. */
bool capture_detect_format(reader *input, capture_format *format, const char **first_line,
                           message_text *error);

/* Advice that several readers give. */
#define ADVICE_FILE_KINDS                                                                          \
    "vlcd opens sketches, AVR .hex and .elf files, Python scripts, scenes, traces and logic "      \
    "captures"
#define ADVICE_SALEAE                                                                              \
    "open it in Saleae Logic, export the raw data of the digital channels as CSV, and replay that"
#define ADVICE_DECODED_TABLE                                                                       \
    "this is an analyser's table of decoded data, which has no edges; export the raw data of the " \
    "channels (SDA and SCL, for I2C) as CSV or VCD instead"

#endif
