/* Which MCU pin each of the display's signals is wired to. */
#ifndef VLCD_FIRMWARE_AVR_WIRING_H
#define VLCD_FIRMWARE_AVR_WIRING_H

#include <stdint.h>

#include "firmware/link/wiring_text.h"

typedef struct mcu_pin {
    char port; /* a capital letter, or 0 for no pin */
    uint8_t bit;
} mcu_pin;

/* One of: a parallel bus, I2C on two pins, or a shift register. The TWI is always connected. */
typedef struct lcd_wiring {
    mcu_pin pins[ROLE_COUNT];
} lcd_wiring;

/* The detector's lines are the bits of ports A, B and so on. */
static inline int pin_to_line(mcu_pin pin)
{
    return pin.port ? (pin.port - 'A') * 8 + pin.bit : NO_LINE;
}

static inline mcu_pin line_to_pin(int line)
{
    return line == NO_LINE ? (mcu_pin){0} : (mcu_pin){(char)('A' + line / 8), (uint8_t)(line % 8)};
}

/* A known name, "rs=12,e=B3,...", or LiquidCrystal's arguments. `ports` holds the letters of the
 * MCU's ports. */
bool wiring_parse(const char *text, const char *mcu_name, const char *ports, lcd_wiring *wiring,
                  message_text *error);

/* One pin, as a sketch names it (7, A0), or by its port and bit (B4, PA0). */
bool wiring_parse_pin(const char *text, const char *mcu_name, const char *ports, mcu_pin *pin,
                      message_text *error);

/* The pin with an Arduino number; no pin if there is none. */
mcu_pin wiring_numbered_pin(int number, const char *mcu_name);

/* The N of a pin that Arduino calls AN, or -1. */
int wiring_analog_number(mcu_pin pin, const char *mcu_name);

/* Adds the text that wiring_parse() reads back: a known name if there is one. */
void wiring_format(const lcd_wiring *wiring, const char *mcu_name, const char *ports, buffer *text);

typedef struct pin_label {
    char text[4];
} pin_label;

/* The Arduino number of a line's pin if it has one, and else its port and bit. */
pin_label wiring_label(int line, const char *mcu_name);

#endif
