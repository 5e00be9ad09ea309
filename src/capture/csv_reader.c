/* CSV with a column for each channel: Saleae Logic's rows of changes, and sigrok's of samples. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "capture/csv_fields.h"
#include "capture/edge_format.h"
#include "capture/format.h"
#include "util/string_util.h"
#include "util/units.h"

enum { MAX_ROWS_PER_READ = 4096, MAX_COLUMNS = MAX_CHANNELS + 1, NS_EXPONENT = 9 };

/* Common sample rates whose period is not whole nanoseconds. Times are rounded in a file, so their
 * common divisor does not show these. */
static const unsigned uneven_rates_mhz[] = {3, 6, 12, 16, 24, 32, 48, 80};

typedef struct csv_reader {
    edge_reader base;
    char separator;
    char *fields[MAX_COLUMNS];
    size_t field_count, column_count;
    bool has_row; /* `fields` holds a row that is still to be played */

    /* From sigrok's comments. */
    double period_ns;
    buffer names;
    bool truncates_period;

    int time_unit;       /* of the first column; see csv_time_unit() */
    double ns_per_count; /* if times are sample counts or a multiple of them; else 0 */
    bool is_iso;
    int64_t first_ns;
    uint64_t row_count, grid_ns;
    unsigned excluded_rates; /* a bit for each of uneven_rates_mhz */
} csv_reader;

/* The text after `label`, which is in lower case and matches any case; or NULL. */
static const char *after(const char *text, const char *label)
{
    for (; *text; text++) {
        size_t size = 0;
        while (label[size] && tolower((unsigned char)text[size]) == label[size]) {
            size++;
        }
        if (!label[size]) {
            return text + size + strspn(text + size, " ");
        }
    }
    return NULL;
}

static bool parse_comment(csv_reader *self, char *text, message_text *error)
{
    csv_clean_comment(text);
    const char *rate = after(text, "samplerate:");
    rate = rate ? rate : after(text, "sample rate:");
    if (rate) {
        self->period_ns = parse_sample_period(rate);
        return self->period_ns > 0 ||
               FAIL(error, "\"%.40s\" is not a sample rate like 2 MHz", rate);
    }
    const char *names = after(text, "channels (") ? after(text, "):") : NULL;
    if (names) {
        self->names.size = 0;
        buffer_add(&self->names, names, strlen(names));
    }
    self->truncates_period = self->truncates_period || strstr(text, "by libsigrok 0.5");
    return true;
}

/* Leaves field_count at 0 for a line with no data. */
static bool split_line(csv_reader *self, char *line, message_text *error)
{
    self->field_count = 0;
    line += strspn(line, " ");
    if (!line[strspn(line, " \t,;\"")]) {
        return true;
    }
    if (csv_is_comment(line, self->column_count > 0)) {
        return self->column_count > 0 || parse_comment(self, line, error);
    }
    if (!self->separator) {
        if (starts_with(line, "sep=")) {
            return true; /* a hint for Excel */
        }
        self->separator = csv_find_separator(line);
    }
    for (size_t count = 0; line; count++) {
        if (count == MAX_COLUMNS) {
            return FAIL(error, "past the limit of %d channels", MAX_CHANNELS);
        }
        self->fields[count] = csv_next_field(&line, self->separator);
        self->field_count = *self->fields[count] ? count + 1 : self->field_count;
    }
    return true;
}

static read_result read_fields(csv_reader *self, bool may_block, message_text *error)
{
    char *line = NULL;
    read_result result = reader_line(self->base.input, may_block, &line, error);
    if (result == READ_LINE && !split_line(self, line, error)) {
        edge_reader_locate(&self->base, error);
        return READ_FAILED;
    }
    return result;
}

/* Rows */

static bool parse_level(const char *text, capture_level *level)
{
    *level = *text == '0' ? LEVEL_LOW : *text == '1' ? LEVEL_HIGH : LEVEL_UNKNOWN;
    return *text && !text[1] && strchr("01xXzZ", *text);
}

