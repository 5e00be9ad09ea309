/* sigrok's session file (.sr): a zip archive of "version", "metadata" and chunks of raw samples. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <zip.h>

#include "capture/edge_format.h"
#include "capture/format.h"
#include "os/file.h"
#include "util/string_util.h"
#include "util/units.h"

enum {
    MAX_UNIT_SIZE = MAX_CHANNELS / 8,
    MAX_METADATA_SIZE = 256 << 10,
    MAX_ENTRIES = 100000,
    MAX_PIPED_SIZE = 32 << 20,
    MAX_ENTRY_NAME = 64,
    READ_SIZE = 64 << 10
};

typedef struct sigrok_reader {
    edge_reader base;
    buffer piped; /* the whole archive, if it is not a file in which libzip can seek */
    zip_t *archive;
    uint64_t unread_size; /* of the archive: entries that overlap would exceed it */

    char stem[MAX_ENTRY_NAME]; /* "logic-1" is the only chunk, or "logic-1-1" is the first */
    int unit_size;             /* bytes in a sample */
    double period_ns;

    zip_file_t *chunk;
    char chunk_name[MAX_ENTRY_NAME + 16];
    unsigned chunk_number, chunk_count;
    bool is_chunked;

    /* The sample before `next` stays in the buffer, to compare with. */
    uint8_t bytes[2 * MAX_UNIT_SIZE + READ_SIZE];
    size_t next, size;
    uint64_t first_sample; /* the number of the one at bytes + unit_size */
    uint64_t mask;         /* the bits that matter in 8 bytes from the start of a sample */
    bool reports_next;
} sigrok_reader;

/* The archive */

static bool read_piped(sigrok_reader *self, message_text *error)
{
    for (bool at_end = false; !at_end;) {
        if (!byte_stream_read(reader_bytes(self->base.input), &self->piped, &at_end, error)) {
            return false;
        }
        if (self->piped.size > MAX_PIPED_SIZE) {
            return FAIL(error,
                        "an archive in a pipe or in gzip is past the limit of %d MiB; "
                        "replay the .sr file itself",
                        MAX_PIPED_SIZE >> 20);
        }
    }
    return true;
}

static bool open_archive(sigrok_reader *self, message_text *error)
{
    const char *path = reader_name(self->base.input);
    os_file_info file = os_stat(path);
    bool seekable =
        file.type == OS_FILE_REGULAR && !byte_stream_is_gzip(reader_bytes(self->base.input));
    if (!seekable && !read_piped(self, error)) {
        return false;
    }
    self->unread_size = seekable ? file.size : self->piped.size;
    zip_error_t cause;
    zip_error_init(&cause);
    zip_source_t *source =
        seekable ? zip_source_file_create(path, 0, -1, &cause)
                 : zip_source_buffer_create(self->piped.data, self->piped.size, 0, &cause);
    self->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &cause) : NULL;
    if (!self->archive) {
        message_set(error, "the zip archive is damaged or cut off (%s)",
                    zip_error_strerror(&cause));
        zip_source_free(source);
    }
    zip_error_fini(&cause);
    return self->archive && (zip_get_num_entries(self->archive, 0) <= MAX_ENTRIES ||
                             FAIL(error, "past the limit of %d files in an archive", MAX_ENTRIES));
}

static bool has_entry(const sigrok_reader *self, const char *name)
{
    return zip_name_locate(self->archive, name, 0) >= 0;
}

/* Deflate expands about 1000 times at most, so the work is bounded by the archive's size. */
static zip_file_t *open_entry(sigrok_reader *self, const char *name, message_text *error)
{
    zip_stat_t entry;
    zip_file_t *file = NULL;
    if (zip_stat(self->archive, name, 0, &entry) != 0) {
        message_set(error, "%s is missing from the archive", name);
    } else if (entry.comp_method != ZIP_CM_STORE && entry.comp_method != ZIP_CM_DEFLATE) {
        message_set(error, "%s is not compressed with deflate, as sigrok does it", name);
    } else if (entry.comp_size > self->unread_size) {
        message_set(error, "%s overlaps other files, so the archive is damaged", name);
    } else {
        self->unread_size -= entry.comp_size;
        file = zip_fopen_index(self->archive, entry.index, 0);
        message_set(error, "%s: %s", name, zip_strerror(self->archive));
    }
    return file;
}

static bool read_text_entry(sigrok_reader *self, const char *name, buffer *text,
                            message_text *error)
{
    zip_file_t *file = open_entry(self, name, error);
    if (!file) {
        return false;
    }
    text->size = 0;
    zip_int64_t got = 0;
    do {
        got = zip_fread(file, self->bytes, READ_SIZE);
        buffer_add(text, self->bytes, got > 0 ? (size_t)got : 0);
    } while (got > 0 && text->size <= MAX_METADATA_SIZE);
    bool ok = got == 0 ||
              (got < 0 ? FAIL(error, "%s: %s", name, zip_file_strerror(file))
                       : FAIL(error, "%s is past the limit of %d bytes", name, MAX_METADATA_SIZE));
    zip_fclose(file);
    return ok;
}

