/* Connects the parts to the MCU's pins, and shows the other pins' traffic to a part_finder. A
 * part's pin number is the line. */
#ifndef VLCD_FIRMWARE_AVR_PART_WIRES_H
#define VLCD_FIRMWARE_AVR_PART_WIRES_H

#include "firmware/avr/mcu/pins.h"
#include "firmware/parts/part_finder.h"

typedef struct part_wires {
    avr_io_t io; /* registered with simavr to get its reset callback */
    mcu_pins *pins;
    part_set *parts;
    uint8_t fitted[MCU_MAX_PORTS];   /* the pins that have a part */
    part_finder *finder;             /* optional */
    uint8_t searched[MCU_MAX_PORTS]; /* the pins that it is shown */
    uint64_t time_ns;                /* the latest that the parts have been told */
} part_wires;

/* `wires` must not move until the MCU is closed. It becomes the pins' drive and read watcher. */
void part_wires_connect(part_wires *wires, mcu_pins *pins, part_set *parts, uint64_t now_ns);

/* Puts what the parts drive on the pins. Call it after a change of a part's input. */
void part_wires_update(part_wires *wires, uint64_t time_ns);

#endif
