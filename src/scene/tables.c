#include "scene/tables.h"

#include <assert.h>
#include <stdlib.h>

#include "util/clamp.h"

static_assert((int)SCENE_MAX_VARS < (int)UI_MAX_VARS, "the language needs a variable too");
static_assert((int)SCENE_MAX_ITEMS <= (int)UI_MAX_ITEMS, "an item's trigger is a byte");
static_assert((int)BUTTON_BACK == (int)UI_ON_BACK && (int)BUTTON_COUNT == (int)UI_ON_TIMEOUT,
              "a button is its own trigger");

typedef struct rule_list {
    ui_rule *items;
    size_t count, capacity;
    uint8_t trigger; /* of the rules that are being added */
} rule_list;

static void add_rule(rule_list *rules, unsigned op, ui_index subject, ui_value value)
{
    rules->items = reserve(rules->items, &rules->capacity, rules->count + 1, sizeof *rules->items);
    rules->items[rules->count++] = (ui_rule){rules->trigger, (uint8_t)op, subject, value};
}

static void add_term(rule_list *rules, ui_index var, const var_term *term)
{
    if (term->operation == VAR_ADD && term->var->kind == VAR_CHOICE) {
        add_rule(rules, UI_ADD, var, term->value % (term->var->max + 1));
    } else if (term->operation != VAR_IF) {
        add_rule(rules, term->operation == VAR_SET ? UI_SET : UI_ADD, var, term->value);
    } else if (term->value == term->max) {
        add_rule(rules, UI_IF_EQUAL, var, term->value);
    } else {
        if (term->value > term->var->min) {
            add_rule(rules, UI_IF_MORE | UI_IF_EQUAL, var, term->value);
        }
        if (term->max < term->var->max) {
            add_rule(rules, UI_IF_LESS | UI_IF_EQUAL, var, term->max);
        }
    }
}

static void add_link(rule_list *rules, const scene_script *scene, size_t trigger,
                     const scene_link *link)
{
    rules->trigger = (uint8_t)trigger;
    for (; link; link = link->otherwise) {
        for (size_t i = link->terms.first; i < link->terms.end; i++) {
            add_term(rules, var_index(scene, scene->terms[i].var), &scene->terms[i]);
        }
        if (link->action >= 0) {
            add_rule(rules, UI_ACTION, (ui_index)link->action, 0);
        }
        if (link->screen) {
            add_rule(rules, UI_GO, (ui_index)(link->screen - scene->screens), 0);
        } else {
            add_rule(rules, link->goes_back ? UI_RETURN : UI_STAY, 0, 0);
        }
    }
}

static ui_screen build_screen(const scene_script *scene, const named_screen *screen,
                              rule_list *rules)
{
    ui_screen built = {.kind = UI_PLAIN, .first_rule = (ui_index)rules->count};
    if (screen->item_count > 0) {
        built.kind = UI_MENU;
        built.subject = (ui_index)screen->item_count;
    } else if (screen->edit) {
        built.kind = UI_EDIT;
        built.subject = var_index(scene, screen->edit);
    }
    for (size_t button = 0; button < BUTTON_COUNT; button++) {
        add_link(rules, scene, button, screen->on[button]);
    }
    add_link(rules, scene, UI_ON_TIMEOUT, screen->on_timeout);
    for (size_t item = 0; item < screen->item_count; item++) {
        add_link(rules, scene, UI_ON_ITEM + item, screen->items[item].link);
    }
    built.end_rule = (ui_index)rules->count;
    return built;
}

void tables_build(scene_script *scene)
{
    ui_var *vars = allocate(scene->var_count + 1, sizeof *vars);
    for (size_t i = 0; i < scene->var_count; i++) {
        const scene_var *var = &scene->vars[i];
        vars[i] = (ui_var){var->initial,
                           var->min,
                           var->kind == VAR_TEXT ? UI_MAX_VALUE : var->max,
                           var->step,
                           (uint8_t)var->decimals,
                           var->kind == VAR_CHOICE};
    }
    vars[language_index(scene)] = (ui_var){.initial = (ui_value)scene->first_language,
                                           .max = (ui_value)larger(scene->language_count, 1) - 1,
                                           .step = 1,
                                           .wraps = true};
    ui_screen *screens = allocate(scene->screen_count + 1, sizeof *screens);
    rule_list rules = {0};
    for (size_t i = 0; i < scene->screen_count; i++) {
        screens[i] = build_screen(scene, &scene->screens[i], &rules);
    }
    tables_free(scene);
    scene->tables = (ui_tables){.vars = vars,
                                .screens = screens,
                                .rules = rules.items,
                                .var_count = (ui_index)scene->var_count + 1,
                                .screen_count = (ui_index)scene->screen_count,
                                .rule_count = (ui_index)rules.count};
}

void tables_free(scene_script *scene)
{
    free((void *)scene->tables.vars);
    free((void *)scene->tables.screens);
    free((void *)scene->tables.rules);
}
