#include "firmware/avr/peripherals/twi.h"

/* TWCR, the same on every AVR that has one. */
enum {
    TWINT = 0x80,
    TWEA = 0x40,
    TWSTA = 0x20,
    TWSTO = 0x10,
    TWWC = 0x08,
    TWEN = 0x04,
    TWIE = 0x01
};

/* TWSR. The status for a NACK is that for the ACK plus TW_NACK. */
enum {
    TW_START = 0x08,
    TW_REP_START = 0x10,
    TW_MT_SLA_ACK = 0x18,
    TW_MT_DATA_ACK = 0x28,
    TW_MR_SLA_ACK = 0x40,
    TW_MR_DATA_ACK = 0x50,
    TW_NO_INFO = 0xf8,
    TW_NACK = 0x08
};

enum { BITS_PER_BYTE = 9 /* with the acknowledge */ };

static avr_cycle_count_t bit_cycles(const twi_master *twi)
{
    avr_t *avr = mcu_simavr(twi->mcu);
    unsigned prescaler = 1U << 2 * avr_regbit_get(avr, twi->registers->twps);
    return 16 + 2U * avr->data[twi->registers->r_twbr] * prescaler;
}

static void set_status(twi_master *twi, int status)
{
    avr_regbit_setto_raw(mcu_simavr(twi->mcu), twi->registers->twsr, (uint8_t)status);
}

static int finish_start(twi_master *twi)
{
    int status = twi->phase == TWI_IDLE ? TW_START : TW_REP_START;
    twi->phase = TWI_ADDRESSING;
    return status;
}

/* An expander's outputs change as it acknowledges, so a byte is timestamped at its end. */
static int finish_byte(twi_master *twi, uint8_t control, uint8_t *data)
{
    uint64_t now_ns = mcu_now_ns(twi->mcu);
    if (twi->phase == TWI_RECEIVING) {
        *data = twi->received;
        return TW_MR_DATA_ACK + (control & TWEA ? 0 : TW_NACK);
    }
    int status = TW_MT_DATA_ACK;
    if (twi->phase == TWI_ADDRESSING) {
        bool reading = *data & 1;
        twi->address = *data >> 1;
        twi->acknowledged = twi->bus.start(twi->bus.context, now_ns, twi->address, reading);
        twi->phase = reading ? TWI_RECEIVING : TWI_SENDING;
        status = reading ? TW_MR_SLA_ACK : TW_MT_SLA_ACK;
    } else if (twi->acknowledged) {
        twi->bus.write(twi->bus.context, now_ns, twi->address, *data);
    }
    return status + (twi->acknowledged ? 0 : TW_NACK);
}

static avr_cycle_count_t on_shifted(avr_t *avr, avr_cycle_count_t when, void *param)
{
    twi_master *twi = param;
    uint8_t *control = &avr->data[twi->registers->r_twcr];
    if (*control & TWSTO) {
        *control &= (uint8_t)~TWSTO;
        twi->shifting = *control & TWSTA;
        return twi->shifting ? when + bit_cycles(twi) : 0;
    }
    twi->shifting = false;
    mcu_call_stack(twi->mcu)->transfer = &twi->chain;
    set_status(twi, *control & TWSTA
                        ? finish_start(twi)
                        : finish_byte(twi, *control, &avr->data[twi->registers->r_twdr]));
    mcu_call_stack(twi->mcu)->transfer = NULL;
    avr_raise_interrupt(avr, &twi->registers->twi);
    return 0;
}

static void start_shifting(twi_master *twi, unsigned bits)
{
    twi->shifting = true;
    set_status(twi, TW_NO_INFO);
    avr_cycle_timer_register(mcu_simavr(twi->mcu), bits * bit_cycles(twi), on_shifted, twi);
}

static void reset_twi(avr_io_t *io)
{
    twi_master *twi = (twi_master *)io;
    twi->phase = TWI_IDLE;
    twi->shifting = false;
    set_status(twi, TW_NO_INFO);
    avr_cycle_timer_cancel(mcu_simavr(twi->mcu), on_shifted, twi);
}

static void start_operation(twi_master *twi, uint8_t control)
{
    if (control & TWSTO) {
        twi->phase = TWI_IDLE;
    }
    if (control & (TWSTA | TWSTO)) {
        twi->bus.stop(twi->bus.context, mcu_now_ns(twi->mcu), twi->address);
        start_shifting(twi, 1);
    } else if (twi->phase != TWI_IDLE) {
        if (twi->phase == TWI_RECEIVING) {
            uint64_t now_ns = mcu_now_ns(twi->mcu);
            twi->received =
                twi->acknowledged ? twi->bus.read(twi->bus.context, now_ns, twi->address) : 0xff;
        }
        start_shifting(twi, BITS_PER_BYTE);
    }
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    twi_master *twi = param;
    uint8_t before = avr->data[address];
    /* A START or STOP that is under way is finished first, and a START may queue behind a STOP. */
    uint8_t kept = TWWC | (value & TWINT ? 0 : TWINT) | (twi->shifting ? TWSTA | TWSTO : 0);
    avr->data[address] = (uint8_t)((value & ~(TWINT | TWWC)) | (before & kept));
    if (value & TWINT) {
        avr_clear_interrupt(avr, &twi->registers->twi);
        /* What the TWI's interrupt handler sends belongs to the code that started the transfer. */
        if (!(before & TWIE) || !(before & TWINT) ||
            !call_stack_in_interrupt(mcu_call_stack(twi->mcu))) {
            mcu_get_chain(twi->mcu, &twi->chain);
        }
    }
    if (!(value & TWEN)) {
        avr->data[address] &= (uint8_t)~TWSTO;
        reset_twi(&twi->io);
    } else if (avr->data[address] & TWINT) {
        avr_raise_interrupt(avr, &twi->registers->twi); /* TWIE may just have been set */
    } else if (!twi->shifting) {
        mcu_call_stack(twi->mcu)->transfer = &twi->chain;
        start_operation(twi, value);
        mcu_call_stack(twi->mcu)->transfer = NULL;
    }
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    const twi_master *twi = param;
    uint8_t *control = &avr->data[twi->registers->r_twcr];
    if (*control & TWINT) {
        avr->data[address] = value;
        *control &= (uint8_t)~TWWC;
    } else {
        *control |= TWWC;
    }
}

void twi_connect(twi_master *twi, mcu_state *mcu, i2c_bus bus)
{
    *twi = (twi_master){.io = {.kind = "master", .reset = reset_twi},
                        .mcu = mcu,
                        .bus = bus,
                        .registers = mcu_peripheral(mcu, "twi", NULL)};
    if (twi->registers) {
        twi->registers->twi.raise_sticky = 1; /* entering the ISR leaves TWINT set */
        mcu_replace_write(mcu, twi->registers->r_twcr, write_control, twi);
        mcu_replace_write(mcu, twi->registers->r_twdr, write_data, twi);
        avr_register_io(mcu_simavr(mcu), &twi->io);
    }
}
