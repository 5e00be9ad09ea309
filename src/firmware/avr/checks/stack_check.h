/* stack-overflow and jump-to-zero, from the events of the call stack. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_STACK_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_STACK_CHECK_H

#include "firmware/avr/checks/board_findings.h"
#include "firmware/avr/mcu/mcu.h"

typedef struct stack_check {
    mcu_state *mcu;
    board_findings *findings;
} stack_check;

/* The MCU must track its calls. It crashes if the stack grows past the start of the SRAM. */
void stack_check_connect(stack_check *check, mcu_state *mcu, board_findings *findings);

#endif
