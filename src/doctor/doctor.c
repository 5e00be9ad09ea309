/* Passes each op to the rules. */
#include "doctor/rules.h"

#include <string.h>

static void reset_history(doctor_state *doctor, uint64_t now_ns, bool cold_start)
{
    memset(doctor->controllers, 0, sizeof doctor->controllers);
    memset(&doctor->i2c, 0, sizeof doctor->i2c);
    expect_init(&doctor->controllers[0]);
    expect_init(&doctor->controllers[1]);
    doctor->seen_high = doctor->seen_low = 0;
    doctor->powered_ns = now_ns;
    doctor->cold_start = cold_start;
}

void doctor_init(doctor_state *doctor)
{
    memset(doctor, 0, sizeof *doctor);
    doctor->tightest[0].length_ns = doctor->tightest[1].length_ns = UINT64_MAX;
    reset_history(doctor, 0, true);
}

static inline void select_controller(rule_context *ctx, const op_result *result, unsigned index)
{
    ctx->event = &result->events[index];
    ctx->chip = &ctx->lcd->chips[index];
    ctx->history = &ctx->doctor->controllers[index];
    ctx->findings = ctx->doctor->findings[index];
}

static void handle_power_loss(const rule_context *ctx)
{
    if (is_suspected(ctx, NO_INIT)) {
        explain_no_init(ctx->doctor, ctx->lcd, finding_of(ctx, NO_INIT));
    }
    rule_context each = *ctx;
    for (unsigned index = 0; index < glass_chips(ctx->lcd->glass); index++) {
        each.findings = ctx->doctor->findings[index];
        for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
            confirm_or_dismiss(&each, id);
        }
    }
    reset_history(ctx->doctor, ctx->now_ns, true);
    ctx->doctor->power_cycled = true;
}

static void watch_power(const rule_context *ctx, bool was_powered)
{
    doctor_state *doctor = ctx->doctor;
    if (ctx->op->value == POWER_OFF) {
        handle_power_loss(ctx);
    } else if (!was_powered) {
        doctor->powered_ns = ctx->now_ns;
    }
    if (ctx->op->value == POWER_WARM) { /* any instruction has long finished */
        doctor->cold_start = false;
        doctor->controllers[0].busy.executing.kind = doctor->controllers[1].busy.executing.kind =
            EVENT_NONE;
    }
}

/* What a fault does is not the firmware's mistake; only its failure to recover is. */
static void watch_fault(const rule_context *ctx)
{
    if (ctx->op->value == FAULT_POWER_CYCLE) {
        handle_power_loss(ctx);
    } else if (ctx->op->value == FAULT_STRAY_PULSE && ctx->event->kind != EVENT_NONE) {
        ctx->history->had_stray_pulse = true;
        ctx->history->stray_pulse_ns = ctx->now_ns;
        ctx->history->busy.executing.kind = EVENT_NONE;
        ctx->history->init.first_nibble = *ctx->event;
        if (ctx->event->nibble) {
            ctx->history->muted_by_desync = consequences_of(NIBBLE_MISMATCH);
        }
    }
}

static void watch_event(const rule_context *ctx)
{
    ctx->doctor->traffic.transfer = true;
    watch_init_sequence(ctx);
    watch_init_losses(ctx);
    watch_busy_time(ctx);
    if (ctx->event->kind == EVENT_DONE && ctx->history->init.initialised &&
        !ctx->event->extension) {
        watch_text_position(ctx);
        watch_character_codes(ctx);
        watch_digits(ctx);
        watch_glyph_slots(ctx);
    }
}

static void record_levels(doctor_state *doctor, const device *lcd, uint16_t changed)
{
    uint16_t pins = lcd->pins;
    uint16_t first_rise = pins & changed & ~doctor->seen_high & OP_PINS_ENABLE;
    if (first_rise) {
        uint16_t wired = glass_chips(lcd->glass) == 2 ? OP_PINS_ENABLE : VLCD_PIN_E;
        if ((first_rise & wired) && !(doctor->seen_high & wired)) { /* the first on either E */
            doctor->seen_high = 0;
            doctor->seen_low = first_rise;
        }
    }
    doctor->seen_high |= pins;
    doctor->seen_low |= (uint16_t)~pins;
}

static void record_change_times(doctor_state *doctor, uint16_t changed, uint64_t now_ns)
{
    if (changed & OP_PINS_CONTROL) {
        doctor->control_ns = now_ns;
    }
    if (changed & LOW_NIBBLE) {
        doctor->data_ns[0] = now_ns;
    }
    if (changed & HIGH_NIBBLE) {
        doctor->data_ns[1] = now_ns;
    }
}

/* An MCU that is reset while E is high releases its pins. The module takes that as a transfer, but
 * no firmware sent it. */
static bool is_released_by_reset(const rule_context *ctx)
{
    return ctx->history->pins.high && ctx->event->kind != EVENT_NONE && ctx->op->kind == OP_PINS &&
           ctx->history->mcu_was_reset && ctx->now_ns == ctx->doctor->mcu_reset_ns;
}

