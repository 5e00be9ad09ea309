#include "util/name_table.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "util/string_util.h"

enum { MAX_NAME = 48, MAX_LISTED = 24 };

const char *name_at(const name_table *names, size_t index)
{
    assert(index < names->count);
    return *(const char *const *)((const char *)names->table + index * names->stride);
}

static size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Counts insertions, deletions, substitutions and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = min_size(strlen(a), MAX_NAME);
    size_t columns = min_size(strlen(b), MAX_NAME);
    size_t cost[MAX_NAME + 1][MAX_NAME + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            bool differ = tolower((unsigned char)a[i - 1]) != tolower((unsigned char)b[j - 1]);
            cost[i][j] =
                min_size(min_size(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][columns];
}

void name_unknown(const name_table *names, const char *kind, const char *word, message_text *error)
{
    const char *nearest = NULL;
    size_t nearest_distance = 2 + strlen(word) / 4;
    message_text list = {""};
    for (size_t i = 0; i < names->count; i++) {
        const char *name = name_at(names, i);
        size_t distance = edit_distance(word, name);
        if (distance < nearest_distance) {
            nearest = name;
            nearest_distance = distance;
        }
        if (i <= MAX_LISTED) {
            message_set(&list, "%s%s%s", list.text,
                        i ? ", " : "; known: ", i < MAX_LISTED ? name : "...");
        }
    }
    if (nearest) {
        message_set(error, "unknown %s \"%.80s\"; did you mean \"%s\"?", kind, word, nearest);
    } else {
        message_set(error, "unknown %s \"%.80s\"%s", kind, word, list.text);
    }
}

static bool same_bytes(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static bool find(const name_table *names, const char *word,
                 bool (*same)(const char *, const char *), size_t *index)
{
    for (size_t i = 0; i < names->count; i++) {
        if (same(word, name_at(names, i))) {
            *index = i;
            return true;
        }
    }
    return false;
}

bool name_find(const name_table *names, const char *kind, const char *word, size_t *index,
               message_text *error)
{
    return find(names, word, same_bytes, index) || FAIL_UNKNOWN(names, kind, word, error);
}

bool name_find_any_case(const name_table *names, const char *kind, const char *word, size_t *index,
                        message_text *error)
{
    return find(names, word, same_word, index) || FAIL_UNKNOWN(names, kind, word, error);
}
