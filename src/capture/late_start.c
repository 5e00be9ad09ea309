#include "capture/late_start.h"

#include "machine/source_report.h"

enum {
    FUNCTION_SET_4_BIT = 0x28,
    FUNCTION_SET_8_BIT = 0x38,
    DISPLAY_ON = 0x0c,
    ENTRY_INCREMENT = 0x06,
    FIRST_CELL = 0x80
};

static void send(const op_sink *sink, lcd_op op)
{
    sink->apply(sink->context, &op);
}

static void write_registers(const op_sink *sink, uint64_t time_ns, uint8_t address,
                            const register_write *writes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        send(sink, (lcd_op){time_ns, writes[i].number, OP_I2C_WRITE, address});
        send(sink, (lcd_op){time_ns, writes[i].value, OP_I2C_MORE, address});
    }
}

static int apply_to_device(void *lcd, const lcd_op *op)
{
    op_result result;
    device_apply(lcd, op, &result);
    return 0;
}

static bool has_registers(const wiring_candidate *wiring)
{
    return wiring->bus == WIRING_I2C && expander_has_registers(wiring->board.expander);
}

/* An MCP expander's pins are inputs until the init makes them outputs. */
static void set_up_expander(const wiring_candidate *wiring, uint64_t time_ns, const op_sink *sink)
{
    if (has_registers(wiring)) {
        size_t count;
        const register_write *writes = expander_usual_init(wiring->board.expander, &count);
        write_registers(sink, time_ns, wiring->address, writes, count);
    }
}

/* A light's driver is off until the init enables its outputs. */
static void set_up_light(const lcd_op *first_write, const op_sink *sink)
{
    size_t count;
    const register_write *writes = rgb_driver_usual_init(first_write->target, &count);
    write_registers(sink, first_write->time_ns, first_write->target, writes, count);
}

void late_start_init(late_start *late, const wiring_candidate *wiring, const device_config *config)
{
    bool has_light_driver = wiring->bus == WIRING_I2C && board_is_native(&wiring->board);
    *late = (late_start){.waiting = true, .awaits_light = has_light_driver, .wiring = *wiring};
    device_init(&late->lcd, config);
    const op_sink sink = {NULL, apply_to_device, &late->lcd};
    if (wiring->bus != WIRING_PARALLEL) {
        send(&sink, (lcd_op){0, board_pack(&wiring->board), OP_BACKPACK, wiring->address});
    }
    set_up_expander(wiring, 0, &sink);
}

/* They all come at one instant: POWER_WARM ends each one's busy time, and that of the read which a
 * PCF8574's first byte ends, since its pins start high. */
static void assume_settings(late_start *late, uint64_t time_ns, const op_sink *sink)
{
    bool eight_bit = late->wiring.eight_bit;
    const int32_t commands[] = {eight_bit ? FUNCTION_SET_8_BIT : FUNCTION_SET_4_BIT, DISPLAY_ON,
                                ENTRY_INCREMENT, FIRST_CELL};
    message_text evidence;
    message_set(&evidence,
                "there is no init, so these are assumed: %s bus%s, two lines, display on, no "
                "cursor, left to right, and a blank screen with the address at 0",
                eight_bit ? "an 8-bit" : "a 4-bit",
                late->wiring.starts_mid_byte ? " in the middle of a byte" : "");
    lcd_op note;
    message_text unused;
    if (finding_op(time_ns, SOURCE_CAPTURE_STARTS_LATE, evidence.text, &note, &unused)) {
        send(sink, note);
    }
    send(sink, (lcd_op){time_ns, POWER_WARM, OP_POWER, 0});
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        send(sink, (lcd_op){time_ns, commands[i], OP_COMMAND, OP_BOTH_CHIPS});
        send(sink, (lcd_op){time_ns, POWER_WARM, OP_POWER, 0});
    }
    late->waiting = false;
}

/* Brings the pins to where this op leaves them, with E low. */
static void resume_at(const late_start *late, lcd_op op, const op_sink *sink)
{
    set_up_expander(&late->wiring, op.time_ns, sink);
    if (op.kind == OP_I2C_MORE && has_registers(&late->wiring)) {
        send(sink, (lcd_op){op.time_ns, late->transaction.value, OP_I2C_WRITE, op.target});
    } else if (op.kind == OP_I2C_MORE) {
        op.kind = OP_I2C_WRITE;
    }
    send(sink, op);
}

void late_start_handle(late_start *late, const lcd_op *op, const op_sink *sink)
{
    bool to_light = op_is_i2c(op) && rgb_driver_has_address(op->target);
    if (to_light && late->awaits_light && op->kind == OP_I2C_WRITE && op_writes_i2c(op)) {
        if (late->waiting) {
            assume_settings(late, op->time_ns, sink);
        }
        set_up_light(op, sink);
        late->awaits_light = false;
    }
    if (!late->waiting) {
        send(sink, *op);
        return;
    }
    if (op_is_i2c(op) && (op->target != late->wiring.address || !op_writes_i2c(op))) {
        return;
    }
    if (op_is_i2c(op) && board_is_native(&late->wiring.board)) {
        assume_settings(late, op->time_ns, sink);
        send(sink, *op);
        return;
    }
    if (op->kind == OP_I2C_WRITE) {
        late->transaction = *op;
    }
    unsigned latched = late->lcd.pins;
    apply_to_device(&late->lcd, op);
    bool enabled = late->lcd.pins & OP_PINS_ENABLE;
    bool strobed = late->enable_seen && !enabled;
    late->enable_seen = enabled;
    if (!strobed) {
        return;
    }
    bool completes_byte = late->wiring.starts_mid_byte || late->skipped_strobes > 0;
    bool reads = latched & VLCD_PIN_RW;
    if (reads && !completes_byte && !late->wiring.eight_bit) {
        late->skipped_strobes++;
        return;
    }
    resume_at(late, *op, sink);
    assume_settings(late, op->time_ns, sink);
    /* The start of the capture may have cut this pulse, so it is sent without its timing. */
    if (!reads && !completes_byte) {
        uint8_t chips =
            (latched & VLCD_PIN_E ? OP_CHIP_1 : 0) | (latched & OP_PIN_E2 ? OP_CHIP_2 : 0);
        int32_t value = (int32_t)(latched & (VLCD_PIN_RS | VLCD_PIN_DB));
        send(sink, (lcd_op){op->time_ns, value, OP_STROBE, chips});
    }
}
