#include "net/network.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "net/listener.h"

/* A window sleeps while nothing changes, so it is woken this often to see if --until has come. */
enum { UNTIL_CHECK_MS = 20 };

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};

struct network {
    uv_loop_t loop;
    uv_async_t doorbell;
    uv_timer_t until_check;
    uv_signal_t signals[COUNT_OF(stop_signals)];
    session *app;
    listener *server;
    uv_thread_t thread;
    bool has_thread;
    atomic_bool stopping;
};

static void ring(void *context)
{
    uv_async_send(&((network *)context)->doorbell);
}

static void on_doorbell(uv_async_t *doorbell)
{
    network *net = doorbell->loop->data;
    if (net->server) {
        listener_resume(net->server);
    }
}

static void on_until_check(uv_timer_t *timer)
{
    wake(&((network *)timer->loop->data)->app->window);
}

static void on_signal(uv_signal_t *handle, int number)
{
    (void)number;
    session *app = ((network *)handle->loop->data)->app;
    session_lock(app);
    app->finished = true;
    app->revision++;
    session_publish(app);
    session_unlock(app);
}

network *network_open(session *app, const network_options *options, problem *why)
{
    network *net = allocate(1, sizeof *net);
    int result = uv_loop_init(&net->loop);
    if (result < 0) {
        problem_set(why, "cannot start the event loop: %s", uv_strerror(result));
        free(net);
        return NULL;
    }
    net->loop.data = net;
    net->app = app;
    uv_async_init(&net->loop, &net->doorbell, on_doorbell);
    app->network = (waker){ring, net};
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++) {
        /* Once only: a second signal ends the program at once, even in a long export. */
        uv_signal_init(&net->loop, &net->signals[i]);
        uv_signal_start_oneshot(&net->signals[i], on_signal, stop_signals[i]);
    }
    uv_timer_init(&net->loop, &net->until_check);
    if (!app->options.headless && app->options.until_ns != UINT64_MAX) {
        uv_timer_start(&net->until_check, on_until_check, UNTIL_CHECK_MS, UNTIL_CHECK_MS);
    }
    if (options->listen) {
        net->server =
            listener_open(&net->loop, app, options->host, options->port, options->once, why);
        if (!net->server) {
            network_close(net);
            return NULL;
        }
    }
    return net;
}

void network_turn(network *net, bool may_block)
{
    uv_run(&net->loop, may_block ? UV_RUN_ONCE : UV_RUN_NOWAIT);
}

static void turn_until_stopped(void *context)
{
    network *net = context;
    while (!atomic_load(&net->stopping)) {
        network_turn(net, true);
    }
}

void network_start_thread(network *net)
{
    net->has_thread = uv_thread_create(&net->thread, turn_until_stopped, net) == 0;
}

static void close_handle(uv_handle_t *handle, void *context)
{
    (void)context;
    if (!uv_is_closing(handle)) {
        uv_close(handle, NULL);
    }
}

void network_close(network *net)
{
    if (net->has_thread) {
        atomic_store(&net->stopping, true);
        ring(net);
        uv_thread_join(&net->thread);
    }
    net->app->network = (waker){0};
    if (net->server) {
        listener_close(net->server);
    }
    uv_walk(&net->loop, close_handle, NULL);
    uv_run(&net->loop, UV_RUN_DEFAULT);
    uv_loop_close(&net->loop);
    free(net);
}
