/* The peripherals that vlcd models itself, as the real run and the dry run both have them. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_PERIPHERALS_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_PERIPHERALS_H

#include <stdio.h>

#include "firmware/avr/mcu_inputs.h"
#include "firmware/avr/part_wires.h"
#include "firmware/avr/peripherals/pin_interrupts.h"
#include "firmware/avr/peripherals/spi.h"
#include "firmware/avr/peripherals/twi.h"
#include "firmware/avr/peripherals/uart_receiver.h"
#include "firmware/avr/peripherals/usb_serial.h"
#include "firmware/avr/peripherals/usi.h"

typedef struct mcu_peripherals {
    mcu_inputs *inputs;
    mcu_pins pins;
    pin_interrupts interrupts;
    part_wires parts;
    adc_state adc;
    spi_master spi;
    usi_master usi;
    twi_master twi;
    uart_receiver receiver;
    usb_serial usb;
} mcu_peripherals;

/* `all` and `inputs` must not move until the MCU is closed. Set pins.listener before the MCU runs.
 * What the UART or USB sends goes to `serial`, unless that is NULL. */
void peripherals_connect(mcu_peripherals *all, mcu_state *mcu, mcu_inputs *inputs, i2c_bus twi_bus,
                         FILE *serial, uint64_t now_ns);

/* Fits or removes the resistors on the TWI's SDA and SCL. */
void peripherals_pull_up_i2c(mcu_peripherals *all, bool pulled_up);

/* The change happens at now_ns, whatever its own time. */
void peripherals_change_input(mcu_peripherals *all, const input_change *change, uint64_t now_ns);

#endif
