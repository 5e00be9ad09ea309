#include "firmware/avr/debug/gdb_server.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/avr/debug/gdb_memory.h"
#include "firmware/avr/debug/gdb_socket.h"
#include "machine/source_report.h"
#include "util/shell_word.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

enum { MAX_POINTS = 256, MAX_WATCHED_BYTES = 64, HALTED_WAIT_MS = 50 };

/* Stop replies, with GDB's numbers for SIGINT, SIGTRAP and SIGSEGV. */
#define STOP_INTERRUPT "S02"
#define STOP_TRAP "S05"
#define STOP_CRASH "S0b"
#define REPLY_ERROR "E01"

/* A breakpoint, or a watchpoint, which stops the MCU when the value changes. */
typedef struct stop_point {
    uint32_t address;
    uint32_t watched_size; /* 0 for a breakpoint */
    uint8_t value[MAX_WATCHED_BYTES];
} stop_point;

struct gdb_server {
    gdb_socket *socket;
    mcu_state *mcu;
    bool attached, halted;
    bool awaits_stop; /* the debugger has resumed the MCU, and has had no stop reply */
    bool stepping;
    bool just_resumed;       /* no instruction has run since */
    uint8_t interrupt_depth; /* when it resumed */
    char stop_reply[32];
    size_t point_count;
    stop_point points[MAX_POINTS];
};

static void halt(gdb_server *server, const char *stop_reply)
{
    server->halted = true;
    snprintf(server->stop_reply, sizeof server->stop_reply, "%s", stop_reply);
}

gdb_server *gdb_server_open(int port, const char *firmware_path, message_text *error)
{
    gdb_socket *socket = gdb_socket_open(&port, error);
    if (!socket) {
        return NULL;
    }
    gdb_server *server = allocate(1, sizeof *server);
    server->socket = socket;
    halt(server, STOP_TRAP);
    buffer file = {0};
    if (!ends_with(firmware_path, ".hex")) {
        shell_append_word(&file, firmware_path);
    }
    print_notice("the MCU waits for the debugger: avr-gdb -ex 'target remote " GDB_HOST ":%d'%s",
                 port, buffer_text(&file));
    buffer_free(&file);
    return server;
}

void gdb_server_close(gdb_server *server)
{
    if (server && server->awaits_stop) {
        gdb_socket_send(server->socket, "W00"); /* the program has exited */
    }
    if (server) {
        gdb_socket_close(server->socket);
        free(server);
    }
}

/* Stopping */

/* Returns whether the value has changed. */
static bool update_watched_value(const gdb_server *server, stop_point *point)
{
    bool changed = false;
    for (uint32_t i = 0; i < point->watched_size; i++) {
        uint8_t before = point->value[i];
        gdb_read_byte(server->mcu, point->address + i, &point->value[i]);
        changed |= point->value[i] != before;
    }
    return changed;
}

static bool halts_before_instruction(void *context)
{
    gdb_server *server = context;
    const avr_t *avr = mcu_simavr(server->mcu);
    if (server->just_resumed) {
        server->just_resumed = false;
        return false;
    }
    for (stop_point *point = server->points; point < server->points + server->point_count;
         point++) {
        if (point->watched_size == 0 && point->address == avr->pc) {
            halt(server, STOP_TRAP);
        } else if (point->watched_size > 0 && update_watched_value(server, point)) {
            char reply[sizeof server->stop_reply];
            snprintf(reply, sizeof reply, "T05watch:%x;", (unsigned)point->address);
            halt(server, reply);
            return true;
        }
    }
    /* A step runs through interrupt handlers, or every timer tick would derail it. */
    if (server->stepping && avr->interrupts.running_ptr <= server->interrupt_depth) {
        halt(server, STOP_TRAP);
    }
    return server->halted;
}

void gdb_server_watch(gdb_server *server, mcu_state *mcu)
{
    if (server) {
        server->mcu = mcu;
        bool can_halt = server->stepping || server->point_count > 0;
        mcu_set_halt_check(mcu, can_halt ? halts_before_instruction : NULL, server);
    }
}

