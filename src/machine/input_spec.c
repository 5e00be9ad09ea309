#include "machine/input_spec.h"

#include <stdio.h>
#include <string.h>

#include "util/name_table.h"
#include "util/string_table.h"
#include "util/string_util.h"
#include "util/units.h"

#define MAX_MAGNITUDE 1e11

const char *const input_kind_names[INPUT_KIND_COUNT] = {"pin",    "button",  "key",      "analog",
                                                        "number", "encoder", "datetime", "text"};

typedef enum spec_key {
    KEY_READ,
    KEY_DEFAULT,
    KEY_MIN,
    KEY_MAX,
    KEY_UNIT,
    KEY_LABEL,
    KEY_SUPPLY,
    KEY_COUNTS,
    KEY_ROW,
    KEY_COLUMN,
    KEY_COUNT
} spec_key;

enum { RANGED_KINDS = 1 << INPUT_NUMBER | 1 << INPUT_DATETIME };

static const struct {
    const char *name;
    unsigned kinds; /* that have it, as 1 << input_kind */
} keys[KEY_COUNT] = {
    [KEY_READ] = {"read", (1 << INPUT_KIND_COUNT) - 1},
    [KEY_DEFAULT] = {"default", 1 << INPUT_PIN | 1 << INPUT_ANALOG | RANGED_KINDS},
    [KEY_MIN] = {"min", RANGED_KINDS},
    [KEY_MAX] = {"max", RANGED_KINDS},
    [KEY_UNIT] = {"unit", 1 << INPUT_NUMBER},
    [KEY_LABEL] = {"label", 1 << INPUT_PIN | 1 << INPUT_ANALOG},
    [KEY_SUPPLY] = {"supply", 1 << INPUT_ANALOG},
    [KEY_COUNTS] = {"counts", 1 << INPUT_ANALOG},
    [KEY_ROW] = {"row", 1 << INPUT_KEY},
    [KEY_COLUMN] = {"column", 1 << INPUT_KEY},
};

bool input_check_name(const char *name, message_text *error)
{
    size_t size = strlen(name);
    if (size == 0 || size >= INPUT_NAME_SIZE) {
        return FAIL(error, "an input's name has 1 to %d bytes", INPUT_NAME_SIZE - 1);
    }
    char printable[INPUT_NAME_SIZE];
    memcpy(printable, name, size + 1);
    make_printable(printable);
    /* A keypad's = key is only ever pressed, so its name is never followed by =VALUE. */
    size_t checked_size = ends_with(name, ".=") ? size - 1 : size;
    if (name[0] == '#' || strcspn(name, " \t,=@") < checked_size || strcmp(printable, name) != 0) {
        return FAIL(error,
                    "\"%s\" cannot name an input: a name has no blank, comma, = or @, and "
                    "does not start with #",
                    name);
    }
    return true;
}

/* Copies the next word, and moves *rest past it. It is "" at the end or at a comment. */
static bool copy_word(const char **rest, char *word, size_t capacity, message_text *error)
{
    const char *start = *rest + strspn(*rest, " \t");
    size_t size = *start == '#' ? 0 : strcspn(start, " \t");
    *rest = start + size;
    snprintf(word, capacity, "%.*s", (int)size, start);
    return size < capacity || FAIL(error, "\"%.40s...\" is too long", start);
}

static bool parse_key_value(spec_key key, const char *text, input_spec *spec, message_text *error)
{
    int is_read = 0;
    switch (key) {
    case KEY_READ:
        if (!parse_whole(text, 0, 1, &is_read, error)) {
            return false;
        }
        spec->is_read = is_read;
        return true;
    case KEY_DEFAULT:
        return parse_number(text, -MAX_MAGNITUDE, MAX_MAGNITUDE, &spec->initial, error);
    case KEY_MIN:
        return parse_number(text, -MAX_MAGNITUDE, MAX_MAGNITUDE, &spec->min, error);
    case KEY_MAX:
        return parse_number(text, -MAX_MAGNITUDE, MAX_MAGNITUDE, &spec->max, error);
    case KEY_UNIT:
        return snprintf(spec->unit, sizeof spec->unit, "%s", text) < INPUT_UNIT_SIZE ||
               FAIL(error, "it is longer than %d bytes", INPUT_UNIT_SIZE - 1);
    case KEY_LABEL:
        return snprintf(spec->label, sizeof spec->label, "%s", text) < INPUT_LABEL_SIZE ||
               FAIL(error, "it is longer than %d bytes", INPUT_LABEL_SIZE - 1);
    case KEY_SUPPLY:
        return parse_number(text, 0.1, 100, &spec->max, error);
    case KEY_COUNTS:
        return parse_whole(text, 1, 1 << 24, &spec->counts, error);
    default:
        return parse_whole(text, 0, 15, key == KEY_ROW ? &spec->row : &spec->column, error);
    }
}

