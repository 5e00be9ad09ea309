#include "firmware/avr/mcu/mcu_names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "util/memory.h"
#include "util/name_table.h"
#include "util/string_util.h"

enum { MAX_NAMES = 128, MAX_NAME = 32 };

/* simavr's list of models, which its headers declare only while it is being built. */
extern avr_kind_t *avr_kind[];

static const struct {
    const char *name, *mcu;
} boards[] = {
    {"uno", "atmega328p"},   {"nano", "atmega328p"},      {"pro-mini", "atmega328p"},
    {"mega", "atmega2560"},  {"mega2560", "atmega2560"},  {"leonardo", "atmega32u4"},
    {"micro", "atmega32u4"}, {"pro-micro", "atmega32u4"},
};

static const avr_kind_t *find_exact(const char *name, const char **model_name)
{
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i]; i++) {
            if (same_word(name, (*kind)->names[i])) {
                *model_name = (*kind)->names[i];
                return *kind;
            }
        }
    }
    return NULL;
}

/* A, P, L and V mark another process or supply range. To a program, the chip is the same. */
static const avr_kind_t *find_without_suffix(const char *name, const char **model_name)
{
    char stem[MAX_NAME];
    size_t size = (size_t)snprintf(stem, sizeof stem, "%s", name);
    const avr_kind_t *kind = NULL;
    for (unsigned cut = 0; !kind && cut < 2 && size > 0 && size < sizeof stem &&
                           strchr("aplv", tolower((unsigned char)stem[size - 1]));
         cut++) {
        stem[--size] = '\0';
        kind = find_exact(stem, model_name);
    }
    return kind;
}

static void set_unknown(const char *name, message_text *error)
{
    const char *known[MAX_NAMES];
    size_t count = 0;
    for (; count < COUNT_OF(boards); count++) {
        known[count] = boards[count].name;
    }
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i] && count < MAX_NAMES;
             i++) {
            known[count++] = (*kind)->names[i];
        }
    }
    name_unknown(&(name_table){known, count, sizeof *known}, "MCU", name, error);
}

const avr_kind_t *mcu_find_model(const char *name, const char **model_name, message_text *error)
{
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        name = same_word(name, boards[i].name) ? boards[i].mcu : name;
    }
    const avr_kind_t *kind = find_exact(name, model_name);
    kind = kind ? kind : find_without_suffix(name, model_name);
    if (!kind) {
        set_unknown(name, error);
    } else if (same_word(*model_name, "atmega16m1")) {
        message_set(error, "simavr's model of the %s crashes as it starts", name);
        kind = NULL;
    }
    return kind;
}

mcu_family mcu_find_family(const avr_kind_t *model)
{
    const char *name = model->names[0];
    if (strstr(name, "tiny")) {
        return strstr(name, "313") ? FAMILY_TINY2313 : FAMILY_TINY;
    }
    if (same_word(name, "atmega8") || same_word(name, "atmega16") || same_word(name, "atmega32")) {
        return FAMILY_MEGA8;
    }
    return same_word(name, "atmega128") ? FAMILY_MEGA128 : FAMILY_MEGA;
}

void mcu_print_boards(void)
{
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        printf("  %-10s %s\n", boards[i].name, boards[i].mcu);
    }
}
