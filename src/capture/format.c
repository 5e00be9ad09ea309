#include "capture/format.h"

#include <string.h>

#include "capture/csv_fields.h"
#include "util/string_util.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1
#define GTKWAVE(tool) "convert it with GTKWave's " tool ": " tool " FILE | vlcd replay -"
#define PIPE(command) "only gzip is read directly; use " command " FILE | vlcd replay -"
#define ADVICE_IMAGE "of built firmware, vlcd runs only an AVR's .hex or .elf file"

static const struct {
    const char *magic;
    size_t magic_size;
    const char *what, *advice;
} unread_formats[] = {
    {MAGIC("\0\0\0\0\0\0\0\x01\x49"), "an FST waveform", GTKWAVE("fst2vcd")},
    {MAGIC("\xfe\0\0\0"), "an FST waveform", GTKWAVE("fst2vcd")},
    {MAGIC("\x13\x80\0"), "an LXT2 waveform", GTKWAVE("lxt2vcd")},
    {MAGIC("VZ\0\x01"), "a VZT waveform", GTKWAVE("vzt2vcd")},
    {MAGIC("\x01\x38\0"), "an LXT waveform",
     "run vvp again with -vcd, or open it in GTKWave and use File > Export > Write VCD File As"},
    {MAGIC("GHDLwave"), "a GHW waveform",
     "run the simulation again with ghdl -r UNIT --vcd=out.vcd"},
    {MAGIC("<SALEAE>"), "Saleae Logic's binary export", "export the raw data as CSV instead"},
    {MAGIC("\xfd"
           "7zXZ\0"),
     "compressed with xz", PIPE("xz -dc")},
    {MAGIC("BZh"), "compressed with bzip2", PIPE("bzip2 -dc")},
    {MAGIC("\x28\xb5\x2f\xfd"), "compressed with zstd", PIPE("zstd -dc")},
    {MAGIC("\x89PNG"), "a picture", ADVICE_FILE_KINDS},
    {MAGIC("\xff\xd8\xff"), "a picture", ADVICE_FILE_KINDS},
    {MAGIC("GIF89a"), "a picture", ADVICE_FILE_KINDS},
    {MAGIC("%PDF-"), "a PDF document", ADVICE_FILE_KINDS},
    {MAGIC("UF2\nWQ"), "a UF2 firmware image", ADVICE_IMAGE},
    {MAGIC("\177ELF"), "a program", "use vlcd run"},
    {MAGIC("\x1f\x8b"), "compressed with gzip twice", "use gzip -dc FILE | vlcd replay -"}};

static bool has_magic(const buffer *start, const char *magic, size_t size)
{
    return start->size >= size && memcmp(start->data, magic, size) == 0;
}

static bool check_readable(const char *name, const buffer *start, message_text *error)
{
    for (size_t i = 0; i < COUNT_OF(unread_formats); i++) {
        if (has_magic(start, unread_formats[i].magic, unread_formats[i].magic_size)) {
            return FAIL(error, "%s: this is %s; %s", name, unread_formats[i].what,
                        unread_formats[i].advice);
        }
    }
    /* These have no known layout, so any binary file of that name counts. */
    bool is_binary = strlen(buffer_text(start)) < start->size;
    if (is_binary && ends_with(name, ".bin")) {
        return FAIL(error, "%s: this is raw binary data; " ADVICE_IMAGE, name);
    }
    return !is_binary || !ends_with(name, ".logicdata") ||
           FAIL(error, "%s: this is a Saleae Logic 1 capture; " ADVICE_SALEAE, name);
}

static bool peek_first_line(reader *input, const char **first_line, message_text *error)
{
    for (*first_line = "";;) {
        char *line = NULL;
        read_result result = reader_line(input, true, &line, error);
        if (result != READ_LINE) {
            return result == READ_END;
        }
        line += strspn(line, " \t");
        /* sigrok-cli may print "META samplerate: ..." ahead of any format. */
        if (*line && !starts_with(line, "META ")) {
            reader_unread(input);
            *first_line = line;
            return true;
        }
    }
}

static capture_format text_format(const char *name, const char *line)
{
    if (*line == '$') {
        return FORMAT_VCD;
    }
    if (csv_looks_like_capture(line)) {
        return FORMAT_CSV;
    }
    if (ends_with(name, ".vcd") || ends_with(name, ".vcd.gz")) {
        return FORMAT_VCD;
    }
    bool named_csv = ends_with(name, ".csv") || ends_with(name, ".csv.gz");
    return named_csv && !starts_with(line, "# vlcd") ? FORMAT_CSV : FORMAT_OTHER_TEXT;
}

bool capture_detect_format(reader *input, capture_format *format, const char **first_line,
                           message_text *error)
{
    const char *name = reader_name(input);
    const buffer *start = byte_stream_peek(reader_bytes(input), error);
    if (!start) {
        return FAIL_AT(error, "%s", name);
    }
    if (has_magic(start, MAGIC("PK\x03\x04"))) {
        *format = FORMAT_ZIP;
        *first_line = "";
        return true;
    }
    if (!check_readable(name, start, error) || !peek_first_line(input, first_line, error)) {
        return false;
    }
    *format = text_format(name, *first_line);
    return !starts_with(*first_line, "i2c-1: ") || /* from sigrok-cli -P i2c */
           FAIL(error, "%s: " ADVICE_DECODED_TABLE, name);
}
