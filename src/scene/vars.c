#include "scene/vars.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scene/markup.h"
#include "util/clamp.h"
#include "util/string_table.h"

static const struct {
    const char *name;
    unsigned kinds; /* a mask of 1 << var_kind */
} var_keys[] = {{"value", 1U << VAR_NUMBER | 1U << VAR_CHOICE | 1U << VAR_TEXT},
                {"min", 1U << VAR_NUMBER},
                {"max", 1U << VAR_NUMBER},
                {"step", 1U << VAR_NUMBER},
                {"decimals", 1U << VAR_NUMBER},
                {"choices", 1U << VAR_CHOICE},
                {"length", 1U << VAR_TEXT}};

const name_table var_key_names = NAME_TABLE_INIT(var_keys);

static const char *const kind_names[] = {"a number", "a choice", "a text"};
static const int32_t powers_of_ten[SCENE_MAX_DECIMALS + 1] = {1, 10, 100, 1000, 10000};

/* Values */

var_text var_format(const scene_var *var, int32_t value)
{
    var_text out;
    if (var->kind == VAR_NUMBER) {
        snprintf(out.text, sizeof out.text, "%.*f", (int)var->decimals,
                 (double)value / powers_of_ten[var->decimals]);
    } else {
        snprintf(out.text, sizeof out.text, "%s",
                 var->kind == VAR_TEXT ? string_text(value) : var->choices[value]->valuestring);
    }
    return out;
}

unsigned var_width(const scene_var *var)
{
    assert(var->kind != VAR_CHOICE);
    return var->kind == VAR_TEXT ? var->length
                                 : (unsigned)larger(strlen(var_format(var, var->min).text),
                                                    strlen(var_format(var, var->max).text));
}

static bool has_decimals(double number, unsigned decimals)
{
    double scaled = number * powers_of_ten[decimals];
    return fabs(scaled - round(scaled)) < 1e-6;
}

static bool scale_number(const scene_var *var, double number, int32_t *value, message_text *error)
{
    double scaled = round(number * powers_of_ten[var->decimals]);
    if (!(fabs(scaled) <= SCENE_MAX_VALUE)) {
        return FAIL(error, "%.12g is past the limit of 9 digits, decimals included", number);
    }
    *value = (int32_t)scaled;
    return has_decimals(number, var->decimals) ||
           FAIL(error, "%.12g has more decimals than \"%s\", which has %u", number, var->name,
                var->decimals);
}

static bool check_limits(const scene_var *var, int32_t value, message_text *error)
{
    return (value >= var->min && value <= var->max) ||
           FAIL(error, "\"%s\" goes from %s to %s, so it cannot be %s", var->name,
                var_format(var, var->min).text, var_format(var, var->max).text,
                var_format(var, value).text);
}

static bool parse_choice(const scene_var *var, const char *text, int32_t *value,
                         message_text *error)
{
    const char *names[SCENE_MAX_CHOICES];
    for (int32_t i = 0; i <= var->max; i++) {
        names[i] = var->choices[i]->valuestring;
    }
    size_t index = 0;
    bool found = name_find(&(name_table){names, (size_t)var->max + 1, sizeof *names}, "choice",
                           text, &index, error);
    *value = (int32_t)index;
    return found;
}

static bool parse_text(const scene_var *var, const char *text, int32_t *value, message_text *error)
{
    for (const char *at = text; *at; at++) {
        if (*at < ' ' || *at > '~') {
            return FAIL(error, "a text variable holds only printable ASCII");
        }
    }
    if (strlen(text) > var->length) {
        return FAIL(error, "\"%.60s\" does not fit in \"%s\", whose length is %u", text, var->name,
                    var->length);
    }
    return string_intern(text, value, error);
}

bool var_parse(const scene_var *var, const char *text, int32_t *value, message_text *error)
{
    if (var->kind != VAR_NUMBER) {
        return (var->kind == VAR_CHOICE ? parse_choice : parse_text)(var, text, value, error);
    }
    char *end = NULL;
    double number = strtod(text, &end);
    if (end == text || *end || text[strspn(text, "+-.0123456789")]) {
        return FAIL(error, "\"%s\" takes a number, and \"%.40s\" is not one", var->name, text);
    }
    return scale_number(var, number, value, error) && check_limits(var, *value, error);
}

/* Leaves *value as it is if there is no node. */
static bool read_number(const scene_script *scene, const scene_var *var, const cJSON *node,
                        int32_t *value, message_text *error)
{
    double number = 0;
    return !node ||
           (json_number(&scene->file, node, -SCENE_MAX_VALUE, SCENE_MAX_VALUE, &number, error) &&
            (scale_number(var, number, value, error) || SCENE_FAIL_AT(scene, node, error)));
}

static bool read_value(const scene_script *scene, const scene_var *var, const cJSON *node,
                       int32_t *value, message_text *error)
{
    if (var->kind == VAR_NUMBER) {
        return read_number(scene, var, node, value, error) &&
               (check_limits(var, *value, error) || SCENE_FAIL_AT(scene, node, error));
    }
    const char *text = NULL;
    return json_string(&scene->file, node, &text, error) &&
           (var_parse(var, text, value, error) || SCENE_FAIL_AT(scene, node, error));
}

