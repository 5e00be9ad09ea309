#include "firmware/host/host_inputs.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "util/string_util.h"
#include "util/units.h"

#define SUPPLY_VOLTS 3.3

/* No board has an ADC on a higher pin. The rest are declared when read, to leave room for parts. */
enum { COMMON_CHANNELS = 40 };

static bool find_pin(void *context, const char *word, unsigned *pin, message_text *error)
{
    int line = NO_LINE;
    if (!host_pin_syntax.parse(NULL, word, false, &line, error)) {
        return false;
    }
    *pin = (unsigned)line;
    return !(*(const pin_mask *)context & pin_bit(line)) ||
           FAIL(error, "pin %s is taken by the display", word);
}

bool host_inputs_open(host_inputs *inputs, lcd_link *link, const part_list *parts,
                      pin_mask display_pins, message_text *error)
{
    *inputs = (host_inputs){.link = link, .parts = part_set_create()};
    for (const part_spec *part = parts->items; part < parts->items + parts->count; part++) {
        if (!part_set_add(inputs->parts, part, find_pin, &display_pins, error)) {
            host_inputs_close(inputs);
            return FAIL_AT(error, "--part %s", part_spec_format(part).text);
        }
    }
    for (int pin = 0; pin < HOST_PINS; pin++) {
        inputs->part_pins |= part_set_pin_owner(inputs->parts, (unsigned)pin) ? pin_bit(pin) : 0;
    }
    for (size_t channel = 0; channel < HOST_ANALOG_INPUTS; channel++) {
        inputs->volts[channel] = SUPPLY_VOLTS / 2;
    }
    return true;
}

void host_inputs_close(host_inputs *inputs)
{
    part_set_free(inputs->parts);
    inputs->parts = NULL;
}

static void declare_pin(const host_inputs *inputs, uint64_t time_ns, int pin)
{
    input_spec spec = {.kind = INPUT_PIN,
                       .is_read = inputs->read & pin_bit(pin),
                       .initial = !!(inputs->rests_high & pin_bit(pin))};
    snprintf(spec.name, sizeof spec.name, "pin%d", pin);
    lcd_link_declare(inputs->link, time_ns, &spec);
}

static void declare_channel(const host_inputs *inputs, uint64_t time_ns, int channel)
{
    input_spec spec = {.kind = INPUT_ANALOG,
                       .is_read = inputs->read_channels >> channel & 1,
                       .initial = SUPPLY_VOLTS / 2,
                       .max = SUPPLY_VOLTS,
                       .counts = UINT16_MAX};
    snprintf(spec.name, sizeof spec.name, "adc%d", channel);
    lcd_link_declare(inputs->link, time_ns, &spec);
}

void host_inputs_declare(const host_inputs *inputs, uint64_t time_ns, pin_mask display_pins)
{
    input_spec spec;
    for (size_t i = 0; part_set_input(inputs->parts, i, &spec); i++) {
        lcd_link_declare(inputs->link, time_ns, &spec);
    }
    for (int pin = 0; pin < HOST_PINS; pin++) {
        if (!((display_pins | inputs->part_pins) & pin_bit(pin))) {
            declare_pin(inputs, time_ns, pin);
        }
    }
    for (int channel = 0; channel < COMMON_CHANNELS; channel++) {
        declare_channel(inputs, time_ns, channel);
    }
}

/* Whether the name is the prefix and a number below `limit`. */
static bool is_numbered(const char *name, const char *prefix, int limit, int *number)
{
    return starts_with(name, prefix) &&
           parse_whole(name + strlen(prefix), 0, limit - 1, number, &(message_text){0});
}

void host_inputs_apply(host_inputs *inputs, const input_change *change)
{
    int number = 0;
    if (part_set_apply_input(inputs->parts, change)) {
        return;
    }
    if (is_numbered(change->name, "adc", HOST_ANALOG_INPUTS, &number)) {
        inputs->volts[number] = change->value.number;
    } else if (!is_numbered(change->name, "pin", HOST_PINS, &number)) {
        return;
    } else if (change->action == INPUT_SET) {
        inputs->set |= pin_bit(number);
        inputs->set_high = with_pin(inputs->set_high, number, change->value.number > 0);
    } else {
        inputs->pressed = with_pin(inputs->pressed, number, change->action == INPUT_PRESS);
    }
}

bool host_inputs_level(const host_inputs *inputs, int pin, bool is_pulled_up)
{
    bool rests_high = inputs->set & pin_bit(pin) ? inputs->set_high & pin_bit(pin) : is_pulled_up;
    return inputs->pressed & pin_bit(pin) ? !rests_high : rests_high;
}

void host_inputs_note_read(host_inputs *inputs, uint64_t time_ns, int pin, bool is_pulled_up)
{
    pin_mask read = inputs->read | pin_bit(pin);
    pin_mask rests_high = inputs->rests_high | (is_pulled_up ? pin_bit(pin) : 0);
    if (read != inputs->read || rests_high != inputs->rests_high) {
        inputs->read = read;
        inputs->rests_high = rests_high;
        declare_pin(inputs, time_ns, pin);
    }
}

unsigned host_inputs_read_analog(host_inputs *inputs, uint64_t time_ns, int channel)
{
    if (!(inputs->read_channels >> channel & 1)) {
        inputs->read_channels |= UINT64_C(1) << channel;
        declare_channel(inputs, time_ns, channel);
    }
    return (unsigned)lround(fmin(fmax(inputs->volts[channel] / SUPPLY_VOLTS, 0), 1) * UINT16_MAX);
}
