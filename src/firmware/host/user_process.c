#include "firmware/host/user_process.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include <uv.h>

#include "firmware/host/request_handler.h"
#include "os/file.h"
#include "os/process.h"
#include "protocol/lines.h"
#include "util/path.h"
#include "util/uv_callbacks.h"

enum { SERVE_MS = 20, BACKLOG = 128 };

/* libuv silently shortens a longer path of a socket. */
enum { MAX_SOCKET_PATH = 103 };

struct user_process {
    uv_loop_t loop;
    uv_pipe_t server;
    uv_process_t child;
    uv_timer_t timer;
    host_board *board;
    process_status status;
    int pid; /* 0 if it did not start */
    size_t connections;
    bool has_exited, had_requests;
};

/* The pipe's `data` points to it. That of other handles is NULL. */
typedef struct connection {
    uv_pipe_t pipe;
    buffer input;
} connection;

typedef struct pending_write {
    uv_write_t request;
    buffer text;
} pending_write;

static void on_closed(uv_handle_t *handle)
{
    connection *client = handle->data;
    if (client) {
        ((user_process *)handle->loop->data)->connections--;
        buffer_free(&client->input);
        free(client);
    }
}

static void close_handle(uv_handle_t *handle, void *unused)
{
    (void)unused;
    if (!uv_is_closing(handle)) {
        uv_close(handle, on_closed);
    }
}

static void on_written(uv_write_t *request, int status)
{
    (void)status;
    pending_write *write = (pending_write *)request;
    buffer_free(&write->text);
    free(write);
}

/* Takes the text. */
static void send_replies(uv_stream_t *stream, buffer text)
{
    pending_write *write = allocate(1, sizeof *write);
    write->text = text;
    uv_buf_t chunk = uv_buf_init(text.data, (unsigned)text.size);
    if (uv_write(&write->request, stream, &chunk, 1, on_written) < 0) {
        on_written(&write->request, 0);
    }
}

static void refuse(user_process *process, const char *cause)
{
    message_set(&process->status.failure, "sent a bad request: %s", cause);
    process->status.has_bad_request = true;
}

static void handle_lines(user_process *process, connection *client)
{
    buffer replies = {0};
    char *line = client->input.data;
    char *const end = line + client->input.size;
    for (char *feed; !process->status.has_bad_request && !process->board->is_stopped &&
                     (feed = memchr(line, '\n', (size_t)(end - line)));
         line = feed + 1) {
        message_text error;
        *feed = '\0';
        if (!handle_request(process->board, line, &replies, &error)) {
            refuse(process, error.text);
        }
    }
    buffer_drop(&client->input, (size_t)(line - client->input.data));
    if (process->board->is_stopped) {
        buffer_free(&replies);
    } else if (client->input.size > HOST_MAX_REQUEST_BYTES) {
        refuse(process, "the line is too long");
    }
    if (replies.size > 0) {
        send_replies((uv_stream_t *)&client->pipe, replies);
    }
}

static void on_read(uv_stream_t *stream, ssize_t size, const uv_buf_t *space)
{
    user_process *process = stream->loop->data;
    connection *client = stream->data;
    if (size < 0) {
        close_handle((uv_handle_t *)stream, NULL);
    } else if (size > 0) {
        process->had_requests = true;
        buffer_add(&client->input, space->base, (size_t)size);
        handle_lines(process, client);
    }
}

static void on_connection(uv_stream_t *server, int status)
{
    user_process *process = server->loop->data;
    if (status < 0) {
        return;
    }
    connection *client = allocate(1, sizeof *client);
    uv_pipe_init(server->loop, &client->pipe, 0);
    client->pipe.data = client;
    process->connections++;
    process->status.has_connected = process->had_requests = true;
    uv_stream_t *stream = (uv_stream_t *)&client->pipe;
    if (uv_accept(server, stream) < 0 || uv_read_start(stream, use_read_buffer, on_read) < 0) {
        close_handle((uv_handle_t *)stream, NULL);
    }
}

static void on_child_exit(uv_process_t *child, int64_t status, int signal)
{
    user_process *process = child->loop->data;
    process->has_exited = true;
    if (process->status.has_bad_request) {
        return;
    }
    if (signal != 0) {
        message_set(&process->status.failure, "was ended by signal %d", signal);
    } else if (status != 0) {
        message_set(&process->status.failure, "exited with status %ld", (long)status);
    }
}

