/* A scene as the session's source. It is run again, and the history made anew, whenever the file is
 * saved, the user presses a button, or the playhead nears the end of something that goes on. */
#include "session/inner.h"

#include <stdlib.h>
#include <string.h>

#include "session/transport.h"

/* How far a scene that never comes to rest is run past the playhead, and how near its end the
 * playhead may come. */
#define RUN_AHEAD_NS (10 * NS_PER_S)
#define NEAR_END_NS (NS_PER_S / 4)

/* Keeps them in order of time. */
static void add_press(preview *viewing, scene_press pressed)
{
    viewing->presses = reserve(viewing->presses, &viewing->press_capacity, viewing->press_count + 1,
                               sizeof *viewing->presses);
    size_t place = viewing->press_count++;
    for (; place > 0 && viewing->presses[place - 1].time_ns > pressed.time_ns; place--) {
        viewing->presses[place] = viewing->presses[place - 1];
    }
    viewing->presses[place] = pressed;
}

static bool run_for(const preview *viewing, const scene *script, const rig *bench, take *run,
                    problem *why)
{
    size_t count = scene_has_screens(script) ? viewing->press_count : 0;
    scene_user user = {viewing->presses, count, viewing->until_ns};
    return scene_run(script, bench, count > 0 || user.until_ns > 0 ? &user : NULL, run, why);
}

bool session_play(session *app, scene *script, problem *why)
{
    preview viewing = {.until_ns = app->options.until_ns == UINT64_MAX ? 0 : app->options.until_ns};
    for (size_t i = 0; i < app->options.press_count; i++) {
        add_press(&viewing,
                  (scene_press){app->options.presses[i].button, app->options.presses[i].down_ns});
    }
    trial next = {.from_file = *scene_settings(script)};
    take run = {0};
    if (!trial_resolve(&next, &app->options.asked, why) ||
        !run_for(&viewing, script, &next.bench, &run, why)) {
        free(viewing.presses);
        scene_free(script);
        return false;
    }
    trial_adopt(app, &next);
    session_restart(app, SOURCE_SCENE, scene_title(script));
    app->script = script;
    app->run = run;
    app->inner->viewing = viewing;
    return true;
}

bool session_play_file(session *app, const char *name, problem *why)
{
    uint64_t stamp = platform_file_stamp(name);
    scene *script = scene_open(name, why);
    if (!script || !session_play(app, script, why)) {
        return false;
    }
    preview *viewing = &app->inner->viewing;
    viewing->path = stamp ? duplicate(name) : NULL;
    viewing->loaded_stamp = viewing->seen_stamp = stamp;
    return true;
}

static void swap_take(session *app, const take *run)
{
    take_free(&app->run);
    app->run = *run;
    app->revision++;
    session_rewind(app);
}

bool preview_run_again(session *app, const trial *next, problem *why)
{
    take run = {0};
    if (!run_for(&app->inner->viewing, app->script, next ? &next->bench : &app->bench, &run, why)) {
        return false;
    }
    if (next) {
        trial_adopt(app, next);
    }
    swap_take(app, &run);
    session_catch_up(app);
    return true;
}

void preview_press(session *app, key button)
{
    preview *viewing = &app->inner->viewing;
    uint64_t now_ns = transport_now_ns(app);
    while (viewing->press_count > 0 &&
           viewing->presses[viewing->press_count - 1].time_ns > now_ns) {
        viewing->press_count--; /* the user has gone back, and now chooses otherwise */
    }
    add_press(viewing, (scene_press){button, now_ns});
    viewing->until_ns = now_ns + RUN_AHEAD_NS;
    if (!preview_run_again(app, NULL, &app->trouble)) {
        viewing->press_count--;
    }
    app->clock.paused = false;
    transport_seek(app, now_ns);
}

/* The same place in the same step of a new take: as far into it, or at its end. */
static uint64_t same_place_ns(const session *app, long stop, uint64_t into_ns, bool at_end)
{
    long last = (long)app->run.stop_count - 1;
    stop = stop < 0 ? 0 : stop < last ? stop : last;
    uint64_t end_ns = transport_stop_end_ns(app, stop);
    uint64_t time_ns = app->run.stops[stop].start_ns + into_ns;
    return at_end || time_ns > end_ns ? end_ns : time_ns;
}

static void reload(session *app)
{
    preview *viewing = &app->inner->viewing;
    problem why;
    take run = {0};
    scene *script = scene_open(viewing->path, &why);
    trial next = {.from_file = script ? *scene_settings(script) : app->inner->from_file};
    app->revision++;
    if (!script || !trial_resolve(&next, &app->options.asked, &why) ||
        !run_for(viewing, script, &next.bench, &run, &why)) {
        app->trouble = why;
        notify("%s", why.text);
        scene_free(script);
        return;
    }
    uint64_t now_ns = transport_now_ns(app);
    long stop = transport_stop_at(app, now_ns);
    uint64_t into_ns = stop < 0 ? 0 : now_ns - app->run.stops[stop].start_ns;
    bool at_end = now_ns >= transport_stop_end_ns(app, stop);

    scene_free(app->script);
    app->script = script;
    session_set_title(app, scene_title(script));
    app->trouble.text[0] = '\0';
    trial_adopt(app, &next);
    swap_take(app, &run);
    /* After presses, the place is where they lead, and their times say where that is. */
    if (viewing->press_count == 0) {
        transport_seek(app, same_place_ns(app, stop, into_ns, at_end));
    }
    session_catch_up(app);
}

bool session_watch(session *app)
{
    preview *viewing = &app->inner->viewing;
    if (!viewing->path) {
        return false;
    }
    /* The file is read once it has stopped changing, and is there: some editors rename it away. */
    uint64_t last_seen = viewing->seen_stamp;
    viewing->seen_stamp = platform_file_stamp(viewing->path);
    if (viewing->seen_stamp != 0 && viewing->seen_stamp == last_seen &&
        last_seen != viewing->loaded_stamp) {
        viewing->loaded_stamp = last_seen;
        viewing->saved = true;
    }
    return viewing->saved;
}

void preview_keep_up(session *app)
{
    preview *viewing = &app->inner->viewing;
    if (viewing->saved) {
        viewing->saved = false;
        reload(app);
    }
    uint64_t now_ns = transport_now_ns(app);
    if (app->run.restless && !app->clock.paused && now_ns + NEAR_END_NS >= transport_end_ns(app)) {
        viewing->until_ns = now_ns + RUN_AHEAD_NS;
        if (!preview_run_again(app, NULL, &app->trouble)) {
            app->run.restless = false;
        }
    }
}

void preview_close(session *app)
{
    take_free(&app->run);
    scene_free(app->script);
    app->script = NULL;
    free(app->inner->viewing.presses);
    free(app->inner->viewing.path);
    app->inner->viewing = (preview){0};
}
