#include "protocol/line_parser.h"

#include <math.h>
#include <string.h>

#include "util/units.h"

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

char *next_word(line_parser *parser)
{
    char *word = parser->rest;
    while (is_blank(*word)) {
        word++;
    }
    if (*word == '#') {
        *word = '\0';
    }
    char *end = word;
    while (*end > ' ' || (*end && !is_blank(*end))) {
        end++;
    }
    parser->rest = *end ? end + 1 : end;
    *end = '\0';
    return word;
}

bool require_word(line_parser *parser, const char **word)
{
    *word = next_word(parser);
    return **word || FAIL(parser->error, "an argument is missing");
}

bool parse_hex_argument(line_parser *parser, unsigned max, int32_t *value)
{
    const char *word = NULL;
    unsigned number = 0;
    if (!require_word(parser, &word) || !parse_hex(word, max, &number, parser->error)) {
        return false;
    }
    *value = (int32_t)number;
    return true;
}

bool parse_milli_argument(line_parser *parser, double min, double max)
{
    const char *word = NULL;
    double number = 0;
    if (!require_word(parser, &word) || !parse_number(word, min, max, &number, parser->error)) {
        return false;
    }
    parser->out->first.value = (int32_t)lround(number * 1000);
    return true;
}

bool parse_choice_argument(line_parser *parser, const name_table *choices)
{
    const char *word = NULL;
    size_t index = 0;
    if (!require_word(parser, &word) ||
        !name_find_any_case(choices, "choice", word, &index, parser->error)) {
        return false;
    }
    parser->out->first.value = (int32_t)index;
    return true;
}

bool parse_optional_bytes(line_parser *parser)
{
    protocol_request *out = parser->out;
    out->count = 0;
    for (const char *word = next_word(parser); *word; word = next_word(parser)) {
        unsigned byte = 0;
        if (!parse_hex(word, 0xff, &byte, parser->error)) {
            return false;
        }
        out->bytes[out->count++] = (uint8_t)byte;
    }
    out->first.value = out->count ? out->bytes[0] : 0;
    return true;
}

bool parse_bytes(line_parser *parser)
{
    return parse_optional_bytes(parser) &&
           (parser->out->count > 0 || FAIL(parser->error, "no bytes follow"));
}

const char *rest_of_line(line_parser *parser)
{
    const char *text = parser->rest;
    parser->rest += strlen(text);
    return text;
}
