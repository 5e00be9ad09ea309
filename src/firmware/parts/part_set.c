#include "firmware/parts/part_set.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/parts/part.h"
#include "util/memory.h"
#include "util/string_util.h"

static const part_model *const models[PART_TYPE_COUNT] = {
    [PART_BUTTON] = &button_model, [PART_ENCODER] = &encoder_model, [PART_KEYPAD] = &keypad_model,
    [PART_DHT11] = &dht_model,     [PART_DHT22] = &dht_model,       [PART_DS1307] = &rtc_model,
    [PART_DS3231] = &rtc_model,    [PART_HC_SR04] = &hc_sr04_model,
};

typedef struct fitted_part {
    const part_spec *spec;
    const part_model *model;
    void *state;
    size_t pin_count;
    unsigned pins[PART_MAX_PINS];
} fitted_part;

typedef struct part_input {
    input_spec spec;
    const fitted_part *part;
    size_t index; /* in the part */
} part_input;

struct part_set {
    size_t count;
    part_spec specs[PARTS_MAX];
    fitted_part parts[PARTS_MAX];
    const fitted_part *owners[PART_PIN_LIMIT];
    part_input *inputs;
    size_t input_count, input_capacity;
    i2c_bus display;
    i2c_bus devices[I2C_ADDRESSES]; /* `start` is NULL where there is no part */
};

bool part_list_add(part_list *parts, const char *text, message_text *error)
{
    part_spec part;
    if (!part_spec_parse(text, &part, error) ||
        !part_spec_fits(&part, parts->items, parts->count, error)) {
        return false;
    }
    parts->items[parts->count++] = part;
    return true;
}

part_set *part_set_create(void)
{
    return allocate(1, sizeof(part_set));
}

void part_set_free(part_set *set)
{
    if (!set) {
        return;
    }
    for (size_t i = 0; i < set->count; i++) {
        free(set->parts[i].state);
    }
    free(set->inputs);
    free(set);
}

static bool add_pin(const part_set *set, fitted_part *part, unsigned pin, const char *word,
                    message_text *error)
{
    assert(pin < PART_PIN_LIMIT);
    if (set->owners[pin]) {
        return FAIL(error, "pin %s is taken by %s", word, set->owners[pin]->spec->name);
    }
    for (size_t i = 0; i < part->pin_count; i++) {
        if (part->pins[i] == pin && part->spec->type != PART_HC_SR04) {
            return FAIL(error, "pin %s is given twice", word);
        }
    }
    part->pins[part->pin_count++] = pin;
    return true;
}

static void add_inputs(part_set *set, const fitted_part *part)
{
    for (size_t index = 0;; index++) {
        input_spec input = {.is_read = true};
        snprintf(input.name, sizeof input.name, "%s", part->spec->name);
        if (!part->model->describe_input(part->spec, index, &input)) {
            return;
        }
        set->inputs =
            reserve(set->inputs, &set->input_capacity, set->input_count + 1, sizeof *set->inputs);
        set->inputs[set->input_count++] = (part_input){input, part, index};
        part->model->set_input(part->state, 0, index, input.initial);
    }
}

bool part_set_add(part_set *set, const part_spec *spec, part_pin_finder *find_pin, void *context,
                  message_text *error)
{
    if (!part_spec_fits(spec, set->specs, set->count, error)) {
        return false;
    }
    fitted_part *part = &set->parts[set->count];
    set->specs[set->count] = *spec;
    *part = (fitted_part){.spec = &set->specs[set->count], .model = models[spec->type]};
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        for (size_t i = 0; i < spec->roles[role].count; i++) {
            const char *word = spec->roles[role].pins[i];
            unsigned pin = 0;
            if (!find_pin(context, word, &pin, error) || !add_pin(set, part, pin, word, error)) {
                return false;
            }
        }
    }
    set->count++;
    for (size_t i = 0; i < part->pin_count; i++) {
        set->owners[part->pins[i]] = part;
    }
    part->state = allocate(1, part->model->size);
    if (part->model->init) {
        part->model->init(part->state, spec);
    }
    if (part->model->i2c) {
        set->devices[part->model->i2c_address] = part->model->i2c(part->state);
    }
    add_inputs(set, part);
    return true;
}

