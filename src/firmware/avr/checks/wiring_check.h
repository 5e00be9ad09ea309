/* wrong-wiring: a dry run that is told nothing finds the display elsewhere than the user stated. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_WIRING_CHECK_H
#define VLCD_FIRMWARE_AVR_CHECKS_WIRING_CHECK_H

#include "firmware/avr/checks/board_findings.h"
#include "firmware/avr/dry_run.h"

/* Starts as {0}. */
typedef struct wiring_check {
    dry_run *run; /* NULL unless the check is under way */
    int stated[ROLE_COUNT];
    bool has_lines;
} wiring_check;

/* `stated` is NULL if only the backpack is stated. The other arguments are dry_run_open()'s. */
void wiring_check_start(wiring_check *check, const mcu_setup *setup, const device_config *config,
                        const lcd_wiring *stated, const part_list *parts);
void wiring_check_stop(wiring_check *check);

/* Call it before each slice of the run. `is_connected` is whether a backpack was found on the
 * stated lines. */
void wiring_check_advance(wiring_check *check, board_findings *findings, uint64_t reset_ns,
                          uint64_t now_ns, bool is_connected);

#endif
