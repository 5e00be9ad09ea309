/* The wires between the MCU's pins and the module: its own bus, I2C on two pins, or a 74HC595. */
#ifndef VLCD_FIRMWARE_AVR_GPIO_H
#define VLCD_FIRMWARE_AVR_GPIO_H

#include <avr_timer.h>

#include "firmware/avr/checks/bus_check.h"
#include "firmware/avr/mcu/pins.h"
#include "firmware/avr/wiring.h"
#include "firmware/link/i2c_slave.h"
#include "firmware/link/shift_register.h"

typedef struct gpio_bus {
    mcu_state *mcu;
    const mcu_pins *pins;
    lcd_link *link;
    bus_check *check;
    struct wire {
        const struct pin_port *port; /* NULL if the signal is not wired */
        uint8_t mask;
    } wires[ROLE_COUNT];
    /* The parallel bus's wires as tables, since they are followed at every edge. */
    struct port_map {
        uint16_t signals[256]; /* from bits of the port, to bits of OP_PINS */
        uint8_t bits[256];     /* from DB7-DB0, to bits of the port */
    } port_maps[MCU_MAX_PORTS];
    uint16_t levels, undriven_levels;   /* as in OP_PINS */
    const avr_timer_comp_t *pwm_output; /* the timer output on the backlight's pin, or NULL */
    i2c_slave i2c;
    shift_register shift_register;
} gpio_bus;

/* Makes `gpio` the pins' listener, from now_ns. It must not move while the MCU runs. Call it again
 * to change the wiring. */
void gpio_connect(gpio_bus *gpio, mcu_pins *pins, const lcd_wiring *wiring, lcd_link *link,
                  bus_check *check, i2c_bus bus, uint64_t now_ns);

#endif
