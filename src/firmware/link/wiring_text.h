/* A wiring as the text of --wiring, for any front end. A wiring is a line for each line_role, or
 * NO_LINE. It has one of: a parallel bus, I2C on two pins, a shift register, or no pins at all. */
#ifndef VLCD_FIRMWARE_LINK_WIRING_TEXT_H
#define VLCD_FIRMWARE_LINK_WIRING_TEXT_H

#include "machine/device.h"
#include "util/buffer.h"
#include "wiring/detector.h"

enum { KNOWN_WIRING_COUNT = 3 };

extern const struct known_wiring {
    const char *name, *about, *pins;
} known_wirings[KNOWN_WIRING_COUNT];

/* How a front end names its pins. `from_sketch` is set for one of LiquidCrystal's arguments. */
typedef struct pin_syntax {
    bool (*parse)(const void *context, const char *word, bool from_sketch, int *line,
                  message_text *error);
    void (*format)(const void *context, int line, buffer *text);
    const void *context;
} pin_syntax;

/* A known name, "rs=12,e=11,...", or LiquidCrystal's arguments. */
bool wiring_text_parse(const char *text, const pin_syntax *syntax, int lines[ROLE_COUNT],
                       message_text *error);

/* Adds the text that wiring_text_parse() reads back: a known name if there is one. */
void wiring_text_format(const int lines[ROLE_COUNT], const pin_syntax *syntax, buffer *text);

/* Adds --backpack and --i2c-address, where the candidate has them. What is stated wins. */
void wiring_text_add_board(const wiring_candidate *candidate, const device_config *config,
                           buffer *text);

/* The op for a result. `texts` has the options of each candidate, and is freed. `is_certain`
 * overrides the detector's doubt. */
bool wiring_text_detected_op(const wiring_result *result, buffer texts[WIRING_MAX_CANDIDATES],
                             bool is_certain, uint64_t time_ns, lcd_op *op, message_text *error);

#endif
