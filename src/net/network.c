#include "net/network.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "net/listener.h"
#include "net/serial.h"
#include "os/clock.h"
#include "os/signals.h"
#include "sketch/sketch_build.h"
#include "sketch/sketch_files.h"
#include "util/stderr_log.h"
#include "util/uv_callbacks.h"

struct network_loop {
    uv_loop_t loop;
    uv_async_t wake_event, signal_event;
    uv_timer_t poll_timer;
    lcd_session *session;
    network_options options;
    tcp_listener *listener;
    message_text port_notice;
    serial_port *port;
    firmware_process *child;
    firmware_command firmware;               /* the latest that was asked for */
    bool stops_on_failure;                   /* of the firmware's process */
    sketch_build *build;                     /* if the firmware is a sketch */
    firmware_command *_Atomic next_firmware; /* from network_run_firmware(), or NULL */
    uv_thread_t thread;
    bool has_thread;
    atomic_bool closing;
};

static void wake_loop(void *context)
{
    uv_async_send(&((network_loop *)context)->wake_event);
}

static bool start_process(network_loop *network, const char *path, message_text *error)
{
    firmware_command command = network->firmware;
    sketch_files sketch;
    if (command.is_sketch && sketch_find(&sketch, command.path, &(message_text){0})) {
        command.name = sketch.main_file;
    }
    snprintf(command.path, sizeof command.path, "%s", path);
    network->child = firmware_process_start(&network->loop, network->session, &command,
                                            listener_address(network->listener),
                                            network->stops_on_failure, error);
    return network->child != NULL;
}

static void on_sketch_built(void *context, const char *elf_path)
{
    network_loop *network = context;
    message_text error;
    if (!network->child && !start_process(network, elf_path, &error)) {
        session_set_error(network->session, &error);
        if (network->stops_on_failure) {
            session_stop(network->session, STOP_PROCESS_FAILED);
        }
    }
}

static void stop_firmware(network_loop *network, bool keeps_build)
{
    if (network->child) {
        firmware_process_stop(network->child);
        network->child = NULL;
    }
    if (network->build && !keeps_build) {
        sketch_build_stop(network->build);
        network->build = NULL;
    }
}

static bool start_firmware(network_loop *network, const firmware_command *command,
                           bool stops_on_failure, message_text *error)
{
    network->firmware = *command;
    network->stops_on_failure = stops_on_failure;
    if (!command->is_sketch) {
        return start_process(network, command->path, error);
    }
    if (network->build) {
        const char *elf_path = sketch_build_firmware(network->build);
        return !elf_path[0] || start_process(network, elf_path, error);
    }
    char program[OS_MAX_PATH];
    firmware_find_program(command->program, program);
    sketch_request request = {command->path,
                              firmware_command_option(command, "--mcu"),
                              firmware_command_option(command, "--clock"),
                              on_sketch_built,
                              network,
                              program};
    network->build = sketch_build_start(&network->loop, network->session, &request, error);
    return network->build != NULL;
}

static void replace_firmware(network_loop *network, const firmware_command *command)
{
    message_text error;
    sketch_request request = {command->path, firmware_command_option(command, "--mcu"),
                              .clock = firmware_command_option(command, "--clock")};
    stop_firmware(network, network->build && command->is_sketch &&
                               sketch_build_matches(network->build, &request));
    if (!command->program) {
        return;
    }
    /* Only now: a process that is disconnected while it runs reports that as an error. */
    session_await_client(network->session);
    if (!network->listener) {
        network->listener = listener_open(&network->loop, network->session, network->options.host,
                                          0, LISTEN_FOR_EVER, NULL, &error);
    }
    if (!network->listener || !start_firmware(network, command, false, &error)) {
        session_set_error(network->session, &error);
    }
}

static void on_wake(uv_async_t *event)
{
    network_loop *network = event->loop->data;
    if (network->listener) {
        listener_resume(network->listener);
    }
    if (network->port) {
        serial_resume(network->port);
    }
    firmware_command *command = atomic_exchange(&network->next_firmware, NULL);
    if (command && !network->closing) {
        replace_firmware(network, command);
    }
    free(command);
}

void network_run_firmware(network_loop *network, const firmware_command *command)
{
    firmware_command *copy = allocate(1, sizeof *copy);
    *copy = *command;
    free(atomic_exchange(&network->next_firmware, copy));
    wake_loop(network);
}

