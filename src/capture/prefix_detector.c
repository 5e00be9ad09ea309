#include "capture/prefix_detector.h"

#include "capture/strobe_log.h"

/* In a larger capture, a signal that never changes is left out unless its name is telling. */
enum { MAX_LINES_WITH_IDLE = 32 };
enum { MAX_VECTORS_TRIED = 16, CERTAIN_LEAD = 40 /* in score: a factor of 16 */ };

static size_t first_line_of(const capture_prefix *prefix, size_t line)
{
    while (line > 0 && prefix->bits[line - 1].signal == prefix->bits[line].signal) {
        line--;
    }
    return line;
}

static size_t line_count_of(const capture_prefix *prefix, size_t first)
{
    size_t end = first;
    while (end < prefix->line_count && prefix->bits[end].signal == prefix->bits[first].signal) {
        end++;
    }
    return end - first;
}

bool signal_is_active(const capture_prefix *prefix, size_t line)
{
    size_t first = first_line_of(prefix, line);
    size_t count = line_count_of(prefix, first);
    for (size_t i = first; i < first + count; i++) {
        if (prefix->lines[i].toggles > 0) {
            return true;
        }
    }
    return false;
}

int name_score(const capture_prefix *prefix, size_t line)
{
    const capture_signal *signal = prefix->bits[line].signal;
    int kind = 4 * signal_is_active(prefix, line) + 2 * (prefix->lines[line].hint != ROLE_NONE) +
               names_a_display(signal->name);
    return kind * 4096 - (int)signal_depth(signal);
}

/* Whether two signals are one wire, seen in a bench and in its design. Two channels of one scope
 * can be equal by chance, as RS and DB6 are while letters are written. */
static bool is_copy(const capture_prefix *prefix, size_t a, size_t b, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (prefix->lines[a + i].hash != prefix->lines[b + i].hash) {
            return false;
        }
    }
    line_role hint = prefix->lines[a].hint;
    line_role other = prefix->lines[b].hint;
    if (hint != ROLE_NONE && other != ROLE_NONE) {
        return hint == other;
    }
    return count > 1 ||
           signal_depth(prefix->bits[a].signal) != signal_depth(prefix->bits[b].signal);
}

static bool has_better_copy(const capture_prefix *prefix, size_t first, size_t count)
{
    for (size_t other = 0, size = 0; other < prefix->line_count; other += size) {
        size = line_count_of(prefix, other);
        if (other != first && size == count && is_copy(prefix, first, other, count)) {
            int lead = name_score(prefix, other) - name_score(prefix, first);
            if (lead > 0 || (lead == 0 && other < first)) {
                return true;
            }
        }
    }
    return false;
}

static void mark_candidate_lines(const capture_prefix *prefix, search_scope scope, bool *logged)
{
    for (size_t first = 0, count = 0; first < prefix->line_count; first += count) {
        count = line_count_of(prefix, first);
        bool wanted = prefix->line_count <= MAX_LINES_WITH_IDLE ||
                      prefix->lines[first].hint != ROLE_NONE || signal_is_active(prefix, first);
        wanted = wanted && (scope == SEARCH_ALL || count == 1 || count == 4 || count == 8);
        wanted = wanted && !has_better_copy(prefix, first, count);
        for (size_t line = first; line < first + count; line++) {
            const prefix_line *state = &prefix->lines[line];
            logged[line] = wanted && !state->dropped && (count <= 8 || state->toggles > 0);
        }
    }
}

/* An analyser calls its channels D0 to D7 whatever they are connected to. */
static bool has_channel_names(const capture_prefix *prefix)
{
    for (size_t line = 0; line < prefix->line_count; line++) {
        if (prefix->lines[line].hint == ROLE_RS || prefix->lines[line].hint == ROLE_E) {
            return false;
        }
    }
    return !prefix->info->simulated;
}

/* A line is x in a simulation until its reset, and that must not look like a pulse. Later, x and z
 * read high, as pull-ups make them on all but E. */
