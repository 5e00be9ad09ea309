/* Packets of GDB's remote serial protocol, over TCP on 127.0.0.1, for one debugger at a time.
 * simavr's own server is not used: it listens on every address. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_GDB_SOCKET_H
#define VLCD_FIRMWARE_AVR_DEBUG_GDB_SOCKET_H

#include <stdint.h>

#include "util/message.h"

#define GDB_HOST "127.0.0.1"

enum { GDB_MAX_PACKET = 4096 };

typedef struct gdb_socket gdb_socket;

typedef enum gdb_event {
    GDB_NOTHING,
    GDB_CONNECTED,
    GDB_DISCONNECTED,
    GDB_INTERRUPT, /* Ctrl-C */
    GDB_PACKET
} gdb_event;

/* If *port is 0, it takes a free one and stores that. */
gdb_socket *gdb_socket_open(int *port, message_text *error);
void gdb_socket_close(gdb_socket *socket);

/* Waits up to wait_ms. For GDB_PACKET, `packet` gets the text, which has been acknowledged. */
gdb_event gdb_socket_next(gdb_socket *socket, uint64_t wait_ms, char packet[GDB_MAX_PACKET + 1]);

void gdb_socket_send(gdb_socket *socket, const char *packet);

#endif
