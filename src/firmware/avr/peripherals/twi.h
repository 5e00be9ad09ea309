/* An I2C master that replaces simavr's, which moves a byte in 13 us whatever the bit rate and gives
 * the wrong status after a NACK. Slave modes, arbitration and clock stretching are not modelled. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_TWI_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_TWI_H

#include <avr_twi.h>

#include "firmware/avr/mcu/mcu.h"
#include "firmware/link/i2c_bus.h"

typedef struct twi_master {
    avr_io_t io; /* registered with simavr to get its reset callback */
    mcu_state *mcu;
    i2c_bus bus;
    avr_twi_t *registers;
    enum twi_phase { TWI_IDLE, TWI_ADDRESSING, TWI_SENDING, TWI_RECEIVING } phase;
    bool shifting, acknowledged;
    uint8_t address, received;
    pc_chain chain; /* of the code that asked for the operation under way */
} twi_master;

/* `twi` must not move until the MCU is closed. Does nothing on an MCU with no TWI. */
void twi_connect(twi_master *twi, mcu_state *mcu, i2c_bus bus);

#endif
