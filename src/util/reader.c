#include "util/reader.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "os/file.h"
#include "util/encoding.h"
#include "util/files_read.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

static const char byte_order_mark[] = "\xef\xbb\xbf";

struct reader {
    char *name;
    size_t max_line;

    byte_stream *bytes;
    bool at_end;

    text_encoding encoding;
    buffer raw;            /* bytes that are not yet in `text` */
    buffer text;           /* UTF-8 or Windows-1252; lines are cut out of it in place */
    size_t start, scanned; /* of the next line, which has no ending before `scanned` */
    bool has_non_ascii;    /* between those two */
    bool after_cr;

    buffer converted;                     /* the line, if it was Windows-1252 */
    unsigned long utf8_line, cp1252_line; /* the first of each kind, or 0 */

    char *line;
    unsigned long line_number;
    bool had_ending, unread, failed;
    message_text failure;
};

static reader *new_reader(const char *name, byte_stream *bytes, size_t max_line)
{
    assert(max_line > 0);
    reader *input = allocate(1, sizeof *input);
    input->name = duplicate(name);
    input->bytes = bytes;
    input->max_line = max_line;
    buffer_add(&input->text, "", 0);
    return input;
}

reader *reader_open(const char *path, size_t max_line, message_text *error)
{
    int file = os_open(path);
    if (file < 0) {
        message_set(error, "%s: %s", path, os_error_text(file));
        return NULL;
    }
    const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    files_read_add(file, name);
    return new_reader(name, byte_stream_from_file(file), max_line);
}

reader *reader_open_memory(const char *name, const void *data, size_t size, size_t max_line)
{
    assert(data || size == 0);
    return new_reader(name, byte_stream_from_memory(data, size), max_line);
}

void reader_close(reader *input)
{
    if (!input) {
        return;
    }
    byte_stream_close(input->bytes);
    buffer_free(&input->raw);
    buffer_free(&input->text);
    buffer_free(&input->converted);
    free(input->name);
    free(input);
}

static bool refill(reader *input, message_text *error)
{
    buffer_drop(&input->text, input->start);
    input->scanned -= input->start;
    input->start = 0;
    buffer *into = input->encoding.unit_size == 1 ? &input->text : &input->raw;
    if (!byte_stream_read(input->bytes, into, &input->at_end, error)) {
        return FAIL_AT(error, "%s", input->name);
    }
    if (input->encoding.unit_size == 0) {
        input->encoding = encoding_detect(&input->raw, input->at_end);
        if (input->encoding.unit_size == 1) {
            buffer_add(&input->text, input->raw.data, input->raw.size);
        }
    }
    if (input->encoding.unit_size > 1) {
        encoding_convert_wide(input->encoding, &input->raw, input->at_end, &input->text);
    }
    return true;
}

/* Moves `scanned` to the next CR, LF or NUL. The NUL that follows the text stops it too. */
static void scan(reader *input)
{
    const unsigned char *text = (const unsigned char *)input->text.data;
    if (input->after_cr && input->start < input->text.size) {
        input->after_cr = false;
        input->start += text[input->start] == '\n';
        input->scanned = input->start;
    }
    const unsigned char *at = text + input->scanned;
    unsigned bits = 0;
    while (*at > '\r' || (*at != '\n' && *at != '\r' && *at != '\0')) {
        bits |= *at++;
    }
    input->has_non_ascii = input->has_non_ascii || bits >= 0x80;
    input->scanned = (size_t)(at - text);
}

/* Converts a non-ASCII line to UTF-8 and strips byte-order marks. Files that were concatenated, or
 * saved twice, have marks on later lines or several in a row. */
static bool decode_line(reader *input, size_t size, message_text *error)
{
    utf8_validation validation = encoding_validate_utf8(input->line, size);
    if (validation.invalid_byte && input->encoding.unit_size > 1) {
        return FAIL(error, "broken UTF-%zu; save the file as UTF-8", 8 * input->encoding.unit_size);
    }
    if (validation.multibyte && !input->utf8_line) {
        input->utf8_line = input->line_number;
    }
    if (validation.invalid_byte && input->utf8_line) {
        return FAIL(error, "mixed encodings: byte %02x is not UTF-8, but line %lu has UTF-8; %s",
                    validation.invalid_byte, input->utf8_line,
                    "retype the character and save as UTF-8");
    }
    if (validation.multibyte && input->cp1252_line) {
        return FAIL(error, "mixed encodings: this line is UTF-8, but line %lu is not; %s",
                    input->cp1252_line, "retype that line and save as UTF-8");
    }
    if (validation.invalid_byte) {
        if (!input->cp1252_line) {
            input->cp1252_line = input->line_number;
            print_notice(
                "%s:%lu: not UTF-8; reading it as Windows-1252. If that is wrong, save it as UTF-8",
                input->name, input->line_number);
        }
        input->converted.size = 0;
        encoding_convert_1252(input->line, size, &input->converted);
        input->line = input->converted.data;
    }
    while (starts_with(input->line, byte_order_mark)) {
        input->line += strlen(byte_order_mark);
    }
    return true;
}

