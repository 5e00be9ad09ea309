/* Converts between CPU cycles and nanoseconds, across changes of the clock's prescaler. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_CLOCK_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_CLOCK_H

#include <stddef.h>

#include <sim_avr.h>

enum { MAX_TIMED_CALLS = 32 };

typedef struct mcu_clock {
    avr_t *avr;
    uint32_t oscillator_hz;
    unsigned shift;               /* a cycle is 1 << shift periods of the oscillator */
    uint64_t base_cycle, base_ns; /* when the prescaler last changed */
    size_t call_count;
    struct timed_call {
        uint64_t time_ns;
        avr_cycle_timer_t callback;
        void *param;
    } calls[MAX_TIMED_CALLS];
} mcu_clock;

uint64_t clock_cycle_ns(const mcu_clock *clock, uint64_t cycle);

/* The first cycle at or after that time. */
uint64_t clock_ns_cycle(const mcu_clock *clock, uint64_t time_ns);

/* See mcu_call_at() and mcu_divide_clock(). */
void clock_call_at(mcu_clock *clock, struct timed_call call);
void clock_divide(mcu_clock *clock, unsigned shift);

#endif