static bool parse_row_time(csv_reader *self, int64_t *time_ns, message_text *error)
{
    const char *text = self->fields[0];
    if (self->is_iso) {
        return csv_parse_iso_time(text, time_ns) ||
               FAIL(error, "\"%.40s\" is not a time like 2024-03-01T12:00:00.5Z", text);
    }
    bool is_count = self->ns_per_count > 0;
    int64_t value = (int64_t)self->row_count;
    if (self->time_unit != CSV_NOT_TIME) {
        const char *mark = strpbrk(text, is_count ? ".," : ",");
        if (mark && self->time_unit != CSV_SECONDS && strlen(mark + 1) == 3) {
            return FAIL(error, "the time \"%.40s\" is ambiguous; save it with no digit grouping",
                        text);
        }
        if (!csv_parse_decimal(text, is_count ? 0 : NS_EXPONENT - self->time_unit, &value)) {
            return FAIL(
                error, "\"%.40s\" is not a time like 0.00125, or is past the limit of 1e9 s", text);
        }
    }
    double scaled_ns = (double)value * self->ns_per_count;
    if (fabs(scaled_ns) > (double)MAX_TIME_NS) {
        return FAIL(error, "the time is past the limit of 1e9 s");
    }
    *time_ns = is_count ? llround(scaled_ns) : value;
    return true;
}

static void update_grid(csv_reader *self, uint64_t elapsed_ns)
{
    self->grid_ns = common_divisor(elapsed_ns, self->grid_ns);
    uint64_t grid_ns = self->grid_ns;
    for (size_t i = 0; i < COUNT_OF(uneven_rates_mhz) && elapsed_ns > 0; i++) {
        uint64_t mhz = uneven_rates_mhz[i];
        if ((elapsed_ns % NS_PER_US + 1) * mhz % NS_PER_US > 2 * mhz) { /* over 1 ns off */
            self->excluded_rates |= 1U << i;
        }
        if (!(self->excluded_rates & 1U << i)) {
            grid_ns = later(grid_ns, (NS_PER_US + mhz - 1) / mhz);
        }
    }
    edge_reader_set_grid(&self->base, grid_ns);
}

static bool advance_time(csv_reader *self, message_text *error)
{
    int64_t time_ns = 0;
    if (!parse_row_time(self, &time_ns, error)) {
        return false;
    }
    if (self->row_count++ == 0) {
        self->first_ns = time_ns;
    }
    /* Times before a trigger are negative. Those, and dates, count from the first row. */
    int64_t zero_ns = self->is_iso || self->first_ns < 0 ? self->first_ns : 0;
    if (time_ns - zero_ns < (int64_t)self->base.time_ns) {
        return FAIL(error, "time goes back to %.40s; the rows must be in order", self->fields[0]);
    }
    if (time_ns - zero_ns > (int64_t)MAX_TIME_NS) {
        return FAIL(error, "the time is past the limit of 1e9 s");
    }
    start_step(&self->base, (uint64_t)(time_ns - zero_ns));
    if (self->period_ns == 0) {
        update_grid(self, (uint64_t)(time_ns - self->first_ns));
    }
    return true;
}

static bool check_width(const csv_reader *self, message_text *error)
{
    return self->field_count == self->column_count ||
           FAIL(error,
                "the row has %zu field%s, but the first row has %zu; remove any title or empty "
                "column",
                self->field_count, self->field_count == 1 ? "" : "s", self->column_count);
}

