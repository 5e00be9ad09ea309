/* no-such-pin: a sketch gives pinMode(), digitalWrite() or digitalRead() a pin of a Mega's, which
 * its own board lacks. The Arduino core then reads past its pin tables, and uses any register. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_PIN_NUMBER_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_PIN_NUMBER_CHECK_H

#include "firmware/avr/checks/board_findings.h"
#include "firmware/avr/debug/debug_info.h"
#include "firmware/avr/mcu/mcu.h"

enum { PIN_FUNCTION_COUNT = 3 };

typedef struct pin_number_check {
    mcu_state *mcu;
    board_findings *findings;
    uint32_t functions[PIN_FUNCTION_COUNT]; /* their addresses */
    unsigned pin_count;
    unsigned missing_pin; /* the first that was used, or 0 */
} pin_number_check;

/* Call after mcu_track_calls(). `findings` may be NULL. Returns false if there is nothing to check:
 * the firmware lacks the core's symbols, or its board has all the pins. */
bool pin_number_check_connect(pin_number_check *check, mcu_state *mcu, const debug_info *debug,
                              board_findings *findings);

/* Runs the start of the firmware on an MCU of its own. Returns the missing pin, or 0. */
unsigned pin_number_check_start_up(const mcu_setup *setup, const debug_info *debug);

#endif
