#include "net/firmware_process.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "os/paths.h"
#include "os/process.h"
#include "protocol/lines.h"
#include "session/firmware_key.h"
#include "util/uv_callbacks.h"

/* The child has ended when it has exited and both its pipes have been read to their ends. */
struct firmware_process {
    uv_process_t process;
    uv_pipe_t pipes[CONSOLE_COUNT];
    lcd_session *session;
    bool was_evicted;
    const char *program;
    const char *prefixes[CONSOLE_COUNT];
    int open_handles;
    bool stops_on_failure, stopped;
    bool has_children; /* which it must be given time to end */
    int64_t exit_status;
    int exit_signal;
};

const char *firmware_command_option(const firmware_command *command, const char *name)
{
    for (size_t i = 0; i + 1 < command->option_count; i++) {
        if (strcmp(command->options[i], name) == 0) {
            return command->options[i + 1];
        }
    }
    return NULL;
}

static size_t count_words(const char *const *words)
{
    size_t count = 0;
    while (words && words[count]) {
        count++;
    }
    return count;
}

char **firmware_command_line(const firmware_command *command, const char *program,
                             const char *const *extra)
{
    const struct {
        const char *const *words;
        size_t count;
    } pieces[] = {{(const char *[]){program, command->path}, 2},
                  {command->options, command->option_count},
                  {(const char *[]){"--name", command->name}, command->name ? 2 : 0},
                  {extra, count_words(extra)},
                  {(const char *[]){"--"}, command->arguments != NULL},
                  {command->arguments, count_words(command->arguments)}};
    char **line = NULL;
    size_t count = 0, capacity = 0;
    for (size_t piece = 0; piece < COUNT_OF(pieces); piece++) {
        for (size_t i = 0; i < pieces[piece].count; i++) {
            line = (char **)reserve((void *)line, &capacity, count + 2, sizeof *line);
            line[count++] = (char *)pieces[piece].words[i];
            line[count] = NULL;
        }
    }
    return line;
}

/* It then fails with a complaint about its connection, which is no news to the user. */
static bool was_evicted(firmware_process *child)
{
    child->was_evicted |= !child->stopped && session_firmware_was_evicted(child->session);
    return child->was_evicted;
}

static void report_end(const firmware_process *child)
{
    int number = child->exit_signal;
    bool killed = number != 0 && number != SIGINT && number != SIGTERM && number != SIGHUP;
    bool failed = killed || child->exit_status != 0;
    if (failed) {
        message_text error = {"the firmware cannot run"};
        if (child->has_children) {
            message_set(&error, "the program has failed");
        }
        if (killed) {
            message_set(&error, "%s was ended by signal %d", child->program, number);
        }
        session_set_error(child->session, &error);
    }
    if (failed && child->stops_on_failure) {
        session_stop(child->session, STOP_PROCESS_FAILED);
    } else if (session_get_options(child->session)->headless) {
        session_stop(child->session, STOP_PROCESS_ENDED);
    }
}

static void on_handle_closed(uv_handle_t *handle)
{
    firmware_process *child = handle->data;
    if (--child->open_handles > 0) {
        return;
    }
    for (console_id which = 0; which < CONSOLE_COUNT; which++) {
        session_add_output(child->session, which, child->prefixes[which], "", 0);
    }
    if (child->stopped) {
        free(child);
    } else if (!was_evicted(child)) {
        report_end(child);
    }
}

/* A daemon that the user's program has started may hold their other ends for ever. */
static void close_pipes(firmware_process *child)
{
    for (console_id which = 0; which < CONSOLE_COUNT; which++) {
        if (!uv_is_closing((uv_handle_t *)&child->pipes[which])) {
            uv_close((uv_handle_t *)&child->pipes[which], on_handle_closed);
        }
    }
}

static void on_process_exit(uv_process_t *process, int64_t status, int signal)
{
    firmware_process *child = process->data;
    child->exit_status = status;
    child->exit_signal = signal;
    uv_close((uv_handle_t *)process, on_handle_closed);
    if (child->stopped) {
        close_pipes(child);
    }
}

static void on_read(uv_stream_t *stream, ssize_t size, const uv_buf_t *space)
{
    firmware_process *child = stream->data;
    if (size < 0) {
        uv_close((uv_handle_t *)stream, on_handle_closed);
    } else if (size > 0 && !was_evicted(child)) {
        console_id which = (console_id)((uv_pipe_t *)stream - child->pipes);
        session_add_output(child->session, which, child->prefixes[which], space->base,
                           (size_t)size);
    }
}

void firmware_find_program(const char *name, char path[OS_MAX_PATH])
{
    char file_name[OS_MAX_PATH];
    snprintf(file_name, sizeof file_name, "%s" OS_PROGRAM_SUFFIX, name);
    if (!os_beside_program(file_name, path)) {
        memcpy(path, file_name, sizeof file_name);
    }
}

