/* vlcd-host: runs a Python script or a Linux program on the PC, as a client of a vlcd listener. */
#include <stdlib.h>

#include <uv.h>

#include "firmware/host/arguments.h"
#include "firmware/host/user_process.h"
#include "os/clock.h"
#include "os/folder.h"
#include "os/process.h"
#include "os/signals.h"
#include "util/file_watcher.h"
#include "util/nanoseconds.h"
#include "util/path.h"
#include "util/stderr_log.h"

enum { EXIT_ERROR = 2, IDLE_STEP_MS = 10, MAX_WATCHED_FILES = 64 };

/* After this much wall time with no request, the program is taken to be waiting for something. */
#define SILENCE_NS (500 * NS_PER_MS)

typedef struct host_run {
    host_arguments options;
    lcd_link link;
    host_board board;
    file_watcher watchers[MAX_WATCHED_FILES]; /* the script, and its own modules */
    size_t watcher_count;
    bool is_saved; /* the script has changed since it was started */
} host_run;

static bool is_over(const host_run *run)
{
    return os_stop_was_requested() || !link_socket_is_open(run->link.socket);
}

static void watch_file(void *context, const char *path)
{
    host_run *run = context;
    if (!run->options.setup.is_headless && run->watcher_count < MAX_WATCHED_FILES) {
        file_watcher_start(&run->watchers[run->watcher_count++], path);
    }
}

static bool must_stop(void *context)
{
    host_run *run = context;
    for (size_t i = 0; i < run->watcher_count; i++) {
        run->is_saved |= file_watcher_changed(&run->watchers[i]);
    }
    return is_over(run) || run->is_saved ||
           (run->link.reset_due_ns && run->board.now_ns >= run->link.reset_due_ns);
}

static bool prepare_launch(const host_arguments *options, host_launch *launch, message_text *error)
{
    if (!options->is_command) {
        return python_launch(&options->request, launch, error);
    }
#ifdef VLCD_PRELOAD_NAME
    return linux_launch(&options->request, launch, error);
#else
    return FAIL(error, "only vlcd for Linux can run a command");
#endif
}

/* A Linux program's silences count as real time. The board follows them from a distance, so that
 * --until ends a program that waits for ever. */
static void pass_silence(host_run *run, uint64_t wall_ns)
{
    host_board *board = &run->board;
    if (!run->options.setup.is_headless) {
        host_display_flush(&board->display, board->now_ns, false);
    }
    if (run->options.is_command) {
        host_board_advance(board, board->now_ns + wall_ns);
    }
    host_board_poll(board);
}

static process_status serve(host_run *run, user_process *process)
{
    uint64_t request_wall_ns = os_now_ns();
    while (!user_process_status(process)->has_ended && !run->board.is_stopped) {
        uint64_t turn_wall_ns = os_now_ns();
        if (user_process_serve(process)) {
            request_wall_ns = os_now_ns();
        } else if (os_now_ns() - request_wall_ns < SILENCE_NS) {
            host_board_poll(&run->board);
        } else {
            pass_silence(run, os_now_ns() - turn_wall_ns);
        }
    }
    return *user_process_status(process);
}

/* Returns whether it has failed. */
static bool report_end(host_run *run, const process_status *status, const char *silent_hint)
{
    const char *path = run->options.path;
    bool has_failed = *status->failure.text;
    if (has_failed && !run->board.has_crashed) {
        message_text cause;
        message_set(&cause, "%s %s", path_base(path), status->failure.text);
        print_notice("%s", cause.text);
        run->board.display.chain = 0;
        host_board_report_state(&run->board, SOURCE_CRASHED, cause.text);
        host_board_finish(&run->board);
    }
    if (!has_failed && !status->has_connected && silent_hint) {
        print_notice("%s", silent_hint);
    } else if (!has_failed && !run->options.setup.is_headless) {
        print_notice("%s has ended", path);
    }
    return has_failed;
}

