/* Notices when firmware uses hardware that vlcd lacks, for the finding not-modelled. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_NOT_MODELLED_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_NOT_MODELLED_H

#include "firmware/avr/mcu/mcu.h"

enum { MAX_MISSING_FEATURES = 16 };

typedef struct missing_features {
    size_t count;
    struct missing_feature {
        mcu_state *mcu;
        avr_io_addr_t address;
        uint8_t mask, value; /* it is in use when the masked register has this value */
        const char *text;
    } each[MAX_MISSING_FEATURES];
} missing_features;

/* Calls mcu_note_not_modelled() for each. */
void not_modelled_watch(missing_features *features, mcu_state *mcu);

#endif
