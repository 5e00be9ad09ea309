#include "util/json_syntax.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"

enum { MAX_NUMBER_SIZE = 63, MAX_QUOTED = 40 }; /* cJSON reads no longer number */

typedef struct json_scanner {
    char *at;
    uint32_t line; /* after a failure, the line to report */
    json_file *file;
    size_t count, capacity; /* of file->lines */
    message_text *error;
} json_scanner;

static bool scan_value(json_scanner *scanner, uint32_t line, unsigned depth);

static bool erase_comment(json_scanner *scanner)
{
    bool block = scanner->at[1] == '*';
    const char *end =
        block ? strstr(scanner->at + 2, "*/") : scanner->at + strcspn(scanner->at, "\n");
    if (!end) {
        return FAIL(scanner->error, "this comment is never closed with */");
    }
    for (end += block ? 2 : 0; scanner->at < end; scanner->at++) {
        scanner->line += *scanner->at == '\n';
        *scanner->at = ' ';
    }
    return true;
}

static bool skip_space(json_scanner *scanner)
{
    for (;;) {
        if (*scanner->at == ' ' || *scanner->at == '\t' || *scanner->at == '\n') {
            scanner->line += *scanner->at++ == '\n';
        } else if (*scanner->at != '/' || (scanner->at[1] != '/' && scanner->at[1] != '*')) {
            return true;
        } else if (!erase_comment(scanner)) {
            return false;
        }
    }
}

/* An explanation if `text` starts with syntax from another language or a word processor, or NULL.
 */
static const char *common_mistake(const char *text)
{
    static const char curly[] = "curly quotes are not JSON; use straight double quotes (\")";
    static const char finite[] = "a number must be finite";
    static const struct {
        const char *start, *cause;
    } mistakes[] = {{"'", "single quotes are not JSON; use double quotes (\")"},
                    {"“", curly},
                    {"”", curly},
                    {"„", curly},
                    {"‘", curly},
                    {"’", curly},
                    {"\xc2\xa0", "a no-break space (U+00A0) is not JSON; use a plain space"},
                    {"#", "a comment starts with //, not #"},
                    {"NaN", finite},
                    {"Infinity", finite},
                    {"-Infinity", finite}};
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        if (starts_with(text, mistakes[i].start)) {
            return mistakes[i].cause;
        }
    }
    return NULL;
}

/* The size of the word or the punctuation mark at `text`, truncated for a message. */
static int word_size(const char *text)
{
    size_t size = strcspn(text, " \t\n,:[]{}\"/");
    return size == 0 ? 1 : size < MAX_QUOTED ? (int)size : MAX_QUOTED;
}

static bool fail_expected(json_scanner *scanner, const char *what)
{
    const char *mistake = common_mistake(scanner->at);
    if (mistake) {
        return FAIL(scanner->error, "%s", mistake);
    }
    if (*scanner->at == '\0') {
        return FAIL(scanner->error, "expected %s, but the file ends", what);
    }
    return FAIL(scanner->error, "expected %s, not `%.*s`", what, word_size(scanner->at),
                scanner->at);
}

/* The value of a \uXXXX, or -1. */
static long escaped_unit(const char *text)
{
    char digits[5] = "";
    if (!starts_with(text, "\\u")) {
        return -1;
    }
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit((unsigned char)text[2 + i])) {
            return -1;
        }
        digits[i] = text[2 + i];
    }
    return strtol(digits, NULL, 16);
}

static bool scan_escape(json_scanner *scanner)
{
    if (scanner->at[1] && strchr("\"\\/bfnrt", scanner->at[1])) {
        scanner->at += 2;
        return true;
    }
    long unit = escaped_unit(scanner->at);
    if (unit < 0) {
        return FAIL(scanner->error, "bad escape: %swrite \\\\ for a backslash",
                    scanner->at[1] == 'u' ? "\\u takes four hex digits; " : "");
    }
    if (unit == 0) {
        return FAIL(scanner->error, "a string cannot hold \\u0000");
    }
    bool pair = (unit & 0xfc00) == 0xd800 && (escaped_unit(scanner->at + 6) & 0xfc00) == 0xdc00;
    if ((unit & 0xf800) == 0xd800 && !pair) {
        return FAIL(scanner->error, "bad escape: %.6s is half of a surrogate pair", scanner->at);
    }
    scanner->at += pair ? 12 : 6;
    return true;
}

static bool scan_string(json_scanner *scanner)
{
    const char *hint = "";
    for (scanner->at++; *scanner->at != '"';) {
        unsigned char byte = (unsigned char)*scanner->at;
        if (byte == '\n' || byte == '\0') {
            return FAIL(scanner->error, "this string is not closed on its line%s", hint);
        }
        if (byte < ' ') {
            return FAIL(scanner->error, "a string holds a tab or control character; write \\u%04x",
                        byte);
        }
        if (byte == '\\' && scanner->at[1] == '"') {
            hint = "; \\\" is a quote inside it, and a backslash is \\\\";
        } else if (byte >= 0x80 && starts_with(scanner->at, "”")) {
            hint = "; a curly quote does not close it";
        }
        if (byte != '\\') {
            scanner->at++;
        } else if (!scan_escape(scanner)) {
            return false;
        }
    }
    scanner->at++;
    return true;
}

