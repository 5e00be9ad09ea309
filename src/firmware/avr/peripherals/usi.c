#include "firmware/avr/peripherals/usi.h"

#include "util/memory.h"
#include "util/string_util.h"

/* Data addresses, the same on each of these chips. */
enum { USICR = 0x2d, USISR = 0x2e, USIDR = 0x2f, USIBR = 0x30 };

enum { USIWM1 = 0x20, USIWM0 = 0x10, USICS1 = 0x08, USICS0 = 0x04, USICLK = 0x02, USITC = 0x01 };
enum { USISIF = 0x80, USIOIF = 0x40, USIPF = 0x20, USIDC = 0x10, USICNT = 0x0f };

/* The first row whose prefix the MCU's name has. */
static const struct {
    const char *prefix;
    char port;
    uint8_t data_in, data_out, clock;
} pinouts[] = {
    {"attiny25", 'B', 0, 1, 2},   {"attiny45", 'B', 0, 1, 2},   {"attiny85", 'B', 0, 1, 2},
    {"attiny24", 'A', 6, 5, 4},   {"attiny44", 'A', 6, 5, 4},   {"attiny84", 'A', 6, 5, 4},
    {"attiny2313", 'B', 5, 6, 7}, {"attiny4313", 'B', 5, 6, 7},
};

static uint8_t *data_space(const usi_master *usi)
{
    return mcu_simavr(usi->pins->mcu)->data;
}

static void count(const usi_master *usi)
{
    uint8_t *data = data_space(usi);
    data[USISR] = (uint8_t)((data[USISR] & ~USICNT) | ((data[USISR] + 1) & USICNT));
    if (!(data[USISR] & USICNT)) {
        data[USISR] |= USIOIF;
        if (usi->clock != 0x80) { /* the ATtiny2313 has PIND at that address */
            data[USIBR] = data[USIDR];
        }
    }
}

static void shift(const usi_master *usi)
{
    bool input = pins_sample(usi->pins, usi->port) & usi->data_in;
    data_space(usi)[USIDR] = (uint8_t)(data_space(usi)[USIDR] << 1 | input);
}

static void drive_pins(const usi_master *usi)
{
    uint8_t control = data_space(usi)[USICR];
    pin_override override = {0};
    if (control & USIWM1) {
        override.open_drain = usi->data_in | usi->clock;
        override.low = usi->latch ? 0 : usi->data_in;
    } else if (control & USIWM0) {
        *(usi->latch ? &override.high : &override.low) = usi->data_out;
    }
    pins_override(usi->pins, mcu_now_ns(usi->pins->mcu), usi->port, PIN_USI, override);
}

static bool output_is_high(const usi_master *usi, uint8_t mask)
{
    const struct pin_port *port = &usi->pins->ports[usi->port];
    return (port->high | ~port->driven) & mask;
}

/* With the pin as the clock, one edge shifts, and the latch is open after the other. */
static void update(void *context)
{
    usi_master *usi = context;
    uint8_t *data = data_space(usi);
    bool external = data[USICR] & USICS1;
    bool clock_high = output_is_high(usi, usi->clock);
    bool after_shift = external && clock_high != !!(data[USICR] & USICS0);
    if (external && clock_high != usi->clock_high) {
        if (after_shift) {
            shift(usi);
        }
        if (!usi->counts_toggles) {
            count(usi);
        }
    }
    usi->latch = after_shift ? usi->latch : data[USIDR] >> 7;
    drive_pins(usi);
    bool data_high = output_is_high(usi, usi->data_in);
    if (data[USICR] & USIWM1 && clock_high && usi->clock_high && data_high != usi->data_high) {
        data[USISR] |= data_high ? USIPF : USISIF;
    }
    usi->clock_high = clock_high;
    usi->data_high = data_high;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    usi_master *usi = param;
    avr->data[address] = value & (uint8_t) ~(USICLK | USITC);
    usi->counts_toggles = value & USICLK;
    if (value & USITC) {
        avr->data[usi->pins->ports[usi->port].registers->r_port] ^= usi->clock;
    }
    drive_pins(usi);
    bool strobe = (value & (USICS1 | USICS0 | USICLK)) == USICLK;
    if (strobe) {
        shift(usi);
    }
    update(usi);
    if (strobe || (value & (USICS1 | USICLK | USITC)) == (USICS1 | USICLK | USITC)) {
        count(usi);
    }
}

/* Writing 1 to a flag clears it. */
static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)param;
    avr->data[address] = (uint8_t)((avr->data[address] & ~(value | USICNT)) | (value & USICNT));
}

static uint8_t read_status(void *context, avr_io_addr_t address, uint8_t value)
{
    const usi_master *usi = context;
    (void)address;
    bool input = pins_sample(usi->pins, usi->port) & usi->data_in;
    return (uint8_t)((value & ~USIDC) | (input != data_space(usi)[USIDR] >> 7 ? USIDC : 0));
}

void usi_connect(usi_master *usi, mcu_pins *pins)
{
    mcu_state *mcu = pins->mcu;
    for (size_t row = 0; row < COUNT_OF(pinouts); row++) {
        if (starts_with(mcu_model_name(mcu), pinouts[row].prefix)) {
            *usi = (usi_master){.pins = pins,
                                .port = (unsigned)(pinouts[row].port - 'A'),
                                .data_in = (uint8_t)(1U << pinouts[row].data_in),
                                .data_out = (uint8_t)(1U << pinouts[row].data_out),
                                .clock = (uint8_t)(1U << pinouts[row].clock),
                                .clock_high = true,
                                .data_high = true};
            mcu_replace_write(mcu, USICR, write_control, usi);
            mcu_replace_write(mcu, USISR, write_status, usi);
            mcu_hook_read(mcu, USISR, read_status, usi);
            mcu_hook_write(mcu, USIDR, update, usi);
            mcu_hook_port(mcu, pins->ports[usi->port].registers, update, usi);
            return;
        }
    }
}
