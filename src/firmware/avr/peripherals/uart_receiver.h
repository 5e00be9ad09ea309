/* The first UART's receiver, and a terminal that sends to it at the firmware's own baud rate and
 * frame format. Text waits while the receiver is off. Bytes that are read too late are lost. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_UART_RECEIVER_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_UART_RECEIVER_H

#include <avr_uart.h>

#include "firmware/avr/mcu/mcu.h"
#include "util/buffer.h"

enum { UART_HELD_BYTES = 3 }; /* two in the buffer, one in the shift register */

typedef struct uart_receiver {
    avr_t *avr;
    avr_uart_t *registers; /* NULL if the MCU has no UART */
    buffer *unsent;
    const bool *is_unplugged; /* the terminal is on USB instead */
    uint8_t held[UART_HELD_BYTES];
    size_t held_count;
    bool overrun, was_enabled;
} uart_receiver;

/* `receiver` must not move until the MCU is closed. It takes bytes from the front of `unsent`. */
void uart_receiver_connect(uart_receiver *receiver, mcu_state *mcu, buffer *unsent,
                           const bool *is_unplugged);

/* Call after adding to `unsent`. */
void uart_receiver_start(uart_receiver *receiver);

#endif
