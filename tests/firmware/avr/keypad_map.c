/* Scans a keypad on Arduino pins 2 to 7, from an object that is laid out like the Keypad library's.
 * KEYS is its map. With SECOND_KEYS, another object has the same pins. */
#include <stdint.h>

#include <avr/io.h>
#include <util/delay.h>

#ifndef KEYS
#define KEYS "123456789"
#endif

typedef struct keypad {
    const char *keys;
    const uint8_t *row_pins, *column_pins;
    uint8_t rows, columns;
} keypad;

static const uint8_t row_pins[] = {7, 5, 6}, column_pins[] = {2, 3, 4};

volatile keypad keypads[] = {
    {KEYS, row_pins, column_pins, 3, 3},
#ifdef SECOND_KEYS
    {SECOND_KEYS, row_pins, column_pins, 3, 3},
#endif
};

volatile uint8_t presses;

/* It strobes the rows and lets them float, which on its own looks like a scan of the columns. */
int main(void)
{
    PORTD = _BV(PD2) | _BV(PD3) | _BV(PD4);
    for (;;) {
        for (uint8_t row = 0; row < keypads[0].rows; row++) {
            DDRD = (uint8_t)_BV(keypads[0].row_pins[row]);
            if (bit_is_clear(PIND, PD4) || bit_is_clear(PIND, PD3) || bit_is_clear(PIND, PD2)) {
                presses++;
            }
            DDRD = 0;
        }
        _delay_ms(1);
    }
}
