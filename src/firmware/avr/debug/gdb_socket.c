#include "firmware/avr/debug/gdb_socket.h"

#include <stdlib.h>
#include <string.h>

#include <uv.h>

#include "util/buffer.h"
#include "util/units.h"
#include "util/uv_callbacks.h"

enum { CTRL_C = 3, FRAMING_BYTES = sizeof "$#00" - 1, MAX_UNREAD_BYTES = 1 << 20 };

struct gdb_socket {
    uv_loop_t loop;
    uv_tcp_t listener;
    uv_timer_t timer;
    uv_tcp_t *debugger;                   /* or NULL */
    bool has_connected, has_disconnected; /* and the caller has not been told */
    buffer input;
};

static void free_handle(uv_handle_t *handle)
{
    free(handle);
}

static void disconnect(gdb_socket *socket)
{
    if (socket->debugger) {
        uv_close((uv_handle_t *)socket->debugger, free_handle);
        socket->debugger = NULL;
        socket->has_disconnected = true;
        socket->has_connected = false;
        buffer_free(&socket->input);
    }
}

static void on_read(uv_stream_t *tcp, ssize_t size, const uv_buf_t *chunk)
{
    gdb_socket *socket = tcp->data;
    if (size < 0 || socket->input.size > MAX_UNREAD_BYTES) {
        disconnect(socket);
    } else {
        buffer_add(&socket->input, chunk->base, (size_t)size);
    }
}

static void on_connection(uv_stream_t *listener, int status)
{
    gdb_socket *socket = listener->data;
    if (status < 0) {
        return;
    }
    uv_tcp_t *tcp = allocate(1, sizeof *tcp);
    uv_tcp_init(&socket->loop, tcp);
    if (uv_accept(listener, (uv_stream_t *)tcp) < 0 || socket->debugger) {
        uv_close((uv_handle_t *)tcp, free_handle);
        return;
    }
    tcp->data = socket;
    socket->debugger = tcp;
    socket->has_connected = true;
    uv_tcp_nodelay(tcp, 1);
    uv_read_start((uv_stream_t *)tcp, use_read_buffer, on_read);
}

static int listen_on_loopback(gdb_socket *socket, int *port)
{
    struct sockaddr_in address;
    int size = sizeof address;
    uv_ip4_addr(GDB_HOST, *port, &address);
    int status = uv_tcp_bind(&socket->listener, (struct sockaddr *)&address, 0);
    if (status == 0) {
        status = uv_listen((uv_stream_t *)&socket->listener, 1, on_connection);
    }
    if (status == 0) {
        status = uv_tcp_getsockname(&socket->listener, (struct sockaddr *)&address, &size);
        *port = ntohs(address.sin_port);
    }
    return status;
}

gdb_socket *gdb_socket_open(int *port, message_text *error)
{
    gdb_socket *socket = allocate(1, sizeof *socket);
    int status = uv_loop_init(&socket->loop);
    if (status == 0) {
        uv_timer_init(&socket->loop, &socket->timer);
        uv_tcp_init(&socket->loop, &socket->listener);
        socket->listener.data = socket;
        status = listen_on_loopback(socket, port);
        if (status == 0) {
            return socket;
        }
        gdb_socket_close(socket);
    } else {
        free(socket);
    }
    message_set(error, "cannot listen for gdb on " GDB_HOST ":%d: %s; give another --gdb-port",
                *port, uv_strerror(status));
    return NULL;
}

void gdb_socket_close(gdb_socket *socket)
{
    disconnect(socket);
    uv_close((uv_handle_t *)&socket->listener, NULL);
    uv_close((uv_handle_t *)&socket->timer, NULL);
    uv_run(&socket->loop, UV_RUN_DEFAULT);
    uv_loop_close(&socket->loop);
    free(socket);
}

/* A debugger reads each reply before it asks again, so a full socket means that it has failed. */
static void send_bytes(gdb_socket *socket, const char *bytes, size_t size)
{
    uv_buf_t chunk = uv_buf_init((char *)bytes, (unsigned)size);
    if (socket->debugger && uv_try_write((uv_stream_t *)socket->debugger, &chunk, 1) != (int)size) {
        disconnect(socket);
    }
}

static unsigned checksum(const char *text, size_t size)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum += (uint8_t)text[i];
    }
    return sum;
}

void gdb_socket_send(gdb_socket *socket, const char *packet)
{
    buffer framed = {0};
    buffer_printf(&framed, "$%s#%02x", packet, checksum(packet, strlen(packet)));
    send_bytes(socket, framed.data, framed.size);
    buffer_free(&framed);
}

/* Removes the first event from the input. Anything that is not GDB's protocol, such as a browser's
 * request, ends the connection. */
static gdb_event parse_input(gdb_socket *socket, char *packet)
{
    buffer *input = &socket->input;
    while (input->size > 0) {
        char first = input->data[0];
        if (first == '+' || first == '-' || first == CTRL_C) {
            buffer_drop(input, 1);
            if (first == CTRL_C) {
                return GDB_INTERRUPT;
            }
            continue;
        }
        const char *end = memchr(input->data, '#', input->size);
        size_t size = (end ? (size_t)(end - input->data) : input->size) - 1;
        if (first != '$' || size > GDB_MAX_PACKET) {
            disconnect(socket);
        }
        if (input->size < size + FRAMING_BYTES || !end) {
            break;
        }
        unsigned sum = 0;
        bool is_intact =
            parse_hex((const char[]){end[1], end[2], '\0'}, 0xff, &sum, &(message_text){0}) &&
            sum == checksum(input->data + 1, size);
        memcpy(packet, input->data + 1, size);
        packet[size] = '\0';
        buffer_drop(input, size + FRAMING_BYTES);
        send_bytes(socket, is_intact ? "+" : "-", 1);
        if (is_intact) {
            return GDB_PACKET;
        }
    }
    return GDB_NOTHING;
}

static gdb_event pending_event(gdb_socket *socket, char *packet)
{
    if (socket->has_disconnected) {
        socket->has_disconnected = false;
        return GDB_DISCONNECTED;
    }
    if (socket->has_connected) {
        socket->has_connected = false;
        return GDB_CONNECTED;
    }
    return parse_input(socket, packet);
}

gdb_event gdb_socket_next(gdb_socket *socket, uint64_t wait_ms, char packet[GDB_MAX_PACKET + 1])
{
    gdb_event event = pending_event(socket, packet);
    if (event != GDB_NOTHING) {
        return event;
    }
    uv_update_time(&socket->loop);
    uv_timer_start(&socket->timer, stop_loop_on_timer, wait_ms, 0);
    uv_run(&socket->loop, UV_RUN_ONCE);
    uv_timer_stop(&socket->timer);
    return pending_event(socket, packet);
}
