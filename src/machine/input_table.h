/* The inputs that a source has declared, and their values. Like the device, it is a plain struct
 * and a function of the ops alone. The six buttons of inputs.h need no declaration, and are not in
 * it. */
#ifndef VLCD_MACHINE_INPUT_TABLE_H
#define VLCD_MACHINE_INPUT_TABLE_H

#include "machine/buttons.h"
#include "machine/input_value.h"
#include "util/string_table.h"

enum { INPUT_MAX_COUNT = 160 };

/* Starts as {0}. Entries are in the order of their first declaration. */
typedef struct input_table {
    string_id declarations[INPUT_MAX_COUNT];
    string_id values[INPUT_MAX_COUNT]; /* the text of the latest INPUT_SET, or 0 */
    struct {
        bool is_declared : 1; /* false after OP_UNDECLARE; the value waits for the next source */
        bool is_read : 1;
        bool is_pressed : 1;
    } flags[INPUT_MAX_COUNT];
    uint8_t read_order[INPUT_MAX_COUNT]; /* the indices, with the latest to become read last */
    uint8_t count;
} input_table;

typedef struct input_state {
    input_spec spec;
    bool is_pressed;
    bool is_set;   /* else `number` is spec.initial */
    double number; /* see input_kind. For an encoder, its latest turn */
} input_state;

/* Inputs that have a control. */
typedef struct input_list {
    size_t count;
    input_state items[INPUT_MAX_COUNT];
} input_list;

/* A change of any input, the six buttons too. */
typedef struct input_change {
    uint64_t time_ns;
    char name[INPUT_NAME_SIZE]; /* as it was declared */
    input_kind kind;
    input_action action;
    input_value value; /* for INPUT_SET */
} input_change;

/* The op for a change: OP_INPUT for a press or release of one of the six buttons, and else
 * OP_NAMED_INPUT. `value` is read only for INPUT_SET. */
bool input_change_op(uint64_t time_ns, const char *name, input_action action, const char *value,
                     lcd_op *op, message_text *error);

static inline bool op_changes_input(const lcd_op *op)
{
    return op->kind == OP_INPUT || op->kind == OP_NAMED_INPUT;
}

/* Whether the table checks and keeps an op. The six buttons are the device's. */
static inline bool op_is_for_input_table(const lcd_op *op)
{
    return op->kind == OP_DECLARE || op->kind == OP_UNDECLARE || op->kind == OP_NAMED_INPUT;
}

/* The release that ends a press. */
static inline lcd_op input_release_op(lcd_op press, uint64_t time_ns)
{
    return press.kind == OP_INPUT ? (lcd_op){time_ns, 0, OP_INPUT, press.target}
                                  : (lcd_op){time_ns, press.value, OP_NAMED_INPUT, INPUT_RELEASE};
}

typedef struct input_name {
    char text[INPUT_NAME_SIZE];
} input_name;

/* The name is of a change or a declaration, and the other two are of a change. */
input_name input_op_name(const lcd_op *op);
input_action input_op_action(const lcd_op *op);
const char *input_op_value(const lcd_op *op); /* "" unless it is an INPUT_SET */

/* Ignores ops that are not about inputs, and changes of inputs that are not declared. */
void input_table_apply(input_table *table, const lcd_op *op);

/* The entry's index, or -1. It may be one that is no longer declared. Case matters only between
 * names that differ in nothing else. */
int input_table_find(const input_table *table, const char *name);
bool input_table_has(const input_table *table, const char *name); /* as a declared input */

input_state input_table_get(const input_table *table, int index);

/* Those that are declared and read, in the order in which they became read. So a control keeps its
 * place and its number key when the firmware starts to read another input. */
void input_table_list(const input_table *table, input_list *list);

/* Fails, and lists what exists, if the input is not declared or does not take the change. */
bool input_table_resolve(const input_table *table, const lcd_op *op, input_change *change,
                         message_text *error);

/* Whether the table can take an op of any kind. */
bool input_table_check(const input_table *table, const lcd_op *op, message_text *error);

/* Appends the declared names with commas between them. Runs are shortened: "pin2 to pin13". */
void input_table_names(const input_table *table, bool only_read, buffer *out);

#endif
