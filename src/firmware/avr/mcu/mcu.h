/* An AVR under simavr, with a nanosecond clock and crash reports. It never sleeps on the host. */
#ifndef VLCD_FIRMWARE_AVR_MCU_MCU_H
#define VLCD_FIRMWARE_AVR_MCU_MCU_H

#include <avr_ioport.h>
#include <sim_avr.h>

#include "firmware/avr/firmware_image.h"
#include "firmware/avr/mcu/call_stack.h"
#include "firmware/avr/mcu/mcu_names.h"
#include "util/nanoseconds.h"

/* An Uno's fuses hold the MCU in reset this long. LiquidCrystal relies on it: its own power-on
 * delay overflows. */
#define MCU_START_UP_NS (65 * NS_PER_MS)

enum { MCU_MAX_PORTS = 12 };

typedef struct mcu_state mcu_state;

typedef struct mcu_setup {
    const firmware_image *image;
    const char *name;
    uint32_t clock_hz;
} mcu_setup;

/* The first instruction runs at start_ns. Fails for an unknown name or an image that is too big. */
mcu_state *mcu_open(const mcu_setup *setup, uint64_t start_ns, message_text *error);
void mcu_close(mcu_state *mcu);

/* Runs to the first instruction boundary at or after until_ns. Always fails after a crash. */
bool mcu_run(mcu_state *mcu, uint64_t until_ns, message_text *error);

/* Stops the MCU after this instruction. `cause` ends the error of mcu_run(). */
void mcu_crash(mcu_state *mcu, const char *cause);

/* For a debugger: mcu_run() asks `halts` before each instruction, and returns early if it says so.
 * NULL removes it. */
void mcu_set_halt_check(mcu_state *mcu, bool (*halts)(void *context), void *context);

uint64_t mcu_now_ns(const mcu_state *mcu);
uint64_t mcu_cycle_ns(const mcu_state *mcu, uint64_t cycle);

/* What simavr calls the chip. It outlives the MCU. */
const char *mcu_model_name(const mcu_state *mcu);

/* The first use of something that vlcd does not model, as the finding's evidence. It is returned
 * once; otherwise the result is NULL. */
const char *mcu_take_not_modelled(mcu_state *mcu);

/* Keeps a call stack from now on. `function_at` is as for call_stack_open(). */
void mcu_track_calls(mcu_state *mcu, const uint16_t *function_at);
call_stack *mcu_call_stack(mcu_state *mcu);

/* The chain of the instruction that is running, or of the one that crashed. */
void mcu_get_chain(const mcu_state *mcu, pc_chain *out);

/* For the peripherals: */

mcu_family mcu_family_of(const mcu_state *mcu);

/* `what` completes "the firmware ...". */
void mcu_note_not_modelled(mcu_state *mcu, const char *what);

/* Like avr_cycle_timer_register(), for a time that stays the same when CLKPR changes the clock.
 * `callback` must return 0. A reset cancels it, and so does avr_cycle_timer_cancel(). */
void mcu_call_at(mcu_state *mcu, uint64_t time_ns, avr_cycle_timer_t callback, void *param);

/* From now on, a CPU cycle is 1 << shift periods of the oscillator. */
void mcu_divide_clock(mcu_state *mcu, unsigned shift);

/* For the watchdog: resets the MCU before its next instruction. */
void mcu_request_reset(mcu_state *mcu);

struct mcu_timers *mcu_timers_of(mcu_state *mcu);

avr_t *mcu_simavr(const mcu_state *mcu);

/* simavr's next peripheral of a kind ("timer", "twi") after `previous`, or the first for NULL. */
void *mcu_peripheral(const mcu_state *mcu, const char *kind, const void *previous);

/* NULL if there is no such port. */
const avr_ioport_t *mcu_port(const mcu_state *mcu, char letter);
const char *mcu_port_letters(const mcu_state *mcu);

/* Calls `on_write` after each write to the register, and after a reset by the watchdog. */
void mcu_hook_write(mcu_state *mcu, avr_io_addr_t address, void (*on_write)(void *context),
                    void *context);
void mcu_hook_port(mcu_state *mcu, const avr_ioport_t *port, void (*on_write)(void *context),
                   void *context);

/* Replaces simavr's handler for writes to the register, or for reads of it. */
void mcu_replace_write(mcu_state *mcu, avr_io_addr_t address, avr_io_write_t write, void *param);
void mcu_replace_read(mcu_state *mcu, avr_io_addr_t address, avr_io_read_t read, void *param);

/* Passes each value that is read from the register through `filter`. */
void mcu_hook_read(mcu_state *mcu, avr_io_addr_t address,
                   uint8_t (*filter)(void *context, avr_io_addr_t address, uint8_t value),
                   void *context);

/* Copies the EEPROM into an image, so that it survives a reset. */
void mcu_save_eeprom(mcu_state *mcu, firmware_image *image);

#endif
