/* MCP23008: an I2C port expander with eight pins behind a register file. Interrupts are not
 * modelled. */
#ifndef VLCD_MACHINE_INTERFACES_MCP23008_H
#define VLCD_MACHINE_INTERFACES_MCP23008_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MCP23008_IODIR = 0,
    MCP23008_IPOL = 1,
    MCP23008_IOCON = 5,
    MCP23008_GPPU = 6,
    MCP23008_INTF = 7,
    MCP23008_INTCAP = 8,
    MCP23008_GPIO = 9,
    MCP23008_OLAT = 10,
    MCP23008_REGISTERS
};

/* In IOCON: the pointer does not advance. */
enum { MCP23008_SEQOP = 0x20 };

typedef struct mcp23008 {
    uint8_t registers[MCP23008_REGISTERS];
    uint8_t pointer;      /* the register address */
    bool expects_pointer; /* a write transaction has started, and has had no byte yet */
} mcp23008;

/* The pull resistors that the circuit outside has on GP7-GP0. A pull-down there wins over the
 * chip's own weak pull-up. */
typedef struct mcp23008_pulls {
    uint8_t up, down;
} mcp23008_pulls;

void mcp23008_reset(mcp23008 *expander);

/* The chip has been addressed for a write: the next byte is a register address. */
void mcp23008_start_write(mcp23008 *expander);
void mcp23008_write(mcp23008 *expander, uint8_t byte);
uint8_t mcp23008_read(mcp23008 *expander, mcp23008_pulls pulls);

/* One register, with no effect on the pointer. */
void mcp23008_set_register(mcp23008 *expander, unsigned address, uint8_t byte);
uint8_t mcp23008_get_register(const mcp23008 *expander, unsigned address, mcp23008_pulls pulls);

/* The levels on GP7-GP0. */
uint8_t mcp23008_port(const mcp23008 *expander, mcp23008_pulls pulls);

#endif
