/* Checks the MCU's side of the display's pins, which the module cannot see: bus-contention,
 * undriven-pins and read-timing, and the moments at which pin-taken matters. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_BUS_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_BUS_CHECK_H

#include "firmware/avr/checks/bit_bang_check.h"
#include "firmware/avr/wiring.h"

typedef struct bus_check {
    const mcu_pins *pins;
    const jtag_port *jtag;
    board_findings *findings;
    int lines[ROLE_COUNT];
    bit_bang_check bit_bang;
    uint8_t data_pins[MCU_MAX_PORTS], display_pins[MCU_MAX_PORTS];
    /* Sets of roles, as in OP_PINS. */
    uint16_t on_port[MCU_MAX_PORTS];
    uint16_t wired, on_jtag, levels;

    uint64_t rise_ns;       /* of either E */
    uint64_t control_cycle; /* of the latest change of E or R/W */
    bool strobed, sampled;  /* since R/W rose: a pulse on E has ended; data was read during one */
    bool is_early;          /* the latest read of the data came before the output delay */
    uint64_t early_ns;      /* by then, E had been high this long */

    /* Counts, for stuck_check. */
    uint64_t writes, read_strobes, samples;
    uint64_t input_reads; /* of pins that are not the display's */
} bus_check;

/* `check` must not move while the MCU runs. Call it again to change the wiring. */
void bus_check_connect(bus_check *check, mcu_pins *pins, const lcd_wiring *wiring,
                       const jtag_port *jtag, board_findings *findings);

void bus_check_control_change(bus_check *check, uint64_t time_ns, uint16_t levels);

/* Call it with the levels of OP_PINS, before the module gets them. */
static inline void bus_check_levels(bus_check *check, uint64_t time_ns, uint16_t levels)
{
    if ((levels ^ check->levels) & (OP_PINS_ENABLE | VLCD_PIN_RW)) {
        bus_check_control_change(check, time_ns, levels);
    }
    check->levels = levels;
}

#endif
