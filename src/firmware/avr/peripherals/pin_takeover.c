#include "firmware/avr/peripherals/pin_takeover.h"

#include <assert.h>

#include <avr_twi.h>
#include <avr_uart.h>

#include "firmware/avr/mcu/pinout.h"

static void on_enable_write(void *context)
{
    struct takeover_pin *entry = context;
    mcu_pins *pins = entry->pins;
    bool is_taken = avr_regbit_get(mcu_simavr(pins->mcu), entry->enable);
    if (is_taken == entry->is_taken) {
        return;
    }
    entry->is_taken = is_taken;
    unsigned port = (unsigned)entry->line / 8;
    uint8_t mask = line_mask(entry->line);
    pin_override override = pins->ports[port].overrides[entry->user];
    if (entry->drive == TAKEN_AS_INPUT) {
        override.input = with_bits(override.input, mask, is_taken);
    } else {
        override.output = with_bits(override.output, mask, is_taken);
        override.high = with_bits(override.high, mask, is_taken);
    }
    pins_override(pins, mcu_now_ns(pins->mcu), port, entry->user, override);
}

static void add(pin_takeover *takeover, int line, pin_user user, enum takeover_drive drive,
                avr_regbit_t enable)
{
    if (line != NO_LINE && takeover->pins->ports[line / 8].registers) {
        assert(takeover->count < TAKEOVER_MAX_PINS);
        struct takeover_pin *entry = &takeover->entries[takeover->count++];
        *entry = (struct takeover_pin){takeover->pins, line, user, drive, enable, false};
        mcu_hook_write(takeover->pins->mcu, enable.reg, on_enable_write, entry);
    }
}

static void on_timer_outputs(void *context, const mcu_timer *timer)
{
    const pin_takeover *takeover = context;
    mcu_pins *pins = takeover->pins;
    for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
        int line = takeover->timer_lines[timer - timer->all->each][unit];
        if (line == NO_LINE) {
            continue;
        }
        bool is_on = timer->counter.outputs[unit] != OUTPUT_OFF;
        bool high = (timer->counter.levels & timer->followed) >> unit & 1;
        pin_override before = pins->ports[line / 8].overrides[PIN_TIMER];
        pin_override override = {.low = with_bits(before.low, line_mask(line), is_on && !high),
                                 .high = with_bits(before.high, line_mask(line), is_on && high)};
        if (override.low != before.low || override.high != before.high) {
            pins_override(pins, mcu_now_ns(pins->mcu), (unsigned)line / 8, PIN_TIMER, override);
        }
    }
}

static void on_followed(void *context, unsigned port, uint8_t added)
{
    const pin_takeover *takeover = context;
    mcu_timers *timers = mcu_timers_of(takeover->pins->mcu);
    for (size_t i = 0; i < timers->count; i++) {
        for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
            int line = takeover->timer_lines[i][unit];
            if (line != NO_LINE && (unsigned)line / 8 == port && added & line_mask(line)) {
                timer_follow_output(&timers->each[i], unit);
            }
        }
    }
}

static void connect_timers(pin_takeover *takeover)
{
    mcu_pins *pins = takeover->pins;
    mcu_timers *timers = mcu_timers_of(pins->mcu);
    for (size_t i = 0; i < timers->count; i++) {
        for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
            takeover->timer_lines[i][unit] =
                pinout_line_of_bit(pins->mcu, timers->each[i].registers->comp[unit].com_pin);
        }
    }
    timers->on_outputs = on_timer_outputs;
    timers->context = takeover;
    pins->follow_watcher = (pin_watcher){on_followed, takeover};
    for (unsigned port = 0; port < MCU_MAX_PORTS; port++) {
        on_followed(takeover, port, pins->ports[port].followed);
    }
}

void pin_takeover_connect(pin_takeover *takeover, mcu_pins *pins)
{
    const mcu_state *mcu = pins->mcu;
    const mcu_pinout *pinout = pinout_of(mcu);
    *takeover = (pin_takeover){.pins = pins};
    for (const avr_uart_t *uart = NULL; (uart = mcu_peripheral(mcu, "uart", uart));) {
        unsigned first = 2U * (unsigned)(uart->name - '0');
        add(takeover, pinout_line(pinout->uarts, first), PIN_UART, TAKEN_AS_INPUT, uart->rxen);
        add(takeover, pinout_line(pinout->uarts, first + 1), PIN_UART, TAKEN_AS_HIGH_OUTPUT,
            uart->txen);
    }
    const avr_twi_t *twi = mcu_peripheral(mcu, "twi", NULL);
    for (unsigned i = 0; twi && i < 2; i++) {
        add(takeover, pinout_line(pinout->twi, i), PIN_TWI, TAKEN_AS_INPUT, twi->twen);
    }
    connect_timers(takeover);
}
