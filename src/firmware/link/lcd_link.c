#include "firmware/link/lcd_link.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/link/local_copy.h"
#include "machine/buttons.h"
#include "protocol/lines.h"
#include "util/stderr_log.h"

enum { UNKNOWN_BACKLIGHT = UINT16_MAX };

/* A reset does most harm between two nibbles, so it is delayed for up to this long to hit one. */
#define RESET_TIMEOUT_NS NS_PER_S

#define LONG_PULSE_NS (30 * NS_PER_US)

/* Applies an op to the local copy only, and returns its reply. */
static int apply_locally(lcd_link *link, lcd_op op)
{
    op_result result;
    device_apply(&link->local, &op, &result);
    if (link->reset_due_ns && result.events[0].kind == EVENT_HALF && !result.events[0].rw) {
        link->reset_due_ns = op.time_ns;
        link->reset_mid_byte = true;
    }
    return result.reply;
}

static void send_line(const lcd_link *link, uint64_t time_ns, const char *line)
{
    if (!link->reset_mid_byte) {
        link_socket_send(link->socket, time_ns, line);
    }
}

static void send_chain(lcd_link *link, uint64_t time_ns, string_id chain)
{
    if (chain != link->chains.sent && !link->reset_mid_byte) {
        link->chains.sent = chain;
        char line[LINK_MAX_LINE] = "chain ";
        const char *text = string_text(chain);
        memcpy(line + strlen(line), text, strlen(text) + 1);
        send_line(link, time_ns, line);
    }
}

static void send_current_chain(lcd_link *link, uint64_t time_ns)
{
    if (link->chains.get) {
        send_chain(link, time_ns, link->chains.get(link->chains.context));
    }
}

/* A pulse of E has the chain of its rising edge, and a run of polls that of the first. If E rests
 * high, as some drivers leave it, other code may end the pulse. */
static void send_chain_of_pulse(lcd_link *link, uint64_t time_ns, uint16_t levels)
{
    bool rises = levels & ~link->local.pins & OP_PINS_ENABLE;
    bool falls = ~levels & link->local.pins & OP_PINS_ENABLE;
    bool is_poll = (levels & OP_PINS_CONTROL) == VLCD_PIN_RW;
    bool is_late = time_ns - link->chains.pulse_ns > LONG_PULSE_NS;
    if (rises ? is_late || !is_poll || !link->chains.was_polling : falls && is_late) {
        send_current_chain(link, time_ns);
    }
    if (rises) {
        link->chains.pulse_ns = time_ns;
        link->chains.was_polling = is_poll;
    }
}

/* Advances the local copy to time_ns. Others can change the listener's module (the window injects
 * faults), so the first read after a poll that says so fetches its state. */
static void update_local_copy(lcd_link *link, uint64_t time_ns)
{
    apply_locally(link, (lcd_op){.time_ns = time_ns, .kind = OP_WAIT});
    if (link->stale) {
        const char *state = link_socket_query(link->socket, time_ns, "state");
        link->stale = !local_copy_update(&link->local, &link->config, state);
    }
}

bool lcd_link_connect(lcd_link *link, link_socket *socket, message_text *error)
{
    assert(socket);
    *link = (lcd_link){.socket = socket, .backlight = UNKNOWN_BACKLIGHT};
    const char *key = getenv(PROTOCOL_KEY_VARIABLE);
    if (key) {
        char line[LINK_MAX_LINE];
        snprintf(line, sizeof line, "identify %.64s", key);
        send_line(link, 0, line);
    }
    send_line(link, 0, "wait 0");
    if (local_copy_update(&link->local, &link->config, link_socket_query(socket, 0, "state"))) {
        return true;
    }
    return FAIL(error, "what listens there does not answer as vlcd does");
}

bool lcd_link_open(lcd_link *link, const char *host, int port, bool *is_error)
{
    message_text error;
    link_socket *socket = link_socket_open(host, port, &error);
    if (socket && lcd_link_connect(link, socket, &error)) {
        return true;
    }
    *is_error = !socket || link_socket_is_open(socket);
    if (*is_error) {
        print_notice("%s", error.text);
    }
    if (socket) {
        lcd_link_close(link);
    }
    return false;
}

unsigned lcd_link_poll(lcd_link *link, uint64_t time_ns)
{
    return lcd_link_poll_ahead(link, time_ns, LINK_HORIZON_NS);
}

