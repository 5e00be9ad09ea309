/* The command line of vlcd-avr. */
#ifndef VLCD_FIRMWARE_AVR_ARGUMENTS_H
#define VLCD_FIRMWARE_AVR_ARGUMENTS_H

#include <stdint.h>

#include "firmware/parts/part_set.h"

typedef struct avr_arguments {
    const char *path, *host;
    const char *name;         /* for messages */
    const char *mcu, *wiring; /* NULL if not given */
    part_list parts;
    int port, gdb_port;
    uint32_t clock_hz; /* 0 if not given */
    bool gdb, once, check, check_pins, help, version;
} avr_arguments;

/* `words` ends with NULL, and leaves out the program's name. */
bool arguments_parse(char **words, avr_arguments *options, message_text *error);

void arguments_print_help(void);

#endif
