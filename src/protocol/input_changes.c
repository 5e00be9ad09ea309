#include "protocol/input_changes.h"

#include <inttypes.h>
#include <string.h>

#include "util/name_table.h"
#include "util/string_util.h"
#include "util/units.h"

static const char *const action_names[] = {
    [INPUT_RELEASE] = "release", [INPUT_PRESS] = "press", [INPUT_SET] = "set"};

void input_change_format(const input_change *change, buffer *out)
{
    buffer_printf(out, "@%" PRIu64 ",%s,%s", change->time_ns, action_names[change->action],
                  change->name);
    if (change->action != INPUT_SET) {
        return;
    }
    buffer_add(out, ",", 1);
    if (change->kind != INPUT_TEXT) {
        buffer_printf(out, "%.12g", change->value.number);
    }
    for (size_t i = 0; i < change->value.size; i++) {
        if (change->value.bytes[i] == ' ') {
            buffer_printf(out, "\\x20");
        } else {
            input_text_escape(&change->value.bytes[i], 1, out);
        }
    }
}

static bool parse_value(const char *text, input_change *change, message_text *error)
{
    return change->kind == INPUT_TEXT
               ? input_value_parse(&(input_spec){.kind = INPUT_TEXT}, text, &change->value, error)
               : parse_number(text, -1e12, 1e12, &change->value.number, error);
}

bool input_change_parse(const input_table *table, const char *word, size_t size,
                        input_change *change)
{
    buffer copy = {0};
    buffer_add(&copy, word, size);
    char *value = copy.data;
    const char *time = take_field(&value, ',');
    const char *action = take_field(&value, ',');
    const char *name = take_field(&value, ',');
    size_t index = 0;
    message_text error;
    *change = (input_change){.kind = INPUT_BUTTON};
    bool ok = time[0] == '@' && parse_time(time + 1, &change->time_ns, &error) &&
              name_find(NAME_TABLE(action_names), "action", action, &index, &error) &&
              input_check_name(name, &error);
    if (ok) {
        change->action = (input_action)index;
        memcpy(change->name, name, strlen(name) + 1);
        if (input_table_has(table, name)) {
            change->kind = input_table_get(table, input_table_find(table, name)).spec.kind;
        }
        ok = change->action != INPUT_SET || parse_value(value, change, &error);
    }
    buffer_free(&copy);
    return ok;
}

unsigned input_change_buttons(const input_change *change, unsigned held)
{
    int button = change->action == INPUT_SET ? -1 : button_find(change->name);
    unsigned bit = button < 0 ? 0 : 1U << button;
    return change->action == INPUT_PRESS ? held | bit : held & ~bit;
}
