/* Value Change Dumps: the value changes, after vcd_header.c has parsed the declarations. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "capture/edge_format.h"
#include "capture/vcd_header.h"
#include "util/clamp.h"
#include "util/string_util.h"
#include "util/units.h"

#define FS_PER_NS UINT64_C(1000000)

enum { END_OF_LIST = CAPTURE_MAX_SELECTED, MAX_SAFE_DIGITS = 19, MAX_QUOTED = 40 };

/* With VHDL's weak levels (L, H) and its kinds of unknown (U, W, -). */
enum { LOW = 4 | LEVEL_LOW, HIGH = 4 | LEVEL_HIGH, OPEN = 4 | LEVEL_UNKNOWN, LEVEL_MASK = 3 };
static const uint8_t digit_levels[256] = {
    ['0'] = LOW,  ['l'] = LOW,  ['L'] = LOW,  ['1'] = HIGH, ['h'] = HIGH,
    ['H'] = HIGH, ['x'] = OPEN, ['X'] = OPEN, ['z'] = OPEN, ['Z'] = OPEN,
    ['u'] = OPEN, ['U'] = OPEN, ['w'] = OPEN, ['W'] = OPEN, ['-'] = OPEN};
static const bool ends_word[256] = {[0] = true,    [' '] = true,  ['\t'] = true, ['\r'] = true,
                                    ['\n'] = true, ['\f'] = true, ['\v'] = true};

typedef enum expected_token {
    EXPECT_CHANGE,
    EXPECT_ID, /* of the signal that gets `value` */
    EXPECT_END /* of a section that is skipped */
} expected_token;

typedef struct vcd_reader {
    edge_reader base;
    vcd_header header;

    /* The selected lines of each net, as linked lists. */
    uint16_t *first_line;
    uint16_t next_line[CAPTURE_MAX_SELECTED];
    uint32_t one_byte_nets[256]; /* by id: most changes in a small file need no hashing */

    expected_token expected;
    buffer value; /* empty for a real or a string */
    uint64_t ticks, max_ticks;
    uint64_t tick_ns, tick_rest_fs;
    uint64_t grid_ticks; /* the greatest common divisor of the timestamps so far */
} vcd_reader;

static inline const char *word_end(const char *at)
{
    while (!ends_word[(uint8_t)*at]) {
        at++;
    }
    return at;
}

static inline const char *skip_blanks(const char *at)
{
    while (ends_word[(uint8_t)*at] && *at) {
        at++;
    }
    return at;
}

/* For "%.*s". */
static int quoted_size(const char *word)
{
    return (int)smaller((uint64_t)(word_end(word) - word), MAX_QUOTED);
}

static bool is_word(const char *word, const char *keyword)
{
    size_t size = strlen(keyword);
    return strncmp(word, keyword, size) == 0 && ends_word[(uint8_t)word[size]];
}

/* Each parse_ function returns the end of what it has parsed, or NULL on failure. */

/* Rounded down. */
static inline uint64_t to_ns(const vcd_reader *self, uint64_t ticks)
{
    uint64_t rest_fs = self->tick_rest_fs;
    return ticks * self->tick_ns +
           (rest_fs ? ticks / FS_PER_NS * rest_fs + ticks % FS_PER_NS * rest_fs / FS_PER_NS : 0);
}

static bool fits_64_bits(const char *digits, const char *end)
{
    static const char max[] = "18446744073709551615";
    digits += strspn(digits, "0");
    size_t count = (size_t)(end - digits);
    return count < strlen(max) || (count == strlen(max) && memcmp(digits, max, count) <= 0);
}

static inline const char *parse_timestamp(vcd_reader *self, const char *word, message_text *error)
{
    const char *at = word + 1;
    uint64_t ticks = 0;
    for (unsigned digit = 0; (digit = (uint8_t)*at - (unsigned)'0') <= 9; at++) {
        ticks = ticks * 10 + digit;
    }
    if (at - word > MAX_SAFE_DIGITS && !fits_64_bits(word + 1, at)) {
        message_set(error, "the time %.*s is past the limit of 64 bits", quoted_size(word), word);
    } else if (at == word + 1 || !ends_word[(uint8_t)*at]) {
        message_set(error, "\"%.*s\" is not a time like #1200", quoted_size(word), word);
    } else if (ticks < self->ticks) {
        message_set(error, "time goes back from #%" PRIu64 " to #%" PRIu64, self->ticks, ticks);
    } else if (ticks > self->max_ticks || to_ns(self, ticks) > MAX_TIME_NS) {
        message_set(error, "the time %.*s is past the limit of %" PRIu64 "s", quoted_size(word),
                    word, MAX_TIME_NS / NS_PER_S);
    } else {
        uint64_t step = ticks - self->ticks;
        if (step > 0) {
            start_step(&self->base, to_ns(self, ticks));
            self->ticks = ticks;
            uint64_t grid = self->grid_ticks;
            if (grid != 1 && grid != step && (grid == 0 || step % grid != 0)) {
                self->grid_ticks = common_divisor(step, grid);
                edge_reader_set_grid(&self->base, to_ns(self, self->grid_ticks));
            }
        }
        return at;
    }
    return NULL;
}

