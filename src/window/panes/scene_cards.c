#include "window/panes/scene_cards.h"

#include <math.h>
#include <string.h>

#include "window/panes/input_cards.h"

enum { MIN_WIDTH = 72, MAX_WIDTH = 224, SCREEN_WIDTH = 124, SLIDER_WIDTH = 84 };
enum { MENU_PADDING = 36, FIELD_PADDING = 18 };

const scene_script *scene_cards_update(app_state *app)
{
    session_lock(app->session);
    const scene_script *scene = session_scene(app->session);
    if (scene) {
        app->scene_controls.state = session_scene_state(app->session);
    }
    session_unlock(app->session);
    return scene;
}

static const scene_var *var_of(const scene_script *scene, size_t card)
{
    return card < SCENE_CARD_FIRST_VAR ? NULL : scene_var_at(scene, card - SCENE_CARD_FIRST_VAR);
}

/* What to set for an item of a card's menu, or NULL past the last. */
static const char *item_value(const scene_script *scene, size_t card, size_t item)
{
    const scene_var *var = var_of(scene, card);
    if (var) {
        return item <= (size_t)var->max ? var->choices[item]->valuestring : NULL;
    }
    return (card == SCENE_CARD_SCREEN ? scene_screen_name : scene_language_name)(scene, item);
}

/* A choice in a language, with the dots of each {glyph} in place of its name. */
static glyph_label choice_label(const scene_script *scene, size_t language, const char *choice)
{
    message_text translated = scene_translate(scene, language, choice);
    glyph_label label = {0};
    for (const char *text = translated.text; *text;) {
        size_t size = strcspn(text + 1, "{}") + 1;
        const uint8_t *glyph = text[0] == '{' && text[size] == '}'
                                   ? scene_glyph_rows(scene, text + 1, size - 1)
                                   : NULL;
        if (glyph) {
            glyph_label_add_glyph(&label, glyph);
        } else {
            glyph_label_add_text(&label, text, size);
        }
        text += glyph ? size + 1 : size;
    }
    return label;
}

static glyph_label item_label(const app_state *app, const scene_script *scene, size_t card,
                              size_t item)
{
    const char *value = item_value(scene, card, item);
    return value && var_of(scene, card)
               ? choice_label(scene, (size_t)app->scene_controls.state.language, value)
               : glyph_label_of(value ? value : "none");
}

static void draw_menu(app_state *app, const scene_script *scene, size_t card, const char *input,
                      int32_t current, box row)
{
    /* The scene may be reloaded while the menu is open, so its addresses will not do. */
    const void *owner = &app->scene_controls.fields[card];
    size_t item = 0;
    if (menu_take_choice(&app->menu, owner, &item) && item_value(scene, card, item)) {
        const char *value = item_value(scene, card, item);
        inputs_set(app, input, value[0] ? value : "\"\"");
    }
    glyph_label label = item_label(app, scene, card, (size_t)current);
    if (gui_glyph_menu_button(&app->gui, row, &label)) {
        menu_open(&app->menu, owner, row);
        for (item = 0; item_value(scene, card, item); item++) {
            menu_add(&app->menu, "", "")->label = item_label(app, scene, card, item);
            if (item == (size_t)current) {
                menu_mark_current(&app->menu);
            }
        }
    }
}

static float field_width(gui_context *gui, const scene_var *var)
{
    float width = var->kind == VAR_TEXT
                      ? (float)var->length * gui_text_width(gui, FONT_MONO, "0")
                      : fmaxf(gui_text_width(gui, FONT_MONO, var_format(var, var->min).text),
                              gui_text_width(gui, FONT_MONO, var_format(var, var->max).text));
    return ceilf(width) + FIELD_PADDING;
}

