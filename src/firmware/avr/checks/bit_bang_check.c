#include "firmware/avr/checks/bit_bang_check.h"

/* More than an I2C bus recovery makes, or an LED that blinks on the pin of SCK. */
enum { MIN_PULSES = 16, MIN_DATA_CHANGES = 4, MAX_PAUSE_CYCLES = 32768 };

/* A released line is pulled up. */
static bool wants_high(const bit_bang_check *check, line_role role)
{
    const struct pin_port *port = &check->pins->ports[check->lines[role] / 8];
    return (port->latch | ~port->directions) & line_mask(check->lines[role]);
}

static bool is_high(const bit_bang_check *check, line_role role)
{
    const struct pin_port *port = &check->pins->ports[check->lines[role] / 8];
    return (port->high | ~port->driven) & line_mask(check->lines[role]);
}

/* A driver for the USI moves its pins through the port as well. */
static bool is_taken(const bit_bang_check *check, line_role role)
{
    pin_user user = pins_user(check->pins, check->lines[role]);
    return user != PIN_PORT && user != PIN_USI;
}

static void report_burst(const bit_bang_check *check)
{
    const line_role roles[] = {check->clock, check->data, ROLE_SHIFT_LATCH};
    uint64_t now_ns = mcu_now_ns(check->pins->mcu);
    const bool *is_sent = check->findings->is_sent;
    for (size_t i = 0; i < COUNT_OF(roles) && !is_sent[SOURCE_PIN_TAKEN]; i++) {
        int line = check->lines[roles[i]];
        if (roles[i] == check->blocked && is_taken(check, roles[i])) {
            report_taken_pin(check->pins, check->findings, now_ns, roles[i], line);
        } else if (jtag_has_line(check->jtag, line) && !is_sent[SOURCE_PIN_TAKEN_WARNING]) {
            report_jtag_pin(check->jtag, check->findings, now_ns, roles[i], line);
        }
    }
}

static void on_clock_rise(bit_bang_check *check)
{
    uint64_t cycle = mcu_simavr(check->pins->mcu)->cycle;
    if (cycle - check->rise_cycle > MAX_PAUSE_CYCLES) {
        check->pulses = check->data_changes = 0;
        check->blocked = ROLE_NONE;
    }
    check->rise_cycle = cycle;
    if (is_taken(check, check->clock)) {
        check->blocked = check->clock;
    } else if (is_taken(check, check->data) && is_high(check, check->data) != check->data_high) {
        check->blocked = check->data;
    }
    if (++check->pulses >= MIN_PULSES && check->data_changes >= MIN_DATA_CHANGES) {
        report_burst(check);
    }
}

static void on_write(void *context, unsigned port, uint8_t changed)
{
    bit_bang_check *check = context;
    (void)port;
    (void)changed;
    bool data_high = wants_high(check, check->data);
    bool clock_high = wants_high(check, check->clock);
    bool rises = clock_high && !check->clock_high;
    check->data_changes += data_high != check->data_high;
    check->data_high = data_high;
    check->clock_high = clock_high;
    if (rises) {
        on_clock_rise(check);
    }
}

void bit_bang_check_connect(bit_bang_check *check, mcu_pins *pins, const int lines[ROLE_COUNT],
                            const jtag_port *jtag, board_findings *findings)
{
    bool is_i2c = lines[ROLE_SDA] != NO_LINE;
    *check = (bit_bang_check){.pins = pins,
                              .jtag = jtag,
                              .findings = findings,
                              .lines = lines,
                              .data = is_i2c ? ROLE_SDA : ROLE_SHIFT_DATA,
                              .clock = is_i2c ? ROLE_SCL : ROLE_SHIFT_CLOCK,
                              .blocked = ROLE_NONE};
    bool is_wired = lines[check->data] != NO_LINE && lines[check->clock] != NO_LINE;
    pins->write_watcher = (pin_watcher){is_wired ? on_write : NULL, check};
}
