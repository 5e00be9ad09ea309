/* The EEPROM's control register: write time, programming modes and the ready interrupt. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_EEPROM_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_EEPROM_H

#include <avr_eeprom.h>

#include "firmware/avr/mcu/mcu.h"

typedef struct eeprom_control {
    mcu_state *mcu;
    avr_eeprom_t *registers;
} eeprom_control;

void eeprom_connect(eeprom_control *eeprom, mcu_state *mcu);

#endif
