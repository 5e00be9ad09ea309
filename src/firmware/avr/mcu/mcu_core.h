/* The parts of the MCU that vlcd models in place of simavr and that need nothing outside it. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_CORE_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_CORE_H

#include "firmware/avr/peripherals/clock_prescaler.h"
#include "firmware/avr/peripherals/eeprom.h"
#include "firmware/avr/peripherals/not_modelled.h"
#include "firmware/avr/peripherals/timers.h"
#include "firmware/avr/peripherals/uart_transmitter.h"
#include "firmware/avr/peripherals/watchdog.h"

enum { MAX_UARTS = 4 };

typedef struct mcu_core {
    mcu_timers timers;
    watchdog_timer watchdog;
    clock_prescaler prescaler;
    eeprom_control eeprom;
    missing_features missing;
    size_t uart_count;
    uart_transmitter uarts[MAX_UARTS];
} mcu_core;

/* `core` must not move until the MCU is closed. */
static inline void core_connect(mcu_core *core, mcu_state *mcu)
{
    timers_connect(&core->timers, mcu);
    watchdog_connect(&core->watchdog, mcu);
    clock_prescaler_connect(&core->prescaler, mcu);
    eeprom_connect(&core->eeprom, mcu);
    for (avr_uart_t *uart = NULL;
         core->uart_count < MAX_UARTS && (uart = mcu_peripheral(mcu, "uart", uart));) {
        uart_transmitter_connect(&core->uarts[core->uart_count++], mcu, uart);
    }
    not_modelled_watch(&core->missing, mcu);
}

static inline void core_after_watchdog_reset(mcu_core *core)
{
    timers_reset(&core->timers);
    watchdog_after_reset(&core->watchdog);
    for (size_t i = 0; i < core->uart_count; i++) {
        uart_transmitter_reset(&core->uarts[i]);
    }
}

#endif