static bool skip_digits(const char **at)
{
    const char *start = *at;
    while (is_digit(**at)) {
        ++*at;
    }
    return *at > start;
}

static bool is_number(const char *text, size_t size)
{
    const char *at = text + (*text == '-');
    bool valid = !(at[0] == '0' && is_digit(at[1])) && skip_digits(&at);
    if (valid && *at == '.') {
        at++;
        valid = skip_digits(&at);
    }
    if (valid && (*at == 'e' || *at == 'E')) {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        valid = skip_digits(&at);
    }
    return valid && at == text + size;
}

/* A number, true, false or null. */
static bool scan_word(json_scanner *scanner)
{
    size_t size = 0;
    while (isalnum((unsigned char)scanner->at[size]) ||
           (scanner->at[size] && strchr("+-._", scanner->at[size]))) {
        size++;
    }
    bool literal =
        (size == 4 && (starts_with(scanner->at, "true") || starts_with(scanner->at, "null"))) ||
        (size == 5 && starts_with(scanner->at, "false"));
    if (literal || is_number(scanner->at, size)) {
        scanner->at += size;
        return size <= MAX_NUMBER_SIZE ||
               FAIL(scanner->error, "a number has at most %d characters", MAX_NUMBER_SIZE);
    }
    if (size == 0 || common_mistake(scanner->at)) {
        return fail_expected(scanner, "a value");
    }
    return FAIL(scanner->error, "`%.*s` is not %s; text goes in double quotes",
                word_size(scanner->at), scanner->at,
                isalpha((unsigned char)*scanner->at) ? "true, false or null"
                                                     : "a number such as 12 or -0.5");
}

static bool scan_key(json_scanner *scanner)
{
    if (*scanner->at != '"') {
        return fail_expected(scanner, "a key in double quotes");
    }
    if (!scan_string(scanner) || !skip_space(scanner)) {
        return false;
    }
    if (*scanner->at != ':') {
        return fail_expected(scanner, "a colon after the key");
    }
    scanner->at++;
    return skip_space(scanner);
}

/* What follows an item: the comma, blanked if it is a trailing one, or else the closing bracket. */
static bool scan_separator(json_scanner *scanner, char closer, uint32_t opening_line)
{
    uint32_t item_line = scanner->line;
    if (!skip_space(scanner)) {
        return false;
    }
    char *next = scanner->at;
    if (*next == ',') {
        scanner->at++;
        bool skipped = skip_space(scanner);
        *next = *scanner->at == closer ? ' ' : ',';
        return skipped;
    }
    if (*next == closer || *next == '\0') {
        return true;
    }
    if (strchr("\"{[-", *next) || is_digit(*next)) {
        scanner->line = item_line;
        return FAIL(scanner->error, "a comma is missing after this value");
    }
    message_text what;
    message_set(&what, "a comma, or %c to close the %s from line %lu", closer,
                closer == '}' ? "object" : "array", (unsigned long)opening_line);
    return fail_expected(scanner, what.text);
}

static bool scan_items(json_scanner *scanner, unsigned depth)
{
    char opener = *scanner->at++;
    char closer = opener == '{' ? '}' : ']';
    uint32_t opening_line = scanner->line;
    if (depth > JSON_MAX_DEPTH) {
        return FAIL(scanner->error, "nested deeper than the limit of %d levels", JSON_MAX_DEPTH);
    }
    if (!skip_space(scanner)) {
        return false;
    }
    while (*scanner->at != closer) {
        uint32_t line = scanner->line; /* a member is where its key is */
        if (*scanner->at == '\0') {
            return FAIL(scanner->error,
                        "the file ends, but the %c on line %lu is not closed with %c", opener,
                        (unsigned long)opening_line, closer);
        }
        if ((opener == '{' && !scan_key(scanner)) || !scan_value(scanner, line, depth) ||
            !scan_separator(scanner, closer, opening_line)) {
            return false;
        }
    }
    scanner->at++;
    return true;
}

static bool scan_value(json_scanner *scanner, uint32_t line, unsigned depth)
{
    if (scanner->count == JSON_MAX_VALUES) {
        return FAIL(scanner->error, "more values than the limit of %d", JSON_MAX_VALUES);
    }
    scanner->file->lines =
        reserve(scanner->file->lines, &scanner->capacity, scanner->count + 1, sizeof line);
    scanner->file->lines[scanner->count++] = line;
    if (*scanner->at == '{' || *scanner->at == '[') {
        return scan_items(scanner, depth + 1);
    }
    return *scanner->at == '"' ? scan_string(scanner) : scan_word(scanner);
}

static bool scan_document(json_scanner *scanner)
{
    if (!skip_space(scanner)) {
        return false;
    }
    if (*scanner->at == '\0') {
        return FAIL(scanner->error, "the file is empty; expected JSON");
    }
    if (!scan_value(scanner, scanner->line, 0) || !skip_space(scanner)) {
        return false;
    }
    return *scanner->at == '\0' || FAIL(scanner->error, "text after the end of the JSON: `%.*s`",
                                        word_size(scanner->at), scanner->at);
}

bool json_prepare(json_file *file, char *text, message_text *error)
{
    json_scanner scanner = {.at = text, .line = 1, .file = file, .error = error};
    return scan_document(&scanner) ||
           FAIL_AT(error, "%s:%lu", file->name, (unsigned long)scanner.line);
}
