/* A part beside the display, as --part describes it: "encoder,a=6,b=7,name=knob". Pins stay the
 * user's words, since only the program that runs the firmware knows the board. */
#ifndef VLCD_MACHINE_PART_SPEC_H
#define VLCD_MACHINE_PART_SPEC_H

#include "util/message.h"

enum {
    PARTS_MAX = 16, /* in one run */
    PART_MAX_ROLES = 2,
    PART_MAX_ROLE_PINS = 8, /* a keypad's rows, or its columns */
    PART_MAX_KEYS = PART_MAX_ROLE_PINS * PART_MAX_ROLE_PINS,
    PART_MAX_NAME = 20,
    PART_MAX_PIN_NAME = 7,
    PART_DEFAULT_DETENT_MS = 20
};

typedef enum part_type {
    PART_BUTTON,
    PART_ENCODER,
    PART_KEYPAD,
    PART_DHT11,
    PART_DHT22,
    PART_DS1307,
    PART_DS3231,
    PART_HC_SR04,
    PART_TYPE_COUNT
} part_type;

typedef struct part_type_info {
    const char *name;  /* in --part */
    const char *title; /* for people: "Rotary encoder" */
    size_t role_count;
    const char *roles[PART_MAX_ROLES]; /* the settings that name pins. All are required */
    bool pin_lists;                    /* each role takes several pins, with ':' between them */
    const char *example;               /* a whole --part text */
    const char *option;                /* its one optional setting besides name=, or NULL */
    const char *option_default;
} part_type_info;

extern const part_type_info part_types[PART_TYPE_COUNT];

typedef struct part_spec {
    part_type type;
    char name[PART_MAX_NAME + 1]; /* the type's name unless name= is given */
    struct part_role {
        size_t count;
        char pins[PART_MAX_ROLE_PINS][PART_MAX_PIN_NAME + 1];
    } roles[PART_MAX_ROLES];      /* in the order of part_type_info.roles */
    bool active_high;             /* a button's active= */
    char keys[PART_MAX_KEYS + 1]; /* a keypad's, row by row */
    unsigned detent_ms;           /* an encoder's detent=, or 0 for the default */
} part_spec;

/* The error does not repeat `text`; the caller puts the place in front of it. */
bool part_spec_parse(const char *text, part_spec *spec, message_text *error);

/* The value of keys=. Its length is not checked against the rows and columns. */
bool part_spec_parse_keys(const char *value, part_spec *spec, message_text *error);

typedef struct part_text {
    char text[256];
} part_text;

/* The shortest text that parses to `spec`. */
part_text part_spec_format(const part_spec *spec);

/* Whether `spec` can be added to `count` others: there is room, and its name and its I2C address
 * are free. part_set_add() checks the pins. */
bool part_spec_fits(const part_spec *spec, const part_spec *others, size_t count,
                    message_text *error);

#endif
