/* Finds where an Arduino library keeps the size that the sketch gave its constructor or begin(). */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_DWARF_SIZE_H
#define VLCD_FIRMWARE_AVR_DEBUG_DWARF_SIZE_H

#include <elfutils/libdw.h>

#include "firmware/avr/debug/debug_info.h"

/* Gives {0} unless exactly one global variable is a display. */
size_addresses dwarf_size_find(Dwarf *dwarf);

#endif
