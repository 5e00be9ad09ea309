#include "firmware/parts/part_finder.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "util/nanoseconds.h"

/* Both sensors get a pulse, and then a tight loop waits for the answer. */
enum { DHT_POLLS = 5, ECHO_POLLS = 40 };
#define DHT_POLLS_WITHIN_NS (250 * NS_PER_US)
#define FIRST_ECHO_POLL_NS (150 * NS_PER_US)
#define ECHO_POLL_GAP_NS (40 * NS_PER_US)
#define TRIGGER_PAUSE_NS (5 * NS_PER_MS) /* a clock or a step signal repeats sooner */

void part_finder_init(part_finder *finder, part_finder_listener listener)
{
    *finder = (part_finder){.listener = listener};
}

static bool is_within(uint64_t length_ns, uint64_t min_us, uint64_t max_us)
{
    return length_ns >= min_us * NS_PER_US && length_ns <= max_us * NS_PER_US;
}

static void suggest(part_finder *finder, uint64_t time_ns, part_type type,
                    pin_list roles[PART_MAX_ROLES])
{
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        for (size_t i = 0; i < roles[role].count; i++) {
            if (finder->pins[roles[role].pins[i]].is_suggested) {
                return;
            }
        }
    }
    part_spec spec = {.type = type};
    snprintf(spec.name, sizeof spec.name, "%s", part_types[type].name);
    char keys[PART_MAX_KEYS + 1] = "";
    if (type == PART_KEYPAD && finder->listener.find_keys) {
        finder->listener.find_keys(finder->listener.context, roles, keys);
    }
    if (strlen(keys) == roles[0].count * roles[1].count) { /* a bad map leaves the default labels */
        part_spec_parse_keys(keys, &spec, &(message_text){0});
    }
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        spec.roles[role].count = roles[role].count;
        for (size_t i = 0; i < roles[role].count; i++) {
            unsigned pin = roles[role].pins[i];
            finder->pins[pin].is_suggested = true;
            finder->listener.name_pin(finder->listener.context, pin, spec.roles[role].pins[i]);
        }
    }
    if (finder->suggestions[type]++ > 0) { /* each part needs a name of its own */
        snprintf(spec.name, sizeof spec.name, "%s-%d", part_types[type].name,
                 finder->suggestions[type]);
    }
    finder->listener.on_found(finder->listener.context, time_ns, part_spec_format(&spec).text);
}

/* The part whose start pulse would end with this change, or PART_TYPE_COUNT. */
static part_type pulse_type(const part_finder *finder, uint64_t time_ns, unsigned pin,
                            part_drive drive)
{
    const struct finder_pin *before = &finder->pins[pin];
    uint64_t length_ns = time_ns - before->since_ns;
    if (before->drive == PART_DRIVES_LOW) {
        return is_within(length_ns, 17000, 31000) ? PART_DHT11
               : is_within(length_ns, 750, 3000)  ? PART_DHT22
                                                  : PART_TYPE_COUNT;
    }
    bool is_trigger = before->drive == PART_DRIVES_HIGH && drive == PART_DRIVES_LOW &&
                      is_within(length_ns, 5, 40) && before->follows_pause &&
                      finder->changed_pin == pin;
    return is_trigger ? PART_HC_SR04 : PART_TYPE_COUNT;
}

void part_finder_mcu_drives(part_finder *finder, uint64_t time_ns, unsigned pin, part_drive drive)
{
    assert(pin < PART_PIN_LIMIT);
    struct finder_pin *state = &finder->pins[pin];
    struct finder_pulse *pulse = &finder->pulse;
    if (drive == state->drive) {
        return;
    }
    part_type type = pulse_type(finder, time_ns, pin, drive);
    if (type != PART_TYPE_COUNT) {
        *pulse =
            (struct finder_pulse){.is_open = true, .type = type, .pin = pin, .end_ns = time_ns};
    } else if (pin != pulse->pin || drive == PART_DRIVES_LOW) {
        pulse->is_open = false;
    }
    pulse->went_high |= drive == PART_DRIVES_HIGH || drive == PART_PULLS_UP;
    if (drive == PART_DRIVES_HIGH) {
        state->follows_pause = state->rise_ns == 0 || time_ns - state->rise_ns >= TRIGGER_PAUSE_NS;
        state->rise_ns = time_ns;
    }
    one_wire_mcu_drives(&state->one_wire, time_ns, drive);
    keypad_scan_mcu_drives(&finder->scan, time_ns, pin, drive);
    state->drive = drive;
    state->since_ns = time_ns;
    finder->changed_pin = pin;
}

static bool is_poll_for_answer(const part_finder *finder, uint64_t time_ns, unsigned pin)
{
    const struct finder_pulse *pulse = &finder->pulse;
    part_drive drive = finder->pins[pin].drive;
    if (pulse->type == PART_HC_SR04) {
        return drive == PART_FLOATS &&
               (pulse->polls == 0
                    ? time_ns - pulse->end_ns <= FIRST_ECHO_POLL_NS
                    : pin == pulse->polled_pin && time_ns - pulse->poll_ns <= ECHO_POLL_GAP_NS);
    }
    /* A short pulse after which the pin only floats could be discharging a capacitor to time it. */
    return pin == pulse->pin && drive <= PART_PULLS_UP &&
           time_ns - pulse->end_ns <= DHT_POLLS_WITHIN_NS &&
           (pulse->went_high || pulse->type == PART_DHT11);
}

void part_finder_pin_read(part_finder *finder, uint64_t time_ns, unsigned pin)
{
    assert(pin < PART_PIN_LIMIT);
    one_wire_pin_read(&finder->pins[pin].one_wire, time_ns);
    pin_list roles[PART_MAX_ROLES];
    if (finder->pins[pin].drive == PART_PULLS_UP &&
        keypad_scan_pin_read(&finder->scan, time_ns, pin, &roles[0], &roles[1])) {
        suggest(finder, time_ns, PART_KEYPAD, roles);
    }
    struct finder_pulse *pulse = &finder->pulse;
    pulse->is_open = pulse->is_open && is_poll_for_answer(finder, time_ns, pin);
    if (!pulse->is_open) {
        return;
    }
    bool has_echo = pulse->type == PART_HC_SR04;
    pulse->polled_pin = pin;
    pulse->poll_ns = time_ns;
    if (++pulse->polls == (has_echo ? ECHO_POLLS : DHT_POLLS)) {
        pulse->is_open = false;
        roles[0] = (pin_list){1, {(uint8_t)pulse->pin}};
        roles[1] = (pin_list){has_echo, {(uint8_t)pin}};
        suggest(finder, time_ns, pulse->type, roles);
    }
}
