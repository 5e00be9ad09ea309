/* The MCU's registers and memories, at the numbers and addresses that avr-gdb gives them. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_GDB_MEMORY_H
#define VLCD_FIRMWARE_AVR_DEBUG_GDB_MEMORY_H

#include "firmware/avr/mcu/mcu.h"

/* As one block: r0 to r31, SREG, SP in 2 bytes and PC in 4, each with its low byte first. */
enum { GDB_REGISTER_BYTES = 39 };

void gdb_read_registers(const mcu_state *mcu, uint8_t bytes[GDB_REGISTER_BYTES]);
/* Fails, and changes nothing, if the PC is not an address in the flash. */
bool gdb_write_registers(mcu_state *mcu, const uint8_t bytes[GDB_REGISTER_BYTES]);

/* Flash is at 0, the data space at 0x800000 and the EEPROM at 0x810000. Reading an I/O register
 * gives what it last held, and has no side effect. Writing one acts as a store does. The flash
 * cannot be written. */
bool gdb_read_byte(const mcu_state *mcu, uint32_t address, uint8_t *byte);
bool gdb_write_byte(mcu_state *mcu, uint32_t address, uint8_t byte);

#endif
