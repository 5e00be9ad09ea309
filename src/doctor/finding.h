/* The kinds of finding, and the record of one that has been found. */
#ifndef VLCD_DOCTOR_FINDING_H
#define VLCD_DOCTOR_FINDING_H

#include <stdint.h>

#include "machine/call_chain.h"

typedef enum finding_id {
    WRITE_WHILE_BUSY,
    SLOW_MODULE,
    PULSE_TOO_SHORT,
    SETUP_TIME,
    HOLD_TIME,
    POWER_ON_WAIT,
    FRAGILE_INIT,
    NIBBLE_MISMATCH,
    NO_INIT,
    DISPLAY_OFF,
    ONE_LINE_MODE,
    TEXT_INTO_CGRAM,
    UNDEFINED_GLYPH,
    LINE_ENDING,
    RAW_UTF8,
    NOT_ASCII,
    BAD_ADDRESS,
    HIDDEN_TEXT,
    STALE_READ,
    CLEAR_FLICKER,
    I2C_WRONG_ADDRESS,
    I2C_WRONG_PIN_MAP,
    NO_TRAFFIC,
    CAPTURE_STARTS_LATE,
    CAPTURE_TOO_SLOW,
    UNSURE_WIRING,
    NOT_MODELLED,
    MISSING_DEVICE,
    WRONG_WIRING,
    PIN_TAKEN,
    BUS_CONTENTION,
    UNDRIVEN_PINS,
    READ_TIMING,
    FIRMWARE_STUCK,
    STALE_DIGITS,
    NINTH_GLYPH,
    UNREADABLE,
    OUTSIDE_RATINGS,
    I2C_TOO_FAST,
    NO_SUCH_PIN,
    STACK_OVERFLOW,
    JUMP_TO_ZERO,
    FINDING_ID_COUNT
} finding_id;

typedef enum severity {
    SEVERITY_NOTE,    /* often intended */
    SEVERITY_WARNING, /* outside the data sheet, or breaks on some modules */
    SEVERITY_ERROR,   /* breaks on a typical module */
    SEVERITY_COUNT
} severity;

extern const char *const severity_names[SEVERITY_COUNT];

typedef struct finding_info {
    const char *name;
    severity severity; /* the usual one; a finding has its own */
    const char *symptom, *fix;
    uint32_t suspicion_ms; /* how long a suspicion must last before it is reported */
    bool from_source;      /* a source reports it, and no rule: see machine/source_report.h */
} finding_info;

extern const finding_info finding_table[FINDING_ID_COUNT];

bool finding_parse_id(const char *name, finding_id *id, message_text *error);

/* A time that was too short. It ran from edge_ns - measured_ns to edge_ns. */
typedef struct finding_timing {
    uint64_t edge_ns; /* of the edge that came too soon */
    uint32_t measured_ns;
    uint32_t limit_ns; /* the minimum; 0 if the finding is not about a time */
} finding_timing;

/* Occurrences are counted together. The other members are those of the first of the most severe. */
typedef struct finding {
    uint64_t time_ns;
    finding_timing timing;
    const char *fix; /* a string literal in place of the table's, or NULL */
    uint32_t count;  /* 0 if there is none */
    uint8_t id;      /* a finding_id */
    uint8_t severity;
    uint16_t slow_khz; /* if not 0, the fix is to wait as long as this oscillator needs */
    bool suspected;    /* later traffic may still dismiss it */
    call_chain source;
    string_id assumption; /* the source's estimate that the finding rests on; or 0 */
    char evidence[242];
} finding;

/* With the table's severity, a count of 0 and no evidence. */
finding finding_make(finding_id id, uint64_t time_ns);

message_text finding_fix(const finding *found);

/* Evidence, symptom and fix, in sentences. */
message_text finding_message(const finding *found);

/* "error write-while-busy at 101 ms" */
message_text finding_heading(const finding *found);

#endif
