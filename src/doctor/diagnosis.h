/* The findings and the timing margin at one moment. */
#ifndef VLCD_DOCTOR_DIAGNOSIS_H
#define VLCD_DOCTOR_DIAGNOSIS_H

#include "doctor/doctor.h"

typedef enum certainty {
    CERTAIN_ONLY, /* only what later traffic cannot dismiss */
    SO_FAR,       /* also suspicions that have lasted for their suspicion_ms */
    AT_THE_END,   /* no more traffic will come: also nearly all other suspicions */
    RUN_ENDED     /* as AT_THE_END, and a run or replay that drove nothing gets no-traffic */
} certainty;

/* The tightest gap that the host timed by itself, without polling the busy flag. */
typedef struct timing_margin {
    bool known;
    bool after_long; /* Clear or Home */
    bus_gap tightest;
    uint32_t slowest_khz; /* the slowest oscillator that survives it; 0 if none would */
} timing_margin;

typedef struct diagnosis_result {
    finding findings[FINDING_ID_COUNT]; /* causes first, and then the earliest */
    size_t count;
    finding_set found;                      /* the same, as a set */
    finding_id hidden_by[FINDING_ID_COUNT]; /* see causes_hide() */
    unsigned by_severity[SEVERITY_COUNT];
    /* False while the wiring is unsure or the capture too slow: the traffic may not be what the
     * firmware sent, so there are only the source's findings, and no margin or size. */
    bool judges_firmware;
    const char *fitting_size; /* a larger size that the firmware is for, or NULL */
    timing_margin timing;
    uint64_t changes_ns; /* when the next suspicion becomes due, or UINT64_MAX */
} diagnosis_result;

/* `ignored` is the findings to leave out. */
void diagnose(const doctor_state *doctor, const device *lcd, uint64_t now_ns, certainty level,
              finding_set ignored, diagnosis_result *out);

/* Adds "findings" and "margin" to a state. */
void diagnosis_to_json(const diagnosis_result *diagnosis, cJSON *state);

/* "1 error, 2 warnings" */
message_text diagnosis_count(const diagnosis_result *diagnosis);
message_text margin_message(const diagnosis_result *diagnosis);

#endif
