/* The MCU board: an AVR and its firmware, wired to the display, the inputs and the parts. */
#ifndef VLCD_FIRMWARE_AVR_MCU_BOARD_H
#define VLCD_FIRMWARE_AVR_MCU_BOARD_H

#include "firmware/avr/arguments.h"
#include "firmware/avr/checks/pin_number_check.h"
#include "firmware/avr/checks/stack_check.h"
#include "firmware/avr/checks/stuck_check.h"
#include "firmware/avr/checks/wiring_check.h"
#include "firmware/avr/debug/debug_info.h"
#include "firmware/avr/dry_run.h"
#include "firmware/avr/gpio.h"
#include "firmware/avr/input_report.h"
#include "firmware/avr/peripherals/pin_takeover.h"
#include "firmware/parts/missing_device.h"

/* Initialise to {0}. */
typedef struct mcu_board {
    const char *name; /* for messages */
    firmware_image *image;
    debug_info *debug;
    mcu_setup setup;
    bool mcu_identified,
        mcu_unsure; /* from the code, since neither the user nor the file names it */
    lcd_wiring wiring;
    bool wiring_stated;
    bool is_new_image; /* it has not been reset yet */
    mcu_state *mcu;    /* NULL until the first reset */
    uint64_t reset_ns;
    part_list parts;
    mcu_inputs inputs;
    input_report input_report;
    missing_device_watch missing_devices;
    i2c_bus i2c;    /* with the display and the parts on it */
    bool found_twi; /* the display was found on the TWI */
    mcu_peripherals peripherals;
    pin_takeover takeover; /* not in the dry run, which looks for the pins that the driver writes */
    gpio_bus gpio;
    dry_run *search; /* NULL unless the display is still being looked for */
    lcd_op reported; /* the latest OP_DETECTED, or {0} */
    bool has_found;  /* the search has had a result */
    board_findings findings;
    wiring_check wiring_check;
    jtag_port jtag;
    bus_check bus_check;
    stack_check stack_check;
    stuck_check stuck_check;
    pin_number_check pin_number_check;
    unsigned reported_columns, reported_rows; /* the size that this build has declared */
} mcu_board;

/* Reads and checks the firmware that the next reset will start. A failure changes nothing. */
bool mcu_board_load(mcu_board *board, const avr_arguments *options, message_text *error);

/* Resets the MCU, or starts it for the first time. The module keeps its state. */
void mcu_board_reset(mcu_board *board, lcd_link *link, uint64_t now_ns);

/* Keeps the search for the display ahead of the MCU, and connects what it finds. Call it before
 * each slice of the run. */
void mcu_board_find_display(mcu_board *board, lcd_link *link, uint64_t now_ns);

/* After a crash: whether the wrong MCU is a likely cause. */
bool mcu_board_doubts_mcu(const mcu_board *board);

/* Applies the changes of inputs that are due by now_ns, and gives them to the search. */
void mcu_board_change_inputs(mcu_board *board, lcd_link *link, uint64_t now_ns);

/* Tells vlcd the size that the firmware has given its display library, when that changes. */
void mcu_board_report_size(mcu_board *board, lcd_link *link, uint64_t now_ns);

void mcu_board_close(mcu_board *board);

#endif
