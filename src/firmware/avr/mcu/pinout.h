/* Which pins each chip's peripherals are on, where simavr does not say. */
#ifndef VLCD_FIRMWARE_AVR_MCU_PINOUT_H
#define VLCD_FIRMWARE_AVR_MCU_PINOUT_H

#include "firmware/avr/mcu/mcu.h"
#include "wiring/detector.h"

/* Each list has names such as "C4", with one blank between them; "--" is no pin. */
typedef struct mcu_pinout {
    const char *prefixes; /* of the chips' names, each followed by a blank */
    avr_regbit_t pull_up_disable;
    const char *twi;    /* SDA, SCL */
    const char *uarts;  /* RXD, TXD of UART 0, then of UART 1 and so on */
    const char *adc;    /* by channel */
    const char *absent; /* bits of its ports that are not pins */
} mcu_pinout;

/* For a chip that is not listed, all is empty. */
const mcu_pinout *pinout_of(const mcu_state *mcu);

bool pinout_has_line(const mcu_state *mcu, int line);

/* An entry of a list, or NO_LINE. */
int pinout_line(const char *list, unsigned index);

/* The line of one of simavr's PORT bits, or NO_LINE. */
int pinout_line_of_bit(const mcu_state *mcu, avr_regbit_t bit);

#endif
