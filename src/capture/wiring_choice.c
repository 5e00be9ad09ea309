#include "capture/wiring_choice.h"

#include <stdlib.h>
#include <string.h>

#include "capture/prefix_detector.h"
#include "capture/strobe_log.h"
#include "wiring/ranking.h"

/* Sets of roles, by wiring_bus. */
static const unsigned needed_roles[] = {[WIRING_PARALLEL] =
                                            0xf << ROLE_D4 | 1 << ROLE_RS | 1 << ROLE_E,
                                        [WIRING_I2C] = 1 << ROLE_SDA | 1 << ROLE_SCL,
                                        [WIRING_SHIFT_REGISTER] = 7 << ROLE_SHIFT_DATA};
static const unsigned bus_roles[] = {[WIRING_PARALLEL] = OP_PINS_ALL,
                                     [WIRING_I2C] = 1 << ROLE_SDA | 1 << ROLE_SCL,
                                     [WIRING_SHIFT_REGISTER] = 7 << ROLE_SHIFT_DATA};

/* What --map gives, and the names where it does not. */
typedef struct named_wiring {
    wiring_candidate wiring;
    int lines[ROLE_COUNT]; /* of every bus */
    bool complete;
    bool ambiguous; /* two different signals have equally good names for one line */
} named_wiring;

int strobe_line(const wiring_candidate *wiring)
{
    static const line_role roles[] = {[WIRING_PARALLEL] = ROLE_E,
                                      [WIRING_I2C] = ROLE_SCL,
                                      [WIRING_SHIFT_REGISTER] = ROLE_SHIFT_LATCH};
    return wiring->lines[roles[wiring->bus]];
}

static unsigned roles_of(const int lines[ROLE_COUNT])
{
    unsigned roles = 0;
    for (int role = 0; role < ROLE_COUNT; role++) {
        roles |= (unsigned)(lines[role] != NO_LINE) << role;
    }
    return roles;
}

static bool has_all(unsigned roles, unsigned wanted)
{
    return (roles & wanted) == wanted;
}

static wiring_constraints stated_constraints(const capture_prefix *prefix, const signal_map *map,
                                             const device_config *config)
{
    wiring_constraints stated = wiring_unconstrained();
    for (int role = 0; role < ROLE_COUNT; role++) {
        stated.lines[role] =
            map->bits[role].signal ? prefix_find(prefix, map->bits[role]) : NO_LINE;
    }
    stated.board = config->board_stated ? &config->board : NULL;
    stated.address = config->address_stated ? config->i2c_address : ANY_ADDRESS;
    return stated;
}

/* Names */

static int best_named_line(const capture_prefix *prefix, line_role role, bool *tied)
{
    int best = NO_LINE;
    for (size_t line = 0; line < prefix->line_count; line++) {
        if (prefix->lines[line].hint != role || prefix->lines[line].mapped) {
            continue;
        }
        int lead =
            best == NO_LINE ? 1 : name_score(prefix, line) - name_score(prefix, (size_t)best);
        if (lead > 0) {
            best = (int)line;
            *tied = false;
        } else if (lead == 0 && prefix->lines[line].hash != prefix->lines[best].hash) {
            *tied = true;
            best = prefix->lines[line].toggles > prefix->lines[best].toggles ? (int)line : best;
        }
    }
    return best;
}

/* The low nibble comes from the vector that has the high one, or else from no byte-wide vector. */
static void drop_foreign_low_nibble(const capture_prefix *prefix, unsigned mapped, int *lines)
{
    for (int role = ROLE_D0; role < ROLE_D4 && lines[ROLE_D7] != NO_LINE; role++) {
        const capture_signal *low =
            lines[role] == NO_LINE ? NULL : prefix->bits[lines[role]].signal;
        if (low && !(mapped >> role & 1) && signal_width(low) == 8 &&
            low != prefix->bits[lines[ROLE_D7]].signal && !(mapped & VLCD_PIN_DB)) {
            lines[role] = NO_LINE;
        }
    }
}

static named_wiring wire_by_name(const capture_prefix *prefix, const wiring_constraints *stated,
                                 unsigned unwired)
{
    named_wiring named = {.wiring.init_seen = true};
    unsigned mapped = roles_of(stated->lines);
    /* An analyser's other channels may be called D0 to D3, so none is added to a mapped bus. */
    unsigned closed = mapped | unwired | (has_all(mapped, 0xf << ROLE_D4) ? VLCD_PIN_DB : 0U);
    unsigned ties = 0;
    for (int role = 0; role < ROLE_COUNT; role++) {
        bool tied = false;
        named.lines[role] = closed >> role & 1 ? stated->lines[role]
                                               : best_named_line(prefix, (line_role)role, &tied);
        ties |= (unsigned)tied << role;
    }
    drop_foreign_low_nibble(prefix, mapped, named.lines);

    /* A capture of both sides of a backpack is played from the module's own pins. */
    unsigned mapped_serial = mapped & ~bus_roles[WIRING_PARALLEL];
    for (size_t bus = 0; bus < COUNT_OF(bus_roles) && !named.complete; bus++) {
        bool allowed = !mapped_serial || mapped_serial & bus_roles[bus];
        if (bus == WIRING_SHIFT_REGISTER) { /* its names fit any SPI device */
            allowed = has_all(mapped, needed_roles[bus]) ||
                      (allowed && stated->board && stated->board->expander == EXPANDER_HC595);
        }
        named.wiring.bus = (wiring_bus)bus;
        named.complete = allowed && has_all(roles_of(named.lines), needed_roles[bus]);
    }
    unsigned roles = bus_roles[named.wiring.bus];
    for (int role = 0; role < ROLE_COUNT; role++) {
        named.wiring.lines[role] = roles >> role & 1 ? named.lines[role] : NO_LINE;
    }
    named.ambiguous = ties & roles;
    return named;
}

