#include "scene/steps.h"

#include "scene/controls.h"
#include "scene/expect.h"
#include "scene/field.h"
#include "scene/flow.h"
#include "scene/gauges.h"
#include "scene/parts.h"

enum trait {
    STOPS = 1 << 0,    /* it says or does something, so stepping stops there */
    DRAWS = 1 << 1,    /* a step has one such key at most */
    LEADS = 1 << 2,    /* to other steps, the first of which shares its stop */
    NAVIGATES = 1 << 3 /* it is for the script, not for a screen */
};

enum { IN_FIELD = FIELD_AT | FIELD_WIDTH };

typedef struct step_key {
    const char *name;
    unsigned traits;
    unsigned takes; /* a set of modifiers */
    /* Checks out->node. Whatever does not depend on the module is refused here. */
    bool (*read)(const scene *script, cue *out, problem *why);
    bool (*run)(stage *set, const cue *what, problem *why);
    unsigned is; /* for a modifier, which */
} step_key;

/* The keys of one step run in this order, however the file has them. */
static const step_key step_keys[] = {
    {"say", STOPS, 0, say_read, say_run, 0},
    {"screen", STOPS | LEADS | NAVIGATES, 0, enter_read, enter_run, 0},
    {"press", STOPS | LEADS | NAVIGATES, 0, press_read, press_run, 0},
    {"backlight", STOPS, 0, backlight_read, setting_run, 0},
    {"vo", STOPS, 0, vo_read, setting_run, 0},
    {"cursor", STOPS, FIELD_AT, cursor_read, cursor_run, 0},
    {"lines", STOPS | DRAWS, FIELD_ALIGN, lines_read, lines_run, 0},
    {"text", STOPS | DRAWS, IN_FIELD | FIELD_ALIGN, text_read, text_run, 0},
    {"type", STOPS | DRAWS, IN_FIELD | FIELD_ALIGN | FIELD_EVERY, type_read, type_run, 0},
    {"marquee", STOPS | DRAWS, IN_FIELD | FIELD_EVERY, marquee_read, marquee_run, 0},
    {"bar", STOPS | DRAWS, IN_FIELD | FIELD_EVERY, bar_read, bar_run, 0},
    {"graph", STOPS | DRAWS, IN_FIELD | FIELD_ALIGN | FIELD_HEIGHT, graph_read, graph_run, 0},
    {"big", STOPS | DRAWS, IN_FIELD | FIELD_ALIGN, big_read, big_run, 0},
    {"bus", STOPS, 0, bus_read, bus_run, 0},
    {"repeat", LEADS, FIELD_STEPS, repeat_read, repeat_run, 0},
    {"wait", 0, 0, wait_read, wait_run, 0},
    {"expect", 0, 0, expect_read, expect_run, 0},
    {"at", .is = FIELD_AT},
    {"width", .is = FIELD_WIDTH},
    {"height", .is = FIELD_HEIGHT},
    {"align", .is = FIELD_ALIGN},
    {"every", .is = FIELD_EVERY},
    {"steps", .is = FIELD_STEPS},
};

const word_list step_words = WORDS_OF(step_keys);

enum { STEP_KEYS = COUNT_OF(step_keys) };

/* The keys that one step has. */
typedef struct step_form {
    const cJSON *nodes[STEP_KEYS]; /* by step_keys */
    unsigned traits, takes;
} step_form;

static bool fail_modifier(const scene *script, const step_key *modifier, const cJSON *node,
                          problem *why)
{
    buffer takers = {0};
    for (const step_key *row = step_keys; row < step_keys + STEP_KEYS; row++) {
        if (row->takes & modifier->is) {
            buffer_printf(&takers, "%s\"%s\"", takers.size ? ", " : "", row->name);
        }
    }
    problem_set(why, "\"%s\" does not apply to this step; it goes with %s", modifier->name,
                buffer_text(&takers));
    buffer_free(&takers);
    return SCENE_FAIL_AT(script, node, why);
}

