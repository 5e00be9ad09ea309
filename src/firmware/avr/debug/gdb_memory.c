#include "firmware/avr/debug/gdb_memory.h"

#include <string.h>

#include <avr_eeprom.h>

enum { GENERAL_REGISTERS = 32, SREG_OFFSET = 32, SP_OFFSET = 33, PC_OFFSET = 35 };

/* simavr keeps each flag in a byte of its own. */
static uint8_t read_sreg(const avr_t *avr)
{
    unsigned value = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        value |= (unsigned)(avr->sreg[bit] != 0) << bit;
    }
    return (uint8_t)value;
}

static void write_sreg(avr_t *avr, uint8_t value)
{
    if ((value >> S_I & 1) && !avr->sreg[S_I]) {
        avr->interrupt_state = -1; /* look for a pending interrupt */
    }
    for (unsigned bit = 0; bit < 8; bit++) {
        avr->sreg[bit] = value >> bit & 1;
    }
    avr->data[R_SREG] = value;
}

void gdb_read_registers(const mcu_state *mcu, uint8_t bytes[GDB_REGISTER_BYTES])
{
    const avr_t *avr = mcu_simavr(mcu);
    memcpy(bytes, avr->data, GENERAL_REGISTERS);
    bytes[SREG_OFFSET] = read_sreg(avr);
    memcpy(&bytes[SP_OFFSET], &avr->data[R_SPL], 2);
    for (unsigned i = 0; i < 4; i++) {
        bytes[PC_OFFSET + i] = (uint8_t)(avr->pc >> 8 * i);
    }
}

bool gdb_write_registers(mcu_state *mcu, const uint8_t bytes[GDB_REGISTER_BYTES])
{
    avr_t *avr = mcu_simavr(mcu);
    uint32_t pc = 0;
    for (unsigned i = 0; i < 4; i++) {
        pc |= (uint32_t)bytes[PC_OFFSET + i] << 8 * i;
    }
    if (pc > avr->flashend || pc % 2) {
        return false;
    }
    avr->pc = pc;
    memcpy(avr->data, bytes, GENERAL_REGISTERS);
    write_sreg(avr, bytes[SREG_OFFSET]);
    memcpy(&avr->data[R_SPL], &bytes[SP_OFFSET], 2);
    return true;
}

/* NULL if the chip has nothing there. */
static uint8_t *locate(const mcu_state *mcu, uint32_t address)
{
    const avr_t *avr = mcu_simavr(mcu);
    if (address < RAM_BASE) {
        return address <= avr->flashend ? &avr->flash[address] : NULL;
    }
    if (address < EEPROM_BASE) {
        return address - RAM_BASE <= avr->ramend ? &avr->data[address - RAM_BASE] : NULL;
    }
    const avr_eeprom_t *eeprom = mcu_peripheral(mcu, "eeprom", NULL);
    address -= EEPROM_BASE;
    return eeprom && address < eeprom->size ? &eeprom->eeprom[address] : NULL;
}

bool gdb_read_byte(const mcu_state *mcu, uint32_t address, uint8_t *byte)
{
    const uint8_t *place = locate(mcu, address);
    if (place) {
        *byte = address == RAM_BASE + R_SREG ? read_sreg(mcu_simavr(mcu)) : *place;
    }
    return place != NULL;
}

bool gdb_write_byte(mcu_state *mcu, uint32_t address, uint8_t byte)
{
    avr_t *avr = mcu_simavr(mcu);
    uint8_t *place = locate(mcu, address);
    if (!place || address < RAM_BASE) {
        return false;
    }
    uint32_t io = AVR_DATA_TO_IO(address - RAM_BASE);
    if (address == RAM_BASE + R_SREG) {
        write_sreg(avr, byte);
    } else if (io < MAX_IOs && avr->io[io].w.c) {
        avr->io[io].w.c(avr, (avr_io_addr_t)(address - RAM_BASE), byte, avr->io[io].w.param);
    } else {
        *place = byte;
    }
    return true;
}
