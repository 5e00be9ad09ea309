/* Source lines and inlined calls from DWARF, through libdw. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_DWARF_LINES_H
#define VLCD_FIRMWARE_AVR_DEBUG_DWARF_LINES_H

#include <elfutils/libdw.h>

#include "firmware/avr/debug/code_place.h"

/* Gives the line at `pc`, and then the calls that were inlined there, innermost first. Returns how
 * many there are, which is 0 for code without DWARF. */
size_t dwarf_lines_find(Dwarf *dwarf, uint32_t pc, code_place places[MAX_INLINED_PLACES]);

#endif
