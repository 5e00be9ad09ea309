#include "capture/signal_map.h"

#include <stdlib.h>
#include <string.h>

#include "capture/vcd_header.h"
#include "util/name_table.h"
#include "util/string_util.h"

enum { NIBBLE = 4, BYTE = 8, MAX_LISTED_BYTES = 480, MAX_PRINTED_NAME = 100 };

/* The backlight has no key: it is not played from captures. */
static const char *const keys[] = {"d0", "d1", "d2", "d3",  "d4",  "d5",  "d6",    "d7",   "rs",
                                   "rw", "e",  "e2", "sda", "scl", "ser", "srclk", "rclk", "db"};

static const char *key_of(int role)
{
    return keys[role - (role > ROLE_BACKLIGHT)];
}

/* Some neighbouring bits of a signal. */
typedef struct bit_range {
    const capture_signal *signal;
    unsigned offset, width;
} bit_range;

/* Finding a name */

/* How well a name matches: 0 if not at all. The whole path beats a suffix, and the exact case beats
 * another. "#3" is the third signal, for those that have no name of their own. */
static int match_score(const capture_signal *signal, size_t index, const char *name)
{
    if (!signal->logic) {
        return 0;
    }
    char *end = NULL;
    if (*name == '#' && strtoul(name + 1, &end, 10) == index + 1 && !*end) {
        return 5;
    }
    if (!ends_with(signal->path, name)) {
        return 0;
    }
    const char *tail = signal->path + strlen(signal->path) - strlen(name);
    if (tail > signal->path && tail[-1] != '.') {
        return 0;
    }
    return 1 + (strcmp(tail, name) == 0) + 2 * (tail == signal->path);
}

/* `indices` is NULL for the whole signal. `tied` is set to another net that fits as well. */
static bit_range find_signal(const capture_info *info, const char *name, const int *indices,
                             const capture_signal **tied)
{
    bit_range found = {0};
    int best = 0;
    for (size_t i = 0; i < info->count; i++) {
        const capture_signal *signal = &info->signals[i];
        int64_t offset = 0;
        int64_t width = signal_width(signal);
        if (indices) {
            offset = (int64_t)(indices[0] < indices[1] ? indices[0] : indices[1]) -
                     signal_lowest_index(signal);
            width = llabs((int64_t)indices[0] - indices[1]) + 1;
        }
        bool within = offset >= 0 && offset + width <= signal_width(signal);
        int score = within ? match_score(signal, i, name) : 0;
        if (score > best) {
            best = score;
            found = (bit_range){signal, (unsigned)offset, (unsigned)width};
            *tied = NULL;
        } else if (score > 0 && score == best && signal->net != found.signal->net) {
            *tied = signal;
        }
    }
    return found;
}

/* NAME, SCOPE.NAME, NAME[3] or NAME[7:4]. An analyser's channel may have brackets in its name. */
static bit_range find_bits(const capture_info *info, const char *text, const capture_signal **tied)
{
    *tied = NULL;
    char *name = duplicate(text);
    int indices[2] = {0};
    bool part = vcd_strip_range(name, &indices[0], &indices[1]);
    bit_range found = find_signal(info, name, part ? indices : NULL, tied);
    free(name);
    return found.signal || !part ? found : find_signal(info, text, NULL, tied);
}

/* Formatting */

static void add_indices(buffer *text, bit_range bits)
{
    int lowest = signal_lowest_index(bits.signal) + (int)bits.offset;
    if (bits.width > 1) {
        buffer_printf(text, "[%d:%d]", lowest + (int)bits.width - 1, lowest);
    } else if (bits.signal->ranged || signal_width(bits.signal) > 1) {
        buffer_printf(text, "[%d]", lowest);
    }
}

