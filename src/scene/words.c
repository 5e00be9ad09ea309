#include "scene/words.h"

#include <string.h>

const char *word_at(const word_list *words, size_t index)
{
    return *(const char *const *)((const char *)words->table + index * words->stride);
}

bool words_check(const json_file *file, const cJSON *node, const word_list *keys, problem *why)
{
    return json_object(file, node, keys->table, keys->count, keys->stride, why);
}

bool words_choose(const json_file *file, const cJSON *node, const word_list *choices, size_t *index,
                  problem *why)
{
    const char *word = NULL;
    if (!json_string(file, node, &word, why)) {
        return false;
    }
    for (*index = 0; *index < choices->count; ++*index) {
        if (strcmp(word, word_at(choices, *index)) == 0) {
            return true;
        }
    }
    problem_unknown(why, node->string, word, choices->table, choices->count, choices->stride);
    return JSON_FAIL_AT(file, node, why);
}
