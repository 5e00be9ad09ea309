#include "firmware/avr/mcu/mcu_clock.h"

#include <assert.h>

#include "util/nanoseconds.h"

uint64_t clock_cycle_ns(const mcu_clock *clock, uint64_t cycle)
{
    uint32_t hz = clock->oscillator_hz;
    uint64_t periods = cycle > clock->base_cycle ? (cycle - clock->base_cycle) << clock->shift : 0;
    /* This is called on every edge, and division is slow. At 16 MHz a period is 62.5 ns. */
    if (periods < UINT64_MAX / NS_PER_S) {
        enum { USUAL_HZ = 16000000 };
        return clock->base_ns + (hz == USUAL_HZ ? periods * 125 / 2 : periods * NS_PER_S / hz);
    }
    return clock->base_ns + periods / hz * NS_PER_S + periods % hz * NS_PER_S / hz;
}

uint64_t clock_ns_cycle(const mcu_clock *clock, uint64_t time_ns)
{
    uint32_t hz = clock->oscillator_hz;
    uint64_t span_ns = time_ns > clock->base_ns ? time_ns - clock->base_ns : 0;
    uint64_t periods =
        span_ns / NS_PER_S * hz + (span_ns % NS_PER_S * hz + NS_PER_S - 1) / NS_PER_S;
    return clock->base_cycle + ((periods + (1U << clock->shift) - 1) >> clock->shift);
}

static void schedule(const mcu_clock *clock, const struct timed_call *call)
{
    avr_t *avr = clock->avr;
    uint64_t cycle = clock_ns_cycle(clock, call->time_ns);
    avr_cycle_timer_register(avr, cycle > avr->cycle ? cycle - avr->cycle : 1, call->callback,
                             call->param);
}

void clock_call_at(mcu_clock *clock, struct timed_call call)
{
    size_t i = 0;
    while (i < clock->call_count &&
           (clock->calls[i].callback != call.callback || clock->calls[i].param != call.param)) {
        i++;
    }
    assert(i < MAX_TIMED_CALLS);
    clock->call_count += i == clock->call_count;
    clock->calls[i] = call;
    schedule(clock, &call);
}

void clock_divide(mcu_clock *clock, unsigned shift)
{
    avr_t *avr = clock->avr;
    if (shift == clock->shift) {
        return;
    }
    clock->base_ns = clock_cycle_ns(clock, avr->cycle);
    clock->base_cycle = avr->cycle;
    clock->shift = shift;
    avr->frequency = (clock->oscillator_hz + (1U << shift) - 1) >> shift;
    for (size_t i = 0; i < clock->call_count; i++) {
        if (avr_cycle_timer_status(avr, clock->calls[i].callback, clock->calls[i].param)) {
            schedule(clock, &clock->calls[i]);
        }
    }
}