/* Names against traffic */

static bool has_idle_line(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (needed_roles[wiring->bus] >> role & 1 &&
            prefix->lines[wiring->lines[role]].toggles == 0) {
            return true;
        }
    }
    return false;
}

/* `own` is the detector's view of the named lines alone. */
static bool traffic_beats_names(const capture_prefix *prefix, const wiring_result *found,
                                const wiring_candidate *named, const wiring_result *own)
{
    strobe_log *log = strobe_log_new(prefix, named);
    bool too_slow = log->too_slow; /* then no wiring gives sound traffic, except by chance */
    free(log);
    if (found->count == 0 || too_slow) {
        return false;
    }
    const wiring_candidate *best = &found->candidates[0];
    bool certain = found->verdict == WIRING_CERTAIN;
    /* With another strobe, the detector may have found a signal further up the same design. */
    const prefix_line *strobe = &prefix->lines[strobe_line(named)];
    bool same_strobe = prefix->lines[strobe_line(best)].hash == strobe->hash;
    if (prefix->info->simulated && !(certain && (same_strobe || own->count == 0))) {
        return false;
    }
    if (own->count > 0 && own->candidates[0].init_seen) {
        return certain && best->init_seen && (same_strobe || own->verdict != WIRING_CERTAIN);
    }
    return best->init_seen || (certain && (!prefix->from_reset || has_idle_line(prefix, named)));
}

/* The named lines, with the detector's view of the traffic and the lines that only it has found. */
static wiring_candidate confirm_names(const wiring_candidate *named, const wiring_candidate *found)
{
    wiring_candidate merged = *found;
    memcpy(merged.lines, named->lines, sizeof merged.lines);
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (merged.lines[role] == NO_LINE && !uses_line(&merged, found->lines[role])) {
            merged.lines[role] = found->lines[role];
        }
    }
    return merged;
}

static void weigh_names(wiring_choice *choice, const capture_prefix *prefix,
                        const wiring_constraints *stated, const named_wiring *named)
{
    wiring_result *result = &choice->result;
    wiring_result found = *result;
    result->count = 0;
    for (size_t i = 0; i < found.count; i++) {
        /* Names settle a tie between lines, but not between boards or addresses. */
        if ((result->count == 0 || named->wiring.bus != WIRING_PARALLEL) &&
            same_traffic(prefix, &named->wiring, &found.candidates[i])) {
            result->candidates[result->count++] =
                confirm_names(&named->wiring, &found.candidates[i]);
        }
    }
    if (result->count == 0) {
        wiring_constraints by_name = *stated;
        memcpy(by_name.lines, named->wiring.lines, sizeof by_name.lines);
        *result = detect_in_prefix(prefix, &by_name, SEARCH_STATED);
        if (!has_all(roles_of(stated->lines), needed_roles[named->wiring.bus]) &&
            traffic_beats_names(prefix, &found, &named->wiring, result)) {
            *result = found;
            choice->names_mislead = true;
            return;
        }
        for (size_t i = 0; i < result->count; i++) {
            result->candidates[i] = confirm_names(&named->wiring, &result->candidates[i]);
        }
    }
    choice->by_name = true;
    choice->detected = result->count > 0;
    if (!choice->detected) {
        result->candidates[0] = named->wiring;
        result->verdict = named->ambiguous ? WIRING_UNSURE : WIRING_CERTAIN;
    } else if (named->wiring.bus == WIRING_PARALLEL) {
        result->verdict = WIRING_CERTAIN;
    }
    if (!choice->detected || named->wiring.bus == WIRING_PARALLEL) {
        result->count = 1;
    }
}

/* The traffic cannot show an R/W that stays low, or an E2 that has not moved yet. */
static void add_named_extras(wiring_choice *choice, const capture_prefix *prefix,
                             const named_wiring *named, unsigned unwired)
{
    static const line_role roles[] = {ROLE_RW, ROLE_E2};
    wiring_candidate *best = &choice->result.candidates[0];
    for (size_t i = 0; i < COUNT_OF(roles) && best->bus == WIRING_PARALLEL; i++) {
        line_role role = roles[i];
        int line = named->lines[role];
        if (unwired >> role & 1) {
            best->lines[role] = NO_LINE;
            choice->unwired |= 1U << role;
        } else if (best->lines[role] == NO_LINE && line != NO_LINE && !uses_line(best, line)) {
            bool stays_low =
                prefix->lines[line].toggles == 0 && prefix->lines[line].level == LEVEL_LOW;
            best->lines[role] = stays_low ? line : NO_LINE;
            choice->unwired |= (unsigned)!stays_low << role;
        }
    }
}

