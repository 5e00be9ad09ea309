#include "firmware/avr/debug/stabs_lines.h"

#include <string.h>

/* An entry is a string's offset, a type, a spare byte, a line number and a value. */
enum { ENTRY_SIZE = 12, TYPE_AT = 4, LINE_AT = 6, VALUE_AT = 8 };
enum { N_FUN = 0x24, N_SLINE = 0x44, N_SO = 0x64, N_SOL = 0x84 };

static uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

static const char *entry_text(const stabs_sections *stabs, const uint8_t *entry)
{
    size_t offset = little_endian(entry, 4);
    bool is_whole = offset < stabs->strings_size &&
                    memchr(stabs->strings + offset, '\0', stabs->strings_size - offset);
    return is_whole ? stabs->strings + offset : "";
}

bool stabs_lines_find(const stabs_sections *stabs, uint32_t function_start, uint32_t pc,
                      code_place *place)
{
    code_place current = {0};
    bool in_function = false;
    *place = current;
    for (size_t at = 0; at + ENTRY_SIZE <= stabs->entries_size; at += ENTRY_SIZE) {
        const uint8_t *entry = stabs->entries + at;
        uint8_t type = entry[TYPE_AT];
        uint32_t value = little_endian(entry + VALUE_AT, 4);
        if (type == N_SO || type == N_SOL) {
            const char *name = entry_text(stabs, entry);
            if (!*name || name[strlen(name) - 1] == '/') { /* a unit's end, or its folder */
                current = (code_place){.folder = *name ? name : NULL};
            } else {
                current.file = name;
            }
        } else if (type == N_FUN) {
            in_function = *entry_text(stabs, entry) && value == function_start;
        } else if (type == N_SLINE && in_function && value <= pc - function_start) {
            *place = current;
            place->line = little_endian(entry + LINE_AT, 2);
        }
    }
    return place->file && place->line > 0;
}
