#include "machine/input_table.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/name_table.h"
#include "util/string_util.h"

/* The string table would change control characters and broken UTF-8, so such a value is escaped. */
static void append_value(const char *value, buffer *out)
{
    char *printable = duplicate(value);
    make_printable(printable);
    bool is_printable = strcmp(printable, value) == 0;
    free(printable);
    for (const char *at = value; *at; at++) {
        if (is_printable || (*at >= ' ' && *at <= '~')) {
            buffer_add(out, at, 1);
        } else {
            input_text_escape(at, 1, out);
        }
    }
}

bool input_change_op(uint64_t time_ns, const char *name, input_action action, const char *value,
                     lcd_op *op, message_text *error)
{
    int button = button_find(name);
    if (button >= 0 && action != INPUT_SET) {
        *op = (lcd_op){time_ns, action == INPUT_PRESS, OP_INPUT, (uint8_t)button};
        return true;
    }
    if (!input_check_name(name, error)) {
        return false;
    }
    if (action == INPUT_SET && !*value) {
        return FAIL(error, "the value for %s is missing", name);
    }
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_NAMED_INPUT, .target = (uint8_t)action};
    buffer text = {0};
    buffer_printf(&text, action == INPUT_SET ? "%s " : "%s", name);
    append_value(action == INPUT_SET ? value : "", &text);
    bool ok = string_intern(text.data, &op->value, error);
    buffer_free(&text);
    return ok;
}

static input_name first_word(const char *text)
{
    input_name name = {""};
    size_t size = strcspn(text, " ");
    memcpy(name.text, text, size < INPUT_NAME_SIZE ? size : INPUT_NAME_SIZE - 1);
    return name;
}

static const char *after_first_word(const char *text)
{
    const char *space = strchr(text, ' ');
    return space ? space + 1 : "";
}

input_name input_op_name(const lcd_op *op)
{
    return first_word(op->kind == OP_INPUT ? button_names[op->target] : string_text(op->value));
}

input_action input_op_action(const lcd_op *op)
{
    assert(op_changes_input(op));
    if (op->kind == OP_INPUT) {
        return op->value ? INPUT_PRESS : INPUT_RELEASE;
    }
    return (input_action)op->target;
}

const char *input_op_value(const lcd_op *op)
{
    return op->kind == OP_INPUT ? "" : after_first_word(string_text(op->value));
}

static input_name name_of(const input_table *table, int index)
{
    return first_word(string_text(table->declarations[index]));
}

static int find_exactly(const input_table *table, const char *name)
{
    size_t size = strlen(name);
    for (int i = 0; i < table->count; i++) {
        const char *declaration = string_text(table->declarations[i]);
        if (strncmp(declaration, name, size) == 0 && declaration[size] == ' ') {
            return i;
        }
    }
    return -1;
}

int input_table_find(const input_table *table, const char *name)
{
    int index = find_exactly(table, name);
    for (int i = 0; index < 0 && i < table->count; i++) {
        index = same_word(name_of(table, i).text, name) ? i : -1;
    }
    return index;
}

bool input_table_has(const input_table *table, const char *name)
{
    int index = input_table_find(table, name);
    return index >= 0 && table->flags[index].is_declared;
}

/* A new entry, or else one that is no longer declared; -1 if the table is full. */
static int free_index(const input_table *table)
{
    if (table->count < INPUT_MAX_COUNT) {
        return table->count;
    }
    int index = INPUT_MAX_COUNT - 1;
    while (index >= 0 && table->flags[index].is_declared) {
        index--;
    }
    return index;
}

static void move_to_end_of_read_order(input_table *table, int index)
{
    uint8_t *last = table->read_order + table->count - 1;
    uint8_t *place = memchr(table->read_order, index, table->count);
    assert(place);
    memmove(place, place + 1, (size_t)(last - place));
    *last = (uint8_t)index;
}

static void declare(input_table *table, const lcd_op *op)
{
    int index = find_exactly(table, input_op_name(op).text);
    if (index < 0) {
        index = free_index(table);
        if (index < 0) {
            return;
        }
        if (index == table->count) {
            table->read_order[table->count++] = (uint8_t)index;
        }
        table->values[index] = 0;
        table->flags[index].is_pressed = false;
    }
    if (!table->flags[index].is_declared || !table->flags[index].is_read) {
        move_to_end_of_read_order(table, index);
    }
    table->declarations[index] = op->value;
    table->flags[index].is_declared = true;
    table->flags[index].is_read = op->target;
}

void input_table_apply(input_table *table, const lcd_op *op)
{
    if (op->kind == OP_DECLARE) {
        declare(table, op);
    } else if (op->kind == OP_UNDECLARE) {
        for (int i = 0; i < table->count; i++) {
            table->flags[i].is_declared = table->flags[i].is_pressed = false;
        }
    } else if (op->kind == OP_NAMED_INPUT) {
        int index = input_table_find(table, input_op_name(op).text);
        if (index < 0 || !table->flags[index].is_declared) {
            return;
        }
        if (op->target == INPUT_SET) {
            table->values[index] = op->value;
        } else {
            table->flags[index].is_pressed = op->target == INPUT_PRESS;
        }
    }
}

