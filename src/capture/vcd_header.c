#include "capture/vcd_header.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/chip.h"
#include "util/string_util.h"
#include "util/units.h"

#define MAX_TICK_FS 1e17 /* 100 s */

enum { MAX_INDEX = 1 << 24 };

typedef struct vcd_slot {
    uint64_t key;
    uint32_t size; /* of the id; 0 in an empty slot */
    uint32_t net;
} vcd_slot;

typedef struct vcd_section {
    const char *name;
    bool (*finish)(vcd_header *header, char *words, message_text *error);
    bool is_free_text; /* of any length; only its start is kept */
} vcd_section;

/* A positive number and a unit, in multiples of units[0]; each unit is 1000 of the one before.
 * Gives 0 for anything else. */
static double parse_quantity(const char *text, const char *const *units, size_t count)
{
    char *unit = NULL;
    double value = strtod(text, &unit);
    unit += *unit == ' ';
    for (size_t i = 0; i < count && value > 0; i++) {
        if (same_word(unit, units[i])) {
            return value;
        }
        value *= 1000;
    }
    return 0;
}

static bool finish_timescale(vcd_header *header, char *words, message_text *error)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    double tick_fs = parse_quantity(words, units, COUNT_OF(units));
    if (tick_fs < 1 || tick_fs > MAX_TICK_FS) {
        return FAIL(error, "\"%.40s\" is not a timescale from 1 fs to 100 s", words);
    }
    header->tick_fs = (uint64_t)llround(tick_fs);
    return true;
}

/* sigrok writes "Acquisition with 6/8 channels at 500 kHz". */
static bool finish_comment(vcd_header *header, char *words, message_text *error)
{
    static const char *const units[] = {"Hz", "kHz", "MHz", "GHz"};
    static const char *const simulators[] = {"Icarus", "Verilat", "GHDL",  "ModelSim", "Questa",
                                             "Vivado", "VCS",     "xmsim", "ncsim",    "nvc "};
    for (size_t i = 0; i < COUNT_OF(simulators); i++) {
        header->simulated |= strstr(words, simulators[i]) != NULL;
    }
    const char *start = strstr(words, "Acquisition with ");
    const char *rate = start ? strstr(start, " at ") : NULL;
    double rate_hz = rate ? parse_quantity(rate + strlen(" at "), units, COUNT_OF(units)) : 0;
    if (rate_hz > 0) {
        header->sample_ns = (uint64_t)ceil((double)NS_PER_S / fmax(rate_hz, 1));
    }
    return recording_add_comment(&header->recording, words, error);
}

static bool finish_scope(vcd_header *header, char *words, message_text *error)
{
    take_field(&words, ' '); /* its kind */
    buffer_printf(&header->scopes, "%s\n", words);
    return header->scopes.size <= VCD_MAX_TEXT ||
           FAIL(error, "the names of the open scopes are past the limit of %d bytes", VCD_MAX_TEXT);
}

static bool finish_upscope(vcd_header *header, char *words, message_text *error)
{
    (void)words;
    buffer *scopes = &header->scopes;
    if (scopes->size == 0) {
        return FAIL(error, "$upscope with no $scope open");
    }
    do {
        scopes->data[--scopes->size] = '\0';
    } while (scopes->size > 0 && scopes->data[scopes->size - 1] != '\n');
    return true;
}

static bool parse_index(char **at, int *index)
{
    const char *start = *at;
    long value = strtol(start, at, 10);
    if (*at == start || value < -MAX_INDEX || value > MAX_INDEX) {
        return false;
    }
    *index = (int)value;
    return true;
}

bool vcd_strip_range(char *name, int *left, int *right)
{
    char *bracket = strrchr(name, '[');
    if (!bracket || bracket == name) {
        return false;
    }
    char *at = bracket + 1;
    if (!parse_index(&at, left)) {
        return false;
    }
    *right = *left;
    if (*at == ':') {
        at++;
        if (!parse_index(&at, right)) {
            return false;
        }
    }
    if (strcmp(at, "]") != 0) {
        return false;
    }
    *(bracket[-1] == ' ' ? bracket - 1 : bracket) = '\0';
    return true;
}

static bool is_logic(const char *type)
{
    static const char *const others[] = {"real", "realtime", "string", "event", "parameter"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (same_word(type, others[i])) {
            return false;
        }
    }
    return true;
}

static void name_signal(capture_signal *signal, const buffer *scopes, const char *name)
{
    size_t size = strlen(name) + 1;
    char *path = allocate(scopes->size + size, 1);
    for (size_t i = 0; i < scopes->size; i++) {
        path[i] = (char)(scopes->data[i] == '\n' ? '.' : scopes->data[i]);
    }
    signal->name = memcpy(path + scopes->size, name, size);
    signal->path = path;
}