unsigned lcd_link_poll_ahead(lcd_link *link, uint64_t time_ns, uint64_t horizon_ns)
{
    char line[LINK_MAX_LINE];
    snprintf(line, sizeof line, "changes %" PRIu64 "ms", (horizon_ns + NS_PER_MS - 1) / NS_PER_MS);
    unsigned held = 0;
    for (const char *rest = link_socket_query(link->socket, time_ns, line); *rest;) {
        size_t size = strcspn(rest, " ");
        for (button_id button = 0; button < BUTTON_COUNT; button++) {
            if (size == strlen(button_names[button]) &&
                memcmp(rest, button_names[button], size) == 0) {
                held |= 1U << button;
            }
        }
        if (size == strlen("reset") && memcmp(rest, "reset", size) == 0) {
            link->reset_due_ns = time_ns + (link->local.chips[0].eight_bit ? 0 : RESET_TIMEOUT_NS);
        }
        link->stale |= size == strlen("modified") && memcmp(rest, "modified", size) == 0;
        link_inputs_add(&link->inputs, rest, size);
        rest += size + (rest[size] == ' ');
    }
    link->local.buttons = held; /* the RGB shield reads them */
    return held;
}

void lcd_link_restart(lcd_link *link, uint64_t time_ns)
{
    link->reset_due_ns = 0;
    link->stale |= link->reset_mid_byte; /* the copy has had ops that were not sent */
    link->reset_mid_byte = link->pins_sent = false;
    send_line(link, time_ns, "restart");
    link->chains.sent = 0;
    memset(link->acks, 0, sizeof link->acks);
}

static void send_report(lcd_link *link, const lcd_op *op)
{
    _Static_assert(LINK_MAX_LINE >= STRING_MAX_BYTES + 48, "a verb, a name and the text fit");
    assert(op->kind == OP_DETECTED || op->kind == OP_FINDING || op->kind >= OP_DECLARE);
    buffer line = {0};
    uint8_t target = OP_CHIP_1;
    protocol_format(op, &target, &line);
    line.data[line.size - 1] = '\0'; /* the socket adds the timestamp and the line feed */
    link_socket_send(link->socket, op->time_ns, strchr(line.data, ' ') + 1);
    buffer_free(&line);
    apply_locally(link, *op);
}

void lcd_link_report(lcd_link *link, const lcd_op *op)
{
    if (op->kind == OP_FINDING) {
        send_chain(link, op->time_ns, 0);
    }
    send_report(link, op);
}

void lcd_link_report_state(lcd_link *link, uint64_t time_ns, source_state state, const char *text)
{
    lcd_op op;
    if (source_state_op(time_ns, state, text, &op, &(message_text){0})) {
        lcd_link_report(link, &op);
    }
}

void lcd_link_report_finding(lcd_link *link, uint64_t time_ns, source_finding which,
                             const char *evidence)
{
    lcd_op op;
    if (finding_op(time_ns, which, evidence, &op, &(message_text){0})) {
        lcd_link_report(link, &op);
    }
}

void lcd_link_report_here(lcd_link *link, const lcd_op *op)
{
    send_current_chain(link, op->time_ns);
    send_report(link, op);
}

void lcd_link_declare(lcd_link *link, uint64_t time_ns, const input_spec *spec)
{
    input_table *table = &link->inputs.table;
    lcd_op op;
    message_text error;
    if (!input_declare_op(time_ns, spec, &op, &error) || !input_table_check(table, &op, &error)) {
        print_notice("cannot declare the input %s: %s", spec->name, error.text);
        return;
    }
    int index = input_table_find(table, spec->name);
    if (index < 0 || !table->flags[index].is_declared || table->declarations[index] != op.value) {
        input_table_apply(table, &op);
        lcd_link_report(link, &op);
    }
}

void lcd_link_undeclare(lcd_link *link, uint64_t time_ns)
{
    const lcd_op op = {.time_ns = time_ns, .kind = OP_UNDECLARE};
    input_table_apply(&link->inputs.table, &op);
    lcd_link_report(link, &op);
}

uint64_t lcd_link_next_change_ns(const lcd_link *link)
{
    return link->inputs.count > 0 ? link->inputs.changes[0].time_ns : UINT64_MAX;
}

bool lcd_link_next_change(lcd_link *link, uint64_t time_ns, input_change *change)
{
    if (!link_inputs_pop(&link->inputs, time_ns, change)) {
        return false;
    }
    link->local.buttons = input_change_buttons(change, link->local.buttons);
    return true;
}

void lcd_link_close(lcd_link *link)
{
    link_inputs_free(&link->inputs);
    link_socket_close(link->socket);
}

void lcd_link_set_pins(lcd_link *link, uint64_t time_ns, uint16_t levels)
{
    if (link->pins_sent && levels == link->local.pins) {
        return;
    }
    if (link->pins_sent) {
        send_chain_of_pulse(link, time_ns, levels);
    }
    link->pins_sent = true;
    if (!link->reset_mid_byte) {
        link_socket_send_pins(link->socket, time_ns, levels);
    }
    apply_locally(link, (lcd_op){.time_ns = time_ns, .kind = OP_PINS, .value = levels});
}