/* Whether a name survives the terminal, a shell's quotes and the splitting of the list. */
static bool is_printable_name(const char *name)
{
    size_t size = strlen(name);
    if (size == 0 || size > MAX_PRINTED_NAME || strpbrk(name, "'|\\") || *name == ' ' ||
        name[size - 1] == ' ') {
        return false;
    }
    char printable[MAX_PRINTED_NAME + 1];
    memcpy(printable, name, size + 1);
    make_printable(printable);
    return strcmp(printable, name) == 0;
}

static void format_range(bit_range bits, const capture_info *info, buffer *text)
{
    const char *const names[] = {bits.signal->name, bits.signal->path};
    buffer name = {0};
    bool unique = false;
    for (size_t i = 0; !unique && i < 2 * COUNT_OF(names); i++) {
        name.size = 0;
        buffer_printf(&name, "%s", names[i / 2]);
        if (i % 2) {
            add_indices(&name, bits);
        }
        const capture_signal *tied = NULL;
        bit_range found = find_bits(info, buffer_text(&name), &tied);
        unique = found.signal && !tied && found.width == bits.width &&
                 same_bit(signal_bit(found.signal, found.offset),
                          signal_bit(bits.signal, bits.offset)) &&
                 is_printable_name(buffer_text(&name));
    }
    if (!unique) {
        name.size = 0;
        buffer_printf(&name, "#%zu", (size_t)(bits.signal - info->signals) + 1);
        add_indices(&name, bits);
    }
    for (const char *at = name.data; *at; at++) {
        buffer_printf(text, "%s%c", *at == ',' ? "\\" : "", *at);
    }
    buffer_free(&name);
}

static bit_range range_of(capture_bit bit, unsigned width)
{
    return (bit_range){bit.signal, signal_bit(bit.signal, bit.digit).digit, width};
}

void signal_map_format_bit(capture_bit bit, const capture_info *info, buffer *text)
{
    format_range(range_of(bit, 1), info, text);
}

/* The data lines, if they are neighbouring bits of one vector. */
static bit_range whole_bus(const signal_map *map)
{
    unsigned first = ROLE_D4;
    for (unsigned role = ROLE_D0; role < ROLE_D4; role++) {
        first = map->bits[role].signal ? ROLE_D0 : first;
    }
    if (!map->bits[first].signal) {
        return (bit_range){0};
    }
    bit_range bus = range_of(map->bits[first], BYTE - first);
    for (unsigned i = 0; i < bus.width; i++) {
        if (!same_bit(map->bits[first + i], signal_bit(bus.signal, bus.offset + i))) {
            return (bit_range){0};
        }
    }
    return bus;
}

void signal_map_format(const signal_map *map, const capture_info *info, buffer *text)
{
    bit_range bus = whole_bus(map);
    buffer list = {0};
    for (int i = 0; i < ROLE_COUNT; i++) {
        int role = (ROLE_RS + i) % ROLE_COUNT; /* the control lines first */
        if (map->unwired >> role & 1) {
            buffer_printf(&list, ",%s=none", key_of(role));
        } else if (map->bits[role].signal && !(bus.signal && role <= ROLE_D7)) {
            buffer_printf(&list, ",%s=", key_of(role));
            signal_map_format_bit(map->bits[role], info, &list);
        }
    }
    if (bus.signal) {
        buffer_printf(&list, ",db=");
        format_range(bus, info, &list);
    }
    const char *entries = buffer_text(&list) + (list.size > 0);
    const char *quote = strpbrk(entries, " !\"#$&()*;<>?[\\]^`{}~") ? "'" : "";
    buffer_printf(text, "--map %s%s%s", quote, entries, quote);
    buffer_free(&list);
}

/* Parsing */