/* Runs the program until it ends or must stop. Returns whether it has failed. */
static bool run_program(host_run *run, bool is_new_build)
{
    host_board *board = &run->board;
    message_text error;
    run->watcher_count = 0;
    if (!run->options.is_command) {
        watch_file(run, run->options.path);
    }
    host_launch launch = {0};
    bool is_prepared = prepare_launch(&run->options, &launch, &error);
    const char *name = path_base(run->options.path);
    host_board_start(board, is_new_build ? name : NULL, launch.powered_ns);
    host_board_report_state(board, SOURCE_RUNNING, name);
    user_process *process = NULL;
    bool should_start = !board->is_stopped; /* a start that fails stops the board too */
    if (is_prepared && should_start) {
        process = user_process_start(&launch, run->options.request.folder, board, &error);
    }
    bool has_failed = !process && should_start;
    if (process) {
        process_status status = serve(run, process);
        user_process_stop(process);
        host_board_finish(board);
        /* A failure after the end of the run is not reported. */
        has_failed =
            status.has_ended && !is_over(run) && report_end(run, &status, launch.silent_hint);
    } else if (has_failed) {
        print_notice("%s", error.text);
        host_board_report_state(board, SOURCE_CRASHED, error.text);
    }
    launch_free(&launch);
    return has_failed;
}

static int run_until_over(host_run *run)
{
    host_board *board = &run->board;
    for (bool is_new_build = true;;) {
        bool has_failed = run_program(run, is_new_build);
        if (run->options.setup.is_headless && !must_stop(run)) {
            host_board_finish(board);
            return has_failed ? EXIT_ERROR : EXIT_SUCCESS;
        }
        for (board->is_stopped = must_stop(run); !board->is_stopped;) { /* at the window's pace */
            host_board_advance(board, board->now_ns + IDLE_STEP_MS * NS_PER_MS);
        }
        if (is_over(run)) {
            return has_failed ? EXIT_ERROR : EXIT_SUCCESS;
        }
        is_new_build = run->is_saved;
        run->is_saved = false;
        print_notice("%s %s: restarting", run->options.path,
                     is_new_build ? "has changed" : "is reset");
    }
}

static int connect_and_run(host_run *run)
{
    bool is_error = false;
    if (!lcd_link_open(&run->link, run->options.host, run->options.port, &is_error)) {
        return is_error ? EXIT_ERROR : EXIT_SUCCESS;
    }
    host_board_init(&run->board, &run->link, &run->options.setup);
    int status = run_until_over(run);
    host_board_free(&run->board);
    lcd_link_close(&run->link);
    return status;
}

static bool make_folder(path_text *folder, message_text *error)
{
    path_text parent;
    size_t size = sizeof parent.text;
    int status = uv_os_tmpdir(parent.text, &size);
    if (status == 0) {
        *folder = path_join(parent.text, "vlcd-XXXXXX");
        status = os_make_unique_folder(folder->text);
    }
    return status == 0 || FAIL(error, "cannot make a temporary folder: %s", uv_strerror(status));
}

static bool check_script(const host_arguments *options, message_text *error)
{
    return options->is_command || os_stat(options->path).type != OS_FILE_MISSING ||
           FAIL(error, "%s: no such file", options->path);
}

static void on_stop_signal(void *context)
{
    (void)context; /* must_stop() sees it */
}

int main(int argc, char **argv)
{
    static host_run run;
    static path_text folder;
    host_arguments *options = &run.options;
    os_init();
    stderr_log_set_program("vlcd-host");
    os_catch_stop_signals(on_stop_signal, NULL);
    message_text error;
    if (!arguments_parse(argv + (argc > 0), options, &error) || !check_script(options, &error) ||
        (!options->check && !make_folder(&folder, &error))) {
        print_notice("%s", error.text);
        return EXIT_ERROR;
    }
    if (options->check) {
        return EXIT_SUCCESS;
    }
    options->request.folder = folder.text;
    options->setup.must_stop = must_stop;
    options->setup.context = &run;
    options->setup.watch_file = watch_file;
    int status = connect_and_run(&run);
    os_remove_tree(folder.text);
    return status;
}
