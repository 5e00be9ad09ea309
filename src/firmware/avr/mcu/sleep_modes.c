#include "firmware/avr/mcu/sleep_modes.h"

#include <avr_acomp.h>
#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_spi.h>
#include <avr_twi.h>
#include <avr_uart.h>

enum { SMCR = 0x53, MCUCR = 0x55 };

static sleep_mode selected_mode(const mcu_state *mcu)
{
    static const struct {
        avr_io_addr_t address;
        uint8_t se, sm0, sm1;
    } families[] = {
        [FAMILY_MEGA] = {SMCR, 0x01, 0x02, 0x04},      [FAMILY_MEGA8] = {MCUCR, 0x80, 0x10, 0x20},
        [FAMILY_MEGA128] = {MCUCR, 0x20, 0x08, 0x10},  [FAMILY_TINY] = {MCUCR, 0x20, 0x08, 0x10},
        [FAMILY_TINY2313] = {MCUCR, 0x20, 0x10, 0x40},
    };
    mcu_family family = mcu_family_of(mcu);
    unsigned value = mcu_simavr(mcu)->data[families[family].address];
    bool sm0 = value & families[family].sm0;
    bool sm1 = value & families[family].sm1;
    if (!(value & families[family].se)) {
        return SLEEP_NONE;
    }
    if (!sm0 && !sm1) {
        return SLEEP_IDLE;
    }
    return !sm0 || family == FAMILY_TINY2313 ? SLEEP_POWER_DOWN
           : sm1                             ? SLEEP_POWER_SAVE
                                             : SLEEP_ADC;
}

sleep_mode sleep_enter(mcu_state *mcu)
{
    avr_t *avr = mcu_simavr(mcu);
    sleep_mode mode = selected_mode(mcu);
    const avr_adc_t *adc = mode == SLEEP_ADC ? mcu_peripheral(mcu, "adc", NULL) : NULL;
    if (adc && avr_regbit_get(avr, adc->aden) && !avr_regbit_get(avr, adc->adsc)) {
        int io = AVR_DATA_TO_IO(adc->r_adcsra);
        unsigned value = avr->data[adc->r_adcsra] & ~(1U << adc->adc.raised.bit);
        avr->io[io].w.c(avr, adc->r_adcsra, (uint8_t)(value | 1U << adc->adsc.bit),
                        avr->io[io].w.param);
    }
    return mode;
}

/* Timers are not listed: one that cannot wake the MCU has no clock. */
static sleep_mode deepest_mode_ended_by(const mcu_state *mcu, unsigned vector)
{
    for (const avr_uart_t *uart = NULL; (uart = mcu_peripheral(mcu, "uart", uart));) {
        if (vector == uart->rxc.vector || vector == uart->txc.vector ||
            vector == uart->udrc.vector) {
            return SLEEP_IDLE;
        }
    }
    const avr_spi_t *spi = mcu_peripheral(mcu, "spi", NULL);
    const avr_twi_t *twi = mcu_peripheral(mcu, "twi", NULL);
    const avr_acomp_t *comparator = mcu_peripheral(mcu, "ac", NULL);
    if ((spi && vector == spi->spi.vector) || (twi && vector == twi->twi.vector) ||
        (comparator && vector == comparator->ac.vector)) {
        return SLEEP_IDLE;
    }
    const avr_adc_t *adc = mcu_peripheral(mcu, "adc", NULL);
    const avr_eeprom_t *eeprom = mcu_peripheral(mcu, "eeprom", NULL);
    if ((adc && vector == adc->adc.vector) || (eeprom && vector == eeprom->ready.vector)) {
        return SLEEP_ADC;
    }
    return SLEEP_POWER_DOWN;
}

bool sleep_is_ended(const mcu_state *mcu, sleep_mode mode)
{
    const avr_int_pending_t *queue = &mcu_simavr(mcu)->interrupts.pending;
    for (unsigned i = queue->read; i != queue->write; i = (i + 1) % avr_int_pending_fifo_size) {
        const avr_int_vector_t *vector = queue->buffer[i];
        if (vector->pending &&
            (mode == SLEEP_IDLE || mode <= deepest_mode_ended_by(mcu, vector->vector))) {
            return true;
        }
    }
    return false;
}
