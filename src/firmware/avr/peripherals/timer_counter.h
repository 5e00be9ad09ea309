/* The counter and compare units of an AVR timer, in ticks of its clock. It knows no registers. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_TIMER_COUNTER_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_TIMER_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

enum { COMPARE_UNITS = 3 };

/* Events are a mask. Bits 0 to 2 are a match in compare unit A, B and C. */
enum { EVENT_OVERFLOW = 1 << COMPARE_UNITS, EVENT_CAPTURE = EVENT_OVERFLOW << 1 };

typedef enum waveform {
    WAVE_NORMAL, /* and CTC, which has a lower TOP */
    WAVE_FAST_PWM,
    WAVE_PHASE_CORRECT,
    WAVE_PHASE_FREQUENCY_CORRECT
} waveform;

/* A TOP that is none of these is a constant. */
enum { TOP_OCRA = 0, TOP_OCRC = 2, TOP_ICR = 3 };

typedef struct timer_mode {
    waveform wave;
    uint16_t top;
} timer_mode;

/* The values of a COM field. In PWM modes, CLEAR is non-inverting and SET is inverting. */
typedef enum compare_output { OUTPUT_OFF, OUTPUT_TOGGLE, OUTPUT_CLEAR, OUTPUT_SET } compare_output;

typedef struct timer_counter {
    timer_mode mode;
    uint16_t count, max, icr;
    uint16_t ocr[COMPARE_UNITS], ocr_buffer[COMPARE_UNITS];
    compare_output outputs[COMPARE_UNITS];
    uint8_t levels; /* of the outputs, a bit each */
    bool down;
    bool match_blocked; /* for one tick after a write to TCNT */
} timer_counter;

/* Returns the events of that many ticks. */
unsigned counter_advance(timer_counter *counter, uint64_t ticks);

/* The ticks until one of `events` happens or one of `outputs` changes, or 0 for never. */
uint64_t counter_ticks_to(const timer_counter *counter, unsigned events, unsigned outputs);

#endif
