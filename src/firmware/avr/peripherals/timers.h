/* The timers' registers, clocks and interrupts, in place of simavr's. A timer is brought up to date
 * only when the firmware looks at it, an interrupt is due or a followed output changes.
 * simavr's TIMER_IRQ_OUT_COMP is not raised, since that would reach simavr's own model of the port.
 */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_TIMERS_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_TIMERS_H

#include "firmware/avr/mcu/sleep_modes.h"
#include "firmware/avr/peripherals/timer_models.h"

enum { MAX_TIMERS = 6 };

typedef enum timer_clock { CLOCK_STOPPED, CLOCK_CPU, CLOCK_CRYSTAL, CLOCK_PIN } timer_clock;

typedef struct mcu_timer {
    struct mcu_timers *all;
    avr_timer_t *registers;
    timer_counter counter;
    timer_clock clock;
    unsigned prescaler_shift;
    uint64_t ticks;    /* of the prescaler since power-on, when the counter was last advanced */
    uint8_t high_byte; /* TEMP, through which 16-bit registers are accessed */
    uint8_t followed;  /* the outputs whose every edge is needed, a bit each */
} mcu_timer;

typedef struct mcu_timers {
    mcu_state *mcu;
    sleep_mode sleep;
    /* Optional. Called when an output may have been turned on or off, or a followed one changes. */
    void (*on_outputs)(void *context, const mcu_timer *timer);
    void *context;
    size_t count;
    mcu_timer each[MAX_TIMERS];
} mcu_timers;

void timers_connect(mcu_timers *timers, mcu_state *mcu);
void timers_reset(mcu_timers *timers);

/* Stops the timers that have no clock in this mode, and starts the others. */
void timers_set_sleep(mcu_timers *timers, sleep_mode mode);

/* From now on, on_outputs() is called at each edge of this output. */
void timer_follow_output(mcu_timer *timer, unsigned unit);

/* An edge on a pin, which may be a timer's clock (Tn) or its input capture (ICPn). */
void timers_pin_changed(mcu_timers *timers, const avr_ioport_t *port, unsigned bit, bool high);

#endif
