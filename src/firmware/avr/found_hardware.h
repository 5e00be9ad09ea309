/* Turns the detector's result into a wiring, and into the options that would state it. */
#ifndef VLCD_FIRMWARE_AVR_FOUND_HARDWARE_H
#define VLCD_FIRMWARE_AVR_FOUND_HARDWARE_H

#include "firmware/avr/mcu/mcu.h"
#include "firmware/avr/wiring.h"
#include "machine/device.h"

/* A candidate's pins. If they fit a named wiring it is that one, backlight included. */
lcd_wiring found_wiring(const wiring_candidate *candidate, const mcu_state *mcu);

/* The OP_DETECTED for a result that has a candidate. It gives --mcu too if `name_mcu` is set. */
bool found_hardware_op(const wiring_result *result, const mcu_state *mcu, bool name_mcu,
                       const device_config *config, uint64_t time_ns, lcd_op *op,
                       message_text *error);

#endif
