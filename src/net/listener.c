#include "net/listener.h"

#include <stdlib.h>
#include <string.h>

#include "net/connection.h"
#include "os/process.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

/* The spare file descriptors are for the loop, the window and whatever is saved. */
enum { BACKLOG = 512, SPARE_FILES = 24, MIN_CONNECTIONS = 2 };

typedef struct address_text {
    char text[64];
} address_text;

struct tcp_listener {
    address_text address;
    uv_tcp_t socket;
    lcd_session *session;
    listener_end end;
    bool closing;
    client_connection
        *connections; /* oldest first, which is the order in which they go on after a pause */
    unsigned count, max_count;
};

static address_text format_address(const struct sockaddr_storage *address)
{
    char host[48] = "";
    address_text name;
    if (address->ss_family == AF_INET6) {
        const struct sockaddr_in6 *ipv6 = (const struct sockaddr_in6 *)address;
        uv_ip6_name(ipv6, host, sizeof host);
        snprintf(name.text, sizeof name.text, "[%s]:%d", host, ntohs(ipv6->sin6_port));
    } else {
        const struct sockaddr_in *ipv4 = (const struct sockaddr_in *)address;
        uv_ip4_name(ipv4, host, sizeof host);
        snprintf(name.text, sizeof name.text, "%s:%d", host, ntohs(ipv4->sin_port));
    }
    return name;
}

static client_connection **find_slot(tcp_listener *listener, const client_connection *connection)
{
    client_connection **slot = &listener->connections;
    while (*slot != connection) {
        slot = &(*slot)->next;
    }
    return slot;
}

static void on_connection_closed(client_connection *connection)
{
    tcp_listener *listener = connection->owner;
    *find_slot(listener, connection) = connection->next;
    listener->count--;

    bool ends_run = listener->end == LISTEN_TO_ONE ||
                    (listener->end == LISTEN_TO_ALL && !session_has_bus_owner(listener->session));
    if (!listener->closing && connection->client.is_active && ends_run) {
        session_stop(listener->session, STOP_CLIENT_LEFT);
    }
}

/* Makes room by closing the oldest connection that has not driven the bus, or else the oldest that
 * does not drive it now. */
static void close_one_idle(tcp_listener *listener)
{
    client_connection *oldest = NULL;
    for (client_connection *connection = listener->connections; connection;
         connection = connection->next) {
        if (!client_owns_bus(&connection->client) &&
            (!oldest || (oldest->client.has_owned_bus && !connection->client.has_owned_bus))) {
            oldest = connection;
        }
    }
    if (oldest) {
        oldest->client.is_active = false;
        connection_close(oldest);
    }
}

static client_connection *add_connection(tcp_listener *listener)
{
    if (listener->count == listener->max_count) {
        close_one_idle(listener);
    }
    client_connection *connection =
        connection_new(listener->socket.loop, on_connection_closed, listener);
    *find_slot(listener, NULL) = connection;
    listener->count++;
    return connection;
}

static void on_connection(uv_stream_t *socket, int result)
{
    tcp_listener *listener = socket->data;
    if (result < 0) {
        return;
    }
    client_connection *connection = add_connection(listener);
    uv_tcp_init(socket->loop, &connection->io.tcp);
    if (uv_accept(socket, &connection->io.stream) < 0) {
        connection_close(connection);
        return;
    }
    struct sockaddr_storage address = {0};
    int size = sizeof address;
    uv_tcp_getpeername(&connection->io.tcp, (struct sockaddr *)&address, &size);
    uv_tcp_nodelay(&connection->io.tcp, 1);
    connection_start(connection, listener->session, format_address(&address).text);
}

static bool bind_and_listen(tcp_listener *listener, const char *host, int port, bool *in_use,
                            message_text *error)
{
    const char *numeric = strcmp(host, "localhost") == 0 ? "127.0.0.1" : host;
    struct sockaddr_storage address = {0};
    if (uv_ip4_addr(numeric, port, (struct sockaddr_in *)&address) < 0 &&
        uv_ip6_addr(numeric, port, (struct sockaddr_in6 *)&address) < 0) {
        return FAIL(error, "--bind: \"%s\" is not an IP address, such as 127.0.0.1 or ::1", host);
    }
    int result = uv_tcp_bind(&listener->socket, (const struct sockaddr *)&address, 0);
    if (result == 0) {
        result = uv_listen((uv_stream_t *)&listener->socket, BACKLOG, on_connection);
    }
    if (result == UV_EADDRINUSE) {
        if (in_use) {
            *in_use = true;
        }
        return FAIL(error,
                    "port %d is in use, perhaps by another vlcd; end that, or choose another with "
                    "--port (0 takes any free one)",
                    port);
    }
    return result == 0 || FAIL(error, "cannot listen on %s: %s", format_address(&address).text,
                               uv_strerror(result));
}

/* With no descriptor left, idle connections would keep every new one out. */
static unsigned max_connections(void)
{
    unsigned files = os_max_open_files();
    unsigned space = files > SPARE_FILES + MIN_CONNECTIONS ? files - SPARE_FILES : MIN_CONNECTIONS;
    return space < LISTENER_MAX_CONNECTIONS ? space : LISTENER_MAX_CONNECTIONS;
}

tcp_listener *listener_open(uv_loop_t *loop, lcd_session *session, const char *host, int port,
                            listener_end end, bool *in_use, message_text *error)
{
    tcp_listener *listener = allocate(1, sizeof *listener);
    listener->session = session;
    listener->end = end;
    listener->max_count = max_connections();
    uv_tcp_init(loop, &listener->socket);
    listener->socket.data = listener;
    if (!bind_and_listen(listener, host, port, in_use, error)) {
        listener_close(listener);
        return NULL;
    }
    struct sockaddr_storage address = {0};
    int size = sizeof address;
    uv_tcp_getsockname(&listener->socket, (struct sockaddr *)&address, &size);
    listener->address = format_address(&address);
    const char *text = listener->address.text;
    session_set_address(session, text);
    print_notice("listening on %s", text);
    if (!starts_with(text, "127.") && !starts_with(text, "[::1]")) {
        print_notice(
            "there is no authentication: whoever can reach this port can drive and read the "
            "display");
    }
    return listener;
}

const char *listener_address(const tcp_listener *listener)
{
    return listener->address.text;
}

static void on_closed(uv_handle_t *socket)
{
    free(socket->data);
}

void listener_close(tcp_listener *listener)
{
    listener->closing = true;
    while (listener->connections) {
        connection_close(listener->connections);
    }
    uv_close((uv_handle_t *)&listener->socket, on_closed);
}

void listener_resume(tcp_listener *listener)
{
    for (client_connection *connection = listener->connections, *next = NULL; connection;
         connection = next) {
        next = connection->next;
        connection_resume(connection);
    }
}
