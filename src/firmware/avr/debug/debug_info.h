/* Turns addresses into files, lines and functions, with whatever the firmware's file has: DWARF,
 * stabs, symbols or nothing. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_DEBUG_INFO_H
#define VLCD_FIRMWARE_AVR_DEBUG_DEBUG_INFO_H

#include "firmware/avr/mcu/call_stack.h"
#include "util/string_table.h"

typedef struct debug_info debug_info;

/* Keeps a copy of the file. It never fails: what it cannot read, it does without. */
debug_info *debug_info_open(const char *path);
/* `info` may be NULL. */
void debug_info_close(debug_info *info);

/* For call_stack_open(). */
const uint16_t *debug_info_functions(const debug_info *info);

/* UINT32_MAX if no function has just that name. */
uint32_t debug_info_function_address(const debug_info *info, const char *name);

/* The length of the Arduino core's pin tables, or 0 if there are none. */
unsigned debug_info_arduino_pin_count(const debug_info *info);

/* The RAM addresses of the bytes in which a display's library keeps its size; 0 if unknown. */
typedef struct size_addresses {
    uint16_t columns, rows;
} size_addresses;

size_addresses debug_info_display_size(const debug_info *info);

/* The text of a call_chain, or 0 if the string table is full. A chain seen before is quick. */
string_id debug_info_chain(debug_info *info, const pc_chain *chain);

#endif
