/* Tells from a program's code which AVR it was built for. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_IDENTIFY_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_IDENTIFY_H

#include "firmware/avr/firmware_image.h"

#define DEFAULT_MCU "atmega328p"

typedef struct mcu_identity {
    const char *name;   /* the best match, or DEFAULT_MCU if the code gives no clue */
    bool certain;       /* both the vector table and the first stack pointer are this chip's */
    const char *second; /* if not certain, another chip that matches as well, or NULL */
} mcu_identity;

mcu_identity mcu_identify(const firmware_image *image);

#endif
