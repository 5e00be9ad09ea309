/* Reads a ROM from the dot art that fonts/README.md describes. */
#include "core/chip.h"
#include "core/rom.h"

#include <string.h>

enum {
    CODES = 256,
    STRIP_GLYPHS = 16,
    MAX_BASES = 8,
    MAX_ALSO = VLCD_ROM_NAMES - (CODES - CHIP_CGRAM_CODES) /* leaves room for every code's own */
};

typedef struct span {
    const char *at, *end;
} span;

/* What a file and its bases build together. Until the end, the ROM's names are only the `also`. */
typedef struct draft {
    vlcd_rom *rom;
    bool avoided[CODES];
    unsigned bases;
} draft;

/* One file. Each step of reading it returns NULL, or what is wrong with the current line. */
typedef struct parser {
    draft *font;
    span rest, line;
    unsigned line_number;
    bool drawn[CODES];
    bool named, begun;
} parser;

static const char *parse_file(draft *font, const char *text, size_t size, unsigned *line);

/* The lowest code that shows a character wins, then an `also`, and last an avoided code. */
static void add_shown_names(const draft *font)
{
    for (unsigned code = CODES - 1; code >= CHIP_CGRAM_CODES; code--) {
        if (font->rom->shows[code][0]) {
            vlcd_inner_add_name(font->rom, font->rom->shows[code], (uint8_t)code,
                                !font->avoided[code]);
        }
    }
}

/* Lines and words */

static size_t length(span text)
{
    return (size_t)(text.end - text.at);
}

static bool is(span word, const char *text)
{
    return length(word) == strlen(text) && memcmp(word.at, text, length(word)) == 0;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r';
}

/* Takes the first word off a line that starts with one. At the end, the word is empty. */
static span next_word(span *line)
{
    span word = {line->at, line->at};
    while (word.end < line->end && !is_blank(*word.end)) {
        word.end++;
    }
    for (line->at = word.end; line->at < line->end && is_blank(*line->at);) {
        line->at++;
    }
    return word;
}

/* Moves to the next line that is neither blank nor a comment, and trims it. */
static bool next_line(parser *in)
{
    while (length(in->rest) > 0) {
        const char *ending = memchr(in->rest.at, '\n', length(in->rest));
        span line = {in->rest.at, ending ? ending : in->rest.end};
        in->rest.at = ending ? ending + 1 : in->rest.end;
        in->line_number++;
        while (length(line) > 0 && is_blank(line.end[-1])) {
            line.end--;
        }
        while (length(line) > 0 && is_blank(*line.at)) {
            line.at++;
        }
        if (length(line) > 0 && *line.at != ';') {
            in->line = line;
            return true;
        }
    }
    return false;
}

static bool read_hex(span word, uint32_t *value)
{
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    *value = 0;
    for (const char *at = word.at; at < word.end; at++) {
        const char *digit = memchr(digits, *at, sizeof digits - 1);
        if (!digit) {
            return false;
        }
        *value = *value * 16 + (uint32_t)(digit - digits) % 16;
    }
    return length(word) > 0 && length(word) <= 6;
}

static const char *read_code(parser *in, uint8_t *code)
{
    uint32_t value = 0;
    if (!read_hex(next_word(&in->line), &value) || value >= CODES) {
        return "a code is two hex digits, from 10 to ff";
    }
    *code = (uint8_t)value;
    return value < CHIP_CGRAM_CODES ? "codes 00 to 0f draw from CGRAM, not from the ROM" : NULL;
}

/* A terminal would act on these. */
static bool is_control(uint32_t point)
{
    return point < 0x20 || (point >= 0x7f && point < 0xa0);
}

static const char *read_code_point(span digits, char *name)
{
    static const uint8_t leads[] = {0x00, 0xc0, 0xe0, 0xf0};
    uint32_t point = 0;
    if (!read_hex(digits, &point) || is_control(point) || (point >= 0xd800 && point <= 0xdfff) ||
        point > UINT32_C(0x10ffff)) {
        return "U+ takes the hex number of a character that can be shown, as in U+00A0";
    }
    unsigned tail = point < 0x80 ? 0 : point < 0x800 ? 1 : point <= 0xffff ? 2 : 3;
    for (unsigned i = tail; i > 0; i--, point >>= 6) {
        name[i] = (char)(0x80 | (point & 0x3f));
    }
    name[0] = (char)(leads[tail] | point);
    return NULL;
}

