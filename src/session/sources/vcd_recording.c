#include "session/sources/vcd_recording.h"

#include <stdlib.h>
#include <string.h>

#include "capture/bus_decoder.h"
#include "capture/signal_names.h"
#include "protocol/lines.h"
#include "session/recorder.h"
#include "util/string_util.h"
#include "util/units.h"

typedef struct recording_source {
    op_source base;
    edge_reader *edges; /* NULL after the end */
    lcd_settings settings;
    bus_decoder decoder;
    lcd_op *ops; /* from the header, in time order */
    size_t op_count, op_capacity, next_op;
    op_batch *batch; /* during a read */
} recording_source;

static bool parse_op(recording_source *self, char *line, message_text *error)
{
    static const vlcd_rom no_rom;
    char *verb = strchr(line, ' ');
    if (line[0] != '@' || !verb) {
        return FAIL(error, "expected @TIME and a verb, not \"%.40s\"", line);
    }
    *verb++ = '\0';
    uint64_t time_ns = 0;
    protocol_request request;
    if (!parse_time(line + 1, &time_ns, error) || !protocol_parse(verb, &no_rom, &request, error)) {
        return false;
    }
    if (request.kind != REQUEST_OPS || !recording_keeps(&request.first)) {
        return FAIL(error, "\"%.40s\" does not belong there", verb);
    }
    if (self->op_count > 0 && time_ns < self->ops[self->op_count - 1].time_ns) {
        return FAIL(error, "time goes back at %.40s", line);
    }
    self->ops = reserve(self->ops, &self->op_capacity, self->op_count + 1, sizeof *self->ops);
    self->ops[self->op_count] = request.first;
    self->ops[self->op_count++].time_ns = time_ns;
    return true;
}

static bool parse_ops(recording_source *self, const char *text, const char *name,
                      message_text *error)
{
    char *copy = duplicate(text);
    bool ok = true;
    for (char *rest = copy; ok && *rest;) {
        ok = parse_op(self, take_field(&rest, RECORDING_OP_END), error);
    }
    free(copy);
    return ok || FAIL(error, "%s: in a " RECORDING_OPS "comment: %s", name, error->text);
}

static bool select_signals(recording_source *self, const char *name, message_text *error)
{
    const capture_info *info = edge_reader_info(self->edges);
    const char *bus = buffer_text(&info->recording->bus);
    wiring_candidate wiring = {.bus = WIRING_PARALLEL};
    int first = 0;
    int last = ROLE_E2;
    if (strcmp(bus, RECORDING_I2C) == 0) {
        wiring.bus = WIRING_I2C;
        first = ROLE_SDA;
        last = ROLE_SCL;
    } else if (strcmp(bus, RECORDING_SHIFT) == 0) {
        wiring.bus = WIRING_SHIFT_REGISTER;
        first = ROLE_SHIFT_DATA;
        last = ROLE_SHIFT_LATCH;
    } else if (strcmp(bus, RECORDING_PARALLEL) != 0) {
        return FAIL(error, "%s: unknown " RECORDING_BUS "\"%.40s\"", name, bus);
    }
    capture_bit selection[ROLE_COUNT] = {0};
    for (int role = 0; role < ROLE_COUNT; role++) {
        wiring.lines[role] = NO_LINE;
    }
    for (size_t i = 0; i < info->count; i++) {
        line_role role = signal_first_role(&info->signals[i]);
        if ((int)role >= first && (int)role <= last) {
            selection[role] = (capture_bit){&info->signals[i], 0};
            wiring.lines[role] = role;
        }
    }
    for (int role = first; role <= last; role++) {
        if (wiring.lines[role] == NO_LINE && role != ROLE_E2) {
            return FAIL(error, "%s: a signal of the recorded %s bus is missing; use --map", name,
                        bus);
        }
    }
    edge_reader_select(self->edges, selection, ROLE_COUNT);
    bus_decoder_init(&self->decoder, &wiring, info);
    self->decoder.sampling.finished = true; /* it was not sampled */
    return true;
}

static source_reaction set_hardware(op_source *source, const lcd_hardware *hardware,
                                    message_text *error)
{
    (void)source, (void)hardware, (void)error;
    return SOURCE_CONTINUES;
}

static int add_to_batch(void *context, const lcd_op *op)
{
    recording_source *self = context;
    while (self->next_op < self->op_count && self->ops[self->next_op].time_ns <= op->time_ns) {
        op_batch_add(self->batch, &self->ops[self->next_op++]);
    }
    if (op->kind != OP_RESOLUTION) { /* the header has that of the original */
        op_batch_add(self->batch, op);
    }
    return 0;
}

static void read_ops(op_source *source, const source_request *request, op_batch *batch)
{
    (void)request;
    recording_source *self = (recording_source *)source;
    batch->end = BATCH_IDLE;
    if (!self->edges) {
        return;
    }
    self->batch = batch;
    const op_sink sink = {NULL, add_to_batch, self};
    edge_batch edges;
    read_result result = edge_reader_read(self->edges, &edges, &batch->error);
    bus_decoder_add(&self->decoder, edges.edges, edges.count, &sink);
    if (!edges.step_is_open) {
        bus_decoder_flush(&self->decoder, &sink);
    }
    if (result == READ_LINE || result == READ_AGAIN) {
        batch->end = result == READ_LINE ? BATCH_MORE : BATCH_WOULD_BLOCK;
        return;
    }
    if (result == READ_END) {
        add_to_batch(self, &(lcd_op){.time_ns = edges.time_ns, .kind = OP_WAIT});
    } else {
        batch->end = BATCH_FAILED;
    }
    edge_reader_close(self->edges);
    self->edges = NULL;
}

static void close_source(op_source *source)
{
    recording_source *self = (recording_source *)source;
    if (self->edges) {
        edge_reader_close(self->edges);
    }
    free(self->ops);
    free(self);
}

op_source *vcd_recording_source_new(edge_reader *edges, const char *name, message_text *error)
{
    static const source_type type = {.timed_by_host = true,
                                     .set_hardware = set_hardware,
                                     .read = read_ops,
                                     .close = close_source};
    recording_source *self = allocate(1, sizeof *self);
    self->base.type = &type;
    self->base.settings = &self->settings;
    self->edges = edges;
    const recording_header *header = edge_reader_info(edges)->recording;
    if (!recorder_parse_settings(&self->settings, name, buffer_text(&header->module), error) ||
        !parse_ops(self, buffer_text(&header->ops), name, error) ||
        !select_signals(self, name, error)) {
        close_source(&self->base);
        return NULL;
    }
    return &self->base;
}
