/* Interrupt flags as the chip has them. simavr requests an interrupt only at the moment when its
 * flag is set, and leaves a withdrawn request in its queue. */
#ifndef VLCD_FIRMWARE_AVR_MCU_INTERRUPTS_H
#define VLCD_FIRMWARE_AVR_MCU_INTERRUPTS_H

#include <stdbool.h>

#include <sim_avr.h>

/* Sets or clears the flag. The interrupt is requested while it is both flagged and enabled, so call
 * this after a write to the enable bit too. */
void interrupt_set_flag(avr_t *avr, avr_int_vector_t *vector, bool flag);

/* For a flag that the hardware does not clear on entry: calls `update` when the handler returns. */
void interrupt_on_return(avr_int_vector_t *vector, avr_irq_notify_t update, void *param);

/* The bits that the current instruction writes as ones. SBI and CBI touch only the bit that they
 * name, where simavr writes the whole register back. */
uint8_t written_ones(const avr_t *avr, uint8_t value);

/* Enters the handler of a requested interrupt, if one may run now. */
void interrupts_service(avr_t *avr);

#endif
