#include "scene/flow_steps.h"

#include <assert.h>

#include "scene/cgram.h"
#include "scene/lcd_update.h"
#include "scene/live_cells.h"
#include "scene/menu.h"
#include "scene/screens.h"
#include "scene/tables.h"
#include "scene/vars.h"

/* Shows what a press has changed while steps run. A failure is reported only after those steps,
 * which began before the press and must not fail because of it. */
static void redraw_if_needed(scene_runner *runner)
{
    message_text unused;
    if (runner->needs_redraw && !runner_is_interrupted(runner)) {
        runner->redraw_failed = !live_cells_redraw(runner, &unused);
    }
}

static bool run_actions(scene_runner *runner, const scene_action *action, const scene_action *end,
                        message_text *error)
{
    for (; action < end; action += 1 + (action->run == repeat_run ? action->repeat.length : 0)) {
        if (action->begins_step && !runner->step_is_empty) {
            runner_poll_presses(runner, runner->lcd.now_ns);
            redraw_if_needed(runner);
        }
        if (runner_is_interrupted(runner)) {
            break;
        }
        if (action->begins_step) {
            runner_begin_step(runner);
        }
        if (!(action->run(runner, action, error) || runner_recover(runner, error)) ||
            !runner_check_limits(runner, action->node, error)) {
            return false;
        }
        runner->step_is_empty &= action->keeps_step_empty;
    }
    return true;
}

bool flow_run_actions(scene_runner *runner, action_range steps, message_text *error)
{
    assert(steps.first <= steps.end && steps.end <= runner->scene->action_count);
    const scene_action *actions = runner->scene->actions;
    return steps.first == steps.end ||
           run_actions(runner, actions + steps.first, actions + steps.end, error);
}

/* Screens */

static void begin_response(scene_runner *runner)
{
    runner_begin_step(runner);
    if (runner->action_caption && !runner->has_script_caption) {
        runner_current_step(runner)->caption = runner->action_caption;
    } else if ((runner->has_taken_over || runner->shows_action) && !runner->has_script_caption) {
        runner_current_step(runner)->caption = ""; /* the last caption no longer applies */
    }
    runner->shows_action = runner->action_caption && !runner->has_script_caption;
    runner->action_caption = NULL;
}

bool flow_show_screen(scene_runner *runner, const named_screen *screen, message_text *error)
{
    assert(screen && !runner->in_screen);
    runner->has_script_caption &= !runner->has_taken_over;
    begin_response(runner);
    runner->screen = screen;
    runner->in_screen = true;
    runner_log_state(runner);
    bool ran = (screen->item_count == 0 || menu_show(runner, error)) &&
               flow_run_actions(runner, screen->steps, error);
    if (ran) {
        redraw_if_needed(runner);
    }
    runner->in_screen = runner->step_is_empty = false;
    runner_start_timeout(runner, runner->lcd.now_ns);
    return ran && runner_check_limits(runner, screen->node, error);
}

bool flow_enter_screen(scene_runner *runner, const named_screen *screen, message_text *error)
{
    ui_go(&runner->ui, (ui_index)(screen - runner->scene->screens));
    return flow_show_screen(runner, screen, error);
}

bool flow_show_changes(scene_runner *runner, message_text *error)
{
    if (!runner->needs_redraw && !runner->redraw_failed) {
        return true;
    }
    begin_response(runner);
    runner->step_is_empty = false;
    return live_cells_redraw(runner, error);
}

/* A timeout that stays on its screen starts again. */
bool flow_time_out(scene_runner *runner, message_text *error)
{
    const named_screen *target = runner_trigger(runner, UI_ON_TIMEOUT);
    if (target) {
        return flow_show_screen(runner, target, error);
    }
    runner_start_timeout(runner, runner->lcd.now_ns);
    return flow_show_changes(runner, error) &&
           runner_check_limits(runner, runner->screen->node, error);
}

