/* Files that the build compiles in. A table is sorted by name and ends with a NULL name. */
#ifndef VLCD_CORE_EMBEDDED_H
#define VLCD_CORE_EMBEDDED_H

#include <stddef.h>
#include <string.h>

typedef struct embedded_file {
    const char *name; /* without folder or extension */
    const char *text; /* followed by a NUL */
    size_t size;
} embedded_file;

static inline const embedded_file *embedded_find(const embedded_file *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0) {
        table++;
    }
    return table->name ? table : NULL;
}

static inline size_t embedded_count(const embedded_file *table)
{
    size_t count = 0;
    while (table[count].name) {
        count++;
    }
    return count;
}

#endif
