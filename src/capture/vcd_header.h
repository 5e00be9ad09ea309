/* The declarations at the top of a VCD file: its signals and its timescale. */
#ifndef VLCD_CAPTURE_VCD_HEADER_H
#define VLCD_CAPTURE_VCD_HEADER_H

#include <stdint.h>

#include "capture/edge_reader.h"

/* These bound the memory that a file can ask for. A declaration, or a name with its scopes, has
 * at most VCD_MAX_TEXT bytes. */
enum { VCD_MAX_SIGNALS = 100000, VCD_MAX_TEXT = 1024, VCD_MAX_ID = CAPTURE_MAX_ID };

#define VCD_NO_NET UINT32_MAX

/* Starts as {0}. */
typedef struct vcd_header {
    capture_signal *signals; /* sorted by id once complete */
    size_t count, capacity;
    uint64_t tick_fs;
    uint64_t sample_ns; /* the analyser's period, if the file gives it */
    bool simulated;     /* an HDL simulator wrote it */
    bool complete;
    struct vcd_slot *slots; /* a hash table of the nets, by id */
    unsigned slot_bits;

    const struct vcd_section *section; /* that is being read */
    buffer words;                      /* of that section */
    buffer scopes;                     /* each followed by a line feed, which no name holds */
    recording_header recording;
} vcd_header;

/* Parses the next word. The header must not be complete yet. */
bool vcd_header_word(vcd_header *header, const char *word, message_text *error);

/* The net whose id is the `size` bytes at `id`, or VCD_NO_NET. */
uint32_t vcd_header_find(const vcd_header *header, const char *id, size_t size);
void vcd_header_free(vcd_header *header);

/* Removes a trailing "[4]" or "[7:0]" from a name; false if there is none. */
bool vcd_strip_range(char *name, int *left, int *right);

#endif
