/* What the rules in rules/ share. Only src/doctor includes this. */
#ifndef VLCD_DOCTOR_RULES_H
#define VLCD_DOCTOR_RULES_H

#include "doctor/doctor.h"
#include "util/units.h"

/* Of DB7-DB0. */
enum { LOW_NIBBLE = 0x0f, HIGH_NIBBLE = 0xf0 };

/* One op, as one controller received it. */
typedef struct rule_context {
    doctor_state *doctor;
    const lcd_hardware *hardware;
    const device *lcd;
    const lcd_op *op;
    const bus_event *event;
    const vlcd_chip *chip;
    controller_history *history;
    finding *findings; /* this controller's; use finding_of() */
    uint64_t now_ns;
} rule_context;

/* Whether a finding concerns the whole module, and not one controller. */
static inline bool is_module_finding(finding_id id)
{
    return id == NO_INIT || id == I2C_WRONG_ADDRESS || id == I2C_WRONG_PIN_MAP;
}

static inline finding *finding_of(const rule_context *ctx, finding_id id)
{
    return is_module_finding(id) ? &ctx->doctor->findings[0][id] : &ctx->findings[id];
}

/* Each counts one more occurrence of a finding, unless it is muted. Only the first one's evidence
 * is formatted and kept. A suspicion may be dismissed later. */
#define REPORT(ctx, id, ...)                                                                       \
    (count_finding(ctx, id, false) ? set_evidence(ctx, id, __VA_ARGS__) : (void)0)
#define SUSPECT(ctx, id, ...)                                                                      \
    (count_finding(ctx, id, true) ? set_evidence(ctx, id, __VA_ARGS__) : (void)0)

/* As REPORT, for a case whose severity is not the table's. A more severe case replaces the
 * evidence of a milder one. */
#define REPORT_AS(ctx, id, level, ...)                                                             \
    (count_finding_as(ctx, id, level, false) ? set_evidence(ctx, id, __VA_ARGS__) : (void)0)

/* Each returns true for an occurrence that needs its evidence set. */
bool count_finding(const rule_context *ctx, finding_id id, bool suspected);
bool count_finding_as(const rule_context *ctx, finding_id id, severity level, bool suspected);
/* The same, whether or not the finding is muted. */
bool count_occurrence(finding *found, finding_id id, severity level, bool suspected,
                      uint64_t now_ns);
void set_timing(const rule_context *ctx, finding_id id, uint64_t edge_ns, uint64_t measured_ns,
                uint64_t limit_ns);
void set_evidence(const rule_context *ctx, finding_id id, const char *format, ...)
    PRINTF_LIKE(3, 4);

void add_evidence(finding *found, const char *text);

static inline bool is_suspected(const rule_context *ctx, finding_id id)
{
    return finding_of(ctx, id)->suspected;
}

/* Each ends a suspicion, if there is one. confirm_or_dismiss() confirms it if it has lasted for its
 * suspicion_ms. */
void dismiss(const rule_context *ctx, finding_id id);
void confirm(const rule_context *ctx, finding_id id);
void confirm_or_dismiss(const rule_context *ctx, finding_id id);

/* For a write to DDRAM. Assumes that the display is not shifted. */
bool is_written_off_glass(const rule_context *ctx);

static inline bool is_low_supply(const rule_context *ctx)
{
    return ctx->hardware->vdd_volts < HARDWARE_LOW_VDD_VOLTS;
}

/* In a capture, the true time may be up to one sample period longer than the measured one. */
static inline bool is_too_short(const rule_context *ctx, uint64_t measured_ns, uint64_t limit_ns)
{
    return measured_ns + ctx->doctor->resolution_ns < limit_ns;
}

/* The instruction that an event completed, or 0. */
static inline uint8_t instruction_of(const bus_event *event)
{
    return event->kind == EVENT_DONE && !event->rs && !event->rw && !event->extension
               ? chip_instruction(event->value)
               : 0;
}

/* DB7-DB4 at this strobe. */
static inline unsigned strobed_nibble(const bus_event *event)
{
    return event->nibble && event->kind == EVENT_DONE ? event->value & 0x0fU : event->value >> 4U;
}

static inline bool writes_data(const bus_event *event)
{
    return event->kind == EVENT_DONE && event->rs && !event->rw;
}

/* "data 'H'", "Clear Display" */
typedef struct transfer_name {
    char text[48];
} transfer_name;
transfer_name name_transfer(const bus_event *event, const vlcd_rom *rom);

/* Called for a change of the pins. */
void watch_pin_timing(const rule_context *ctx, uint16_t earlier_pins);
/* Called for OP_DETECTED and OP_FINDING. */
void watch_source_report(const rule_context *ctx);
/* Called for each I2C op. */
void watch_i2c(const rule_context *ctx);
void watch_i2c_speed(const rule_context *ctx);
/* Called for each event. */
void watch_busy_time(const rule_context *ctx);
void watch_init_sequence(const rule_context *ctx);
void watch_init_losses(const rule_context *ctx);
/* Called for each whole byte that was not lost. */
void watch_text_position(const rule_context *ctx);
void watch_character_codes(const rule_context *ctx);
void watch_digits(const rule_context *ctx);
void watch_glyph_slots(const rule_context *ctx);
/* Called for each controller at each op, but for a change of the pins that is no event. */
void watch_conditions(const rule_context *ctx, unsigned chip);

/* Drops the margin, the evidence for a size, and the findings that are not in `kept`. */
void forget_findings(doctor_state *doctor, finding_set kept);

/* Sets the severity and the fix of a write-while-busy in an init that has not ended. */
void judge_init_losses(const rule_context *ctx);
/* The host starts an init, so the bus may be in any state. */
void expect_init(controller_history *history);
/* There has been bus traffic, so the controller should have had an init. */
void suspect_no_init(const rule_context *ctx);
void explain_no_init(const doctor_state *doctor, const device *lcd, finding *found);

/* What a lost instruction can cause: until the next address is set, and until the next init. */
#define ADDRESS_FINDINGS FINDING_SET(TEXT_INTO_CGRAM, HIDDEN_TEXT, STALE_READ)
#define SETUP_FINDINGS FINDING_SET(DISPLAY_OFF, ONE_LINE_MODE, UNDEFINED_GLYPH)

/* The findings to mute while `root` has the nibbles out of sync. */
static inline finding_set consequences_of(finding_id root)
{
    return finding_set_minus(finding_set_all(),
                             FINDING_SET(root, PULSE_TOO_SHORT, SETUP_TIME, HOLD_TIME,
                                         I2C_WRONG_PIN_MAP, OUTSIDE_RATINGS, UNREADABLE));
}

#endif
