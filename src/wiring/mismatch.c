#include "wiring/mismatch.h"

#include <assert.h>

#include "wiring/port_search.h"

/* With more lines than this, the list would not fit a finding. */
enum { MAX_LINES_IN_FULL = 3 };

const char *role_name(line_role role)
{
    static const char *const names[ROLE_COUNT] = {
        "DB0", "DB1", "DB2", "DB3",       "DB4", "DB5", "DB6", "DB7",   "RS",
        "R/W", "E",   "E2",  "backlight", "SDA", "SCL", "SER", "SRCLK", "RCLK"};
    assert(role > ROLE_NONE && role < ROLE_COUNT);
    return names[role];
}

bool is_sure_of_init(const wiring_result *result)
{
    const wiring_candidate *best = &result->candidates[0];
    bool only_rows_unsure = result->count == 2 && best->bus == WIRING_PARALLEL &&
                            best->lines[ROLE_E2] != NO_LINE &&
                            differing_roles(result->candidates[1].lines, best->lines) == 0;
    return (result->verdict == WIRING_CERTAIN || only_rows_unsure) && best->init_seen;
}

unsigned differing_roles(const int stated[ROLE_COUNT], const int found[ROLE_COUNT])
{
    unsigned roles = 0;
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        bool differs = found[role] != NO_LINE && found[role] != stated[role];
        roles |= (unsigned)(differs && role != ROLE_BACKLIGHT) << role;
    }
    /* The traffic does not tell which controller has the upper rows. */
    if (found[ROLE_E2] != NO_LINE &&
        (found[ROLE_E2] == stated[ROLE_E] || found[ROLE_E] == stated[ROLE_E2])) {
        roles &= ~((unsigned)(found[ROLE_E2] == stated[ROLE_E]) << ROLE_E |
                   (unsigned)(found[ROLE_E] == stated[ROLE_E2]) << ROLE_E2);
    }
    return roles;
}

static line_role role_on(const int lines[ROLE_COUNT], int line)
{
    for (line_role role = 0; line != NO_LINE && role < ROLE_COUNT; role++) {
        if (lines[role] == line) {
            return role;
        }
    }
    return ROLE_NONE;
}

static bool is_reversed(const int *stated, const int *found, line_role first)
{
    for (line_role role = first; role <= ROLE_D7; role++) {
        if (found[role] == NO_LINE || stated[role] != found[ROLE_D7 + first - role]) {
            return false;
        }
    }
    return true;
}

/* Returns the roles that the text covers. */
static unsigned describe_role(const int *stated, const int *found, line_role role, bool in_full,
                              line_namer namer, buffer *text)
{
    if ((role == ROLE_D0 || role == ROLE_D4) && is_reversed(stated, found, role)) {
        buffer_printf(text, "%s to DB7 are in reverse order", role_name(role));
        return (unsigned)VLCD_PIN_DB >> role << role;
    }
    line_role other = role_on(found, stated[role]);
    if (other != ROLE_NONE && stated[other] == found[role]) {
        buffer_printf(text, "%s and %s are crossed", role_name(role), role_name(other));
        return 1U << role | 1U << other;
    }
    buffer_printf(text, "%s ", role_name(role));
    if (in_full && stated[role] == NO_LINE) {
        buffer_printf(text, "is not wired, and ");
    } else if (in_full) {
        buffer_printf(text, other == ROLE_NONE ? "is open: it is on " : "is on ");
        namer.add_name(namer.context, stated[role], text);
        buffer_printf(text, ", but ");
    }
    buffer_printf(text, "belongs on ");
    namer.add_name(namer.context, found[role], text);
    return 1U << role;
}

void describe_mismatch(const int stated[ROLE_COUNT], const int found[ROLE_COUNT], unsigned roles,
                       line_namer namer, buffer *text)
{
    unsigned count = 0;
    for (unsigned rest = roles; rest; rest &= rest - 1) {
        count++;
    }
    const char *separator = "the traffic is a good init only with other wiring: ";
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        if (roles >> role & 1) {
            buffer_printf(text, "%s", separator);
            roles &= ~describe_role(stated, found, role, count <= MAX_LINES_IN_FULL, namer, text);
            separator = "; ";
        }
    }
}

static void list_port_bits(const backpack_board *board, int lines[ROLE_COUNT])
{
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        bool is_data = role >= ROLE_D4 && role <= ROLE_D7;
        lines[role] = is_data ? line_of_mask(board->data[role - ROLE_D4]) : NO_LINE;
    }
    lines[ROLE_RS] = line_of_mask(board->rs);
    lines[ROLE_E] = line_of_mask(board->e);
}

static void name_port_bit(const void *context, int line, buffer *text)
{
    (void)context;
    buffer_printf(text, "port bit %d", line);
}

void describe_board_mismatch(const backpack_board *stated, const backpack_board *found,
                             buffer *text)
{
    if (stated->expander != found->expander || board_is_native(found) ||
        (found->name && found->expander != EXPANDER_HC595)) {
        return;
    }
    int stated_bits[ROLE_COUNT];
    int found_bits[ROLE_COUNT];
    list_port_bits(stated, stated_bits);
    list_port_bits(found, found_bits);
    describe_mismatch(stated_bits, found_bits, differing_roles(stated_bits, found_bits),
                      (line_namer){name_port_bit, NULL}, text);
}