/* Declarations */

static unsigned decimals_needed(const cJSON *node)
{
    unsigned decimals = 0;
    for (const cJSON *member = node->child; member; member = member->next) {
        while (cJSON_IsNumber(member) && decimals < SCENE_MAX_DECIMALS &&
               !has_decimals(member->valuedouble, decimals)) {
            decimals++;
        }
    }
    return decimals;
}

static bool declare_number(const scene_script *scene, scene_var *var, message_text *error)
{
    const cJSON *min = json_member(var->node, "min");
    const cJSON *max = json_member(var->node, "max");
    const cJSON *step = json_member(var->node, "step");
    const cJSON *decimals = json_member(var->node, "decimals");
    if (!min || !max) {
        return SCENE_FAIL(scene, var->node, error,
                          "a variable needs \"min\" and \"max\" for a number, \"choices\" for a "
                          "choice, or \"length\" for a text");
    }
    int count = (int)decimals_needed(var->node);
    if (decimals && !json_integer(&scene->file, decimals, 0, SCENE_MAX_DECIMALS, &count, error)) {
        return false;
    }
    var->decimals = (unsigned)count;
    if (!read_number(scene, var, min, &var->min, error) ||
        !read_number(scene, var, max, &var->max, error) ||
        !read_number(scene, var, step, &var->step, error)) {
        return false;
    }
    var->initial = var->min;
    return (var->min < var->max || SCENE_FAIL(scene, max, error, "it must be more than \"min\"")) &&
           (var->step > 0 || SCENE_FAIL(scene, step, error, "it must be more than 0"));
}

/* Their markup is checked later, with the texts that it may name. */
static bool declare_choice(const scene_script *scene, scene_var *var, message_text *error)
{
    const cJSON *choices = json_member(var->node, "choices");
    if (!json_array(&scene->file, choices, 1, SCENE_MAX_CHOICES, error)) {
        return false;
    }
    var->choices = allocate((size_t)cJSON_GetArraySize(choices), sizeof(const cJSON *));
    int32_t count = 0;
    for (const cJSON *choice = choices->child; choice; choice = choice->next) {
        if (!line_check(scene, choice, error)) {
            return false;
        }
        if (strlen(choice->valuestring) >= sizeof(var_text)) {
            return SCENE_FAIL(scene, choice, error, "a choice is past the limit of %zu bytes",
                              sizeof(var_text) - 1);
        }
        for (int32_t i = 0; i < count; i++) {
            if (strcmp(var->choices[i]->valuestring, choice->valuestring) == 0) {
                return SCENE_FAIL(scene, choice, error, "the choice \"%.60s\" is there twice",
                                  choice->valuestring);
            }
        }
        var->choices[count++] = choice;
    }
    var->max = count - 1;
    return true;
}

static bool declare_text(const scene_script *scene, scene_var *var, message_text *error)
{
    const cJSON *node = json_member(var->node, "length");
    const cJSON *value = json_member(var->node, "value");
    int length = node ? 0 : (int)smaller(larger(strlen(value->valuestring), 1), VLCD_MAX_COLUMNS);
    bool read = !node || json_integer(&scene->file, node, 1, VLCD_MAX_COLUMNS, &length, error);
    var->length = (unsigned)length;
    return read;
}

bool field_name_check(const scene_script *scene, const cJSON *node, message_text *error)
{
    const char *name = node->string;
    bool valid = name[0] && strlen(name) <= SCENE_MAX_VAR_NAME && !strpbrk(name, " {}:.,=@#");
    for (const char *at = name; *at; at++) {
        valid &= (unsigned char)*at > ' ' && *at != '\x7f';
    }
    if (!valid) {
        return SCENE_FAIL(
            scene, node, error,
            "this name must have 1 to %d bytes, no blank, and none of { } : . , = @ #",
            SCENE_MAX_VAR_NAME);
    }
    return !json_member(json_member(scene->file.root, "glyphs"), name) ||
           SCENE_FAIL(scene, node, error, "a glyph has the name \"%s\" too", name);
}

static var_kind kind_of(const cJSON *node)
{
    bool is_text = json_member(node, "length") ||
                   (cJSON_IsString(json_member(node, "value")) && !json_member(node, "max"));
    return json_member(node, "choices") ? VAR_CHOICE : is_text ? VAR_TEXT : VAR_NUMBER;
}

static bool declare(const scene_script *scene, scene_var *var, message_text *error)
{
    if (!field_name_check(scene, var->node, error) ||
        !json_object(&scene->file, var->node, &var_key_names, error)) {
        return false;
    }
    var->kind = kind_of(var->node);
    for (size_t i = 0; i < COUNT_OF(var_keys); i++) {
        const cJSON *member = json_member(var->node, var_keys[i].name);
        if (member && !(var_keys[i].kinds & 1U << var->kind)) {
            return SCENE_FAIL(scene, member, error, "\"%s\" does not apply to %s", member->string,
                              kind_names[var->kind]);
        }
    }
    bool declared = var->kind == VAR_NUMBER   ? declare_number(scene, var, error)
                    : var->kind == VAR_CHOICE ? declare_choice(scene, var, error)
                                              : declare_text(scene, var, error);
    const cJSON *value = json_member(var->node, "value");
    return declared && (!value || read_value(scene, var, value, &var->initial, error));
}

