/* What mcu.c, mcu_hooks.c and mcu_run.c share. Only they include this. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_INTERNAL_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_INTERNAL_H

#include "firmware/avr/mcu/mcu.h"
#include "firmware/avr/mcu/mcu_clock.h"
#include "firmware/avr/mcu/mcu_core.h"

struct mcu_state {
    avr_t *avr;
    const char *name;
    mcu_family family;
    mcu_clock clock;
    mcu_core core;
    sleep_mode sleep;
    bool at_deadline, reset_requested;
    uint16_t stray_address; /* outside the RAM, and accessed by this instruction; else 0 */
    uint32_t code_end;
    uint16_t static_data_end;
    struct register_hook *hooks;
    bool (*halts)(void *context);
    void *halt_context;
    char ports[MCU_MAX_PORTS + 1];
    call_stack calls;
    message_text crash;
    pc_chain crash_chain;
    message_text not_modelled;
    bool not_modelled_taken;
};

/* Calls every `on_write`, because a reset has changed the registers. */
void mcu_notify_hooks(const mcu_state *mcu);
void mcu_free_hooks(mcu_state *mcu);

/* simavr's logger. simavr reports a fault only in its log, and continues after an invalid opcode.
 */
void mcu_on_simavr_log(avr_t *avr, int level, const char *format, va_list arguments);

#endif
