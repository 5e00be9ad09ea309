#include "capture/bus_decoder.h"

#include "machine/source_report.h"
#include "util/clamp.h"

enum {
    SDA = 1 << ROLE_SDA,
    SCL = 1 << ROLE_SCL,
    SHIFT_DATA = 1 << ROLE_SHIFT_DATA,
    SHIFT_CLOCK = 1 << ROLE_SHIFT_CLOCK,
    SHIFT_LATCH = 1 << ROLE_SHIFT_LATCH,
    PULLED_UP = OP_PINS_PULLED_UP | SDA | SCL /* the lines that read high when they are open */
};

void bus_decoder_init(bus_decoder *decoder, const wiring_candidate *wiring,
                      const capture_info *info)
{
    *decoder = (bus_decoder){.bus = wiring->bus,
                             .levels = PULLED_UP,
                             .sent_levels = PULLED_UP,
                             .i2c = {.sda = true, .scl = true},
                             .resolution_ns = (uint32_t)earlier(info->sample_ns, NS_PER_S),
                             .sampling.finished = info->simulated};
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (wiring->lines[role] != NO_LINE) {
            decoder->roles[wiring->lines[role]] |= 1U << role;
        }
    }
    if (wiring->lines[ROLE_RW] == NO_LINE) { /* the board has tied it low */
        decoder->levels &= ~(uint32_t)VLCD_PIN_RW;
    }
}

static void report_sampling(const bus_decoder *decoder, const op_sink *sink)
{
    lcd_op op;
    message_text unused;
    if (decoder->sampling.too_slow && finding_op(decoder->time_ns, SOURCE_CAPTURE_TOO_SLOW,
                                                 decoder->sampling.evidence.text, &op, &unused)) {
        sink->apply(sink->context, &op);
    }
}

static inline void decode_parallel(bus_decoder *decoder, const op_sink *sink)
{
    if (!decoder->sampling.finished) {
        check_parallel_sampling(&decoder->sampling, decoder->time_ns, decoder->resolution_ns,
                                decoder->sent_levels, decoder->levels);
        report_sampling(decoder, sink);
    }
    sink->apply(sink->context,
                &(lcd_op){decoder->time_ns, (int32_t)(decoder->levels & OP_PINS_ALL), OP_PINS, 0});
}

static inline void decode_i2c(bus_decoder *decoder, const op_sink *sink)
{
    bool sda = decoder->levels & SDA;
    bool scl = decoder->levels & SCL;
    if (!decoder->sampling.finished) {
        check_i2c_sampling(&decoder->sampling, decoder->time_ns, decoder->resolution_ns,
                           &decoder->i2c, sda, scl);
        report_sampling(decoder, sink);
    }
    i2c_decode(&decoder->i2c, decoder->time_ns, sda, scl, sink);
}

/* A latch before eight bits have been seen has unknown contents, and is left out. */
static inline void decode_shift_register(bus_decoder *decoder, const op_sink *sink)
{
    uint32_t risen = decoder->levels & ~decoder->sent_levels;
    if (risen & SHIFT_CLOCK) {
        decoder->shifted = (uint8_t)(decoder->shifted << 1 | !!(decoder->levels & SHIFT_DATA));
        decoder->shifted_count = (uint8_t)smaller(decoder->shifted_count + 1U, 8);
    }
    if (risen & SHIFT_LATCH && decoder->shifted_count == 8) {
        sink->apply(sink->context, &(lcd_op){decoder->time_ns, decoder->shifted, OP_LATCH, 0});
    }
}

typedef struct late_sink {
    late_start *late;
    const op_sink *next;
} late_sink;

static int hold_back(void *context, const lcd_op *op)
{
    const late_sink *self = context;
    if (op->kind == OP_FINDING) {
        return self->next->apply(self->next->context, op);
    }
    late_start_handle(self->late, op, self->next);
    return 0;
}

static inline void decode_step(bus_decoder *decoder, const op_sink *sink)
{
    if (decoder->bus == WIRING_PARALLEL) {
        decode_parallel(decoder, sink);
    } else if (decoder->bus == WIRING_I2C) {
        decode_i2c(decoder, sink);
    } else {
        decode_shift_register(decoder, sink);
    }
}

void bus_decoder_flush(bus_decoder *decoder, const op_sink *sink)
{
    if (decoder->levels == decoder->sent_levels) {
        return;
    }
    if (decoder->resolution_ns != decoder->sent_resolution_ns) {
        decoder->sent_resolution_ns = decoder->resolution_ns;
        sink->apply(sink->context,
                    &(lcd_op){decoder->time_ns, (int32_t)decoder->resolution_ns, OP_RESOLUTION, 0});
    }
    if (decoder->late.waiting || decoder->late.awaits_light) {
        decode_step(decoder, &(op_sink){NULL, hold_back, &(late_sink){&decoder->late, sink}});
    } else {
        decode_step(decoder, sink);
    }
    decoder->sent_levels = decoder->levels;
}

void bus_decoder_add(bus_decoder *decoder, const capture_edge *edges, size_t count,
                     const op_sink *sink)
{
    static const uint32_t high[] = {
        [LEVEL_LOW] = 0, [LEVEL_HIGH] = UINT32_MAX, [LEVEL_UNKNOWN] = PULLED_UP};
    for (size_t i = 0; i < count; i++) {
        const capture_edge *edge = &edges[i];
        if (edge->starts_step) {
            bus_decoder_flush(decoder, sink);
            decoder->time_ns = edge->time_ns;
            decoder->resolution_ns = edge->resolution_ns;
        }
        uint32_t roles = decoder->roles[edge->line];
        decoder->levels = (decoder->levels & ~roles) | (high[edge->level] & roles);
    }
}
