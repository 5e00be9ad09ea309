/* Sleep modes: which one SLEEP enters, and which interrupts end it. */
#ifndef VLCD_FIRMWARE_AVR_MCU_SLEEP_MODES_H
#define VLCD_FIRMWARE_AVR_MCU_SLEEP_MODES_H

#include "firmware/avr/mcu/mcu.h"

/* From the lightest to the deepest. Standby counts as power-down, and extended standby as
 * power-save. */
typedef enum sleep_mode {
    SLEEP_NONE,
    SLEEP_IDLE,
    SLEEP_ADC,
    SLEEP_POWER_SAVE,
    SLEEP_POWER_DOWN
} sleep_mode;

/* Call it after a SLEEP instruction. Returns SLEEP_NONE if SE is clear. In ADC noise reduction
 * mode, it starts a conversion. */
sleep_mode sleep_enter(mcu_state *mcu);

/* Whether an interrupt that can end this mode is requested. */
bool sleep_is_ended(const mcu_state *mcu, sleep_mode mode);

#endif
