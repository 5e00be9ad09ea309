/* An SPI master that replaces simavr's, which takes 100 us for a byte whatever the clock and moves
 * no pin. Slave mode and data on MISO are not modelled. */
#ifndef VLCD_FIRMWARE_AVR_PERIPHERALS_SPI_H
#define VLCD_FIRMWARE_AVR_PERIPHERALS_SPI_H

#include <avr_spi.h>

#include "firmware/avr/mcu/pins.h"

typedef struct spi_master {
    mcu_pins *pins;
    avr_spi_t *registers;
    uint8_t mosi, miso, sck; /* masks in port B */
    bool shifting, mosi_high;
    uint8_t byte, half_bits; /* being sent, and how far that has come */
} spi_master;

/* `spi` must not move until the MCU is closed. Does nothing on an MCU with no SPI. */
void spi_connect(spi_master *spi, mcu_pins *pins);

#endif
