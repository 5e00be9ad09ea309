/* A bounded log of what a host did, for the detector: the edges on numbered lines, and the bytes of
 * an I2C peripheral that gives no edges. */
#ifndef VLCD_WIRING_EDGE_LOG_H
#define VLCD_WIRING_EDGE_LOG_H

#include "machine/op.h"

enum { EDGE_LOG_MAX_LINES = 1024, EDGE_LOG_MAX_BYTES = 32768 };

/* What a line can be. The first twelve are the bit numbers of OP_PINS. */
typedef enum line_role {
    ROLE_NONE = -1,
    ROLE_D0,
    ROLE_D4 = 4,
    ROLE_D7 = 7,
    ROLE_RS,
    ROLE_RW,
    ROLE_E,
    ROLE_E2,
    ROLE_BACKLIGHT,
    ROLE_SDA,
    ROLE_SCL,
    ROLE_SHIFT_DATA, /* a 74HC595's SER, SRCLK and RCLK */
    ROLE_SHIFT_CLOCK,
    ROLE_SHIFT_LATCH,
    ROLE_COUNT
} line_role;

/* A line is low before its first edge, so edges with an even index rise. */
typedef struct logged_line {
    uint64_t *edges_ns;
    size_t count, capacity;
    uint64_t known_until_ns; /* the time of the first edge that did not fit, or UINT64_MAX */
    line_role hint;          /* what its name suggests. The caller may set it */
} logged_line;

typedef struct edge_log {
    logged_line *lines;
    size_t line_count;
    size_t max_edges;  /* of each line, so that a clock does not crowd out the rest */
    logged_line reads; /* has an edge for each edge_log_add_read() */
    lcd_op *i2c;
    size_t i2c_count, i2c_capacity;
} edge_log;

/* Number the lines in the order of the pins or channels: neighbours break ties. The log grows to
 * 16 MB at most. */
void edge_log_init(edge_log *log, size_t line_count);
void edge_log_free(edge_log *log);

/* Times never decrease. A level that the line has already is ignored, and two changes in one
 * instant cancel out. Returns false if this line is full: the detector then uses it only up to that
 * time, and the other lines go on. */
bool edge_log_add(edge_log *log, uint64_t time_ns, size_t line, bool level);

/* The host has read its pins, and the latest change of a line before that was at changed_ns. Only a
 * simulated host can tell. */
void edge_log_add_read(edge_log *log, uint64_t changed_ns);

/* An OP_I2C_WRITE, OP_I2C_MORE or OP_I2C_READ, to any address. Returns false if there is no room.
 */
bool edge_log_add_i2c(edge_log *log, const lcd_op *op);

/* How many of a line's edges come before this instant. It is odd if the line was high. */
size_t edges_before(const logged_line *line, uint64_t time_ns);

#endif
