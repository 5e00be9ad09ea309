#include "firmware/avr/peripherals/timers.h"

#include "firmware/avr/mcu/interrupts.h"
#include "util/memory.h"

enum { EVENT_COUNT = COMPARE_UNITS + 2, CRYSTAL_HZ = 32768 };

static avr_int_vector_t *event_vector(const mcu_timer *timer, unsigned event)
{
    avr_timer_t *registers = timer->registers;
    return event < COMPARE_UNITS           ? &registers->comp[event].interrupt
           : 1U << event == EVENT_OVERFLOW ? &registers->overflow
                                           : &registers->icr;
}

/* Counting */

static uint64_t prescaler_ticks(const mcu_timer *timer)
{
    if (timer->clock != CLOCK_CRYSTAL) {
        return timer->registers->io.avr->cycle >> timer->prescaler_shift;
    }
    uint64_t ns = mcu_now_ns(timer->all->mcu);
    return (ns / NS_PER_S * CRYSTAL_HZ + ns % NS_PER_S * CRYSTAL_HZ / NS_PER_S) >>
           timer->prescaler_shift;
}

static void raise_events(mcu_timer *timer, unsigned events)
{
    for (unsigned event = 0; events >> event; event++) {
        if (events >> event & 1 && event_vector(timer, event)->vector) {
            interrupt_set_flag(timer->registers->io.avr, event_vector(timer, event), true);
        }
    }
}

static void report_outputs(const mcu_timer *timer)
{
    if (timer->all->on_outputs) {
        timer->all->on_outputs(timer->all->context, timer);
    }
}

static void advance(mcu_timer *timer, uint64_t ticks)
{
    unsigned before = timer->counter.levels;
    raise_events(timer, counter_advance(&timer->counter, ticks));
    if ((timer->counter.levels ^ before) & timer->followed) {
        report_outputs(timer);
    }
}

static void catch_up(mcu_timer *timer)
{
    if (timer->clock == CLOCK_CPU || timer->clock == CLOCK_CRYSTAL) {
        uint64_t before = timer->ticks;
        timer->ticks = prescaler_ticks(timer);
        advance(timer, timer->ticks - before);
    }
}

static avr_cycle_count_t on_event(avr_t *avr, avr_cycle_count_t when, void *param);

static void schedule(mcu_timer *timer)
{
    avr_t *avr = timer->registers->io.avr;
    unsigned enabled = 0;
    for (unsigned event = 0; event < EVENT_COUNT; event++) {
        enabled |= (unsigned)avr_regbit_get(avr, event_vector(timer, event)->enable) << event;
    }
    bool counts = timer->clock == CLOCK_CPU || timer->clock == CLOCK_CRYSTAL;
    uint64_t ticks = counts ? counter_ticks_to(&timer->counter, enabled, timer->followed) : 0;
    uint64_t due = (timer->ticks + ticks) << timer->prescaler_shift;
    if (ticks == 0) {
        avr_cycle_timer_cancel(avr, on_event, timer);
    } else if (timer->clock == CLOCK_CPU) {
        avr_cycle_timer_register(avr, due - avr->cycle, on_event, timer);
    } else {
        mcu_call_at(timer->all->mcu,
                    due / CRYSTAL_HZ * NS_PER_S + due % CRYSTAL_HZ * NS_PER_S / CRYSTAL_HZ + 1,
                    on_event, timer);
    }
}

static avr_cycle_count_t on_event(avr_t *avr, avr_cycle_count_t when, void *param)
{
    (void)avr, (void)when;
    catch_up(param);
    schedule(param);
    return 0;
}

/* Control registers */

static unsigned clock_select(const mcu_timer *timer)
{
    avr_timer_t *registers = timer->registers;
    return avr_regbit_get_array(registers->io.avr, registers->cs, COUNT_OF(registers->cs));
}

