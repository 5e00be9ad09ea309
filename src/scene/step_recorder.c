#include "scene/step_recorder.h"

#include <limits.h>

#include "scene/control_steps.h"
#include "scene/expect.h"
#include "scene/flow_steps.h"
#include "scene/menu.h"
#include "scene/program_builder.h"
#include "scene/text_steps.h"
#include "util/clamp.h"

typedef struct step_recorder {
    scene_runner *runner;
    ui_program *program;
    unsigned rows; /* that are recorded */
    unsigned omitted;
    uint64_t time_ns;     /* of the waits alone */
    uint64_t recorded_ns; /* the time of the latest step */
    unsigned cursor;      /* its position as last recorded, or UINT_MAX */
    bool records_cursor, draws_text;
    program_cell drawn[DEVICE_MAX_CELLS]; /* by these steps; no text has the code 0 */
} step_recorder;

static void add_step(step_recorder *recorder, program_step step)
{
    uint64_t delay_ns = recorder->time_ns - earlier(recorder->recorded_ns, recorder->time_ns);
    step.delay_ms = program_ms(delay_ns);
    recorder->recorded_ns += step.delay_ms * NS_PER_MS;
    if (!program_is_too_large(recorder->program)) {
        PROGRAM_ADD(recorder->program->steps, step);
    }
}

/* Whether the step `frame` after `first` continues a marquee (STEP_DRAW) or a sweep. */
static bool continues(const ui_program *program, const program_step *first, uint32_t frame,
                      step_op op)
{
    const program_step *step = first + frame;
    if (step->op != STEP_DRAW || step->length != first->length ||
        step->delay_ms != first->delay_ms) {
        return false;
    }
    if (op == STEP_DRAW) {
        return step->position == first->position && step->cells == first->cells + frame;
    }
    const program_cell *cells = program->cells.rows;
    return step->length == 1 && step->position == first->position + frame / VLCD_CELL_COLUMNS &&
           cells[step->cells] == cells[first[frame % VLCD_CELL_COLUMNS].cells];
}

static uint32_t count_frames(const ui_program *program, size_t first, step_op op)
{
    uint32_t count = 0;
    while (first + count < program->steps.count && count <= UINT8_MAX &&
           continues(program, &program->steps.rows[first], count, op)) {
        count++;
    }
    return count;
}

/* Makes one step of the frames of each marquee or sweep, from step `first` on. */
static void join_frames(ui_program *program, size_t first)
{
    program_step *steps = program->steps.rows;
    size_t kept = first;
    for (size_t at = first; at < program->steps.count; kept++) {
        program_step step = steps[at];
        uint32_t count = count_frames(program, at, STEP_SWEEP);
        if (count >= VLCD_CELL_COLUMNS) {
            program_cell parts[VLCD_CELL_COLUMNS];
            for (size_t i = 0; i < COUNT_OF(parts); i++) {
                parts[i] = program->cells.rows[steps[at + i].cells];
            }
            step.op = STEP_SWEEP;
            step.cells = program_add_cells(program, parts, COUNT_OF(parts));
        } else {
            count = (uint32_t)larger(count_frames(program, at, STEP_DRAW), 1);
        }
        step.repeats = count - 1;
        steps[kept] = step;
        at += count;
    }
    program->steps.count = kept;
}

static unsigned cursor_position(const scene_runner *runner)
{
    unsigned columns = runner->lcd.glass.columns;
    return runner->cursor.row * columns + (unsigned)smaller(runner->cursor.column, columns - 1);
}

/* Drawing moves the cursor with its text. */
static void record_cursor(step_recorder *recorder)
{
    const scene_runner *runner = recorder->runner;
    if (recorder->records_cursor && cursor_position(runner) != recorder->cursor) {
        recorder->cursor = cursor_position(runner);
        add_step(recorder, (program_step){.op = runner->cursor.has_position ? STEP_PLACE_CURSOR
                                                                            : STEP_CURSOR_FOLLOW,
                                          .position = recorder->cursor});
    }
}

/* Leaves out the cells at either end that do not change, if they are most of the run. A marquee's
 * frames stay whole, so that each overlaps the one before it in the table of cells. */
static void record_run(step_recorder *recorder, const program_cell *cells, unsigned first,
                       unsigned end)
{
    unsigned changed = first;
    unsigned changed_end = end;
    while (changed < end && cells[changed] == recorder->drawn[changed]) {
        changed++;
    }
    if (changed == end) {
        return;
    }
    while (cells[changed_end - 1] == recorder->drawn[changed_end - 1]) {
        changed_end--;
    }
    if (4 * (changed_end - changed) <= end - first) {
        first = changed;
        end = changed_end;
    }
    for (unsigned position = first; position < end; position++) {
        recorder->drawn[position] = cells[position];
    }
    add_step(recorder, (program_step){.op = STEP_DRAW,
                                      .position = first,
                                      .length = end - first,
                                      .cells = program_add_cells(recorder->program, cells + first,
                                                                 end - first)});
}