static bool copy_text(span text, char *out, size_t size)
{
    for (const char *at = text.at; at < text.end; at++) {
        /* Such a byte is its own code point: ASCII, or in UTF-8 the one after c2. */
        uint8_t byte = (uint8_t)*at;
        bool is_point = byte < 0x80 || (at > text.at && (uint8_t)at[-1] == 0xc2);
        if (is_point && is_control(byte)) {
            return false;
        }
    }
    if (length(text) == 0 || length(text) >= size) {
        return false;
    }
    memset(out, 0, size);
    memcpy(out, text.at, length(text));
    return true;
}

static const char *read_character(span word, char name[ROM_NAME_SIZE + 1])
{
    memset(name, 0, ROM_NAME_SIZE + 1);
    if (is(word, "none") || is(word, "space")) {
        name[0] = is(word, "space") ? ' ' : '\0';
        return NULL;
    }
    if (length(word) > 2 && memcmp(word.at, "U+", 2) == 0) {
        return read_code_point((span){word.at + 2, word.end}, name);
    }
    bool is_word = length(word) > 1 && (unsigned char)(word.at[0] | word.at[1]) < 0x80;
    return !is_word && copy_text(word, name, ROM_NAME_SIZE + 1)
               ? NULL
               : "write one character of up to 7 bytes, U+XXXX, `space` or `none`";
}

/* Strips */

typedef struct strip {
    uint8_t codes[STRIP_GLYPHS];
    unsigned count;
} strip;

static const char *parse_codes(parser *in, strip *glyphs)
{
    do {
        uint8_t code = 0;
        const char *fault = read_code(in, &code);
        if (fault) {
            return fault;
        }
        if (glyphs->count == STRIP_GLYPHS) {
            return "a strip holds at most 16 codes";
        }
        if (in->drawn[code]) {
            return "one of these codes is drawn twice in this file";
        }
        in->drawn[code] = true;
        in->font->avoided[code] = false;
        vlcd_inner_drop_names(in->font->rom, code);
        memset(in->font->rom->rows[code], 0, VLCD_ROM_ROWS);
        glyphs->codes[glyphs->count++] = code;
    } while (length(in->line) > 0);
    return NULL;
}

static const char *parse_chars(parser *in, const strip *glyphs)
{
    if (!next_line(in) || !is(next_word(&in->line), "chars")) {
        return "a `chars` line must follow the `codes` line";
    }
    for (unsigned i = 0; i < glyphs->count; i++) {
        span word = next_word(&in->line);
        const char *fault = length(word) == 0
                                ? "fewer characters than codes; write `none` for a code with none"
                                : read_character(word, in->font->rom->shows[glyphs->codes[i]]);
        if (fault) {
            return fault;
        }
    }
    return length(in->line) > 0 ? "more characters than codes" : NULL;
}

static const char *parse_row(parser *in, const strip *glyphs, unsigned row)
{
    for (unsigned i = 0; i < glyphs->count; i++) {
        span word = next_word(&in->line);
        if (length(word) != VLCD_CELL_COLUMNS) {
            return length(word) == 0 ? "this row has fewer glyphs than the strip has codes"
                                     : "a glyph is 5 dots wide, with a space before the next";
        }
        unsigned dots = 0;
        for (const char *at = word.at; at < word.end; at++) {
            if (*at != '.' && *at != '#') {
                return "a dot is `.` for off or `#` for on";
            }
            dots = dots << 1 | (*at == '#');
        }
        in->font->rom->rows[glyphs->codes[i]][row] = (uint8_t)dots;
    }
    return length(in->line) > 0 ? "this row has more glyphs than the strip has codes" : NULL;
}

/* Moves on only if the next line is dots, or a slip for them: it has a dot in its first word. */
static bool next_row(parser *in)
{
    span rest = in->rest;
    unsigned line_number = in->line_number;
    if (next_line(in)) {
        span line = in->line;
        span word = next_word(&line);
        if (memchr(word.at, '.', length(word)) || memchr(word.at, '#', length(word))) {
            return true;
        }
    }
    in->rest = rest;
    in->line_number = line_number;
    return false;
}

static const char *parse_strip(parser *in)
{
    strip glyphs = {{0}, 0};
    const char *fault = parse_codes(in, &glyphs);
    fault = fault ? fault : parse_chars(in, &glyphs);
    unsigned rows = 0;
    for (; !fault && next_row(in); rows++) {
        fault = rows < VLCD_ROM_ROWS ? parse_row(in, &glyphs, rows) : "more than 10 rows of dots";
    }
    if (!fault && rows != VLCD_CELL_ROWS && rows != VLCD_ROM_ROWS) {
        return "a strip has 8 or 10 rows of `.` and `#`, and this one ends short";
    }
    return fault;
}