bool gdb_server_is_halted(const gdb_server *server)
{
    return server && server->halted;
}

void gdb_server_note_crash(gdb_server *server)
{
    if (server && server->attached) {
        halt(server, STOP_CRASH);
    }
}

static void resume(gdb_server *server, bool stepping)
{
    const avr_t *avr = mcu_simavr(server->mcu);
    server->halted = false;
    server->awaits_stop = true;
    server->stepping = stepping;
    /* A sleeping MCU's next instruction is an interrupt handler's, which may have a breakpoint. */
    server->just_resumed = avr->state != cpu_Sleeping;
    server->interrupt_depth = avr->interrupts.running_ptr;
    for (size_t i = 0; i < server->point_count; i++) {
        update_watched_value(server, &server->points[i]);
    }
}

static void detach(gdb_server *server)
{
    if (server->attached) { /* a connection that sent no packet was no debugger */
        server->halted = false;
        print_notice("the debugger has left, and the MCU runs on");
    }
    server->attached = server->awaits_stop = server->stepping = false;
    server->point_count = 0;
}

/* Packets */

/* Parses a hexadecimal number and the character that must follow it, and moves *text past both. */
static bool parse_field(const char **text, char separator, uint32_t *value)
{
    size_t size = strspn(*text, "0123456789abcdefABCDEF");
    if (size == 0 || size > 8 || (*text)[size] != separator) {
        return false;
    }
    *value = (uint32_t)strtoul(*text, NULL, 16);
    *text += size + (separator != '\0');
    return true;
}

static bool parse_bytes(const char *text, uint8_t *bytes, size_t count)
{
    bool ok = strlen(text) == 2 * count;
    for (size_t i = 0; ok && i < count; i++) {
        uint32_t value = 0;
        const char *digits = (const char[]){text[2 * i], text[2 * i + 1], '\0'};
        ok = parse_field(&digits, '\0', &value);
        bytes[i] = (uint8_t)value;
    }
    return ok;
}

/* "ADDRESS,SIZE". The reply is shorter if the memory ends. */
static void read_memory(const gdb_server *server, const char *text, buffer *reply)
{
    uint32_t address = 0;
    uint32_t size = 0;
    uint8_t byte = 0;
    if (parse_field(&text, ',', &address) && parse_field(&text, '\0', &size)) {
        for (uint32_t i = 0;
             i < size && i < GDB_MAX_PACKET / 2 && gdb_read_byte(server->mcu, address + i, &byte);
             i++) {
            buffer_printf(reply, "%02x", byte);
        }
    }
    if (reply->size == 0) {
        buffer_printf(reply, REPLY_ERROR);
    }
}

/* "ADDRESS,SIZE:BYTES" */
static bool write_memory(gdb_server *server, const char *text)
{
    uint32_t address = 0;
    uint32_t size = 0;
    uint8_t bytes[GDB_MAX_PACKET / 2];
    bool ok = parse_field(&text, ',', &address) && parse_field(&text, ':', &size) &&
              size <= sizeof bytes && parse_bytes(text, bytes, size);
    for (uint32_t i = 0; ok && i < size; i++) {
        ok = gdb_write_byte(server->mcu, address + i, bytes[i]);
    }
    return ok;
}

/* "Z" adds and "z" removes; "TYPE,ADDRESS,SIZE" follows. Type 2 is a watchpoint. */
static bool change_stop_point(gdb_server *server, const char *packet)
{
    const char *text = packet + 1;
    uint32_t type = 0;
    stop_point point = {0};
    if (!parse_field(&text, ',', &type) || !parse_field(&text, ',', &point.address) ||
        !parse_field(&text, '\0', &point.watched_size)) {
        return false;
    }
    point.watched_size = type == 2 ? point.watched_size : 0;
    for (size_t i = 0; packet[0] == 'z' && i < server->point_count; i++) {
        if (server->points[i].address == point.address &&
            server->points[i].watched_size == point.watched_size) {
            server->points[i] = server->points[--server->point_count];
            break;
        }
    }
    if (packet[0] == 'Z') {
        if (server->point_count == MAX_POINTS || point.watched_size > MAX_WATCHED_BYTES) {
            return false;
        }
        server->points[server->point_count++] = point;
    }
    return true;
}

