#include "doctor/causes.h"

#include "core/chip.h"

/* A source may report a cause a little after the traffic that it has spoiled. */
#define REPORT_DELAY_NS (20 * NS_PER_MS)

/* What wrong bytes look like, or none at all. */
#define WRONG_BYTES                                                                                \
    WRITE_WHILE_BUSY, SLOW_MODULE, POWER_ON_WAIT, FRAGILE_INIT, NIBBLE_MISMATCH, NO_INIT,          \
        NO_TRAFFIC, DISPLAY_OFF, ONE_LINE_MODE, TEXT_INTO_CGRAM, UNDEFINED_GLYPH, LINE_ENDING,     \
        RAW_UTF8, NOT_ASCII, BAD_ADDRESS, HIDDEN_TEXT, STALE_READ, CLEAR_FLICKER, STALE_DIGITS,    \
        NINTH_GLYPH, FIRMWARE_STUCK
/* What a line looks like when it carries another signal. */
#define WRONG_EDGES                                                                                \
    PULSE_TOO_SHORT, SETUP_TIME, HOLD_TIME, BUS_CONTENTION, UNDRIVEN_PINS, READ_TIMING
/* What a misread busy flag leads to: a hang, or writes that come too soon. */
#define WRONG_FLAG                                                                                 \
    FIRMWARE_STUCK, WRITE_WHILE_BUSY, SLOW_MODULE, POWER_ON_WAIT, NO_INIT, DISPLAY_OFF

/* The most basic first: a cause that is itself hidden hides nothing. */
static const finding_id causes[] = {STACK_OVERFLOW, NO_SUCH_PIN, PIN_TAKEN,      WRONG_WIRING,
                                    UNDRIVEN_PINS,  READ_TIMING, BUS_CONTENTION, FIRMWARE_STUCK};

finding_set causes_consequences(finding_id cause)
{
    switch (cause) {
    case STACK_OVERFLOW:
        return FINDING_SET(WRONG_BYTES, WRONG_EDGES, NOT_MODELLED, MISSING_DEVICE);
    case NO_SUCH_PIN:
        return FINDING_SET(WRONG_BYTES, WRONG_EDGES, WRONG_WIRING, PIN_TAKEN, NOT_MODELLED,
                           UNSURE_WIRING);
    case PIN_TAKEN:
        return FINDING_SET(WRONG_BYTES, WRONG_EDGES, WRONG_WIRING);
    case WRONG_WIRING:
        return FINDING_SET(WRONG_BYTES, WRONG_EDGES);
    case UNDRIVEN_PINS:
        return FINDING_SET(WRONG_BYTES);
    case READ_TIMING:
    case BUS_CONTENTION:
        return FINDING_SET(WRONG_FLAG);
    case FIRMWARE_STUCK:
        return FINDING_SET(NO_INIT, NO_TRAFFIC, DISPLAY_OFF);
    default:
        return (finding_set){0};
    }
}

/* Wires are wrong from the start. Any other cause explains only what came after it, and what was
 * still in doubt then. */
static bool is_in_time(const finding *cause, const finding *found)
{
    return cause->id == WRONG_WIRING || found->id == WRONG_WIRING || found->suspected ||
           found->time_ns + REPORT_DELAY_NS >= cause->time_ns;
}

void causes_hide(finding findings[FINDING_ID_COUNT], finding_id hidden_by[FINDING_ID_COUNT])
{
    for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
        hidden_by[id] = id;
    }
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        finding *cause = &findings[causes[i]];
        /* JTAG's pins, the one pin-taken that is a warning, still work in the simulation. */
        bool is_jtag = causes[i] == PIN_TAKEN && cause->severity == SEVERITY_WARNING;
        if (cause->count == 0 || hidden_by[causes[i]] != causes[i] || is_jtag) {
            continue;
        }
        finding_set consequences = causes_consequences(causes[i]);
        for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
            const finding *found = &findings[id];
            if (found->count > 0 && hidden_by[id] == id && finding_set_has(consequences, id) &&
                is_in_time(cause, found)) {
                hidden_by[id] = causes[i];
                cause->severity =
                    found->severity > cause->severity ? found->severity : cause->severity;
            }
        }
    }
}
