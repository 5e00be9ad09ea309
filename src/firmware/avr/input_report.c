#include "firmware/avr/input_report.h"

#include <stdio.h>

#include "firmware/avr/keypad_map.h"
#include "firmware/avr/mcu/pinout.h"
#include "machine/source_report.h"

static const mcu_state *mcu_of(const input_report *report)
{
    return report->peripherals->pins.mcu;
}

static void name_pin(void *context, unsigned line, char name[PART_MAX_PIN_NAME + 1])
{
    snprintf(name, PART_MAX_PIN_NAME + 1, "%s",
             wiring_label((int)line, mcu_model_name(mcu_of(context))).text);
}

static void find_keys(void *context, pin_list roles[PART_MAX_ROLES], char keys[PART_MAX_KEYS + 1])
{
    keypad_map_find(mcu_of(context), roles, keys);
}

/* After no-such-pin or stack-overflow, the part's traffic may be on any pin. */
static void suggest_part(void *context, uint64_t time_ns, const char *part)
{
    const input_report *report = context;
    lcd_op op;
    message_text error;
    if (!report->findings->is_sent[SOURCE_NO_SUCH_PIN] &&
        !report->findings->is_sent[SOURCE_STACK_OVERFLOW] &&
        suggest_part_op(time_ns, part, &op, &error)) {
        lcd_link_report(report->link, &op);
    }
}

void input_report_connect(input_report *report, mcu_peripherals *peripherals,
                          const board_findings *findings, const lcd_wiring *wiring, bool has_twi)
{
    report->peripherals = peripherals;
    report->findings = findings;
    report->link = findings->link;
    report->used = used_pins_find(mcu_of(report), peripherals->inputs->parts, wiring, has_twi);
    part_finder_init(&report->finder,
                     (part_finder_listener){name_pin, suggest_part, report, find_keys});
    part_wires *wires = &peripherals->parts;
    wires->finder = &report->finder;
    for (unsigned port = 0; port < MCU_MAX_PORTS; port++) {
        wires->searched[port] = (uint8_t) ~(report->used.display[port] | wires->fitted[port]);
    }
}

/* `line` is the input's pin, or NO_LINE. */
static void declare(const input_report *report, uint64_t now_ns, const char *name, int line,
                    input_spec spec)
{
    int analog = line == NO_LINE
                     ? -1
                     : wiring_analog_number(line_to_pin(line), mcu_model_name(mcu_of(report)));
    if (analog >= 0) {
        snprintf(spec.label, sizeof spec.label, "A%d", analog);
    }
    snprintf(spec.name, sizeof spec.name, "%s", name);
    lcd_link_declare(report->link, now_ns, &spec);
}

static void declare_pin(const input_report *report, uint64_t now_ns, int line)
{
    const struct reported_port *port = &report->ports[line / 8];
    declare(report, now_ns, pin_input_name(mcu_of(report), line).text, line,
            (input_spec){.kind = INPUT_PIN,
                         .is_read = port->read & line_mask(line),
                         .initial = !!(port->rest_high & line_mask(line))});
}

static void declare_channel(const input_report *report, uint64_t now_ns, unsigned channel)
{
    const adc_state *adc = &report->peripherals->adc;
    int line = adc_line(adc, channel);
    if (!(adc->channels >> channel & 1) ||
        (line != NO_LINE && !used_pins_is_free(&report->used, line))) {
        return;
    }
    bool is_pulled_up = line != NO_LINE && adc->pins->ports[line / 8].pull_ups & line_mask(line);
    declare(report, now_ns, analog_input_name(channel).text, line,
            (input_spec){.kind = INPUT_ANALOG,
                         .is_read = report->read_channels >> channel & 1,
                         .initial = adc_has_ladder(adc, channel) || is_pulled_up ? SUPPLY_VOLTS
                                                                                 : SUPPLY_VOLTS / 2,
                         .max = SUPPLY_VOLTS,
                         .counts = ADC_FULL_SCALE});
}

static void declare_serial(const input_report *report, uint64_t now_ns)
{
    if (report->peripherals->receiver.registers) {
        declare(report, now_ns, SERIAL_INPUT_NAME, NO_LINE,
                (input_spec){.kind = INPUT_TEXT, .is_read = report->reads_serial});
    }
}

