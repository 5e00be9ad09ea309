#include "window/input_controls.h"
#include "machine/input_value.h"

#include <stdio.h>
#include <string.h>

#include "window/app.h"

input_control *inputs_control(app_state *app, const char *name)
{
    input_controls *controls = &app->inputs;
    for (size_t i = 0; i < controls->count; i++) {
        if (strcmp(controls->items[i].name, name) == 0) {
            return &controls->items[i];
        }
    }
    /* Only the names of earlier sources can fill the table. */
    if (controls->count == COUNT_OF(controls->items)) {
        inputs_release_all(app);
        controls->count = 0;
    }
    input_control *control = &controls->items[controls->count++];
    *control = (input_control){0};
    snprintf(control->name, sizeof control->name, "%s", name);
    return control;
}

void inputs_hold(app_state *app, input_control *control, holder_id holder, bool held)
{
    bool was_pressed = control->holders != 0;
    control->holders = held ? control->holders | holder : control->holders & ~(unsigned)holder;
    if (was_pressed != (control->holders != 0)) {
        session_hold_input(app->session, control->name, !was_pressed);
    }
}

void inputs_release_all(app_state *app)
{
    for (size_t i = 0; i < app->inputs.count; i++) {
        input_control *control = &app->inputs.items[i];
        inputs_hold(app, control, HOLDER_MOUSE, false);
        inputs_hold(app, control, HOLDER_KEY, false);
        inputs_hold(app, control, HOLDER_LATCH, false);
    }
}

void inputs_follow_mouse(app_state *app)
{
    if (!app->gui.mouse.released) {
        return;
    }
    for (size_t i = 0; i < app->inputs.count; i++) {
        inputs_hold(app, &app->inputs.items[i], HOLDER_MOUSE, false);
    }
    for (button_id button = 0; button < BUTTON_COUNT; button++) {
        if (app->inputs.button_under_mouse >> button & 1) {
            action_hold(app, button, false);
        }
    }
    app->inputs.button_under_mouse = 0;
}

bool inputs_set(app_state *app, const char *name, const char *value)
{
    message_text error;
    bool accepted = session_set_input(app->session, name, value, &error);
    if (!accepted) {
        app_notify(app, true, "%s", error.text);
    }
    return accepted;
}

void inputs_set_number(app_state *app, const input_spec *spec, double number)
{
    inputs_set(app, spec->name, input_number_format(spec, number).text);
}

void inputs_turn(app_state *app, const char *name, int detents)
{
    char value[16];
    snprintf(value, sizeof value, "%+d", detents);
    if (detents != 0 && inputs_set(app, name, value)) {
        input_control *control = inputs_control(app, name);
        control->detents += detents;
        app->inputs.last_encoder = control;
    }
}

bool inputs_accept_serial(const app_state *app)
{
    return input_table_has(&app->snapshot.playback.state.inputs, SERIAL_INPUT);
}

bool inputs_send_serial(app_state *app, const char *text)
{
    message_text error;
    input_value value;
    bool sent = input_value_parse(&(input_spec){.kind = INPUT_TEXT}, text, &value, &error) &&
                (value.size == 0 ||
                 session_send_text(app->session, SERIAL_INPUT, value.bytes, value.size, &error));
    if (!sent) {
        app_notify(app, true, "%s", error.text);
    }
    return sent;
}

bool inputs_has_ladder(const input_spec *spec)
{
    return spec->kind == INPUT_ANALOG &&
           (strcmp(spec->name, "adc0") == 0 || strcmp(spec->label, "A0") == 0);
}

bool inputs_follows_buttons(const input_state *input)
{
    return !input->is_set && inputs_has_ladder(&input->spec);
}

const char *inputs_key_label(const input_spec *spec)
{
    const char *dot = strchr(spec->name, '.');
    return dot ? dot + 1 : spec->name;
}

/* The index of the first key with that label, or list->count. */
static size_t find_key(const input_list *list, char label)
{
    size_t index = 0;
    for (; index < list->count; index++) {
        const input_spec *spec = &list->items[index].spec;
        if (spec->kind == INPUT_KEY && strcmp(inputs_key_label(spec), (char[]){label, 0}) == 0) {
            break;
        }
    }
    return index;
}

char inputs_shortcut(const input_list *list, size_t index)
{
    const input_spec *spec = &list->items[index].spec;
    if (spec->kind == INPUT_KEY) {
        char label = inputs_key_label(spec)[0];
        return (char)(strchr("0123456789*#", label) && find_key(list, label) == index ? label : 0);
    }
    char digit = '0';
    for (size_t i = 0; i <= index && input_can_be_pressed(spec->kind); i++) {
        input_kind kind = list->items[i].spec.kind;
        if (kind == INPUT_PIN || kind == INPUT_BUTTON) {
            do {
                digit++;
            } while (digit <= '9' && find_key(list, digit) < list->count);
        }
        if (digit > '9') {
            return 0;
        }
    }
    return (char)(digit == '0' ? 0 : digit);
}

bool inputs_type(app_state *app, const char *text, int scancode)
{
    const input_list *list = &app->snapshot.inputs;
    for (size_t i = 0; i < list->count && strlen(text) == 1; i++) {
        if (inputs_shortcut(list, i) == text[0]) {
            input_control *control = inputs_control(app, list->items[i].spec.name);
            control->scancode = scancode;
            inputs_hold(app, control, HOLDER_KEY, true);
            return true;
        }
    }
    return false;
}

void inputs_release_key(app_state *app, int scancode)
{
    for (size_t i = 0; i < app->inputs.count; i++) {
        if (app->inputs.items[i].scancode == scancode) {
            inputs_hold(app, &app->inputs.items[i], HOLDER_KEY, false);
        }
    }
}

bool inputs_turn_by_key(app_state *app, const char *chord)
{
    int detents = strcmp(chord, "Right") == 0 ? 1 : strcmp(chord, "Left") == 0 ? -1 : 0;
    const input_list *list = &app->snapshot.inputs;
    const input_control *last = app->inputs.last_encoder;
    const char *encoder = NULL;
    for (size_t i = 0; i < list->count && detents != 0; i++) {
        const input_spec *spec = &list->items[i].spec;
        if (inputs_follows_buttons(&list->items[i]) && !last) {
            return false;
        }
        if (spec->kind == INPUT_ENCODER &&
            (!encoder || (last && strcmp(last->name, spec->name) == 0))) {
            encoder = spec->name;
        }
    }
    if (encoder) {
        inputs_turn(app, encoder, detents);
    }
    return encoder != NULL;
}