/* TYPE WIDTH ID NAME [RANGE]. Analysers let a name hold spaces. */
static bool finish_var(vcd_header *header, char *words, message_text *error)
{
    const char *type = take_field(&words, ' ');
    header->simulated |= strcmp(type, "reg") == 0 || strcmp(type, "logic") == 0;
    capture_signal signal = {.logic = is_logic(type)};
    char *digits = take_field(&words, ' ');
    const char *id = take_field(&words, ' ');
    int width = 0;
    if (!parse_index(&digits, &width) || *digits || width < (signal.logic ? 1 : 0) || !*words) {
        return FAIL(error, "$var needs a type, a width, a code and a name");
    }
    if (strlen(id) > VCD_MAX_ID) {
        return FAIL(error, "the code of \"%.40s\" is past the limit of %d bytes", words,
                    VCD_MAX_ID);
    }
    if (header->scopes.size + strlen(words) > VCD_MAX_TEXT) {
        return FAIL(error, "\"%.40s\" with its scopes is past the limit of %d bytes", words,
                    VCD_MAX_TEXT);
    }
    if (header->count == VCD_MAX_SIGNALS) {
        return FAIL(error, "past the limit of %d signals", VCD_MAX_SIGNALS);
    }
    memcpy(signal.id, id, strlen(id) + 1);
    signal.ranged = vcd_strip_range(words, &signal.left, &signal.right) &&
                    abs(signal.left - signal.right) + 1 == width;
    if (!signal.ranged) {
        signal.left = width - 1;
        signal.right = 0;
    }
    name_signal(&signal, &header->scopes, words);
    header->signals =
        reserve(header->signals, &header->capacity, header->count + 1, sizeof *header->signals);
    header->signals[header->count++] = signal;
    return true;
}

static int compare_signals(const void *a, const void *b)
{
    const capture_signal *first = a;
    const capture_signal *second = b;
    int order = strcmp(first->id, second->id);
    return order ? order : strcmp(first->path, second->path);
}

/* Unique for ids of up to 7 bytes; longer ones must also be compared. */
static uint64_t id_key(const char *id, size_t size)
{
    uint64_t key = 0;
    for (size_t i = 0; i < size; i++) {
        key = key * 257 + (uint8_t)id[i];
    }
    return key;
}

/* The slot that holds an id, or else the empty one where it belongs. */
static vcd_slot *find_slot(const vcd_header *header, const char *id, size_t size)
{
    uint64_t key = id_key(id, size);
    size_t mask = ((size_t)1 << header->slot_bits) - 1;
    size_t index = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - header->slot_bits));
    for (;; index = (index + 1) & mask) {
        vcd_slot *slot = &header->slots[index];
        if (slot->size == 0 ||
            (slot->key == key && slot->size == size &&
             (size < sizeof key || memcmp(header->signals[slot->net].id, id, size) == 0))) {
            return slot;
        }
    }
}

/* A net's number is the index of its first signal. */
static void number_nets(vcd_header *header)
{
    while ((size_t)1 << header->slot_bits < 4 * header->count) {
        header->slot_bits++;
    }
    header->slots = allocate((size_t)1 << header->slot_bits, sizeof *header->slots);
    for (uint32_t i = 0; i < header->count; i++) {
        capture_signal *signal = &header->signals[i];
        size_t size = strlen(signal->id);
        vcd_slot *slot = find_slot(header, signal->id, size);
        if (slot->size == 0) {
            *slot = (vcd_slot){id_key(signal->id, size), (uint32_t)size, i};
        }
        signal->net = slot->net;
    }
}

uint32_t vcd_header_find(const vcd_header *header, const char *id, size_t size)
{
    const vcd_slot *slot = find_slot(header, id, size);
    return slot->size ? slot->net : VCD_NO_NET;
}

static bool finish_definitions(vcd_header *header, char *words, message_text *error)
{
    (void)words;
    if (header->count == 0) {
        return FAIL(error, "the file declares no signals");
    }
    if (header->tick_fs == 0) {
        return FAIL(error, "the unit of time is not given; add a line like $timescale 1 ns $end");
    }
    qsort(header->signals, header->count, sizeof *header->signals, compare_signals);
    number_nets(header);
    header->complete = true;
    return true;
}

static bool open_section(vcd_header *header, const char *word, message_text *error)
{
    static const vcd_section sections[] = {{"$var", finish_var, false},
                                           {"$scope", finish_scope, false},
                                           {"$upscope", finish_upscope, false},
                                           {"$timescale", finish_timescale, false},
                                           {"$enddefinitions", finish_definitions, false}};
    static const vcd_section comment = {"$comment", finish_comment, true};
    if (word[0] != '$' || strcmp(word, "$end") == 0) {
        return FAIL(error, "expected a declaration like $var, or $enddefinitions, not \"%.40s\"",
                    word);
    }
    header->section = &comment; /* also for $date, $version and each tool's own sections */
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        if (strcmp(word, sections[i].name) == 0) {
            header->section = &sections[i];
        }
    }
    header->words.size = 0;
    buffer_add(&header->words, "", 0);
    return true;
}

bool vcd_header_word(vcd_header *header, const char *word, message_text *error)
{
    assert(!header->complete);
    const vcd_section *section = header->section;
    buffer *words = &header->words;
    if (!section) {
        return open_section(header, word, error);
    }
    if (strcmp(word, "$end") == 0) {
        header->section = NULL;
        return section->finish(header, words->data, error);
    }
    if (!section->is_free_text && strcmp(word, "$var") == 0) {
        return FAIL(error, "the %s before this $var has no $end", section->name);
    }
    if (words->size + strlen(word) >= VCD_MAX_TEXT) {
        return section->is_free_text || FAIL(error, "%s has no $end within the limit of %d bytes",
                                             section->name, VCD_MAX_TEXT);
    }
    buffer_printf(words, "%s%s", words->size ? " " : "", word);
    return true;
}

void vcd_header_free(vcd_header *header)
{
    for (size_t i = 0; i < header->count; i++) {
        free(header->signals[i].path);
    }
    free(header->signals);
    free(header->slots);
    buffer_free(&header->words);
    buffer_free(&header->scopes);
    recording_header_free(&header->recording);
}