/* Among a design's signals, or beside named pins, another strobe is seldom a second controller's.
 */
static void drop_unlikely_e2(wiring_choice *choice, const capture_prefix *prefix)
{
    int *line = &choice->result.candidates[0].lines[ROLE_E2];
    if (*line != NO_LINE && (choice->by_name || prefix->info->simulated) &&
        prefix->lines[*line].hint != ROLE_E2 && !prefix->lines[*line].mapped) {
        *line = NO_LINE;
    }
}

/* Among a design's signals, some counter or state bit is high for just the bytes that look least
 * like text, and so passes for R/W. A real one is a pin like E, and is used to poll the busy flag.
 */
static bool has_unlikely_rw(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    int line = wiring->lines[ROLE_RW];
    if (line == NO_LINE || prefix->lines[line].mapped || prefix->lines[line].hint == ROLE_RW) {
        return false;
    }
    const capture_signal *signal = prefix->bits[line].signal;
    bool in_other_vector =
        signal_width(signal) > 1 && signal != prefix->bits[wiring->lines[ROLE_E]].signal;
    strobe_log *log = strobe_log_new(prefix, wiring);
    size_t status_reads = 0;
    size_t data_reads = 0;
    for (size_t i = 0; i < log->count; i++) {
        unsigned pins = log->strobes[i].pins & (VLCD_PIN_RW | VLCD_PIN_RS);
        status_reads += pins == VLCD_PIN_RW;
        data_reads += pins == (VLCD_PIN_RW | VLCD_PIN_RS);
    }
    free(log);
    return in_other_vector || data_reads > status_reads;
}

static void drop_unlikely_rw(const capture_prefix *prefix, wiring_result *result)
{
    for (size_t i = 0; i < result->count; i++) {
        if (has_unlikely_rw(prefix, &result->candidates[i])) {
            result->candidates[i].lines[ROLE_RW] = NO_LINE;
        }
    }
}

static wiring_result search_design(const capture_prefix *prefix, const wiring_constraints *stated)
{
    wiring_result result = detect_in_prefix(prefix, stated, SEARCH_PORTS);
    return result.count > 0 ? result : detect_in_prefix(prefix, stated, SEARCH_ALL);
}

static wiring_result search_traffic(const capture_prefix *prefix, const wiring_constraints *stated)
{
    if (!prefix->info->simulated) {
        return detect_in_prefix(prefix, stated, SEARCH_ALL);
    }
    wiring_result result = search_design(prefix, stated);
    if (result.count > 0 && has_unlikely_rw(prefix, &result.candidates[0])) {
        wiring_constraints write_only = *stated;
        write_only.never_polls = true;
        result = search_design(prefix, &write_only);
        drop_unlikely_rw(prefix, &result);
    }
    return result;
}

/* The last resort. The data bus has no telling name, but RS and E may have. */
static void search_vectors(wiring_result *result, const capture_prefix *prefix,
                           const wiring_constraints *stated, const named_wiring *named)
{
    wiring_constraints guided = *stated;
    guided.never_polls = true;
    if (named->lines[ROLE_RS] != NO_LINE && named->lines[ROLE_E] != NO_LINE) {
        guided.lines[ROLE_RS] = named->lines[ROLE_RS];
        guided.lines[ROLE_E] = named->lines[ROLE_E];
        guided.lines[ROLE_RW] = named->lines[ROLE_RW];
    }
    wiring_result found = detect_with_each_vector(prefix, &guided);
    drop_unlikely_rw(prefix, &found);
    if (found.verdict > result->verdict) {
        *result = found;
    }
}

wiring_choice choose_wiring(const capture_prefix *prefix, const signal_map *map,
                            const device_config *config, bool ended)
{
    wiring_constraints stated = stated_constraints(prefix, map, config);
    named_wiring named = wire_by_name(prefix, &stated, map->unwired);
    wiring_choice choice = {.result = search_traffic(prefix, &stated)};
    if (ended && choice.result.verdict != WIRING_CERTAIN && !named.complete &&
        !(roles_of(stated.lines) & VLCD_PIN_DB)) {
        search_vectors(&choice.result, prefix, &stated, &named);
    }
    choice.detected = choice.result.count > 0;
    if (named.complete) {
        weigh_names(&choice, prefix, &stated, &named);
    }
    if (choice.result.count > 0 && glass_chips(config->glass) == 1) {
        drop_unlikely_e2(&choice, prefix);
    }
    if (choice.result.count > 0) {
        add_named_extras(&choice, prefix, &named, map->unwired);
    }
    return choice;
}
