/* Just enough of the ATmega32U4's USB controller, and of a PC, for the Arduino core's Serial: the
 * PC configures the device and opens the port, so that `while (!Serial)` ends. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_USB_SERIAL_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_USB_SERIAL_H

#include <stdio.h>

#include "firmware/avr/mcu/mcu.h"
#include "util/buffer.h"

typedef struct usb_serial {
    mcu_state *mcu;
    avr_t *avr;
    buffer *input;
    FILE *output;
    bool is_attached, was_read;
    avr_int_vector_t endpoint_interrupt;
    unsigned request, bytes_read; /* the PC's current SETUP packet, counting from 1 */
    bool pending;                 /* the firmware has not acknowledged it yet */
} usb_serial;

/* `usb` must not move until the MCU is closed. It takes bytes from the front of `input`. `output`
 * may be NULL. Does nothing on other MCUs. */
void usb_serial_connect(usb_serial *usb, mcu_state *mcu, buffer *input, FILE *output);

#endif
