/* What debug information says of one instruction. */
#ifndef VLCD_FIRMWARE_AVR_DEBUG_CODE_PLACE_H
#define VLCD_FIRMWARE_AVR_DEBUG_CODE_PLACE_H

enum { MAX_INLINED_PLACES = 16 };

/* The strings belong to the ELF file. */
typedef struct code_place {
    const char *folder; /* that a relative `file` is in, or NULL */
    const char *file;
    unsigned line;
    const char *function; /* or NULL */
} code_place;

#endif