static bool fail_no_signal(const capture_info *info, int role, const char *name,
                           message_text *error)
{
    buffer names = {0};
    size_t listed = 0;
    for (; listed < info->count && names.size < MAX_LISTED_BYTES; listed++) {
        const capture_signal *signal = &info->signals[listed];
        buffer_printf(&names, "%s%.120s", listed ? ", " : "", signal->name);
        add_indices(&names, (bit_range){signal, 0, signal_width(signal)});
    }
    if (listed < info->count) {
        buffer_printf(&names, " and %zu more", info->count - listed);
    }
    message_set(error, "%s=%.80s: no such signal; the file has %s", key_of(role), name,
                buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool fail_ambiguous(const capture_info *info, int role, const capture_signal *first,
                           const capture_signal *second, message_text *error)
{
    buffer both = {0};
    format_range((bit_range){first, 0, signal_width(first)}, info, &both);
    buffer_printf(&both, " and ");
    format_range((bit_range){second, 0, signal_width(second)}, info, &both);
    message_set(error, "%s is ambiguous: both %s fit; give one of those, or leave it out",
                key_of(role), buffer_text(&both));
    buffer_free(&both);
    return false;
}

static bool connect(signal_map *map, int role, const char *name, const capture_info *info,
                    message_text *error)
{
    const capture_signal *tied = NULL;
    bit_range bits = find_bits(info, name, &tied);
    if (!bits.signal && (role == ROLE_RW || role == ROLE_E2) && same_word(name, "none")) {
        map->unwired |= 1U << role;
        return true;
    }
    if (!bits.signal || tied) {
        return tied ? fail_ambiguous(info, role, bits.signal, tied, error)
                    : fail_no_signal(info, role, name, error);
    }
    bool bus = role == WHOLE_BUS;
    if (bus ? bits.width != NIBBLE && bits.width != BYTE : bits.width != 1) {
        return FAIL(error, "%s=%.80s: its width is %u, not %s", key_of(role), name, bits.width,
                    bus ? "4 or 8" : "1; choose a bit, as in NAME[3]");
    }
    for (unsigned i = 0; i < bits.width; i++) {
        map->bits[bus ? BYTE - bits.width + i : (unsigned)role] =
            signal_bit(bits.signal, bits.offset + i);
    }
    return true;
}

static char *trim(char *text)
{
    size_t size = strlen(text);
    while (size > 0 && text[size - 1] == ' ') {
        text[--size] = '\0';
    }
    return text + strspn(text, " ");
}

static bool parse_entry(char *entry, const char *names[WHOLE_BUS + 1], message_text *error)
{
    char *equals = strchr(entry, '=');
    const char *name = equals ? trim(equals + 1) : "";
    if (!equals || !*name) {
        return FAIL(error, "\"%.40s\" is not PIN=NAME, as in rs=D0,e=D1", entry);
    }
    *equals = '\0';
    int role = role_named(entry);
    if (role == ROLE_NONE) {
        return FAIL_UNKNOWN(NAME_TABLE(keys), "pin", trim(entry), error);
    }
    if (names[role]) {
        return FAIL(error, "%s is given twice", key_of(role));
    }
    names[role] = name;
    return true;
}

/* Ends an entry at its comma, and unescapes "\,". Returns the next entry, or NULL. */
static char *split_entry(char *text)
{
    char *out = text;
    for (; *text && *text != ','; text++) {
        text += text[0] == '\\' && text[1] == ',';
        *out++ = *text;
    }
    char *next = *text ? text + 1 : NULL;
    *out = '\0';
    return next;
}

bool signal_map_parse(signal_map *map, const char *text, const capture_info *info,
                      message_text *error)
{
    const char *names[WHOLE_BUS + 1] = {0};
    char *entries = duplicate(text);
    bool ok = true;
    for (char *entry = entries; ok && entry;) {
        char *next = split_entry(entry);
        ok = parse_entry(entry, names, error);
        entry = next;
    }
    /* The bus goes first, so that a single line can be moved out of it. */
    for (int role = WHOLE_BUS; ok && role >= 0; role--) {
        ok = !names[role] || connect(map, role, names[role], info, error);
    }
    free(entries);
    return ok || FAIL_AT(error, "--map");
}
