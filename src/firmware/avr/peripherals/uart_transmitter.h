/* A UART's transmitter: a buffer, a shift register, and their flags UDRE and TXC. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_UART_TRANSMITTER_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_UART_TRANSMITTER_H

#include <stdio.h>

#include <avr_uart.h>

#include "firmware/avr/mcu/mcu.h"

typedef struct uart_transmitter {
    avr_uart_t *registers;
    bool shifting, buffer_full;
} uart_transmitter;

void uart_transmitter_connect(uart_transmitter *uart, mcu_state *mcu, avr_uart_t *registers);
void uart_transmitter_reset(uart_transmitter *uart);

/* The UART with the lowest number, or NULL. */
avr_uart_t *uart_first(const mcu_state *mcu);

/* Sends what that one transmits to a stream. */
void uart_connect_stream(mcu_state *mcu, FILE *stream);

/* The length of one frame, in either direction, at the baud rate and format that are set. */
avr_cycle_count_t uart_frame_cycles(const avr_uart_t *uart);

#endif
