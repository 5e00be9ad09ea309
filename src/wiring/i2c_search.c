#include "wiring/i2c_search.h"

#include "machine/interfaces/mcp23017.h"
#include "machine/interfaces/native_i2c.h"
#include "wiring/control_lines.h"
#include "wiring/i2c_decoder.h"
#include "wiring/port_search.h"

enum {
    MAX_BUSES = 3,
    MAX_ADDRESSES = 6, /* searched on one bus, the busiest first */
    MIN_CLOCK_EDGES = 64,
    SDA_EDGES_CHECKED = 256,
    MAX_EDGES_CHECKED = 400000, /* over all pairs of lines */

    MIN_NATIVE_EVIDENCE = 10
};

typedef struct i2c_target {
    const traffic_model *model;
    const edge_log *log; /* only its I2C ops are used */
    const wiring_constraints *stated;
    wiring_candidate link;
} i2c_target;

static bool writes_to(const lcd_op *op, uint8_t address)
{
    return op->target == address && op_writes_i2c(op);
}

/* Whether the transactions start with a register's address, as they do for an MCP230xx. */
static bool uses_registers(const i2c_target *target)
{
    size_t transactions = 0;
    size_t registers = 0;
    for (size_t i = 0; i < target->log->i2c_count; i++) {
        const lcd_op *op = &target->log->i2c[i];
        if (writes_to(op, target->link.address) && op->kind == OP_I2C_WRITE) {
            transactions++;
            registers += op->value <= MCP23017_BANKED_OLATB;
        }
    }
    return registers * 16 >= transactions * 15;
}

/* The pins start as outputs, since a log that starts late lacks the writes that made them so. */
static void record_port(const i2c_target *target, port_history *port)
{
    mcp23008 small = {0};
    mcp23017 large = {0};
    port->count = 0;
    for (size_t i = 0; i < target->log->i2c_count; i++) {
        const lcd_op *op = &target->log->i2c[i];
        if (!writes_to(op, target->link.address)) {
            continue;
        }
        uint8_t value = (uint8_t)op->value;
        if (op->kind == OP_I2C_WRITE) {
            mcp23008_start_write(&small);
            mcp23017_start_write(&large);
        }
        if (target->link.board.expander == EXPANDER_MCP23008) {
            mcp23008_write(&small, value);
            value = mcp23008_port(&small, (mcp23008_pulls){0});
        } else if (target->link.board.expander == EXPANDER_MCP23017) {
            mcp23017_write(&large, value);
            value = mcp23008_port(&large.ports[MCP23017_B], (mcp23008_pulls){0});
        }
        port_history_add(port, value);
    }
}

static bool search_expander(i2c_target *target, expander_kind expander, wiring_ranking *ranking)
{
    target->link.board = (backpack_board){.expander = expander};
    if (!board_can_have_address(&target->link.board, target->link.address)) {
        return false;
    }
    port_history port;
    record_port(target, &port);
    return search_port(target->model, &port, &target->link, target->stated->board, ranking);
}

/* Returns false if the control bytes have bits set that mean nothing. */
static bool read_native_traffic(const i2c_target *target, lcd_traffic *traffic)
{
    native_i2c port = {0};
    size_t bad_controls = 0;
    for (size_t i = 0; i < target->log->i2c_count && traffic->count < MAX_TRANSFERS; i++) {
        const lcd_op *op = &target->log->i2c[i];
        if (!writes_to(op, target->link.address)) {
            continue;
        }
        if (op->kind == OP_I2C_WRITE) {
            native_i2c_start_write(&port);
        }
        if (native_i2c_write(&port, (uint8_t)op->value, &traffic->rs[traffic->count])) {
            traffic->bytes[traffic->count++] = (uint8_t)op->value;
        } else {
            bad_controls += (op->value & ~(NATIVE_I2C_CO | NATIVE_I2C_RS)) != 0;
        }
    }
    return bad_controls * 8 < traffic->count;
}

/* Drops the instructions of an ST7032's second table, and returns whether there were any. Drivers
 * for the AiP31068 set DL either way, so each Function Set is made the usual one. */
static bool drop_second_table(lcd_traffic *traffic)
{
    bool selected = false;
    size_t kept = 0;
    for (size_t i = 0; i < traffic->count; i++) {
        uint8_t byte = traffic->bytes[i];
        if (!traffic->rs[i] && byte >> 5 == 1) {
            selected = byte & 1;
            byte = VLCD_FUNCTION_SET | VLCD_DL | VLCD_N;
        } else if (!traffic->rs[i] && selected &&
                   (byte >> 4 == 1 || (byte >= 0x50 && byte < 0x80))) {
            continue;
        }
        traffic->rs[kept] = traffic->rs[i];
        traffic->bytes[kept++] = byte;
    }
    bool dropped = kept < traffic->count;
    traffic->count = kept;
    return dropped;
}

static bool search_native(const i2c_target *target, wiring_ranking *ranking)
{
    ranked_wiring entry = {.wiring = target->link};
    backpack_board board = {.expander = EXPANDER_AIP31068};
    lcd_traffic traffic = {.eight_bit = true};
    if (!board_can_have_address(&board, target->link.address) ||
        !read_native_traffic(target, &traffic)) {
        return false;
    }
    if (drop_second_table(&traffic)) {
        board.expander = EXPANDER_ST7032;
    }
    entry.wiring.board =
        target->stated->board ? *target->stated->board : board_unpack(board_pack(&board));
    entry.wiring.eight_bit = true;
    entry.traffic = summarize_traffic(target->model, &traffic);
    entry.score = entry.traffic.score;
    if (entry.traffic.evidence < MIN_NATIVE_EVIDENCE) {
        return false;
    }
    ranking_add(ranking, &entry);
    return true;
}

