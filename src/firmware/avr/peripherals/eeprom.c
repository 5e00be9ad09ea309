#include "firmware/avr/peripherals/eeprom.h"

#include "firmware/avr/mcu/interrupts.h"

enum { EERE = 0x01, EEPE = 0x02, EEMPE = 0x04, EERIE = 0x08, EEPM = 0x30 };
enum { ERASE_ONLY = 0x10, WRITE_ONLY = 0x20 };
enum { ARMED_CYCLES = 5, READ_STALL_CYCLES = 4, WRITE_STALL_CYCLES = 2 };

static void update_ready(avr_irq_t *irq, uint32_t in_handler, void *param)
{
    (void)irq;
    avr_eeprom_t *registers = param;
    avr_t *avr = registers->io.avr;
    if (!in_handler) {
        interrupt_set_flag(avr, &registers->ready, !(avr->data[registers->r_eecr] & EEPE));
    }
}

static avr_cycle_count_t on_written(avr_t *avr, avr_cycle_count_t when, void *param)
{
    (void)when;
    avr_eeprom_t *registers = param;
    avr->data[registers->r_eecr] &= (uint8_t)~EEPE;
    update_ready(NULL, 0, registers);
    return 0;
}

static avr_cycle_count_t disarm(avr_t *avr, avr_cycle_count_t when, void *param)
{
    (void)when;
    avr->data[((const avr_eeprom_t *)param)->r_eecr] &= (uint8_t)~EEMPE;
    return 0;
}

/* The ATmega8, 16, 32 and 128 have no programming modes, and are slower. */
static bool has_modes(const eeprom_control *eeprom)
{
    mcu_family family = mcu_family_of(eeprom->mcu);
    return family != FAMILY_MEGA8 && family != FAMILY_MEGA128;
}

static void start_write(eeprom_control *eeprom, uint8_t *cell, uint8_t data, unsigned mode)
{
    *cell = mode == ERASE_ONLY ? FIRMWARE_ERASED : mode == WRITE_ONLY ? *cell & data : data;
    uint64_t us = !has_modes(eeprom) ? 8500 : mode ? 1800 : 3300;
    mcu_call_at(eeprom->mcu, mcu_now_ns(eeprom->mcu) + us * NS_PER_US, on_written,
                eeprom->registers);
}

static void write_eecr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    eeprom_control *eeprom = param;
    avr_eeprom_t *registers = eeprom->registers;
    uint8_t *data = avr->data;
    unsigned old = data[address];
    bool busy = old & EEPE;
    unsigned mode = has_modes(eeprom) ? (busy ? old : value) & EEPM : 0;
    unsigned high = registers->r_eearh ? data[registers->r_eearh] : 0;
    uint8_t *cell = &registers->eeprom[(high << 8 | data[registers->r_eearl]) % registers->size];
    data[address] = (uint8_t)((old & EEPE) | (value & (EERIE | EEMPE)) | mode);
    if (value & ~old & EEMPE) {
        avr_cycle_timer_register(avr, ARMED_CYCLES, disarm, registers);
    }
    if (!busy && old & EEMPE && value & EEPE) {
        data[address] |= EEPE;
        start_write(eeprom, cell, data[registers->r_eedr], mode);
        avr->cycle += WRITE_STALL_CYCLES;
    } else if (!busy && value & EERE) {
        data[registers->r_eedr] = *cell;
        avr->cycle += READ_STALL_CYCLES;
    }
    update_ready(NULL, 0, registers);
}

void eeprom_connect(eeprom_control *eeprom, mcu_state *mcu)
{
    *eeprom = (eeprom_control){mcu, mcu_peripheral(mcu, "eeprom", NULL)};
    if (eeprom->registers) {
        mcu_replace_write(mcu, eeprom->registers->r_eecr, write_eecr, eeprom);
        interrupt_on_return(&eeprom->registers->ready, update_ready, eeprom->registers);
    }
}
