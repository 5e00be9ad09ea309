/* The watchdog timer. It has its own oscillator, so neither CLKPR nor sleep affects it. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_WATCHDOG_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_WATCHDOG_H

#include <avr_watchdog.h>

#include "firmware/avr/mcu/mcu.h"

typedef struct watchdog_timer {
    avr_io_t io; /* registered with simavr to see the WDR instruction */
    mcu_state *mcu;
    const avr_watchdog_t *registers;
    avr_int_vector_t interrupt;
    avr_cycle_count_t unlocked_until;
    uint64_t started_ns;
} watchdog_timer;

void watchdog_connect(watchdog_timer *watchdog, mcu_state *mcu);

/* Call it after a reset by the watchdog, which leaves WDRF set. */
void watchdog_after_reset(watchdog_timer *watchdog);

#endif
