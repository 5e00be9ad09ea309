#include "firmware/avr/mcu_inputs.h"

#include <stdio.h>
#include <string.h>

#include "firmware/avr/mcu/pinout.h"
#include "protocol/input_changes.h"

/* Text past this, which the firmware has not taken, is dropped. */
enum { MAX_UNSENT_BYTES = 1 << 16 };

input_name pin_input_name(const mcu_state *mcu, int line)
{
    input_name name;
    snprintf(name.text, sizeof name.text, "pin%s", wiring_label(line, mcu_model_name(mcu)).text);
    return name;
}

input_name analog_input_name(unsigned channel)
{
    input_name name;
    snprintf(name.text, sizeof name.text, "adc%u", channel);
    return name;
}

static bool find_pin(void *context, const char *word, unsigned *line, message_text *error)
{
    const mcu_state *mcu = *(const mcu_state **)context;
    mcu_pin pin;
    if (!wiring_parse_pin(word, mcu_model_name(mcu), mcu_port_letters(mcu), &pin, error)) {
        return false;
    }
    *line = (unsigned)pin_to_line(pin);
    return pinout_has_line(mcu, pin_to_line(pin)) ||
           FAIL(error, "%s has no P%c%d", mcu_model_name(mcu), pin.port, pin.bit);
}

bool mcu_inputs_open(mcu_inputs *inputs, const part_list *parts, const mcu_state *mcu,
                     message_text *error)
{
    *inputs = (mcu_inputs){.parts = part_set_create()};
    for (const part_spec *part = parts->items; part < parts->items + parts->count; part++) {
        if (!part_set_add(inputs->parts, part, find_pin, (void *)&mcu, error)) {
            mcu_inputs_close(inputs);
            return FAIL_AT(error, "--part %s", part_spec_format(part).text);
        }
        inputs->has_i2c_part |= part_types[part->type].role_count == 0;
    }
    return true;
}

void mcu_inputs_close(mcu_inputs *inputs)
{
    if (inputs->parts) {
        part_set_free(inputs->parts);
    }
    buffer_free(&inputs->serial);
    *inputs = (mcu_inputs){0};
}

static void set_rest_level(mcu_inputs *inputs, int line, bool high)
{
    pin_inputs *port = &inputs->ports[line / 8];
    port->set |= line_mask(line);
    port->set_high = with_bits(port->set_high, line_mask(line), high);
}

static void record_pin(mcu_inputs *inputs, const mcu_state *mcu, const input_change *change)
{
    for (int line = 0; line < MCU_LINES; line++) {
        if (strcmp(pin_input_name(mcu, line).text, change->name) != 0) {
            continue;
        }
        pin_inputs *port = &inputs->ports[line / 8];
        if (change->action != INPUT_SET) {
            port->pressed =
                with_bits(port->pressed, line_mask(line), change->action == INPUT_PRESS);
            return;
        }
        set_rest_level(inputs, line, change->value.number > 0);
        for (unsigned channel = 0; channel < ADC_CHANNELS; channel++) {
            if (pinout_line(pinout_of(mcu)->adc, channel) == line) {
                inputs->analog_set &= (uint16_t) ~(1U << channel);
            }
        }
    }
}

/* Read as a digital pin, the channel is high above half the supply. */
static void record_analog(mcu_inputs *inputs, const mcu_state *mcu, const input_change *change)
{
    for (unsigned channel = 0; channel < ADC_CHANNELS; channel++) {
        if (strcmp(analog_input_name(channel).text, change->name) == 0) {
            int line = pinout_line(pinout_of(mcu)->adc, channel);
            inputs->analog_set |= (uint16_t)(1U << channel);
            inputs->volts[channel] = change->value.number;
            if (line != NO_LINE) {
                set_rest_level(inputs, line, change->value.number > SUPPLY_VOLTS / 2);
            }
        }
    }
}

bool mcu_inputs_record(mcu_inputs *inputs, const mcu_state *mcu, const input_change *change)
{
    if (button_find(change->name) >= 0) {
        inputs->buttons = input_change_buttons(change, inputs->buttons);
        return false; /* a part may have the same name */
    }
    if (change->kind == INPUT_PIN) {
        record_pin(inputs, mcu, change);
    } else if (change->kind == INPUT_ANALOG) {
        record_analog(inputs, mcu, change);
    } else if (change->kind != INPUT_TEXT) {
        return false;
    } else if (inputs->serial.size < MAX_UNSENT_BYTES) {
        buffer_add(&inputs->serial, change->value.bytes, change->value.size);
    }
    return true;
}

/* The keypad shield's resistor ladder: a button shorts out the ones listed after it. */
static double ladder_volts(unsigned held)
{
    static const struct {
        button_id button;
        unsigned counts;
    } ladder[] = {{BUTTON_RIGHT, 0},
                  {BUTTON_UP, 144},
                  {BUTTON_DOWN, 329},
                  {BUTTON_LEFT, 504},
                  {BUTTON_SELECT, 741}};
    for (size_t step = 0; step < COUNT_OF(ladder); step++) {
        if (held & 1U << ladder[step].button) {
            return ladder[step].counts * SUPPLY_VOLTS / (ADC_FULL_SCALE + 1);
        }
    }
    return SUPPLY_VOLTS;
}

void mcu_inputs_drive(const mcu_inputs *inputs, adc_state *adc)
{
    adc->set = inputs->analog_set;
    double ladder = ladder_volts(inputs->buttons);
    for (unsigned channel = 0; channel < ADC_CHANNELS; channel++) {
        bool has_ladder = adc_has_ladder(adc, channel);
        if (has_ladder && ladder < SUPPLY_VOLTS) { /* it wins over a set value and a pull-up */
            adc->set |= (uint16_t)(1U << channel);
            adc->volts[channel] = ladder;
        } else if (adc->set >> channel & 1) {
            adc->volts[channel] = inputs->volts[channel];
        } else {
            adc->volts[channel] = has_ladder ? SUPPLY_VOLTS : SUPPLY_VOLTS / 2;
        }
    }
    for (unsigned port = 0; port < MCU_MAX_PORTS; port++) {
        adc->pins->ports[port].inputs = inputs->ports[port];
        pins_update_levels(adc->pins, port);
    }
}
