#include "capture/edge_format.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "capture/format.h"
#include "util/string_util.h"
#include "util/units.h"

enum { LEVEL_NOT_SEEN = 0xff };

edge_reader *edge_reader_open(reader *input, message_text *error)
{
    capture_format detected = FORMAT_OTHER_TEXT;
    const char *first_line = NULL;
    if (!capture_detect_format(input, &detected, &first_line, error)) {
        reader_close(input);
        return NULL;
    }
    const edge_format *format = detected == FORMAT_ZIP   ? &sigrok_format
                                : detected == FORMAT_CSV ? &csv_format
                                                         : &vcd_format;
    edge_reader *capture = allocate(1, format->size);
    capture->format = format;
    capture->input = input;
    if (!format->open(capture, error)) {
        edge_reader_close(capture);
        return NULL;
    }
    edge_reader_set_grid(capture, 0);
    return capture;
}

void edge_reader_close(edge_reader *capture)
{
    if (!capture) {
        return;
    }
    capture->format->close(capture);
    for (size_t i = 0; capture->channels && i < capture->info.count; i++) {
        free(capture->channels[i].path);
    }
    free(capture->channels);
    reader_close(capture->input);
    free(capture);
}

const capture_info *edge_reader_info(const edge_reader *capture)
{
    return &capture->info;
}

void edge_reader_select(edge_reader *capture, const capture_bit *bits, size_t count)
{
    assert(count <= CAPTURE_MAX_SELECTED);
    for (size_t line = 0; line < count; line++) {
        capture->selected[line] = bits[line];
        capture->levels[line] = LEVEL_NOT_SEEN;
    }
    capture->selected_count = count;
    if (capture->format->select) {
        capture->format->select(capture);
    }
}

read_result edge_reader_read(edge_reader *capture, edge_batch *batch, message_text *error)
{
    capture->edge_count = 0;
    read_result result = capture->format->read(capture, error);
    *batch = (edge_batch){capture->edges, capture->edge_count, capture->time_ns,
                          capture->step_is_open && result != READ_END};
    return result;
}

void edge_reader_locate(const edge_reader *capture, message_text *error)
{
    if (capture->format == &sigrok_format) { /* it has no lines */
        message_prefix(error, "%s", reader_name(capture->input));
        return;
    }
    unsigned long line = reader_line_number(capture->input);
    for (const char *at = capture->unparsed; at && *at; at++) {
        line -= *at == '\n';
    }
    message_prefix(error, "%s:%lu", reader_name(capture->input), line ? line : 1);
}

bool edge_reader_fail(const edge_reader *capture, message_text *error)
{
    edge_reader_locate(capture, error);
    return false;
}

bool edge_reader_add_channel(edge_reader *capture, const char *name, uint32_t net, bool logic,
                             message_text *error)
{
    capture_info *info = &capture->info;
    if (info->count == MAX_CHANNELS) {
        return FAIL(error, "past the limit of %d channels", MAX_CHANNELS);
    }
    if (strlen(name) > MAX_CHANNEL_NAME) {
        return FAIL(error, "the name \"%.40s\" is past the limit of %d bytes", name,
                    MAX_CHANNEL_NAME);
    }
    capture->channels = reserve(capture->channels, &capture->channel_capacity, info->count + 1,
                                sizeof *capture->channels);
    char *path = duplicate(name);
    capture->channels[info->count++] =
        (capture_signal){.path = path, .name = path, .logic = logic, .net = net};
    info->signals = capture->channels;
    return true;
}

/* A file's unit of time is often far finer than its sample period, so the grid counts too. */
void edge_reader_set_grid(edge_reader *capture, uint64_t grid_ns)
{
    capture->resolution_ns = (uint32_t)earlier(later(grid_ns, capture->info.sample_ns), NS_PER_S);
}

double parse_sample_period(const char *rate)
{
    static const char *const units[][2] = {{"Hz", ""}, {"kHz", "k"}, {"MHz", "M"}, {"GHz", "G"}};
    char *unit = NULL;
    double rate_hz = strtod(rate, &unit);
    unit += *unit == ' ';
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (same_word(unit, units[i][0]) || same_word(unit, units[i][1])) {
            return rate_hz >= 1 && rate_hz <= 1e12 ? (double)NS_PER_S / rate_hz : 0;
        }
        rate_hz *= 1000;
    }
    return 0;
}
