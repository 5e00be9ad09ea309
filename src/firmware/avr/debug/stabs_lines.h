/* Source lines from stabs, which Debian's avr-gcc writes for a plain -g. They do not record inlined
 * calls. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_STABS_LINES_H
#define VLCD_FIRMWARE_AVR_DEBUG_STABS_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "firmware/avr/debug/code_place.h"

/* The sections .stab and .stabstr. */
typedef struct stabs_sections {
    const uint8_t *entries;
    const char *strings;
    size_t entries_size, strings_size;
} stabs_sections;

/* Finds the line at `pc`, in the function that starts at `function_start`. It gives no name. */
bool stabs_lines_find(const stabs_sections *stabs, uint32_t function_start, uint32_t pc,
                      code_place *place);

#endif
