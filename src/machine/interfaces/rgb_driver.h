/* The LED driver beside an AiP31068. Boards have a PCA9633 at 62 (Grove) or 60 (DFRobot,
 * Waveshare), a current-sink driver at 30 (Grove 5.0), three PWM registers at 2d (DFRobot 2.0), or
 * an SN3193 at 6b for a plain light. All these addresses answer, so that any library finds its own,
 * and the one that was last written sets the light. Fades are not modelled. */
#ifndef VLCD_MACHINE_INTERFACES_RGB_DRIVER_H
#define VLCD_MACHINE_INTERFACES_RGB_DRIVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "machine/interfaces/sn3193.h"

enum { RGB_DRIVER_REGISTERS = 13 };

typedef struct rgb_driver {
    uint8_t pca9633[RGB_DRIVER_REGISTERS], current_sink[RGB_DRIVER_REGISTERS];
    uint8_t pwm[3]; /* red, green and blue, at 2d */
    sn3193 dimmer;
    uint8_t pointer; /* with the PCA9633's auto-increment bits */
    bool expects_pointer;
    uint8_t active_address; /* 0 until a register is written */
} rgb_driver;

/* The light at one moment. */
typedef struct rgb_light {
    uint8_t levels[3];  /* red, green and blue, in proportion to the LED's mean current */
    uint64_t change_ns; /* when it next blinks, or UINT64_MAX */
    bool plain;         /* the levels are equal, and the colour is the palette's */
} rgb_light;

bool rgb_driver_has_address(uint8_t address);
void rgb_driver_reset(rgb_driver *driver);

typedef struct register_write {
    uint8_t number, value;
} register_write;

/* The register writes with which libraries enable the driver at an address. */
const register_write *rgb_driver_usual_init(uint8_t address, size_t *count);

/* The driver has been addressed for a write: the next byte is a register address. */
void rgb_driver_start_write(rgb_driver *driver);

/* Returns the number of the register that was written, or -1. */
int rgb_driver_write(rgb_driver *driver, uint8_t address, uint8_t byte);
uint8_t rgb_driver_read(rgb_driver *driver, uint8_t address);

rgb_light rgb_driver_light(const rgb_driver *driver, uint64_t now_ns);

#endif