static inline void watch_controller(const rule_context *ctx, bool has_edge, uint16_t earlier_pins)
{
    if (is_released_by_reset(ctx)) {
        ctx->history->pins.high = false;
        ctx->history->pins.held = 0;
        ctx->history->init.first_nibble = *ctx->event;
        return;
    }
    if (has_edge) {
        if (!ctx->history->init.initialised) {
            ctx->doctor->traffic.pins = true;
            suspect_no_init(ctx);
        }
        watch_pin_timing(ctx, earlier_pins);
    }
    if (ctx->event->kind != EVENT_NONE) {
        watch_event(ctx);
    }
    if (ctx->event->kind != EVENT_NONE || ctx->op->kind != OP_PINS) {
        watch_conditions(ctx, (unsigned)(ctx->chip - ctx->lcd->chips));
    }
}

/* `ctx` is for the first controller, and is so again on return. */
static void watch_bus(rule_context *ctx, const op_result *result)
{
    doctor_state *doctor = ctx->doctor;
    const device *lcd = ctx->lcd;
    bool timed = ctx->op->kind == OP_PINS ||
                 (op_writes_board(ctx->op) && !board_is_native(&lcd->backpack.board));
    uint16_t changed = lcd->pins ^ result->earlier_pins;
    /* The levels at power-on are initial values, not edges. */
    bool has_edge = timed && changed && ctx->now_ns > doctor->powered_ns;
    watch_controller(ctx, has_edge, result->earlier_pins);
    if (glass_chips(lcd->glass) == 2) {
        select_controller(ctx, result, 1);
        watch_controller(ctx, has_edge, result->earlier_pins);
        select_controller(ctx, result, 0);
    }
    if (timed) {
        record_levels(doctor, lcd, changed);
    }
    if (changed & OP_PIN_E2) {
        size_fit_watch_pins(&doctor->size, result->earlier_pins, lcd->pins);
    }
    record_change_times(doctor, changed, ctx->now_ns);
}

static void watch_mcu_reset(doctor_state *doctor, uint64_t now_ns)
{
    doctor->mcu_reset_ns = now_ns;
    for (size_t index = 0; index < COUNT_OF(doctor->controllers); index++) {
        doctor->controllers[index].mcu_was_reset = true;
        doctor->controllers[index].slots = (glyph_slot_history){0};
        expect_init(&doctor->controllers[index]);
    }
}

void forget_findings(doctor_state *doctor, finding_set kept)
{
    for (finding_id id = 0; id < FINDING_ID_COUNT; id++) {
        if (!finding_set_has(kept, id)) {
            doctor->findings[0][id] = doctor->findings[1][id] = (finding){0};
        }
    }
    doctor->tightest[0].length_ns = doctor->tightest[1].length_ns = UINT64_MAX;
    memset(&doctor->size, 0, sizeof doctor->size);
}

/* A new build is judged afresh, as if from power-on, so that a short first wait is found again. But
 * the module keeps its state: it may be initialised, or in the middle of a byte. */
static void watch_new_build(const rule_context *ctx)
{
    doctor_state *doctor = ctx->doctor;
    bool had_traffic = doctor->traffic.transfer || doctor->traffic.pins || doctor->traffic.i2c;
    forget_findings(doctor, FINDING_SET(UNSURE_WIRING)); /* the next detection settles that */
    if (!had_traffic) {
        return;
    }
    controller_history old[2] = {doctor->controllers[0], doctor->controllers[1]};
    reset_history(doctor, ctx->now_ns, true);
    memset(&doctor->traffic, 0, sizeof doctor->traffic);
    doctor->power_cycled = doctor->ratings_checked = false;
    for (size_t index = 0; index < COUNT_OF(old); index++) {
        controller_history *history = &doctor->controllers[index];
        history->mcu_was_reset = true;
        history->pins = old[index].pins;
        history->init.initialised = old[index].init.initialised;
        history->init.first_nibble = old[index].init.first_nibble;
        history->text.was_on = ctx->lcd->chips[index].display;
    }
}

void doctor_watch(doctor_state *doctor, const lcd_hardware *hardware, const device *lcd,
                  const lcd_op *op, const op_result *result)
{
    rule_context ctx = {
        .doctor = doctor, .hardware = hardware, .lcd = lcd, .op = op, .now_ns = lcd->now_ns};
    select_controller(&ctx, result, 0);
    if (op->kind == OP_POWER) {
        watch_power(&ctx, result->was_powered);
    } else if (op->kind == OP_FAULT) {
        watch_fault(&ctx);
    } else if (op->kind == OP_RESOLUTION) {
        doctor->resolution_ns = (uint64_t)op->value;
    } else if (op->kind == OP_DETECTED || op->kind == OP_FINDING) {
        watch_source_report(&ctx);
    } else if (op_loads_build(op)) {
        watch_new_build(&ctx);
    } else if (op->kind >= OP_DECLARE && op->kind <= OP_CALL_CHAIN) {
        return; /* not about the module */
    } else if (op->kind == OP_MCU_RESET) {
        watch_mcu_reset(doctor, ctx.now_ns);
    } else if (lcd->powered) {
        watch_bus(&ctx, result);
        if (op_is_i2c(op)) {
            doctor->traffic.i2c = true;
            watch_i2c(&ctx);
            watch_i2c_speed(&ctx);
        }
        doctor->traffic.refused_latch |= op->kind == OP_LATCH && result->events[0].refused;
    } else if (op_is_bus_traffic(op)) {
        doctor->traffic.unpowered = true;
    }
}
