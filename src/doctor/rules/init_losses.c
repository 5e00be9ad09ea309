/* Judges the writes that are lost inside an init, which ends at the first address or data. A copy
 * of the controller that is never busy shows what the firmware meant: whether the init recovered,
 * and which instruction each wait followed. */
#include <string.h>

#include "doctor/rules.h"
#include "util/clamp.h"

/* Firmware rounds its waits up by different amounts, so one wrong clock gives unequal factors. */
enum { MAX_FACTOR_SPREAD = 5 };

static const char clock_fix[] =
    "build with F_CPU set to the MCU's real clock, or give vlcd that clock with --clock";

/* Returns what the copy made of the transfer. */
static vlcd_strobe send_to_ideal(vlcd_chip *ideal, const bus_event *event)
{
    ideal->busy_until_ns = 0;
    if (!event->strobed) {
        if (!event->rw) {
            vlcd_write(ideal, 0, event->rs, event->value);
        }
        return (vlcd_strobe){VLCD_DONE, event->value, event->rs, event->rw};
    }
    unsigned data = event->nibble ? strobed_nibble(event) << 4 | LOW_NIBBLE : event->value;
    uint16_t pins =
        (uint16_t)(data | (event->rs ? VLCD_PIN_RS : 0U) | (event->rw ? VLCD_PIN_RW : 0U));
    vlcd_set_pins(ideal, 1, pins | VLCD_PIN_E);
    return vlcd_set_pins(ideal, 2, pins);
}

static bool has_same_settings(const vlcd_chip *a, const vlcd_chip *b)
{
    return a->eight_bit == b->eight_bit && a->second_nibble == b->second_nibble &&
           a->two_lines == b->two_lines && chip_is_tall(a) == chip_is_tall(b) &&
           a->display == b->display && a->cursor == b->cursor && a->blink == b->blink &&
           a->increment == b->increment && a->shift_on_write == b->shift_on_write &&
           a->in_cgram == b->in_cgram && a->ac == b->ac && a->shift == b->shift &&
           memcmp(a->ddram, b->ddram, sizeof a->ddram) == 0;
}

/* Ends the wait before this transfer, and starts the one after it. */
static void record_wait(const rule_context *ctx, vlcd_strobe meant, bool is_first)
{
    controller_history *history = ctx->history;
    bool is_write = meant.outcome == VLCD_DONE && !meant.rw;
    bool is_function_set =
        is_write && !meant.rs && chip_instruction(meant.value) == VLCD_FUNCTION_SET;
    init_wait ended = history->losses.wait;
    if (ended == AFTER_FIRST_WRITE && !is_function_set) {
        ended = AFTER_BYTE; /* only an init by instruction needs the long wait */
    }
    if (!is_first && !meant.rw && ended != INIT_WAIT_KINDS) {
        uint32_t *shortest_ns = &history->losses.shortest_ns[ended];
        uint64_t wait_ns = ctx->now_ns - history->losses.written_ns;
        *shortest_ns = (uint32_t)earlier(wait_ns, *shortest_ns ? *shortest_ns : UINT32_MAX);
    }
    init_wait next = chip_is_long(meant.value) ? AFTER_CLEAR : AFTER_BYTE;
    if (is_first && is_function_set) {
        next = AFTER_FIRST_WRITE;
    }
    history->losses.wait = (uint8_t)(is_write ? next : INIT_WAIT_KINDS);
    history->losses.written_ns = ctx->now_ns;
}

/* Whether there were at least two kinds of wait, and all were short by a similar factor. */
static bool suggests_wrong_clock(const controller_history *history)
{
    const uint64_t needed_ns[INIT_WAIT_KINDS] = {[AFTER_FIRST_WRITE] = CHIP_FIRST_GAP_NS,
                                                 [AFTER_BYTE] = chip_short_ns(VLCD_NOMINAL_KHZ),
                                                 [AFTER_CLEAR] = chip_long_ns(VLCD_NOMINAL_KHZ)};
    uint64_t least_percent = UINT64_MAX;
    uint64_t most_percent = 0;
    unsigned kinds = 0;
    for (init_wait kind = 0; kind < INIT_WAIT_KINDS; kind++) {
        if (history->losses.shortest_ns[kind] > 0) {
            uint64_t percent = 100 * needed_ns[kind] / history->losses.shortest_ns[kind];
            least_percent = smaller(least_percent, percent);
            most_percent = larger(most_percent, percent);
            kinds++;
        }
    }
    return kinds >= 2 && least_percent > 105 && most_percent <= MAX_FACTOR_SPREAD * least_percent;
}

/* An init may never end, so the finding is kept up to date after each transfer. */
void judge_init_losses(const rule_context *ctx)
{
    if (!is_suspected(ctx, WRITE_WHILE_BUSY)) {
        return;
    }
    bool recovered = has_same_settings(ctx->chip, &ctx->history->losses.ideal);
    finding *found = finding_of(ctx, WRITE_WHILE_BUSY);
    found->severity =
        ctx->history->losses.has_error && !recovered ? SEVERITY_ERROR : SEVERITY_WARNING;
    if (suggests_wrong_clock(ctx->history)) {
        found->fix = clock_fix;
    } else if (found->fix == clock_fix) {
        found->fix = NULL;
    }
}

static void end_init(const rule_context *ctx)
{
    controller_history *history = ctx->history;
    finding *found = finding_of(ctx, WRITE_WHILE_BUSY);
    history->losses.ended = true;
    if (suggests_wrong_clock(history)) {
        if (found->count == 0 && history->lost_in_reset) {
            SUSPECT(ctx, WRITE_WHILE_BUSY,
                    "the init came during the power-on reset, so it was lost");
        }
        if (found->suspected) {
            found->fix = clock_fix;
            add_evidence(found, "; every wait in the init is short by a similar factor");
        }
    } else if (found->suspected && history->losses.has_error && found->severity < SEVERITY_ERROR) {
        add_evidence(found, "; the init recovers");
        history->muted_by_loss = (finding_set){0};
    }
    confirm(ctx, WRITE_WHILE_BUSY);
}

void watch_init_losses(const rule_context *ctx)
{
    controller_history *history = ctx->history;
    const bus_event *event = ctx->event;
    bool is_first = !history->losses.started;
    if (history->losses.ended || event->extension || (is_first && event->rw)) {
        return;
    }
    vlcd_strobe meant = {event->kind == EVENT_HALF ? VLCD_HALF : VLCD_DONE, event->value, event->rs,
                         false};
    if (is_first) {
        history->losses.started = true;
        history->losses.ideal = *ctx->chip;
    }
    if (!is_first || event->kind == EVENT_LOST) {
        meant = send_to_ideal(&history->losses.ideal, event);
    }
    record_wait(ctx, meant, is_first);
    bool sets_address = meant.outcome == VLCD_DONE && meant.value >= VLCD_SET_CGRAM_ADDRESS;
    if (!event->rw && (event->rs || sets_address)) {
        end_init(ctx);
    } else {
        judge_init_losses(ctx);
    }
}