bool set_read(scene_script *scene, scene_action *out, message_text *error)
{
    out->terms = (term_range){0};
    return terms_read(scene, out->node, VAR_SET, &out->terms, error);
}

bool set_run(scene_runner *runner, const scene_action *action, message_text *error)
{
    for (size_t i = action->terms.first; i < action->terms.end; i++) {
        const var_term *term = &runner->scene->terms[i];
        ui_set(&runner->ui, var_index(runner->scene, term->var), term->value);
    }
    return live_cells_redraw(runner, error);
}

bool enter_read(scene_script *scene, scene_action *out, message_text *error)
{
    return screen_find(scene, out->node, &out->target, error);
}

bool enter_run(scene_runner *runner, const scene_action *action, message_text *error)
{
    return flow_enter_screen(runner, action->target, error);
}

bool press_read(scene_script *scene, scene_action *out, message_text *error)
{
    const char *name = NULL;
    if (!json_string(&scene->file, out->node, &name, error)) {
        return false;
    }
    if (!button_parse(name, &out->button, error)) {
        return SCENE_FAIL_AT(scene, out->node, error);
    }
    return scene_has_screens(scene) ||
           SCENE_FAIL(scene, out->node, error,
                      "the scene has no \"screens\" for a button to reach");
}

bool press_run(scene_runner *runner, const scene_action *action, message_text *error)
{
    runner_current_step(runner)->buttons |= 1U << action->button;
    const named_screen *target = runner_trigger(runner, action->button);
    if (target) {
        return flow_show_screen(runner, target, error);
    }
    if (runner->needs_redraw) {
        runner_start_timeout(runner, runner->lcd.now_ns);
    }
    return flow_show_changes(runner, error);
}

/* Repeats */

bool repeat_read(scene_script *scene, scene_action *out, message_text *error)
{
    int count = 0;
    bool read = json_integer(&scene->file, out->node, 0, SCENE_MAX_STEPS, &count, error);
    out->repeat.count = (size_t)count;
    return read;
}

bool repeat_run(scene_runner *runner, const scene_action *action, message_text *error)
{
    for (size_t pass = 0; pass < action->repeat.count && !runner_is_interrupted(runner); pass++) {
        if (!run_actions(runner, action + 1, action + 1 + action->repeat.length, error) ||
            !runner_check_limits(runner, action->node, error)) {
            return false;
        }
    }
    return true;
}

/* Time */

bool flow_wait_until(scene_runner *runner, uint64_t until_ns)
{
    const drawing_observer *observer = runner->io->observer;
    if (observer) {
        return observer->on_wait(observer->context, until_ns - runner->lcd.now_ns);
    }
    runner->step_is_empty = false;
    for (;;) {
        redraw_if_needed(runner);
        uint64_t frame_ns = cgram_next_frame_ns(runner);
        uint64_t next_ns = earlier(frame_ns, until_ns);
        runner_poll_presses(runner, next_ns);
        if (runner_is_interrupted(runner) || runner->work.ops > SCENE_MAX_OPS ||
            runner->lcd.now_ns > MAX_TIME_NS) {
            return false;
        }
        if (runner->needs_redraw) {
            continue;
        }
        runner_wait_until(runner, next_ns);
        if (frame_ns <= until_ns) {
            cgram_animate(runner);
        }
        if (next_ns == until_ns) {
            return true;
        }
    }
}

bool wait_read(scene_script *scene, scene_action *out, message_text *error)
{
    return json_time(&scene->file, out->node, &out->wait_ns, error);
}

bool wait_run(scene_runner *runner, const scene_action *action, message_text *error)
{
    uint64_t end_ns = runner->lcd.now_ns + action->wait_ns;
    while (!runner->in_screen && runner->timeout_ns <= end_ns &&
           flow_wait_until(runner, runner->timeout_ns)) {
        if (!flow_time_out(runner, error)) {
            return false;
        }
    }
    flow_wait_until(runner, end_ns);
    return true;
}