static timer_clock selected_clock(const mcu_timer *timer)
{
    const avr_timer_t *registers = timer->registers;
    avr_t *avr = registers->io.avr;
    unsigned select = clock_select(timer);
    if (select && avr_regbit_get(avr, registers->as2)) {
        return timer->all->sleep == SLEEP_POWER_DOWN ? CLOCK_STOPPED : CLOCK_CRYSTAL;
    }
    /* Where there is an SMCR, timer 2 keeps even the CPU's clock in power-save. */
    bool keeps_clock = registers->as2.reg && timer->all->sleep == SLEEP_POWER_SAVE &&
                       mcu_family_of(timer->all->mcu) == FAMILY_MEGA;
    if (!select || avr_regbit_get(avr, registers->disabled) ||
        (timer->all->sleep > SLEEP_IDLE && !keeps_clock)) {
        return CLOCK_STOPPED;
    }
    return registers->cs_div[select] == AVR_TIMER_EXTCLK_CHOOSE ? CLOCK_PIN : CLOCK_CPU;
}

/* Call catch_up() before the registers change, and this after. */
static void configure(mcu_timer *timer)
{
    avr_timer_t *registers = timer->registers;
    avr_t *avr = registers->io.avr;
    timer_counter *counter = &timer->counter;
    counter->mode = timer_selected_mode(registers);
    counter->down = counter->down && counter->mode.wave >= WAVE_PHASE_CORRECT;
    for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
        counter->outputs[unit] = timer_selected_output(registers, counter->mode, unit);
        if (counter->mode.wave == WAVE_NORMAL) {
            counter->ocr[unit] = counter->ocr_buffer[unit];
        }
    }
    timer->clock = selected_clock(timer);
    timer->prescaler_shift = timer->clock == CLOCK_CPU || timer->clock == CLOCK_CRYSTAL
                                 ? registers->cs_div[clock_select(timer)]
                                 : 0;
    timer->ticks = prescaler_ticks(timer);
    for (unsigned event = 0; event < EVENT_COUNT; event++) {
        avr_int_vector_t *vector = event_vector(timer, event);
        interrupt_set_flag(avr, vector, avr_regbit_get(avr, vector->raised));
    }
    schedule(timer);
    report_outputs(timer);
}

/* Timers may share the registers of their flags, enable bits and power reduction bits. */
static void catch_up_all(mcu_timers *timers)
{
    for (size_t i = 0; i < timers->count; i++) {
        catch_up(&timers->each[i]);
    }
}

static void configure_all(mcu_timers *timers)
{
    for (size_t i = 0; i < timers->count; i++) {
        configure(&timers->each[i]);
    }
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    if (avr->data[address] != value) {
        catch_up_all(param);
        avr->data[address] = value;
        configure_all(param);
    }
}

static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    catch_up_all(param);
    avr->data[address] &= (uint8_t)~written_ones(avr, value);
    configure_all(param);
}

static uint8_t read_flags(avr_t *avr, avr_io_addr_t address, void *param)
{
    mcu_timers *timers = param;
    for (size_t i = 0; i < timers->count; i++) {
        if (timers->each[i].registers->overflow.raised.reg == address) {
            catch_up(&timers->each[i]);
        }
    }
    return avr->data[address];
}

/* TCNT, OCR and ICR */

static void write_high(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)avr, (void)address;
    ((mcu_timer *)param)->high_byte = value;
}

static uint8_t read_high(avr_t *avr, avr_io_addr_t address, void *param)
{
    (void)avr, (void)address;
    return ((const mcu_timer *)param)->high_byte;
}

static void write_low(avr_t *avr, avr_io_addr_t address, uint8_t low, void *param)
{
    mcu_timer *timer = param;
    const avr_timer_t *registers = timer->registers;
    timer_counter *counter = &timer->counter;
    uint16_t value = (uint16_t)((timer->high_byte << 8 | low) & counter->max);
    catch_up(timer);
    avr->data[address] = low;
    if (registers->r_tcnth) {
        avr->data[address + 1] = timer->high_byte;
    }
    if (address == registers->r_tcnt) {
        counter->count = value;
        counter->match_blocked = true;
    } else if (address == registers->r_icr) {
        counter->icr = value;
    }
    for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
        if (address == registers->comp[unit].r_ocr) {
            counter->ocr_buffer[unit] = value;
        }
    }
    configure(timer);
}

static uint8_t read_low(avr_t *avr, avr_io_addr_t address, void *param)
{
    (void)avr;
    mcu_timer *timer = param;
    catch_up(timer);
    unsigned value =
        address == timer->registers->r_tcnt ? timer->counter.count : timer->counter.icr;
    timer->high_byte = (uint8_t)(value >> 8);
    return (uint8_t)value;
}