/* Splits HOST:PORT or [HOST]:PORT in place, and gives a host that can be connected to. */
static const char *split_address(char *address, const char **port)
{
    char *colon = strrchr(address, ':');
    *port = colon + 1;
    colon[address[0] == '[' ? -1 : 0] = '\0';
    const char *host = address + (address[0] == '[');
    return strcmp(host, "0.0.0.0") == 0 ? "127.0.0.1" : strcmp(host, "::") == 0 ? "::1" : host;
}

/* vlcd's own environment with the key, as one string after another in *text. Free both. */
static char **make_environment(buffer *text)
{
    uv_env_item_t *items = NULL;
    int count = 0;
    uv_os_environ(&items, &count);
    buffer_printf(text, "%s=%s%c", PROTOCOL_KEY_VARIABLE, firmware_key(), '\0');
    for (int i = 0; i < count; i++) {
        if (strcmp(items[i].name, PROTOCOL_KEY_VARIABLE) != 0) {
            buffer_printf(text, "%s=%s%c", items[i].name, items[i].value, '\0');
        }
    }
    uv_os_free_environ(items, count);
    char **variables = allocate((size_t)count + 2, sizeof *variables);
    for (size_t at = 0, i = 0; at < text->size; at += strlen(text->data + at) + 1) {
        variables[i++] = text->data + at;
    }
    return variables;
}

static int spawn(uv_loop_t *loop, firmware_process *child, const firmware_command *command,
                 const char *address)
{
    char program[OS_MAX_PATH];
    firmware_find_program(command->program, program);
    char *host_and_port = duplicate(address);
    const char *port = NULL;
    const char *host = split_address(host_and_port, &port);

    const char *once = session_get_options(child->session)->headless ? "--once" : NULL;
    char **arguments = firmware_command_line(
        command, program, (const char *[]){"--host", host, "--port", port, once, NULL});

    uv_stdio_container_t streams[] = {
        {command->is_linux_command ? UV_INHERIT_FD : UV_IGNORE, {.fd = 0}},
        {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {(uv_stream_t *)&child->pipes[CONSOLE_SERIAL]}},
        {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {(uv_stream_t *)&child->pipes[CONSOLE_MESSAGES]}}};
    buffer environment = {0};
    uv_process_options_t options = {.exit_cb = on_process_exit,
                                    .file = program,
                                    .args = arguments,
                                    .env = make_environment(&environment),
                                    .flags = UV_PROCESS_WINDOWS_HIDE_CONSOLE,
                                    .stdio_count = COUNT_OF(streams),
                                    .stdio = streams};
    int status = uv_spawn(loop, &child->process, &options);
    free((void *)options.env);
    buffer_free(&environment);
    free((void *)arguments);
    free(host_and_port);
    return status;
}

firmware_process *firmware_process_start(uv_loop_t *loop, lcd_session *session,
                                         const firmware_command *command, const char *address,
                                         bool stops_on_failure, message_text *error)
{
    firmware_process *child = allocate(1, sizeof *child);
    *child = (firmware_process){
        .session = session,
        .program = command->program,
        .prefixes = {[CONSOLE_SERIAL] = command->is_linux_command ? "" : "serial: ",
                     [CONSOLE_MESSAGES] = ""},
        .has_children = command->arguments != NULL,
        .open_handles = 1 + CONSOLE_COUNT,
        .stops_on_failure = stops_on_failure};
    for (console_id which = 0; which < CONSOLE_COUNT; which++) {
        uv_pipe_init(loop, &child->pipes[which], 0);
        child->pipes[which].data = child;
    }
    int status = spawn(loop, child, command, address);
    child->process.data = child;
    for (console_id which = 0; which < CONSOLE_COUNT; which++) {
        if (status == 0) {
            uv_read_start((uv_stream_t *)&child->pipes[which], use_read_buffer, on_read);
        } else {
            uv_close((uv_handle_t *)&child->pipes[which], on_handle_closed);
        }
    }
    if (status == 0) {
        session_set_firmware_image(session, command->path);
        return child;
    }
    if (status == UV_ENOENT) {
        message_set(error, "running firmware needs %s, %s", command->program,
                    command->missing_hint);
    } else {
        message_set(error, "cannot start %s: %s", command->program, uv_strerror(status));
    }
    child->stopped = true;
    uv_close((uv_handle_t *)&child->process, on_handle_closed);
    return NULL;
}

void firmware_process_stop(firmware_process *child)
{
    child->was_evicted = was_evicted(child);
    child->stopped = true;
    if (child->open_handles == 0) {
        free(child);
    } else if (!uv_is_closing((uv_handle_t *)&child->process)) {
        uv_process_kill(&child->process, child->has_children ? SIGTERM : SIGKILL);
    } else {
        close_pipes(child);
    }
}