/* For a packet that leaves the MCU halted. An empty reply says that it is not supported. */
static void answer(gdb_server *server, const char *packet, buffer *reply)
{
    uint8_t registers[GDB_REGISTER_BYTES];
    if (packet[0] == '?') {
        buffer_printf(reply, "%s", server->stop_reply);
    } else if (packet[0] == 'g') {
        gdb_read_registers(server->mcu, registers);
        for (size_t i = 0; i < sizeof registers; i++) {
            buffer_printf(reply, "%02x", registers[i]);
        }
    } else if (packet[0] == 'G') {
        bool ok = parse_bytes(packet + 1, registers, sizeof registers) &&
                  gdb_write_registers(server->mcu, registers);
        buffer_printf(reply, ok ? "OK" : REPLY_ERROR);
    } else if (packet[0] == 'm') {
        read_memory(server, packet + 1, reply);
    } else if (packet[0] == 'M') {
        buffer_printf(reply, write_memory(server, packet + 1) ? "OK" : REPLY_ERROR);
    } else if ((packet[0] == 'Z' || packet[0] == 'z') && packet[1] >= '0' && packet[1] <= '2') {
        buffer_printf(reply, change_stop_point(server, packet) ? "OK" : REPLY_ERROR);
    } else if (starts_with(packet, "qSupported")) {
        buffer_printf(reply, "PacketSize=%x", GDB_MAX_PACKET);
    } else if (starts_with(packet, "qAttached")) {
        buffer_printf(reply, "1"); /* so that quitting detaches */
    } else if (packet[0] == 'H' || packet[0] == 'D') {
        buffer_printf(reply, "OK");
    }
}

static void handle_packet(gdb_server *server, const char *packet)
{
    if (packet[0] && strchr("cCsS", packet[0])) {
        resume(server, packet[0] == 's' || packet[0] == 'S');
        return;
    }
    if (packet[0] != 'k') {
        buffer reply = {0};
        answer(server, packet, &reply);
        gdb_socket_send(server->socket, buffer_text(&reply));
        buffer_free(&reply);
    }
    if (packet[0] == 'k' || packet[0] == 'D') {
        detach(server);
    }
}

/* Makes sure that the listener has all that was written, before the debugger hears of the stop. */
static void report_halt(gdb_server *server, lcd_link *link, uint64_t now_ns)
{
    const char *text = server->attached ? "Halted by gdb" : "Waiting for gdb";
    lcd_link_report_state(link, now_ns, SOURCE_HALTED, text);
    link_socket_query(link->socket, now_ns, "sync");
    if (server->awaits_stop) {
        server->awaits_stop = false;
        gdb_socket_send(server->socket, server->stop_reply);
    }
}

void gdb_server_serve(gdb_server *server, mcu_state *mcu, lcd_link *link, uint64_t now_ns)
{
    if (!server) {
        return;
    }
    server->mcu = mcu;
    char packet[GDB_MAX_PACKET + 1];
    bool reported = false;
    do {
        if (server->halted && (!reported || server->awaits_stop)) {
            report_halt(server, link, now_ns);
            reported = true;
        }
        gdb_event event =
            gdb_socket_next(server->socket, server->halted ? HALTED_WAIT_MS : 0, packet);
        if (event == GDB_PACKET) {
            if (!server->halted) { /* a debugger has attached to a running MCU */
                halt(server, STOP_TRAP);
            }
            if (!server->attached) {
                print_notice("a debugger has attached");
            }
            server->attached = true;
            handle_packet(server, packet);
        } else if (event == GDB_INTERRUPT && server->awaits_stop) {
            halt(server, STOP_INTERRUPT);
        } else if (event == GDB_DISCONNECTED) {
            detach(server);
        } else if (server->halted) {
            link_socket_sleep(link->socket, 0);
        }
    } while (server->halted && link_socket_is_open(link->socket));
}
