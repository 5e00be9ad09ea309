/* External interrupts (INTn), pin-change interrupts and the timers' ICPn and Tn, from the pins'
 * levels. It replaces simavr's, which cannot clear a flag and lacks two of a Mega's pin-change
 * groups. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_PIN_INTERRUPTS_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_PIN_INTERRUPTS_H

#include "firmware/avr/mcu/pins.h"

enum { MAX_PIN_SOURCES = 48 };

typedef struct pin_interrupts {
    mcu_pins *pins;
    uint8_t watched[MCU_MAX_PORTS]; /* pins whose changes matter now */
    size_t count;
    struct pin_source {
        enum pin_source_kind { SOURCE_EXTERNAL, SOURCE_PIN_CHANGE, SOURCE_TIMER } kind;
        int line;
        avr_int_vector_t *vector;
        avr_regbit_t
            control[2];     /* ISCn0 and ISCn1; the bit in PCMSKn; or for a Tn pin, CSn1 and CSn2 */
        bool holds_request; /* by its low level */
    } sources[MAX_PIN_SOURCES];
    avr_int_vector_t added_vectors[2];
} pin_interrupts;

/* `interrupts` must not move until the MCU is closed. It becomes the pins' level watcher. */
void pin_interrupts_connect(pin_interrupts *interrupts, mcu_pins *pins);

/* Marks the input pins whose interrupt is enabled as read. */
void pin_interrupts_mark_read(const pin_interrupts *interrupts);

#endif
