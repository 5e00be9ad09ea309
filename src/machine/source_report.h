/* What a source reports besides traffic: the hardware that it has detected, and findings that only
 * it can see. Both are ops, so they are recorded and replayed. The session prints them. */
#ifndef VLCD_MACHINE_SOURCE_REPORT_H
#define VLCD_MACHINE_SOURCE_REPORT_H

#include "machine/call_chain.h"
#include "machine/op.h"
#include "util/buffer.h"
#include "util/string_table.h"

#define DETECTED_SEPARATOR " | "

enum { DETECTED_MAX_CANDIDATES = 8 };

/* The latest OP_DETECTED. Starts as {0}: nothing was detected. */
typedef struct detected_hardware {
    string_id text; /* the candidates, with DETECTED_SEPARATOR between them */
    bool certain;
} detected_hardware;

/* Each candidate is the options that would state it, such as "--wiring 7,8,9,10,11,12". The first
 * is the one in use. Those that exceed DETECTED_MAX_CANDIDATES or STRING_MAX_BYTES are left out. An
 * op that is not `certain` also raises wiring-unsure, and a later one that is withdraws it. */
bool detected_op(uint64_t time_ns, bool certain, const char *const *candidates, size_t count,
                 lcd_op *op, message_text *error);

typedef struct detected_candidates {
    size_t count;
    struct {
        char text[STRING_MAX_BYTES + 1];
    } options[DETECTED_MAX_CANDIDATES];
} detected_candidates;

void detected_split(detected_hardware detected, detected_candidates *out);

/* Prints it on standard error. */
void detected_print(detected_hardware detected);

typedef enum source_state {
    SOURCE_RUNNING,
    SOURCE_CRASHED,
    SOURCE_HALTED,  /* by a debugger */
    SOURCE_LOADED,  /* a new build, to which the findings so far do not apply */
    SOURCE_ASSUMES, /* its times rest on an estimate */
    SOURCE_SIZE     /* the firmware has told its display library a size */
} source_state;

static inline bool op_loads_build(const lcd_op *op)
{
    return op->kind == OP_SOURCE_STATE && op->target == SOURCE_LOADED;
}

enum { SOURCE_MAX_SUGGESTED_PARTS = 6 };

/* What a source that runs firmware has said about itself. Starts as {0}. */
typedef struct source_info {
    string_id description; /* from the latest SOURCE_RUNNING: "atmega328p at 16 MHz" */
    string_id crash;       /* the cause, from a SOURCE_CRASHED after that; or 0 */
    string_id halt;        /* from the latest SOURCE_HALTED: "Halted by gdb" */
    string_id assumption;  /* from a SOURCE_ASSUMES since the build was loaded; or 0 */
    string_id size;        /* likewise from a SOURCE_SIZE: "20x4" */
    string_id suggested_parts[SOURCE_MAX_SUGGESTED_PARTS]; /* oldest first; the rest are 0 */
    call_chain chain; /* from the latest OP_CALL_CHAIN since the firmware started */
    call_chain crash_chain;
} source_info;

/* `text` is the chip and its clock for SOURCE_RUNNING, the file's name for SOURCE_LOADED, a
 * clause for SOURCE_ASSUMES, COLUMNSxROWS for SOURCE_SIZE, and otherwise the cause. */
bool source_state_op(uint64_t time_ns, source_state state, const char *text, lcd_op *op,
                     message_text *error);

/* `part` is the text for --part, such as "dht22,pin=7". The session prints the option. */
bool suggest_part_op(uint64_t time_ns, const char *part, lcd_op *op, message_text *error);

/* Takes OP_SOURCE_STATE, OP_SUGGEST_PART and OP_UNDECLARE. */
void source_info_apply(source_info *info, const lcd_op *op);
bool source_info_suggests(const source_info *info, string_id part);

/* The findings that a source may report. Each has a row of the same name in doctor/finding.c. A
 * case with another severity than that row's is named ID:SEVERITY. */
typedef enum source_finding {
    SOURCE_CAPTURE_STARTS_LATE,
    SOURCE_CAPTURE_TOO_SLOW,
    SOURCE_WIRING_UNSURE,
    SOURCE_NOT_MODELLED,
    SOURCE_MISSING_DEVICE,
    SOURCE_WRONG_WIRING,
    SOURCE_PIN_TAKEN,
    SOURCE_PIN_TAKEN_WARNING,
    SOURCE_BUS_CONTENTION,
    SOURCE_UNDRIVEN_PINS,
    SOURCE_READ_TIMING,
    SOURCE_READ_TIMING_WARNING,
    SOURCE_FIRMWARE_STUCK,
    SOURCE_NO_SUCH_PIN,
    SOURCE_STACK_OVERFLOW,
    SOURCE_JUMP_TO_ZERO,
    SOURCE_FINDING_COUNT
} source_finding;

extern const char *const source_finding_names[SOURCE_FINDING_COUNT];

/* `evidence` is a clause with no capital and no full stop. About 240 bytes of it are shown. */
bool finding_op(uint64_t time_ns, source_finding which, const char *evidence, lcd_op *op,
                message_text *error);

#endif
