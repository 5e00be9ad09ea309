/* Works out which standard size of glass the firmware was written for, from the addresses that it
 * writes. Text that only runs past the end of a row, spaces, and text that is scrolled into view or
 * read back are not evidence. */
#ifndef VLCD_DOCTOR_SIZE_FIT_H
#define VLCD_DOCTOR_SIZE_FIT_H

#include "machine/device.h"

/* A string is the data between two instructions that set the address. Each mask has a bit for each
 * offset in a line of DDRAM. */
typedef struct line_usage {
    uint64_t starts;    /* a string with a visible character starts here */
    uint64_t addressed; /* a visible character, of a string that starts past column 16 */
    uint64_t visible;   /* any visible character */
    uint64_t joined;    /* a string has visible characters both before this offset and from it on */
    uint64_t row_ends;  /* the last byte of a string that starts at offset 0 */
} line_usage;

/* Starts as {0}. */
typedef struct size_evidence {
    line_usage kept[2], recent[2]; /* by line: before the latest Clear Display, and since */
    bool recent_is_void;           /* the display was shifted, or hidden text was read back */
    bool in_string, has_visible;
    uint8_t start, last; /* addresses, in the current string */
    uint8_t e2_writes;   /* of data, on the second E alone */
} size_evidence;

/* For each whole byte to the first controller. `chip` is its state afterwards. */
void size_fit_watch_byte(size_evidence *evidence, const bus_event *event, const vlcd_chip *chip);
void size_fit_watch_pins(size_evidence *evidence, uint16_t earlier_pins, uint16_t pins);

/* The smallest standard size that fits, such as "20x4", if it shows more than `glass`; or NULL. */
const char *size_fit(const size_evidence *evidence, vlcd_glass glass);

/* `name`, as a string that lasts, if it is a standard size that shows more than `glass`; or NULL.
 */
const char *size_if_larger(const char *name, vlcd_glass glass);

#endif