static bool read_form(const scene *script, const cJSON *step, nesting within, step_form *out,
                      problem *why)
{
    const char *drawer = NULL;
    for (size_t i = 0; i < STEP_KEYS; i++) {
        const step_key *row = &step_keys[i];
        const cJSON *node = out->nodes[i] = json_member(step, row->name);
        if (!node) {
            continue;
        }
        if (row->is & ~out->takes) {
            return fail_modifier(script, row, node, why);
        }
        if (row->traits & DRAWS && drawer) {
            return SCENE_FAIL(script, node, why,
                              "a step draws one thing; give \"%s\" and \"%s\" a step each", drawer,
                              row->name);
        }
        if (row->traits & NAVIGATES && within.in_screen) {
            return SCENE_FAIL(script, node, why,
                              "\"%s\" is for the scene's own steps; a screen is left by its \"on\"",
                              row->name);
        }
        drawer = row->traits & DRAWS ? row->name : drawer;
        out->traits |= row->traits;
        out->takes |= row->takes;
    }
    return true;
}

static cue *add_cue(scene *script, cue added)
{
    script->cues =
        reserve(script->cues, &script->cue_capacity, script->cue_count + 1, sizeof *script->cues);
    script->cues[script->cue_count] = added;
    return &script->cues[script->cue_count++];
}

bool steps_count(const scene *script, const cJSON *node, uint64_t more, block *sum, problem *why)
{
    sum->step_count += more;
    return sum->step_count <= SCENE_MAX_STEPS ||
           SCENE_FAIL(script, node, why,
                      "with its repeats written out, the scene is past the limit of %d steps",
                      SCENE_MAX_STEPS);
}

/* Reads the body of the repeat that is the latest cue. */
static bool read_body(scene *script, const cJSON *step, nesting within, block *sum, problem *why)
{
    size_t index = script->cue_count - 1;
    const cJSON *steps = json_member(step, "steps");
    if (!steps) {
        return SCENE_FAIL(script, step, why, "\"repeat\" needs \"steps\"");
    }
    if (++within.repeats > SCENE_MAX_DEPTH) {
        return SCENE_FAIL(script, step, why, "repeats are nested past the limit of %d",
                          SCENE_MAX_DEPTH);
    }
    block body;
    if (!steps_read(script, steps, within, &body, why)) {
        return false;
    }
    cue *head = &script->cues[index];
    head->repeat.length = body.end - body.first;
    sum->takes_time |= body.takes_time && head->repeat.count > 0;
    /* Both factors are within the limit, so the product fits. An empty round counts as a step. */
    return steps_count(script, head->node, head->repeat.count * later(body.step_count, 1), sum,
                       why);
}

static bool read_step(scene *script, const cJSON *step, nesting within, block *sum, problem *why)
{
    step_form form = {0};
    field where = {0};
    if (!json_object(&script->file, step, &step_words, why) ||
        !read_form(script, step, within, &form, why) || !field_read(script, step, &where, why)) {
        return false;
    }
    size_t first = script->cue_count;
    for (size_t i = 0; i < STEP_KEYS; i++) {
        const step_key *row = &step_keys[i];
        if (!form.nodes[i] || row->is) {
            continue;
        }
        cue *added = add_cue(script, (cue){row->run, form.nodes[i], .where = where});
        added->starts_stop = form.traits & STOPS && added == &script->cues[first];
        added->shares_stop = form.traits & LEADS && row->run == say_run;
        if (!row->read(script, added, why)) {
            return false;
        }
        sum->takes_time |= row->run == wait_run ? added->wait_ns >= SCENE_TICK_NS
                                                : row->takes & FIELD_EVERY && added->where.every_ns;
        if ((row->run == enter_run &&
             !steps_count(script, step, added->target->steps.step_count, sum, why)) ||
            (row->run == repeat_run && !read_body(script, step, within, sum, why))) {
            return false;
        }
    }
    return steps_count(script, step, 1, sum, why);
}

bool steps_read(scene *script, const cJSON *steps, nesting within, block *out, problem *why)
{
    *out = (block){.first = script->cue_count};
    if (!json_array(&script->file, steps, 0, SCENE_MAX_STEPS, why)) {
        return false;
    }
    for (const cJSON *step = steps->child; step; step = step->next) {
        if (!read_step(script, step, within, out, why)) {
            return false;
        }
    }
    out->end = script->cue_count;
    return true;
}

void steps_of_lines(scene *script, const cJSON *lines)
{
    add_cue(script, (cue){.run = lines_run, .node = lines});
    script->steps.end = script->cue_count;
}