static bool play_row(csv_reader *self, message_text *error)
{
    edge_reader *capture = &self->base;
    if (!check_width(self, error) || !advance_time(self, error)) {
        return false;
    }
    capture_level levels[MAX_COLUMNS];
    for (size_t i = 0; i < capture->info.count; i++) {
        const capture_signal *channel = &capture->channels[i];
        const char *text = self->fields[channel->net];
        if (!parse_level(text, &levels[channel->net]) && channel->logic) {
            return FAIL(error, "%.80s is \"%.40s\", not 0 or 1; export only the digital channels",
                        channel->name, text);
        }
    }
    for (size_t line = 0; line < capture->selected_count; line++) {
        if (capture->selected[line].signal) {
            set_level(capture, line, levels[capture->selected[line].signal->net]);
        }
    }
    capture->step_is_open = false;
    return true;
}

static read_result read_rows(edge_reader *capture, message_text *error)
{
    csv_reader *self = (csv_reader *)capture;
    for (int i = 0; i < MAX_ROWS_PER_READ && capture->edge_count < EDGES_PER_BATCH; i++) {
        read_result result = self->has_row ? READ_LINE : read_fields(self, false, error);
        self->has_row = false;
        if (result != READ_LINE) {
            return result;
        }
        if (self->field_count > 0 && !play_row(self, error)) {
            edge_reader_locate(capture, error);
            return READ_FAILED;
        }
    }
    return READ_LINE;
}

/* The header */

static size_t count_listed_names(const csv_reader *self)
{
    size_t count = self->names.size > 0;
    for (const char *at = buffer_text(&self->names); *at; at++) {
        count += *at == ',';
    }
    return count;
}

static bool has_heading(const csv_reader *self, const char *heading)
{
    for (size_t i = 0; i < self->field_count; i++) {
        if (same_word(self->fields[i], heading)) {
            return true;
        }
    }
    return false;
}

static bool is_decoded_table(const csv_reader *self)
{
    static const char *const headings[] = {"Packet ID", "Analyzer Name", "start_time", "ACK/NAK"};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        if (has_heading(self, headings[i])) {
            return true;
        }
    }
    return same_word(self->fields[0], "Id") && self->field_count > 1 &&
           csv_time_unit(self->fields[1]) != CSV_NOT_TIME; /* DSView's */
}

/* Names the channels by the headings, or else by sigrok's comment, or else D0, D1 and so on. */
static bool add_channels(csv_reader *self, bool has_headings, message_text *error)
{
    bool has_units = has_headings && has_heading(self, "logic"); /* in the place of names */
    size_t first = self->time_unit != CSV_NOT_TIME;
    char *listed = count_listed_names(self) == self->column_count - first ? self->names.data : NULL;
    for (size_t column = first; column < self->column_count; column++) {
        const char *heading = self->fields[column];
        int unit = has_headings ? csv_time_unit(heading) : CSV_NOT_TIME;
        /* After a time column, a plain "Time" or "Sample" may be a channel's name. */
        if (unit >= CSV_SECONDS || (unit != CSV_NOT_TIME && first == 0)) {
            return FAIL(error, "column %zu is a time; export one time column, as the first",
                        column + 1);
        }
        char numbered[32];
        snprintf(numbered, sizeof numbered, "D%zu", column - first);
        const char *name = listed ? csv_next_field(&listed, ',') : numbered;
        if (!edge_reader_add_channel(
                &self->base, has_headings && !has_units && *heading ? heading : name,
                (uint32_t)column, !has_units || same_word(heading, "logic"), error)) {
            return false;
        }
    }
    return true;
}

static bool parse_first_row(csv_reader *self, message_text *error)
{
    if (is_decoded_table(self)) {
        return FAIL(error, ADVICE_DECODED_TABLE);
    }
    int64_t number = 0;
    capture_level level = LEVEL_LOW;
    self->column_count = self->field_count;
    self->has_row = csv_parse_decimal(self->fields[0], 0, &number) ||
                    csv_parse_iso_time(self->fields[0], &number);
    size_t listed_count = count_listed_names(self);
    if (!self->has_row) {
        self->time_unit = csv_time_unit(self->fields[0]);
    } else if (listed_count ? listed_count < self->column_count
                            : !parse_level(self->fields[0], &level)) {
        self->time_unit = CSV_NO_UNIT;
    } else {
        self->time_unit = CSV_NOT_TIME;
    }
    return add_channels(self, !self->has_row, error);
}

