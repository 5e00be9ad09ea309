#include "text/glyph_parser.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"

#define SEPARATORS " \t\r\n,"
#define PUNCTUATION "()[]{}=:;/\"'"

enum { MIN_ROWS = VLCD_CELL_ROWS - 1 };

typedef struct glyph_token {
    char text[GLYPH_MAX_NAME + 2]; /* a truncated name is still too long */
    char mark;                     /* if it is punctuation, or 0 */
} glyph_token;

/* Rows that follow each other, with nothing else between their brackets. */
typedef struct row_list {
    bool is_open;
    size_t count;
    unsigned long rows[VLCD_CELL_ROWS];
    glyph_token name, stray; /* `stray` is the first word in it that is no row */
} row_list;

typedef struct glyph_search {
    row_list current, found;
    row_list nearest; /* the longest that is no glyph, to say why */
    size_t found_count;
} glyph_search;

static const char *skip_space_and_comments(const char *at)
{
    for (;;) {
        at += strspn(at, SEPARATORS);
        const char *end = starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;
        if (end) {
            at = end + 2;
        } else if (starts_with(at, "\xc2\xa0")) { /* web pages indent with no-break spaces */
            at += 2;
        } else if (starts_with(at, "//") ||
                   (at[0] == '#' && (at[1] == ' ' || isalpha((unsigned char)at[1])))) {
            at += strcspn(at, "\r\n");
        } else {
            return at;
        }
    }
}

static bool next_token(const char **rest, glyph_token *token)
{
    const char *at = skip_space_and_comments(*rest);
    *token = (glyph_token){0};
    if (!*at) {
        return false;
    }
    bool quoted = *at == '"' || *at == '\'';
    size_t size =
        quoted ? strcspn(at + 1, (char[]){*at, '\n', '\0'}) : strcspn(at, SEPARATORS PUNCTUATION);
    if (!quoted && size == 0) {
        token->mark = *at;
        size = 1;
    }
    at += quoted;
    memcpy(token->text, at, size < sizeof token->text ? size : sizeof token->text - 1);
    *rest = at + size + (quoted && at[size]);
    return true;
}

static bool parse_row(const char *word, unsigned long *row)
{
    static const struct {
        const char *prefix;
        int base;
    } notations[] = {{"0b", 2}, {"0B", 2}, {"B", 2}, {"%", 2}, {"$", 16}, {"", 0}};
    if (strlen(word) == VLCD_CELL_COLUMNS &&
        (!word[strspn(word, "#.")] || !word[strspn(word, "01")])) {
        for (*row = 0; *word; word++) {
            *row = *row << 1 | (*word == '#' || *word == '1');
        }
        return true;
    }
    size_t i = 0;
    while (!starts_with(word, notations[i].prefix)) {
        i++;
    }
    const char *digits = word + strlen(notations[i].prefix);
    /* Without its prefix, 00000100 is binary, and 010 could be any base. */
    bool has_leading_zero = word[0] == '0' && is_digit(word[1]);
    char *end = NULL;
    *row = strtoul(digits, &end, has_leading_zero ? 2 : notations[i].base);
    return isxdigit((unsigned char)*digits) && end > digits && !end[strspn(end, "uU")] &&
           (!has_leading_zero || strlen(word) == 8);
}

static void close_list(glyph_search *search)
{
    const row_list *list = &search->current;
    if (list->count >= MIN_ROWS && list->count <= VLCD_CELL_ROWS && !list->stray.text[0]) {
        search->found = *list;
        search->found_count++;
    } else if (list->count > search->nearest.count) {
        search->nearest = *list;
    }
    search->current = (row_list){0};
}

static void add_word(row_list *list, const glyph_token *token)
{
    unsigned long row = 0;
    if (!token->mark && parse_row(token->text, &row)) {
        if (list->count < VLCD_CELL_ROWS) {
            list->rows[list->count] = row;
        }
        list->count += list->is_open;
    } else if (!list->stray.text[0]) {
        list->stray = *token;
    }
}

static void find_lists(const char *text, glyph_search *search)
{
    glyph_token token;
    glyph_token word = {0}; /* the latest that could be a name */
    glyph_token name = {0};
    bool after_word = false;
    search->current.is_open = true;
    while (next_token(&text, &token)) {
        if (token.mark == '[' && after_word) {
            text += strcspn(text, "]"); /* an array's size */
        } else if (token.mark && strchr("([{", token.mark)) {
            search->current = (row_list){.name = name};
            /* The arguments of a call, such as lcd(12, 11, 10, 5, 4, 3, 2), are no glyph. */
            search->current.is_open = token.mark != '(' || !after_word;
        } else if (token.mark && strchr(")]};", token.mark)) {
            close_list(search);
            name = (glyph_token){0};
        } else {
            add_word(&search->current, &token);
            name = token.mark == '=' || token.mark == ':' ? word : name;
            word = token.mark || strcmp(token.text, "PROGMEM") == 0 ? word : token;
        }
        /* After a comma, a bracket starts the next argument. */
        after_word = !token.mark && text[strspn(text, " \t")] != ',';
    }
    close_list(search);
}

bool glyph_parse(const char *text, named_glyph *glyph, message_text *error)
{
    glyph_search search = {0};
    find_lists(text, &search);
    const row_list *nearest = &search.nearest;
    if (search.found_count > 1) {
        return FAIL(error, "the text holds %zu glyphs; copy just one", search.found_count);
    }
    if (search.found_count == 0 && nearest->count < 2) {
        return FAIL(error, "expected 7 or 8 rows, such as \".#.#.\", B01010 or 0x0a");
    }
    if (search.found_count == 0) {
        return nearest->stray.text[0]
                   ? FAIL(error, "`%s` is not a row of five dots", nearest->stray.text)
                   : FAIL(error, "the list has %zu rows, and a glyph has 7 or 8", nearest->count);
    }
    *glyph = (named_glyph){0};
    for (size_t i = 0; i < search.found.count; i++) {
        if (search.found.rows[i] > CHIP_ROW_DOTS) {
            return FAIL(error, "row %zu is 0x%lx, which is wider than five dots (0x1f)", i + 1,
                        search.found.rows[i]);
        }
        glyph->dots.rows[i] = (uint8_t)search.found.rows[i];
    }
    const char *name = search.found.name.text;
    glyph->is_named = name[0] && strlen(name) <= GLYPH_MAX_NAME && !strpbrk(name, "{}");
    if (glyph->is_named) {
        memcpy(glyph->name, name, strlen(name));
        make_printable(glyph->name);
    }
    return true;
}
