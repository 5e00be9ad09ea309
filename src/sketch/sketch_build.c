#include "sketch/sketch_build.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "os/clock.h"
#include "os/process.h"
#include "sketch/board_need.h"
#include "sketch/build_command.h"
#include "sketch/build_output.h"
#include "util/buffer.h"
#include "util/progress.h"
#include "util/stderr_log.h"
#include "util/uv_callbacks.h"

enum { POLL_INTERVAL_MS = 150, MAX_LINE_BYTES = 16384 };
enum { TOOL_STDOUT, TOOL_STDERR, TOOL_STREAM_COUNT };

struct sketch_build {
    lcd_session *session;
    void (*on_built)(void *context, const char *elf_path);
    void *context;
    sketch_files sketch;
    build_target target; /* as it was asked for */
    bool is_board_stated;
    path_text avr_program;
    build_folder folder;
    uint64_t built_stamp, polled_stamp;
    uv_timer_t timer;
    bool stopped, timer_closed;

    /* The tool has ended when it has exited and both its pipes have been read to their ends. */
    uv_process_t process;
    uv_pipe_t pipes[TOOL_STREAM_COUNT];
    buffer lines[TOOL_STREAM_COUNT];
    int open_handles;
    bool tool_failed;
    bool is_pin_check; /* the tool is vlcd-avr, and the build before it was good */
    build_output output;
    uint64_t start_wall_ns;
    progress_line progress;
};

static void begin_build(sketch_build *build, board_need need);
static void spawn_tool(sketch_build *build, build_command *command);

static void free_if_closed(sketch_build *build)
{
    if (build->timer_closed && build->open_handles == 0) {
        build_output_end_log(&build->output, false);
        build_folder_remove(&build->folder);
        free(build);
    }
}

/* `mcu` is NULL for the board that was asked for. */
static build_target target_for(const sketch_build *build, const char *mcu)
{
    build_target target = build->target;
    if (mcu) {
        build_target_parse(&target, mcu, NULL, &(message_text){0});
        target.clock_hz = build->target.clock_hz;
    }
    return target;
}

static void suggest_board(sketch_build *build)
{
    build_state *state = &build->output.state;
    const board_need *need = &build->output.need;
    if (need->mcu && strcmp(target_for(build, need->mcu).fqbn,
                            target_for(build, state->found_board.mcu).fqbn) != 0) {
        message_text summary = state->summary;
        message_set(&state->summary, "%s; it may need the board %s (--mcu %s)", summary.text,
                    need->title, need->mcu);
    }
}

static void report_failure(sketch_build *build)
{
    build_state *state = &build->output.state;
    state->phase = BUILD_FAILED;
    build_output_summarise(&build->output);
    suggest_board(build);
    session_set_build(build->session, state);
    if (session_get_options(build->session)->headless) {
        session_set_error(build->session, &state->summary);
        session_stop(build->session, STOP_PROCESS_FAILED);
    } else {
        print_notice("%s", state->summary.text);
    }
}

static void begin_pin_check(sketch_build *build)
{
    build_command command;
    build_command_make_pin_check(&command, build->avr_program.text,
                                 build_folder_output(&build->folder, &build->sketch).text);
    build->is_pin_check = true;
    spawn_tool(build, &command);
    build_command_free(&command);
}

static void finish_build(sketch_build *build, bool failed)
{
    build_state *state = &build->output.state;
    build_output_end_log(&build->output, true);
    if (failed || !build_folder_publish(&build->folder, &build->sketch, &state->summary)) {
        report_failure(build);
        return;
    }
    state->phase = BUILD_SUCCEEDED;
    state->firmware = build->folder.firmware;
    session_set_build(build->session, state);
    build->on_built(build->context, state->firmware.text);
}

/* With no board stated, each build is first for an Uno. If its errors or its pins show that the
 * sketch needs another board, it is built again for that. */
static void on_tool_ended(sketch_build *build)
{
    bool is_trial = !build->is_board_stated && !build->output.state.found_board.mcu;
    bool failed = build->tool_failed && !build->is_pin_check;
    if (build->tool_failed && build->is_pin_check) {
        print_notice("cannot check whether an Uno has the sketch's pins");
    }
    if (is_trial && build->output.need.mcu) {
        begin_build(build, build->output.need);
    } else if (is_trial && !failed && !build->is_pin_check) {
        begin_pin_check(build);
    } else {
        finish_build(build, failed);
    }
}