static bool check_is_session(const sigrok_reader *self, message_text *error)
{
    if (has_entry(self, "metadata")) {
        return true;
    }
    if (has_entry(self, "meta.json")) {
        return FAIL(error, "this is a Saleae Logic 2 capture (.sal); " ADVICE_SALEAE);
    }
    if (has_entry(self, "header")) {
        return FAIL(error, "this is a DSView capture (.dsl); open it in DSView, use File > Export "
                           "to save it as VCD, and replay that");
    }
    return FAIL(error, "this zip archive is not a sigrok session; for a capture inside it, use "
                       "unzip -p FILE NAME | vlcd replay -");
}

/* The metadata */

static char *trim(char *text)
{
    for (size_t size = strlen(text); size > 0 && strchr(" \t\r\n", text[size - 1]); size--) {
        text[size - 1] = '\0';
    }
    return text + strspn(text, " \t");
}

/* Channels that were disabled have no key, but keep their bit. */
static bool add_probe(sigrok_reader *self, const char *number, const char *name,
                      message_text *error)
{
    int probe = 0;
    if (!parse_whole(number, 1, MAX_CHANNELS, &probe, error)) {
        return false;
    }
    return edge_reader_add_channel(&self->base, name, (uint32_t)probe - 1, true, error);
}

static bool parse_key(sigrok_reader *self, const char *key, const char *value, message_text *error)
{
    if (strcmp(key, "capturefile") == 0) {
        snprintf(self->stem, sizeof self->stem, "%s", value);
    } else if (strcmp(key, "samplerate") == 0) {
        self->period_ns = parse_sample_period(value);
        return self->period_ns > 0 || FAIL(error, "\"%.40s\" is not a rate like 2 MHz", value);
    } else if (strcmp(key, "unitsize") == 0) {
        return parse_whole(value, 1, MAX_UNIT_SIZE, &self->unit_size, error);
    } else if (starts_with(key, "probe")) {
        return add_probe(self, key + strlen("probe"), value, error);
    }
    return true;
}

static bool parse_metadata(sigrok_reader *self, char *text, message_text *error)
{
    bool in_device = false;
    for (unsigned number = 1; text; number++) {
        char *line = text;
        text = split_at(strchr(line, '\n'));
        line = trim(line);
        char *equals = strchr(line, '=');
        if (*line == '[') {
            in_device = strcmp(line, "[device 1]") == 0;
        } else if (in_device && equals) {
            *equals = '\0';
            if (!parse_key(self, trim(line), trim(equals + 1), error)) {
                return FAIL_AT(error, "metadata:%u: %.40s", number, line);
            }
        }
    }
    return true;
}

static int compare_nets(const void *a, const void *b)
{
    return (int)((const capture_signal *)a)->net - (int)((const capture_signal *)b)->net;
}

static bool check_metadata(sigrok_reader *self, message_text *error)
{
    edge_reader *capture = &self->base;
    if (capture->info.count == 0 || !self->stem[0]) {
        return FAIL(error, "the session has no logic channels; analog ones are not read");
    }
    if (self->period_ns == 0 || self->unit_size == 0) {
        return FAIL(error, "the metadata gives no %s", self->unit_size ? "samplerate" : "unitsize");
    }
    qsort(capture->channels, capture->info.count, sizeof *capture->channels, compare_nets);
    const capture_signal *last = &capture->channels[capture->info.count - 1];
    capture->info.sample_ns = (uint64_t)ceil(self->period_ns);
    return last->net / 8 < (unsigned)self->unit_size ||
           FAIL(error, "metadata: probe%u does not fit in a unitsize of %d", last->net + 1,
                self->unit_size);
}

static bool count_chunks(sigrok_reader *self, message_text *error)
{
    size_t size = strlen(self->stem);
    for (zip_int64_t i = zip_get_num_entries(self->archive, 0); i-- > 0;) {
        const char *name = zip_get_name(self->archive, (zip_uint64_t)i, 0);
        self->chunk_count += name && strncmp(name, self->stem, size) == 0 && name[size] == '-';
    }
    self->is_chunked = self->chunk_count > 0;
    self->chunk_count += !self->is_chunked;
    return self->is_chunked || has_entry(self, self->stem) ||
           FAIL(error, "the session has no samples");
}

static bool check_version(const char *version, message_text *error)
{
    return strcmp(version, "1") == 0 || strcmp(version, "2") == 0 ||
           FAIL(error,
                "the session has version \"%.20s\", not 1 or 2; convert it with "
                "sigrok-cli -i FILE -O vcd | vlcd replay -",
                version);
}

static bool open_session(edge_reader *capture, message_text *error)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    buffer text = {0};
    bool ok =
        open_archive(self, error) && check_is_session(self, error) &&
        read_text_entry(self, "version", &text, error) && check_version(trim(text.data), error) &&
        read_text_entry(self, "metadata", &text, error) && parse_metadata(self, text.data, error) &&
        check_metadata(self, error) && count_chunks(self, error);
    buffer_free(&text);
    self->next = self->size = (size_t)self->unit_size;
    return ok || edge_reader_fail(capture, error);
}

