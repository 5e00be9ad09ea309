#include "scene/step_parser.h"

#include <assert.h>

#include "scene/control_steps.h"
#include "scene/expect.h"
#include "scene/field.h"
#include "scene/flow_steps.h"
#include "scene/gauge_steps.h"
#include "scene/text_steps.h"
#include "util/clamp.h"

enum key_flag {
    BEGINS_STEP = 1 << 0, /* it starts an entry in the step list */
    DRAWS = 1 << 1,       /* a step has one such key at most */
    RUNS_STEPS = 1 << 2,  /* it runs other steps, and the first shares its entry */
    SCRIPT_ONLY = 1 << 3  /* it is not allowed in a screen */
};

enum { IN_FIELD = FIELD_AT | FIELD_WIDTH };

typedef struct step_key {
    const char *name;
    unsigned flags;
    unsigned modifiers; /* the set that it accepts */
    /* Checks out->node. Whatever does not depend on the module is refused here. */
    bool (*read)(scene_script *scene, scene_action *out, message_text *error);
    bool (*run)(scene_runner *runner, const scene_action *action, message_text *error);
    unsigned modifier_bit; /* if the key is itself a modifier */
} step_key;

/* The keys of one step run in this order, whatever their order in the file. */
static const step_key step_keys[] = {
    {"say", BEGINS_STEP, 0, say_read, say_run, 0},
    {"set", BEGINS_STEP | SCRIPT_ONLY, 0, set_read, set_run, 0},
    {"screen", BEGINS_STEP | RUNS_STEPS | SCRIPT_ONLY, 0, enter_read, enter_run, 0},
    {"press", BEGINS_STEP | RUNS_STEPS | SCRIPT_ONLY, 0, press_read, press_run, 0},
    {"backlight", BEGINS_STEP, 0, backlight_read, setting_run, 0},
    {"vo", BEGINS_STEP, 0, vo_read, setting_run, 0},
    {"cursor", BEGINS_STEP, FIELD_AT, cursor_read, cursor_run, 0},
    {"lines", BEGINS_STEP | DRAWS, FIELD_ALIGN, lines_read, lines_run, 0},
    {"text", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_ALIGN, text_read, text_run, 0},
    {"type", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_ALIGN | FIELD_EVERY, type_read, type_run, 0},
    {"marquee", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_EVERY, marquee_read, marquee_run, 0},
    {"bar", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_EVERY, bar_read, bar_run, 0},
    {"graph", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_ALIGN | FIELD_HEIGHT, graph_read, graph_run, 0},
    {"big", BEGINS_STEP | DRAWS, IN_FIELD | FIELD_ALIGN, big_read, big_run, 0},
    {"bus", BEGINS_STEP, 0, bus_read, bus_run, 0},
    {"repeat", RUNS_STEPS, FIELD_STEPS, repeat_read, repeat_run, 0},
    {"wait", 0, 0, wait_read, wait_run, 0},
    {"expect", 0, 0, expect_read, expect_run, 0},
    {"at", .modifier_bit = FIELD_AT},
    {"width", .modifier_bit = FIELD_WIDTH},
    {"height", .modifier_bit = FIELD_HEIGHT},
    {"align", .modifier_bit = FIELD_ALIGN},
    {"every", .modifier_bit = FIELD_EVERY},
    {"steps", .modifier_bit = FIELD_STEPS},
};

const name_table step_key_names = NAME_TABLE_INIT(step_keys);

enum { STEP_KEY_COUNT = COUNT_OF(step_keys) };

/* The keys that one step has. */
typedef struct found_keys {
    const cJSON *nodes[STEP_KEY_COUNT]; /* by step_keys */
    unsigned flags, modifiers;
} found_keys;

static bool fail_modifier(const scene_script *scene, const step_key *modifier, const cJSON *node,
                          message_text *error)
{
    buffer names = {0};
    for (const step_key *key = step_keys; key < step_keys + STEP_KEY_COUNT; key++) {
        if (key->modifiers & modifier->modifier_bit) {
            buffer_printf(&names, "%s\"%s\"", names.size ? ", " : "", key->name);
        }
    }
    message_set(error, "\"%s\" does not apply to this step; it goes with %s", modifier->name,
                buffer_text(&names));
    buffer_free(&names);
    return SCENE_FAIL_AT(scene, node, error);
}