/* A short value extends to the left with zeros, or with its first digit if that is x or z. */
static inline capture_level level_of(const char *digits, size_t count, unsigned digit)
{
    if (digit < count) {
        return (capture_level)(digit_levels[(uint8_t)digits[count - 1 - digit]] & LEVEL_MASK);
    }
    return digit_levels[(uint8_t)digits[0]] == OPEN ? LEVEL_UNKNOWN : LEVEL_LOW;
}

/* Gives a value to the net `id`. With no digits, the value is a real or a string. */
static inline const char *parse_id(vcd_reader *self, const char *id, const char *digits,
                                   size_t count, message_text *error)
{
    const char *end = word_end(id + 1);
    uint32_t net = end == id + 1 ? self->one_byte_nets[(uint8_t)*id]
                                 : vcd_header_find(&self->header, id, (size_t)(end - id));
    if (net == VCD_NO_NET) {
        message_set(error, "no $var declares the code \"%.*s\"", quoted_size(id), id);
        return NULL;
    }
    for (size_t line = self->first_line[net]; line != END_OF_LIST; line = self->next_line[line]) {
        const capture_bit *bit = &self->base.selected[line];
        if (count == 0) {
            message_set(error, "%.80s is on a pin, but its value is not 0, 1, x or z",
                        bit->signal->path);
            return NULL;
        }
        set_level(&self->base, line, level_of(digits, count, bit->digit));
    }
    return end;
}

/* A value that ends at `end`, and its id, which may be in the next block. */
static const char *parse_value(vcd_reader *self, const char *digits, size_t count, const char *end,
                               message_text *error)
{
    const char *id = skip_blanks(end);
    if (*id) {
        self->base.unparsed = id;
        return parse_id(self, id, digits, count, error);
    }
    self->value.size = 0;
    buffer_add(&self->value, digits, count);
    self->expected = EXPECT_ID;
    return id;
}

static const char *parse_vector(vcd_reader *self, const char *digits, const char *block_end,
                                message_text *error)
{
    const char *end = digits;
    for (uint64_t eight = 0; block_end - end >= 8; end += 8) {
        memcpy(&eight, end, 8);
        if ((eight & ~UINT64_C(0x0101010101010101)) != UINT64_C(0x3030303030303030)) {
            break; /* not all '0' or '1' */
        }
    }
    while (digit_levels[(uint8_t)*end]) {
        end++;
    }
    if (end == digits || !ends_word[(uint8_t)*end]) {
        message_set(error, "\"%.*s\" is not a binary value", quoted_size(digits), digits);
        return NULL;
    }
    return parse_value(self, digits, (size_t)(end - digits), end, error);
}

/* The values in $dumpoff are all x, and mean only that dumping had stopped. */
static bool is_skipped(const char *keyword)
{
    return !is_word(keyword, "$end") && !is_word(keyword, "$dumpvars") &&
           !is_word(keyword, "$dumpall") && !is_word(keyword, "$dumpon");
}

static inline const char *parse_change(vcd_reader *self, const char *word, const char *block_end,
                                       message_text *error)
{
    if (digit_levels[(uint8_t)*word]) {
        return ends_word[(uint8_t)word[1]] ? parse_value(self, word, 1, word + 1, error)
                                           : parse_id(self, word + 1, word, 1, error);
    }
    if (*word == '#') {
        return parse_timestamp(self, word, error);
    }
    if (*word == 'b' || *word == 'B') {
        return parse_vector(self, word + 1, block_end, error);
    }
    if (*word == '$') {
        self->expected = is_skipped(word) ? EXPECT_END : EXPECT_CHANGE;
        return word_end(word);
    }
    if (strchr("rRsS", *word)) {
        return parse_value(self, "", 0, word_end(word), error);
    }
    message_set(error, "\"%.*s\" is neither a time nor a value change", quoted_size(word), word);
    return NULL;
}