static bool check_length(const reader *input, size_t size, message_text *error)
{
    return size <= input->max_line ||
           FAIL(error, "the line is longer than the limit of %zu bytes", input->max_line);
}

/* Makes a line of the `size` bytes at `start`, and moves past the line ending at `scanned`. */
static bool extract_line(reader *input, size_t size, message_text *error)
{
    char ending = input->text.data[input->scanned];
    bool has_ending = input->scanned < input->text.size;
    bool has_non_ascii = input->has_non_ascii;
    input->line_number++;
    if (has_ending && ending == '\0') {
        return FAIL(error, "not a text file: it has a NUL byte");
    }
    if (!check_length(input, size, error)) {
        return false;
    }
    input->line = input->text.data + input->start;
    input->line[size] = '\0';
    input->scanned += has_ending;
    input->had_ending = has_ending;
    input->start = input->scanned;
    input->after_cr = ending == '\r';
    input->has_non_ascii = false;
    return !has_non_ascii ||
           (decode_line(input, size, error) && check_length(input, strlen(input->line), error));
}

static read_result next_line(reader *input, bool may_block, message_text *error)
{
    for (scan(input); input->scanned == input->text.size && !input->at_end; scan(input)) {
        if (input->scanned - input->start > input->max_line) {
            break;
        }
        if (!may_block && !byte_stream_is_readable(input->bytes)) {
            return READ_AGAIN;
        }
        if (!refill(input, error)) {
            return READ_FAILED;
        }
    }
    size_t size = input->scanned - input->start;
    if (input->scanned == input->text.size && input->at_end) {
        while (size > 0 && input->text.data[input->start + size - 1] == CTRL_Z) {
            size--;
        }
        if (size == 0) {
            return READ_END;
        }
    }
    if (!extract_line(input, size, error)) {
        message_prefix(error, "%s:%lu", input->name, input->line_number);
        return READ_FAILED;
    }
    return READ_LINE;
}

read_result reader_line(reader *input, bool may_block, char **line, message_text *error)
{
    read_result result = input->failed   ? READ_FAILED
                         : input->unread ? READ_LINE
                                         : next_line(input, may_block, &input->failure);
    input->unread = false;
    if (result == READ_LINE) {
        *line = input->line;
        return READ_LINE;
    }
    input->line = NULL;
    if (result == READ_FAILED) {
        input->failed = true;
        *error = input->failure;
    }
    return result;
}

/* The size of a run of whole lines at `text` that need no decoding: ASCII with no NUL, and no CR
 * but before LF. Counts them. The inner loop has a fixed length so that it is vectorized. */
static size_t measure_plain_lines(const char *text, size_t max_size, unsigned long *count)
{
    enum { GROUP = 128 };
    size_t size = 0;
    for (; size + GROUP < max_size; size += GROUP) {
        const signed char *group = (const signed char *)text + size;
        unsigned char endings = 0;
        unsigned char special = 0;
        for (size_t i = 0; i < GROUP; i++) {
            endings = (unsigned char)(endings + (group[i] == '\n'));
            special |=
                (unsigned char)((group[i] <= 0) | ((group[i] == '\r') & (group[i + 1] != '\n')));
        }
        if (special) {
            break;
        }
        *count += endings;
    }
    while (size > 0 && text[size - 1] != '\n') {
        size--;
    }
    return size;
}

read_result reader_block(reader *input, bool may_block, const char **lines, message_text *error)
{
    if (!input->failed && !input->unread && input->scanned == input->start) {
        char *text = input->text.data + input->start;
        size_t available = input->text.size - input->start;
        size_t skipped = input->after_cr && *text == '\n';
        size_t max_size =
            available - skipped < input->max_line ? available - skipped : input->max_line;
        size_t size = measure_plain_lines(text + skipped, max_size, &input->line_number);
        if (size > 0) {
            text[skipped + size - 1] = '\0';
            input->start = input->scanned = input->start + skipped + size;
            input->after_cr = false;
            input->had_ending = true;
            input->line = NULL;
            *lines = text + skipped;
            return READ_LINE;
        }
    }
    char *line = NULL;
    read_result result = reader_line(input, may_block, &line, error);
    *lines = line;
    return result;
}

void reader_unread(reader *input)
{
    input->unread = input->line != NULL;
}

bool reader_all(reader *input, size_t max_size, buffer *text, message_text *error)
{
    buffer_add(text, "", 0);
    size_t total = 0;
    for (size_t separator_size = 0;; separator_size = 1) {
        char *line = NULL;
        read_result result = reader_line(input, true, &line, error);
        if (result != READ_LINE) {
            return result == READ_END;
        }
        size_t size = strlen(line);
        total += separator_size + size;
        if (total > max_size) {
            return FAIL(error, "%s:%lu: the file is larger than the limit of %zu bytes",
                        input->name, input->line_number, max_size);
        }
        buffer_add(text, "\n", separator_size);
        buffer_add(text, line, size);
    }
}

byte_stream *reader_bytes(reader *input)
{
    return input->bytes;
}

const char *reader_name(const reader *input)
{
    return input->name;
}

unsigned long reader_line_number(const reader *input)
{
    return input->line_number;
}

bool reader_line_was_ended(const reader *input)
{
    return input->had_ending;
}
