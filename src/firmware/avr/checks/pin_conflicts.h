/* pin-taken: a peripheral, or JTAG, has a pin on which the firmware drives the display. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_PIN_CONFLICTS_H
#define VLCD_FIRMWARE_AVR_CHECKS_PIN_CONFLICTS_H

#include "firmware/avr/checks/board_findings.h"
#include "firmware/avr/mcu/pins.h"
#include "wiring/detector.h"

typedef struct jtag_port {
    mcu_state *mcu;
    int first_line; /* of TCK, TMS, TDO and TDI; NO_LINE if the chip has none, or JTD is set */
    avr_io_addr_t control;  /* the register that has JTD */
    uint64_t written_cycle; /* of the latest write that set JTD, or 0 */
} jtag_port;

/* `jtag` must not move until the MCU is closed. */
void jtag_connect(jtag_port *jtag, mcu_state *mcu);

static inline bool jtag_has_line(const jtag_port *jtag, int line)
{
    return jtag->first_line != NO_LINE && line >= jtag->first_line && line < jtag->first_line + 4;
}

void report_jtag_pin(const jtag_port *jtag, board_findings *findings, uint64_t time_ns,
                     line_role role, int line);

/* A peripheral must have the line: see pins_user(). */
void report_taken_pin(const mcu_pins *pins, board_findings *findings, uint64_t time_ns,
                      line_role role, int line);

#endif
