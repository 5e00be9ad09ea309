/* Lets avr-gdb control the MCU: breakpoints, watchpoints, stepping, registers and memory. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_GDB_SERVER_H
#define VLCD_FIRMWARE_AVR_DEBUG_GDB_SERVER_H

#include "firmware/avr/mcu/mcu.h"
#include "firmware/link/lcd_link.h"

typedef struct gdb_server gdb_server;

/* Prints the command that attaches to it. The MCU is halted until a debugger lets it run. */
gdb_server *gdb_server_open(int port, const char *firmware_path, message_text *error);

/* The rest take NULL for a run without a debugger. */

void gdb_server_close(gdb_server *server);

/* Makes mcu_run() return at breakpoints and after a step. Call it before each mcu_run(). */
void gdb_server_watch(gdb_server *server, mcu_state *mcu);
bool gdb_server_is_halted(const gdb_server *server);

/* Halts, if a debugger is attached, so that it can look at the crash. */
void gdb_server_note_crash(gdb_server *server);

/* Handles what the debugger has sent. If the MCU is halted, it holds the listener's time at now_ns,
 * and returns only when the MCU may run or the listener has gone. */
void gdb_server_serve(gdb_server *server, mcu_state *mcu, lcd_link *link, uint64_t now_ns);

#endif
