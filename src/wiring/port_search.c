#include "wiring/port_search.h"

#include "wiring/parallel_search.h"

enum { PORT_BITS = 8, KNOWN_BOARD_BONUS = 12, MIN_PORT_VALUES = 12 };

void port_history_add(port_history *port, uint8_t value)
{
    if (port->count < MAX_PORT_VALUES &&
        (port->count == 0 || port->values[port->count - 1] != value)) {
        port->values[port->count++] = value;
    }
}

int line_of_mask(uint8_t mask)
{
    for (int bit = 0; bit < PORT_BITS; bit++) {
        if (mask == 1U << bit) {
            return bit;
        }
    }
    return NO_LINE;
}

static uint8_t mask_of_line(int line)
{
    return line == NO_LINE ? 0 : (uint8_t)(1U << line);
}

static wiring_constraints board_constraints(const backpack_board *board)
{
    wiring_constraints stated = wiring_unconstrained();
    stated.lines[ROLE_RS] = line_of_mask(board->rs);
    stated.lines[ROLE_RW] = line_of_mask(board->rw);
    stated.lines[ROLE_E] = line_of_mask(board->e);
    for (int line = 0; line < BACKPACK_DATA_LINES; line++) {
        stated.lines[ROLE_D4 + line] = line_of_mask(board->data[line]);
    }
    return stated;
}

/* Of the two bits that RS, E and the data leave, R/W is low for writes. If the other is high, it is
 * taken for the light. If both are low they cannot be told apart, and the light is left on. */
static void assign_spare_bits(const port_history *port, backpack_board *board)
{
    unsigned high = 0;
    for (size_t i = 1; i < port->count; i++) {
        unsigned before = port->values[i - 1];
        bool writes = (before & ~(unsigned)port->values[i] & board->e) && !(before & board->rw);
        high |= writes && i > 2 ? before : 0;
    }
    unsigned spare =
        0xffU & ~(unsigned)(board->rs | board->rw | board->e | backpack_nibble_to_port(board, 15));
    if (board->rw) {
        board->backlight = (uint8_t)spare;
        board->backlight_active_low = !(spare & high);
    } else if ((spare & high) != 0 && (spare & high) != spare) {
        board->backlight = (uint8_t)(spare & high);
        board->rw = board->expander == EXPANDER_HC595 ? 0 : (uint8_t)(spare & ~high);
    }
}

static backpack_board board_from_lines(const port_history *port, expander_kind expander,
                                       const int *lines)
{
    backpack_board board = {.expander = expander,
                            .rs = mask_of_line(lines[ROLE_RS]),
                            .rw = mask_of_line(lines[ROLE_RW]),
                            .e = mask_of_line(lines[ROLE_E])};
    for (int line = 0; line < BACKPACK_DATA_LINES; line++) {
        board.data[line] = mask_of_line(lines[ROLE_D4 + line]);
    }
    assign_spare_bits(port, &board);
    return board_unpack(board_pack(&board)); /* which names it, if it is known */
}

/* With no `board`, searches all pin maps. */
static wiring_ranking search_map(const traffic_model *model, const edge_log *log,
                                 const backpack_board *board)
{
    wiring_constraints constraints = board ? board_constraints(board) : wiring_unconstrained();
    wiring_ranking found = {0};
    search_parallel(model, log, &constraints, &found);
    return found;
}

static void add_board(wiring_ranking *ranking, ranked_wiring entry, const wiring_candidate *link,
                      const backpack_board *board)
{
    if (!entry.wiring.eight_bit) {
        bool starts_mid_byte = entry.wiring.starts_mid_byte;
        entry.wiring = *link;
        entry.wiring.board = *board;
        entry.wiring.starts_mid_byte = starts_mid_byte;
        ranking_add(ranking, &entry);
    }
}

static void search_board(const traffic_model *model, const edge_log *log,
                         const wiring_candidate *link, const backpack_board *board,
                         wiring_ranking *ranking)
{
    wiring_ranking found = search_map(model, log, board);
    for (size_t i = 0; i < found.count; i++) {
        found.entries[i].score += KNOWN_BOARD_BONUS;
        add_board(ranking, found.entries[i], link, board);
    }
}

static void search_all_boards(const traffic_model *model, const port_history *port,
                              const edge_log *log, const wiring_candidate *link,
                              wiring_ranking *ranking)
{
    expander_kind expander = link->board.expander;
    for (size_t i = 0; i < BACKPACK_BOARD_COUNT; i++) {
        if (backpack_boards[i].expander == expander) {
            search_board(model, log, link, &backpack_boards[i], ranking);
        }
    }
    if (expander == EXPANDER_MCP23017) { /* only the shield is modelled */
        return;
    }
    wiring_ranking found = search_map(model, log, NULL);
    for (size_t i = 0; i < found.count; i++) {
        backpack_board board = board_from_lines(port, expander, found.entries[i].wiring.lines);
        add_board(ranking, found.entries[i], link, &board);
    }
}

bool search_port(const traffic_model *model, const port_history *port, const wiring_candidate *link,
                 const backpack_board *stated, wiring_ranking *ranking)
{
    if (port->count < MIN_PORT_VALUES) {
        return false;
    }
    edge_log log;
    edge_log_init(&log, PORT_BITS);
    for (size_t i = 0; i < port->count; i++) {
        for (size_t bit = 0; bit < PORT_BITS; bit++) {
            edge_log_add(&log, i, bit, port->values[i] >> bit & 1);
        }
    }
    wiring_ranking found = {0};
    if (stated && stated->expander == link->board.expander) {
        search_board(model, &log, link, stated, &found);
    }
    if (found.count == 0) {
        search_all_boards(model, port, &log, link, &found);
    }
    edge_log_free(&log);
    for (size_t i = 0; i < found.count && (i == 0 || !stated); i++) {
        if (stated) { /* the firmware may be written for another, which is for the doctor to say */
            found.entries[i].wiring.board = *stated;
            found.entries[i].guessed = false;
        }
        ranking_add(ranking, &found.entries[i]);
    }
    return found.count > 0;
}
