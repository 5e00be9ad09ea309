/* Finds which bits of a register the firmware uses, when it reads that register. It follows the
 * byte through the next instructions, to the masks and bit tests that are applied to it. */
#ifndef VLCD_FIRMWARE_AVR_MCU_READ_MASK_H
#define VLCD_FIRMWARE_AVR_MCU_READ_MASK_H

#include <sim_avr.h>

enum { READ_MASK_UNKNOWN = -1, READ_MASK_CACHE_SIZE = 64 };

/* The answers that depend on the code alone. Starts as {0}. */
typedef struct read_mask_cache {
    struct read_mask_entry {
        avr_flashaddr_t pc;
        int mask; /* 0 in an empty entry */
    } entries[READ_MASK_CACHE_SIZE];
} read_mask_cache;

/* Call it while the instruction at the PC does the read. READ_MASK_UNKNOWN if the byte is used
 * whole, or goes where it cannot be followed. */
int read_mask_find(read_mask_cache *cache, const avr_t *avr);

#endif