static const char *parse_expected(vcd_reader *self, const char *word, message_text *error)
{
    if (self->expected == EXPECT_END) {
        self->expected = is_word(word, "$end") ? EXPECT_CHANGE : EXPECT_END;
        return word_end(word);
    }
    self->expected = EXPECT_CHANGE;
    return parse_id(self, word, self->value.data, self->value.size, error);
}

static read_result read_changes(edge_reader *capture, message_text *error)
{
    vcd_reader *self = (vcd_reader *)capture;
    if (!capture->unparsed || !*capture->unparsed) {
        capture->unparsed = NULL;
        read_result result = reader_block(capture->input, false, &capture->unparsed, error);
        if (result == READ_END && self->expected != EXPECT_CHANGE) {
            message_set(error, "the file ends in the middle of a %s",
                        self->expected == EXPECT_END ? "section, with no $end" : "value change");
            edge_reader_locate(capture, error);
            return READ_FAILED;
        }
        if (result != READ_LINE) {
            return result;
        }
    }
    const char *block_end = capture->unparsed + strlen(capture->unparsed);
    const char *at = skip_blanks(capture->unparsed);
    while (*at && capture->edge_count < EDGES_PER_BATCH) {
        capture->unparsed = at;
        at = self->expected == EXPECT_CHANGE ? parse_change(self, at, block_end, error)
                                             : parse_expected(self, at, error);
        if (!at) {
            edge_reader_locate(capture, error);
            return READ_FAILED;
        }
        at = skip_blanks(at + (*at != '\0'));
    }
    capture->unparsed = at;
    return READ_LINE;
}

static bool parse_header_line(vcd_reader *self, char *line, message_text *error)
{
    /* sigrok-cli may print "META samplerate: ..." into its output, ahead of the header. */
    if (!self->header.section && starts_with(line, "META ")) {
        return true;
    }
    for (char *word = line + (skip_blanks(line) - line); *word;) {
        char *end = word + (word_end(word) - word);
        char *next = end + (skip_blanks(end) - end);
        *end = '\0';
        if (!vcd_header_word(&self->header, word, error)) {
            return edge_reader_fail(&self->base, error);
        }
        if (self->header.complete) {
            self->base.unparsed = next;
            break;
        }
        word = next;
    }
    return true;
}

static void select_lines(edge_reader *capture)
{
    vcd_reader *self = (vcd_reader *)capture;
    for (size_t net = 0; net < self->header.count; net++) {
        self->first_line[net] = END_OF_LIST;
    }
    for (size_t line = capture->selected_count; line-- > 0;) {
        const capture_signal *signal = capture->selected[line].signal;
        if (signal) {
            self->next_line[line] = self->first_line[signal->net];
            self->first_line[signal->net] = (uint16_t)line;
        }
    }
}

static bool open_vcd(edge_reader *capture, message_text *error)
{
    vcd_reader *self = (vcd_reader *)capture;
    const vcd_header *header = &self->header;
    while (!header->complete) {
        char *line = NULL;
        read_result result = reader_line(capture->input, true, &line, error);
        if (result == READ_END) {
            message_set(error, "the file ends before $enddefinitions, so it holds no capture");
            return edge_reader_fail(capture, error);
        }
        if (result != READ_LINE || !parse_header_line(self, line, error)) {
            return false;
        }
    }
    capture->info =
        (capture_info){header->signals, header->count, header->sample_ns, header->simulated,
                       header->recording.bus.size > 0 ? &header->recording : NULL};
    self->tick_ns = header->tick_fs / FS_PER_NS;
    self->tick_rest_fs = header->tick_fs % FS_PER_NS;
    self->max_ticks = self->tick_ns ? MAX_TIME_NS / self->tick_ns : UINT64_MAX;
    for (size_t byte = 0; byte < COUNT_OF(self->one_byte_nets); byte++) {
        self->one_byte_nets[byte] = vcd_header_find(header, &(char){(char)byte}, 1);
    }
    self->first_line = allocate(header->count, sizeof *self->first_line);
    select_lines(capture);
    return true;
}

static void close_vcd(edge_reader *capture)
{
    vcd_reader *self = (vcd_reader *)capture;
    vcd_header_free(&self->header);
    buffer_free(&self->value);
    free(self->first_line);
}

const edge_format vcd_format = {sizeof(vcd_reader), open_vcd, select_lines, read_changes,
                                close_vcd};