static bool parse_detail(char *word, input_spec *spec, unsigned *given, message_text *error)
{
    char *value = strchr(word, '=');
    if (!value) {
        return FAIL(error, "\"%.40s\" is not KEY=VALUE", word);
    }
    *value++ = '\0';
    size_t key = 0;
    if (!name_find_any_case(NAME_TABLE(keys), "key", word, &key, error)) {
        return false;
    }
    if (!(keys[key].kinds & 1U << spec->kind)) {
        return FAIL(error, "the kind %s has no %s", input_kind_names[spec->kind], keys[key].name);
    }
    *given |= 1U << key;
    return parse_key_value((spec_key)key, value, spec, error) || FAIL_AT(error, "%s", word);
}

static void set_usual_limits(input_spec *spec)
{
    if (spec->kind == INPUT_PIN) {
        spec->max = 1;
    } else if (spec->kind == INPUT_ANALOG) {
        spec->max = 5;
        spec->counts = 1023;
    } else if (spec->kind == INPUT_NUMBER) {
        spec->max = 100;
    } else if (spec->kind == INPUT_DATETIME) {
        spec->min = 946684800;  /* 2000-01-01T00:00:00 */
        spec->max = 4102444799; /* 2099-12-31T23:59:59 */
    }
}

static bool check_limits(const input_spec *spec, message_text *error)
{
    if (spec->min > spec->max || (spec->kind == INPUT_DATETIME && spec->min < 0)) {
        return FAIL(error, "min is above max, or is a date before 1970");
    }
    if (spec->initial < spec->min || spec->initial > spec->max) {
        return FAIL(error, "the default is out of range: it goes from %.12g to %.12g", spec->min,
                    spec->max);
    }
    return spec->kind != INPUT_PIN || spec->initial == 0 || spec->initial == 1 ||
           FAIL(error, "a pin's default is 0 or 1");
}

bool input_spec_parse(const char *text, input_spec *spec, message_text *error)
{
    *spec = (input_spec){.is_read = true};
    char word[64];
    size_t kind = 0;
    if (!copy_word(&text, spec->name, sizeof spec->name, error) ||
        !input_check_name(spec->name, error) || !copy_word(&text, word, sizeof word, error) ||
        !name_find_any_case(NAME_TABLE(input_kind_names), "kind", word, &kind, error)) {
        return false;
    }
    spec->kind = (input_kind)kind;
    set_usual_limits(spec);
    unsigned given = 0;
    do {
        if (!copy_word(&text, word, sizeof word, error) ||
            (*word && !parse_detail(word, spec, &given, error))) {
            return false;
        }
    } while (*word);
    if (!(given & 1U << KEY_DEFAULT)) {
        spec->initial = spec->kind == INPUT_ANALOG ? spec->max / 2 : spec->min;
    }
    return check_limits(spec, error);
}

void input_spec_format(const input_spec *spec, buffer *out)
{
    buffer_printf(out, "%s %s", spec->name, input_kind_names[spec->kind]);
    bool has_range = spec->kind == INPUT_NUMBER || (spec->kind == INPUT_DATETIME && spec->max > 0);
    if (has_range) {
        buffer_printf(out, " min=%.12g max=%.12g", spec->min, spec->max);
    }
    if (spec->kind == INPUT_NUMBER && *spec->unit) {
        buffer_printf(out, " unit=%s", spec->unit);
    } else if (spec->kind == INPUT_ANALOG) {
        buffer_printf(out, " supply=%.12g counts=%d", spec->max, spec->counts);
    } else if (spec->kind == INPUT_KEY) {
        buffer_printf(out, " row=%d column=%d", spec->row, spec->column);
    }
    if ((keys[KEY_DEFAULT].kinds & 1U << spec->kind) &&
        (spec->kind != INPUT_DATETIME || spec->initial > 0)) {
        buffer_printf(out, " default=%.12g", spec->initial);
    }
    if (*spec->label) {
        buffer_printf(out, " label=%s", spec->label);
    }
    if (!spec->is_read) {
        buffer_printf(out, " read=0");
    }
}

bool input_declare_op(uint64_t time_ns, const input_spec *spec, lcd_op *op, message_text *error)
{
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_DECLARE, .target = spec->is_read};
    buffer text = {0};
    input_spec_format(spec, &text);
    input_spec checked;
    bool ok = input_check_name(spec->name, error) && input_spec_parse(text.data, &checked, error) &&
              string_intern(text.data, &op->value, error);
    buffer_free(&text);
    return ok;
}
