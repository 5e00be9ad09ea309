/* The keys of a step: how each is read, and what it does. */
#include <string.h>

#include "scene/expect.h"
#include "scene/markup.h"
#include "scene/screen.h"

static bool say_read(const scene *script, action *out, problem *why)
{
    return json_string(&script->file, out->node, &out->caption, why);
}

static bool say_run(stage *set, const action *what, problem *why)
{
    (void)why;
    set->out->stops[set->out->stop_count - 1].caption = what->caption;
    return true;
}

static bool lines_read(const scene *script, action *out, problem *why)
{
    return markup_check(script, out->node, why);
}

static bool lines_run(stage *set, const action *what, problem *why)
{
    return screen_draw(set, what->node, why);
}

/* The lines are parsed when they run, because `text` needs the ROM. */
static bool bus_read(const scene *script, action *out, problem *why)
{
    if (!json_array(&script->file, out->node, 0, SCENE_MAX_OPS, why)) {
        return false;
    }
    for (const cJSON *line = out->node->child; line; line = line->next) {
        if (!line_check(script, line, why)) {
            return false;
        }
    }
    return true;
}

static bool send_line(stage *set, const char *text, problem *why)
{
    char line[SCENE_MAX_LINE + 1];
    memcpy(line, text, strlen(text) + 1);
    request parsed;
    if (!protocol_parse(line, set->rom, &parsed, why)) {
        return false;
    }
    int reply = 0;
    bool observes = parsed.kind >= REQUEST_KEYS;
    return observes || driver_run(&set->sender, &parsed, &set->sink, &reply, why);
}

static bool bus_run(stage *set, const action *what, problem *why)
{
    for (const cJSON *line = what->node->child; line; line = line->next) {
        if (!send_line(set, line->valuestring, why)) {
            return SCENE_FAIL_AT(set->script, line, why);
        }
        if (!stage_check(set, line, why)) {
            return false;
        }
    }
    return true;
}

static bool wait_read(const scene *script, action *out, problem *why)
{
    return json_time(&script->file, out->node, &out->wait_ns, why);
}

static bool wait_run(stage *set, const action *what, problem *why)
{
    (void)why;
    stage_wait_until(set, set->lcd.now_ns + what->wait_ns);
    return true;
}

/* The keys of one step run in this order, however the file has them. */
static const step_key step_keys[] = {
    {"say", true, say_read, say_run},           {"lines", true, lines_read, lines_run},
    {"bus", true, bus_read, bus_run},           {"wait", false, wait_read, wait_run},
    {"expect", false, expect_read, expect_run},
};

static action *add_action(scene *script, const step_key *key, const cJSON *node)
{
    script->actions = reserve(script->actions, &script->action_capacity, script->action_count + 1,
                              sizeof *script->actions);
    action *added = &script->actions[script->action_count++];
    *added = (action){.key = key, .node = node};
    return added;
}

static bool read_step(scene *script, const cJSON *step, problem *why)
{
    if (!json_object(&script->file, step, &step_keys[0].name, COUNT_OF(step_keys),
                     sizeof step_keys[0], why)) {
        return false;
    }
    size_t first = script->action_count;
    for (const step_key *key = step_keys; key < step_keys + COUNT_OF(step_keys); key++) {
        const cJSON *node = cJSON_GetObjectItemCaseSensitive(step, key->name);
        if (!node) {
            continue;
        }
        if (!key->read(script, add_action(script, key, node), why)) {
            return false;
        }
        script->actions[first].starts_stop |= key->stops;
    }
    return true;
}

bool steps_read(scene *script, const cJSON *steps, problem *why)
{
    if (!json_array(&script->file, steps, 0, SCENE_MAX_STEPS, why)) {
        return false;
    }
    for (const cJSON *step = steps->child; step; step = step->next) {
        if (!read_step(script, step, why)) {
            return false;
        }
    }
    return true;
}

void steps_add_screen(scene *script, const cJSON *lines)
{
    static const step_key screen = {.name = "lines", .stops = true, .run = lines_run};
    add_action(script, &screen, lines);
}
