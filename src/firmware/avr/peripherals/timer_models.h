/* What each chip's timers have: their modes, and corrections to simavr's descriptions. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_TIMER_MODELS_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_TIMER_MODELS_H

#include <avr_timer.h>

#include "firmware/avr/mcu/mcu.h"
#include "firmware/avr/peripherals/timer_counter.h"

/* Adds the mode bits, prescalers and compare units that simavr lacks or has wrong. */
void timer_correct_model(const mcu_state *mcu, avr_timer_t *timer);

/* What the registers select now. */
timer_mode timer_selected_mode(avr_timer_t *timer);
compare_output timer_selected_output(avr_timer_t *timer, timer_mode mode, unsigned unit);

#endif