static const fitted_part *owner_of(const part_set *set, unsigned pin)
{
    assert(pin < PART_PIN_LIMIT);
    return set->owners[pin];
}

const char *part_set_pin_owner(const part_set *set, unsigned pin)
{
    const fitted_part *part = owner_of(set, pin);
    return part ? part->spec->name : NULL;
}

bool part_set_input(const part_set *set, size_t index, input_spec *input)
{
    if (index >= set->input_count) {
        return false;
    }
    *input = set->inputs[index].spec;
    return true;
}

/* A part may have the name of one of the six standard buttons, whose presses come in lower case. */
static bool is_change_of(const input_spec *input, const input_change *change)
{
    return input_can_be_pressed(input->kind) == (change->action != INPUT_SET) &&
           (input->kind == INPUT_BUTTON ? same_word(input->name, change->name)
                                        : strcmp(input->name, change->name) == 0);
}

bool part_set_apply_input(part_set *set, const input_change *change)
{
    for (size_t i = 0; i < set->input_count; i++) {
        const part_input *input = &set->inputs[i];
        if (is_change_of(&input->spec, change)) {
            double value =
                change->action == INPUT_SET ? change->value.number : change->action == INPUT_PRESS;
            input->part->model->set_input(input->part->state, change->time_ns, input->index, value);
            return true;
        }
    }
    return false;
}

void part_set_mcu_drives(part_set *set, uint64_t time_ns, unsigned pin, part_drive drive)
{
    const fitted_part *part = owner_of(set, pin);
    for (size_t i = 0; part && part->model->mcu_drives && i < part->pin_count; i++) {
        if (part->pins[i] == pin) {
            part->model->mcu_drives(part->state, time_ns, i, drive);
        }
    }
}

part_drive part_set_drive(part_set *set, uint64_t time_ns, unsigned pin)
{
    const fitted_part *part = owner_of(set, pin);
    part_drive strongest = PART_FLOATS;
    for (size_t i = 0; part && i < part->pin_count; i++) {
        if (part->pins[i] == pin) {
            part_drive drive = part->model->drive(part->state, time_ns, i);
            strongest = drive > strongest ? drive : strongest;
        }
    }
    return strongest;
}

uint64_t part_set_next_change_ns(part_set *set, uint64_t time_ns)
{
    uint64_t first_ns = PART_NEVER;
    for (const fitted_part *part = set->parts; part < set->parts + set->count; part++) {
        if (part->model->next_change_ns) {
            uint64_t change_ns = part->model->next_change_ns(part->state, time_ns);
            first_ns = change_ns < first_ns ? change_ns : first_ns;
        }
    }
    return first_ns;
}

static const i2c_bus *device_at(const part_set *set, uint8_t address)
{
    assert(address < I2C_ADDRESSES);
    return set->devices[address].start ? &set->devices[address] : &set->display;
}

static bool on_start(void *context, uint64_t time_ns, uint8_t address, bool reading)
{
    const i2c_bus *bus = device_at(context, address);
    return bus->start(bus->context, time_ns, address, reading);
}

static void on_write(void *context, uint64_t time_ns, uint8_t address, uint8_t byte)
{
    const i2c_bus *bus = device_at(context, address);
    bus->write(bus->context, time_ns, address, byte);
}

static uint8_t on_read(void *context, uint64_t time_ns, uint8_t address)
{
    const i2c_bus *bus = device_at(context, address);
    return bus->read(bus->context, time_ns, address);
}

static void on_stop(void *context, uint64_t time_ns, uint8_t address)
{
    const i2c_bus *bus = device_at(context, address);
    bus->stop(bus->context, time_ns, address);
}

i2c_bus part_set_join_i2c(part_set *set, i2c_bus display)
{
    set->display = display;
    return (i2c_bus){on_start, on_write, on_read, on_stop, set};
}
