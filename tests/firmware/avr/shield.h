/* A small driver for the keypad shield. */
#include <avr/io.h>
#include <util/delay.h>

enum { RS = 1 << PB0, E = 1 << PB1 };

static inline void nibble(uint8_t value)
{
    PORTD = value & 0xf0;
    PORTB |= E;
    _delay_us(1);
    PORTB &= ~E;
    _delay_us(1);
}

static inline void send(uint8_t rs, uint8_t value)
{
    PORTB = rs;
    nibble(value);
    nibble(value << 4);
    _delay_ms(3);
}

static inline void start_display(void)
{
    DDRB = RS | E;
    DDRD = 0xf0;
    PORTB = 0;
    for (uint8_t i = 0; i < 4; i++) {
        nibble(i < 3 ? 0x30 : 0x20);
        _delay_ms(5);
    }
    send(0, 0x28);
    send(0, 0x0c);
    send(0, 0x01);
}