static void fill_log(edge_log *log, const capture_prefix *prefix, const int *log_lines)
{
    for (size_t line = 0; line < log->line_count; line++) {
        line_role hint = log->lines[line].hint;
        edge_log_add(log, 0, line, hint == ROLE_SDA || hint == ROLE_SCL);
    }
    for (size_t i = 0; i < prefix->count; i++) {
        const capture_edge *edge = &prefix->edges[i];
        if (log_lines[edge->line] == NO_LINE) {
            continue;
        }
        size_t line = (size_t)log_lines[edge->line];
        line_role hint = log->lines[line].hint;
        bool pulled_up = hint != ROLE_E && hint != ROLE_E2;
        edge_log_add(log, edge->time_ns, line,
                     edge->level == LEVEL_UNKNOWN ? pulled_up : edge->level == LEVEL_HIGH);
    }
}

static bool is_duplicate(const capture_prefix *prefix, const wiring_candidate *a,
                         const wiring_candidate *b)
{
    bool same_board = a->bus == WIRING_PARALLEL ||
                      (a->address == b->address && board_pack(&a->board) == board_pack(&b->board));
    return same_board && a->eight_bit == b->eight_bit && a->starts_mid_byte == b->starts_mid_byte &&
           same_traffic(prefix, a, b);
}

/* Among a design's counters and state registers, some mix of bits always looks like an init. A real
 * data bus is single wires, or one vector for each nibble; and E is not one bit of another vector.
 */
static bool is_shaped_like_a_bus(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    const int *lines = wiring->lines;
    if (wiring->bus != WIRING_PARALLEL) {
        return true;
    }
    for (int role = ROLE_D0; role <= ROLE_D7; role++) {
        int top = lines[role | 3];
        if (lines[role] == NO_LINE || top == NO_LINE || prefix->lines[lines[role]].mapped) {
            continue;
        }
        const capture_signal *signal = prefix->bits[lines[role]].signal;
        const capture_signal *other = prefix->bits[top].signal;
        if (signal != other && signal_width(signal) + signal_width(other) > 2) {
            return false;
        }
    }
    const capture_signal *enable = prefix->bits[lines[ROLE_E]].signal;
    return signal_width(enable) == 1 || prefix->lines[lines[ROLE_E]].mapped ||
           enable == prefix->bits[lines[ROLE_RS]].signal ||
           enable == prefix->bits[lines[ROLE_D7]].signal;
}

static void drop_misshapen(const capture_prefix *prefix, wiring_result *result)
{
    size_t count = 0;
    for (size_t i = 0; i < result->count; i++) {
        if (is_shaped_like_a_bus(prefix, &result->candidates[i])) {
            result->candidates[count++] = result->candidates[i];
        }
    }
    if (count == 1 && result->count > 1) {
        result->verdict = WIRING_CERTAIN;
    }
    result->count = count;
    if (count == 0) {
        *result = (wiring_result){.verdict = WIRING_NOTHING};
    }
}

static void merge_duplicates(const capture_prefix *prefix, wiring_result *result)
{
    size_t count = result->count > 0;
    for (size_t i = 1; i < result->count; i++) {
        if (!is_duplicate(prefix, &result->candidates[0], &result->candidates[i])) {
            result->candidates[count++] = result->candidates[i];
        }
    }
    if (count == 1 && result->count > 1) {
        result->verdict = WIRING_CERTAIN;
    }
    result->count = count;
}