void network_stop_firmware(network_loop *network)
{
    network_run_firmware(network, &(firmware_command){.program = NULL});
}

static void on_signal(void *context)
{
    uv_async_send(&((network_loop *)context)->signal_event);
}

static void on_signal_event(uv_async_t *event)
{
    session_stop(((network_loop *)event->loop->data)->session, STOP_SIGNAL);
}

static bool start_listening(network_loop *network, message_text *error)
{
    const network_options *options = &network->options;
    lcd_session *session = network->session;
    /* Headless, time stops when the last client leaves, so --until would never come. */
    const session_options *run = session_get_options(session);
    bool timed = run->headless && run->until_ns != UINT64_MAX && !options->firmware;
    listener_end end = options->once ? LISTEN_TO_ONE : timed ? LISTEN_TO_ALL : LISTEN_FOR_EVER;
    bool in_use = false;
    network->listener =
        listener_open(&network->loop, session, options->host, options->port, end, &in_use, error);
    if (in_use && !options->port_stated && !run->headless) {
        network->listener =
            listener_open(&network->loop, session, options->host, 0, end, NULL, error);
        if (network->listener) {
            message_set(&network->port_notice,
                        "port %d is in use, perhaps by another vlcd; this one is at %s",
                        options->port, listener_address(network->listener));
            print_notice("%s", network->port_notice.text);
        }
    }
    if (!network->listener) {
        return false;
    }
    if (options->serial) {
        network->port = serial_open(&network->loop, session, options->serial, options->baud,
                                    end != LISTEN_FOR_EVER, error);
        if (!network->port) {
            return false;
        }
    }
    return !options->firmware || start_firmware(network, options->firmware, true, error);
}

network_loop *network_open(lcd_session *session, const network_options *options,
                           message_text *error)
{
    network_loop *network = allocate(1, sizeof *network);
    int status = uv_loop_init(&network->loop);
    if (status < 0) {
        message_set(error, "cannot start the event loop: %s", uv_strerror(status));
        free(network);
        return NULL;
    }
    network->loop.data = network;
    network->session = session;
    network->options = *options;
    uv_timer_init(&network->loop, &network->poll_timer);
    uv_async_init(&network->loop, &network->wake_event, on_wake);
    uv_async_init(&network->loop, &network->signal_event, on_signal_event);
    session_set_wake_callback(session, WAKE_NETWORK, (wake_callback){wake_loop, network});
    os_catch_stop_signals(on_signal, network);
    if (options->listen && !start_listening(network, error)) {
        network_close(network);
        return NULL;
    }
    return network;
}

message_text network_port_notice(const network_loop *network)
{
    return network->port_notice;
}

void network_poll(network_loop *network, uint64_t until_wall_ns)
{
    uint64_t wall_ns = until_wall_ns == UINT64_MAX ? 0 : os_now_ns();
    if (until_wall_ns <= wall_ns) {
        uv_run(&network->loop, UV_RUN_NOWAIT);
        return;
    }
    if (until_wall_ns != UINT64_MAX) {
        uv_update_time(&network->loop);
        uv_timer_start(&network->poll_timer, stop_loop_on_timer,
                       (until_wall_ns - wall_ns) / NS_PER_MS + 1, 0);
    }
    uv_run(&network->loop, UV_RUN_ONCE);
    uv_timer_stop(&network->poll_timer);
}

static void run_until_closed(void *context)
{
    network_loop *network = context;
    while (!network->closing) {
        network_poll(network, UINT64_MAX);
    }
}

void network_start_thread(network_loop *network)
{
    network->has_thread = uv_thread_create(&network->thread, run_until_closed, network) == 0;
}

void network_close(network_loop *network)
{
    network->closing = true;
    if (network->has_thread) {
        wake_loop(network);
        uv_thread_join(&network->thread);
    }
    session_set_wake_callback(network->session, WAKE_NETWORK, (wake_callback){0});
    if (network->listener) {
        listener_close(network->listener);
    }
    if (network->port) {
        serial_close(network->port);
    }
    stop_firmware(network, false);
    uv_close((uv_handle_t *)&network->wake_event, NULL);
    uv_close((uv_handle_t *)&network->poll_timer, NULL);
    os_catch_stop_signals(NULL, NULL);
    uv_close((uv_handle_t *)&network->signal_event, NULL);
    uv_run(&network->loop, UV_RUN_DEFAULT);
    uv_loop_close(&network->loop);
    free(network->next_firmware);
    free(network);
}
