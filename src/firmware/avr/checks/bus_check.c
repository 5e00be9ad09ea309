#include "firmware/avr/checks/bus_check.h"

#include "wiring/mismatch.h"

enum { HIGH_NIBBLE = 0xf0 };

/* A read of the data pins that comes later than this after E or R/W moved is for something else
 * that shares them, such as a keypad. It allows for a few calls of digitalRead(). */
enum { READ_WINDOW_CYCLES = 256 };

typedef struct role_states {
    unsigned undriven, taken; /* a role that is taken is not also undriven */
} role_states;

static const struct pin_port *port_of(const bus_check *check, line_role role)
{
    return &check->pins->ports[check->lines[role] / 8];
}

static bool latch_is_high(const bus_check *check, line_role role)
{
    return port_of(check, role)->latch & line_mask(check->lines[role]);
}

static line_role first_role(unsigned roles)
{
    return (line_role)__builtin_ctz(roles);
}

static role_states find_states(const bus_check *check)
{
    role_states states = {0};
    for (unsigned rest = check->wired; rest;) {
        unsigned number = (unsigned)check->lines[first_role(rest)] / 8;
        const struct pin_port *port = &check->pins->ports[number];
        rest &= ~(unsigned)check->on_port[number];
        if (!(check->display_pins[number] & (~port->driven | port->overridden))) {
            continue;
        }
        for (unsigned roles = check->on_port[number]; roles; roles &= roles - 1) {
            line_role role = first_role(roles);
            uint8_t mask = line_mask(check->lines[role]);
            states.taken |= port->overridden & mask ? 1U << role : 0;
            states.undriven |= ~(port->driven | port->overridden) & mask ? 1U << role : 0;
        }
    }
    return states;
}

/* The data lines that the strobed controller uses. */
static unsigned data_roles(const bus_check *check)
{
    const device *lcd = &check->findings->link->local;
    bool eight_bit = lcd->chips[!(check->levels & VLCD_PIN_E)].eight_bit;
    return check->wired & (eight_bit ? VLCD_PIN_DB : HIGH_NIBBLE);
}

static message_text list_roles(unsigned roles)
{
    message_text list = {""};
    while (roles) {
        line_role first = first_role(roles);
        line_role last = first;
        while (last < ROLE_D7 && roles >> (last + 1) & 1) {
            last++;
        }
        message_set(&list, "%s%s%s%s%s", list.text, list.text[0] ? ", " : "", role_name(first),
                    last > first ? "-" : "", last > first ? role_name(last) : "");
        roles &= ~0U << (last + 1);
    }
    return list;
}

/* A taken line does no harm while it has the level that the firmware wants. */
static void check_taken(const bus_check *check, uint64_t time_ns, unsigned roles)
{
    for (; roles && !check->findings->is_sent[SOURCE_PIN_TAKEN]; roles &= roles - 1) {
        line_role role = first_role(roles);
        if (role >= ROLE_E || latch_is_high(check, role) != (check->levels >> role & 1)) {
            report_taken_pin(check->pins, check->findings, time_ns, role, check->lines[role]);
        }
    }
}

static void check_undriven(const bus_check *check, uint64_t time_ns, unsigned roles)
{
    /* An input with its pull-up on reads high, just as the firmware wants. */
    bool is_harmful = false;
    for (unsigned rest = roles; rest; rest &= rest - 1) {
        is_harmful |= !latch_is_high(check, first_role(rest));
    }
    if (is_harmful && !check->findings->is_sent[SOURCE_UNDRIVEN_PINS]) {
        board_report(check->findings, time_ns, SOURCE_UNDRIVEN_PINS,
                     "E was pulsed while the MCU had %s as %s, which the module's pull-ups hold "
                     "high",
                     list_roles(roles).text, roles & (roles - 1) ? "inputs" : "an input");
    }
}

static void check_contention(const bus_check *check, uint64_t time_ns, role_states states)
{
    unsigned driven = data_roles(check) & ~(states.undriven | states.taken);
    if (driven && !((states.undriven | states.taken) & VLCD_PIN_RW) &&
        !check->findings->is_sent[SOURCE_BUS_CONTENTION]) {
        board_report(check->findings, time_ns, SOURCE_BUS_CONTENTION,
                     "the MCU still drove %s during a read, while the module drove the bus too",
                     list_roles(driven).text);
    }
}

static void check_jtag(bus_check *check, uint64_t time_ns)
{
    line_role role = first_role(check->on_jtag);
    if (jtag_has_line(check->jtag, check->lines[role])) {
        report_jtag_pin(check->jtag, check->findings, time_ns, role, check->lines[role]);
    }
    check->on_jtag = 0;
}

/* While the wiring is a guess, a line may not be what it is taken for. */
static bool is_wiring_known(const bus_check *check)
{
    const detected_hardware *detected = &check->findings->link->local.detected;
    return detected->certain || !detected->text;
}

