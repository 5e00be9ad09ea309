/* Takes pins from their ports while a UART, the TWI or a timer's output is on. TXD stays high, and
 * SDA and SCL are released. A timer's pin has its waveform if it is followed, and is else low. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_PIN_TAKEOVER_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_PIN_TAKEOVER_H

#include "firmware/avr/mcu/pins.h"
#include "firmware/avr/peripherals/timers.h"

enum { TAKEOVER_MAX_PINS = 10 };

typedef struct pin_takeover {
    mcu_pins *pins;
    size_t count;
    struct takeover_pin {
        mcu_pins *pins;
        int line;
        pin_user user;
        enum takeover_drive { TAKEN_AS_INPUT, TAKEN_AS_HIGH_OUTPUT } drive;
        avr_regbit_t enable;
        bool is_taken;
    } entries[TAKEOVER_MAX_PINS];
    int timer_lines[MAX_TIMERS][COMPARE_UNITS]; /* or NO_LINE */
} pin_takeover;

/* `takeover` must not move until the MCU is closed. Connect it after whatever replaces the write
 * handlers of those peripherals. */
void pin_takeover_connect(pin_takeover *takeover, mcu_pins *pins);

#endif
