#include "session/rest_levels.h"

#include "session/internal.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

static bool is_set_by_option(const session_options *options, const char *pin)
{
    for (size_t i = 0; i < options->input_count; i++) {
        const lcd_op *op = &options->inputs[i].op;
        if (op->time_ns == 0 && input_op_action(op) == INPUT_SET &&
            same_word(input_op_name(op).text, pin)) {
            return true;
        }
    }
    return false;
}

void rest_levels_schedule(lcd_session *session)
{
    const firmware_setup *setup = session_firmware_setup(session);
    for (size_t i = 0; setup && i < setup->rest_level_count; i++) {
        const rest_level *level = &setup->rest_levels[i];
        lcd_op op;
        message_text ignored;
        if (!is_set_by_option(&session->options, level->pin) &&
            input_change_op(0, level->pin, INPUT_SET, level->high ? "1" : "0", &op, &ignored)) {
            input_schedule_add(&session->inputs.schedule, &op);
        }
    }
}

void rest_levels_check(const lcd_session *session)
{
    const firmware_setup *setup = session_firmware_setup(session);
    for (size_t i = 0; setup && i < setup->rest_level_count; i++) {
        if (!input_table_has(session_head_inputs(session), setup->rest_levels[i].pin)) {
            print_notice("the set-up's rest level for %s is ignored: that is not a free pin",
                         setup->rest_levels[i].pin);
        }
    }
}

void rest_levels_collect(const lcd_session *session, firmware_setup *setup)
{
    const input_table *table = session_head_inputs(session);
    for (int i = 0; i < table->count; i++) {
        input_state input = input_table_get(table, i);
        message_text ignored;
        if (input.spec.kind == INPUT_PIN && input.is_set) {
            firmware_setup_set_rest_level(setup, input.spec.name, input.number != 0, &ignored);
        }
    }
}
