/* The names that --mcu takes: simavr's models, their A and PA versions, and Arduino boards. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_NAMES_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_NAMES_H

#include <sim_avr.h>

#include "util/message.h"

/* Finds simavr's model for a name. *model_name is what simavr calls it, and is never freed. */
const avr_kind_t *mcu_find_model(const char *name, const char **model_name, message_text *error);

/* Prints a row of --help for each board. */
void mcu_print_boards(void);

/* Chips whose sleep, clock and watchdog registers are alike. */
typedef enum mcu_family {
    FAMILY_MEGA,  /* those with an SMCR, such as the ATmega328P, 2560 and 32U4 */
    FAMILY_MEGA8, /* and the ATmega16 and 32 */
    FAMILY_MEGA128,
    FAMILY_TINY,
    FAMILY_TINY2313 /* and the ATtiny4313 */
} mcu_family;

mcu_family mcu_find_family(const avr_kind_t *model);

#endif
