#include "scene/parts.h"

#include "scene/markup.h"
#include "scene/screen.h"

bool lines_read(const scene *script, action *out, problem *why)
{
    return markup_check(script, out->node, why);
}

bool lines_run(stage *set, const action *what, problem *why)
{
    return screen_draw(set, what->node, why);
}
