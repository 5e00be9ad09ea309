#include "scene/stage.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "scene/screen.h"

/* Leaves an instant between two stops, at which the first is over and the second has not begun. */
enum { STOP_GAP_NS = 2 };

static int record(void *context, const op *change)
{
    stage *set = context;
    take *out = set->out;
    outcome result;
    device_apply(&set->lcd, change, &result);
    doctor_watch(&set->mind, set->bench, &set->lcd, change, &result);
    if (out->op_count == SCENE_MAX_OPS) {
        set->full = true;
    } else {
        out->ops = reserve(out->ops, &out->op_capacity, out->op_count + 1, sizeof *out->ops);
        out->ops[out->op_count++] = *change;
    }
    return result.reply;
}

void stage_send(stage *set, unsigned target, op_kind kind, unsigned byte)
{
    drive_safely(&set->sink,
                 (op){.kind = (uint8_t)kind, .value = (int32_t)byte, .target = (uint8_t)target});
}

void stage_wait_until(stage *set, uint64_t time_ns)
{
    record(set, &(op){.time_ns = time_ns, .kind = OP_WAIT});
}

bool stage_check(const stage *set, const cJSON *node, problem *why)
{
    if (set->full) {
        return SCENE_FAIL(set->script, node, why,
                          "the scene is past the limit of %d bus operations", SCENE_MAX_OPS);
    }
    return set->lcd.now_ns <= OP_MAX_TIME_NS ||
           SCENE_FAIL(set->script, node, why, "the scene is past the limit of %" PRIu64 "s",
                      OP_MAX_TIME_NS / NS_PER_S);
}

static void add_stop(take *out, uint64_t start_ns)
{
    const char *caption = out->stop_count > 0 ? out->stops[out->stop_count - 1].caption : "";
    out->stops = reserve(out->stops, &out->stop_capacity, out->stop_count + 1, sizeof *out->stops);
    out->stops[out->stop_count++] = (scene_stop){start_ns, caption};
}

static bool perform(stage *set, problem *why)
{
    const scene *script = set->script;
    add_stop(set->out, 0); /* power-on and init belong to the first step */
    if (script->init) {
        screen_init(set);
    }
    for (size_t i = 0; i < script->action_count; i++) {
        const action *what = &script->actions[i];
        if (what->starts_stop && i > 0) {
            stage_wait_until(set, set->lcd.now_ns + STOP_GAP_NS);
            add_stop(set->out, set->lcd.now_ns);
        }
        if (!what->key->run(set, what, why) || !stage_check(set, what->node, why)) {
            return false;
        }
    }
    stage_wait_until(set, device_idle_ns(&set->lcd));
    return stage_check(set, script->file.root, why);
}

bool scene_run(const scene *script, const rig *bench, take *out, problem *why)
{
    memset(out, 0, sizeof *out);
    stage set = {.script = script,
                 .bench = bench,
                 .rom = &bench->rom,
                 .out = out,
                 .sender = driver_start(0)};
    set.sink = (op_sink){&set.lcd, record, &set};
    device_init(&set.lcd, &bench->config);
    doctor_init(&set.mind);
    if (!perform(&set, why)) {
        take_free(out);
        return false;
    }
    return true;
}

void take_free(take *run)
{
    free(run->ops);
    free(run->stops);
    memset(run, 0, sizeof *run);
}
