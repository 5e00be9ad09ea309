/* CLKPR, which divides the clock of the CPU and its peripherals. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_CLOCK_PRESCALER_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_CLOCK_PRESCALER_H

#include "firmware/avr/mcu/mcu.h"

typedef struct clock_prescaler {
    mcu_state *mcu;
    avr_cycle_count_t unlocked_until;
} clock_prescaler;

void clock_prescaler_connect(clock_prescaler *prescaler, mcu_state *mcu);

#endif
