/* An ADC that replaces simavr's, which has eight channels and does not see the pins. Of the auto
 * trigger sources, only free running is modelled; the others are reported as not-modelled. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_ADC_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_ADC_H

#include <avr_adc.h>

#include "firmware/avr/mcu/pins.h"

enum { ADC_CHANNELS = 16, ADC_FULL_SCALE = 1023 };

#define SUPPLY_VOLTS 5.0

typedef struct adc_state {
    avr_io_t io; /* registered with simavr to get its reset callback */
    mcu_pins *pins;
    avr_adc_t *registers; /* NULL if the MCU has no ADC */
    uint16_t channels;    /* those that exist, as a mask */
    uint16_t read;        /* those that have been converted */
    uint64_t conversions;
    uint16_t set; /* those whose voltage wins over a pull-up */
    double volts[ADC_CHANNELS];
    uint16_t sample, result;
    bool is_first, is_locked; /* ADCL has been read, and ADCH not yet */
} adc_state;

/* `adc` must not move until the MCU is closed. Each channel starts at half the supply. */
void adc_connect(adc_state *adc, mcu_pins *pins);

/* The channel's digital pin, or NO_LINE. */
int adc_line(const adc_state *adc, unsigned channel);

/* Whether the keypad shield's ladder is on it: channel 0, and the one that the board calls A0. */
bool adc_has_ladder(const adc_state *adc, unsigned channel);

#endif