static void record_patch(void *context, const cell_patch *patch)
{
    step_recorder *recorder = context;
    unsigned columns = recorder->runner->lcd.glass.columns;
    unsigned count = recorder->rows * columns;
    program_cell cells[DEVICE_MAX_CELLS];
    unsigned first = 0;
    for (unsigned at = 0; at <= count; at++) {
        if (at < count && patch->covers[at / columns][at % columns]) {
            cells[at] =
                program_cell_of(recorder->program, &patch->cells[at / columns][at % columns]);
        } else {
            record_run(recorder, cells, first, at);
            first = at + 1;
        }
    }
    if (recorder->draws_text) {
        record_cursor(recorder);
    }
}

static bool record_wait(void *context, uint64_t wait_ns)
{
    step_recorder *recorder = context;
    recorder->time_ns = earlier(recorder->time_ns + wait_ns, MAX_TIME_NS);
    return !program_is_too_large(recorder->program);
}

static bool record_action(step_recorder *recorder, const scene_action *action, message_text *error)
{
    scene_runner *runner = recorder->runner;
    unsigned omitted = action->run == bus_run       ? OMITS_BUS
                       : action->run == setting_run ? OMITS_SETTING
                       : action->run == set_run     ? OMITS_SET
                                                    : 0;
    recorder->omitted |= omitted;
    if (omitted || action->run == expect_run) {
        return true;
    }
    recorder->draws_text =
        action->run == lines_run || action->run == text_run || action->run == type_run;
    if (!action->run(runner, action, error)) {
        return false;
    }
    if (action->run == cursor_run) {
        add_step(recorder, (program_step){.op = STEP_CURSOR, .length = action->cursor});
        if (action->field.has_position) {
            recorder->cursor = UINT_MAX;
            record_cursor(recorder);
        } else if (!action->cursor) {
            recorder->cursor = UINT_MAX; /* a cursor that another screen placed is free now */
        }
    }
    return true;
}

static bool record_actions(step_recorder *recorder, size_t first, size_t end, message_text *error)
{
    for (size_t at = first; at < end && !program_is_too_large(recorder->program); at++) {
        const scene_action *action = &recorder->runner->scene->actions[at];
        if (action->run == repeat_run) {
            for (size_t pass = 0; pass < action->repeat.count; pass++) {
                if (!record_actions(recorder, at + 1, at + 1 + action->repeat.length, error)) {
                    return false;
                }
            }
            at += action->repeat.length;
        } else if (!record_action(recorder, action, error)) {
            return false;
        }
        if (!runner_check_limits(recorder->runner, action->node, error)) {
            return false;
        }
    }
    return true;
}

static bool has_cursor(const scene_script *scene)
{
    for (size_t at = 0; at < scene->action_count; at++) {
        bool in_script = at >= scene->steps.first && at < scene->steps.end;
        if (scene->actions[at].run == cursor_run && in_script == (scene->screen_count == 0)) {
            return true;
        }
    }
    return false;
}

bool steps_record(scene_runner *runner, const named_screen *screen, ui_program *program,
                  unsigned *omitted, message_text *error)
{
    bool is_menu = screen && screen->item_count > 0;
    step_recorder recorder = {.runner = runner,
                              .program = program,
                              .rows = runner->lcd.glass.rows -
                                      (is_menu ? menu_rows(runner, screen) : 0U),
                              .cursor = UINT_MAX,
                              .records_cursor = has_cursor(runner->scene)};
    size_t first_step = program->steps.count;
    runner->io->observer = &(drawing_observer){&recorder, record_patch, record_wait};
    runner->screen = screen;
    runner->in_screen = true;
    action_range steps = screen ? screen->steps : runner->scene->steps;
    bool recorded = !is_menu || menu_show(runner, error);
    recorder.rows = runner->lcd.glass.rows;
    recorded = recorded && record_actions(&recorder, steps.first, steps.end, error);
    runner->io->observer = NULL;
    if (screen && screen->on_timeout) {
        /* A press restarts the timeout, but not a wait before it: that gets a step of its own. */
        if (recorder.time_ns > recorder.recorded_ns) {
            add_step(&recorder, (program_step){.op = STEP_DRAW});
        }
        recorder.time_ns = recorder.recorded_ns + later(screen->timeout_ns, 1);
        add_step(&recorder, (program_step){.op = STEP_TIMEOUT});
    } else {
        recorder.time_ns = recorder.recorded_ns;
        add_step(&recorder, (program_step){.op = STEP_END});
    }
    if (!program_is_too_large(program)) {
        join_frames(program, first_step);
    }
    *omitted |= recorder.omitted;
    return recorded;
}
