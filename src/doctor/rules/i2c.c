/* Traffic that is meant for a backpack, but not for this one: i2c-wrong-address,
 * i2c-wrong-pin-map. */
#include "doctor/rules.h"

/* A bus scan tries each address once; firmware that gets no answer keeps trying. */
enum { MAX_SCAN_ATTEMPTS = 3 };
enum { NATIVE_ADDRESS = 0x3e };

static void suspect_address(const rule_context *ctx, uint8_t address)
{
    const backpack_state *backpack = &ctx->lcd->backpack;
    if (!board_can_have_address(&backpack->board, address)) {
        SUSPECT(ctx, I2C_WRONG_PIN_MAP,
                "the firmware writes to I2C address 0x%02x, which this backpack (%s) cannot have",
                address, board_format(&backpack->board).text);
        return;
    }
    SUSPECT(ctx, I2C_WRONG_ADDRESS,
            "the firmware writes to address 0x%02x, but the backpack is at 0x%02x, "
            "and has been sent nothing%s",
            address, backpack->address,
            address == NATIVE_ADDRESS ? " (0x3e is often --backpack aip31068 or st7032)" : "");
}

static void check_other_address(const rule_context *ctx)
{
    doctor_state *doctor = ctx->doctor;
    uint8_t address = ctx->op->target;
    if (doctor->i2c.other_address != address) {
        doctor->i2c.other_address = address;
        doctor->i2c.attempts = 0;
    }
    if (doctor->i2c.attempts <= MAX_SCAN_ATTEMPTS) {
        doctor->i2c.attempts++;
    }
    bool is_not_a_scan = op_writes_i2c(ctx->op) || doctor->i2c.attempts > MAX_SCAN_ATTEMPTS;
    if (is_not_a_scan && is_expander_address(address) && !doctor->i2c.received_data &&
        !doctor->controllers[0].init.initialised && !doctor->controllers[1].init.initialised) {
        suspect_address(ctx, address);
    }
}

/* Whether this byte would go to the port that the module is wired to. */
static bool would_reach_port(const doctor_state *doctor, const backpack_board *board)
{
    uint8_t pointer = doctor->i2c.first_byte;
    uint32_t count = doctor->i2c.byte_count;
    if (board->expander == EXPANDER_MCP23017) {
        return count > 0 && (pointer == MCP23017_BANKED_GPIOB || pointer == MCP23017_BANKED_OLATB ||
                             (pointer >= MCP23017_GPIOA && pointer <= MCP23017_OLATB &&
                              (pointer + count) % 2 == 0));
    }
    return board->expander == EXPANDER_PCF8574 ||
           (board->expander == EXPANDER_MCP23008 && count > 0);
}

/* Whether this byte would complete a 4-bit init on a board: the nibbles 3, 2, 2, or 2, 2 at the
 * start. `index` is where the doctor keeps that board's nibbles. */
static bool completes_init(const rule_context *ctx, const backpack_board *board, unsigned index)
{
    if (!would_reach_port(ctx->doctor, board)) {
        return false;
    }
    uint16_t *nibbles = &ctx->doctor->i2c.nibbles[index];
    uint8_t before = ctx->doctor->i2c.ports[index];
    unsigned port = ctx->doctor->i2c.ports[index] = (uint8_t)ctx->op->value;
    if (!(before & ~port & board->e) || before & board->rw) {
        return false;
    }
    unsigned nibble = before & board->rs ? 0x0f : backpack_port_to_nibble(board, before);
    *nibbles = (uint16_t)((unsigned)*nibbles << 4 | nibble);
    return (*nibbles & 0xfff) == 0x322 || *nibbles == 0x22;
}

/* Whether the transaction is a control byte and a function set, as for a controller's own port. */
static bool is_native_function_set(const rule_context *ctx)
{
    return ctx->op->target == NATIVE_ADDRESS && ctx->doctor->i2c.byte_count == 1 &&
           (ctx->doctor->i2c.first_byte & ~NATIVE_I2C_CO) == 0 &&
           chip_instruction((uint8_t)ctx->op->value) == VLCD_FUNCTION_SET;
}

static void suspect_board(const rule_context *ctx, const char *kind, const char *name)
{
    if (finding_of(ctx, I2C_WRONG_PIN_MAP)->count == 0) {
        SUSPECT(ctx, I2C_WRONG_PIN_MAP,
                "the bytes make no init on this backpack (%s), but they would with %s %s",
                board_format(&ctx->lcd->backpack.board).text, kind, name);
    }
}

static void check_pin_map(const rule_context *ctx)
{
    doctor_state *doctor = ctx->doctor;
    const backpack_board *fitted = &ctx->lcd->backpack.board;
    for (unsigned index = 0; index < BACKPACK_BOARD_COUNT; index++) {
        const backpack_board *board = &backpack_boards[index];
        if (board_can_have_address(board, ctx->op->target) && completes_init(ctx, board, index)) {
            suspect_board(ctx, "the pin map", board->name);
        }
    }
    bool is_function_set = instruction_of(ctx->event) == VLCD_FUNCTION_SET;
    if (board_is_native(fitted)) {
        doctor->i2c.saw_valid_init |= is_function_set;
    } else if (is_native_function_set(ctx)) {
        suspect_board(ctx, "the board", "aip31068 or st7032");
    }
    doctor->i2c.saw_valid_init |= completes_init(ctx, fitted, BACKPACK_BOARD_COUNT);
    /* Garbage seldom gets as far as a whole function set for 4 bits, in two nibbles. */
    doctor->i2c.saw_valid_init |= is_function_set && ctx->event->nibble && !ctx->chip->eight_bit &&
                                  !is_suspected(ctx, I2C_WRONG_PIN_MAP);
    if (doctor->i2c.saw_valid_init) {
        dismiss(ctx, I2C_WRONG_PIN_MAP);
    }
}

void watch_i2c(const rule_context *ctx)
{
    doctor_state *doctor = ctx->doctor;
    if (!backpack_accepts(&ctx->lcd->backpack, ctx->op)) {
        check_other_address(ctx);
        return;
    }
    if (ctx->op->target != ctx->lcd->backpack.address) {
        return; /* the RGB driver */
    }
    doctor->i2c.other_address = 0;
    if (ctx->op->kind == OP_I2C_WRITE) {
        doctor->i2c.byte_count = 0;
    }
    if (!op_writes_i2c(ctx->op)) {
        return;
    }
    if (doctor->i2c.byte_count == 0) {
        doctor->i2c.first_byte = (uint8_t)ctx->op->value;
    }
    if (!doctor->i2c.received_data) { /* earlier traffic was for some other device */
        dismiss(ctx, I2C_WRONG_PIN_MAP);
    }
    doctor->i2c.received_data = true;
    dismiss(ctx, I2C_WRONG_ADDRESS);
    if (!doctor->i2c.saw_valid_init) {
        check_pin_map(ctx);
    }
    doctor->i2c.byte_count++;
}
