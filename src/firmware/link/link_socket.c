#include "firmware/link/link_socket.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <uv.h>

#include "protocol/pin_changes.h"
#include "util/buffer.h"
#include "util/stderr_log.h"
#include "util/string_util.h"
#include "util/uv_callbacks.h"

/* A batch is small enough that the listener handles one while the firmware produces the next. */
enum { BATCH_BYTES = 16 << 10, MAX_UNREAD_BYTES = 4 << 20, MAX_STAMP = 24, PENDING = 1 };

/* The window paces a line by its first change, so the others must follow soon. */
enum { MAX_PINS_LINE_NS = 200000, MAX_CHANGE_BYTES = sizeof " +200000 fff\n" };

struct link_socket {
    uv_loop_t loop;
    uv_tcp_t tcp;
    uv_timer_t timer;
    int status; /* of the current connect or write: PENDING, 0 or an error */
    bool open;
    buffer input, output;
    size_t consumed; /* bytes of `input` already returned */
    size_t replies_to_skip;
    struct {
        unsigned room; /* for more changes; 0 unless `output` ends with a `pins` line */
        uint64_t start_ns, last_ns;
    } pins_line;
};

static void on_connect(uv_connect_t *request, int status)
{
    ((link_socket *)request->handle->data)->status = status;
}

static void on_write(uv_write_t *request, int status)
{
    ((link_socket *)request->handle->data)->status = status;
}

static void on_read(uv_stream_t *tcp, ssize_t size, const uv_buf_t *chunk)
{
    link_socket *socket = tcp->data;
    if (size < 0 || socket->input.size > MAX_UNREAD_BYTES) {
        socket->open = false;
        uv_read_stop(tcp);
    } else {
        buffer_add(&socket->input, chunk->base, (size_t)size);
    }
}

/* Waits for the libuv request whose call returned start_status, and returns its result. */
static int wait_for_request(link_socket *socket, int start_status)
{
    socket->status = start_status < 0 ? start_status : PENDING;
    while (socket->status == PENDING) {
        uv_run(&socket->loop, UV_RUN_ONCE);
    }
    return socket->status;
}

static void close_handle(link_socket *socket, void *handle)
{
    uv_close(handle, NULL);
    uv_run(&socket->loop, UV_RUN_NOWAIT);
}

static int connect_to(link_socket *socket, const struct sockaddr *address)
{
    uv_tcp_init(&socket->loop, &socket->tcp);
    socket->tcp.data = socket;
    uv_connect_t request;
    int status =
        wait_for_request(socket, uv_tcp_connect(&request, &socket->tcp, address, on_connect));
    if (status < 0) {
        close_handle(socket, &socket->tcp);
    }
    return status;
}

static int connect_by_name(link_socket *socket, const char *host, int port)
{
    char service[8];
    snprintf(service, sizeof service, "%d", port);
    uv_getaddrinfo_t lookup;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM};
    int status = uv_getaddrinfo(&socket->loop, &lookup, NULL, host, service, &hints);
    if (status < 0) {
        return status;
    }
    status = UV_EAI_NONAME;
    for (const struct addrinfo *entry = lookup.addrinfo; entry && status < 0;
         entry = entry->ai_next) {
        status = connect_to(socket, entry->ai_addr);
    }
    uv_freeaddrinfo(lookup.addrinfo);
    return status;
}

link_socket *link_socket_open(const char *host, int port, message_text *error)
{
    assert(port > 0 && port <= UINT16_MAX);
    link_socket *socket = allocate(1, sizeof *socket);
    int status = uv_loop_init(&socket->loop);
    if (status == 0 && (status = connect_by_name(socket, host, port)) < 0) {
        uv_loop_close(&socket->loop);
    }
    if (status < 0) {
        message_set(error, "cannot connect to %s:%d: %s; is `vlcd listen` running?", host, port,
                    uv_strerror(status));
        free(socket);
        return NULL;
    }
    socket->open = true;
    uv_timer_init(&socket->loop, &socket->timer);
    uv_tcp_nodelay(&socket->tcp, 1);
    uv_read_start((uv_stream_t *)&socket->tcp, use_read_buffer, on_read);
    return socket;
}

void link_socket_close(link_socket *socket)
{
    close_handle(socket, &socket->tcp);
    close_handle(socket, &socket->timer);
    uv_loop_close(&socket->loop);
    buffer_free(&socket->input);
    buffer_free(&socket->output);
    free(socket);
}

static void flush(link_socket *socket)
{
    uv_write_t request;
    uv_buf_t batch = uv_buf_init(socket->output.data, (unsigned)socket->output.size);
    uv_stream_t *tcp = (uv_stream_t *)&socket->tcp;
    if (socket->open &&
        wait_for_request(socket, uv_write(&request, tcp, &batch, 1, on_write)) < 0) {
        socket->open = false;
    }
    buffer_drop(&socket->output, socket->output.size);
    socket->pins_line.room = 0;
}

