#include "machine/interfaces/backpack.h"

#include <assert.h>

#include "machine/buttons.h"

/* The RGB shield. Its buttons pull A0-A4 low, and each LED is lit by a low pin. */
static const button_id shield_buttons[] = {BUTTON_SELECT, BUTTON_RIGHT, BUTTON_DOWN, BUTTON_UP,
                                           BUTTON_LEFT};
static const struct {
    uint8_t port, mask;
} shield_leds[3] = {{MCP23017_A, 0x40}, {MCP23017_A, 0x80}, {MCP23017_B, 0x01}};

void backpack_init(backpack_state *backpack, const backpack_board *board, uint8_t address)
{
    *backpack = (backpack_state){.board = *board, .address = address};
    backpack_reset(backpack);
}

void backpack_reset(backpack_state *backpack)
{
    switch (backpack->board.expander) {
    case EXPANDER_PCF8574:
        pcf8574_reset(&backpack->expander.pcf8574);
        break;
    case EXPANDER_MCP23008:
        mcp23008_reset(&backpack->expander.mcp23008);
        break;
    case EXPANDER_MCP23017:
        mcp23017_reset(&backpack->expander.mcp23017);
        break;
    case EXPANDER_HC595:
        backpack->expander.hc595 = (hc595){0};
        break;
    case EXPANDER_AIP31068:
    case EXPANDER_ST7032:
        backpack->expander.native.port = (native_i2c){0};
        backpack->expander.native.st7032 = (st7032){0};
        rgb_driver_reset(&backpack->expander.native.rgb);
        break;
    }
}

bool backpack_accepts(const backpack_state *backpack, const lcd_op *op)
{
    expander_kind expander = backpack->board.expander;
    if (op->kind == OP_LATCH || expander == EXPANDER_HC595) {
        return op->kind == OP_LATCH && expander == EXPANDER_HC595;
    }
    return op->target == backpack->address ||
           (expander == EXPANDER_AIP31068 && rgb_driver_has_address(op->target));
}

static void start_write(backpack_state *backpack)
{
    if (backpack->board.expander == EXPANDER_MCP23008) {
        mcp23008_start_write(&backpack->expander.mcp23008);
    } else if (backpack->board.expander == EXPANDER_MCP23017) {
        mcp23017_start_write(&backpack->expander.mcp23017);
    } else if (board_is_native(&backpack->board)) {
        native_i2c_start_write(&backpack->expander.native.port);
        rgb_driver_start_write(&backpack->expander.native.rgb);
    }
}

static backpack_transfer write_native(backpack_state *backpack, uint8_t address, uint8_t byte)
{
    if (address != backpack->address) {
        int number = rgb_driver_write(&backpack->expander.native.rgb, address, byte);
        return (backpack_transfer){number < 0 ? TO_NOTHING : TO_RGB_DRIVER, (uint8_t)number};
    }
    bool rs = false;
    if (!native_i2c_write(&backpack->expander.native.port, byte, &rs)) {
        return (backpack_transfer){.destination = TO_NOTHING};
    }
    return (backpack_transfer){.destination = rs ? TO_DATA : TO_INSTRUCTION};
}

backpack_transfer backpack_write(backpack_state *backpack, const lcd_op *op)
{
    assert(op->kind == OP_I2C_WRITE || op->kind == OP_I2C_MORE || op->kind == OP_LATCH);
    if (op->kind == OP_I2C_WRITE) {
        start_write(backpack);
    }
    if (op->value == OP_I2C_NO_BYTE) {
        return (backpack_transfer){.destination = TO_NOTHING};
    }
    uint8_t byte = (uint8_t)op->value;
    switch (backpack->board.expander) {
    case EXPANDER_PCF8574:
        pcf8574_write(&backpack->expander.pcf8574, byte);
        break;
    case EXPANDER_MCP23008:
        mcp23008_write(&backpack->expander.mcp23008, byte);
        break;
    case EXPANDER_MCP23017:
        mcp23017_write(&backpack->expander.mcp23017, byte);
        break;
    case EXPANDER_HC595:
        hc595_latch(&backpack->expander.hc595, byte);
        break;
    case EXPANDER_AIP31068:
    case EXPANDER_ST7032:
        return write_native(backpack, op->target, byte);
    }
    return (backpack_transfer){.destination = TO_PORT};
}

/* The base of the transistor that a high bit switches on pulls that bit low. */
static uint8_t pulled_down(const backpack_board *board)
{
    return board->backlight_active_low ? 0 : board->backlight;
}

