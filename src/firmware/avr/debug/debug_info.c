#include "firmware/avr/debug/debug_info.h"

#include <stdlib.h>
#include <string.h>

#include <gelf.h>

#include "firmware/avr/debug/dwarf_lines.h"
#include "firmware/avr/debug/dwarf_size.h"
#include "firmware/avr/debug/stabs_lines.h"
#include "firmware/avr/firmware_image.h"
#include "machine/call_chain.h"
#include "os/paths.h"
#include "util/buffer.h"
#include "util/memory.h"
#include "util/path.h"
#include "util/string_util.h"

enum { FLASH_WORDS = FIRMWARE_MAX_FLASH / 2, CACHED_CHAINS = 4096 };

typedef struct function_symbol {
    const char *name;
    uint32_t start, size;
} function_symbol;

typedef struct place_list {
    size_t count;
    code_place items[MAX_INLINED_PLACES];
} place_list;

struct debug_info {
    buffer file;
    path_text folder; /* of the file, for sources that name no folder of their own */
    Elf *elf;
    Dwarf *dwarf;
    stabs_sections stabs;
    function_symbol *symbols;
    size_t symbol_count, symbol_capacity;
    unsigned arduino_pin_count;
    size_addresses display_size;
    uint16_t function_at[FLASH_WORDS];
    place_list *places_at[FLASH_WORDS]; /* NULL until it is first needed */
    struct cached_chain {
        pc_chain chain;
        string_id text;
    } cache[CACHED_CHAINS];
};

static void add_function(debug_info *info, function_symbol symbol)
{
    info->symbols = reserve(info->symbols, &info->symbol_capacity, info->symbol_count + 1,
                            sizeof *info->symbols);
    info->symbols[info->symbol_count++] = symbol;
    /* A jump to one of the compiler's helpers, such as __prologue_saves__, is no tail call. */
    if (!starts_with(symbol.name, "__") || starts_with(symbol.name, "__vector_")) {
        for (uint32_t word = symbol.start / 2; word < (symbol.start + symbol.size) / 2; word++) {
            info->function_at[word] = (uint16_t)info->symbol_count;
        }
    }
}

static void read_symbols(debug_info *info, Elf_Data *table, size_t names_index)
{
    GElf_Sym symbol;
    for (int i = 0; info->symbol_count < UINT16_MAX && gelf_getsym(table, i, &symbol); i++) {
        const char *name = elf_strptr(info->elf, names_index, symbol.st_name);
        if (name && GELF_ST_TYPE(symbol.st_info) == STT_FUNC &&
            symbol.st_value < FIRMWARE_MAX_FLASH &&
            symbol.st_size <= FIRMWARE_MAX_FLASH - symbol.st_value) {
            add_function(
                info, (function_symbol){name, (uint32_t)symbol.st_value, (uint32_t)symbol.st_size});
        } else if (name &&
                   strstr(name, "digital_pin_to_port_PGM") == name) { /* LTO may add to it */
            info->arduino_pin_count = (unsigned)symbol.st_size;
        }
    }
}

static void read_sections(debug_info *info)
{
    size_t names_index = 0;
    elf_getshdrstrndx(info->elf, &names_index);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(info->elf, section));) {
        GElf_Shdr header;
        const char *name = gelf_getshdr(section, &header)
                               ? elf_strptr(info->elf, names_index, header.sh_name)
                               : NULL;
        Elf_Data *data = name ? elf_getdata(section, NULL) : NULL;
        if (!data || !data->d_buf) {
            continue;
        }
        if (header.sh_type == SHT_SYMTAB) {
            read_symbols(info, data, header.sh_link);
        } else if (strcmp(name, ".stab") == 0) {
            info->stabs.entries = data->d_buf;
            info->stabs.entries_size = data->d_size;
        } else if (strcmp(name, ".stabstr") == 0) {
            info->stabs.strings = data->d_buf;
            info->stabs.strings_size = data->d_size;
        }
    }
}

debug_info *debug_info_open(const char *path)
{
    debug_info *info = allocate(1, sizeof *info);
    message_text ignored;
    if (os_stat(path).type != OS_FILE_REGULAR || !firmware_read_file(path, &info->file, &ignored)) {
        return info;
    }
    path_text whole;
    if (os_real_path(path, whole.text) == 0) {
        snprintf(info->folder.text, sizeof info->folder.text, "%.*s",
                 (int)(path_base(whole.text) - whole.text), whole.text);
    }
    elf_version(EV_CURRENT);
    info->elf = elf_memory(info->file.data, info->file.size);
    if (elf_kind(info->elf) == ELF_K_ELF) {
        read_sections(info);
        info->dwarf = dwarf_begin_elf(info->elf, DWARF_C_READ, NULL);
    }
    if (info->dwarf) {
        info->display_size = dwarf_size_find(info->dwarf);
    }
    return info;
}

void debug_info_close(debug_info *info)
{
    if (!info) {
        return;
    }
    for (size_t word = 0; word < FLASH_WORDS; word++) {
        free(info->places_at[word]);
    }
    dwarf_end(info->dwarf);
    elf_end(info->elf);
    buffer_free(&info->file);
    free(info->symbols);
    free(info);
}