static void declare_all(const input_report *report, uint64_t now_ns)
{
    input_spec spec;
    for (size_t i = 0; part_set_input(report->peripherals->inputs->parts, i, &spec); i++) {
        lcd_link_declare(report->link, now_ns, &spec);
    }
    int lines[MCU_LINES];
    size_t count = used_pins_list_free(&report->used, lines);
    for (size_t i = 0; i < count; i++) {
        declare_pin(report, now_ns, lines[i]);
    }
    for (unsigned channel = 0; channel < ADC_CHANNELS; channel++) {
        declare_channel(report, now_ns, channel);
    }
    declare_serial(report, now_ns);
}

static void report_one_wire(input_report *report, unsigned line, uint64_t now_ns)
{
    char name[PART_MAX_PIN_NAME + 1];
    message_text evidence;
    name_pin(report, line, name);
    message_set(&evidence,
                "the firmware uses a 1-Wire bus on pin %s, and vlcd has no 1-Wire part: a DS18B20 "
                "is not found, and reads -127",
                name);
    lcd_link_report_finding(report->link, now_ns, SOURCE_NOT_MODELLED, evidence.text);
}

/* A 1-Wire bus is no button. */
static void find_one_wire(input_report *report, unsigned number, uint64_t now_ns)
{
    struct reported_port *reported = &report->ports[number];
    const struct pin_port *port = &report->peripherals->pins.ports[number];
    unsigned pins = port->read & ~reported->one_wire;
    for (unsigned bit = 0; pins >> bit; bit++) {
        unsigned line = number * 8 + bit;
        if (pins >> bit & 1 && one_wire_is_master(&report->finder.pins[line].one_wire, now_ns)) {
            report_one_wire(report, line, now_ns);
            reported->one_wire |= line_mask((int)line);
        }
    }
}

/* Returns the pins whose declaration has changed. */
static uint8_t update_port(input_report *report, unsigned number)
{
    const struct pin_port *port = &report->peripherals->pins.ports[number];
    struct reported_port *reported = &report->ports[number];
    struct reported_port before = *reported;
    reported->read = (uint8_t)((reported->read | port->read) & ~report->used.display[number] &
                               ~report->peripherals->parts.fitted[number] & ~reported->one_wire);
    reported->rest_high |= port->read_pulled_up & reported->read;
    return (uint8_t)((before.read ^ reported->read) | (before.rest_high ^ reported->rest_high));
}

/* Pins that are found together get their controls in the order of the board's numbers. */
static void update_pins(input_report *report, uint64_t now_ns)
{
    uint8_t changed[MCU_MAX_PORTS];
    unsigned any_changed = 0;
    for (unsigned port = 0; port < MCU_MAX_PORTS; port++) {
        find_one_wire(report, port, now_ns);
        changed[port] = update_port(report, port);
        any_changed |= changed[port];
    }
    int lines[MCU_LINES];
    size_t count = any_changed ? used_pins_list_free(&report->used, lines) : 0;
    for (size_t i = 0; i < count; i++) {
        if (changed[lines[i] / 8] & line_mask(lines[i])) {
            declare_pin(report, now_ns, lines[i]);
        }
    }
}

void input_report_update(input_report *report, uint64_t now_ns)
{
    const mcu_peripherals *peripherals = report->peripherals;
    if (!report->has_declared) {
        report->has_declared = true;
        declare_all(report, now_ns);
    }
    pin_interrupts_mark_read(&peripherals->interrupts);
    update_pins(report, now_ns);
    unsigned new_channels = peripherals->adc.read & ~report->read_channels;
    report->read_channels |= peripherals->adc.read;
    for (unsigned channel = 0; new_channels >> channel; channel++) {
        if (new_channels >> channel & 1) {
            declare_channel(report, now_ns, channel);
        }
    }
    if (!report->reads_serial && (peripherals->receiver.was_enabled || peripherals->usb.was_read)) {
        report->reads_serial = true;
        declare_serial(report, now_ns);
    }
}