/* Stops at whole steps from the minimum, and at the maximum. */
static void draw_slider(app_state *app, const scene_var *var, int32_t value, box row)
{
    gui_context *gui = &app->gui;
    int32_t *dragged = &app->scene_controls.dragged_value;
    value = gui_held(gui, row) && !gui->mouse.pressed ? *dragged : value;
    double range = (double)var->max - var->min;
    float fraction = range > 0 ? (float)(((double)value - var->min) / range) : 0;
    double wanted = value + (double)gui_take_wheel(gui, row) * var->step;
    if (gui_slider(gui, row, &fraction)) {
        wanted = var->min + round(fraction * ceil(range / var->step)) * var->step;
    }
    int32_t limited = (int32_t)fmin(fmax(wanted, var->min), var->max);
    *dragged = gui_held(gui, row) ? limited : *dragged;
    if (limited != value) {
        inputs_set(app, var->name, var_format(var, limited).text);
    }
    gui_tooltip(gui, row, "%s to %s, in steps of %s", var_format(var, var->min).text,
                var_format(var, var->max).text, var_format(var, var->step).text);
}

static void draw_var(app_state *app, const scene_script *scene, size_t card, box row)
{
    const scene_var *var = var_of(scene, card);
    int32_t value = app->scene_controls.state.values[card - SCENE_CARD_FIRST_VAR];
    text_field *field = &app->scene_controls.fields[card];
    if (var->kind == VAR_CHOICE) {
        draw_menu(app, scene, card, var->name, value, row);
        return;
    }
    if (var->kind == VAR_NUMBER) {
        draw_slider(app, var, value,
                    cut_left(&row, row.width - field_width(&app->gui, var) - WIDGET_GAP));
        cut_left(&row, WIDGET_GAP);
    }
    if (gui_value_field(&app->gui, field, row, var_format(var, value).text)) {
        inputs_set(app, var->name, field->text[0] ? field->text : "\"\"");
    }
}

/* A choice's width is that in all languages, so that no card moves when the language changes. */
static float choices_width(gui_context *gui, const scene_script *scene, const scene_var *var)
{
    float width = 0;
    for (size_t language = 0; language == 0 || scene_language_name(scene, language); language++) {
        for (int32_t i = 0; i <= var->max; i++) {
            glyph_label label = choice_label(scene, language, var->choices[i]->valuestring);
            width = fmaxf(width, glyph_label_width(gui, FONT_SMALL, &label));
        }
    }
    return width + MENU_PADDING;
}

float scene_card_width(app_state *app, const scene_script *scene, size_t card)
{
    gui_context *gui = &app->gui;
    const scene_var *var = var_of(scene, card);
    if (card == SCENE_CARD_SCREEN && scene_has_screens(scene)) {
        return SCREEN_WIDTH;
    }
    if (card == SCENE_CARD_LANGUAGE && scene_language_name(scene, 1)) {
        return MIN_WIDTH;
    }
    if (!var) {
        return 0;
    }
    float width = var->kind == VAR_CHOICE ? choices_width(gui, scene, var)
                  : var->kind == VAR_TEXT ? field_width(gui, var)
                                          : field_width(gui, var) + SLIDER_WIDTH;
    width = fmaxf(width, gui_text_width(gui, FONT_SMALL, var->name) + 2);
    return clamped(ceilf(width), MIN_WIDTH, MAX_WIDTH);
}

void scene_card_draw(app_state *app, const scene_script *scene, size_t card, box rect)
{
    const scene_var *var = var_of(scene, card);
    const scene_state *state = &app->scene_controls.state;
    bool is_screen = card == SCENE_CARD_SCREEN;
    gui_text(&app->gui, cut_top(&rect, CARD_TITLE_HEIGHT),
             (text_style){FONT_SMALL, var ? COLOUR_TEXT : COLOUR_DIM, GUI_LEFT}, "%s",
             var         ? var->name
             : is_screen ? "Screen"
                         : "Language");
    if (var) {
        draw_var(app, scene, card, rect);
    } else {
        draw_menu(app, scene, card, is_screen ? SCENE_INPUT_SCREEN : SCENE_INPUT_LANGUAGE,
                  is_screen ? state->screen : state->language, rect);
    }
}
