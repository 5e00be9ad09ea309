#include "firmware/avr/peripherals/spi.h"

#include "util/string_util.h"

/* SPCR, then SPSR. */
enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPR = 0x03 };
enum { WCOL = 0x40, SPI2X = 0x01 };

enum { PORT_B = 1, HALF_BITS_PER_BYTE = 16 };

/* The first row whose prefix the MCU's name has. */
static const struct {
    const char *prefix;
    uint8_t mosi, sck;
} pinouts[] = {
    {"atmega1284", 5, 7}, {"atmega128", 2, 1}, {"atmega2560", 2, 1}, {"atmega32u4", 2, 1},
    {"at90usb", 2, 1},    {"atmega328", 3, 5}, {"atmega168", 3, 5},  {"atmega8", 3, 5},
    {"atmega48", 3, 5},   {"", 5, 7},
};

static bool is_master(uint8_t control)
{
    return (control & (SPE | MSTR)) == (SPE | MSTR);
}

static uint8_t control_register(const spi_master *spi)
{
    return mcu_simavr(spi->pins->mcu)->data[spi->registers->r_spcr];
}

static avr_cycle_count_t half_bit_cycles(const spi_master *spi)
{
    static const uint8_t dividers[] = {4, 16, 64, 128};
    bool doubled = mcu_simavr(spi->pins->mcu)->data[spi->registers->r_spsr] & SPI2X;
    return dividers[control_register(spi) & SPR] / (doubled ? 4U : 2U);
}

/* MOSI changes as a bit starts. SCK is active in its second half, or with CPHA in its first. */
static void drive_pins(spi_master *spi, uint64_t time_ns)
{
    uint8_t control = control_register(spi);
    bool active = spi->shifting && spi->half_bits % 2 != !!(control & CPHA);
    if (spi->shifting) {
        unsigned bit = spi->half_bits / 2U;
        spi->mosi_high = spi->byte >> (control & DORD ? bit : 7 - bit) & 1;
    }
    uint8_t high = (spi->mosi_high ? spi->mosi : 0) | (active != !!(control & CPOL) ? spi->sck : 0);
    pin_override override = {
        .input = spi->miso, .high = high, .low = (spi->mosi | spi->sck) ^ high};
    pins_override(spi->pins, time_ns, PORT_B, PIN_SPI,
                  is_master(control) ? override : (pin_override){0});
}

static avr_cycle_count_t on_half_bit(avr_t *avr, avr_cycle_count_t when, void *param)
{
    spi_master *spi = param;
    spi->shifting = ++spi->half_bits < HALF_BITS_PER_BYTE;
    drive_pins(spi, mcu_cycle_ns(spi->pins->mcu, when));
    if (!spi->shifting) {
        avr_raise_interrupt(avr, &spi->registers->spi);
    }
    return spi->shifting ? when + half_bit_cycles(spi) : 0;
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    spi_master *spi = param;
    uint8_t *status = &avr->data[spi->registers->r_spsr];
    *status = spi->shifting ? *status | WCOL : *status & (uint8_t)~WCOL;
    if (spi->shifting) {
        return;
    }
    avr->data[address] = value;
    avr_regbit_clear(avr, spi->registers->spi.raised);
    if (is_master(control_register(spi))) {
        spi->byte = value;
        spi->half_bits = 0;
        spi->shifting = true;
        drive_pins(spi, mcu_now_ns(spi->pins->mcu));
        avr_cycle_timer_register(avr, half_bit_cycles(spi), on_half_bit, spi);
    }
}

static void on_control_write(void *context)
{
    spi_master *spi = context;
    if (!is_master(control_register(spi))) {
        spi->shifting = false;
        avr_cycle_timer_cancel(mcu_simavr(spi->pins->mcu), on_half_bit, spi);
    }
    drive_pins(spi, mcu_now_ns(spi->pins->mcu));
}

void spi_connect(spi_master *spi, mcu_pins *pins)
{
    size_t row = 0;
    while (!starts_with(mcu_model_name(pins->mcu), pinouts[row].prefix)) {
        row++;
    }
    *spi =
        (spi_master){.pins = pins,
                     .registers = mcu_peripheral(pins->mcu, "spi", NULL),
                     .mosi = (uint8_t)(1U << pinouts[row].mosi),
                     .miso = (uint8_t)(2U << pinouts[row].mosi), /* the next pin, on every chip */
                     .sck = (uint8_t)(1U << pinouts[row].sck)};
    if (spi->registers) {
        mcu_replace_write(pins->mcu, spi->registers->r_spdr, write_data, spi);
        mcu_hook_write(pins->mcu, spi->registers->r_spcr, on_control_write, spi);
    }
}
