/* Recognises a DHT, an HC-SR04 or a matrix keypad from what the firmware does with its pins, while
 * no such part is fitted. Leave out the pins of the display and of the fitted parts. */
#ifndef VLCD_FIRMWARE_PARTS_PART_FINDER_H
#define VLCD_FIRMWARE_PARTS_PART_FINDER_H

#include "firmware/parts/keypad_scan.h"
#include "firmware/parts/one_wire.h"

typedef struct part_finder_listener {
    /* Writes a pin as --part takes it. */
    void (*name_pin)(void *context, unsigned pin, char name[PART_MAX_PIN_NAME + 1]);
    /* `part` is the text for --part. No pin is in two suggestions. */
    void (*on_found)(void *context, uint64_t time_ns, const char *part);
    void *context;
    /* May be NULL. If the firmware's own key map is known, it writes that, and puts the keypad's
     * rows and columns in the map's order. */
    void (*find_keys)(void *context, pin_list roles[PART_MAX_ROLES], char keys[PART_MAX_KEYS + 1]);
} part_finder_listener;

typedef struct part_finder {
    part_finder_listener listener;
    struct finder_pin {
        part_drive drive;
        uint64_t since_ns, rise_ns; /* its latest change, and its latest to PART_DRIVES_HIGH */
        bool follows_pause;         /* that rise came long after the one before it */
        bool is_suggested;
        one_wire_pin one_wire;
    } pins[PART_PIN_LIMIT];
    /* The pulse that has just ended, and the polling that follows it. */
    struct finder_pulse {
        bool is_open;
        part_type type;
        unsigned pin, polled_pin, polls;
        uint64_t end_ns, poll_ns;
        bool went_high;
    } pulse;
    unsigned changed_pin; /* the latest */
    keypad_scan scan;
    uint8_t suggestions[PART_TYPE_COUNT];
} part_finder;

void part_finder_init(part_finder *finder, part_finder_listener listener);

/* As part_set_mcu_drives(). */
void part_finder_mcu_drives(part_finder *finder, uint64_t time_ns, unsigned pin, part_drive drive);

/* Call each time that the firmware reads a pin: that pin, not the rest of its port. */
void part_finder_pin_read(part_finder *finder, uint64_t time_ns, unsigned pin);

#endif
