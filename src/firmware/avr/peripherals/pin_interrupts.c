#include "firmware/avr/peripherals/pin_interrupts.h"

#include <assert.h>
#include <string.h>

#include <avr_extint.h>
#include <avr_timer.h>

#include "firmware/avr/mcu/interrupts.h"
#include "firmware/avr/mcu/pinout.h"
#include "firmware/avr/peripherals/timers.h"

/* The values of ISCn1:0. */
typedef enum sense { LOW_LEVEL, ANY_EDGE, FALLING_EDGE, RISING_EDGE } sense;

static avr_t *simavr(const pin_interrupts *interrupts)
{
    return mcu_simavr(interrupts->pins->mcu);
}

/* An interrupt with one control bit, such as an ATmega16's INT2, has only the last two senses. */
static sense external_sense(avr_t *avr, const struct pin_source *source)
{
    unsigned upper = source->control[1].reg ? avr_regbit_get(avr, source->control[1]) : 1;
    return (sense)(upper << 1 | avr_regbit_get(avr, source->control[0]));
}

static bool is_high(const pin_interrupts *interrupts, const struct pin_source *source)
{
    return interrupts->pins->ports[source->line / 8].levels & line_mask(source->line);
}

static bool is_level_triggered(avr_t *avr, const struct pin_source *source)
{
    return source->kind == SOURCE_EXTERNAL && external_sense(avr, source) == LOW_LEVEL;
}

/* A low level requests the interrupt for as long as it lasts, and leaves no flag behind. */
static void update_level_request(const pin_interrupts *interrupts, struct pin_source *source)
{
    avr_t *avr = simavr(interrupts);
    bool requests = is_level_triggered(avr, source) && !is_high(interrupts, source) &&
                    avr_regbit_get(avr, source->vector->enable);
    if (requests || source->holds_request) {
        interrupt_set_flag(avr, source->vector, requests);
        avr_regbit_clear(avr, source->vector->raised);
    }
    source->holds_request = requests;
}

static void on_edge(const pin_interrupts *interrupts, struct pin_source *source)
{
    avr_t *avr = simavr(interrupts);
    bool high = is_high(interrupts, source);
    if (source->kind == SOURCE_TIMER) {
        timers_pin_changed(mcu_timers_of(interrupts->pins->mcu),
                           interrupts->pins->ports[source->line / 8].registers,
                           (unsigned)source->line % 8, high);
    } else if (is_level_triggered(avr, source)) {
        update_level_request(interrupts, source);
    } else if (source->kind == SOURCE_PIN_CHANGE || external_sense(avr, source) == ANY_EDGE ||
               high == (external_sense(avr, source) == RISING_EDGE)) {
        interrupt_set_flag(avr, source->vector, true);
    }
}

static void on_levels(void *context, unsigned port, uint8_t changed)
{
    pin_interrupts *interrupts = context;
    changed &= interrupts->watched[port];
    for (size_t i = 0; changed && i < interrupts->count; i++) {
        struct pin_source *source = &interrupts->sources[i];
        if ((unsigned)source->line / 8 == port && changed & line_mask(source->line) &&
            (source->kind != SOURCE_PIN_CHANGE ||
             avr_regbit_get(simavr(interrupts), source->control[0]))) {
            on_edge(interrupts, source);
        }
    }
}

/* The last two values of CSn2:0. Asynchronous timers have no such pin. */
static bool is_clocked_by_pin(avr_t *avr, const struct pin_source *source)
{
    return avr_regbit_get(avr, source->control[0]) && avr_regbit_get(avr, source->control[1]);
}

/* Edges set the flag even while the interrupt is off. */
static bool is_watching(avr_t *avr, const struct pin_source *source)
{
    if (source->kind == SOURCE_EXTERNAL) {
        return !is_level_triggered(avr, source) || avr_regbit_get(avr, source->vector->enable);
    }
    if (source->kind == SOURCE_TIMER) {
        return !source->control[0].reg || is_clocked_by_pin(avr, source);
    }
    return avr_regbit_get(avr, source->control[0]);
}

static void on_control_write(void *context)
{
    pin_interrupts *interrupts = context;
    avr_t *avr = simavr(interrupts);
    memset(interrupts->watched, 0, sizeof interrupts->watched);
    for (size_t i = 0; i < interrupts->count; i++) {
        struct pin_source *source = &interrupts->sources[i];
        if (is_watching(avr, source)) {
            pins_follow(interrupts->pins, (unsigned)source->line / 8, line_mask(source->line));
            interrupts->watched[source->line / 8] |= line_mask(source->line);
        }
        update_level_request(interrupts, source);
        if (source->kind != SOURCE_TIMER && avr_regbit_get(avr, source->vector->raised)) {
            interrupt_set_flag(avr, source->vector, true); /* it may just have been enabled */
        }
    }
}

static void on_handler_running(avr_irq_t *irq, uint32_t running, void *param)
{
    pin_interrupts *interrupts = param;
    for (size_t i = 0; !running && i < interrupts->count; i++) {
        if (irq == &interrupts->sources[i].vector->irq[AVR_INT_IRQ_RUNNING]) {
            update_level_request(interrupts, &interrupts->sources[i]);
        }
    }
}

/* Writing a one clears a flag. */
static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    const pin_interrupts *interrupts = param;
    for (size_t i = 0; i < interrupts->count; i++) {
        const struct pin_source *source = &interrupts->sources[i];
        avr_regbit_t flag = source->vector->raised;
        if (flag.reg == address && written_ones(avr, value) >> flag.bit & 1 &&
            avr_regbit_get(avr, flag)) {
            interrupt_set_flag(avr, source->vector, false);
        }
    }
}

