/* What kind of loop the code at the PC is. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_POLL_LOOP_H
#define VLCD_FIRMWARE_AVR_CHECKS_POLL_LOOP_H

#include <stdbool.h>

#include <sim_avr.h>

/* A jump to itself. */
bool is_idle_loop(const avr_t *avr);

/* A loop that does nothing but wait for one bit of a register to be set. */
bool find_polled_flag(const avr_t *avr, avr_regbit_t *flag);

/* Whether a global variable is read within a few instructions, outside a delay loop. */
bool is_near_ram_read(const avr_t *avr);

#endif
