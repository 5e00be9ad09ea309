#include "firmware/avr/peripherals/watchdog.h"

#include "firmware/avr/mcu/interrupts.h"

enum { WDP_LOW = 0x07, WDE = 0x08, WDCE = 0x10, WDP3 = 0x20, WDIE = 0x40, WDIF = 0x80 };
enum { WDP = WDP_LOW | WDP3, MAX_PRESCALER = 9, UNLOCKED_CYCLES = 4 };

#define SHORTEST_TIMEOUT_NS (16 * NS_PER_MS)

static uint8_t *control(const watchdog_timer *watchdog)
{
    return &watchdog->io.avr->data[watchdog->registers->wde.reg];
}

static avr_cycle_count_t on_timeout(avr_t *avr, avr_cycle_count_t when, void *param);

static void schedule(watchdog_timer *watchdog)
{
    unsigned value = *control(watchdog);
    unsigned prescaler = (value & WDP_LOW) | (value & WDP3 ? 8 : 0);
    prescaler = prescaler < MAX_PRESCALER ? prescaler : MAX_PRESCALER;
    if (value & (WDE | WDIE)) {
        mcu_call_at(watchdog->mcu, watchdog->started_ns + (SHORTEST_TIMEOUT_NS << prescaler),
                    on_timeout, watchdog);
    } else {
        avr_cycle_timer_cancel(watchdog->io.avr, on_timeout, watchdog);
    }
}

static void restart(watchdog_timer *watchdog)
{
    watchdog->started_ns = mcu_now_ns(watchdog->mcu);
    schedule(watchdog);
}

static avr_cycle_count_t on_timeout(avr_t *avr, avr_cycle_count_t when, void *param)
{
    (void)when;
    watchdog_timer *watchdog = param;
    unsigned value = *control(watchdog);
    if (value & WDE && (!(value & WDIE) || value & WDIF)) {
        mcu_request_reset(watchdog->mcu);
    } else {
        interrupt_set_flag(avr, &watchdog->interrupt, true);
        restart(watchdog);
    }
    return 0;
}

/* With both WDE and WDIE, the interrupt runs once and the next timeout resets. */
static void on_handler(avr_irq_t *irq, uint32_t entered, void *param)
{
    (void)irq;
    uint8_t *value = control(param);
    if (entered && *value & WDE) {
        *value &= (uint8_t)~WDIE;
    }
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    watchdog_timer *watchdog = param;
    bool has_interrupt = watchdog->interrupt.vector;
    bool is_mega = mcu_family_of(watchdog->mcu) == FAMILY_MEGA;
    bool unlocked = avr->cycle < watchdog->unlocked_until;
    unsigned old = avr->data[address];
    /* On the other families, only the WDTON fuse locks the prescaler. */
    unsigned next = (value & (WDE | WDIE)) | ((unlocked || !is_mega ? value : old) & WDP);
    if (!unlocked) {
        next |= old & WDE;
    }
    if (has_interrupt && avr_regbit_get(avr, watchdog->registers->wdrf)) {
        next |= WDE;
    }
    avr->data[address] = (uint8_t)(has_interrupt ? next : next & (WDE | WDP_LOW));
    watchdog->unlocked_until = value & WDCE && value & WDE ? avr->cycle + UNLOCKED_CYCLES + 2 : 0;
    if (has_interrupt) {
        interrupt_set_flag(avr, &watchdog->interrupt, old & ~(unsigned)value & WDIF);
    }
    if (old & (WDE | WDIE)) {
        schedule(watchdog);
    } else {
        restart(watchdog);
    }
}

static int on_ioctl(avr_io_t *io, uint32_t request, void *param)
{
    (void)param;
    if (request != AVR_IOCTL_WATCHDOG_RESET) {
        return -1;
    }
    restart((watchdog_timer *)io);
    return 0;
}

void watchdog_after_reset(watchdog_timer *watchdog)
{
    avr_regbit_set(watchdog->io.avr, watchdog->registers->wdrf);
    if (watchdog->interrupt.vector) { /* the chips that have no interrupt start with it off */
        *control(watchdog) = WDE;
        restart(watchdog);
    }
}

void watchdog_connect(watchdog_timer *watchdog, mcu_state *mcu)
{
    avr_t *avr = mcu_simavr(mcu);
    const avr_watchdog_t *registers = mcu_peripheral(mcu, "watchdog", NULL);
    *watchdog = (watchdog_timer){.io = {.kind = "vlcd-watchdog", .ioctl = on_ioctl},
                                 .mcu = mcu,
                                 .registers = registers,
                                 .interrupt = {.vector = registers->watchdog.vector,
                                               .enable = registers->watchdog.enable,
                                               .raised = registers->watchdog.raised}};
    avr_register_io(avr, &watchdog->io); /* ahead of simavr's watchdog */
    mcu_replace_write(mcu, registers->wde.reg, write_control, watchdog);
    if (watchdog->interrupt.vector) {
        avr_register_vector(avr, &watchdog->interrupt);
        avr_irq_register_notify(watchdog->interrupt.irq + AVR_INT_IRQ_RUNNING, on_handler,
                                watchdog);
    }
}
