#include "scene/audit.h"

#include <stdlib.h>

#include "scene/flow_steps.h"
#include "scene/lcd_update.h"
#include "scene/live_cells.h"
#include "scene/menu.h"
#include "scene/tables.h"
#include "util/clamp.h"

enum { NUMBER_SAMPLES = 42 }; /* from min to max. A prime number of intervals meets most dots */

typedef struct audit_run {
    const scene_script *scene;
    const lcd_hardware *hardware;
    size_t language;
    problem_list *errors; /* NULL to stop at the first, and to try only the first values */
    work_count work;      /* the screens share the limits of one run */
} audit_run;

bool scene_is_prototype(const scene_script *scene)
{
    bool has_menu = false;
    for (size_t i = 0; i < scene->screen_count; i++) {
        has_menu |= scene->screens[i].item_count > 0;
    }
    return has_menu || scene->var_count > 0 || scene->language_count > 0;
}

/* Gives each number and choice on the glass its value for one pass. False if none has one left. */
static bool set_samples(scene_runner *runner, int64_t pass)
{
    bool has_more = false;
    for (unsigned row = 0; row < runner->lcd.glass.rows; row++) {
        for (unsigned column = 0; column < runner->lcd.glass.columns; column++) {
            cell_source source = runner->sources[row][column];
            const scene_var *var = &runner->scene->vars[source.var];
            if (source.kind == SHOWS_NO_VAR || source.kind == SHOWS_TEXT) {
                continue;
            }
            int64_t range = (int64_t)var->max - var->min;
            int64_t last =
                var->kind == VAR_CHOICE || range < NUMBER_SAMPLES ? range : NUMBER_SAMPLES - 1;
            if (pass <= last && last > 0) {
                ui_set(&runner->ui, source.var, (ui_value)(var->min + range * pass / last));
                has_more = true;
            }
        }
    }
    return has_more;
}

static bool try_values(scene_runner *runner, message_text *error)
{
    const named_screen *screen = runner->screen;
    size_t rows = screen ? menu_rows(runner, screen) : 0;
    size_t last_top = screen && screen->item_count > rows ? screen->item_count - rows : 0;
    for (size_t top = 0; top <= last_top; top++) {
        runner->ui.here.top = runner->ui.here.item = (uint8_t)top;
        int64_t pass = 0;
        do {
            if (!live_cells_redraw(runner, error) ||
                !runner_check_limits(runner, runner->scene->file.root, error)) {
                return false;
            }
        } while (set_samples(runner, pass++));
    }
    return true;
}

/* Runs a screen, or the script for NULL. */
static bool run_from_power_on(audit_run *run, const named_screen *screen, message_text *error)
{
    scene_runner runner;
    runner_io io = {.errors = run->errors};
    runner_init(&runner, run->scene, run->hardware, &io);
    ui_set(&runner.ui, language_index(run->scene), (ui_value)run->language);
    if (screen) {
        runner.work = run->work;
    }
    if (screen || run->scene->init) {
        lcd_update_init(&runner);
    }
    size_t known = run->errors ? run->errors->count : 0;
    bool ran = screen ? flow_enter_screen(&runner, screen, error)
                      : flow_run_actions(&runner, run->scene->steps, error);
    if (ran && run->errors && run->errors->count == known && (screen || !runner.screen)) {
        ran = try_values(&runner, error);
    }
    if (screen) {
        run->work = runner.work;
    }
    runner_io_free(&io);
    return ran;
}

bool scene_check_screens(const scene_script *scene, const lcd_hardware *hardware,
                         message_text *error)
{
    audit_run run = {.scene = scene, .hardware = hardware, .language = scene->first_language};
    for (size_t i = 0; i < scene->screen_count; i++) {
        if (!run_from_power_on(&run, &scene->screens[i], error)) {
            return false;
        }
    }
    return true;
}

static void list_in_language(audit_run *run)
{
    message_text error;
    for (size_t i = 0; i < run->scene->screen_count && work_is_within_limits(&run->work); i++) {
        if (!run_from_power_on(run, &run->scene->screens[i], &error) &&
            !problem_list_add(run->errors, &error)) {
            return;
        }
    }
    if (work_is_within_limits(&run->work) && !run_from_power_on(run, NULL, &error)) {
        problem_list_add(run->errors, &error);
    }
}

/* An error is listed for the first language that has it. */
void scene_list_errors(const scene_script *scene, const lcd_hardware *hardware,
                       problem_list *errors)
{
    problem_list *found = allocate(1, sizeof *found);
    audit_run run = {.scene = scene, .hardware = hardware, .errors = found};
    for (; run.language < larger(scene->language_count, 1); run.language++) {
        size_t first = found->count;
        list_in_language(&run);
        for (size_t i = first; i < found->count; i++) {
            message_text error = found->items[i];
            if (run.language > 0) {
                message_set(&error, "%s (in language \"%s\")", error.text,
                            scene->languages[run.language]);
            }
            problem_list_add(errors, &error);
        }
    }
    free(found);
}

/* Warnings */

typedef struct screen_queue {
    size_t *indices;
    bool *was_added;
    size_t count;
} screen_queue;

static void enqueue(screen_queue *queue, size_t screen)
{
    if (!queue->was_added[screen]) {
        queue->was_added[screen] = true;
        queue->indices[queue->count++] = screen;
    }
}

static void list_unreachable(const scene_script *scene, problem_list *warnings)
{
    screen_queue queue = {allocate(scene->screen_count, sizeof(size_t)),
                          allocate(scene->screen_count, sizeof(bool)), 0};
    enqueue(&queue, 0);
    for (size_t i = scene->steps.first; i < scene->steps.end; i++) {
        if (scene->actions[i].run == enter_run) {
            enqueue(&queue, (size_t)(scene->actions[i].target - scene->screens));
        }
    }
    for (size_t next = 0; next < queue.count; next++) {
        const ui_screen *screen = &scene->tables.screens[queue.indices[next]];
        for (ui_index i = screen->first_rule; i < screen->end_rule; i++) {
            if (scene->tables.rules[i].op == UI_GO) {
                enqueue(&queue, scene->tables.rules[i].subject);
            }
        }
    }
    for (size_t i = 0; i < scene->screen_count && warnings->count < SCENE_MAX_PROBLEMS; i++) {
        if (!queue.was_added[i]) {
            message_text warning;
            message_set(&warning,
                        "the screen \"%s\" cannot be reached from the first screen or the script",
                        scene->screens[i].name);
            scene_locate(scene, scene->screens[i].node, &warning);
            problem_list_add(warnings, &warning);
        }
    }
    free(queue.indices);
    free(queue.was_added);
}

void scene_list_warnings(const scene_script *scene, problem_list *warnings)
{
    if (scene->link_count > 0) { /* with no links at all, the screens are still pictures */
        list_unreachable(scene, warnings);
    }
    for (size_t language = 1; language < scene->language_count; language++) {
        for (size_t i = 0; i < scene->text_count && warnings->count < SCENE_MAX_PROBLEMS; i++) {
            const scene_text *text = &scene->texts[i];
            if (text->lines[language] == text->lines[0]) {
                message_text warning;
                message_set(&warning, "language \"%s\" lacks this text, and shows it in \"%s\"",
                            scene->languages[language], scene->languages[0]);
                scene_locate(scene, text->lines[0], &warning);
                problem_list_add(warnings, &warning);
            }
        }
    }
}
