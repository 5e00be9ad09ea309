#include "firmware/avr/debug/dwarf_lines.h"

#include <stdbool.h>

#include <dwarf.h>

enum { MAX_NESTING = 64 };

/* A function and the calls inlined into it, outermost first. */
typedef struct function_list {
    size_t count;
    Dwarf_Die items[MAX_INLINED_PLACES];
} function_list;

/* The linker leaves the entry of a function that it has discarded, at address 0. */
static bool holds_code_at(Dwarf_Die *die, uint32_t pc)
{
    Dwarf_Addr start = 1;
    return dwarf_haspc(die, pc) > 0 &&
           (dwarf_lowpc(die, &start) != 0 || start != 0 || dwarf_tag(die) != DW_TAG_subprogram);
}

/* dwarf_getscopes() stops at the innermost inlined call, and fails across the units of an LTO
 * build. */
static void find_functions(Dwarf_Die *parent, uint32_t pc, unsigned depth, function_list *found)
{
    Dwarf_Die die;
    size_t count = found->count;
    bool more = depth < MAX_NESTING && dwarf_child(parent, &die) == 0;
    for (; more && found->count == count; more = dwarf_siblingof(&die, &die) == 0) {
        int tag = dwarf_tag(&die);
        if ((tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine) &&
            count < MAX_INLINED_PLACES && holds_code_at(&die, pc)) {
            found->items[found->count++] = die;
            find_functions(&die, pc, depth + 1, found);
        } else if (tag != DW_TAG_inlined_subroutine && (count == 0 || tag != DW_TAG_subprogram)) {
            find_functions(&die, pc, depth + 1, found); /* a block, a namespace or a class */
        }
    }
}

static const char *text_attribute(Dwarf_Die *die, unsigned name)
{
    Dwarf_Attribute attribute;
    return dwarf_formstring(dwarf_attr_integrate(die, name, &attribute));
}

/* 0 if it has none. */
static unsigned number_attribute(Dwarf_Die *die, unsigned name)
{
    Dwarf_Attribute attribute;
    Dwarf_Word number = 0;
    dwarf_formudata(dwarf_attr(die, name, &attribute), &number);
    return (unsigned)number;
}

static size_t list_places(Dwarf_Die *unit, function_list *functions, uint32_t pc,
                          code_place *places)
{
    Dwarf_Files *files = NULL;
    Dwarf_Line *row = dwarf_getsrc_die(unit, pc);
    int line = 0;
    if (!row || dwarf_lineno(row, &line) != 0 || dwarf_getsrcfiles(unit, &files, NULL) != 0) {
        return 0;
    }
    code_place place = {text_attribute(unit, DW_AT_comp_dir), dwarf_linesrc(row, NULL, NULL),
                        (unsigned)line, NULL};
    size_t count = 0;
    for (size_t i = functions->count; i-- > 0;) {
        Dwarf_Die *function = &functions->items[i];
        place.function = text_attribute(function, DW_AT_name);
        if (place.file && place.line > 0) {
            places[count++] = place;
        }
        place.file = dwarf_filesrc(files, number_attribute(function, DW_AT_call_file), NULL, NULL);
        place.line = number_attribute(function, DW_AT_call_line);
    }
    return count;
}

size_t dwarf_lines_find(Dwarf *dwarf, uint32_t pc, code_place places[MAX_INLINED_PLACES])
{
    Dwarf_CU *handle = NULL;
    Dwarf_Die unit;
    while (dwarf_get_units(dwarf, handle, &handle, NULL, NULL, &unit, NULL) == 0) {
        function_list functions = {0};
        if (unit.addr && dwarf_getsrc_die(&unit, pc)) {
            find_functions(&unit, pc, 0, &functions);
        }
        if (functions.count > 0) {
            return list_places(&unit, &functions, pc, places);
        }
    }
    return 0;
}
