#include "window/panes/input_cards.h"

#include <math.h>
#include <string.h>
#include <time.h>

#define RADIANS_PER_DETENT (3.14159265F / 10)

enum { BUTTON_WIDTH = 104, SLIDER_WIDTH = 2 * BUTTON_WIDTH + CARD_GAP, VALUE_WIDTH = 72 };
enum { KEY_WIDTH = 32, KEY_HEIGHT = 22, KEY_GAP = 3, SLIDER_STEPS = 100 };

static const text_style note_style = {FONT_SMALL, COLOUR_DIM, GUI_RIGHT};

static void hold_with_mouse(app_state *app, input_control *control, box rect)
{
    const mouse_state *mouse = &app->gui.mouse;
    if (mouse->pressed && gui_held(&app->gui, rect)) {
        inputs_hold(app, control, HOLDER_MOUSE, true);
    }
}

/* Returns the colour for its label. */
static uint32_t draw_push_button(app_state *app, size_t index, box rect)
{
    const input_state *input = &app->snapshot.inputs.items[index];
    input_control *control = inputs_control(app, input->spec.name);
    hold_with_mouse(app, control, rect);
    if (control->holders || input->is_pressed) {
        draw_list_box(app->gui.list, rect, 5, COLOUR_ACCENT);
        return COLOUR_INSET;
    }
    gui_button(&app->gui, rect, COLOUR_RAISED);
    return COLOUR_TEXT;
}

static void draw_padlock(gui_context *gui, point centre, uint32_t colour)
{
    draw_list_outline(gui->list, (box){centre.x - 3, centre.y - 6, 6, 10}, 3, 1, colour);
    draw_list_box(gui->list, (box){centre.x - 5, centre.y - 1, 10, 7}, 1.5F, colour);
}

static void draw_button(app_state *app, size_t index, box *title, box row)
{
    gui_context *gui = &app->gui;
    const input_state *input = &app->snapshot.inputs.items[index];
    input_control *control = inputs_control(app, input->spec.name);
    bool high = input->number != 0;
    if (input->spec.kind == INPUT_PIN) {
        box rest = inset(cut_right(title, gui_text_width(gui, FONT_SMALL, "rests high") + 8), 0, 2);
        gui_tooltip(gui, rest, "Click to make it rest %s", high ? "low" : "high");
        if (gui_button(gui, rest, 0)) {
            inputs_set(app, input->spec.name, high ? "0" : "1");
        }
        gui_text(gui, inset(rest, 3, 0), note_style, "rests %s", high ? "high" : "low");
    }

    box latch = cut_right(&row, CARD_ROW_HEIGHT);
    cut_right(&row, WIDGET_GAP);
    bool latched = control->holders & HOLDER_LATCH;
    gui_tooltip(gui, latch, latched ? "Release it" : "Latch it: keep it pressed");
    if (gui_button(gui, latch, latched ? COLOUR_ACCENT_FILL : COLOUR_RAISED)) {
        inputs_hold(app, control, HOLDER_LATCH, !latched);
    }
    draw_padlock(gui, centre_of(latch), latched ? COLOUR_ACCENT : COLOUR_FAINT);

    uint32_t colour = draw_push_button(app, index, row);
    char shortcut = inputs_shortcut(&app->snapshot.inputs, index);
    if (shortcut) {
        gui_tooltip(gui, row, "Press %s  (%c)", input->spec.name, shortcut);
        box keycap = centred(cut_right(&row, 25), 15, 16);
        draw_list_outline(gui->list, keycap, 3, 1, colour_faded(colour, 0.3F));
        gui_text(gui, keycap, (text_style){FONT_MONO_SMALL, colour, GUI_CENTRE}, "%c", shortcut);
        cut_left(&row, 4);
    }
    gui_text(gui, row, (text_style){FONT_SMALL, colour, GUI_CENTRE}, "Press");
}

/* Rounds to a value that is short to write, and close enough to tell an ADC's counts apart. */
static double rounded(const input_spec *spec, double number)
{
    double range = spec->max - spec->min;
    double per_unit = spec->kind == INPUT_ANALOG ? 1000 : pow(10, ceil(log10(200 / range)));
    return fmin(fmax(round(number * per_unit) / per_unit, spec->min), spec->max);
}