static void end_line(sketch_build *build, size_t stream)
{
    int percent = build->output.state.percent;
    const char *line = buffer_text(&build->lines[stream]);
    if (build->is_pin_check && stream == TOOL_STDOUT && line[0]) {
        board_need_from_pin(&build->output.need, (unsigned)strtoul(line, NULL, 10));
    } else if (!build->is_pin_check && !build->stopped) {
        build_output_add_line(&build->output, line, stream == TOOL_STDERR);
    }
    buffer_free(&build->lines[stream]);
    build->lines[stream] = (buffer){0};
    if (build->output.state.percent != percent) {
        session_set_build(build->session, &build->output.state);
    }
}

static void on_tool_handle_closed(uv_handle_t *handle)
{
    sketch_build *build = handle->data;
    if (--build->open_handles > 0) {
        return;
    }
    for (size_t stream = 0; stream < TOOL_STREAM_COUNT; stream++) {
        end_line(build, stream);
    }
    progress_end(&build->progress);
    if (build->stopped) {
        free_if_closed(build);
    } else {
        on_tool_ended(build);
    }
}

static void on_tool_exit(uv_process_t *process, int64_t status, int signal)
{
    sketch_build *build = process->data;
    build->tool_failed = status != 0 || signal != 0;
    uv_close((uv_handle_t *)process, on_tool_handle_closed);
}

static void on_read(uv_stream_t *pipe, ssize_t size, const uv_buf_t *space)
{
    sketch_build *build = pipe->data;
    size_t stream = (size_t)((uv_pipe_t *)pipe - build->pipes);
    if (size < 0) {
        uv_close((uv_handle_t *)pipe, on_tool_handle_closed);
    }
    for (ssize_t i = 0; i < size; i++) {
        if (space->base[i] == '\n') {
            end_line(build, stream);
        } else if (space->base[i] != '\r' && build->lines[stream].size < MAX_LINE_BYTES) {
            buffer_add(&build->lines[stream], &space->base[i], 1);
        }
    }
}

static void spawn_tool(sketch_build *build, build_command *command)
{
    uv_loop_t *loop = build->timer.loop;
    uv_stdio_container_t streams[1 + TOOL_STREAM_COUNT] = {{.flags = UV_IGNORE}};
    for (size_t stream = 0; stream < TOOL_STREAM_COUNT; stream++) {
        uv_pipe_init(loop, &build->pipes[stream], 0);
        build->pipes[stream].data = build;
        streams[1 + stream] = (uv_stdio_container_t){UV_CREATE_PIPE | UV_WRITABLE_PIPE,
                                                     {(uv_stream_t *)&build->pipes[stream]}};
    }
    /* Detached, the tool leads a process group, so that its compilers can be killed with it. */
    uv_process_options_t options = {.exit_cb = on_tool_exit,
                                    .file = command->words[0],
                                    .args = command->words,
                                    .flags = OS_HAS_PROCESS_GROUPS ? UV_PROCESS_DETACHED
                                                                   : UV_PROCESS_WINDOWS_HIDE,
                                    .stdio_count = COUNT_OF(streams),
                                    .stdio = streams};
    int status = uv_spawn(loop, &build->process, &options);
    build->process.data = build;
    build->open_handles = 1 + TOOL_STREAM_COUNT;
    for (size_t stream = 0; stream < TOOL_STREAM_COUNT; stream++) {
        if (status == 0) {
            uv_read_start((uv_stream_t *)&build->pipes[stream], use_read_buffer, on_read);
        } else {
            uv_close((uv_handle_t *)&build->pipes[stream], on_tool_handle_closed);
        }
    }
    if (status < 0) {
        message_set(&build->output.state.summary, "cannot start %s: %s", options.file,
                    uv_strerror(status));
        on_tool_exit(&build->process, status, 0);
    }
}

