#include "machine/part_spec.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/buffer.h"
#include "util/name_table.h"
#include "util/nanoseconds.h"
#include "util/string_util.h"
#include "util/units.h"

enum { MAX_TEXT = 511, DEFAULT_SIDE = 4, MAX_DETENT_MS = 2000 };

const part_type_info part_types[PART_TYPE_COUNT] = {
    [PART_BUTTON] = {"button", "Button", 1, {"pin"}, false, "button,pin=6", "active", "low"},
    [PART_ENCODER] =
        {"encoder", "Rotary encoder", 2, {"a", "b"}, false, "encoder,a=6,b=7", "detent", "20ms"},
    [PART_KEYPAD] = {"keypad",
                     "Matrix keypad",
                     2,
                     {"rows", "columns"},
                     true,
                     "keypad,rows=14:15:16:17,columns=6:7:8:9",
                     "keys",
                     "123A456B789C*0#D"},
    [PART_DHT11] = {"dht11", "DHT11 sensor", 1, {"pin"}, false, "dht11,pin=7", NULL, NULL},
    [PART_DHT22] = {"dht22", "DHT22 sensor", 1, {"pin"}, false, "dht22,pin=7", NULL, NULL},
    [PART_DS1307] = {"ds1307", "DS1307 clock", 0, {NULL}, false, "ds1307", NULL, NULL},
    [PART_DS3231] = {"ds3231", "DS3231 clock", 0, {NULL}, false, "ds3231", NULL, NULL},
    [PART_HC_SR04] = {"hc-sr04",
                      "HC-SR04 distance sensor",
                      2,
                      {"trigger", "echo"},
                      false,
                      "hc-sr04,trigger=9,echo=10",
                      NULL,
                      NULL},
};

/* After the last field, *rest is NULL, so an empty last field is seen. */
static char *next_field(char **rest, char separator)
{
    char *field = *rest;
    *rest = split_at(strchr(field, separator));
    return field;
}

static bool is_word(const char *text, size_t max_length, const char *punctuation)
{
    for (const char *c = text; *c; c++) {
        if ((unsigned char)*c > '~' || !(isalnum((unsigned char)*c) || strchr(punctuation, *c))) {
            return false;
        }
    }
    return *text && strlen(text) <= max_length;
}

static bool parse_pins(char *value, bool list, struct part_role *role, message_text *error)
{
    while (value) {
        const char *pin = next_field(&value, ':');
        if (role->count == (list ? PART_MAX_ROLE_PINS : 1)) {
            return list ? FAIL(error, "takes at most %d pins", PART_MAX_ROLE_PINS)
                        : FAIL(error, "takes one pin");
        }
        if (!is_word(pin, PART_MAX_PIN_NAME, "")) {
            return FAIL(error, "\"%s\" is not a pin, such as 7, A0 or PD7", pin);
        }
        snprintf(role->pins[role->count++], sizeof role->pins[0], "%s", pin);
    }
    return true;
}

/* Whether the name is `prefix` and at most one letter before a number, like pin7 or pinD7. */
static bool is_numbered(const char *name, const char *prefix)
{
    if (!starts_with(name, prefix)) {
        return false;
    }
    name += strlen(prefix);
    name += isupper((unsigned char)*name) != 0;
    return *name && strspn(name, "0123456789") == strlen(name);
}

static bool parse_name(const char *value, part_spec *spec, message_text *error)
{
    if (!is_word(value, PART_MAX_NAME, "_-") || !isalpha((unsigned char)value[0])) {
        return FAIL(error, "must start with a letter, and have at most %d letters, digits, _ or -",
                    PART_MAX_NAME);
    }
    if (strcmp(value, "serial") == 0 || is_numbered(value, "pin") || is_numbered(value, "adc")) {
        return FAIL(error, "\"%s\" is the name of one of the board's own inputs", value);
    }
    snprintf(spec->name, sizeof spec->name, "%s", value);
    return true;
}

bool part_spec_parse_keys(const char *value, part_spec *spec, message_text *error)
{
    if (!is_word(value, PART_MAX_KEYS, "!#$%&()*+-./:;<>?[]^_{|}~=")) {
        return FAIL(error,
                    "takes up to %d ASCII letters, digits and signs, one for each key, "
                    "but no comma, @, quote, backslash or space",
                    PART_MAX_KEYS);
    }
    for (const char *key = value; *key; key++) {
        if (strchr(key + 1, *key)) {
            return FAIL(error, "two keys are called %c", *key);
        }
    }
    snprintf(spec->keys, sizeof spec->keys, "%s", value);
    return true;
}

static bool parse_active(const char *value, part_spec *spec, message_text *error)
{
    spec->active_high = same_word(value, "high");
    return spec->active_high || same_word(value, "low") ||
           FAIL(error, "must be low or high, not \"%s\"", value);
}

static bool parse_detent(const char *value, part_spec *spec, message_text *error)
{
    uint64_t length_ns;
    if (!parse_time(value, &length_ns, error)) {
        return false;
    }
    if (length_ns == 0 || length_ns > MAX_DETENT_MS * NS_PER_MS || length_ns % NS_PER_MS != 0) {
        return FAIL(error, "must be whole milliseconds, from 1ms to %dms", MAX_DETENT_MS);
    }
    spec->detent_ms = (unsigned)(length_ns / NS_PER_MS);
    return true;
}

