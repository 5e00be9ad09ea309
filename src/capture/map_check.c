#include "capture/map_check.h"

#include <stdlib.h>

#include "capture/prefix_detector.h"
#include "capture/strobe_log.h"
#include "machine/source_report.h"
#include "wiring/mismatch.h"

static void name_signal(const void *context, int line, buffer *text)
{
    const capture_prefix *prefix = context;
    buffer_printf(text, "signal ");
    signal_map_format_bit(prefix->bits[line], prefix->info, text);
}

static unsigned mapped_roles(const capture_prefix *prefix, const wiring_candidate *wiring)
{
    unsigned roles = 0;
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        int line = wiring->lines[role];
        roles |= (unsigned)(line != NO_LINE && prefix->lines[line].mapped) << role;
    }
    return roles;
}

/* Without the lines that are only guessed, and those that are copies of the stated ones. */
static unsigned wrong_roles(const capture_prefix *prefix, const int *stated, const int *found)
{
    unsigned roles = differing_roles(stated, found);
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        if (roles >> role & 1 &&
            (stated[role] == NO_LINE || prefix->lines[found[role]].toggles == 0 ||
             prefix->lines[found[role]].hash == prefix->lines[stated[role]].hash)) {
            roles &= ~(1U << role);
        }
    }
    return roles;
}

static void compare_lines(const capture_prefix *prefix, const wiring_candidate *played,
                          const wiring_candidate *found, buffer *text)
{
    unsigned roles = wrong_roles(prefix, played->lines, found->lines);
    /* With another strobe, the detector may have found a second display. */
    bool has_other_strobe = roles & (1U << ROLE_E | 1U << ROLE_SCL | 1U << ROLE_SHIFT_LATCH);
    wiring_constraints own = wiring_unconstrained();
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        own.lines[role] = played->lines[role];
    }
    wiring_candidate as_stated = detect_in_prefix(prefix, &own, SEARCH_STATED).candidates[0];
    if (as_stated.init_seen && (has_other_strobe || as_stated.score >= found->score)) {
        return;
    }
    strobe_log *log = strobe_log_new(prefix, found);
    if (roles & mapped_roles(prefix, played) && !log->too_slow &&
        !same_traffic(prefix, played, found)) {
        describe_mismatch(played->lines, found->lines, roles, (line_namer){name_signal, prefix},
                          text);
    }
    free(log);
}

void check_stated_map(const capture_prefix *prefix, const wiring_candidate *played,
                      const device_config *config, const op_sink *sink)
{
    bool has_board = config->board_stated && played->bus != WIRING_PARALLEL;
    /* A design has inner signals that carry the same traffic, a clock sooner or later. */
    if (prefix->info->simulated || !(has_board || mapped_roles(prefix, played))) {
        return;
    }
    wiring_constraints none = wiring_unconstrained();
    wiring_result result = detect_in_prefix(prefix, &none, SEARCH_ALL);
    const wiring_candidate *found = &result.candidates[0];
    if (!is_sure_of_init(&result) || found->bus != played->bus) {
        return;
    }
    buffer text = {0};
    compare_lines(prefix, played, found, &text);
    if (text.size == 0 && has_board &&
        (!config->address_stated || config->i2c_address == found->address)) {
        describe_board_mismatch(&config->board, &found->board, &text);
    }
    lcd_op op;
    if (text.size > 0 && finding_op(0, SOURCE_WRONG_WIRING, text.data, &op, &(message_text){0})) {
        sink->apply(sink->context, &op);
    }
    buffer_free(&text);
}
