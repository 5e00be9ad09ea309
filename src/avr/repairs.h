/* Where simavr 1.6 is unsafe, slow or wrong in a way that a display would show. For its TWI, see
 * twi.h. */
#ifndef VLCD_AVR_REPAIRS_H
#define VLCD_AVR_REPAIRS_H

#include "avr/mcu.h"

/* Call straight after avr_init(). */
void repair_simavr(mcu *chip);

#endif