/* `given` has a bit for each setting that has been parsed. */
static bool parse_setting(char *value, part_spec *spec, unsigned *given, message_text *error)
{
    const part_type_info *type = &part_types[spec->type];
    const char *settings[PART_MAX_ROLES + 2] = {type->roles[0], type->roles[1]};
    size_t count = type->role_count, index;
    settings[count++] = "name";
    if (type->option) {
        settings[count++] = type->option;
    }
    const char *setting = next_field(&value, '=');
    if (!name_find(&(name_table){settings, count, sizeof settings[0]}, "setting", setting, &index,
                   error)) {
        return false;
    }
    if (!value || !*value) {
        return FAIL(error, "%s= needs a value", setting);
    }
    if (*given >> index & 1) {
        return FAIL(error, "%s= is given twice", setting);
    }
    *given |= 1u << index;
    bool ok = index < type->role_count
                  ? parse_pins(value, type->pin_lists, &spec->roles[index], error)
              : index == type->role_count  ? parse_name(value, spec, error)
              : spec->type == PART_BUTTON  ? parse_active(value, spec, error)
              : spec->type == PART_ENCODER ? parse_detent(value, spec, error)
                                           : part_spec_parse_keys(value, spec, error);
    return ok || FAIL_AT(error, "%s", setting);
}

/* The top left corner of the common 4x4 keypad. A larger one gets digits and letters in order. */
static void default_keys(const part_spec *spec, char keys[PART_MAX_KEYS + 1])
{
    static const char common[] = "123A456B789C*0#D";
    static const char in_order[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                   "abcdefghijklmnopqrstuvwxyz*#";
    size_t rows = spec->roles[0].count, columns = spec->roles[1].count;
    bool small = rows <= DEFAULT_SIDE && columns <= DEFAULT_SIDE;
    for (size_t i = 0; i < rows * columns; i++) {
        keys[i] = *(small ? &common[i / columns * DEFAULT_SIDE + i % columns] : &in_order[i]);
    }
    keys[rows * columns] = '\0';
}

static bool complete_keys(part_spec *spec, message_text *error)
{
    size_t rows = spec->roles[0].count, columns = spec->roles[1].count;
    if (!spec->keys[0]) {
        default_keys(spec, spec->keys);
    }
    return strlen(spec->keys) == rows * columns ||
           FAIL(error, "keys: %zu rows and %zu columns need %zu keys, not %zu", rows, columns,
                rows * columns, strlen(spec->keys));
}

bool part_spec_parse(const char *text, part_spec *spec, message_text *error)
{
    char copy[MAX_TEXT + 1], *rest = copy;
    size_t index;
    unsigned given = 0;
    if (snprintf(copy, sizeof copy, "%s", text) > MAX_TEXT) {
        return FAIL(error, "a part's text has at most %d bytes", MAX_TEXT);
    }
    if (!name_find_any_case(NAME_TABLE(part_types), "part", next_field(&rest, ','), &index,
                            error)) {
        return false;
    }
    const part_type_info *type = &part_types[index];
    *spec = (part_spec){.type = (part_type)index};
    snprintf(spec->name, sizeof spec->name, "%s", type->name);
    while (rest) {
        if (!parse_setting(next_field(&rest, ','), spec, &given, error)) {
            return false;
        }
    }
    for (size_t role = 0; role < type->role_count; role++) {
        if (spec->roles[role].count == 0) {
            return FAIL(error, "%s= is missing, as in %s", type->roles[role], type->example);
        }
    }
    return spec->type != PART_KEYPAD || complete_keys(spec, error);
}

part_text part_spec_format(const part_spec *spec)
{
    const part_type_info *type = &part_types[spec->type];
    buffer text = {0};
    buffer_printf(&text, "%s", type->name);
    for (size_t role = 0; role < type->role_count; role++) {
        buffer_printf(&text, ",%s=", type->roles[role]);
        for (size_t i = 0; i < spec->roles[role].count; i++) {
            buffer_printf(&text, "%s%s", i ? ":" : "", spec->roles[role].pins[i]);
        }
    }
    if (spec->active_high) {
        buffer_printf(&text, ",active=high");
    }
    if (spec->detent_ms && spec->detent_ms != PART_DEFAULT_DETENT_MS) {
        buffer_printf(&text, ",detent=%ums", spec->detent_ms);
    }
    char keys[PART_MAX_KEYS + 1];
    default_keys(spec, keys);
    if (spec->keys[0] && strcmp(keys, spec->keys) != 0) {
        buffer_printf(&text, ",keys=%s", spec->keys);
    }
    if (strcmp(spec->name, type->name) != 0) {
        buffer_printf(&text, ",name=%s", spec->name);
    }
    part_text out;
    snprintf(out.text, sizeof out.text, "%s", buffer_text(&text));
    buffer_free(&text);
    return out;
}

static bool is_clock(const part_spec *spec)
{
    return spec->type == PART_DS1307 || spec->type == PART_DS3231;
}

bool part_spec_fits(const part_spec *spec, const part_spec *others, size_t count,
                    message_text *error)
{
    if (count >= PARTS_MAX) {
        return FAIL(error, "a run has at most %d parts", PARTS_MAX);
    }
    for (size_t i = 0; i < count; i++) {
        if (is_clock(spec) && is_clock(&others[i])) {
            return FAIL(error, "I2C address 0x68 is taken by %s", others[i].name);
        }
        if (same_word(spec->name, others[i].name)) {
            return FAIL(error, "another part is called %s; give this one a name=", spec->name);
        }
    }
    return true;
}
