#include "wiring/shift_search.h"

#include "wiring/control_lines.h"
#include "wiring/port_search.h"

enum {
    MAX_LINKS = 4,
    MIN_LATCHES = 12,
    LATCHES_CHECKED = 48,
    MIN_CLOCK_EDGES = 16 * MIN_LATCHES,
    MAX_TRIPLES = 250
};

typedef struct shift_link {
    int data, clock, latch;
} shift_link;

static void record_port(const edge_log *log, shift_link link, size_t max_latches,
                        port_history *port)
{
    const logged_line *latch = &log->lines[link.latch];
    port->count = 0;
    const logged_line *clock = &log->lines[link.clock];
    const logged_line *data = &log->lines[link.data];
    uint64_t end_ns = earlier(clock->known_until_ns, data->known_until_ns);
    for (size_t edge = 0;
         edge < latch->count && edge / 2 < max_latches && latch->edges_ns[edge] < end_ns;
         edge += 2) {
        size_t clocks = (edges_before(clock, latch->edges_ns[edge]) + 1) / 2;
        unsigned value = 0;
        for (size_t rise = clocks < 8 ? 0 : clocks - 8; rise < clocks; rise++) {
            value = value << 1 | edges_before(data, clock->edges_ns[2 * rise]) % 2;
        }
        port_history_add(port, (uint8_t)value);
    }
}

/* Whether most pulses of the latch come after whole bytes. */
static bool latches_bytes(const logged_line *clock, const logged_line *latch)
{
    size_t good = 0;
    size_t bad = 0;
    size_t before = 0;
    for (size_t edge = 0; edge < latch->count && good < LATCHES_CHECKED && bad < 4 + good / 3;
         edge += 2) {
        size_t clocks = (edges_before(clock, latch->edges_ns[edge]) + 1) / 2;
        bool whole = clocks > before && (clocks - before) % 8 == 0;
        good += whole;
        bad += !whole;
        before = clocks;
    }
    return good >= MIN_LATCHES && bad < 4 + good / 3;
}

/* A strobe changes one output alone, and always the same. Returns how often the best one does.
 * An output that mostly changes along with others is no strobe. */
static size_t count_strobe_edges(const port_history *port)
{
    size_t counts[256] = {0};
    for (size_t i = 1; i < port->count; i++) {
        counts[port->values[i] ^ port->values[i - 1]]++;
    }
    size_t max = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        size_t alone = counts[1U << bit];
        size_t all = 0;
        for (unsigned change = 0; change < 256; change++) {
            all += change >> bit & 1 ? counts[change] : 0;
        }
        max = alone > max && 5 * alone >= 2 * all ? alone : max;
    }
    return max;
}

/* An entry of the list is the three lines, as the digits of a number. */
static void try_link(const edge_log *log, shift_link link, short_list *links)
{
    port_history port;
    record_port(log, link, 4 * (size_t)LATCHES_CHECKED, &port);
    size_t edges = count_strobe_edges(&port);
    int base = (int)log->line_count;
    if (edges >= MIN_LATCHES / 2) {
        short_list_add(links, (link.data * base + link.clock) * base + link.latch, (float)edges);
    }
}

static short_list list_links(const edge_log *log, const wiring_constraints *stated)
{
    short_list links = {.max_count = MAX_LINKS};
    short_list clocks = list_clock_lines(log, stated, ROLE_SHIFT_CLOCK, MIN_CLOCK_EDGES);
    short_list latches = list_clock_lines(log, stated, ROLE_SHIFT_LATCH, 2 * (size_t)MIN_LATCHES);
    size_t triples = 0;
    for (size_t i = 0; i < clocks.count * latches.count && triples < MAX_TRIPLES; i++) {
        shift_link link = {0, clocks.lines[i / latches.count], latches.lines[i % latches.count]};
        if (!latches_bytes(&log->lines[link.clock], &log->lines[link.latch])) {
            continue;
        }
        for (; link.data < (int)log->line_count; link.data++) {
            if (link.data != link.clock && link.data != link.latch &&
                log->lines[link.data].count >= MIN_LATCHES &&
                may_have_role(stated, link.data, ROLE_SHIFT_DATA)) {
                try_link(log, link, &links);
                triples++;
            }
        }
    }
    return links;
}

void search_shift_register(const traffic_model *model, const edge_log *log,
                           const wiring_constraints *stated, wiring_ranking *ranking)
{
    short_list links = list_links(log, stated);
    int base = (int)log->line_count;
    for (size_t i = 0; i < links.count; i++) {
        int digits = links.lines[i];
        shift_link link = {digits / base / base, digits / base % base, digits % base};
        wiring_candidate wiring = empty_candidate(WIRING_SHIFT_REGISTER);
        wiring.lines[ROLE_SHIFT_DATA] = link.data;
        wiring.lines[ROLE_SHIFT_CLOCK] = link.clock;
        wiring.lines[ROLE_SHIFT_LATCH] = link.latch;
        wiring.board.expander = EXPANDER_HC595;
        port_history port;
        record_port(log, link, MAX_PORT_VALUES, &port);
        search_port(model, &port, &wiring, stated->board, ranking);
    }
}
