#include "util/string_util.h"

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool same_word(const char *a, const char *b)
{
    while (*a && (*a == *b || lower(*a) == lower(*b))) {
        a++;
        b++;
    }
    return *a == *b;
}

bool ends_with(const char *text, const char *ending)
{
    size_t size = strlen(text);
    size_t tail = strlen(ending);
    return size >= tail && same_word(text + size - tail, ending);
}

char *split_at(char *at)
{
    if (at) {
        *at++ = '\0';
    }
    return at;
}

char *take_field(char **rest, char separator)
{
    char *field = *rest;
    char *next = split_at(strchr(field, separator));
    *rest = next ? next : field + strlen(field);
    return field;
}