/* sigrok counts time in the largest of s, ms, us and so on that is no longer than a sample. */
static int sigrok_time_unit(double period_ns)
{
    int unit = CSV_SECONDS;
    while (pow(10, NS_EXPONENT - unit) > period_ns * (1 + 1e-9)) {
        unit += 3;
    }
    return unit;
}

static bool choose_time_base(csv_reader *self, message_text *error)
{
    int64_t time_ns = 0;
    self->is_iso = self->time_unit != CSV_NOT_TIME && csv_parse_iso_time(self->fields[0], &time_ns);
    if (self->period_ns == 0) {
        return self->is_iso || self->time_unit >= CSV_SECONDS ||
               FAIL(error, "%s; %s",
                    self->time_unit == CSV_NO_UNIT ? "the times have no unit"
                                                   : "the file has no time base",
                    "start it with a line like \"; Samplerate: 2 MHz\" if its rows are samples, or "
                    "else with a row of headings like \"Time [s],RS,E\"");
    }
    self->base.info.sample_ns = (uint64_t)ceil(self->period_ns);
    if (self->time_unit == CSV_NO_UNIT) {
        if (self->names.size == 0 && !self->is_iso) {
            return FAIL(error,
                        "the times have no unit; head their column \"Time [s]\" or \"Sample\"");
        }
        self->time_unit = sigrok_time_unit(self->period_ns);
    }
    if (self->time_unit < CSV_SECONDS) {
        self->ns_per_count = self->period_ns;
    } else if (self->truncates_period && self->time_unit == sigrok_time_unit(self->period_ns)) {
        /* libsigrok 0.5 adds whole units for each sample: 41 ns at 24 MHz, and 1 us at 600 kHz. */
        double units = self->period_ns / pow(10, NS_EXPONENT - self->time_unit);
        self->ns_per_count = self->period_ns / floor(units * (1 + 2e-9));
    }
    return true;
}

/* A column that does not start with a level is analog. */
static bool find_logic_channels(csv_reader *self, message_text *error)
{
    bool found = false;
    for (size_t i = 0; i < self->base.info.count; i++) {
        capture_signal *channel = &self->base.channels[i];
        capture_level level = LEVEL_LOW;
        const char *text = self->fields[channel->net];
        channel->logic = channel->logic && (!*text || parse_level(text, &level));
        found = found || channel->logic;
    }
    return found ||
           FAIL(error, "no column holds 0 or 1; export the digital channels, one a column");
}

static bool wait_for_row(csv_reader *self, message_text *error)
{
    read_result result = READ_LINE;
    do {
        result = read_fields(self, true, error);
    } while (result == READ_LINE && self->field_count == 0);
    if (result == READ_END) {
        message_set(error, "the file ends before its first row of samples");
        edge_reader_locate(&self->base, error);
    }
    return result == READ_LINE;
}

static bool open_csv(edge_reader *capture, message_text *error)
{
    csv_reader *self = (csv_reader *)capture;
    if (!wait_for_row(self, error)) {
        return false;
    }
    if (!parse_first_row(self, error)) {
        return edge_reader_fail(capture, error);
    }
    if (!self->has_row && !wait_for_row(self, error)) {
        return false;
    }
    self->has_row = true;
    return (check_width(self, error) && choose_time_base(self, error) &&
            find_logic_channels(self, error)) ||
           edge_reader_fail(capture, error);
}

static void close_csv(edge_reader *capture)
{
    buffer_free(&((csv_reader *)capture)->names);
}

const edge_format csv_format = {sizeof(csv_reader), open_csv, NULL, read_rows, close_csv};
