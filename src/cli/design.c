#include "cli/design.h"

#include <stdlib.h>

bool design_open(design *work, const char *name, const options *given, problem *why)
{
    work->script = scene_open(name, why);
    if (!work->script) {
        return false;
    }
    settings in_force = *scene_settings(work->script);
    settings_merge(&in_force, &given->session.asked);
    return rig_resolve(&work->bench, &in_force, why) || FAIL_AT(why, "%s", name);
}

bool design_shoot(design *work, problem *why)
{
    return scene_shots(work->script, &work->bench, &work->shots, &work->shot_count, why);
}

void design_close(design *work)
{
    free(work->shots);
    scene_free(work->script);
}