static void end_strobe(bus_check *check, uint64_t time_ns)
{
    if (!is_wiring_known(check)) {
        check->writes++;
        return;
    }
    role_states states = find_states(check);
    unsigned used = VLCD_PIN_RS | VLCD_PIN_RW;
    if (check->levels & VLCD_PIN_RW) {
        check->read_strobes++;
        check->strobed = true;
        check_contention(check, time_ns, states);
    } else {
        check->writes++;
        /* A 4-bit driver leaves DB0-DB3 alone, also while the module is still in 8-bit mode. */
        used |= check->levels & VLCD_PIN_RS ? data_roles(check) : HIGH_NIBBLE;
    }
    check_taken(check, time_ns, states.taken & used);
    if (!(states.taken & used)) {
        check_undriven(check, time_ns, states.undriven & used);
    }
    if (check->on_jtag) {
        check_jtag(check, time_ns);
    }
    if (check->is_early) {
        board_report(check->findings, time_ns, SOURCE_READ_TIMING_WARNING,
                     "the data lines were read %u ns after E rose, and the module takes up to %u "
                     "ns to drive them",
                     (unsigned)check->early_ns,
                     (unsigned)check->findings->link->local.output_delay_ns);
    }
}

void bus_check_control_change(bus_check *check, uint64_t time_ns, uint16_t levels)
{
    unsigned risen = levels & ~check->levels;
    if (check->levels & ~levels & OP_PINS_ENABLE) {
        end_strobe(check, time_ns);
    }
    for (unsigned roles = risen & OP_PINS_ENABLE; roles; roles &= roles - 1) {
        line_role role = first_role(roles);
        check->rise_ns = time_ns;
        if (port_of(check, role)->overridden & line_mask(check->lines[role])) {
            check_taken(check, time_ns, 1U << role);
        }
    }
    if (risen & VLCD_PIN_RW) {
        check->strobed = check->sampled = false;
    }
    check->is_early = false;
    check->control_cycle = mcu_simavr(check->pins->mcu)->cycle;
}

/* `used` is UINT8_MAX if it is not known which bits the firmware looks at. */
static void check_read_with_e_low(const bus_check *check, unsigned number, uint8_t used)
{
    const mcu_state *mcu = check->pins->mcu;
    int flag_line = check->lines[ROLE_D7];
    bool is_flag = (unsigned)flag_line / 8 == number && used == line_mask(flag_line);
    bool is_for_display =
        used == UINT8_MAX ? check->strobed && !check->sampled : is_flag || !check->sampled;
    if (is_for_display && mcu_simavr(mcu)->cycle - check->control_cycle <= READ_WINDOW_CYCLES &&
        !(find_states(check).undriven & VLCD_PIN_RW)) {
        board_report(check->findings, mcu_now_ns(mcu), SOURCE_READ_TIMING,
                     "%s read with E low, when the module does not drive the bus and every line "
                     "reads 1",
                     is_flag ? "the busy flag was" : "the data lines were");
    }
}

static void on_sample(void *context, unsigned number, uint8_t used)
{
    bus_check *check = context;
    const struct pin_port *port = &check->pins->ports[number];
    bool is_read = check->levels & VLCD_PIN_RW && used & check->data_pins[number];
    if (!is_read || !is_wiring_known(check)) {
        check->input_reads += (used & ~port->driven) != 0;
    } else if (check->levels & OP_PINS_ENABLE) {
        uint64_t now_ns = mcu_now_ns(check->pins->mcu);
        check->samples++;
        check->sampled = true;
        check->early_ns = now_ns - check->rise_ns;
        check->is_early = check->early_ns < check->findings->link->local.output_delay_ns;
        /* A poll that holds E high may never end its strobe. */
        if (!check->is_early && port->driven & check->data_pins[number]) {
            check_contention(check, now_ns, find_states(check));
        }
    } else if (used & check->data_pins[number] & ~port->driven) {
        check_read_with_e_low(check, number, used);
    }
}

/* With its clock line taken the display sees no strobe, so the firmware's attempt is the sign. */
static void on_blocked_write(void *context, unsigned number, uint8_t changed)
{
    static const line_role clocks[] = {ROLE_E, ROLE_E2, ROLE_SHIFT_LATCH};
    const bus_check *check = context;
    for (size_t i = 0; i < COUNT_OF(clocks); i++) {
        int line = check->lines[clocks[i]];
        if (line != NO_LINE && (unsigned)line / 8 == number && changed & line_mask(line)) {
            check_taken(check, mcu_now_ns(check->pins->mcu), 1U << clocks[i]);
        }
    }
}

void bus_check_connect(bus_check *check, mcu_pins *pins, const lcd_wiring *wiring,
                       const jtag_port *jtag, board_findings *findings)
{
    *check = (bus_check){.pins = pins, .jtag = jtag, .findings = findings};
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        int line = check->lines[role] = pin_to_line(wiring->pins[role]);
        if (line != NO_LINE && role <= ROLE_E2) {
            uint16_t bit = (uint16_t)(1U << role);
            check->wired |= bit;
            check->on_port[line / 8] |= bit;
            check->on_jtag |= jtag_has_line(jtag, line) ? bit : 0;
            check->display_pins[line / 8] |= line_mask(line);
            check->data_pins[line / 8] |= role <= ROLE_D7 ? line_mask(line) : 0;
        }
    }
    bit_bang_check_connect(&check->bit_bang, pins, check->lines, jtag, findings);
    pins->sample_watcher = (pin_watcher){on_sample, check};
    pins->blocked_watcher = (pin_watcher){on_blocked_write, check};
}
