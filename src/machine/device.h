/* A whole module: one or two controllers, supply, Vo, backlight, backpack and buttons. Its state
 * depends only on the ops applied to it, and a snapshot is a struct copy. */
#ifndef VLCD_MACHINE_DEVICE_H
#define VLCD_MACHINE_DEVICE_H

#include "machine/backlight.h"
#include "machine/buttons.h"
#include "machine/interfaces/backpack.h"
#include "machine/op.h"
#include "machine/source_report.h"

enum { DEVICE_MAX_CELLS = VLCD_MAX_ROWS * VLCD_MAX_COLUMNS };
enum { DEVICE_OUTPUT_DELAY_NS = 120, DEVICE_OUTPUT_DELAY_LOW_VDD_NS = 360 };

typedef struct device_config {
    vlcd_glass glass;
    uint16_t osc_khz;
    bool low_supply;       /* so the output delay is longer */
    int32_t vo_millivolts; /* until an op sets it */
    backpack_board board;
    uint8_t i2c_address;
    bool board_stated, address_stated; /* by the user, so that OP_BACKPACK cannot change them */
} device_config;

typedef struct device {
    vlcd_chip chips[2];
    vlcd_glass glass;
    bool powered;
    backpack_state backpack;
    bool has_backpack; /* set when it is first addressed */
    bool board_stated, address_stated;
    uint16_t pins;
    uint16_t output_delay_ns; /* from the rise of E until read data is valid */
    uint64_t e_rose_ns[2];    /* by controller */
    unsigned buttons; /* those held, as 1 << button_id; the module's power does not affect them */
    /* A bit for each byte written since power-on. The other bytes differ from part to part. */
    uint64_t cgram_written[2];
    int32_t vo_millivolts;
    uint64_t now_ns; /* of the latest op */
    backlight_state backlight;
    detected_hardware detected;
    source_info source;

    /* For pacing: the latest bus op, when the slowest module would be ready, its execution times,
     * and how many of the init's two waits are still to come. */
    uint64_t bus_ns, ready_ns[2];
    uint32_t safe_short_ns, safe_long_ns;
    uint8_t init_gaps_left[2];
} device;

typedef enum event_kind {
    EVENT_NONE,
    EVENT_HALF, /* the first nibble of a byte */
    EVENT_DONE, /* a whole instruction, write or read */
    EVENT_LOST  /* ignored because the chip was busy */
} event_kind;

/* One transfer as a controller received it, with the controller's state before it. */
typedef struct bus_event {
    uint8_t kind;  /* an event_kind */
    uint8_t value; /* the byte; for a half or a lost nibble, DB7-DB0 */
    uint8_t ac, shift;
    bool chip : 1; /* the second controller */
    bool rs : 1, rw : 1;
    bool in_cgram : 1, two_lines : 1;
    bool strobed : 1;   /* by a pulse on E, not as a whole byte */
    bool nibble : 1;    /* strobed in 4-bit mode */
    bool pwm : 1;       /* with EVENT_NONE: a change of the backlight that is too quick to see */
    bool refused : 1;   /* with EVENT_NONE: an I2C address or a latch that no chip accepted */
    bool extension : 1; /* of an ST7032: its second instruction table, or its icon RAM */
    bool rgb : 1;       /* with EVENT_NONE: `value` went to the RGB driver's register `ac` */
} bus_event;

/* What one op did. */
typedef struct op_result {
    bus_event events[2]; /* by controller */
    uint16_t earlier_pins;
    bool was_powered;
    int16_t reply; /* the byte that a read returned */
} op_result;

/* The event that stands for an op: the first controller's, unless only the second had one. */
static inline const bus_event *op_result_event(const op_result *result)
{
    return &result->events[result->events[1].kind && !result->events[0].kind];
}

/* What drives the glass at one moment, before optics. */
typedef struct lcd_frame {
    uint8_t cells[DEVICE_MAX_CELLS][VLCD_CELL_ROWS]; /* as vlcd_dots() gives them */
    uint8_t commons[2]; /* by controller: 8, 11 or 16 are scanned, and the rest are undriven */
    bool powered;
    float vo_volts;
    float backlight; /* 0 to 1, with PWM averaged as the eye would */
    /* An RGB light's currents as 0xRRGGBB, scaled so that the highest is ff; 0 for a plain light.
     */
    uint32_t backlight_colour;
    bool software_contrast; /* `drive` applies, and not vo_volts */
    float drive;            /* the voltage across the glass, as a fraction of the best one */
} lcd_frame;

/* Powers the module on at time zero. */
void device_init(device *lcd, const device_config *config);

/* The op's time must not be before now_ns. */
void device_apply(device *lcd, const lcd_op *op, op_result *result);

/* Whether the controller is an ST7032. As with any board, that starts when it is first addressed.
 */
static inline bool device_is_st7032(const device *lcd)
{
    return lcd->has_backpack && lcd->backpack.board.expander == EXPANDER_ST7032;
}

/* DB7-DB0, as vlcd_sample() gives them, at now_ns. */
uint8_t device_sample(const device *lcd);

/* The same at `time_ns`, which is not before now_ns, and with the output delay: in a read, the
 * lines stay pulled up until output_delay_ns after E rose. */
uint8_t device_sample_delayed(const device *lcd, uint64_t time_ns);

void device_frame(const device *lcd, const vlcd_rom *rom, uint64_t now_ns, lcd_frame *frame);

/* The first time after now_ns at which the frame changes with no op (blink, the end of PWM), or
 * UINT64_MAX. */
uint64_t device_next_change_ns(const device *lcd, uint64_t now_ns);

/* Where a source sends its ops. `lcd` is the module's current state, for pacing. `apply` returns
 * the result's reply. */
typedef struct op_sink {
    const device *lcd;
    int (*apply)(void *context, const lcd_op *op);
    void *context;
} op_sink;

#endif
