/* What the user is doing to the firmware's inputs, with the mouse or the keys. */
#ifndef VLCD_WINDOW_INPUT_CONTROLS_H
#define VLCD_WINDOW_INPUT_CONTROLS_H

#include "machine/input_table.h"
#include "window/toolkit/text_field.h"

/* Its control is the serial pane. */
#define SERIAL_INPUT "serial"

typedef struct app_state app_state;

/* An input is pressed while any of these holds it. */
typedef enum holder_id { HOLDER_MOUSE = 1, HOLDER_KEY = 2, HOLDER_LATCH = 4 } holder_id;

typedef struct input_control {
    char name[INPUT_NAME_SIZE];
    unsigned holders;
    int scancode;          /* of the key that holds it */
    int detents;           /* an encoder's position */
    double dragged_number; /* while its slider is held */
    text_field field;
} input_control;

/* Starts as {0}. */
typedef struct input_controls {
    input_control items[INPUT_MAX_COUNT];
    size_t count;
    unsigned button_under_mouse;       /* the bit of the one of the six that it holds, or 0 */
    const input_control *last_encoder; /* that was turned; or NULL */
} input_controls;

input_control *inputs_control(app_state *app, const char *name);

void inputs_hold(app_state *app, input_control *control, holder_id holder, bool held);
void inputs_release_all(app_state *app);
/* Releases what the mouse held once its button is up, even if that control has since moved. */
void inputs_follow_mouse(app_state *app);

/* `value` is as for --set. Shows a notice if it is refused. */
bool inputs_set(app_state *app, const char *name, const char *value);
void inputs_set_number(app_state *app, const input_spec *spec, double number);
void inputs_turn(app_state *app, const char *name, int detents);

bool inputs_accept_serial(const app_state *app);
/* `text` has the escapes of --set, such as \x1b. */
bool inputs_send_serial(app_state *app, const char *text);

/* Whether the keypad shield's resistor ladder is on this input. */
bool inputs_has_ladder(const input_spec *spec);
/* Whether it is, and the user has set no other voltage. */
bool inputs_follows_buttons(const input_state *input);
/* The KEY of "KEYPAD.KEY". */
const char *inputs_key_label(const input_spec *spec);

/* The character that presses an input when typed, or 0. A keypad's keys have their digits, * and
 * #, and the digits 1 to 9 that are left go to the buttons in order. */
char inputs_shortcut(const input_list *list, size_t index);

/* Each returns whether an input took the key. */
bool inputs_type(app_state *app, const char *text, int scancode);
bool inputs_turn_by_key(app_state *app, const char *chord);

void inputs_release_key(app_state *app, int scancode);

#endif