/* The rest of the MCU */

void timers_set_sleep(mcu_timers *timers, sleep_mode mode)
{
    bool changes_clocks = mode > SLEEP_IDLE || timers->sleep > SLEEP_IDLE;
    timers->sleep = mode;
    if (changes_clocks) {
        catch_up_all(timers);
        configure_all(timers);
    }
}

void timer_follow_output(mcu_timer *timer, unsigned unit)
{
    catch_up(timer);
    timer->followed |= (uint8_t)(1U << unit);
    schedule(timer);
    report_outputs(timer);
}

static bool is_pin(avr_regbit_t pin, const avr_ioport_t *port, unsigned bit)
{
    return (pin.reg == port->r_port || pin.reg == port->r_pin) && pin.bit == bit;
}

void timers_pin_changed(mcu_timers *timers, const avr_ioport_t *port, unsigned bit, bool high)
{
    for (size_t i = 0; i < timers->count && timers->sleep <= SLEEP_IDLE; i++) {
        mcu_timer *timer = &timers->each[i];
        const avr_timer_t *registers = timer->registers;
        if (timer->clock == CLOCK_PIN && is_pin(registers->ext_clock_pin, port, bit) &&
            high == (clock_select(timer) & 1)) {
            advance(timer, 1);
        }
        if (is_pin(registers->icp, port, bit) && timer->counter.mode.top != TOP_ICR &&
            high == avr_regbit_get(registers->io.avr, registers->ices)) {
            catch_up(timer);
            timer->counter.icr = timer->counter.count;
            raise_events(timer, EVENT_CAPTURE);
        }
    }
}

void timers_reset(mcu_timers *timers)
{
    timers->sleep = SLEEP_NONE;
    for (size_t i = 0; i < timers->count; i++) {
        mcu_timer *timer = &timers->each[i];
        timer->counter = (timer_counter){.max = timer->registers->r_tcnth ? UINT16_MAX : UINT8_MAX};
        configure(timer);
    }
}

static void replace_value(mcu_timer *timer, avr_io_addr_t low, bool is_counted)
{
    mcu_state *mcu = timer->all->mcu;
    if (!low) {
        return;
    }
    mcu_replace_write(mcu, low, write_low, timer);
    mcu_replace_read(mcu, low, is_counted ? read_low : NULL, timer);
    if (timer->registers->r_tcnth) {
        mcu_replace_write(mcu, (avr_io_addr_t)(low + 1), write_high, timer);
        mcu_replace_read(mcu, (avr_io_addr_t)(low + 1), is_counted ? read_high : NULL, timer);
    }
}

static void replace_control(mcu_timers *timers, avr_regbit_t bit)
{
    if (bit.reg) {
        mcu_replace_write(timers->mcu, bit.reg, write_control, timers);
    }
}

static void replace_registers(mcu_timer *timer)
{
    mcu_timers *timers = timer->all;
    const avr_timer_t *registers = timer->registers;
    replace_value(timer, registers->r_tcnt, true);
    replace_value(timer, registers->r_icr, true);
    for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
        replace_value(timer, registers->comp[unit].r_ocr, false);
        replace_control(timers, registers->comp[unit].com);
    }
    for (size_t i = 0; i < COUNT_OF(registers->wgm); i++) {
        replace_control(timers, registers->wgm[i]);
    }
    replace_control(timers, registers->cs[0]);
    replace_control(timers, registers->as2);
    replace_control(timers, registers->disabled);
    replace_control(timers, registers->overflow.enable);
    mcu_replace_write(timers->mcu, registers->overflow.raised.reg, write_flags, timers);
    mcu_replace_read(timers->mcu, registers->overflow.raised.reg, read_flags, timers);
}

void timers_connect(mcu_timers *timers, mcu_state *mcu)
{
    *timers = (mcu_timers){.mcu = mcu};
    for (avr_timer_t *registers = NULL;
         timers->count < MAX_TIMERS && (registers = mcu_peripheral(mcu, "timer", registers));) {
        mcu_timer *timer = &timers->each[timers->count++];
        *timer = (mcu_timer){.all = timers, .registers = registers};
        timer_correct_model(mcu, registers);
        replace_registers(timer);
    }
    timers_reset(timers);
}
