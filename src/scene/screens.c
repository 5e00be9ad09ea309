#include "scene/screens.h"

#include <stdlib.h>
#include <string.h>

#include "scene/steps.h"

struct screen_name {
    const char *name;
    const named_screen *screen;
};

static const char *const screen_keys[] = {"steps", "on", "timeout"};
const word_list screen_words = WORDS_OF(screen_keys);

static int compare_names(const void *a, const void *b)
{
    return strcmp(((const struct screen_name *)a)->name, ((const struct screen_name *)b)->name);
}

bool screen_find(const scene *script, const cJSON *name, const named_screen **found, problem *why)
{
    struct screen_name wanted = {0};
    if (!json_string(&script->file, name, &wanted.name, why)) {
        return false;
    }
    if (script->screen_count == 0) {
        return SCENE_FAIL(script, name, why, "the scene has no \"screens\"");
    }
    const struct screen_name *entry = bsearch(&wanted, script->screens_by_name,
                                              script->screen_count, sizeof wanted, compare_names);
    if (!entry) {
        const word_list known = {script->screens, script->screen_count, sizeof *script->screens};
        words_unknown(&known, "screen", wanted.name, why);
        return SCENE_FAIL_AT(script, name, why);
    }
    *found = entry->screen;
    return true;
}

static bool read_ways_out(const scene *script, const cJSON *on, named_screen *out, problem *why)
{
    const char *events[KEY_COUNT + 1] = {[KEY_COUNT] = "timeout"};
    memcpy((void *)events, (const void *)key_names, sizeof key_names);
    if (!json_object(&script->file, on, WORDS(events), why)) {
        return false;
    }
    for (size_t i = 0; i < COUNT_OF(events); i++) {
        const cJSON *name = json_member(on, events[i]);
        if (name &&
            !screen_find(script, name, i < KEY_COUNT ? &out->on[i] : &out->on_timeout, why)) {
            return false;
        }
    }
    return true;
}

static bool read_screen(scene *script, named_screen *out, problem *why)
{
    if (!out->name[0] || strlen(out->name) > SCENE_MAX_NAME) {
        return SCENE_FAIL(script, out->node, why, "a screen's name has 1 to %d bytes",
                          SCENE_MAX_NAME);
    }
    if (!json_object(&script->file, out->node, &screen_words, why)) {
        return false;
    }
    const cJSON *steps = json_member(out->node, "steps");
    const cJSON *on = json_member(out->node, "on");
    const cJSON *timeout = json_member(out->node, "timeout");
    if (!steps) {
        return SCENE_FAIL(script, out->node, why, "a screen needs \"steps\"");
    }
    if (!steps_read(script, steps, (nesting){.in_screen = true}, &out->steps, why) ||
        (on && !read_ways_out(script, on, out, why)) ||
        (timeout && !json_time(&script->file, timeout, &out->timeout_ns, why))) {
        return false;
    }
    return !timeout == !out->on_timeout ||
           SCENE_FAIL(script, out->node, why,
                      "a timeout needs both a time, as \"timeout\": \"5s\", and a screen to go to, "
                      "as \"on\": {\"timeout\": NAME}");
}

static bool is_fleeting(const named_screen *screen)
{
    return screen->on_timeout && screen->timeout_ns < SCENE_TICK_NS && !screen->steps.takes_time;
}

/* Each screen is marked by the first walk that reaches it, so none is passed twice. */
static bool check_loops(const scene *script, problem *why)
{
    size_t *marks = allocate(script->screen_count, sizeof *marks);
    const named_screen *loop = NULL;
    for (size_t walk = 1; walk <= script->screen_count && !loop; walk++) {
        const named_screen *at = &script->screens[walk - 1];
        for (; is_fleeting(at) && !marks[at - script->screens]; at = at->on_timeout) {
            marks[at - script->screens] = walk;
        }
        loop = marks[at - script->screens] == walk ? at : NULL;
    }
    free(marks);
    return !loop || SCENE_FAIL(script, loop->node, why,
                               "timeouts lead back to this screen in no time; make one of them "
                               "1ms or more");
}

bool screens_read(scene *script, const cJSON *screens, problem *why)
{
    if (!cJSON_IsObject(screens) || !screens->child) {
        return SCENE_FAIL(script, screens, why, "expected an object, with a screen for each name");
    }
    size_t count = (size_t)cJSON_GetArraySize(screens);
    script->screens = allocate(count, sizeof *script->screens);
    script->screens_by_name = allocate(count, sizeof *script->screens_by_name);
    for (const cJSON *node = screens->child; node; node = node->next) {
        named_screen *screen = &script->screens[script->screen_count];
        *screen = (named_screen){.name = node->string, .node = node};
        script->screens_by_name[script->screen_count++] =
            (struct screen_name){node->string, screen};
    }
    qsort(script->screens_by_name, count, sizeof *script->screens_by_name, compare_names);

    block all = {0};
    for (named_screen *screen = script->screens; screen < script->screens + count; screen++) {
        if (!read_screen(script, screen, why) ||
            !steps_count(script, screen->node, screen->steps.step_count, &all, why)) {
            return false;
        }
    }
    return check_loops(script, why);
}
