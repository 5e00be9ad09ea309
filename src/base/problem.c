#include "base/problem.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <utf8proc.h>

enum { MAX_NAME = 48, MAX_LISTED = 24 };

void make_printable(char *text)
{
    char *out = text;
    while (*text) {
        utf8proc_int32_t point = 0;
        utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &point);
        if (size > 0 && utf8proc_category(point) != UTF8PROC_CATEGORY_CC) {
            memmove(out, text, (size_t)size);
            out += size;
        } else {
            *out++ = '?';
        }
        text += size > 0 ? size : 1;
    }
    *out = '\0';
}

static problem format_problem(const char *format, va_list arguments)
{
    problem made;
    vsnprintf(made.text, sizeof made.text, format, arguments);
    make_printable(made.text);
    return made;
}

void problem_set(problem *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    *why = format_problem(format, arguments);
    va_end(arguments);
}

void problem_prefix(problem *why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    problem place = format_problem(format, arguments);
    va_end(arguments);
    problem_set(why, "%s: %s", place.text, why->text);
}

void notify(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "vlcd: %s\n", format_problem(format, arguments).text);
    va_end(arguments);
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours; case is free. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = least(strlen(a), MAX_NAME);
    size_t columns = least(strlen(b), MAX_NAME);
    size_t cost[MAX_NAME + 1][MAX_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void problem_unknown(problem *why, const char *what, const char *word, const char *const *names,
                     size_t count, size_t stride)
{
    const char *nearest = NULL;
    size_t nearest_distance = 2 + strlen(word) / 4;
    problem list = {""};
    for (size_t i = 0; i < count; i++) {
        const char *name = *(const char *const *)((const char *)names + i * stride);
        size_t distance = edit_distance(word, name);
        if (distance < nearest_distance) {
            nearest = name;
            nearest_distance = distance;
        }
        if (i <= MAX_LISTED) {
            problem_set(&list, "%s%s%s", list.text,
                        i ? ", " : "; known: ", i < MAX_LISTED ? name : "...");
        }
    }
    if (nearest) {
        problem_set(why, "unknown %s \"%.80s\"; did you mean \"%s\"?", what, word, nearest);
    } else {
        problem_set(why, "unknown %s \"%.80s\"%s", what, word, list.text);
    }
}
