/* The keys and choices of the format, as lists that the schema is tested against. */
#ifndef VLCD_SCENE_WORDS_H
#define VLCD_SCENE_WORDS_H

#include "formats/json.h"

/* The first column of a table. */
typedef struct word_list {
    const void *table;
    size_t count, stride;
} word_list;

#define WORDS_OF(table)                                                                            \
    {                                                                                              \
        (table), COUNT_OF(table), sizeof(table)[0]                                                 \
    }

const char *word_at(const word_list *words, size_t index);

/* Checks that a node is an object with only these keys. */
bool words_check(const json_file *file, const cJSON *node, const word_list *keys, problem *why);

/* Finds a string among the choices. The node's key says what kind of thing is unknown. */
bool words_choose(const json_file *file, const cJSON *node, const word_list *choices, size_t *index,
                  problem *why);

static inline const cJSON *member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

#endif
