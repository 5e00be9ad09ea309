#include "firmware/avr/checks/stuck_check.h"

#include <avr_adc.h>

#include "firmware/avr/checks/poll_loop.h"
#include "firmware/avr/peripherals/timers.h"

#define STUCK_NS (2 * NS_PER_S)

/* Each completes "the firmware has". */
static const char in_interrupt[] =
    "been inside one interrupt handler, where no other interrupt runs, so that delay(), millis() "
    "and Wire cannot work";
static const char interrupts_off[] =
    "been waiting with interrupts off, while one is pending (a missing sei() or interrupts()?)";
static const char unread_flag[] =
    "been pulsing E to read the module, and has not read the pins (PORT in place of PIN?)";

static void on_interrupt(avr_irq_t *irq, uint32_t vector, void *param)
{
    (void)irq, (void)vector;
    ((stuck_check *)param)->interrupt_changes++;
}

void stuck_check_connect(stuck_check *check, const mcu_peripherals *peripherals,
                         const bus_check *bus)
{
    *check = (stuck_check){.peripherals = peripherals, .bus = bus};
    avr_t *avr = mcu_simavr(peripherals->pins.mcu);
    avr_irq_register_notify(avr->interrupts.irq + AVR_INT_IRQ_RUNNING, on_interrupt, check);
}

static bool is_bit(avr_regbit_t a, avr_regbit_t b)
{
    return a.reg == b.reg && a.bit == b.bit;
}

static const char *find_stopped_timer(mcu_state *mcu, avr_regbit_t flag)
{
    const mcu_timers *timers = mcu_timers_of(mcu);
    for (const mcu_timer *timer = timers->each; timer < timers->each + timers->count; timer++) {
        bool is_its_flag = is_bit(flag, timer->registers->overflow.raised);
        for (unsigned unit = 0; unit < COMPARE_UNITS; unit++) {
            is_its_flag |= is_bit(flag, timer->registers->comp[unit].interrupt.raised);
        }
        if (is_its_flag && timer->clock == CLOCK_STOPPED) {
            return "been polling the flag of a timer that has no clock";
        }
    }
    return NULL;
}

/* Why this flag cannot be set, or NULL if it can be. */
static const char *find_idle_peripheral(const mcu_peripherals *all, avr_regbit_t flag)
{
    mcu_state *mcu = all->pins.mcu;
    avr_t *avr = mcu_simavr(mcu);
    const avr_spi_t *spi = all->spi.registers;
    const avr_twi_t *twi = all->twi.registers;
    const avr_adc_t *adc = mcu_peripheral(mcu, "adc", NULL);
    if (spi && is_bit(flag, spi->spi.raised) && !all->spi.shifting &&
        (!avr_regbit_get(avr, spi->spe) || avr_regbit_get(avr, spi->mstr))) {
        return "been polling SPIF, and the SPI is off or has nothing to send";
    }
    if (twi && is_bit(flag, twi->twi.raised) && !all->twi.shifting &&
        !avr_regbit_get(avr, twi->twea)) {
        return "been polling TWINT, and the TWI is off or idle (a STOP does not set TWINT)";
    }
    if (adc && is_bit(flag, adc->adc.raised) && !avr_regbit_get(avr, adc->aden)) {
        return "been polling ADIF, and the ADC is off";
    }
    for (const avr_uart_t *uart = NULL; (uart = mcu_peripheral(mcu, "uart", uart));) {
        if (is_bit(flag, uart->rxc.raised) && !avr_regbit_get(avr, uart->rxen)) {
            return "been polling RXC, and the UART's receiver is off";
        }
    }
    return find_stopped_timer(mcu, flag);
}

static bool is_receive_flag(const mcu_peripherals *all, avr_regbit_t flag)
{
    return all->receiver.registers && is_bit(flag, all->receiver.registers->rxc.raised);
}

static const char *find_cause(const stuck_check *check)
{
    avr_t *avr = mcu_simavr(check->peripherals->pins.mcu);
    avr_regbit_t flag;
    if (avr->state != cpu_Running || is_idle_loop(avr)) {
        return NULL;
    }
    if (find_polled_flag(avr, &flag) && !avr_regbit_get(avr, flag)) {
        const char *cause = find_idle_peripheral(check->peripherals, flag);
        if (cause || is_receive_flag(check->peripherals, flag)) {
            return cause;
        }
    }
    if (!avr->sreg[S_I] && avr->interrupts.running_ptr > 0) {
        return in_interrupt;
    }
    if (check->bus->read_strobes != check->read_strobes && check->bus->samples == check->samples) {
        return unread_flag;
    }
    return !avr->sreg[S_I] && avr_has_pending_interrupts(avr) ? interrupts_off : NULL;
}

/* A number that changes when the firmware writes to the display or looks at an input, and with
 * whatever else would show that this cause is not real. */
static uint64_t measure_progress(const stuck_check *check, const char *cause)
{
    const bus_check *bus = check->bus;
    uint64_t progress = bus->writes + bus->input_reads + check->peripherals->adc.conversions;
    if (cause != unread_flag) {
        progress += bus->findings->link->local.bus_ns;
    }
    if (cause == in_interrupt || cause == interrupts_off) {
        progress += check->interrupt_changes;
    }
    for (unsigned port = 0; cause == interrupts_off && port < MCU_MAX_PORTS; port++) {
        progress = progress * 257 + bus->pins->ports[port].high;
    }
    return progress;
}

void stuck_check_update(stuck_check *check, uint64_t now_ns)
{
    const avr_t *avr = mcu_simavr(check->peripherals->pins.mcu);
    const char *cause = find_cause(check);
    bool is_interrupted = cause == in_interrupt && check->cause && check->cause != in_interrupt &&
                          check->interrupt_changes != check->seen_interrupt_changes;
    check->seen_interrupt_changes = check->interrupt_changes;
    check->read_strobes = check->bus->read_strobes;
    check->samples = check->bus->samples;
    if (is_interrupted) {
        return; /* a passing handler says nothing about the loop that it interrupted */
    }
    uint64_t progress = measure_progress(check, cause);
    if (!cause || cause != check->cause || progress != check->progress) {
        check->cause = cause;
        check->progress = progress;
        check->since_ns = now_ns;
        check->looks = check->looks_at_ram_reads = 0;
        return;
    }
    check->looks++;
    check->looks_at_ram_reads += is_near_ram_read(avr);
    /* A delay loop before sei() reads no variable, and does end. */
    bool is_delay = cause == interrupts_off && check->looks_at_ram_reads < check->looks / 10;
    if (now_ns - check->since_ns >= STUCK_NS && !is_delay) {
        board_report(check->bus->findings, now_ns, SOURCE_FIRMWARE_STUCK,
                     "for 2 s, now at PC 0x%04x, the firmware has %s", avr->pc, cause);
    }
}
