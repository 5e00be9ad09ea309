/* The wiring detector. The first byte states a line, a board or an address. Each pair of bytes
 * after it is an event: the first gives the kind and a delay, and the second the value. */
#include "fuzz.h"

#include "wiring/detector.h"

enum { LINES = 16 };
enum { LOW_LINES, HIGH_LINES, I2C_START, I2C_MORE, I2C_READ, I2C_ADDRESS, NAME_HINT };

static wiring_constraints read_constraints(unsigned choice)
{
    wiring_constraints stated = wiring_unconstrained();
    unsigned value = choice & 0x3f;
    if (choice >> 6 == 1) {
        stated.lines[value % ROLE_COUNT] = (int)(value % LINES);
    } else if (choice >> 6 == 2) {
        stated.board = &backpack_boards[value % BACKPACK_BOARD_COUNT];
    } else if (choice >> 6 == 3) {
        stated.address = (int)value;
    } else {
        stated.never_polls = value & 1;
    }
    return stated;
}

static void read_events(const uint8_t *data, size_t size, edge_log *log)
{
    static const op_kind i2c_kinds[] = {OP_I2C_WRITE, OP_I2C_MORE, OP_I2C_READ};
    uint64_t time_ns = 0;
    uint8_t address = 0x27;
    for (size_t i = 0; i + 1 < size; i += 2) {
        unsigned kind = data[i] & 7;
        uint8_t value = data[i + 1];
        time_ns += (UINT64_C(1) << (data[i] >> 3)) - 1;
        if (kind <= HIGH_LINES) {
            for (unsigned bit = 0; bit < 8; bit++) {
                edge_log_add(log, time_ns, 8 * kind + bit, value >> bit & 1);
            }
        } else if (kind <= I2C_READ) {
            edge_log_add_i2c(log, &(lcd_op){time_ns, value, i2c_kinds[kind - I2C_START], address});
        } else if (kind == I2C_ADDRESS) {
            address = value & 0x7f;
        } else {
            log->lines[value % LINES].hint = (line_role)((data[i] >> 3) % ROLE_COUNT);
        }
    }
}

static void check_candidate(const wiring_candidate *found, const wiring_constraints *stated)
{
    unsigned used = 0;
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        int line = found->lines[role];
        REQUIRE(stated->lines[role] == NO_LINE || stated->lines[role] == line);
        if (line != NO_LINE) {
            REQUIRE(line >= 0 && line < LINES && !(used >> line & 1));
            used |= 1U << line;
        }
    }
    REQUIRE(stated->address == ANY_ADDRESS || stated->address == found->address);
    if (found->bus != WIRING_PARALLEL) {
        backpack_board parsed;
        message_text error;
        REQUIRE(board_parse(board_format(&found->board).text, &parsed, &error));
        REQUIRE(board_pack(&parsed) == board_pack(&found->board));
    }
}

void fuzz(const uint8_t *data, size_t size)
{
    if (size == 0) {
        return;
    }
    wiring_constraints stated = read_constraints(data[0]);
    edge_log log;
    edge_log_init(&log, LINES);
    read_events(data + 1, size - 1, &log);
    wiring_result result = detect_wiring(&log, &stated);
    REQUIRE(result.count <= WIRING_MAX_CANDIDATES);
    REQUIRE((result.verdict == WIRING_NOTHING) == (result.count == 0));
    REQUIRE(result.verdict != WIRING_CERTAIN || result.count == 1);
    for (size_t i = 0; i < result.count; i++) {
        check_candidate(&result.candidates[i], &stated);
    }
    edge_log_free(&log);
}
