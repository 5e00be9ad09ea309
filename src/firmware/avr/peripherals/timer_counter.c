#include "firmware/avr/peripherals/timer_counter.h"

#include <string.h>

#include "util/message.h"

static unsigned top_of(const timer_counter *counter)
{
    unsigned top = counter->mode.top;
    return top < TOP_ICR ? counter->ocr[top] : top == TOP_ICR ? counter->icr : top;
}

static bool is_dual_slope(const timer_counter *counter)
{
    return counter->mode.wave >= WAVE_PHASE_CORRECT;
}

static void set_level(timer_counter *counter, unsigned unit, bool high)
{
    counter->levels = (uint8_t)((counter->levels & ~(1U << unit)) | (unsigned)high << unit);
}

static unsigned compare(timer_counter *counter)
{
    unsigned events = 0;
    for (unsigned unit = 0; unit < COMPARE_UNITS && !counter->match_blocked; unit++) {
        if (counter->count != counter->ocr[unit]) {
            continue;
        }
        events |= 1U << unit;
        compare_output output = counter->outputs[unit];
        if (output == OUTPUT_TOGGLE) {
            counter->levels ^= (uint8_t)(1U << unit);
        } else if (output != OUTPUT_OFF) {
            set_level(counter, unit, (output == OUTPUT_SET) != counter->down);
        }
    }
    counter->match_blocked = false;
    return events;
}

static void load_buffers(timer_counter *counter)
{
    memcpy(counter->ocr, counter->ocr_buffer, sizeof counter->ocr);
}

/* Gives each PWM output the level that it has at this count, as at the start of a slope. */
static void start_slope(timer_counter *counter, unsigned count)
{
    for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
        if (counter->outputs[unit] >= OUTPUT_CLEAR) {
            set_level(counter, unit,
                      (counter->ocr[unit] >= count) == (counter->outputs[unit] == OUTPUT_CLEAR));
        }
    }
}

static unsigned tick_dual_slope(timer_counter *counter)
{
    unsigned count = counter->count;
    if (count == 0 && counter->mode.wave == WAVE_PHASE_FREQUENCY_CORRECT) {
        load_buffers(counter);
    }
    bool at_top = count == top_of(counter);
    counter->down = count > 0 && (at_top || counter->down);
    unsigned events = compare(counter) | (count == 0 ? EVENT_OVERFLOW : 0);
    if (at_top) {
        events |= counter->mode.top == TOP_ICR ? EVENT_CAPTURE : 0;
        if (counter->mode.wave == WAVE_PHASE_CORRECT) {
            load_buffers(counter);
        }
        start_slope(counter, count);
    }
    if (count > 0 || !at_top) {
        counter->count = (uint16_t)((counter->down ? count - 1 : count + 1) & counter->max);
    }
    return events;
}

static unsigned tick(timer_counter *counter)
{
    if (is_dual_slope(counter)) {
        return tick_dual_slope(counter);
    }
    unsigned count = counter->count;
    bool is_pwm = counter->mode.wave == WAVE_FAST_PWM;
    bool at_top =
        count == top_of(counter) && !(counter->match_blocked && counter->mode.top < TOP_ICR);
    unsigned events = compare(counter);
    events |= (is_pwm ? at_top : count == counter->max) ? EVENT_OVERFLOW : 0;
    events |= at_top && counter->mode.top == TOP_ICR ? EVENT_CAPTURE : 0;
    counter->count = (uint16_t)(at_top ? 0 : (count + 1) & counter->max);
    if (at_top && is_pwm) {
        load_buffers(counter);
        start_slope(counter, 0);
    }
    return events;
}

/* The ticks from now in which the counter only counts. */
static unsigned uneventful_ticks(const timer_counter *counter)
{
    if (counter->match_blocked) {
        return 0;
    }
    const unsigned marks[] = {counter->ocr[0], counter->ocr[1], counter->ocr[2],
                              top_of(counter), counter->max,    0};
    unsigned nearest = counter->max;
    for (size_t i = 0; i < COUNT_OF(marks); i++) { /* one behind wraps to far away */
        unsigned distance = counter->down ? counter->count - marks[i] : marks[i] - counter->count;
        nearest = distance < nearest ? distance : nearest;
    }
    return nearest;
}

static void skip(timer_counter *counter, unsigned ticks)
{
    counter->count = (uint16_t)(counter->down ? counter->count - ticks : counter->count + ticks);
}

unsigned counter_advance(timer_counter *counter, uint64_t ticks)
{
    unsigned events = 0;
    while (ticks > 0) {
        unsigned quiet = uneventful_ticks(counter);
        if (ticks <= quiet) {
            skip(counter, (unsigned)ticks);
            break;
        }
        skip(counter, quiet);
        ticks -= quiet + 1U;
        if (counter->count == 0 && !counter->match_blocked &&
            memcmp(counter->ocr, counter->ocr_buffer, sizeof counter->ocr) == 0) {
            /* From here everything repeats, a toggled output after two periods. */
            uint64_t top = top_of(counter);
            uint64_t repeat = 2 * (is_dual_slope(counter) && top ? 2 * top : top + 1);
            ticks = ticks > 2 * repeat ? repeat + ticks % repeat : ticks;
        }
        events |= tick(counter);
    }
    return events;
}

uint64_t counter_ticks_to(const timer_counter *counter, unsigned events, unsigned outputs)
{
    /* Enough to wrap, load the buffers and count a whole period up and down. */
    enum { MAX_EVENTFUL_TICKS = 32 };
    timer_counter future = *counter;
    uint64_t ticks = 0;
    for (unsigned i = 0; i < MAX_EVENTFUL_TICKS; i++) {
        unsigned quiet = uneventful_ticks(&future);
        skip(&future, quiet);
        ticks += quiet + 1U;
        if (tick(&future) & events || (future.levels ^ counter->levels) & outputs) {
            return ticks;
        }
    }
    return 0;
}
