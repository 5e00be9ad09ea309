/* The form that adds a part. It takes the place of the inputs while it is open. */
#include <stdio.h>
#include <string.h>

#include "session/setup.h"
#include "util/string_util.h"
#include "window/panes/input_cards.h"
#include "window/toolkit/flow.h"

enum { HEADING_HEIGHT = 22, LINE_HEIGHT = 16, BUTTONS_WIDTH = 128, ROW_GAP = 2 };

/* The settings of --part that the form asks for: the pins, then any others. */
static size_t list_settings(part_type type, const char *names[PART_FORM_MAX_FIELDS])
{
    size_t count = 0;
    for (; count < part_types[type].role_count; count++) {
        names[count] = part_types[type].roles[count];
    }
    if (part_types[type].option) {
        names[count++] = part_types[type].option;
    }
    names[count++] = "name";
    return count;
}

/* A setting in the words that are printed on the part. */
static const char *label_of(const char *setting)
{
    static const struct {
        const char *setting, *label;
    } labels[] = {{"pin", "Pin"},
                  {"a", "CLK (A) pin"},
                  {"b", "DT (B) pin"},
                  {"rows", "Row pins"},
                  {"columns", "Column pins"},
                  {"trigger", "Trig pin"},
                  {"echo", "Echo pin"},
                  {"active", "Pressed level"},
                  {"detent", "Time per click"},
                  {"keys", "Keys, row by row"},
                  {"name", "Name"}};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (strcmp(setting, labels[i].setting) == 0) {
            return labels[i].label;
        }
    }
    return setting;
}

/* What an empty field shows: the default of a setting, or an example of a pin. */
static message_text placeholder(part_type type, size_t index, const char *setting)
{
    message_text text;
    const part_type_info *info = &part_types[type];
    if (index < info->role_count) {
        message_set(&text, ",%s=", setting);
        const char *found = strstr(info->example, text.text);
        const char *pins = found ? found + strlen(text.text) : "";
        message_set(&text, "e.g. %.*s", (int)strcspn(pins, ","), pins);
        for (char *colon = text.text; (colon = strchr(colon, ':'));) {
            *colon = ' ';
        }
    } else {
        message_set(&text, "%s", strcmp(setting, "name") == 0 ? info->name : info->option_default);
    }
    return text;
}

void part_form_open(app_state *app, part_type type)
{
    app->part_form = (struct part_form){.open = true, .type = type};
    app->inputs_scroll.offset = 0;
    app->gui.focus = &app->part_form.fields[0];
    app->gui.focus_drawn = true; /* the form is first drawn in the next pass */
}

/* An error about --part begins with that option or with a setting. The form has labels instead. */
static void reword_error(message_text *error, const char *const *settings, size_t count)
{
    const message_text original = *error;
    const char *cause = strstr(original.text, ": ");
    if (cause && starts_with(original.text, "--part ")) {
        message_set(error, "It cannot be connected%s", cause);
    }
    for (size_t i = 0; cause && i < count; i++) {
        if (starts_with(original.text, settings[i]) &&
            original.text + strlen(settings[i]) == cause) {
            message_set(error, "%s%s", label_of(settings[i]), cause);
        }
    }
}

static void submit(app_state *app)
{
    struct part_form *form = &app->part_form;
    const char *settings[PART_FORM_MAX_FIELDS];
    size_t count = list_settings(form->type, settings);
    buffer text = {0};
    buffer_printf(&text, "%s", part_types[form->type].name);
    for (size_t i = 0; i < count; i++) {
        char value[TEXT_FIELD_BYTES];
        size_t size = 0;
        /* A list of pins may be typed with commas or blanks, as in a sketch. */
        for (const char *at = form->fields[i].text; *(at += strspn(at, ", "));) {
            size_t word = strcspn(at, ", ");
            bool joins = size > 0 && i < part_types[form->type].role_count;
            size += (size_t)snprintf(&value[size], sizeof value - size, "%s%.*s", joins ? ":" : "",
                                     (int)word, at);
            at += word;
        }
        if (size > 0) {
            buffer_printf(&text, ",%s=%s", settings[i], value);
        } else if (i < part_types[form->type].role_count) {
            message_set(&form->error, "%s: enter the %s that your code uses, %s",
                        label_of(settings[i]), part_types[form->type].pin_lists ? "pins" : "pin",
                        placeholder(form->type, i, settings[i]).text);
            app->gui.focus = &form->fields[i];
            app->gui.focus_drawn = true;
            buffer_free(&text);
            return;
        }
    }
    form->open = !parts_add(app, buffer_text(&text), &form->error);
    reword_error(&form->error, settings, count);
    buffer_free(&text);
}

/* Places the fields and then the buttons, and returns their height. */
static float place_fields(const struct part_form *form, float width, box *boxes)
{
    const char *settings[PART_FORM_MAX_FIELDS];
    size_t count = list_settings(form->type, settings);
    flow_layout flow = {width, CARD_HEIGHT, .gap = {10, ROW_GAP}};
    for (size_t i = 0; i < count; i++) {
        boxes[i] = flow_place(&flow, part_types[form->type].pin_lists ? 140 : 96);
    }
    boxes[count] = flow_place(&flow, BUTTONS_WIDTH);
    return flow_height(&flow);
}

static float error_height(app_state *app, float width)
{
    int lines = gui_paragraph_lines(&app->gui, FONT_SMALL, width, app->part_form.error.text);
    return (float)lines * LINE_HEIGHT;
}

float part_form_height(app_state *app, float width)
{
    box boxes[PART_FORM_MAX_FIELDS + 1];
    return HEADING_HEIGHT + error_height(app, width) + place_fields(&app->part_form, width, boxes);
}

void part_form_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    struct part_form *form = &app->part_form;
    box heading = cut_top(&rect, HEADING_HEIGHT);
    cut_left(&heading, gui_text(gui, heading, (text_style){FONT_BODY, COLOUR_TEXT, GUI_LEFT}, "%s",
                                part_types[form->type].title) +
                           12);
    const text_style label_style = {FONT_SMALL, COLOUR_DIM, GUI_LEFT};
    gui_text(gui, heading, label_style, "Adding it restarts the firmware");
    gui_paragraph(gui, cut_top(&rect, error_height(app, rect.width)),
                  (text_style){FONT_SMALL, COLOUR_ERROR, GUI_LEFT}, LINE_HEIGHT, form->error.text);

    const char *settings[PART_FORM_MAX_FIELDS];
    box boxes[PART_FORM_MAX_FIELDS + 1];
    size_t count = list_settings(form->type, settings);
    place_fields(form, rect.width, boxes);
    bool submitted = false;
    for (size_t i = 0; i < count; i++) {
        box field = box_moved(boxes[i], rect.x, rect.y);
        gui_text(gui, cut_top(&field, CARD_TITLE_HEIGHT), label_style, "%s", label_of(settings[i]));
        submitted |= gui_text_field(gui, &form->fields[i], field,
                                    placeholder(form->type, i, settings[i]).text);
    }
    box buttons = box_moved(boxes[count], rect.x, rect.y);
    cut_top(&buttons, CARD_TITLE_HEIGHT);
    submitted |= gui_label_button(gui, cut_left(&buttons, BUTTONS_WIDTH / 2.0F), true, "Add");
    cut_left(&buttons, WIDGET_GAP);
    form->open = !gui_label_button(gui, buttons, false, "Cancel");
    if (submitted) {
        submit(app);
    }
}