static bool open_socket(user_process *process, host_launch *launch, const char *folder,
                        message_text *error)
{
    buffer path = {0};
    if (OS_SOCKET_PREFIX[0]) {
        buffer_printf(&path, "%s%s", OS_SOCKET_PREFIX, path_base(folder));
    } else {
        buffer_printf(&path, "%s/socket", folder);
    }
    uv_pipe_init(&process->loop, &process->server, 0);
    int status =
        path.size > MAX_SOCKET_PATH ? UV_ENAMETOOLONG : uv_pipe_bind(&process->server, path.data);
    if (status == 0) {
        status = uv_listen((uv_stream_t *)&process->server, BACKLOG, on_connection);
    }
    if (status < 0) {
        message_set(error, "cannot make the socket %s: %s", path.data, uv_strerror(status));
    }
    launch_set_variable(launch, HOST_SOCKET_VARIABLE, path.data);
    buffer_free(&path);
    return status == 0;
}

static void inherit_variables(host_launch *launch)
{
    uv_env_item_t *items = NULL;
    int count = 0;
    uv_os_environ(&items, &count);
    for (int i = 0; i < count; i++) {
        if (!launch_has_variable(launch, items[i].name) &&
            strcmp(items[i].name, PROTOCOL_KEY_VARIABLE) != 0) {
            launch_set_variable(launch, items[i].name, items[i].value);
        }
    }
    uv_os_free_environ(items, count);
}

static bool spawn(user_process *process, host_launch *launch, message_text *error)
{
    inherit_variables(launch);
    uv_stdio_container_t streams[] = {
        {UV_INHERIT_FD, {.fd = 0}}, {UV_INHERIT_FD, {.fd = 1}}, {UV_INHERIT_FD, {.fd = 2}}};
    uv_process_options_t options = {.exit_cb = on_child_exit,
                                    .file = launch->arguments[0],
                                    .args = launch->arguments,
                                    .env = launch->variables,
                                    .flags = OS_HAS_PROCESS_GROUPS ? UV_PROCESS_DETACHED : 0,
                                    .stdio_count = COUNT_OF(streams),
                                    .stdio = streams};
    int status = uv_spawn(&process->loop, &process->child, &options);
    if (status < 0) {
        const char *hint = status == UV_ENOENT ? launch->missing_hint : NULL;
        return FAIL(error, "cannot start %s: %s%s%s", options.file, uv_strerror(status),
                    hint ? "; " : "", hint ? hint : "");
    }
    process->pid = process->child.pid;
    return true;
}

user_process *user_process_start(host_launch *launch, const char *folder, host_board *board,
                                 message_text *error)
{
    user_process *process = allocate(1, sizeof *process);
    int status = uv_loop_init(&process->loop);
    if (status < 0) {
        message_set(error, "cannot start %s: %s", launch->arguments[0], uv_strerror(status));
        free(process);
        return NULL;
    }
    process->loop.data = process;
    process->board = board;
    uv_timer_init(&process->loop, &process->timer);
    uv_timer_start(&process->timer, stop_loop_on_timer, SERVE_MS, SERVE_MS);
    if (!open_socket(process, launch, folder, error) || !spawn(process, launch, error)) {
        user_process_stop(process);
        return NULL;
    }
    return process;
}

/* The last requests may arrive after the exit, so the end takes one more turn with none. */
bool user_process_serve(user_process *process)
{
    process_status *status = &process->status;
    bool may_end = process->has_exited && (process->connections == 0 || *status->failure.text);
    process->had_requests = false;
    uv_run(&process->loop, may_end ? UV_RUN_NOWAIT : UV_RUN_ONCE);
    status->has_ended = status->has_bad_request || (may_end && !process->had_requests);
    return process->had_requests;
}

const process_status *user_process_status(const user_process *process)
{
    return &process->status;
}

void user_process_stop(user_process *process)
{
    process->board->is_stopped = true;
    if (process->pid != 0 && (OS_HAS_PROCESS_GROUPS || !process->has_exited)) {
        uv_kill(OS_HAS_PROCESS_GROUPS ? -process->pid : process->pid, SIGKILL);
    }
    while (process->pid != 0 && !process->has_exited) {
        uv_run(&process->loop, UV_RUN_ONCE);
    }
    uv_walk(&process->loop, close_handle, NULL);
    while (uv_run(&process->loop, UV_RUN_DEFAULT) != 0) {
    }
    uv_loop_close(&process->loop);
    free(process);
}