const uint16_t *debug_info_functions(const debug_info *info)
{
    return info->function_at;
}

uint32_t debug_info_function_address(const debug_info *info, const char *name)
{
    for (size_t i = 0; i < info->symbol_count; i++) {
        if (strcmp(info->symbols[i].name, name) == 0) {
            return info->symbols[i].start;
        }
    }
    return UINT32_MAX;
}

unsigned debug_info_arduino_pin_count(const debug_info *info)
{
    return info->arduino_pin_count;
}

size_addresses debug_info_display_size(const debug_info *info)
{
    return info->display_size;
}

/* Without debug information there is one place, with no file. */
static void find_places(const debug_info *info, uint32_t pc, place_list *places)
{
    places->count = info->dwarf ? dwarf_lines_find(info->dwarf, pc, places->items) : 0;
    for (size_t i = 0; places->count == 0 && i < info->symbol_count; i++) {
        const function_symbol *symbol = &info->symbols[i];
        if (pc >= symbol->start && pc - symbol->start < symbol->size) {
            if (!stabs_lines_find(&info->stabs, symbol->start, pc, &places->items[0])) {
                places->items[0] = (code_place){0};
            }
            places->items[0].function = symbol->name;
            places->count = 1;
        }
    }
    places->count += places->count == 0;
}

static const place_list *places_at(debug_info *info, uint32_t pc)
{
    place_list **places = &info->places_at[pc / 2 % FLASH_WORDS];
    if (!*places) {
        *places = allocate(1, sizeof **places);
        find_places(info, pc, *places);
    }
    return *places;
}

static bool is_static_initialiser(const code_place *place)
{
    return place->function && starts_with(place->function, "__static_initialization");
}

/* The compiler has names of its own for some C++ functions. */
static const char *function_name(const code_place *place)
{
    const char *name = place->function;
    if (is_static_initialiser(place)) {
        return "a global's constructor";
    }
    return starts_with(name, "__") && strstr(name, "_ctor ") ? "a constructor" : name;
}

/* *last_file is that of the frame before, and is left out if it is the same. */
static void format_place(const debug_info *info, const code_place *place, uint32_t pc,
                         const char **last_file, buffer *text)
{
    buffer_printf(text, "%s", text->size ? CHAIN_SEPARATOR : "");
    if (!place->file) {
        buffer_printf(text, "0x%04x", pc);
    } else if (*last_file && strcmp(*last_file, place->file) == 0) {
        buffer_printf(text, ":%u", place->line);
    } else {
        const char *folder = place->folder ? place->folder : info->folder.text;
        bool is_relative = !os_is_absolute(place->file) && folder[0];
        bool needs_slash = is_relative && !strchr("/\\", folder[strlen(folder) - 1]);
        size_t start = text->size;
        buffer_printf(text, "%s%s%s:%u", is_relative ? folder : "", needs_slash ? "/" : "",
                      place->file, place->line);
        /* The firmware may have been built on Windows. */
        for (char *slash = text->data + start; (slash = strchr(slash, '\\'));) {
            *slash = '/';
        }
    }
    *last_file = place->file;
    if (place->function) {
        buffer_printf(text, " %s", function_name(place));
    }
}

/* The start-up code that calls main() and the constructors is left out, and so are outer frames
 * that do not fit. */
static string_id format_chain(debug_info *info, const pc_chain *chain)
{
    buffer text = {0};
    const char *last_file = NULL;
    size_t fitting = 0;
    bool is_outermost = false;
    for (size_t i = 0; i < chain->count && !is_outermost; i++) {
        const place_list *places = places_at(info, chain->pcs[i]);
        for (const code_place *at = places->items;
             at < places->items + places->count && !is_outermost; at++) {
            format_place(info, at, chain->pcs[i], &last_file, &text);
            fitting = text.size <= STRING_MAX_BYTES ? text.size : fitting;
            is_outermost =
                is_static_initialiser(at) || (at->function && strcmp(at->function, "main") == 0);
        }
    }
    string_id id = 0;
    if (fitting > 0) {
        text.data[fitting] = '\0';
        string_intern(text.data, &id, &(message_text){0});
    }
    buffer_free(&text);
    return id;
}

static bool same_chain(const pc_chain *a, const pc_chain *b)
{
    return a->count == b->count && memcmp(a->pcs, b->pcs, a->count * sizeof *a->pcs) == 0;
}

string_id debug_info_chain(debug_info *info, const pc_chain *chain)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < chain->count; i++) {
        hash = (hash ^ chain->pcs[i]) * 2654435761U;
    }
    /* Each chain has two slots, so that two with the same hash do not keep replacing each other. */
    struct cached_chain *pair = &info->cache[(size_t)(hash >> 16) * 2 % CACHED_CHAINS];
    if (same_chain(&pair[1].chain, chain)) {
        return pair[1].text;
    }
    if (!same_chain(&pair[0].chain, chain)) {
        pair[1] = pair[0];
        pair[0] = (struct cached_chain){*chain, format_chain(info, chain)};
    }
    return pair[0].text;
}
