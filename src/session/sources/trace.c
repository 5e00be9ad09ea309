#include "session/sources/trace.h"

#include <stdlib.h>
#include <string.h>

#include "capture/format.h"
#include "machine/input_table.h"
#include "protocol/sender.h"
#include "session/recorder.h"
#include "util/stderr_log.h"
#include "util/string_util.h"
#include "util/units.h"

typedef struct trace_source {
    op_source base;
    reader *input;     /* NULL after the end */
    bool is_recording; /* it starts with a header */
    bool is_trace;     /* shown by its name, its header or a valid verb */
    lcd_settings settings;
    vlcd_rom rom;
    protocol_sender sender;
    protocol_request request;
    input_table inputs; /* declared so far */

    /* During a read. Only a line that must be paced needs the module's state, so the batch's ops
     * are applied to `lcd` only when such a line comes. Its clock is always up to date. */
    op_batch *batch;
    device lcd;
    size_t applied_count;
    bool is_pacing;
} trace_source;

static bool parse_settings(trace_source *self, const char *text, message_text *error)
{
    return recorder_parse_settings(&self->settings, reader_name(self->input), text, error);
}

static source_reaction set_hardware(op_source *source, const lcd_hardware *hardware,
                                    message_text *error)
{
    (void)error;
    ((trace_source *)source)->rom = hardware->rom;
    return SOURCE_CONTINUES;
}

static void apply_batch_to_module(trace_source *self)
{
    op_result result;
    while (self->applied_count < self->batch->count) {
        device_apply(&self->lcd, &self->batch->ops[self->applied_count++], &result);
    }
}

static int add_to_batch(void *context, const lcd_op *op)
{
    trace_source *self = context;
    op_batch_add(self->batch, op);
    self->lcd.now_ns = op->time_ns;
    if (self->is_pacing) {
        apply_batch_to_module(self);
    }
    return 0; /* a file has no use for replies */
}

static bool run_line(trace_source *self, char *line, message_text *error)
{
    protocol_request *request = &self->request;
    if (!protocol_parse(line, &self->rom, request, error)) {
        return false;
    }
    if (request->kind == REQUEST_OPS && op_is_for_input_table(&request->first)) {
        if (!input_table_check(&self->inputs, &request->first, error)) {
            return false;
        }
        input_table_apply(&self->inputs, &request->first);
    }
    self->is_pacing =
        request->kind == REQUEST_OPS && (!request->has_timestamp || request->count > 1);
    if (self->is_pacing) {
        apply_batch_to_module(self);
    }
    int reply = 0;
    return sender_run(&self->sender, request, &(op_sink){&self->lcd, add_to_batch, self}, &reply,
                      error);
}

static bool parse_rewind(trace_source *self, const char *line, op_batch *batch)
{
    if (!parse_time(line + strlen(TRACE_REWIND), &batch->rewind_ns, &batch->error)) {
        return false;
    }
    /* Waits are not recorded, so the time may be after the last line. */
    batch->rewind_ns = earlier(batch->rewind_ns, self->lcd.now_ns + 1);
    return true;
}

/* Any text file that is not recognised is read as a trace, and fails at its first word. The
 * parser has cut `line` off after that word. */
static void explain_other_file(const char *name, const char *line, message_text *error)
{
    if (ends_with(name, ".c") || ends_with(name, ".cpp") || ends_with(name, ".h")) {
        message_set(error, "vlcd builds only Arduino sketches; build C or C++ for an AVR "
                           "yourself, and open the .elf or .hex file");
        return;
    }
    if (strlen(line) <= PROTOCOL_MAX_LINE) { /* or else the error is its length */
        message_set(error, "this is not a trace, because \"%.40s\" is no verb; " ADVICE_FILE_KINDS,
                    line + strspn(line, " \t"));
    }
}

static batch_end handle_line(trace_source *self, char *line, op_batch *batch)
{
    const char *name = reader_name(self->input);
    unsigned long number = reader_line_number(self->input);
    if (self->is_recording && !reader_line_was_ended(self->input)) {
        /* Discard an unterminated last line: it may be truncated. */
        print_notice("%s:%lu: the recording was cut off there", name, number);
        return BATCH_IDLE;
    }
    bool is_directive = self->is_recording && line[0] == '#';
    if (is_directive && starts_with(line, TRACE_HEADER)) {
        self->sender = sender_start(0);
        self->inputs = (input_table){0};
        return parse_settings(self, line + strlen(TRACE_HEADER), &batch->error) ? BATCH_RESTART
                                                                                : BATCH_FAILED;
    }
    if (is_directive && starts_with(line, TRACE_MODULE)) {
        return parse_settings(self, line + strlen(TRACE_MODULE), &batch->error) ? BATCH_REFIT
                                                                                : BATCH_FAILED;
    }
    if (is_directive && starts_with(line, TRACE_REWIND)) {
        if (parse_rewind(self, line, batch)) {
            return BATCH_REWIND;
        }
    } else if (run_line(self, line, &batch->error)) {
        self->is_trace |= self->request.verb != NULL;
        return BATCH_MORE;
    } else if (!self->is_trace && !self->request.verb && !self->request.has_timestamp) {
        explain_other_file(name, line, &batch->error);
    }
    message_prefix(&batch->error, "%s:%lu", name, number);
    return BATCH_FAILED;
}

static void read_ops(op_source *source, const source_request *request, op_batch *batch)
{
    static const batch_end ends[] = {
        [READ_AGAIN] = BATCH_WOULD_BLOCK, [READ_END] = BATCH_IDLE, [READ_FAILED] = BATCH_FAILED};
    trace_source *self = (trace_source *)source;
    self->batch = batch;
    self->lcd = request->head;
    self->applied_count = 0;
    batch->end = self->input ? BATCH_MORE : BATCH_IDLE;
    for (unsigned lines = 0;
         batch->end == BATCH_MORE && batch->count < SOURCE_BATCH_OPS && lines < SOURCE_BATCH_OPS;
         lines++) {
        char *line = NULL;
        read_result result = reader_line(self->input, false, &line, &batch->error);
        batch->end = result == READ_LINE ? handle_line(self, line, batch) : ends[result];
    }
    if (batch->end == BATCH_IDLE || batch->end == BATCH_FAILED) {
        reader_close(self->input);
        self->input = NULL;
    }
}

static void close_source(op_source *source)
{
    reader_close(((trace_source *)source)->input);
    free(source);
}

/* Reads the header at once, so that the first hardware is already the recording's own. */
static bool skip_header(trace_source *self, const char *line, message_text *error)
{
    char *consumed = NULL;
    if (!parse_settings(self, line + strlen(TRACE_HEADER), error)) {
        return false;
    }
    return !reader_line_was_ended(self->input) ||
           reader_line(self->input, false, &consumed, error) == READ_LINE;
}

op_source *trace_source_new(reader *input, const char *first_line, message_text *error)
{
    static const source_type type = {.timed_by_host = true,
                                     .set_hardware = set_hardware,
                                     .read = read_ops,
                                     .close = close_source};
    trace_source *self = allocate(1, sizeof *self);
    self->base.type = &type;
    self->base.settings = &self->settings;
    self->input = input;
    self->sender = sender_start(0);
    self->is_recording = starts_with(first_line, TRACE_HEADER);
    const char *name = reader_name(input);
    self->is_trace =
        self->is_recording || ends_with(name, ".trace") || strcmp(name, "<stdin>") == 0;
    if (self->is_recording && !skip_header(self, first_line, error)) {
        close_source(&self->base);
        return NULL;
    }
    return &self->base;
}
