/* An interface board: a port expander or shift register that drives the module in 4-bit mode, or
 * the I2C port of the controller itself. This wires the board's chips to the module. */
#ifndef VLCD_MACHINE_INTERFACES_BACKPACK_H
#define VLCD_MACHINE_INTERFACES_BACKPACK_H

#include "machine/interfaces/boards.h"
#include "machine/interfaces/hc595.h"
#include "machine/interfaces/mcp23017.h"
#include "machine/interfaces/native_i2c.h"
#include "machine/interfaces/pcf8574.h"
#include "machine/interfaces/rgb_driver.h"
#include "machine/interfaces/st7032.h"
#include "machine/op.h"

typedef struct backpack_state {
    backpack_board board;
    uint8_t address;
    union {
        pcf8574 pcf8574;
        mcp23008 mcp23008;
        mcp23017 mcp23017;
        hc595 hc595;
        struct {
            native_i2c port;
            rgb_driver rgb; /* of an AiP31068 */
            st7032 st7032;
        } native;
    } expander; /* the member that board.expander names */
} backpack_state;

/* What a board with a pin map drives. */
typedef struct backpack_outputs {
    uint16_t pins; /* VLCD_PIN_* */
    bool backlight;
} backpack_outputs;

/* Where a byte that was written to a board went. */
typedef struct backpack_transfer {
    enum { TO_NOTHING, TO_PORT, TO_INSTRUCTION, TO_DATA, TO_RGB_DRIVER } destination;
    uint8_t rgb_register;
} backpack_transfer;

void backpack_init(backpack_state *backpack, const backpack_board *board, uint8_t address);

/* As at power-on. */
void backpack_reset(backpack_state *backpack);

/* Whether an I2C op or an OP_LATCH reaches one of the board's chips. */
bool backpack_accepts(const backpack_state *backpack, const lcd_op *op);

/* Applies an OP_I2C_WRITE, OP_I2C_MORE or OP_LATCH that the board accepts. */
backpack_transfer backpack_write(backpack_state *backpack, const lcd_op *op);

/* `data_bus` is what the module has on DB7-DB0, as vlcd_sample() gives it. `buttons` are those
 * held, as 1 << button_id. */
uint8_t backpack_read(backpack_state *backpack, uint8_t address, uint8_t data_bus,
                      unsigned buttons);

/* What the held buttons do to port A of the RGB shield. */
mcp23008_pulls shield_button_pulls(unsigned buttons);

backpack_outputs backpack_get_outputs(const backpack_state *backpack);

/* Returns false if the board has no RGB light. An AiP31068 has none until its driver is written,
 * since many come with a plain light. */
bool backpack_get_light(const backpack_state *backpack, uint64_t now_ns, rgb_light *light);

/* The register writes with which libraries make an expander's pins outputs. */
const register_write *expander_usual_init(expander_kind expander, size_t *count);

/* Whether the first byte of a write transaction is a register address, and not a port value. */
static inline bool expander_has_registers(expander_kind expander)
{
    return expander == EXPANDER_MCP23008 || expander == EXPANDER_MCP23017;
}

/* Whether any board can have this address. */
static inline bool is_expander_address(uint8_t address)
{
    return (address & 0x78) == 0x20 || (address & 0x78) == 0x38;
}

#endif
