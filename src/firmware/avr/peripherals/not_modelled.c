#include "firmware/avr/peripherals/not_modelled.h"

#include <assert.h>
#include <string.h>

#include <avr_flash.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <avr_uart.h>

/* As a feature's value: any of the masked bits is set. */
enum { ANY_BIT = 0 };

static void on_write(void *context)
{
    const struct missing_feature *feature = context;
    unsigned bits = mcu_simavr(feature->mcu)->data[feature->address] & feature->mask;
    if (feature->value == ANY_BIT ? bits != 0 : bits == feature->value) {
        mcu_note_not_modelled(feature->mcu, feature->text);
    }
}

static void watch(missing_features *features, struct missing_feature feature)
{
    assert(features->count < MAX_MISSING_FEATURES);
    features->each[features->count] = feature;
    mcu_hook_write(feature.mcu, feature.address, on_write, &features->each[features->count++]);
}

static void watch_buses(missing_features *features, mcu_state *mcu)
{
    enum { SPIE = 0x80, SPE = 0x40, MSTR = 0x10, TWI_ADDRESS = 0xfe, UMSEL = 0xc0 };
    const avr_spi_t *spi = mcu_peripheral(mcu, "spi", NULL);
    if (spi) {
        watch(features, (struct missing_feature){mcu, spi->r_spcr, SPIE | SPE | MSTR, SPIE | SPE,
                                                 "is an SPI slave, and no master is simulated"});
    }
    const avr_twi_t *twi = mcu_peripheral(mcu, "twi", NULL);
    if (twi) {
        watch(features, (struct missing_feature){mcu, twi->r_twar, TWI_ADDRESS, ANY_BIT,
                                                 "is an I2C slave, and no master is simulated"});
    }
    for (const avr_uart_t *uart = NULL;
         mcu_family_of(mcu) == FAMILY_MEGA && (uart = mcu_peripheral(mcu, "uart", uart));) {
        watch(features, (struct missing_feature){mcu, uart->r_ucsrc, UMSEL, UMSEL,
                                                 "uses a USART as an SPI master, which drives no "
                                                 "pins here"});
    }
}

void not_modelled_watch(missing_features *features, mcu_state *mcu)
{
    enum { MEGA_ACSR = 0x50, ACSR = 0x28, ACD = 0x80, ACIE = 0x08, SPMEN = 0x01 };
    enum { TIMSK4 = 0x72, USBCON = 0xd8, USBE = 0x80, PLLCSR = 0x47, PCKE = 0x04 };
    const char *name = mcu_model_name(mcu);
    features->count = 0;
    watch_buses(features, mcu);
    watch(features, (struct missing_feature){
                        mcu, mcu_family_of(mcu) == FAMILY_MEGA ? MEGA_ACSR : ACSR, ACD | ACIE, ACIE,
                        "enables the analog comparator's interrupt, which sees no pins here"});
    const avr_flash_t *flash = mcu_peripheral(mcu, "flash", NULL);
    if (flash) {
        watch(features, (struct missing_feature){mcu, flash->r_spm, SPMEN, SPMEN,
                                                 "uses SPMCSR: writing the flash takes no time "
                                                 "here, and fuses and the signature read wrong"});
    }
    if (strcmp(name, "atmega32u4") == 0) {
        watch(features, (struct missing_feature){mcu, TIMSK4, UINT8_MAX, ANY_BIT,
                                                 "enables an interrupt of timer 4, which does not "
                                                 "count here"});
    } else if (strcmp(name, "at90usb162") == 0) {
        watch(features, (struct missing_feature){mcu, USBCON, USBE, USBE,
                                                 "enables USB, and no host is simulated"});
    } else if (mcu_family_of(mcu) == FAMILY_TINY && name[strlen(name) - 1] == '5') {
        watch(features, (struct missing_feature){mcu, PLLCSR, PCKE, PCKE,
                                                 "clocks timer 1 from the PLL, and it counts the "
                                                 "CPU's clock here"});
    }
}