input_state input_table_get(const input_table *table, int index)
{
    assert(index >= 0 && index < table->count);
    message_text ignored; /* a declaration is checked when its op is made */
    input_state state = {.is_pressed = table->flags[index].is_pressed};
    input_spec_parse(string_text(table->declarations[index]), &state.spec, &ignored);
    input_value value;
    const char *text = after_first_word(string_text(table->values[index]));
    state.is_set = *text && input_value_parse(&state.spec, text, &value, &ignored);
    state.number = state.is_set ? value.number : state.spec.initial;
    return state;
}

void input_table_list(const input_table *table, input_list *list)
{
    list->count = 0;
    for (int place = 0; place < table->count; place++) {
        int i = table->read_order[place];
        if (table->flags[i].is_declared && table->flags[i].is_read) {
            list->items[list->count++] = input_table_get(table, i);
        }
    }
}

/* Whether b is a with the next number at its end, or another key of the same keypad. */
static bool continues_run(const input_spec *a, const input_spec *b)
{
    size_t stem = strlen(a->name);
    if (a->kind == INPUT_KEY && b->kind == INPUT_KEY) {
        return strncmp(a->name, b->name, strcspn(a->name, ".") + 1) == 0;
    }
    while (stem > 0 && a->name[stem - 1] >= '0' && a->name[stem - 1] <= '9') {
        stem--;
    }
    char next[2 * INPUT_NAME_SIZE];
    snprintf(next, sizeof next, "%.*s%lu", (int)stem, a->name,
             strtoul(a->name + stem, NULL, 10) + 1);
    return a->name[stem] && strcmp(next, b->name) == 0;
}

void input_table_names(const input_table *table, bool only_read, buffer *out)
{
    input_spec specs[INPUT_MAX_COUNT];
    size_t count = 0;
    for (int i = 0; i < table->count; i++) {
        if (table->flags[i].is_declared && (table->flags[i].is_read || !only_read)) {
            specs[count++] = input_table_get(table, i).spec;
        }
    }
    for (size_t first = 0; first < count; first++) {
        size_t last = first;
        while (last + 1 < count && continues_run(&specs[last], &specs[last + 1])) {
            last++;
        }
        buffer_printf(out, "%s%s", first > 0 ? ", " : "", specs[first].name);
        /* The few pins that are read are each named, so that a search finds them. */
        if (last - first >= 3 && (!only_read || specs[first].kind == INPUT_KEY)) {
            buffer_printf(out, " to %s", specs[last].name);
            first = last;
        }
    }
}

static bool fail_unknown(const input_table *table, const char *name, message_text *error)
{
    buffer names = {0};
    input_table_names(table, false, &names);
    for (button_id button = 0; button < BUTTON_COUNT; button++) {
        buffer_printf(&names, "%s%s", names.size ? ", " : "", button_names[button]);
    }
    message_text hint;
    name_unknown(NAME_TABLE(button_names), "input", name, &hint);
    const char *suggestion = strstr(hint.text, "did you mean");
    message_set(error, "unknown input \"%s\"; %s%s %s", name, suggestion ? suggestion : "",
                suggestion ? " There are" : "there are", names.data);
    buffer_free(&names);
    return false;
}

bool input_table_resolve(const input_table *table, const lcd_op *op, input_change *change,
                         message_text *error)
{
    input_name name = input_op_name(op);
    input_spec spec = {.kind = INPUT_BUTTON};
    memcpy(spec.name, name.text, sizeof spec.name);
    if (op->kind == OP_NAMED_INPUT && input_table_has(table, name.text)) {
        spec = input_table_get(table, input_table_find(table, name.text)).spec;
    } else if (button_find(name.text) < 0) {
        return fail_unknown(table, name.text, error);
    }
    *change =
        (input_change){.time_ns = op->time_ns, .kind = spec.kind, .action = input_op_action(op)};
    memcpy(change->name, spec.name, sizeof change->name);
    if (change->action == INPUT_SET) {
        return input_value_parse(&spec, input_op_value(op), &change->value, error) ||
               FAIL_AT(error, "%s", spec.name);
    }
    return input_can_be_pressed(spec.kind) ||
           FAIL(error, "%s cannot be pressed; set its value", spec.name);
}

bool input_table_check(const input_table *table, const lcd_op *op, message_text *error)
{
    if (op->kind == OP_NAMED_INPUT) {
        input_change change;
        return input_table_resolve(table, op, &change, error);
    }
    if (op->kind != OP_DECLARE) {
        return true;
    }
    return find_exactly(table, input_op_name(op).text) >= 0 || free_index(table) >= 0 ||
           FAIL(error, "there are more than %d inputs", INPUT_MAX_COUNT);
}
