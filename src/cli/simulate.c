/* One simulation from start to exit status. */
#include "cli/commands.h"

#include "cli/report.h"
#include "window/window.h"

static void run_headless(session *app, network *net, bool listening)
{
    while (!app->finished) {
        pump_result result = session_pump(app);
        if (result == PUMP_FAILED) {
            return;
        }
        /* Nothing but a client could bring a finished file to --until. */
        bool timed_file = app->options.until_ns != UINT64_MAX &&
                          (app->source == SOURCE_SCENE || app->source == SOURCE_REPLAY);
        if (result == PUMP_DONE && (!listening || timed_file)) {
            session_finish(app);
        } else if (!app->finished) {
            network_turn(net, result == PUMP_DONE);
        }
        if (result == PUMP_WAITING) {
            uv_sleep(1);
        }
    }
}

/* A picture can be made without a display, and someone who asks for one there means just that. */
static bool open_window(session *app, const options *given, window **view, problem *why)
{
    if (!app->options.headless) {
        *view = window_open(app, &given->style, why);
    }
    bool exports = (given->png_path || given->gif_path) && !given->network.listen;
    app->options.headless |= !*view && exports;
    return *view || app->options.headless;
}

static bool run_session(session *app, options *given, problem *why)
{
    window *view = NULL;
    if (!open_window(app, given, &view, why)) {
        return false;
    }
    network *net = network_open(app, &given->network, why);
    bool ok = net && (!given->record_path || session_record(app, given->record_path, why));
    if (ok && view) {
        network_start_thread(net);
        window_run(view, &given->style.hands);
    } else if (ok) {
        run_headless(app, net, given->network.listen);
    }
    if (net) {
        network_close(net);
    }
    if (view) {
        window_close(view);
    }
    if (ok && app->failed) {
        *why = app->trouble;
        ok = false;
    }
    problem recording;
    if (!session_end(app, &recording) && ok) {
        *why = recording;
        ok = false;
    }
    return ok;
}

int simulate(options *given, source_opener *open_source)
{
    problem why;
    session *app = session_new(&given->session, &why);
    if (!app) {
        return complain(&why);
    }
    bool ok = (!open_source || open_source(app, given, &why)) && run_session(app, given, &why);
    int status = ok ? report(app, given) : complain(&why);
    session_free(app);
    return status;
}