static bool find_keys(const scene_script *scene, const cJSON *step, step_context context,
                      found_keys *out, message_text *error)
{
    const char *drawing_key = NULL;
    for (size_t i = 0; i < STEP_KEY_COUNT; i++) {
        const step_key *key = &step_keys[i];
        const cJSON *node = out->nodes[i] = json_member(step, key->name);
        if (!node) {
            continue;
        }
        if (key->modifier_bit & ~out->modifiers) {
            return fail_modifier(scene, key, node, error);
        }
        if (key->flags & DRAWS && drawing_key) {
            return SCENE_FAIL(scene, node, error,
                              "a step draws one thing; give \"%s\" and \"%s\" a step each",
                              drawing_key, key->name);
        }
        if (key->flags & DRAWS && context.in_menu) {
            return SCENE_FAIL(scene, node, error,
                              "a menu draws the whole display; for a heading, give it a \"title\"");
        }
        if (key->run == set_run && context.in_screen) {
            return SCENE_FAIL(scene, node, error,
                              "a screen's steps cannot \"set\"; do it in the link that leads here");
        }
        if (key->flags & SCRIPT_ONLY && context.in_screen) {
            return SCENE_FAIL(scene, node, error,
                              "\"%s\" is for the scene's own steps; a screen is left by its \"on\"",
                              key->name);
        }
        drawing_key = key->flags & DRAWS ? key->name : drawing_key;
        out->flags |= key->flags;
        out->modifiers |= key->modifiers;
    }
    return true;
}

static scene_action *add_action(scene_script *scene, scene_action added)
{
    scene->actions = reserve(scene->actions, &scene->action_capacity, scene->action_count + 1,
                             sizeof *scene->actions);
    scene->actions[scene->action_count] = added;
    return &scene->actions[scene->action_count++];
}

bool steps_add_count(const scene_script *scene, const cJSON *node, uint64_t more, action_range *sum,
                     message_text *error)
{
    sum->step_count += more;
    return sum->step_count <= SCENE_MAX_STEPS ||
           SCENE_FAIL(scene, node, error,
                      "with its repeats written out, the scene is past the limit of %d steps",
                      SCENE_MAX_STEPS);
}

/* Reads the body of the repeat that is the latest action. */
static bool read_body(scene_script *scene, const cJSON *step, step_context context,
                      action_range *sum, message_text *error)
{
    size_t index = scene->action_count - 1;
    const cJSON *steps = json_member(step, "steps");
    if (!steps) {
        return SCENE_FAIL(scene, step, error, "\"repeat\" needs \"steps\"");
    }
    if (++context.repeat_depth > SCENE_MAX_DEPTH) {
        return SCENE_FAIL(scene, step, error, "repeats are nested past the limit of %d",
                          SCENE_MAX_DEPTH);
    }
    action_range body;
    if (!steps_read(scene, steps, context, &body, error)) {
        return false;
    }
    scene_action *head = &scene->actions[index];
    head->repeat.length = body.end - body.first;
    sum->has_duration |= body.has_duration && head->repeat.count > 0;
    /* Both factors are within the limit, so the product fits. An empty body counts as a step. */
    return steps_add_count(scene, head->node, head->repeat.count * larger(body.step_count, 1), sum,
                           error);
}

static bool read_step(scene_script *scene, const cJSON *step, step_context context,
                      action_range *sum, message_text *error)
{
    found_keys found = {0};
    scene_field field = {0};
    if (!json_object(&scene->file, step, &step_key_names, error) ||
        !find_keys(scene, step, context, &found, error) ||
        !field_read(scene, step, &field, error)) {
        return false;
    }
    size_t first = scene->action_count;
    for (size_t i = 0; i < STEP_KEY_COUNT; i++) {
        const step_key *key = &step_keys[i];
        if (!found.nodes[i] || key->modifier_bit) {
            continue;
        }
        scene_action *added =
            add_action(scene, (scene_action){key->run, found.nodes[i], .field = field});
        added->begins_step = found.flags & BEGINS_STEP && added == &scene->actions[first];
        added->keeps_step_empty =
            found.flags & RUNS_STEPS && (key->run == say_run || key->run == set_run);
        if (!key->read(scene, added, error)) {
            return false;
        }
        sum->has_duration |= key->run == wait_run
                                 ? added->wait_ns >= SCENE_MIN_PERIOD_NS
                                 : key->modifiers & FIELD_EVERY && added->field.every_ns;
        if ((key->run == enter_run &&
             !steps_add_count(scene, step, added->target->steps.step_count, sum, error)) ||
            (key->run == repeat_run && !read_body(scene, step, context, sum, error))) {
            return false;
        }
    }
    return steps_add_count(scene, step, 1, sum, error);
}

bool steps_read(scene_script *scene, const cJSON *steps, step_context context, action_range *out,
                message_text *error)
{
    *out = (action_range){.first = scene->action_count, .end = scene->action_count};
    if (!json_array(&scene->file, steps, 0, SCENE_MAX_STEPS, error)) {
        return false;
    }
    for (const cJSON *step = steps->child; step; step = step->next) {
        size_t first = scene->action_count;
        if (!read_step(scene, step, context, out, error)) {
            scene->action_count = first;
            if (out->step_count > SCENE_MAX_STEPS || !scene_recover(scene, error)) {
                return false;
            }
        }
    }
    out->end = scene->action_count;
    return true;
}

void steps_of_lines(scene_script *scene, const cJSON *lines)
{
    assert(scene->action_count == 0);
    add_action(scene, (scene_action){.run = lines_run, .node = lines});
    scene->steps.end = scene->action_count;
}
