/* firmware-stuck. It looks at the MCU between slices of the run, so it costs nothing in them. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_STUCK_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_STUCK_CHECK_H

#include "firmware/avr/checks/bus_check.h"
#include "firmware/avr/peripherals/peripherals.h"

typedef struct stuck_check {
    const mcu_peripherals *peripherals;
    const bus_check *bus;
    uint64_t interrupt_changes;                             /* entries and returns */
    uint64_t seen_interrupt_changes, read_strobes, samples; /* at the previous look */

    /* The present suspicion. It is dropped when the cause or the progress changes. */
    const char *cause; /* or NULL */
    uint64_t progress, since_ns;
    unsigned looks, looks_at_ram_reads;
} stuck_check;

/* `check` must not move until the MCU is closed. */
void stuck_check_connect(stuck_check *check, const mcu_peripherals *peripherals,
                         const bus_check *bus);

/* Call it after each slice of the run. */
void stuck_check_update(stuck_check *check, uint64_t now_ns);

#endif