bool vars_read(scene_script *scene, const cJSON *vars, message_text *error)
{
    if (!cJSON_IsObject(vars)) {
        return SCENE_FAIL(scene, vars, error, "expected an object, with a variable for each name");
    }
    for (const cJSON *node = vars->child; node; node = node->next) {
        if (scene->var_count == SCENE_MAX_VARS) {
            return SCENE_FAIL(scene, node, error, "the scene is past the limit of %d variables",
                              SCENE_MAX_VARS);
        }
        scene_var *var = &scene->vars[scene->var_count++];
        *var = (scene_var){.name = node->string, .node = node, .step = 1};
        if (!declare(scene, var, error)) {
            /* A stand-in with no node, so that its uses add no errors of their own. */
            free((void *)var->choices);
            *var = (scene_var){.name = node->string, .max = 1, .step = 1};
            if (!scene_recover(scene, error)) {
                return false;
            }
        }
    }
    return true;
}

void vars_free(scene_script *scene)
{
    for (size_t i = 0; i < scene->var_count; i++) {
        free((void *)scene->vars[i].choices);
    }
    free(scene->terms);
}

/* Uses */

const scene_var *scene_var_at(const scene_script *scene, size_t index)
{
    return index < scene->var_count ? &scene->vars[index] : NULL;
}

const scene_var *var_lookup(const scene_script *scene, const char *name)
{
    for (size_t i = 0; i < scene->var_count; i++) {
        if (strcmp(scene->vars[i].name, name) == 0) {
            return &scene->vars[i];
        }
    }
    return NULL;
}

static bool find_var(const scene_script *scene, const cJSON *node, const char *name,
                     const scene_var **found, message_text *error)
{
    *found = var_lookup(scene, name);
    if (scene->var_count == 0) {
        message_set(error, "the scene has no \"vars\"");
    } else if (!*found) {
        name_unknown(&(name_table){scene->vars, scene->var_count, sizeof *scene->vars}, "variable",
                     name, error);
    }
    return *found || SCENE_FAIL_AT(scene, node, error);
}

static bool check_ranged(const scene_script *scene, const cJSON *node, const scene_var *var,
                         message_text *error)
{
    return var->kind != VAR_TEXT ||
           SCENE_FAIL(scene, node, error, "this takes a number or a choice, and \"%s\" is a text",
                      var->name);
}

bool var_find_ranged(const scene_script *scene, const cJSON *name, const scene_var **found,
                     message_text *error)
{
    const char *text = NULL;
    return json_string(&scene->file, name, &text, error) &&
           find_var(scene, name, text, found, error) && check_ranged(scene, name, *found, error);
}

static bool read_range(const scene_script *scene, const cJSON *node, var_term *term,
                       message_text *error)
{
    static const char *const keys[] = {"min", "max"};
    if (!json_object(&scene->file, node, NAME_TABLE(keys), error) ||
        !check_ranged(scene, node, term->var, error)) {
        return false;
    }
    const cJSON *min = json_member(node, "min");
    const cJSON *max = json_member(node, "max");
    term->value = term->var->min;
    term->max = term->var->max;
    return (!min || read_value(scene, term->var, min, &term->value, error)) &&
           (!max || read_value(scene, term->var, max, &term->max, error)) &&
           ((node->child && term->value <= term->max) ||
            SCENE_FAIL(scene, node, error,
                       "a range needs \"min\", \"max\", or both in that order"));
}

static bool read_term(const scene_script *scene, const cJSON *node, var_term *term,
                      message_text *error)
{
    if (term->operation == VAR_IF && cJSON_IsObject(node)) {
        return read_range(scene, node, term, error);
    }
    bool read = term->operation == VAR_ADD
                    ? check_ranged(scene, node, term->var, error) &&
                          read_number(scene, term->var, node, &term->value, error)
                    : read_value(scene, term->var, node, &term->value, error);
    term->max = term->value;
    return read;
}

bool terms_read(scene_script *scene, const cJSON *object, var_operation operation,
                term_range *range, message_text *error)
{
    if (!cJSON_IsObject(object) || !object->child) {
        return SCENE_FAIL(scene, object, error,
                          "expected an object, with a value for each variable's name");
    }
    if (range->first == range->end) {
        range->first = range->end = scene->term_count;
    }
    assert(range->end == scene->term_count);
    for (const cJSON *node = object->child; node; node = node->next) {
        var_term term = {.operation = operation};
        if (!find_var(scene, node, node->string, &term.var, error) ||
            (term.var->node && !read_term(scene, node, &term, error))) {
            return false;
        }
        scene->terms =
            reserve(scene->terms, &scene->term_capacity, scene->term_count + 1, sizeof term);
        scene->terms[scene->term_count++] = term;
        range->end = scene->term_count;
    }
    return true;
}
