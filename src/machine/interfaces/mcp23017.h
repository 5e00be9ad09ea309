/* MCP23017: two ports, each with the registers of an MCP23008, behind one register pointer.
 * Interrupts are not modelled. */
#ifndef VLCD_MACHINE_INTERFACES_MCP23017_H
#define VLCD_MACHINE_INTERFACES_MCP23017_H

#include "machine/interfaces/mcp23008.h"

enum { MCP23017_A, MCP23017_B, MCP23017_PORTS };

/* Register addresses as at power-on, and with IOCON's BANK bit set. */
enum {
    MCP23017_IODIRA = 0x00,
    MCP23017_IODIRB = 0x01,
    MCP23017_GPIOA = 0x12,
    MCP23017_GPIOB = 0x13,
    MCP23017_OLATA = 0x14,
    MCP23017_OLATB = 0x15,
    MCP23017_BANKED_GPIOB = 0x19,
    MCP23017_BANKED_OLATB = 0x1a /* the highest address */
};

typedef struct mcp23017 {
    mcp23008 ports[MCP23017_PORTS]; /* only their registers are used */
    uint8_t pointer;
    bool expects_pointer;
} mcp23017;

void mcp23017_reset(mcp23017 *expander);

/* The chip has been addressed for a write: the next byte is a register address. */
void mcp23017_start_write(mcp23017 *expander);
void mcp23017_write(mcp23017 *expander, uint8_t byte);
uint8_t mcp23017_read(mcp23017 *expander, const mcp23008_pulls pulls[MCP23017_PORTS]);

#endif