wiring_result detect_in_prefix(const capture_prefix *prefix, const wiring_constraints *stated,
                               search_scope scope)
{
    bool logged[CAPTURE_MAX_SELECTED] = {0};
    if (scope != SEARCH_STATED) {
        mark_candidate_lines(prefix, scope, logged);
    }
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (stated->lines[role] != NO_LINE) {
            logged[stated->lines[role]] = true;
        }
    }
    int log_lines[CAPTURE_MAX_SELECTED] = {0};
    int prefix_lines[CAPTURE_MAX_SELECTED] = {0};
    size_t count = 0;
    for (size_t line = 0; line < prefix->line_count; line++) {
        log_lines[line] = logged[line] ? (int)count : NO_LINE;
        prefix_lines[count] = (int)line;
        count += logged[line];
    }

    edge_log log;
    edge_log_init(&log, count);
    bool channel_names = has_channel_names(prefix);
    for (size_t line = 0; line < count; line++) {
        line_role hint = prefix->lines[prefix_lines[line]].hint;
        log.lines[line].hint = channel_names && hint <= ROLE_D7 ? ROLE_NONE : hint;
    }
    wiring_constraints constraints = *stated;
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (stated->lines[role] != NO_LINE) {
            constraints.lines[role] = log_lines[stated->lines[role]];
            log.lines[constraints.lines[role]].hint = (line_role)role;
        }
    }
    fill_log(&log, prefix, log_lines);
    wiring_result result = detect_wiring(&log, &constraints);
    edge_log_free(&log);

    for (size_t i = 0; i < result.count; i++) {
        int *lines = result.candidates[i].lines;
        for (int role = 0; role < ROLE_COUNT; role++) {
            bool played = lines[role] != NO_LINE && role != ROLE_BACKLIGHT;
            lines[role] = played ? prefix_lines[lines[role]] : NO_LINE;
        }
    }
    if (prefix->info->simulated && scope != SEARCH_STATED) {
        drop_misshapen(prefix, &result);
    }
    merge_duplicates(prefix, &result);
    return result;
}

/* The result takes the verdict that came with its best candidate. */
static void add_by_score(wiring_result *result, const wiring_candidate *wiring,
                         wiring_verdict verdict)
{
    wiring_candidate *candidates = result->candidates;
    if (result->count == WIRING_MAX_CANDIDATES &&
        candidates[result->count - 1].score >= wiring->score) {
        return;
    }
    size_t place = result->count < WIRING_MAX_CANDIDATES ? result->count++ : result->count - 1;
    for (; place > 0 && candidates[place - 1].score < wiring->score; place--) {
        candidates[place] = candidates[place - 1];
    }
    candidates[place] = *wiring;
    result->verdict = place == 0 ? verdict : result->verdict;
}

wiring_result detect_with_each_vector(const capture_prefix *prefix,
                                      const wiring_constraints *stated)
{
    wiring_result all = {.verdict = WIRING_NOTHING};
    size_t tried = 0;
    for (size_t first = 0, count = 0; first < prefix->line_count; first += count) {
        count = line_count_of(prefix, first);
        if ((count != 4 && count != 8) || prefix->lines[first].mapped ||
            prefix->lines[first].known_from_ns > 0 || !signal_is_active(prefix, first) ||
            has_better_copy(prefix, first, count) || tried++ >= MAX_VECTORS_TRIED) {
            continue;
        }
        wiring_constraints with_bus = *stated;
        for (size_t bit = 0; bit < count; bit++) {
            with_bus.lines[ROLE_D7 + 1 - count + bit] = (int)(first + bit);
        }
        wiring_result found = detect_in_prefix(prefix, &with_bus, SEARCH_PORTS);
        for (size_t i = 0; i < found.count; i++) {
            const wiring_candidate *wiring = &found.candidates[i];
            if (wiring->bus == WIRING_PARALLEL && wiring->init_seen &&
                prefix->lines[wiring->lines[ROLE_RS]].toggles > 0) {
                add_by_score(&all, wiring, found.verdict);
            }
        }
    }
    while (all.count > 1 &&
           all.candidates[0].score - all.candidates[all.count - 1].score >= CERTAIN_LEAD) {
        all.count--;
    }
    all.verdict = all.count > 1 ? WIRING_UNSURE : all.verdict;
    merge_duplicates(prefix, &all);
    return all;
}
