#include "capture/strobe_log.h"

#include <stdlib.h>

#include "capture/bus_decoder.h"
#include "util/clamp.h"

enum {
    EDGES_PER_PASS = 4096,
    MIN_STROBES = 8,
    PULSE_NS = 450,
    INSTRUCTION_NS = 53000, /* these two with the slowest oscillator */
    CLEAR_NS = 2160000,
    ABSURD_BYTE_NS = 4000
};

static int log_strobe(void *context, const lcd_op *op)
{
    strobe_log *log = context;
    if (op->kind != OP_PINS || log->count == STROBE_LOG_CAPACITY) {
        return 0;
    }
    bool was_high = log->current.pins & VLCD_PIN_E;
    if (!was_high) {
        log->current.rise_ns = op->time_ns;
    } else if (!(op->value & VLCD_PIN_E)) {
        log->current.fall_ns = op->time_ns;
        log->strobes[log->count++] = log->current;
    }
    log->current.pins = (uint16_t)op->value;
    return 0;
}

strobe_log *strobe_log_new(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    strobe_log *log = allocate(1, sizeof *log);
    const op_sink sink = {NULL, log_strobe, log};
    bus_decoder *decoder = allocate(1, sizeof *decoder);
    bus_decoder_init(decoder, wiring, prefix->info);
    for (size_t i = 0; i < prefix->count && log->count < STROBE_LOG_CAPACITY; i += EDGES_PER_PASS) {
        bus_decoder_add(decoder, prefix->edges + i, smaller(prefix->count - i, EDGES_PER_PASS),
                        &sink);
    }
    bus_decoder_flush(decoder, &sink);
    log->too_slow = decoder->sampling.too_slow;
    free(decoder);
    return log;
}

static bool same_strobes(const capture_prefix *prefix, const wiring_candidate *a,
                         const wiring_candidate *b)
{
    unsigned compared = VLCD_PIN_RS;
    for (int role = ROLE_D0; role <= ROLE_D7; role++) {
        compared |= (unsigned)(a->lines[role] != NO_LINE && b->lines[role] != NO_LINE) << role;
    }
    strobe_log *first = strobe_log_new(prefix, a);
    strobe_log *second = strobe_log_new(prefix, b);
    bool same = first->count == second->count;
    for (size_t i = 0; same && i < first->count; i++) {
        unsigned pins = first->strobes[i].pins;
        same = pins & VLCD_PIN_RW || !((pins ^ second->strobes[i].pins) & compared);
    }
    free(first);
    free(second);
    return same;
}

bool same_traffic(const capture_prefix *prefix, const wiring_candidate *a,
                  const wiring_candidate *b)
{
    if (a->bus != b->bus || a->bus == WIRING_PARALLEL) {
        return a->bus == b->bus && same_strobes(prefix, a, b);
    }
    for (int role = ROLE_SDA; role < ROLE_COUNT; role++) {
        if (a->lines[role] != NO_LINE && b->lines[role] != NO_LINE &&
            prefix->lines[a->lines[role]].hash != prefix->lines[b->lines[role]].hash) {
            return false;
        }
    }
    return true;
}

static double max_ratio(double ratio, uint64_t needed_ns, uint64_t actual_ns)
{
    double other = (double)needed_ns / (double)later(actual_ns, 1);
    return other > ratio ? other : ratio;
}

/* Clear Display as a byte, or as two nibbles. */
static bool ends_clear(const logged_strobe *strobe)
{
    unsigned nibble_pins = VLCD_PIN_RS | 0xf0;
    return (strobe->pins & (VLCD_PIN_RS | VLCD_PIN_DB)) == 0x01 ||
           ((strobe->pins & nibble_pins) == 0x10 && (strobe[-1].pins & nibble_pins) == 0);
}

double suggest_time_scale(const strobe_log *log)
{
    double needed = 0;
    size_t writes = 0;
    size_t too_fast = 0;
    size_t too_slow = 0;
    /* Two strobes are compared with one instruction, since they may be one byte's nibbles. */
    for (size_t i = 1; i + 2 < log->count; i++) {
        const logged_strobe *strobe = &log->strobes[i];
        if ((strobe[0].pins | strobe[1].pins | strobe[2].pins) & VLCD_PIN_RW) {
            continue;
        }
        uint64_t pair_ns = strobe[2].fall_ns - strobe->fall_ns;
        writes++;
        too_fast += pair_ns < ABSURD_BYTE_NS * UINT64_C(2);
        too_slow += strobe->fall_ns - strobe->rise_ns >= NS_PER_S;
        needed = max_ratio(needed, PULSE_NS, strobe->fall_ns - strobe->rise_ns);
        needed = max_ratio(needed, INSTRUCTION_NS * UINT64_C(2), pair_ns);
        if (ends_clear(strobe)) {
            needed = max_ratio(needed, CLEAR_NS, strobe[1].fall_ns - strobe->fall_ns);
        }
    }
    if (writes < MIN_STROBES || (too_fast <= writes / 2 && too_slow < writes)) {
        return 1;
    }
    double scale = 1e-9;
    while (scale < needed) {
        scale *= 10;
    }
    return scale;
}
