/* pin-taken for bit-banged I2C and a bit-banged 74HC595. The TWI or SPI may rightly have those
 * pins, so the sign is that the firmware clocks data out through the port while they are taken. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_BIT_BANG_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_BIT_BANG_CHECK_H

#include "firmware/avr/checks/pin_conflicts.h"

typedef struct bit_bang_check {
    const mcu_pins *pins;
    const jtag_port *jtag;
    board_findings *findings;
    const int *lines; /* by line_role */
    line_role data, clock;
    bool data_high, clock_high; /* as the firmware wants them */

    /* A burst is a run of clock pulses with no pause. */
    uint64_t rise_cycle;
    unsigned pulses, data_changes;
    line_role blocked; /* a line that did not follow the firmware in this burst, or ROLE_NONE */
} bit_bang_check;

/* `check` and `lines` must not move while the MCU runs. Call it again to change the wiring. */
void bit_bang_check_connect(bit_bang_check *check, mcu_pins *pins, const int lines[ROLE_COUNT],
                            const jtag_port *jtag, board_findings *findings);

#endif
