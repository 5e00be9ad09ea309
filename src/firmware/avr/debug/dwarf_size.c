#include "firmware/avr/debug/dwarf_size.h"

#include <stdbool.h>
#include <string.h>

#include <dwarf.h>

#include "firmware/avr/firmware_image.h"

enum { MAX_CLASSES = 8, MAX_BASE_CLASSES = 4 };

/* The members that hold the size. The last is LiquidCrystal's, whose row 3 starts at the number of
 * columns. */
static const struct layout {
    const char *columns, *rows;
    unsigned columns_index;
} layouts[] = {{"_cols", "_rows", 0}, {"_cols", "_numlines", 0}, {"_row_offsets", "_numlines", 2}};

/* With LTO, a variable's type may be only a declaration, so classes are matched by name. */
typedef struct display_search {
    struct display_class {
        const char *name;
        unsigned columns_offset, rows_offset;
    } classes[MAX_CLASSES];
    size_t class_count;
    size_addresses found;
    bool has_several;
} display_search;

static bool has_name(Dwarf_Die *die, const char *name)
{
    const char *own = dwarf_diename(die);
    return own && strcmp(own, name) == 0;
}

/* The operand of an attribute that is one operation of this kind. */
static bool read_operand(Dwarf_Attribute *attribute, unsigned operation, Dwarf_Word *operand)
{
    Dwarf_Op *ops = NULL;
    size_t count = 0;
    if (!attribute || dwarf_getlocation(attribute, &ops, &count) != 0 || count != 1) {
        return false;
    }
    *operand = ops->number;
    return ops->atom == operation;
}

static bool read_offset(Dwarf_Die *member, unsigned *offset)
{
    Dwarf_Attribute attribute;
    Dwarf_Word number = 0;
    bool ok = read_operand(dwarf_attr(member, DW_AT_data_member_location, &attribute),
                           DW_OP_plus_uconst, &number);
    *offset = (unsigned)number;
    return ok;
}

static bool find_member(Dwarf_Die *type, const char *name, unsigned *offset)
{
    Dwarf_Die die;
    for (bool more = dwarf_child(type, &die) == 0; more; more = dwarf_siblingof(&die, &die) == 0) {
        if (dwarf_tag(&die) == DW_TAG_member && has_name(&die, name)) {
            return read_offset(&die, offset);
        }
    }
    return false;
}

static const struct display_class *find_class(const display_search *search, Dwarf_Die *type)
{
    for (size_t i = 0; i < search->class_count; i++) {
        if (has_name(type, search->classes[i].name)) {
            return &search->classes[i];
        }
    }
    return NULL;
}

/* For a variable or a base class. */
static const struct display_class *class_of(const display_search *search, Dwarf_Die *die)
{
    Dwarf_Attribute attribute;
    Dwarf_Die type;
    return dwarf_formref_die(dwarf_attr_integrate(die, DW_AT_type, &attribute), &type)
               ? find_class(search, &type)
               : NULL;
}

static bool read_layout(const display_search *search, Dwarf_Die *type, struct display_class *out)
{
    for (const struct layout *at = layouts; at < layouts + COUNT_OF(layouts); at++) {
        if (find_member(type, at->columns, &out->columns_offset) &&
            find_member(type, at->rows, &out->rows_offset)) {
            out->columns_offset += at->columns_index;
            return true;
        }
    }
    Dwarf_Die die;
    for (bool more = dwarf_child(type, &die) == 0; more; more = dwarf_siblingof(&die, &die) == 0) {
        const struct display_class *base =
            dwarf_tag(&die) == DW_TAG_inheritance ? class_of(search, &die) : NULL;
        unsigned offset = 0;
        if (base && read_offset(&die, &offset)) {
            out->columns_offset = base->columns_offset + offset;
            out->rows_offset = base->rows_offset + offset;
            return true;
        }
    }
    return false;
}

static void add_class(display_search *search, Dwarf_Die *die)
{
    if (dwarf_tag(die) != DW_TAG_structure_type && dwarf_tag(die) != DW_TAG_class_type) {
        return;
    }
    struct display_class found = {.name = dwarf_diename(die)};
    if (found.name && search->class_count < MAX_CLASSES && !find_class(search, die) &&
        read_layout(search, die, &found)) {
        search->classes[search->class_count++] = found;
    }
}

static void add_variable(display_search *search, Dwarf_Die *die)
{
    const struct display_class *type =
        dwarf_tag(die) == DW_TAG_variable ? class_of(search, die) : NULL;
    Dwarf_Attribute attribute;
    Dwarf_Word address = 0;
    if (type && read_operand(dwarf_attr(die, DW_AT_location, &attribute), DW_OP_addr, &address) &&
        address > RAM_BASE && address < EEPROM_BASE) {
        size_addresses found = {(uint16_t)(address + type->columns_offset),
                                (uint16_t)(address + type->rows_offset)};
        search->has_several |= search->found.columns && search->found.columns != found.columns;
        search->found = found;
    }
}

static void visit_globals(Dwarf *dwarf, display_search *search,
                          void (*visit)(display_search *search, Dwarf_Die *die))
{
    Dwarf_CU *handle = NULL;
    Dwarf_Die unit;
    while (dwarf_get_units(dwarf, handle, &handle, NULL, NULL, &unit, NULL) == 0) {
        Dwarf_Die die;
        bool more = unit.addr && dwarf_child(&unit, &die) == 0;
        for (; more; more = dwarf_siblingof(&die, &die) == 0) {
            visit(search, &die);
        }
    }
}

size_addresses dwarf_size_find(Dwarf *dwarf)
{
    display_search search = {0};
    /* A class may come before its base class. */
    for (unsigned pass = 0; pass < MAX_BASE_CLASSES; pass++) {
        size_t known = search.class_count;
        visit_globals(dwarf, &search, add_class);
        if (search.class_count == known) {
            break;
        }
    }
    visit_globals(dwarf, &search, add_variable);
    return search.has_several ? (size_addresses){0} : search.found;
}
