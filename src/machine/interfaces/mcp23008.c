#include "machine/interfaces/mcp23008.h"

void mcp23008_reset(mcp23008 *expander)
{
    *expander = (mcp23008){.registers[MCP23008_IODIR] = 0xff};
}

static void advance_pointer(mcp23008 *expander)
{
    if (!(expander->registers[MCP23008_IOCON] & MCP23008_SEQOP)) {
        expander->pointer =
            expander->pointer >= MCP23008_OLAT ? MCP23008_IODIR : (uint8_t)(expander->pointer + 1);
    }
}

void mcp23008_start_write(mcp23008 *expander)
{
    expander->expects_pointer = true;
}

void mcp23008_write(mcp23008 *expander, uint8_t byte)
{
    if (expander->expects_pointer) {
        expander->expects_pointer = false;
        expander->pointer = byte;
        return;
    }
    mcp23008_set_register(expander, expander->pointer, byte);
    advance_pointer(expander);
}

uint8_t mcp23008_read(mcp23008 *expander, mcp23008_pulls pulls)
{
    uint8_t byte = mcp23008_get_register(expander, expander->pointer, pulls);
    expander->expects_pointer = false;
    advance_pointer(expander);
    return byte;
}

void mcp23008_set_register(mcp23008 *expander, unsigned address, uint8_t byte)
{
    if (address <= MCP23008_OLAT && address != MCP23008_INTF && address != MCP23008_INTCAP) {
        expander->registers[address == MCP23008_GPIO ? MCP23008_OLAT : address] = byte;
    }
}

uint8_t mcp23008_get_register(const mcp23008 *expander, unsigned address, mcp23008_pulls pulls)
{
    const uint8_t *registers = expander->registers;
    if (address == MCP23008_GPIO) {
        return mcp23008_port(expander, pulls) ^
               (registers[MCP23008_IPOL] & registers[MCP23008_IODIR]);
    }
    return address <= MCP23008_OLAT ? registers[address] : 0;
}

uint8_t mcp23008_port(const mcp23008 *expander, mcp23008_pulls pulls)
{
    unsigned inputs = expander->registers[MCP23008_IODIR];
    unsigned pulled_up = (expander->registers[MCP23008_GPPU] | pulls.up) & ~(unsigned)pulls.down;
    return (uint8_t)((expander->registers[MCP23008_OLAT] & ~inputs) | (pulled_up & inputs));
}