void pin_interrupts_mark_read(const pin_interrupts *interrupts)
{
    avr_t *avr = simavr(interrupts);
    for (size_t i = 0; i < interrupts->count; i++) {
        const struct pin_source *source = &interrupts->sources[i];
        struct pin_port *port = &interrupts->pins->ports[source->line / 8];
        bool is_clock = source->kind == SOURCE_TIMER && source->control[0].reg;
        if (is_clock ? is_clocked_by_pin(avr, source)
                     : is_watching(avr, source) && avr_regbit_get(avr, source->vector->enable)) {
            pins_mark_read(port, line_mask(source->line));
        }
    }
}

/* Finding the sources */

static void add(pin_interrupts *interrupts, struct pin_source source)
{
    if (source.line != NO_LINE && source.vector->vector) {
        assert(interrupts->count < MAX_PIN_SOURCES);
        interrupts->sources[interrupts->count++] = source;
    }
}

static void add_pin_changes(pin_interrupts *interrupts, avr_int_vector_t *vector, char port,
                            avr_io_addr_t mask_register, unsigned first_bit, unsigned count)
{
    for (unsigned bit = 0; bit < count; bit++) {
        add(interrupts, (struct pin_source){.kind = SOURCE_PIN_CHANGE,
                                            .line = (port - 'A') * 8 + (int)bit,
                                            .vector = vector,
                                            .control = {{.reg = mask_register & 0x1ffU,
                                                         .bit = (first_bit + bit) & 7,
                                                         .mask = 1}}});
    }
}

/* On a Mega, PCINT1 has PE0 and PJ0-6, and PCINT2 has port K. */
static void add_mega_pin_changes(pin_interrupts *interrupts)
{
    enum { PCIFR = 0x3b, PCICR = 0x68, PCMSK0 = 0x6b, PCINT0_VECTOR = 9 };
    avr_int_vector_t *vectors = interrupts->added_vectors;
    for (uint8_t group = 1; group <= 2; group++) {
        vectors[group - 1] = (avr_int_vector_t){.vector = PCINT0_VECTOR + group,
                                                .enable = {PCICR, group & 3U, 1},
                                                .raised = {PCIFR, group & 3U, 1}};
        avr_register_vector(simavr(interrupts), &vectors[group - 1]);
    }
    add_pin_changes(interrupts, &vectors[0], 'E', PCMSK0 + 1, 0, 1);
    add_pin_changes(interrupts, &vectors[0], 'J', PCMSK0 + 1, 1, 7);
    add_pin_changes(interrupts, &vectors[1], 'K', PCMSK0 + 2, 0, 8);
}

static void find_sources(pin_interrupts *interrupts)
{
    const mcu_state *mcu = interrupts->pins->mcu;
    avr_extint_t *external = mcu_peripheral(mcu, "extint", NULL);
    for (size_t i = 0; external && i < EXTINT_COUNT; i++) {
        int port = (int)(external->eint[i].port_ioctl & 0xff) - 'A';
        add(interrupts,
            (struct pin_source){.kind = SOURCE_EXTERNAL,
                                .line = port < 0 ? NO_LINE : port * 8 + external->eint[i].port_pin,
                                .vector = &external->eint[i].vector,
                                .control = {external->eint[i].isc[0], external->eint[i].isc[1]}});
    }
    bool is_mega = mcu_port(mcu, 'K');
    for (avr_ioport_t *port = NULL; (port = mcu_peripheral(mcu, "port", port));) {
        if (port->r_pcint && (!is_mega || port->name == 'B')) {
            add_pin_changes(interrupts, &port->pcint, port->name, port->r_pcint, 0, 8);
        }
    }
    if (is_mega) {
        add_mega_pin_changes(interrupts);
    }
    for (avr_timer_t *timer = NULL; (timer = mcu_peripheral(mcu, "timer", timer));) {
        add(interrupts, (struct pin_source){.kind = SOURCE_TIMER,
                                            .line = pinout_line_of_bit(mcu, timer->icp),
                                            .vector = &timer->icr});
        add(interrupts, (struct pin_source){.kind = SOURCE_TIMER,
                                            .line = pinout_line_of_bit(mcu, timer->ext_clock_pin),
                                            .vector = &timer->overflow,
                                            .control = {timer->cs[1], timer->cs[2]}});
    }
}

void pin_interrupts_connect(pin_interrupts *interrupts, mcu_pins *pins)
{
    *interrupts = (pin_interrupts){.pins = pins};
    find_sources(interrupts);
    bool is_control[AVR_IO_TO_DATA(MAX_IOs)] = {false};
    for (size_t i = 0; i < interrupts->count; i++) {
        const struct pin_source *source = &interrupts->sources[i];
        is_control[source->control[0].reg] = true;
        if (source->kind == SOURCE_TIMER) {
            continue;
        }
        is_control[source->vector->enable.reg] = true;
        if (source->vector->raised.reg) {
            mcu_replace_write(pins->mcu, source->vector->raised.reg, write_flags, interrupts);
        }
        if (source->kind == SOURCE_EXTERNAL) {
            avr_irq_register_notify(source->vector->irq + AVR_INT_IRQ_RUNNING, on_handler_running,
                                    interrupts);
        }
    }
    for (size_t address = 0; address < sizeof is_control; address++) {
        if (is_control[address]) {
            mcu_hook_write(pins->mcu, (avr_io_addr_t)address, on_control_write, interrupts);
        }
    }
    pins->level_watcher = (pin_watcher){on_levels, interrupts};
    on_control_write(interrupts);
}
