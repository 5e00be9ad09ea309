/* Hands each op to the rules, and keeps their findings. */
#include "doctor/rules.h"

#include <stdarg.h>
#include <string.h>

bool tally(const visit *at, mistake which, bool suspected)
{
    finding *found = &at->mind->findings[which];
    if ((at->mind->muted | at->mind->scrambled) & MISTAKE(which)) {
        return false;
    }
    bool first = found->count == 0 || (found->suspected && !suspected);
    if (first) {
        *found = (finding){.time_ns = at->now_ns, .which = (uint8_t)which, .suspected = suspected};
    }
    found->count += found->count < UINT32_MAX;
    return first;
}

void testify(const visit *at, mistake which, const char *format, ...)
{
    finding *found = &at->mind->findings[which];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found->evidence, sizeof found->evidence, format, arguments);
    va_end(arguments);
}

void acquit(const visit *at, mistake which)
{
    finding *found = &at->mind->findings[which];
    if (found->suspected) {
        found->count = 0;
        found->suspected = false;
    }
}

void convict(const visit *at, mistake which)
{
    at->mind->findings[which].suspected = false;
}

void settle(const visit *at, mistake which)
{
    uint64_t stood_ns = at->now_ns - at->mind->findings[which].time_ns;
    if (stood_ns >= mistake_table[which].patience_ms * NS_PER_MS) {
        convict(at, which);
    } else {
        acquit(at, which);
    }
}

phrase name_transfer(const bus_event *event, const vlcd_rom *rom)
{
    phrase name;
    uint8_t byte = event->value;
    if (event->rw) {
        snprintf(name.text, sizeof name.text, "a read");
    } else if (event->nibble && event->kind != EVENT_DONE) {
        snprintf(name.text, sizeof name.text, "a nibble of %s",
                 event->rs ? "data" : "an instruction");
    } else if (event->rs && !event->in_cgram && *rom->shows[byte]) {
        snprintf(name.text, sizeof name.text, "data '%s'", rom->shows[byte]);
    } else if (!event->rs && chip_is_long(byte)) {
        snprintf(name.text, sizeof name.text,
                 byte == VLCD_CLEAR_DISPLAY ? "Clear Display" : "Return Home");
    } else {
        snprintf(name.text, sizeof name.text, "%s 0x%02x", event->rs ? "data" : "instruction",
                 byte);
    }
    return name;
}

static void forget_module(doctor *mind, uint64_t now_ns, bool cold)
{
    memset(mind->notes, 0, sizeof mind->notes);
    memset(&mind->i2c, 0, sizeof mind->i2c);
    expect_init(&mind->notes[0]);
    expect_init(&mind->notes[1]);
    mind->muted = mind->scrambled = 0;
    mind->seen_high = mind->seen_low = 0;
    mind->powered_ns = now_ns;
    mind->cold = cold;
    mind->restarting = mind->strayed = mind->lost_in_reset = false;
}

void doctor_init(doctor *mind)
{
    memset(mind, 0, sizeof *mind);
    mind->tightest[0].length_ns = mind->tightest[1].length_ns = UINT64_MAX;
    forget_module(mind, 0, true);
}

static void lose_power(const visit *at)
{
    if (is_suspected(at, NO_INIT)) {
        explain_no_init(at->mind, at->lcd, &at->mind->findings[NO_INIT]);
    }
    for (mistake which = 0; which < MISTAKE_COUNT; which++) {
        settle(at, which);
    }
    forget_module(at->mind, at->now_ns, true);
    at->mind->cycled = true;
}

static void watch_power(const visit *at, bool was_powered)
{
    doctor *mind = at->mind;
    if (at->change->value == POWER_OFF) {
        lose_power(at);
    } else if (!was_powered) {
        mind->powered_ns = at->now_ns;
    }
    if (at->change->value == POWER_WARM) { /* whatever was under way is long over */
        mind->cold = false;
        mind->notes[0].busy.work.kind = mind->notes[1].busy.work.kind = EVENT_NONE;
    }
}

/* What a fault does is not the firmware's mistake; only its failure to recover is. */
static void watch_fault(const visit *at)
{
    if (at->change->value == FAULT_POWER_CYCLE) {
        lose_power(at);
    } else if (at->change->value == FAULT_STRAY_PULSE && at->event->kind != EVENT_NONE) {
        at->mind->strayed = true;
        at->mind->stray_ns = at->now_ns;
        at->notes->busy.work.kind = EVENT_NONE;
        at->notes->start.half = *at->event;
        if (at->event->nibble) {
            at->mind->scrambled = consequences_of(NIBBLE_MISMATCH);
        }
    }
}

static void watch_event(const visit *at)
{
    watch_start(at);
    watch_busy(at);
    if (at->event->kind == EVENT_DONE && at->notes->start.initialised) {
        watch_place(at);
        watch_codes(at);
    }
}

static void note_levels(doctor *mind, uint16_t pins, uint16_t changed)
{
    bool first_pulse = pins & changed & ~mind->seen_high & VLCD_PIN_E;
    if (first_pulse) {
        mind->seen_high = 0;
        mind->seen_low = VLCD_PIN_E;
    }
    mind->seen_high |= pins;
    mind->seen_low |= (uint16_t)~pins;
}

static void note_changes(doctor *mind, uint16_t changed, uint64_t now_ns)
{
    if (changed & OP_PINS_CONTROL) {
        mind->control_ns = now_ns;
    }
    if (changed & LOW_NIBBLE) {
        mind->data_ns[0] = now_ns;
    }
    if (changed & HIGH_NIBBLE) {
        mind->data_ns[1] = now_ns;
    }
}

static void watch_bus(visit *at, const outcome *result)
{
    bool timed = at->change->kind == OP_PINS || op_writes_i2c(at->change);
    uint16_t changed = at->lcd->pins ^ result->earlier_pins;
    for (unsigned index = 0; index < glass_chips(at->lcd->glass); index++) {
        at->event = &result->events[index];
        at->chip = &at->lcd->chips[index];
        at->notes = &at->mind->notes[index];
        /* The levels at power-on are where the pins start, not a move. */
        if (timed && changed && at->now_ns > at->mind->powered_ns) {
            miss_init(at);
            watch_pins(at, result->earlier_pins);
        }
        if (at->event->kind != EVENT_NONE) {
            watch_event(at);
        }
    }
    if (timed) {
        note_levels(at->mind, at->lcd->pins, changed);
    }
    note_changes(at->mind, changed, at->now_ns);
}

void doctor_watch(doctor *mind, const rig *bench, const device *lcd, const op *change,
                  const outcome *result)
{
    visit at = {mind, bench, lcd, change, result->events, lcd->chips, mind->notes, lcd->now_ns};
    if (change->kind == OP_POWER) {
        watch_power(&at, result->was_powered);
    } else if (change->kind == OP_FAULT) {
        watch_fault(&at);
    } else if (change->kind == OP_RESOLUTION) {
        mind->resolution_ns = (uint64_t)change->value;
    } else if (change->kind == OP_MCU_RESET) {
        mind->restarting = true;
        expect_init(&mind->notes[0]);
        expect_init(&mind->notes[1]);
    } else if (lcd->powered) {
        watch_bus(&at, result);
        if (op_is_i2c(change)) {
            watch_i2c(&at);
        }
    }
}