static void draw_slider(app_state *app, size_t index, box *title, box row)
{
    gui_context *gui = &app->gui;
    const input_state *input = &app->snapshot.inputs.items[index];
    const input_spec *spec = &input->spec;
    input_control *control = inputs_control(app, spec->name);
    box field = cut_right(&row, VALUE_WIDTH);
    cut_right(&row, WIDGET_GAP);

    double range = spec->max - spec->min;
    double number =
        gui_held(gui, row) && !gui->mouse.pressed ? control->dragged_number : input->number;
    float fraction = range > 0 ? clamped((float)((number - spec->min) / range), 0, 1) : 0;
    double wanted = number;
    int notches = gui_take_wheel(gui, row);
    if (gui_slider(gui, row, &fraction) && range > 0) {
        wanted = control->dragged_number = rounded(spec, spec->min + (double)fraction * range);
    } else if (notches && range > 0) {
        wanted = rounded(spec, number + notches * range / SLIDER_STEPS);
    }
    if (wanted != number) {
        inputs_set_number(app, spec, wanted);
    }

    message_text text;
    if (inputs_follows_buttons(input)) {
        gui_tooltip(gui, row, "The keypad shield's buttons drive it until you move the slider");
    }
    if (spec->kind == INPUT_ANALOG && range > 0) {
        double counts = fmin(floor(wanted / range * (spec->counts + 1)), spec->counts);
        gui_tooltip(gui, *title, "The reading, with the supply as the reference");
        cut_right(title, gui_text(gui, *title, note_style, "%.0f of %d", counts, spec->counts) +
                             WIDGET_GAP);
    }
    message_set(&text, spec->kind == INPUT_ANALOG ? "%.2f%s" : "%g%s", wanted,
                spec->kind == INPUT_ANALOG ? "V" : spec->unit);
    if (gui_value_field(gui, &control->field, field, text.text)) {
        inputs_set(app, spec->name, control->field.text);
    }
}

static void draw_encoder(app_state *app, size_t index, box rect)
{
    gui_context *gui = &app->gui;
    const char *name = app->snapshot.inputs.items[index].spec.name;
    int detents = gui_take_wheel(gui, rect);
    for (int direction = -1; direction <= 1; direction += 2) {
        box arrow = (direction < 0 ? cut_left : cut_right)(&rect, 32);
        detents += gui_button(gui, arrow, COLOUR_RAISED) ? direction : 0;
        gui_arrow(gui, centre_of(arrow), (point){3.5F * (float)direction, 0}, COLOUR_TEXT);
        gui_tooltip(gui, arrow, direction < 0 ? "Anticlockwise  (Left)" : "Clockwise  (Right)");
    }
    gui_tooltip(gui, rect, "Turn the wheel, or use Left and Right");
    inputs_turn(app, name, detents);

    point centre = centre_of(rect);
    float angle = (float)inputs_control(app, name)->detents * RADIANS_PER_DETENT;
    point toward = {sinf(angle), -cosf(angle)};
    gui_disc(gui, centre, 14, COLOUR_FAINT);
    gui_disc(gui, centre, 13, COLOUR_HOVER);
    draw_list_line(gui->list, (point){centre.x + 5 * toward.x, centre.y + 5 * toward.y},
                   (point){centre.x + 10 * toward.x, centre.y + 10 * toward.y}, 2.5F,
                   COLOUR_ACCENT);
}

static void draw_datetime(app_state *app, size_t index, box *title, box row)
{
    gui_context *gui = &app->gui;
    const input_state *input = &app->snapshot.inputs.items[index];
    text_field *field = &inputs_control(app, input->spec.name)->field;
    gui_tooltip(gui, *title, "The clock runs on from this time, unless the firmware sets another");
    const char *note = input->is_set ? "time that you set" : "time at power-on";
    cut_right(title, gui_text(gui, *title, note_style, "%s", note) + WIDGET_GAP);
    box now = cut_right(&row, gui_label_button_width(gui, "Now"));
    cut_right(&row, WIDGET_GAP);
    if (gui_value_field(gui, field, row, input_number_format(&input->spec, input->number).text)) {
        inputs_set(app, input->spec.name, field->text);
    }
    gui_tooltip(gui, now, "Set it to this computer's local time");
    if (gui_label_button(gui, now, false, "Now")) {
        char text[32];
        const struct tm *local = localtime(&(time_t){time(NULL)});
        if (local && strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", local) > 0) {
            inputs_set(app, input->spec.name, text);
        }
    }
}