void lcd_link_set_backlight(lcd_link *link, uint64_t time_ns, uint16_t level)
{
    assert(level <= OP_BACKLIGHT_FULL);
    if (level != link->backlight) {
        link->backlight = level;
        char line[LINK_MAX_LINE];
        snprintf(line, sizeof line, "backlight %g", (double)level / OP_BACKLIGHT_FULL);
        send_line(link, time_ns, line);
    }
}

uint8_t lcd_link_sample(lcd_link *link, uint64_t time_ns)
{
    if (!(link->local.pins & VLCD_PIN_RW)) {
        return (uint8_t)link->local.pins; /* the firmware is reading another pin of the port */
    }
    update_local_copy(link, time_ns);
    return device_sample_delayed(&link->local, time_ns);
}

static int apply_i2c(lcd_link *link, uint64_t time_ns, op_kind kind, uint8_t address, int value)
{
    return apply_locally(link, (lcd_op){time_ns, value, (uint8_t)kind, address});
}

static bool acknowledges(lcd_link *link, uint64_t time_ns, uint8_t address)
{
    if (link->acks[address] == ACK_UNKNOWN) {
        apply_i2c(link, time_ns, OP_I2C_READ, address, 0);
        char line[LINK_MAX_LINE];
        snprintf(line, sizeof line, "i2c-read %02x", address);
        bool acknowledged = strcmp(link_socket_query(link->socket, time_ns, line), "nack") != 0;
        link->acks[address] = acknowledged ? ACK_YES : ACK_NO;
    }
    return link->acks[address] == ACK_YES;
}

static bool on_i2c_start(void *context, uint64_t time_ns, uint8_t address, bool reading)
{
    lcd_link *link = context;
    assert(address < I2C_ADDRESSES);
    send_current_chain(link, time_ns);
    bool acknowledged = acknowledges(link, time_ns, address);
    link->transaction = reading ? I2C_IDLE : I2C_ADDRESSED;
    return acknowledged;
}

/* A write with no data bytes is sent now, as its address alone. */
static void on_i2c_stop(void *context, uint64_t time_ns, uint8_t address)
{
    lcd_link *link = context;
    assert(address < I2C_ADDRESSES);
    if (link->transaction == I2C_ADDRESSED) {
        char line[LINK_MAX_LINE];
        snprintf(line, sizeof line, "i2c-write %02x", address);
        send_line(link, time_ns, line);
        apply_i2c(link, time_ns, OP_I2C_WRITE, address, OP_I2C_NO_BYTE);
    }
    link->transaction = I2C_IDLE;
}

static void on_i2c_write(void *context, uint64_t time_ns, uint8_t address, uint8_t byte)
{
    lcd_link *link = context;
    assert(address < I2C_ADDRESSES);
    send_current_chain(link, time_ns);
    bool more = link->transaction == I2C_WRITING;
    char line[LINK_MAX_LINE];
    snprintf(line, sizeof line, "i2c-%s %02x %02x", more ? "more" : "write", address, byte);
    send_line(link, time_ns, line);
    apply_i2c(link, time_ns, more ? OP_I2C_MORE : OP_I2C_WRITE, address, byte);
    link->transaction = I2C_WRITING;
}

static uint8_t on_i2c_read(void *context, uint64_t time_ns, uint8_t address)
{
    lcd_link *link = context;
    assert(address < I2C_ADDRESSES);
    update_local_copy(link, time_ns);
    char line[LINK_MAX_LINE];
    snprintf(line, sizeof line, "i2c-read %02x", address);
    link_socket_send_ignoring_reply(link->socket, time_ns, line);
    return (uint8_t)apply_i2c(link, time_ns, OP_I2C_READ, address, 0);
}

i2c_bus lcd_link_i2c_bus(lcd_link *link)
{
    return (i2c_bus){on_i2c_start, on_i2c_write, on_i2c_read, on_i2c_stop, link};
}

void lcd_link_fit_board(lcd_link *link, uint64_t time_ns, const backpack_board *board,
                        uint8_t address)
{
    address = board_can_have_address(board, address) ? address : 0;
    char line[sizeof "backpack  00" + sizeof(board_text)];
    snprintf(line, sizeof line, address ? "backpack %s %02x" : "backpack %s",
             board_format(board).text, address);
    send_line(link, time_ns, line);
    apply_locally(link, (lcd_op){time_ns, board_pack(board), OP_BACKPACK, address});
    memset(link->acks, 0, sizeof link->acks);
}

void lcd_link_latch(lcd_link *link, uint64_t time_ns, uint8_t outputs)
{
    send_current_chain(link, time_ns);
    char line[sizeof "latch 00"];
    snprintf(line, sizeof line, "latch %02x", outputs);
    send_line(link, time_ns, line);
    apply_locally(link, (lcd_op){.time_ns = time_ns, .kind = OP_LATCH, .value = outputs});
}
