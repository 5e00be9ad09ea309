#include "wiring/edge_log.h"

#include "util/memory.h"

#include <assert.h>
#include <stdlib.h>

enum { MAX_EDGES = 1 << 21, MAX_EDGES_OF_A_LINE = 1 << 16 };

void edge_log_init(edge_log *log, size_t line_count)
{
    assert(line_count <= EDGE_LOG_MAX_LINES);
    *log = (edge_log){.lines = allocate(line_count + 1, sizeof *log->lines),
                      .line_count = line_count,
                      .reads.known_until_ns = UINT64_MAX,
                      .max_edges = MAX_EDGES_OF_A_LINE};
    while (log->max_edges * line_count > MAX_EDGES) {
        log->max_edges /= 2;
    }
    for (size_t line = 0; line < line_count; line++) {
        log->lines[line] = (logged_line){.known_until_ns = UINT64_MAX, .hint = ROLE_NONE};
    }
}

void edge_log_free(edge_log *log)
{
    for (size_t line = 0; line < log->line_count; line++) {
        free(log->lines[line].edges_ns);
    }
    free(log->lines);
    free(log->reads.edges_ns);
    free(log->i2c);
    *log = (edge_log){0};
}

static bool add_edge(const edge_log *log, logged_line *logged, uint64_t time_ns, bool level)
{
    if (logged->known_until_ns != UINT64_MAX) {
        return false;
    }
    if (level == (logged->count & 1)) {
        return true;
    }
    if (logged->count > 0 && logged->edges_ns[logged->count - 1] == time_ns) {
        logged->count--;
        return true;
    }
    if (logged->count == log->max_edges) {
        logged->known_until_ns = time_ns;
        return false;
    }
    logged->edges_ns =
        reserve(logged->edges_ns, &logged->capacity, logged->count + 1, sizeof *logged->edges_ns);
    logged->edges_ns[logged->count++] = time_ns;
    return true;
}

bool edge_log_add(edge_log *log, uint64_t time_ns, size_t line, bool level)
{
    return add_edge(log, &log->lines[line], time_ns, level);
}

void edge_log_add_read(edge_log *log, uint64_t changed_ns)
{
    logged_line *reads = &log->reads;
    if (reads->count == 0 || reads->edges_ns[reads->count - 1] < changed_ns) {
        add_edge(log, reads, changed_ns, reads->count % 2 == 0);
    }
}

bool edge_log_add_i2c(edge_log *log, const lcd_op *op)
{
    assert(op_is_i2c(op));
    if (log->i2c_count == EDGE_LOG_MAX_BYTES) {
        return false;
    }
    log->i2c = reserve(log->i2c, &log->i2c_capacity, log->i2c_count + 1, sizeof *log->i2c);
    log->i2c[log->i2c_count++] = *op;
    return true;
}

size_t edges_before(const logged_line *line, uint64_t time_ns)
{
    size_t low = 0;
    size_t size = line->count;
    for (; size > 1; size -= size / 2) { /* a binary search with no unpredictable branch */
        low += line->edges_ns[low + size / 2 - 1] < time_ns ? size / 2 : 0;
    }
    return low + (size == 1 && line->edges_ns[low] < time_ns);
}