/* The other lines */

static const char *parse_name(parser *in)
{
    in->named = copy_text(in->line, in->font->rom->name, sizeof in->font->rom->name);
    return in->named ? NULL : "`name` takes 1 to 31 bytes of text";
}

static const char *parse_about(parser *in)
{
    return copy_text(in->line, in->font->rom->about, sizeof in->font->rom->about)
               ? NULL
               : "`about` takes 1 to 63 bytes of text";
}

static const char *parse_base(parser *in)
{
    vlcd_rom *rom = in->font->rom;
    char name[sizeof rom->name];
    char about[sizeof rom->about];
    const embedded_file *base =
        copy_text(in->line, name, sizeof name) ? embedded_find(vlcd_fonts, name) : NULL;
    if (!base) {
        return "`base` takes the name of a built-in ROM, such as splc780-01";
    }
    if (in->begun) {
        return "`base` comes once, before any `codes`, `also` or `avoid`";
    }
    memcpy(name, rom->name, sizeof name);
    memcpy(about, rom->about, sizeof about);
    unsigned line = 0;
    if (++in->font->bases > MAX_BASES || parse_file(in->font, base->text, base->size, &line)) {
        return "the base has a fault, or is built on itself";
    }
    memcpy(rom->name, name, sizeof name);
    memcpy(rom->about, about, sizeof about);
    return NULL;
}

static const char *parse_also(parser *in)
{
    uint8_t code = 0;
    const char *fault = read_code(in, &code);
    if (fault) {
        return fault;
    }
    do {
        char name[ROM_NAME_SIZE + 1];
        fault = read_character(next_word(&in->line), name);
        if (fault || !name[0]) {
            return "after its code, `also` takes characters of up to 7 bytes, U+XXXX or `space`";
        }
        if (in->font->rom->inner.name_count == MAX_ALSO) {
            return "a ROM holds at most 272 `also` characters, with those of its base";
        }
        vlcd_inner_add_name(in->font->rom, name, code, true);
    } while (length(in->line) > 0);
    return NULL;
}

static const char *parse_avoid(parser *in)
{
    const char *fault = NULL;
    do {
        uint8_t code = 0;
        fault = read_code(in, &code);
        in->font->avoided[code] = true;
    } while (!fault && length(in->line) > 0);
    return fault;
}

static const char *parse_line(parser *in)
{
    static const struct {
        const char *word;
        const char *(*parse)(parser *in);
        bool begins; /* it changes codes, so that a base after it would undo it */
    } keywords[] = {{"name", parse_name, false}, {"about", parse_about, false},
                    {"base", parse_base, true},  {"codes", parse_strip, true},
                    {"also", parse_also, true},  {"avoid", parse_avoid, true}};
    span word = next_word(&in->line);
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++) {
        if (is(word, keywords[i].word)) {
            const char *fault = keywords[i].parse(in);
            in->begun = in->begun || keywords[i].begins;
            return fault;
        }
    }
    return "expected name, about, base, codes, also or avoid; a comment starts with `;`";
}

static const char *parse_header(parser *in)
{
    uint32_t version = 0;
    if (!next_line(in) || !is(next_word(&in->line), "vlcd-font") || !read_hex(in->line, &version) ||
        version == 0) {
        return "a font file starts with `vlcd-font 1`";
    }
    return version > 1 ? "this font needs a newer vlcd; this one reads `vlcd-font 1`" : NULL;
}

static const char *parse_file(draft *font, const char *text, size_t size, unsigned *line)
{
    parser in = {.font = font, .rest = {text, text + size}};
    const char *fault = parse_header(&in);
    while (!fault && next_line(&in)) {
        fault = parse_line(&in);
    }
    *line = fault && in.line_number > 0 ? in.line_number : 1;
    return fault || in.named ? fault : "the font has no `name` line";
}

const char *vlcd_rom_parse(vlcd_rom *rom, const char *text, size_t size, unsigned *line)
{
    memset(rom, 0, sizeof *rom);
    draft font = {.rom = rom};
    const char *fault = parse_file(&font, size > 0 ? text : "", size, line);
    add_shown_names(&font);
    return fault;
}
