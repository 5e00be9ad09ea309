/* What the user has set, pressed and fitted around the MCU. It outlasts a reset. */
#ifndef VLCD_FIRMWARE_AVR_MCU_INPUTS_H
#define VLCD_FIRMWARE_AVR_MCU_INPUTS_H

#include "firmware/avr/arguments.h"
#include "firmware/avr/peripherals/adc.h"
#include "firmware/avr/wiring.h"
#include "firmware/parts/part_set.h"

#define SERIAL_INPUT_NAME "serial"

typedef struct mcu_inputs {
    pin_inputs ports[MCU_MAX_PORTS];
    uint16_t analog_set;
    double volts[ADC_CHANNELS]; /* of the channels that are set */
    unsigned buttons;           /* the shield's, as a mask of 1 << button_id */
    buffer serial;              /* not sent yet */
    part_set *parts;
    bool has_i2c_part;
} mcu_inputs;

/* Fits the parts. Fails if one is on a pin that the MCU lacks, or that another has. */
bool mcu_inputs_open(mcu_inputs *inputs, const part_list *parts, const mcu_state *mcu,
                     message_text *error);
void mcu_inputs_close(mcu_inputs *inputs);

/* Records a change. Returns false if it is a part's, which is left to the caller. */
bool mcu_inputs_record(mcu_inputs *inputs, const mcu_state *mcu, const input_change *change);

/* Gives the pins and the ADC what has been recorded. */
void mcu_inputs_drive(const mcu_inputs *inputs, adc_state *adc);

/* "pin7" or "pinD7", and "adc2". */
input_name pin_input_name(const mcu_state *mcu, int line);
input_name analog_input_name(unsigned channel);

#endif
