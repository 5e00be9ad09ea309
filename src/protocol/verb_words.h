/* The words that parsing and formatting have in common. */
#ifndef VLCD_PROTOCOL_VERB_WORDS_H
#define VLCD_PROTOCOL_VERB_WORDS_H

#include "machine/device.h"

static const char *const power_names[] = {
    [POWER_OFF] = "off", [POWER_ON] = "on", [POWER_WARM] = "warm"};
static const char *const fault_names[] = {[FAULT_STRAY_PULSE] = "stray-pulse",
                                          [FAULT_POWER_CYCLE] = "power-cycle",
                                          [FAULT_MCU_RESET] = "mcu-reset"};
static const char *const certainty_names[] = {"unsure", "certain"};
static const char *const source_state_names[] = {"running", "crashed", "halted",
                                                 "loaded",  "assumes", "size"};
static const char *const controller_names[] = {"1", "2", "both"};

const char *protocol_verb_of(op_kind kind);

#endif
