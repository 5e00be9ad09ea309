#include "config/firmware_setup.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "util/string_table.h"
#include "util/string_util.h"

static part_spec part_at(const firmware_setup *setup, size_t index)
{
    part_spec spec = {0};
    message_text ignored;
    bool valid = part_spec_parse(setup->parts[index], &spec, &ignored);
    assert(valid);
    (void)valid;
    return spec;
}

bool firmware_setup_add_part(firmware_setup *setup, const char *text, message_text *error)
{
    part_spec others[PARTS_MAX];
    for (size_t i = 0; i < setup->part_count; i++) {
        others[i] = part_at(setup, i);
    }
    part_spec spec;
    string_id id = 0;
    if (!part_spec_parse(text, &spec, error) ||
        !part_spec_fits(&spec, others, setup->part_count, error) ||
        !string_intern(part_spec_format(&spec).text, &id, error)) {
        return false;
    }
    setup->parts[setup->part_count++] = string_text(id);
    return true;
}

void firmware_setup_remove_part(firmware_setup *setup, size_t index)
{
    assert(index < setup->part_count);
    for (setup->part_count--; index < setup->part_count; index++) {
        setup->parts[index] = setup->parts[index + 1];
    }
}

static bool is_pin_name(const char *name)
{
    size_t length = strlen(name);
    return length > strlen("pin") && length <= SETUP_MAX_PIN_NAME && starts_with(name, "pin") &&
           strspn(name + strlen("pin"), "ABCDEFGHIJKL0123456789") == length - strlen("pin");
}

bool firmware_setup_set_rest_level(firmware_setup *setup, const char *pin, bool high,
                                   message_text *error)
{
    if (!is_pin_name(pin)) {
        return FAIL(error, "\"%.40s\" is not a pin, such as pin7 or pinD7", pin);
    }
    size_t index = 0;
    while (index < setup->rest_level_count && strcmp(setup->rest_levels[index].pin, pin) != 0) {
        index++;
    }
    if (index == SETUP_MAX_REST_LEVELS) {
        return FAIL(error, "there are more than %d rest levels", SETUP_MAX_REST_LEVELS);
    }
    setup->rest_level_count += index == setup->rest_level_count;
    rest_level *level = &setup->rest_levels[index];
    snprintf(level->pin, sizeof level->pin, "%s", pin);
    level->high = high;
    return true;
}

static bool has_pin(const part_spec *spec, const char *pin)
{
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        for (size_t i = 0; i < spec->roles[role].count; i++) {
            if (same_word(spec->roles[role].pins[i], pin)) {
                return true;
            }
        }
    }
    return false;
}

static bool parts_conflict(const part_spec *a, const part_spec *b)
{
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        for (size_t i = 0; i < a->roles[role].count; i++) {
            if (has_pin(b, a->roles[role].pins[i])) {
                return true;
            }
        }
    }
    message_text ignored;
    return !part_spec_fits(a, b, 1, &ignored);
}

void firmware_setup_remove_overridden(firmware_setup *setup, const firmware_setup *overrides)
{
    setup->mcu = overrides->mcu ? NULL : setup->mcu;
    setup->clock = overrides->clock ? NULL : setup->clock;
    setup->wiring = overrides->wiring ? NULL : setup->wiring;
    for (size_t i = 0; i < overrides->part_count; i++) {
        part_spec override = part_at(overrides, i);
        for (size_t index = setup->part_count; index-- > 0;) {
            part_spec spec = part_at(setup, index);
            if (parts_conflict(&spec, &override)) {
                firmware_setup_remove_part(setup, index);
            }
        }
    }
}

bool firmware_setup_merge(firmware_setup *setup, const firmware_setup *more, message_text *error)
{
    setup->mcu = more->mcu ? more->mcu : setup->mcu;
    setup->clock = more->clock ? more->clock : setup->clock;
    setup->wiring = more->wiring ? more->wiring : setup->wiring;
    bool ok = true;
    for (size_t i = 0; ok && i < more->part_count; i++) {
        ok = firmware_setup_add_part(setup, more->parts[i], error);
    }
    for (size_t i = 0; ok && i < more->rest_level_count; i++) {
        const rest_level *level = &more->rest_levels[i];
        ok = firmware_setup_set_rest_level(setup, level->pin, level->high, error);
    }
    return ok;
}
