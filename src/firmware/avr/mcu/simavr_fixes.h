/* Workarounds for simavr 1.6, where it is unsafe, slow or wrong in a way that affects a display.
 * For its TWI, see twi.h. */
#ifndef VLCD_FIRMWARE_AVR_MCU_SIMAVR_FIXES_H
#define VLCD_FIRMWARE_AVR_MCU_SIMAVR_FIXES_H

#include "firmware/avr/mcu/mcu.h"

/* Calls avr_init() and applies the fixes. Discards any unflushed standard output. */
void simavr_init_with_fixes(mcu_state *mcu);

#endif