/* `need` is {0} for the board that was asked for. */
static void begin_build(sketch_build *build, board_need need)
{
    build_target target = target_for(build, need.mcu);
    if (need.mcu) {
        print_notice("%s %s, so it is built for a %s (--mcu %s)", build->output.state.sketch,
                     need.reason.text, need.title, need.mcu);
    }
    build_folder_use_board(&build->folder, need.mcu);
    build_output_end_log(&build->output, false);
    build->is_pin_check = false;
    path_text last_good = build->output.state.firmware;
    build->output = (build_output){
        .sketch = &build->sketch,
        .folder = &build->folder,
        .state = {
            .phase = BUILD_RUNNING, .percent = -1, .firmware = last_good, .found_board = need}};
    build_state *state = &build->output.state;
    snprintf(state->sketch, sizeof state->sketch, "%.127s", build->sketch.main_file);
    make_printable(state->sketch);
    state->folder = build->sketch.folder;
    state->copies[0] = build->folder.sources;
    state->copies[1] = path_join(build->folder.objects.text, "sketch");
    build_command command;
    if (!sketch_copy(&build->sketch, build->folder.sources.text, &state->summary) ||
        !build_command_make(&command, &build->sketch, &target, &build->folder, &state->summary)) {
        report_failure(build);
        return;
    }
    build->output.tool = command.tool;
    print_notice("building %s for %s with %s", state->sketch, target.fqbn,
                 path_base(command.words[0]));
    session_set_build(build->session, state);
    build->start_wall_ns = os_now_ns();
    spawn_tool(build, &command);
    build_command_free(&command);
}

/* arduino-cli gives no percentage. */
static void show_progress(sketch_build *build)
{
    int percent = build->output.state.percent;
    int seconds = (int)((os_now_ns() - build->start_wall_ns) / NS_PER_S);
    if (percent >= 0) {
        progress_update(&build->progress, "building: %d%%, %d s", percent, seconds);
    } else {
        progress_update(&build->progress, "building: %d s", seconds);
    }
}

/* Files that are the same at two polls have been saved in full. A save during a build waits. */
static void on_poll(uv_timer_t *timer)
{
    sketch_build *build = timer->data;
    uint64_t stamp = sketch_stamp(&build->sketch);
    bool saved = stamp == build->polled_stamp && stamp != build->built_stamp;
    build->polled_stamp = stamp;
    bool headless = session_get_options(build->session)->headless; /* it builds only once */
    if (build->open_handles == 0 &&
        ((saved && !headless) || build->output.state.phase == BUILD_NONE)) {
        build->built_stamp = stamp;
        begin_build(build, (board_need){0});
    }
    if (build->open_handles > 0) {
        show_progress(build);
    } else if (headless) {
        uv_timer_stop(timer);
        uv_stop(timer->loop); /* a failure must be seen before the loop waits for an event */
    }
}

sketch_build *sketch_build_start(uv_loop_t *loop, lcd_session *session,
                                 const sketch_request *request, message_text *error)
{
    sketch_build *build = allocate(1, sizeof *build);
    build->session = session;
    build->on_built = request->on_built;
    build->context = request->context;
    build->is_board_stated = request->mcu != NULL;
    snprintf(build->avr_program.text, sizeof build->avr_program.text, "%s", request->avr_program);
    if (!sketch_find(&build->sketch, request->path, error) ||
        !build_target_parse(&build->target, request->mcu, request->clock, error) ||
        !build_folder_open(&build->folder, &build->sketch, build->target.clock_hz, error)) {
        free(build);
        return NULL;
    }
    uv_timer_init(loop, &build->timer);
    build->timer.data = build;
    uv_timer_start(&build->timer, on_poll, 0, POLL_INTERVAL_MS);
    return build;
}

bool sketch_build_matches(const sketch_build *build, const sketch_request *request)
{
    sketch_files sketch;
    build_target target;
    message_text ignored;
    return (request->mcu != NULL) == build->is_board_stated &&
           sketch_find(&sketch, request->path, &ignored) &&
           build_target_parse(&target, request->mcu, request->clock, &ignored) &&
           strcmp(sketch.folder.text, build->sketch.folder.text) == 0 &&
           strcmp(sketch.main_file, build->sketch.main_file) == 0 &&
           strcmp(target.fqbn, build->target.fqbn) == 0 &&
           target.clock_hz == build->target.clock_hz;
}

const char *sketch_build_firmware(const sketch_build *build)
{
    return build->output.state.firmware.text;
}

static void on_timer_closed(uv_handle_t *handle)
{
    sketch_build *build = handle->data;
    build->timer_closed = true;
    free_if_closed(build);
}

void sketch_build_stop(sketch_build *build)
{
    build->stopped = true;
    progress_end(&build->progress);
    session_set_build(build->session, &(build_state){.phase = BUILD_NONE});
    if (build->open_handles > 0 && !uv_is_closing((uv_handle_t *)&build->process) &&
        (!OS_HAS_PROCESS_GROUPS || uv_kill(-build->process.pid, SIGKILL) < 0)) {
        uv_process_kill(&build->process, SIGKILL);
    }
    uv_close((uv_handle_t *)&build->timer, on_timer_closed);
}