static void search_address(i2c_target *target, wiring_ranking *ranking)
{
    /* The values that an MCP230xx is sent would also make sense to a PCF8574, so try it first. */
    if (!search_native(target, ranking) &&
        !(uses_registers(target) && (search_expander(target, EXPANDER_MCP23008, ranking) ||
                                     search_expander(target, EXPANDER_MCP23017, ranking)))) {
        search_expander(target, EXPANDER_PCF8574, ranking);
    }
}

static void search_bus(i2c_target *target, wiring_ranking *ranking)
{
    const wiring_constraints *stated = target->stated;
    size_t writes[256] = {0};
    for (size_t i = 0; i < target->log->i2c_count; i++) {
        writes[target->log->i2c[i].target] += op_writes_i2c(&target->log->i2c[i]);
    }
    const backpack_board *board = stated->board ? stated->board : &backpack_boards[0];
    short_list addresses = {.max_count = MAX_ADDRESSES};
    for (int address = 0; address < 128; address++) {
        if (writes[address] > 0 && board_can_have_address(board, (uint8_t)address) &&
            (stated->address == ANY_ADDRESS || stated->address == address)) {
            short_list_add(&addresses, address, (float)writes[address]);
        }
    }
    for (size_t i = 0; i < addresses.count; i++) {
        target->link.address = (uint8_t)addresses.lines[i];
        search_address(target, ranking);
    }
}

/* How many of the first transactions are whole bytes of nine clocks, less those that are not. */
static int count_transactions(const logged_line *sda, const logged_line *scl, size_t *work)
{
    int good = 0;
    int bad = 0;
    size_t start = 0; /* the edges of SCL before the last start condition, or 0 after a stop */
    size_t edge = 0;
    for (; edge < sda->count && edge < SDA_EDGES_CHECKED && bad < good + 6; edge++) {
        size_t passed = edges_before(scl, sda->edges_ns[edge]);
        if (passed % 2 == 0 ||
            (passed < scl->count && scl->edges_ns[passed] == sda->edges_ns[edge])) {
            continue;
        }
        size_t clocks = (passed - start) / 2;
        bool whole = start > 0 && clocks > 1 && clocks % 9 == 1;
        good += whole;
        bad += !whole && start > 0;
        start = edge % 2 ? passed : 0;
    }
    *work += edge;
    /* One long transaction has no stop yet. */
    return good - bad + (start > 0 && bad <= 1 && edge == SDA_EDGES_CHECKED ? 2 : 0);
}

static int add_op(void *context, const lcd_op *op)
{
    edge_log_add_i2c(context, op);
    return 0;
}

static void decode_lines(const logged_line *sda, const logged_line *scl, edge_log *decoded)
{
    op_sink sink = {.apply = add_op, .context = decoded};
    i2c_decoder decoder = {0};
    uint64_t end_ns = earlier(sda->known_until_ns, scl->known_until_ns);
    size_t sda_edges = 0;
    size_t scl_edges = 0;
    for (;;) {
        uint64_t sda_ns = sda_edges < sda->count ? sda->edges_ns[sda_edges] : UINT64_MAX;
        uint64_t scl_ns = scl_edges < scl->count ? scl->edges_ns[scl_edges] : UINT64_MAX;
        uint64_t time_ns = earlier(sda_ns, scl_ns);
        if (time_ns >= end_ns) {
            return;
        }
        sda_edges += sda_ns == time_ns;
        scl_edges += scl_ns == time_ns;
        i2c_decode(&decoder, time_ns, sda_edges % 2, scl_edges % 2, &sink);
    }
}

/* Each entry of the list is a pair: SDA * line_count + SCL. */
static short_list list_buses(const edge_log *log, const wiring_constraints *stated)
{
    short_list buses = {.max_count = MAX_BUSES};
    short_list clocks = list_clock_lines(log, stated, ROLE_SCL, MIN_CLOCK_EDGES);
    size_t work = 0;
    for (size_t i = 0; i < clocks.count && work < MAX_EDGES_CHECKED; i++) {
        int scl = clocks.lines[i];
        for (int sda = 0; sda < (int)log->line_count; sda++) {
            if (sda == scl || !may_have_role(stated, sda, ROLE_SDA)) {
                continue;
            }
            int count = count_transactions(&log->lines[sda], &log->lines[scl], &work);
            if (count > 0) {
                short_list_add(&buses, sda * (int)log->line_count + scl,
                               (float)(count + (log->lines[sda].hint == ROLE_SDA)));
            }
        }
    }
    return buses;
}

void search_i2c(const traffic_model *model, const edge_log *log, const wiring_constraints *stated,
                wiring_ranking *ranking)
{
    i2c_target target = {model, log, stated, empty_candidate(WIRING_I2C)};
    if (stated->lines[ROLE_SDA] == NO_LINE && stated->lines[ROLE_SCL] == NO_LINE) {
        search_bus(&target, ranking);
    }
    short_list buses = list_buses(log, stated);
    for (size_t i = 0; i < buses.count; i++) {
        int sda = buses.lines[i] / (int)log->line_count;
        int scl = buses.lines[i] % (int)log->line_count;
        edge_log decoded;
        edge_log_init(&decoded, 0);
        decode_lines(&log->lines[sda], &log->lines[scl], &decoded);
        target.log = &decoded;
        target.link.lines[ROLE_SDA] = sda;
        target.link.lines[ROLE_SCL] = scl;
        search_bus(&target, ranking);
        edge_log_free(&decoded);
    }
}