static void draw_text_input(app_state *app, size_t index, box row)
{
    const char *name = app->snapshot.inputs.items[index].spec.name;
    text_field *field = &inputs_control(app, name)->field;
    if (gui_text_field(&app->gui, field, row, "Enter sends it; \\n ends a line") &&
        inputs_set(app, name, field->text)) {
        text_field_set(field, "");
    }
}

static bool same_keypad(const input_spec *key, const input_spec *other)
{
    size_t size = (size_t)(inputs_key_label(key) - key->name);
    return other->kind == INPUT_KEY && inputs_key_label(other) == other->name + size &&
           strncmp(key->name, other->name, size) == 0;
}

static box key_box(const input_spec *key)
{
    return (box){(float)key->column * (KEY_WIDTH + KEY_GAP),
                 (float)key->row * (KEY_HEIGHT + KEY_GAP), KEY_WIDTH, KEY_HEIGHT};
}

static point keypad_size(const input_list *list, size_t first)
{
    point size = {BUTTON_WIDTH, 0};
    for (size_t i = 0; i < list->count; i++) {
        if (same_keypad(&list->items[first].spec, &list->items[i].spec)) {
            if (i < first) {
                return (point){0, 0};
            }
            box key = key_box(&list->items[i].spec);
            size.x = fmaxf(size.x, key.x + key.width);
            size.y = fmaxf(size.y, CARD_TITLE_HEIGHT + key.y + key.height);
        }
    }
    return size;
}

static void draw_keypad(app_state *app, size_t first, box rect)
{
    const input_list *list = &app->snapshot.inputs;
    for (size_t i = first; i < list->count; i++) {
        const input_spec *spec = &list->items[i].spec;
        if (same_keypad(&list->items[first].spec, spec)) {
            box key = box_moved(key_box(spec), rect.x, rect.y);
            gui_text(&app->gui, key,
                     (text_style){FONT_BODY, draw_push_button(app, i, key), GUI_CENTRE}, "%s",
                     inputs_key_label(spec));
        }
    }
}

static message_text card_title(const input_spec *spec)
{
    message_text title;
    if (spec->kind == INPUT_KEY) {
        message_set(&title, "%.*s", (int)strcspn(spec->name, "."), spec->name);
    } else if (*spec->label) {
        message_set(&title, "%s (%s)", spec->name, spec->label);
    } else {
        message_set(&title, "%s", spec->name);
    }
    return title;
}

point input_card_size(app_state *app, size_t index)
{
    const input_spec *spec = &app->snapshot.inputs.items[index].spec;
    if (spec->kind == INPUT_KEY) {
        return keypad_size(&app->snapshot.inputs, index);
    }
    if (strcmp(spec->name, SERIAL_INPUT) == 0) {
        return (point){0, 0};
    }
    bool narrow = input_can_be_pressed(spec->kind) || spec->kind == INPUT_ENCODER;
    float title_width = ceilf(gui_text_width(&app->gui, FONT_SMALL, card_title(spec).text)) +
                        (spec->kind == INPUT_PIN ? 64.0F : 20.0F);
    return (point){fmaxf(narrow ? BUTTON_WIDTH : SLIDER_WIDTH, title_width), CARD_HEIGHT};
}

void input_card_draw(app_state *app, size_t index, box rect)
{
    const input_spec *spec = &app->snapshot.inputs.items[index].spec;
    box title = cut_top(&rect, CARD_TITLE_HEIGHT);
    parts_remove_button(app, &title, spec->name);
    switch (spec->kind) {
    case INPUT_PIN:
    case INPUT_BUTTON:
        draw_button(app, index, &title, rect);
        break;
    case INPUT_KEY:
        draw_keypad(app, index, rect);
        break;
    case INPUT_ANALOG:
    case INPUT_NUMBER:
        draw_slider(app, index, &title, rect);
        break;
    case INPUT_ENCODER:
        draw_encoder(app, index, rect);
        break;
    case INPUT_DATETIME:
        draw_datetime(app, index, &title, rect);
        break;
    default:
        draw_text_input(app, index, rect);
        break;
    }
    gui_text(&app->gui, title, (text_style){FONT_SMALL, COLOUR_TEXT, GUI_LEFT}, "%s",
             card_title(spec).text);
}
