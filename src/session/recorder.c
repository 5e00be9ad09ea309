#include "session/recorder.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/lines.h"
#include "util/atomic_file.h"
#include "util/queued_writer.h"
#include "util/string_util.h"
#include "waveform/vcd_writer.h"

enum { MAX_BACKLOG_BYTES = 4 << 20 };

/* The file's state just before the first op of one of the timeline's spans. */
typedef struct span_start {
    uint64_t offset;
    uint8_t target;
} span_start;

struct trace_recorder {
    atomic_file file;
    FILE *spool; /* for a VCD file: the ops, as structs, until it is written. Otherwise NULL */
    queued_writer *writer;
    buffer lines;   /* not yet queued */
    uint8_t target; /* the controller that the lines so far have selected */
    uint64_t last_ns, queued_bytes;
    uint64_t position; /* in the timeline, of the next op */
    span_start spans[TIMELINE_CAPACITY / TIMELINE_SPAN + 1];
    buffer module_line; /* the latest TRACE_MODULE line, if there has been one; for a VCD file, the
                           JSON of the settings */
};

static bool open_spool(trace_recorder *recorder, message_text *error)
{
    recorder->spool = os_create_temporary();
    if (!recorder->spool) {
        message_set(error, "cannot make a temporary file for %s: %s", recorder->file.path,
                    strerror(errno));
        atomic_abandon(&recorder->file);
    }
    return recorder->spool != NULL;
}

trace_recorder *recorder_open(const char *path, message_text *error)
{
    trace_recorder *recorder = allocate(1, sizeof *recorder);
    bool is_vcd = ends_with(path, ".vcd");
    if (!atomic_open(&recorder->file, path, error) ||
        !(is_vcd ? open_spool(recorder, error) : atomic_publish(&recorder->file, error))) {
        free(recorder);
        return NULL;
    }
    recorder->writer = queued_writer_new(fileno(is_vcd ? recorder->spool : recorder->file.stream));
    return recorder;
}

static void append_settings(buffer *out, const char *directive, const lcd_settings *settings)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddNumberToObject(object, "version", TRACE_VERSION);
    cJSON_AddItemToObject(object, "module", settings_to_json(settings));
    buffer_printf(out, "%s", directive);
    json_append(out, object);
    buffer_printf(out, "\n");
}

bool recorder_parse_settings(lcd_settings *settings, const char *name, const char *text,
                             message_text *error)
{
    json_file header;
    if (!json_open_memory(&header, name, text, strlen(text), error)) {
        return false;
    }
    const cJSON *module = json_member(header.root, "module");
    *settings = (lcd_settings){0};
    bool ok = json_version(&header, TRACE_VERSION, error) &&
              (!module || settings_from_json(settings, &header, module, error));
    json_close(&header);
    return ok;
}

static bool truncate_file(trace_recorder *recorder, uint64_t size)
{
    recorder_queue(recorder);
    recorder->queued_bytes = size;
    return queued_writer_truncate(recorder->writer, size);
}

static span_start *span_of(trace_recorder *recorder, uint64_t position)
{
    return &recorder->spans[position / TIMELINE_SPAN % COUNT_OF(recorder->spans)];
}

void recorder_begin(trace_recorder *recorder, const lcd_settings *settings)
{
    truncate_file(recorder, 0);
    recorder->target = OP_CHIP_1;
    recorder->last_ns = recorder->position = 0;
    recorder->module_line.size = 0;
    if (recorder->spool) {
        recorder_change_settings(recorder, settings);
    } else {
        append_settings(&recorder->lines, TRACE_HEADER, settings);
    }
}

void recorder_add(trace_recorder *recorder, const lcd_op *op)
{
    if (recorder->position % TIMELINE_SPAN == 0) {
        *span_of(recorder, recorder->position) =
            (span_start){recorder->queued_bytes + recorder->lines.size, recorder->target};
    }
    if (recorder->spool) {
        buffer_add(&recorder->lines, op, sizeof *op);
    } else {
        protocol_format(op, &recorder->target, &recorder->lines);
    }
    recorder->last_ns = op->time_ns;
    recorder->position++;
}

void recorder_change_settings(trace_recorder *recorder, const lcd_settings *settings)
{
    recorder->module_line.size = 0;
    if (recorder->spool) {
        append_settings(&recorder->module_line, "", settings);
        recorder->module_line.data[--recorder->module_line.size] = '\0'; /* the newline */
        return;
    }
    append_settings(&recorder->module_line, TRACE_MODULE, settings);
    buffer_add(&recorder->lines, recorder->module_line.data, recorder->module_line.size);
}

void recorder_rewind(trace_recorder *recorder, const timeline_state *timeline, uint64_t position,
                     uint64_t time_ns)
{
    assert(position >= timeline_first(timeline) && position < recorder->position);
    const span_start *span = span_of(recorder, position);
    if (truncate_file(recorder, span->offset)) {
        recorder->position = position - position % TIMELINE_SPAN;
        recorder->target = span->target;
        buffer_printf(&recorder->lines, "%s",
                      recorder->spool ? "" : buffer_text(&recorder->module_line));
    } else {
        recorder->position = timeline_position_before(timeline, time_ns);
        buffer_printf(&recorder->lines, TRACE_REWIND "%" PRIu64 "\n", time_ns);
    }
    recorder->last_ns = 0;
    while (recorder->position < position) {
        recorder_add(recorder, &timeline_entry_at(timeline, recorder->position)->op);
    }
}

bool recorder_queue(trace_recorder *recorder)
{
    if (recorder->lines.size == 0) {
        return false;
    }
    queued_writer_add(recorder->writer, recorder->lines.data, recorder->lines.size);
    recorder->queued_bytes += recorder->lines.size;
    recorder->lines.size = 0;
    return true;
}

bool recorder_is_backed_up(const trace_recorder *recorder)
{
    return queued_writer_backlog(recorder->writer) >= MAX_BACKLOG_BYTES;
}

bool recorder_flush(trace_recorder *recorder)
{
    return queued_writer_flush(recorder->writer) == 0;
}

static void free_recorder(trace_recorder *recorder)
{
    if (recorder->spool) {
        fclose(recorder->spool);
    }
    buffer_free(&recorder->lines);
    buffer_free(&recorder->module_line);
    free(recorder);
}

bool recorder_close(trace_recorder *recorder, const device_config *config, uint64_t end_ns,
                    message_text *error)
{
    if (end_ns > recorder->last_ns) {
        recorder_add(recorder, &(lcd_op){.time_ns = end_ns, .kind = OP_WAIT});
    }
    recorder_queue(recorder);
    int status = queued_writer_close(recorder->writer);
    const char *failure = status != 0 ? os_error_text(status) : NULL;
    if (!failure && recorder->spool &&
        !vcd_write(recorder->file.stream, recorder->spool, config, recorder->module_line.data)) {
        failure = "its temporary file cannot be read";
    }
    bool ok = !failure && atomic_commit(&recorder->file, error);
    if (failure) {
        message_set(error, "cannot write %s: %s", recorder->file.path, failure);
        atomic_abandon(&recorder->file);
    }
    free_recorder(recorder);
    return ok;
}

void recorder_abandon(trace_recorder *recorder)
{
    recorder_queue(recorder);
    queued_writer_close(recorder->writer);
    atomic_abandon(&recorder->file);
    free_recorder(recorder);
}
