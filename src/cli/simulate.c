/* One run, from its source to its exit status. */
#include "cli/commands.h"

#include "cli/firmware_command.h"
#include "cli/open_file.h"
#include "cli/overwrite_check.h"
#include "cli/report.h"
#include "cli/setup_options.h"
#include "scene/audit.h"
#include "session/queries.h"
#include "util/progress.h"
#include "util/stderr_log.h"
#include "util/units.h"
#include "window/window.h"

static void show_progress(progress_line *progress, const lcd_session *session)
{
    double seconds = (double)session_playhead_ns(session) / NS_PER_S;
    uint64_t until_ns = session_get_options(session)->until_ns;
    if (seconds > 0 && until_ns == UINT64_MAX) {
        progress_update(progress, "simulated %.1f s", seconds);
    } else if (seconds > 0) {
        progress_update(progress, "simulated %.1f s of %.1f s", seconds,
                        (double)until_ns / NS_PER_S);
    }
}

static void run_headless(lcd_session *session, network_loop *network, const cli_options *options)
{
    /* A listener's time is its client's business. */
    bool has_progress = !options->network.listen || options->network.firmware;
    progress_line progress = {0};
    for (;;) {
        uint64_t next_wall_ns = session_pump(session);
        if (session_stop_reason(session) != STOP_NONE) {
            progress_end(&progress);
            return;
        }
        if (has_progress) {
            show_progress(&progress, session);
        }
        network_poll(network, next_wall_ns);
    }
}

/* Without a display, a run that only makes a picture goes on headless. */
static bool open_window(lcd_session *session, const cli_options *options, main_window **window,
                        message_text *error)
{
    if (options->session.headless) {
        return true;
    }
    *window = window_open(session, &options->style, error);
    bool makes_picture = (options->png_path || options->gif_path) && !options->network.listen;
    if (!*window && makes_picture) {
        session_set_headless(session);
    }
    return *window || makes_picture;
}

static bool run_session(lcd_session *session, cli_options *options, message_text *error)
{
    main_window *window = NULL;
    if (!open_window(session, options, &window, error)) {
        return false;
    }
    network_loop *network = network_open(session, &options->network, error);
    bool started =
        network && (!options->record_path || session_record(session, options->record_path, error));
    if (started && window) {
        open_file_context context = {session, network, options, {0}};
        session_set_firmware_runner(session, setup_firmware_runner(&context));
        message_text port_notice = network_port_notice(network);
        if (port_notice.text[0]) {
            window_notify(window, port_notice.text);
        }
        network_start_thread(network);
        file_opener opener = {open_file, &context, is_script, open_file_show,
                              options->operand_count == 1 ? options->operands[0] : NULL};
        window_run(window, opener, &options->style.controls);
        kept_setups_free(&context.kept);
    } else if (started) {
        run_headless(session, network, options);
    }
    if (network) {
        network_close(network);
    }
    window_close(window);
    return started && session_finish(session, error);
}

/* A file has only the six buttons. A prototype also takes --set. */
static bool check_input_options(const op_source *source, const session_options *options,
                                message_text *error)
{
    bool takes_values = source->scene && scene_is_prototype(source->scene);
    for (size_t i = 0; i < options->input_count; i++) {
        const lcd_op *op = &options->inputs[i].op;
        scene_change change;
        if (takes_values && input_op_action(op) == INPUT_SET) {
            if (!scene_parse_change(source->scene, input_op_name(op).text, input_op_value(op),
                                    &change, error)) {
                return FAIL_AT(error, "--set");
            }
        } else if (!input_options_check(&options->inputs[i], 1, &(input_table){0}, error)) {
            return false;
        }
    }
    return true;
}

static bool start_source(lcd_session *session, const cli_options *options,
                         source_opener *open_source, message_text *error)
{
    op_source *source = open_source(options, error);
    if (!source || !check_input_options(source, &options->session, error)) {
        source_close(source);
        return false;
    }
    return session_open_source(session, source, error);
}

/* The firmware's process has printed why it failed, but a message box must say so too. */
static void add_process_message(lcd_session *session, message_text *error)
{
    const console_buffer *console = session_console(session, CONSOLE_MESSAGES);
    if (session_stop_reason(session) == STOP_PROCESS_FAILED && console->count > 0) {
        message_set(error, "%s: %s", error->text, console_get_line(console, 1).text);
    }
}

int simulate(cli_options *options, source_opener *open_source)
{
    message_text error;
    lcd_session *session = session_new(&options->session, &error);
    if (!session) {
        return report_error(&error);
    }
    if (options->network.firmware) {
        session_set_firmware(session, options->operands[0], options->setup_path,
                             &options->firmware);
    }
    stderr_log_start_queue();
    bool ok = (!open_source || start_source(session, options, open_source, &error)) &&
              overwrite_check_simulation(options, &error) && run_session(session, options, &error);
    stderr_log_drain(); /* so that the log comes before the screen, on a terminal too */
    if (!ok && options->error_dialog) {
        add_process_message(session, &error);
    }
    int status = ok ? report_run(session, options) : report_error(&error);
    session_free(session);
    stderr_log_drain();
    return status;
}
