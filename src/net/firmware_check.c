#include "net/firmware_check.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "util/uv_callbacks.h"

enum { CHECK_TIMEOUT_MS = 20000 };

typedef struct check_process {
    uv_process_t process;
    uv_pipe_t pipe;
    uv_timer_t timer;
    buffer messages;
    bool accepted;
} check_process;

static void on_process_exit(uv_process_t *process, int64_t status, int signal)
{
    check_process *check = process->loop->data;
    check->accepted = status == 0 && signal == 0;
    uv_close((uv_handle_t *)process, NULL);
    uv_close((uv_handle_t *)&check->timer, NULL);
}

static void on_timeout(uv_timer_t *timer)
{
    check_process *check = timer->loop->data;
    uv_process_kill(&check->process, SIGKILL);
}

static void on_read(uv_stream_t *stream, ssize_t size, const uv_buf_t *space)
{
    check_process *check = stream->loop->data;
    if (size < 0) {
        uv_close((uv_handle_t *)stream, NULL);
    } else {
        buffer_add(&check->messages, space->base, (size_t)size);
    }
}

static int spawn(uv_loop_t *loop, check_process *check, const firmware_command *command)
{
    char program[OS_MAX_PATH];
    firmware_find_program(command->program, program);
    char **arguments = firmware_command_line(command, program, (const char *[]){"--check", NULL});
    uv_stdio_container_t streams[] = {
        {.flags = UV_IGNORE},
        {.flags = UV_IGNORE},
        {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {(uv_stream_t *)&check->pipe}}};
    uv_process_options_t options = {.exit_cb = on_process_exit,
                                    .file = program,
                                    .args = arguments,
                                    .flags = UV_PROCESS_WINDOWS_HIDE_CONSOLE,
                                    .stdio_count = COUNT_OF(streams),
                                    .stdio = streams};
    int status = uv_spawn(loop, &check->process, &options);
    free((void *)arguments);
    return status;
}

/* Without the "PROGRAM: " that starts it. */
static void copy_last_line(buffer *messages, const char *program, message_text *error)
{
    while (messages->size > 0 && strchr("\r\n", messages->data[messages->size - 1])) {
        messages->data[--messages->size] = '\0';
    }
    const char *newline = strrchr(buffer_text(messages), '\n');
    const char *line = newline ? newline + 1 : buffer_text(messages);
    const char *colon = strstr(line, ": ");
    if (colon) {
        message_set(error, "%s", colon + 2);
    } else {
        message_set(error, "%s could not check the set-up", program);
    }
}

bool firmware_check(const firmware_command *command, message_text *error)
{
    uv_loop_t loop;
    check_process check = {0};
    int status = uv_loop_init(&loop);
    if (status < 0) {
        return FAIL(error, "cannot start %s: %s", command->program, uv_strerror(status));
    }
    loop.data = &check;
    uv_pipe_init(&loop, &check.pipe, 0);
    status = spawn(&loop, &check, command);
    if (status == 0) {
        uv_read_start((uv_stream_t *)&check.pipe, use_read_buffer, on_read);
        uv_timer_init(&loop, &check.timer);
        uv_timer_start(&check.timer, on_timeout, CHECK_TIMEOUT_MS, 0);
    } else {
        uv_close((uv_handle_t *)&check.pipe, NULL);
        uv_close((uv_handle_t *)&check.process, NULL);
    }
    uv_run(&loop, UV_RUN_DEFAULT);
    uv_loop_close(&loop);
    if (status < 0) {
        message_set(error, "cannot start %s: %s", command->program, uv_strerror(status));
    } else if (!check.accepted) {
        copy_last_line(&check.messages, command->program, error);
    }
    buffer_free(&check.messages);
    return check.accepted;
}
