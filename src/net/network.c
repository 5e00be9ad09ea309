#include "net/network.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "net/listener.h"
#include "net/serial.h"

/* A scene's file is polled, which works through links, renames and network file systems alike. */
enum { WATCH_MS = 100 };

struct network {
    uv_loop_t loop;
    uv_async_t doorbell, stop_bell;
    uv_timer_t watch;
    session *app;
    listener *server;
    network_options options;
    serial_port *port;
    bridge *child;
    uv_thread_t thread;
    bool has_thread;
    atomic_bool stopping;
};

static void ring(void *context)
{
    uv_async_send(&((network *)context)->doorbell);
}

/* Runs firmware that has been dropped on the window. */
static void run_asked_firmware(network *net)
{
    session *app = net->app;
    char path[sizeof app->firmware];
    session_lock(app);
    memcpy(path, app->firmware, sizeof path);
    app->firmware[0] = '\0';
    session_unlock(app);
    if (!path[0] || atomic_load(&net->stopping)) {
        return;
    }
    problem why;
    if (net->child) {
        bridge_stop(net->child);
    }
    if (!net->server) {
        net->server = listener_open(&net->loop, app, net->options.host, 0, LISTEN_FOR_EVER, &why);
    }
    net->child =
        net->server ? bridge_start(&net->loop, app, path, &net->options.avr, false, &why) : NULL;
    session_lock(app);
    if (!net->child) {
        app->trouble = why;
        app->revision++;
    }
    session_publish(app);
    session_unlock(app);
}

static void on_doorbell(uv_async_t *doorbell)
{
    network *net = doorbell->loop->data;
    if (net->server) {
        listener_resume(net->server);
    }
    if (net->port) {
        serial_resume(net->port);
    }
    run_asked_firmware(net);
}

static void on_watch(uv_timer_t *timer)
{
    session *app = ((network *)timer->loop->data)->app;
    session_lock(app);
    if (session_watch(app)) {
        wake(&app->window);
    }
    session_unlock(app);
}

static void on_signal(void *context)
{
    uv_async_send(&((network *)context)->stop_bell);
}

static void on_stop(uv_async_t *handle)
{
    session *app = ((network *)handle->loop->data)->app;
    session_lock(app);
    app->finished = true;
    app->revision++;
    session_publish(app);
    session_unlock(app);
}

static bool start_listening(network *net, problem *why)
{
    const network_options *options = &net->options;
    session *app = net->app;
    /* Headless, time stops when the last client goes, so --until would never come. */
    bool timed = app->options.headless && app->options.until_ns != UINT64_MAX && !options->firmware;
    listener_end end = options->once ? LISTEN_TO_ONE : timed ? LISTEN_TO_ALL : LISTEN_FOR_EVER;
    net->server = listener_open(&net->loop, app, options->host, options->port, end, why);
    if (net->server && options->serial) {
        net->port = serial_open(&net->loop, app, options->serial, options->baud,
                                end != LISTEN_FOR_EVER, why);
        return net->port != NULL;
    }
    if (net->server && options->firmware) {
        net->child = bridge_start(&net->loop, app, options->firmware, &options->avr, true, why);
        return net->child != NULL;
    }
    return net->server != NULL;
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
    net->options = *options;
    uv_async_init(&net->loop, &net->doorbell, on_doorbell);
    app->network = (waker){ring, net};
    uv_async_init(&net->loop, &net->stop_bell, on_stop);
    platform_catch_stop(on_signal, net);
    uv_timer_init(&net->loop, &net->watch);
    if (!app->options.headless) {
        uv_timer_start(&net->watch, on_watch, WATCH_MS, WATCH_MS);
    }
    if (options->listen && !start_listening(net, why)) {
        network_close(net);
        return NULL;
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
    platform_thread_prints(true);
    while (!atomic_load(&net->stopping)) {
        network_turn(net, true);
    }
    platform_thread_prints(false);
}

void network_start_thread(network *net)
{
    net->has_thread = uv_thread_create(&net->thread, turn_until_stopped, net) == 0;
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
    if (net->port) {
        serial_close(net->port);
    }
    if (net->child) {
        bridge_stop(net->child);
    }
    uv_close((uv_handle_t *)&net->doorbell, NULL);
    uv_close((uv_handle_t *)&net->watch, NULL);
    platform_catch_stop(NULL, NULL);
    uv_close((uv_handle_t *)&net->stop_bell, NULL);
    uv_run(&net->loop, UV_RUN_DEFAULT);
    uv_loop_close(&net->loop);
    free(net);
}