/* The samples */

static void select_lines(edge_reader *capture)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    uint8_t mask[sizeof self->mask] = {0};
    size_t unit_size = (size_t)self->unit_size;
    for (size_t line = 0; line < capture->selected_count; line++) {
        const capture_signal *channel = capture->selected[line].signal;
        for (size_t i = channel ? channel->net / 8 : sizeof mask; i < sizeof mask; i += unit_size) {
            mask[i] |= (uint8_t)(1U << channel->net % 8);
        }
    }
    memcpy(&self->mask, mask, sizeof mask);
    self->mask = sizeof mask % unit_size == 0 ? self->mask : UINT64_MAX;
    self->reports_next = true;
}

static uint64_t sample_number(const sigrok_reader *self, size_t offset)
{
    return self->first_sample + (uint32_t)offset / (uint32_t)self->unit_size - 1;
}

static uint64_t sample_time_ns(const sigrok_reader *self, size_t offset)
{
    return (uint64_t)llround((double)sample_number(self, offset) * self->period_ns);
}

static read_result refill(sigrok_reader *self, message_text *error)
{
    size_t unit_size = (size_t)self->unit_size;
    self->first_sample = sample_number(self, self->next);
    self->size -= self->next - unit_size;
    memmove(self->bytes, self->bytes + self->next - unit_size, self->size);
    self->next = unit_size;
    if (!self->chunk && self->chunk_number == self->chunk_count) {
        start_step(&self->base, sample_time_ns(self, self->next));
        message_set(error, "%s ends in the middle of a sample", self->chunk_name);
        return self->size == unit_size ? READ_END : READ_FAILED;
    }
    if (!self->chunk) {
        snprintf(self->chunk_name, sizeof self->chunk_name, self->is_chunked ? "%s-%u" : "%s",
                 self->stem, ++self->chunk_number);
        self->chunk = open_entry(self, self->chunk_name, error);
        if (!self->chunk) {
            return READ_FAILED;
        }
    }
    zip_int64_t got = zip_fread(self->chunk, self->bytes + self->size, READ_SIZE);
    if (got < 0) {
        message_set(error, "%s is damaged (%s)", self->chunk_name, zip_file_strerror(self->chunk));
        return READ_FAILED;
    }
    if (got == 0) {
        zip_fclose(self->chunk);
        self->chunk = NULL;
    }
    self->size += (size_t)got;
    if ((double)sample_number(self, self->size) * self->period_ns > (double)MAX_TIME_NS) {
        message_set(error, "%s: the time is past the limit of 1e9 s", self->chunk_name);
        return READ_FAILED;
    }
    return READ_LINE;
}

/* The offset of the next sample that may differ from the one before it, or `end`. */
static size_t skip_unchanged(const sigrok_reader *self, size_t end)
{
    size_t unit_size = (size_t)self->unit_size;
    const uint8_t *mask = (const uint8_t *)&self->mask;
    size_t at = self->next;
    for (uint64_t now = 0, before = 0; at + sizeof now <= end; at += sizeof now) {
        memcpy(&now, self->bytes + at, sizeof now);
        memcpy(&before, self->bytes + at - unit_size, sizeof before);
        if ((now ^ before) & self->mask) {
            break;
        }
    }
    for (size_t i = 0; at < end && !((self->bytes[at] ^ self->bytes[at - unit_size]) & mask[i]);
         i++) {
        at++;
    }
    return at - (uint32_t)at % (uint32_t)unit_size;
}

static read_result read_samples(edge_reader *capture, message_text *error)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    size_t unit_size = (size_t)self->unit_size;
    read_result result = self->size - self->next < unit_size ? refill(self, error) : READ_LINE;
    if (result == READ_FAILED) {
        edge_reader_locate(capture, error);
    }
    size_t end = self->size - self->size % unit_size;
    while (result == READ_LINE && capture->edge_count < EDGES_PER_BATCH) {
        self->next = self->reports_next ? self->next : skip_unchanged(self, end);
        if (self->next == end) {
            break;
        }
        const uint8_t *sample = self->bytes + self->next;
        start_step(capture, sample_time_ns(self, self->next));
        for (size_t line = 0; line < capture->selected_count; line++) {
            const capture_signal *channel = capture->selected[line].signal;
            if (channel) {
                set_level(capture, line,
                          sample[channel->net / 8] >> channel->net % 8 & 1 ? LEVEL_HIGH
                                                                           : LEVEL_LOW);
            }
        }
        self->reports_next = capture->step_is_open = false;
        self->next += unit_size;
    }
    return result;
}

static void close_session(edge_reader *capture)
{
    sigrok_reader *self = (sigrok_reader *)capture;
    if (self->chunk) {
        zip_fclose(self->chunk);
    }
    if (self->archive) {
        zip_discard(self->archive);
    }
    buffer_free(&self->piped);
}

const edge_format sigrok_format = {sizeof(sigrok_reader), open_session, select_lines, read_samples,
                                   close_session};
