/* The ATtinys' Universal Serial Interface as a two-wire or three-wire master, which simavr lacks.
 * Its interrupts, clocking by Timer 0 and clock stretching are not modelled. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_USI_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_USI_H

#include "firmware/avr/mcu/pins.h"

typedef struct usi_master {
    mcu_pins *pins;
    unsigned port;
    uint8_t data_in, data_out, clock; /* masks in that port; two-wire mode uses data_in as SDA */
    bool clock_high, data_high;       /* on the pins */
    bool latch;                       /* between bit 7 of USIDR and the output */
    bool counts_toggles;              /* USICLK, which reads as 0 */
} usi_master;

/* `usi` must not move until the MCU is closed. Does nothing on an MCU with no USI. */
void usi_connect(usi_master *usi, mcu_pins *pins);

#endif
