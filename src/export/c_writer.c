#include "export/c_writer.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "export/c_text.h"
#include "util/string_util.h"

void c_writer_init(c_writer *writer, const char *name, vlcd_glass glass, buffer *out)
{
    *writer = (c_writer){.glass = glass, .out = out};
    buffer words = {0};
    c_text_words(name, &words);
    const char *text = buffer_text(&words);
    const char *before = !*text ? "LCD" : is_digit(*text) ? "LCD_" : "";
    buffer_printf(&writer->prefix, "%s%s", before, text);
    buffer_free(&words);
}

void c_writer_free(c_writer *writer)
{
    buffer_free(&writer->prefix);
}

static void add_prefix(const c_writer *writer, bool lower_case)
{
    for (const char *at = writer->prefix.data; *at; at++) {
        buffer_printf(writer->out, "%c", lower_case ? tolower((unsigned char)*at) : *at);
    }
}

static bool continues_name(const buffer *out)
{
    unsigned char last = out->size ? (unsigned char)out->data[out->size - 1] : ' ';
    return isalnum(last) || last == '_';
}

void c_emit(const c_writer *writer, const char *text)
{
    bool skipping = false;
    for (; *text; text++) {
        if (*text == '`') {
            skipping = !skipping && glass_chips(writer->glass) == 1;
        } else if (skipping) {
            continue;
        } else if (*text == '$' || *text == '@') {
            add_prefix(writer, *text == '@');
        } else {
            if ((starts_with(text, "ui_") || starts_with(text, "UI_")) &&
                !continues_name(writer->out)) {
                add_prefix(writer, *text == 'u');
                buffer_add(writer->out, "_", 1);
            }
            buffer_add(writer->out, text, 1);
        }
    }
}

void c_printf(const c_writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = allocate(size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    c_emit(writer, text);
    free(text);
}

void c_define(const c_writer *writer, const char *name, long long value)
{
    c_printf(writer, value < 0 ? "#define %s (%lld)\n" : "#define %s %lld\n", name, value);
}

void c_end_with_comment(const c_writer *writer, const char *text)
{
    c_emit(writer, "/* ");
    c_text_quote(text, writer->out);
    c_emit(writer, " */\n");
}

vlcd_cell c_unshifted_cell(vlcd_glass glass, unsigned row, unsigned column)
{
    bool two_lines = glass_needs_two_lines(glass);
    const vlcd_chip chips[2] = {{.two_lines = two_lines}, {.two_lines = two_lines}};
    return vlcd_locate(glass, chips, row, column);
}

static bool is_taken(const c_names *names, const char *symbol)
{
    for (size_t i = 0; i < names->count; i++) {
        if (strcmp(names->symbols[i].data, symbol) == 0) {
            return true;
        }
    }
    return false;
}

const char *c_names_add(c_names *names, const char *name)
{
    buffer symbol = {0};
    c_text_words(name, &symbol);
    while (symbol.size == 0 || is_taken(names, symbol.data)) {
        buffer_printf(&symbol, "%s%zu", symbol.size ? "_" : "", names->count + 1);
    }
    names->symbols = reserve(names->symbols, &names->capacity, names->count + 1, sizeof symbol);
    names->symbols[names->count++] = symbol;
    return symbol.data;
}

void c_names_free(c_names *names)
{
    for (size_t i = 0; i < names->count; i++) {
        buffer_free(&names->symbols[i]);
    }
    free(names->symbols);
}
