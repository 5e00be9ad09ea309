/* Processes and sockets for the benchmarks, on loopback. */
#include "bench.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct sockaddr_in loopback(long port)
{
    return (struct sockaddr_in){.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
}

static int without_delay(int link)
{
    int on = 1;
    if (setsockopt(link, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) != 0) {
        give_up("setsockopt");
    }
    return link;
}

static int connect_to(struct sockaddr_in address)
{
    int link = without_delay(socket(AF_INET, SOCK_STREAM, 0));
    if (connect(link, (struct sockaddr *)&address, sizeof address) != 0) {
        give_up("connect");
    }
    return link;
}

subject subject_start(bool headless)
{
    int messages[2];
    int process = pipe(messages) == 0 ? fork() : -1;
    if (process == 0) {
        dup2(messages[1], STDERR_FILENO);
        dup2(messages[1], STDOUT_FILENO);
        execlp("vlcd", "vlcd", "listen", "--port", "0", headless ? "--headless" : NULL, NULL);
        _exit(1);
    }
    char line[256] = "";
    const char *port = NULL;
    if (process < 0 || close(messages[1]) != 0 || read(messages[0], line, sizeof line - 1) <= 0 ||
        !(port = strstr(line, "127.0.0.1:"))) {
        give_up(*line ? line : "starting vlcd");
    }
    return (subject){process, connect_to(loopback(strtol(strchr(port, ':') + 1, NULL, 10)))};
}

subject echo_start(void)
{
    struct sockaddr_in address = loopback(0);
    socklen_t size = sizeof address;
    int door = socket(AF_INET, SOCK_STREAM, 0);
    if (bind(door, (struct sockaddr *)&address, size) != 0 || listen(door, 1) != 0 ||
        getsockname(door, (struct sockaddr *)&address, &size) != 0) {
        give_up("listen");
    }
    int process = fork();
    if (process == 0) {
        int link = without_delay(accept(door, NULL, NULL));
        char bytes[256];
        for (ssize_t got = 0; (got = read(link, bytes, sizeof bytes)) > 0;) {
            send_all(link, bytes, (size_t)got);
        }
        _exit(0);
    }
    close(door);
    return (subject){process, connect_to(address)};
}

void subject_stop(subject server)
{
    close(server.socket);
    kill(server.process, SIGTERM);
    waitpid(server.process, NULL, 0);
}

double subject_peak_mb(subject server)
{
    char command[96];
    snprintf(command, sizeof command, "sed -n 's/^VmHWM://p' /proc/%d/status", server.process);
    return command_figure(command) * 1024 / 1e6;
}

void send_all(int socket, const char *bytes, size_t size)
{
    for (ssize_t sent = 0; size > 0; bytes += sent, size -= (size_t)sent) {
        sent = write(socket, bytes, size);
        if (sent < 0) {
            give_up("write");
        }
    }
}

void round_trip(int socket)
{
    char reply[256] = "";
    send_all(socket, "sync\n", 5);
    if (read(socket, reply, sizeof reply - 1) != 5) {
        give_up(reply);
    }
}
