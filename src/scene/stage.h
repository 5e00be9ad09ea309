/* A scene while it runs: a scratch module, whose every op goes into the take. */
#ifndef VLCD_SCENE_STAGE_H
#define VLCD_SCENE_STAGE_H

#include "doctor/diagnosis.h"
#include "formats/protocol.h"
#include "scene/script.h"

struct stage {
    const scene *script;
    const rig *bench;
    const vlcd_rom *rom;
    take *out;
    device lcd; /* the only model of the screen */
    op_sink sink;
    driver sender;
    doctor mind;
    bool full; /* an op was dropped at SCENE_MAX_OPS */
};

/* Sends a whole byte to the OP_CHIP_* in `target`, as soon as is safe. */
void stage_send(stage *set, unsigned target, op_kind kind, unsigned byte);

void stage_wait_until(stage *set, uint64_t time_ns);

/* Fails, at `node`, once the take is past its limit of ops or of time. */
bool stage_check(const stage *set, const cJSON *node, problem *why);

#endif