/* These return the end of what they wrote. printf is too slow for millions of changes a second. */

static char *put_decimal(char *text, uint64_t number)
{
    char *end = text + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10) {
        end++;
    }
    for (char *digit = end; digit > text; number /= 10) {
        *--digit = (char)('0' + number % 10);
    }
    return end;
}

static char *put_levels(char *text, uint16_t levels)
{
    static const char hex[] = "0123456789abcdef";
    text[0] = hex[levels >> 8 & 15];
    text[1] = hex[levels >> 4 & 15];
    text[2] = hex[levels & 15];
    return text + 3;
}

void link_socket_send(link_socket *socket, uint64_t time_ns, const char *line)
{
    if (socket->output.size >= BATCH_BYTES) {
        flush(socket);
    }
    char stamp[MAX_STAMP] = "@";
    char *end = put_decimal(stamp + 1, time_ns);
    *end++ = ' ';
    buffer_add(&socket->output, stamp, (size_t)(end - stamp));
    buffer_add(&socket->output, line, strlen(line));
    buffer_add(&socket->output, "\n", 1);
    socket->pins_line.room = 0;
}

static void start_pins_line(link_socket *socket, uint64_t time_ns, uint16_t levels)
{
    char line[] = "pins HHH";
    put_levels(line + strlen("pins "), levels);
    link_socket_send(socket, time_ns, line);
    buffer *output = &socket->output;
    output->data = reserve(output->data, &output->capacity,
                           output->size + (size_t)MAX_PIN_CHANGES * MAX_CHANGE_BYTES, 1);
    socket->pins_line.room = MAX_PIN_CHANGES;
    socket->pins_line.start_ns = socket->pins_line.last_ns = time_ns;
}

void link_socket_send_pins(link_socket *socket, uint64_t time_ns, uint16_t levels)
{
    if (socket->pins_line.room == 0 || time_ns < socket->pins_line.last_ns ||
        time_ns - socket->pins_line.start_ns > MAX_PINS_LINE_NS) {
        start_pins_line(socket, time_ns, levels);
        return;
    }
    buffer *output = &socket->output;
    char *end = output->data + output->size - 1; /* the line feed */
    *end++ = ' ';
    *end++ = '+';
    end = put_decimal(end, time_ns - socket->pins_line.last_ns);
    *end++ = ' ';
    end = put_levels(end, levels);
    *end++ = '\n';
    *end = '\0';
    output->size = (size_t)(end - output->data);
    socket->pins_line.room--;
    socket->pins_line.last_ns = time_ns;
}

void link_socket_send_ignoring_reply(link_socket *socket, uint64_t time_ns, const char *line)
{
    link_socket_send(socket, time_ns, line);
    socket->replies_to_skip++;
}

/* NULL after a disconnect. */
static const char *next_line(link_socket *socket)
{
    buffer_drop(&socket->input, socket->consumed);
    socket->consumed = 0;
    char *end = NULL;
    while (!(end = memchr(buffer_text(&socket->input), '\n', socket->input.size))) {
        if (!socket->open) {
            return NULL;
        }
        uv_run(&socket->loop, UV_RUN_ONCE);
    }
    *end = '\0';
    socket->consumed = (size_t)(end - socket->input.data) + 1;
    return socket->input.data;
}

const char *link_socket_query(link_socket *socket, uint64_t time_ns, const char *line)
{
    assert(strlen(line) < LINK_MAX_LINE);
    link_socket_send(socket, time_ns, line);
    flush(socket);
    for (const char *reply; (reply = next_line(socket));) {
        if (starts_with(reply, "error ")) {
            /* The error may have replaced a reply, so replies can no longer be matched to queries.
             */
            print_notice("the listener answered: %s", reply);
            socket->open = false;
            break;
        }
        if (socket->replies_to_skip == 0) {
            reply += strcspn(reply, " ");
            return reply + (*reply == ' ');
        }
        socket->replies_to_skip--;
    }
    return "";
}

void link_socket_sleep(link_socket *socket, uint64_t wait_ms)
{
    uv_update_time(&socket->loop);
    uv_timer_start(&socket->timer, stop_loop_on_timer, wait_ms, 0);
    while (socket->open && uv_is_active((uv_handle_t *)&socket->timer)) {
        uv_run(&socket->loop, UV_RUN_ONCE);
    }
    uv_timer_stop(&socket->timer);
}

bool link_socket_is_open(const link_socket *socket)
{
    return socket->open;
}
