#include "firmware/avr/keypad_map.h"

#include <string.h>

#include "firmware/avr/wiring.h"

/* Offsets in the object. */
enum { MAP_POINTER = 0, PIN_POINTERS = 2, PIN_COUNTS = 6, FIELDS_SIZE = 8 };

typedef struct keypad_object {
    pin_list roles[PART_MAX_ROLES];
    char keys[PART_MAX_KEYS + 1];
} keypad_object;

/* The array that the pointer at `address` points to; NULL if that is not all in the RAM. */
static const uint8_t *follow_pointer(const avr_t *avr, size_t address, size_t size)
{
    size_t target = avr->data[address] | (size_t)avr->data[address + 1] << 8;
    return target > avr->ioend && target + size <= avr->ramend + 1U ? &avr->data[target] : NULL;
}

static bool read_object(const mcu_state *mcu, size_t address, keypad_object *object)
{
    const avr_t *avr = mcu_simavr(mcu);
    memset(object, 0, sizeof *object);
    for (size_t role = 0; role < PART_MAX_ROLES; role++) {
        pin_list *lines = &object->roles[role];
        lines->count = avr->data[address + PIN_COUNTS + role];
        const uint8_t *numbers =
            follow_pointer(avr, address + PIN_POINTERS + 2 * role, lines->count);
        if (!numbers || lines->count > PART_MAX_ROLE_PINS) {
            return false;
        }
        for (size_t i = 0; i < lines->count; i++) {
            lines->pins[i] =
                (uint8_t)pin_to_line(wiring_numbered_pin(numbers[i], mcu_model_name(mcu)));
        }
    }
    size_t key_count = object->roles[0].count * object->roles[1].count;
    const uint8_t *map = follow_pointer(avr, address + MAP_POINTER, key_count);
    if (map) {
        memcpy(object->keys, map, key_count);
    }
    return map != NULL;
}

/* In any order. No pin is in `scanned` twice. */
static bool has_same_pins(const pin_list *listed, const pin_list *scanned)
{
    bool same = listed->count == scanned->count;
    for (size_t i = 0; same && i < scanned->count; i++) {
        same = memchr(listed->pins, scanned->pins[i], listed->count) != NULL;
    }
    return same;
}

/* The scan may have taken the rows for the columns. */
static bool fits_scan(const keypad_object *object, const pin_list scanned[PART_MAX_ROLES])
{
    const pin_list *rows = &object->roles[0], *columns = &object->roles[1];
    return (has_same_pins(rows, &scanned[0]) && has_same_pins(columns, &scanned[1])) ||
           (has_same_pins(rows, &scanned[1]) && has_same_pins(columns, &scanned[0]));
}

static bool is_same_object(const keypad_object *a, const keypad_object *b)
{
    return memcmp(a->keys, b->keys, sizeof a->keys) == 0 &&
           memcmp(a->roles[0].pins, b->roles[0].pins, sizeof a->roles[0].pins) == 0 &&
           memcmp(a->roles[1].pins, b->roles[1].pins, sizeof a->roles[1].pins) == 0;
}

void keypad_map_find(const mcu_state *mcu, pin_list roles[PART_MAX_ROLES],
                     char keys[PART_MAX_KEYS + 1])
{
    const avr_t *avr = mcu_simavr(mcu);
    keypad_object found;
    bool has_found = false;
    for (size_t address = avr->ioend + 1U; address + FIELDS_SIZE <= avr->ramend + 1U; address++) {
        keypad_object object;
        if (!read_object(mcu, address, &object) || !fits_scan(&object, roles)) {
            continue;
        }
        if (has_found && !is_same_object(&object, &found)) {
            return;
        }
        found = object;
        has_found = true;
    }
    if (has_found) {
        memcpy(roles, found.roles, sizeof found.roles);
        memcpy(keys, found.keys, sizeof found.keys);
    }
}
