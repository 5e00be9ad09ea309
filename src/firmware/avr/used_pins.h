/* Which of the MCU's pins the display and the parts have, and which are free. */
#ifndef VLCD_FIRMWARE_AVR_USED_PINS_H
#define VLCD_FIRMWARE_AVR_USED_PINS_H

#include "firmware/avr/mcu/pins.h"
#include "firmware/avr/wiring.h"
#include "firmware/parts/part_set.h"

typedef struct used_pins {
    const mcu_state *mcu;
    const part_set *parts;
    uint8_t display[MCU_MAX_PORTS]; /* the pins of the display, and of an I2C bus */
    uint8_t fitted[MCU_MAX_PORTS];  /* those of parts */
} used_pins;

/* `has_twi` is whether the display or a part is on the TWI's pins. */
used_pins used_pins_find(const mcu_state *mcu, const part_set *parts, const lcd_wiring *wiring,
                         bool has_twi);

bool used_pins_is_free(const used_pins *used, int line);

/* In the order of the board's numbers. Returns how many there are. */
size_t used_pins_list_free(const used_pins *used, int lines[MCU_LINES]);

/* Fails, and lists the free pins, if a part is on a pin of the display or of its bus. */
bool used_pins_check(const used_pins *used, message_text *error);

#endif