/* The module has pull-ups on all its inputs but E. */
static mcp23008_pulls external_pulls(const backpack_board *board, uint8_t driven_low)
{
    uint8_t up = board->rs | board->rw | backpack_nibble_to_port(board, 0x0f);
    return (mcp23008_pulls){up, pulled_down(board) | (board->rw ? driven_low : 0)};
}

mcp23008_pulls shield_button_pulls(unsigned buttons)
{
    mcp23008_pulls pulls = {0};
    for (unsigned pin = 0; pin < COUNT_OF(shield_buttons); pin++) {
        pulls.down |= (uint8_t)((buttons >> shield_buttons[pin] & 1) << pin);
    }
    return pulls;
}

uint8_t backpack_read(backpack_state *backpack, uint8_t address, uint8_t data_bus, unsigned buttons)
{
    const backpack_board *board = &backpack->board;
    uint8_t driven_low = backpack_nibble_to_port(board, ~(unsigned)data_bus >> 4);
    switch (board->expander) {
    case EXPANDER_PCF8574:
        return pcf8574_read(&backpack->expander.pcf8574, driven_low | pulled_down(board));
    case EXPANDER_MCP23008:
        return mcp23008_read(&backpack->expander.mcp23008, external_pulls(board, driven_low));
    case EXPANDER_MCP23017:
        return mcp23017_read(
            &backpack->expander.mcp23017,
            (mcp23008_pulls[]){shield_button_pulls(buttons), external_pulls(board, driven_low)});
    default:
        return address == backpack->address
                   ? 0xff
                   : rgb_driver_read(&backpack->expander.native.rgb, address);
    }
}

/* The port's levels while the module drives nothing. */
static uint8_t port_levels(const backpack_state *backpack)
{
    const backpack_board *board = &backpack->board;
    switch (board->expander) {
    case EXPANDER_PCF8574:
        return pcf8574_port(&backpack->expander.pcf8574);
    case EXPANDER_MCP23008:
        return mcp23008_port(&backpack->expander.mcp23008, external_pulls(board, 0));
    case EXPANDER_MCP23017:
        return mcp23008_port(&backpack->expander.mcp23017.ports[MCP23017_B],
                             external_pulls(board, 0));
    default:
        assert(board->expander == EXPANDER_HC595);
        return backpack->expander.hc595.outputs;
    }
}

backpack_outputs backpack_get_outputs(const backpack_state *backpack)
{
    const backpack_board *board = &backpack->board;
    uint8_t port = port_levels(backpack);
    unsigned pins = backpack_port_to_nibble(board, port) << 4 | 0x0f; /* DB3-DB0 are open */
    pins |= port & board->rs ? VLCD_PIN_RS : 0U;
    pins |= port & board->rw ? VLCD_PIN_RW : 0U;
    pins |= port & board->e ? VLCD_PIN_E : 0U;
    bool lit = !(port & board->backlight) == board->backlight_active_low;
    return (backpack_outputs){(uint16_t)pins, lit};
}

bool backpack_get_light(const backpack_state *backpack, uint64_t now_ns, rgb_light *light)
{
    expander_kind expander = backpack->board.expander;
    if (expander == EXPANDER_AIP31068 && backpack->expander.native.rgb.active_address) {
        *light = rgb_driver_light(&backpack->expander.native.rgb, now_ns);
        return true;
    }
    if (expander != EXPANDER_MCP23017) {
        return false;
    }
    *light = (rgb_light){.change_ns = UINT64_MAX};
    for (size_t i = 0; i < COUNT_OF(shield_leds); i++) {
        const mcp23008 *port = &backpack->expander.mcp23017.ports[shield_leds[i].port];
        uint8_t levels = mcp23008_port(port, (mcp23008_pulls){.up = shield_leds[i].mask});
        light->levels[i] = levels & shield_leds[i].mask ? 0 : UINT8_MAX;
    }
    return true;
}

const register_write *expander_usual_init(expander_kind expander, size_t *count)
{
    enum { SHIELD_BUTTON_PINS = 0x1f }; /* port A's other pins drive the light */
    static const register_write one_port = {MCP23008_IODIR, 0};
    static const register_write two_ports[] = {{MCP23017_IODIRA, SHIELD_BUTTON_PINS},
                                               {MCP23017_IODIRB, 0}};
    if (expander == EXPANDER_MCP23017) {
        *count = COUNT_OF(two_ports);
        return two_ports;
    }
    *count = expander == EXPANDER_MCP23008 ? 1 : 0;
    return &one_port;
}
