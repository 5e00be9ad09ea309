/* Ops: timed operations on the module. Every source produces them, and nothing else changes it. */
#ifndef VLCD_MACHINE_OP_H
#define VLCD_MACHINE_OP_H

#include "core/chip.h"
#include "util/nanoseconds.h"

#define OP_MIN_VO_VOLTS (-10.0)
#define OP_MAX_VO_VOLTS 10.0

enum {
    OP_PIN_E2 = 0x800,
    OP_PINS_ENABLE = VLCD_PIN_E | OP_PIN_E2,
    OP_PINS_CONTROL = VLCD_PIN_RS | VLCD_PIN_RW,
    OP_PINS_PULLED_UP = VLCD_PIN_DB | OP_PINS_CONTROL, /* by the module: all but E */
    OP_PINS_ALL = 0xfff
};
enum { OP_BACKLIGHT_FULL = 1000 };

typedef enum op_kind {
    OP_WAIT,       /* time passes */
    OP_COMMAND,    /* value: a whole byte */
    OP_DATA,       /* value: a whole byte */
    OP_CODE,       /* as OP_DATA, but picked from the ROM's table on purpose */
    OP_STATUS,     /* a whole-byte read with RS 0 */
    OP_READ,       /* a whole-byte read with RS 1 */
    OP_STROBE,     /* value: RS and DB7-DB0, placed as in OP_PINS */
    OP_PINS,       /* value: VLCD_PIN_* and OP_PIN_E2 */
    OP_I2C_WRITE,  /* starts a transaction. value: its first byte, or OP_I2C_NO_BYTE */
    OP_I2C_MORE,   /* value: a later byte of the same transaction */
    OP_I2C_READ,   /* one byte; the reply is OP_I2C_NACK if no device has the address */
    OP_BACKLIGHT,  /* value: 0 to OP_BACKLIGHT_FULL */
    OP_VO,         /* value: millivolts */
    OP_POWER,      /* value: a power_change */
    OP_FAULT,      /* value: a fault_kind */
    OP_MCU_RESET,  /* the host starts again; the module is not touched */
    OP_RESOLUTION, /* value: the sample period, in ns, of the capture that the next ops are from */
    OP_INPUT,      /* target: a button_id. value: 1 pressed, 0 released. Not bus traffic */
    OP_DETECTED,   /* value: a string_id. target: 1 if certain. See source_report.h */
    OP_FINDING,    /* value: the evidence, a string_id. target: a source_finding */
    OP_BACKPACK, /* fits a board. value: from board_pack(). target: its address; 0 is its default */
    OP_LATCH,    /* value: Q7-Q0 of a 74HC595, at a rising edge of its latch clock */
    OP_DECLARE,  /* value: a string_id, as in input_spec.h. target: 1 if the firmware reads it */
    OP_UNDECLARE,    /* withdraws all declarations and suggested parts */
    OP_NAMED_INPUT,  /* value: a string_id, "NAME" or "NAME VALUE". target: an input_action */
    OP_SUGGEST_PART, /* value: a string_id, the text for --part */
    OP_SOURCE_STATE, /* value: a string_id. target: a source_state. See source_report.h */
    OP_CALL_CHAIN,   /* of the later writes. value and target: a call_chain's text and may_open */
} op_kind;

typedef enum input_action { INPUT_RELEASE, INPUT_PRESS, INPUT_SET } input_action;

typedef enum power_change {
    POWER_OFF,
    POWER_ON,
    POWER_WARM /* on, and long past its reset */
} power_change;

/* Injected faults, to see whether firmware recovers. */
typedef enum fault_kind {
    FAULT_STRAY_PULSE, /* on E, as from a relay */
    FAULT_POWER_CYCLE, /* of the module alone */
    FAULT_MCU_RESET    /* nothing to the module: the host is asked to reset itself */
} fault_kind;

enum { OP_I2C_NO_BYTE = -1, OP_I2C_NACK = -1 };
enum { OP_CHIP_1 = 1, OP_CHIP_2 = 2, OP_BOTH_CHIPS = 3 };

typedef struct lcd_op {
    uint64_t time_ns;
    int32_t value;
    uint8_t kind;   /* an op_kind */
    uint8_t target; /* for whole bytes and strobes, a mask of OP_CHIP_*; for I2C, the address; for
                       an input, its number */
} lcd_op;

/* Whether an op returns a byte. */
static inline bool op_reads(const lcd_op *op)
{
    return op->kind == OP_STATUS || op->kind == OP_READ || op->kind == OP_I2C_READ;
}

/* Whether an op is a whole transfer, to the controllers in `target`. */
static inline bool op_has_target(const lcd_op *op)
{
    return op->kind >= OP_COMMAND && op->kind <= OP_STROBE;
}

static inline bool op_is_i2c(const lcd_op *op)
{
    return op->kind >= OP_I2C_WRITE && op->kind <= OP_I2C_READ;
}

static inline bool op_is_bus_traffic(const lcd_op *op)
{
    return op_has_target(op) || op->kind == OP_PINS || op_is_i2c(op) || op->kind == OP_LATCH;
}

static inline bool op_writes_i2c(const lcd_op *op)
{
    return op_is_i2c(op) && !op_reads(op) && op->value != OP_I2C_NO_BYTE;
}

/* Whether an op writes a byte to an interface board. */
static inline bool op_writes_board(const lcd_op *op)
{
    return op_writes_i2c(op) || op->kind == OP_LATCH;
}

#endif
