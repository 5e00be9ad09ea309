/* Tells the listener which inputs the MCU has, which of them the firmware reads, and which parts
 * the firmware seems to expect. */
#ifndef VLCD_FIRMWARE_AVR_INPUT_REPORT_H
#define VLCD_FIRMWARE_AVR_INPUT_REPORT_H

#include "firmware/avr/checks/board_findings.h"
#include "firmware/avr/peripherals/peripherals.h"
#include "firmware/avr/used_pins.h"
#include "firmware/link/lcd_link.h"

/* Starts as {0} for each firmware image. */
typedef struct input_report {
    mcu_peripherals *peripherals;
    const board_findings *findings;
    lcd_link *link;
    part_finder finder;
    bool has_declared;
    used_pins used;
    struct reported_port {
        uint8_t read, rest_high;
        uint8_t one_wire; /* these are a 1-Wire bus */
    } ports[MCU_MAX_PORTS];
    uint16_t read_channels;
    bool reads_serial;
} input_report;

/* Call after each reset, and when the wiring changes. `has_twi` is whether the display or a part is
 * on the TWI's pins. `report` must not move while the MCU runs. */
void input_report_connect(input_report *report, mcu_peripherals *peripherals,
                          const board_findings *findings, const lcd_wiring *wiring, bool has_twi);

/* The first call declares every input. Later ones declare what has changed. */
void input_report_update(input_report *report, uint64_t now_ns);

#endif
