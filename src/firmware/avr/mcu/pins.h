/* The MCU's pins: what the ports and peripherals drive on them, what is outside, and the levels
 * that result. A port is a number here, 0 for port A, and a line is 8 * port + bit. */
#ifndef VLCD_FIRMWARE_AVR_MCU_PINS_H
#define VLCD_FIRMWARE_AVR_MCU_PINS_H

#include "firmware/avr/mcu/mcu.h"
#include "firmware/avr/mcu/read_mask.h"

enum { MCU_LINES = 8 * MCU_MAX_PORTS };

/* The display. */
typedef struct pin_listener {
    void (*on_change)(void *context, uint64_t time_ns, unsigned port);
    /* Returns the levels of the port's pins. `value` is what they are with no display. */
    uint8_t (*on_read)(void *context, unsigned port, uint8_t value);
    void *context;
} pin_listener;

typedef struct pin_watcher {
    void (*on_change)(void *context, unsigned port, uint8_t changed);
    void *context;
} pin_watcher;

/* What has taken a pin from its port. Where two want it, the later in this list wins. */
typedef enum pin_user {
    PIN_PORT,
    PIN_TIMER,
    PIN_USI,
    PIN_SPI,
    PIN_TWI,
    PIN_UART,
    PIN_USER_COUNT
} pin_user;

/* A peripheral's control of some pins of a port. */
typedef struct pin_override {
    uint8_t input, output; /* these have that direction, whatever the DDR register says */
    uint8_t open_drain;    /* these outputs are released in place of being driven high */
    uint8_t low, high;     /* these outputs have that level, whatever the PORT register says */
} pin_override;

/* What the user does to a port's pins. An output of the MCU wins over it. */
typedef struct pin_inputs {
    uint8_t set, set_high; /* the rest level is given */
    uint8_t pressed;       /* these have the opposite of their rest level */
} pin_inputs;

typedef struct mcu_pins {
    mcu_state *mcu;
    pin_listener listener;
    pin_watcher drive_watcher;  /* of `driven`, `high` and `pull_ups`; optional */
    pin_watcher level_watcher;  /* of `levels`; optional */
    pin_watcher read_watcher;   /* gets the inputs that each read uses; optional */
    pin_watcher follow_watcher; /* of `followed`; optional */
    pin_watcher sample_watcher; /* gets the bits that each read uses, or all if unknown; optional */
    pin_watcher blocked_watcher; /* of `latch`, where it is overridden; optional */
    pin_watcher write_watcher;   /* of `latch` and `directions`; optional */
    avr_regbit_t pull_up_disable;
    read_mask_cache read_masks;
    struct pin_port {
        struct mcu_pins *pins;
        const avr_ioport_t *registers; /* NULL if the MCU has no such port */
        pin_override overrides[PIN_USER_COUNT];
        pin_override override;          /* all of them together */
        uint8_t overridden;             /* the pins that it applies to */
        uint8_t latch;                  /* the PORT register */
        uint8_t directions;             /* the DDR register */
        uint8_t driven, high, pull_ups; /* by the MCU. `high` has only pins that are driven */

        /* Outside the MCU. Call pins_update_levels() after a change. */
        pin_inputs inputs;
        uint8_t bus_pull_ups; /* on SDA and SCL */
        uint8_t part_high, part_low;

        uint8_t levels;
        uint8_t followed;       /* see pins_follow() */
        uint8_t read;           /* the firmware has used their levels while they were inputs */
        uint8_t read_pulled_up; /* the same, with a pull-up */
    } ports[MCU_MAX_PORTS];
} mcu_pins;

/* `pins` must not move until the MCU is closed. Set the listener before the MCU runs. */
void pins_connect(mcu_pins *pins, mcu_state *mcu);

void pins_override(mcu_pins *pins, uint64_t time_ns, unsigned port, pin_user user,
                   pin_override override);
pin_user pins_user(const mcu_pins *pins, int line);

void pins_update_levels(mcu_pins *pins, unsigned port);

/* Says that something depends on the levels of these pins. A timer puts its waveform only on such
 * pins, so that PWM costs nothing elsewhere. */
void pins_follow(mcu_pins *pins, unsigned port, uint8_t mask);

void pins_mark_read(struct pin_port *port, uint8_t used);

/* The levels of a port's pins, if those that nothing drives are pulled up. */
uint8_t pins_sample(const mcu_pins *pins, unsigned port);

static inline uint8_t line_mask(int line)
{
    return (uint8_t)(1U << line % 8);
}

static inline uint8_t with_bits(uint8_t value, uint8_t mask, bool set)
{
    return (uint8_t)(set ? value | mask : value & ~mask);
}

#endif
