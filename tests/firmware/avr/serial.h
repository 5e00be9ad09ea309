/* Standard output on the UART, at 1 Mbit/s. */
#ifndef SERIAL_H
#define SERIAL_H

#include <avr/io.h>
#include <stdio.h>

static int serial_put(char byte, FILE *stream)
{
    (void)stream;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = byte;
    return 0;
}

static void serial_start(void)
{
    UBRR0 = 0;
    UCSR0B = 1 << TXEN0;
    fdevopen(serial_put, NULL);
}

#endif
