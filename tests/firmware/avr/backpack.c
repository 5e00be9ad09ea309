/* Writes "I2C" through the common backpack, with only the bus to pace it, and reports on the UART
 * what the TWI answered. */
#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

#include "serial.h"

#ifndef BIT_RATE
#define BIT_RATE 72 /* 100 kHz */
#define PRESCALER 0
#endif

enum { ADDRESS = 0x27, NOBODY = 0x50, RS = 1, RW = 2, E = 4, LIGHT = 8 };

static uint8_t step(uint8_t control)
{
    TWCR = 1 << TWINT | 1 << TWEN | control;
    loop_until_bit_is_set(TWCR, TWINT);
    return TW_STATUS;
}

static uint8_t put(uint8_t byte)
{
    TWDR = byte;
    return step(0);
}

static uint8_t start(uint8_t address, uint8_t direction)
{
    step(1 << TWSTA);
    return put(address << 1 | direction);
}

static void stop(void)
{
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static void nibble(uint8_t port)
{
    start(ADDRESS, TW_WRITE);
    put(port | LIGHT);
    put(port | LIGHT | E);
    put(port | LIGHT);
    stop();
}

static void send(uint8_t rs, uint8_t byte)
{
    nibble(rs | (byte & 0xf0));
    nibble(rs | byte << 4);
}

static uint8_t read_nibble(void)
{
    start(ADDRESS, TW_WRITE);
    put(0xf0 | LIGHT | RW);
    put(0xf0 | LIGHT | RW | E);
    start(ADDRESS, TW_READ);
    step(0);
    uint8_t port = TWDR;
    start(ADDRESS, TW_WRITE);
    put(0xf0 | LIGHT | RW);
    stop();
    return port >> 4;
}

int main(void)
{
    serial_start();
    TWBR = BIT_RATE;
    TWSR = PRESCALER;
    printf("absent %02x", start(NOBODY, TW_WRITE));
    printf(" %02x", start(NOBODY, TW_READ));
    printf(" present %02x\n", start(ADDRESS, TW_WRITE));
    stop();
    for (uint8_t i = 0; i < 4; i++) {
        nibble(i < 3 ? 0x30 : 0x20);
        _delay_ms(5);
    }
    send(0, 0x28);
    send(0, 0x0c);
    send(0, 0x80);
    for (const char *text = "I2C"; *text; text++) {
        send(RS, *text);
    }
    uint8_t high = read_nibble();
    printf("counter %x%x\n", high, read_nibble());
    for (;;) {
    }
}
