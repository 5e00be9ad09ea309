#include "doctor/size_fit.h"

#include <string.h>

enum { DEFAULT_COLUMNS = 16, MIN_E2_WRITES = 2 };

typedef struct standard_size {
    const char *name;
    unsigned columns, line_length; /* four rows show twice their columns of each line */
} standard_size;

/* The smallest first. */
enum { SIZE_20X2, SIZE_24X2, SIZE_16X4, SIZE_20X4, SIZE_40X2 };
static const standard_size sizes[] = {[SIZE_20X2] = {"20x2", 20, 20},
                                      [SIZE_24X2] = {"24x2", 24, 24},
                                      [SIZE_16X4] = {"16x4", 16, 32},
                                      [SIZE_20X4] = {"20x4", 20, 40},
                                      [SIZE_40X2] = {"40x2", 40, 40}};

static uint64_t bit(unsigned offset)
{
    return UINT64_C(1) << offset;
}

static line_usage merge(line_usage a, line_usage b)
{
    return (line_usage){a.starts | b.starts, a.addressed | b.addressed, a.visible | b.visible,
                        a.joined | b.joined, a.row_ends | b.row_ends};
}

static void end_string(size_evidence *evidence)
{
    if (evidence->in_string && evidence->start % CHIP_LINE_2 == 0) {
        evidence->recent[evidence->start / CHIP_LINE_2].row_ends |=
            bit(evidence->last % CHIP_LINE_2);
    }
    evidence->in_string = false;
}

static void add_character(size_evidence *evidence, const bus_event *event)
{
    if (!evidence->in_string) {
        evidence->in_string = true;
        evidence->has_visible = false;
        evidence->start = event->ac;
    } else if (event->ac != evidence->last + 1) {
        return; /* it has wrapped to the other line, or runs from right to left */
    }
    evidence->last = event->ac;
    if (event->value == ' ') {
        return;
    }
    line_usage *line = &evidence->recent[event->ac / CHIP_LINE_2];
    unsigned start = evidence->start % CHIP_LINE_2;
    unsigned offset = event->ac % CHIP_LINE_2;
    line->starts |= bit(start);
    line->visible |= bit(offset);
    line->addressed |= start >= DEFAULT_COLUMNS ? bit(offset) : 0;
    line->joined |= evidence->has_visible ? bit(offset + 1) - bit(start + 1) : 0;
    evidence->has_visible = true;
}

/* By line. */
static void sum_usage(const size_evidence *evidence, line_usage lines[2])
{
    size_evidence ended = *evidence;
    end_string(&ended);
    for (unsigned line = 0; line < 2; line++) {
        lines[line] =
            merge(ended.kept[line], ended.recent_is_void ? (line_usage){0} : ended.recent[line]);
    }
}

void size_fit_watch_byte(size_evidence *evidence, const bus_event *event, const vlcd_chip *chip)
{
    bool in_ddram = event->rs && !event->in_cgram && event->two_lines;
    if (in_ddram && event->rw) {
        evidence->recent_is_void |= event->ac % CHIP_LINE_2 >= DEFAULT_COLUMNS;
    } else if (in_ddram) {
        add_character(evidence, event);
    } else if (!event->rs && !event->rw && event->value == VLCD_CLEAR_DISPLAY) {
        sum_usage(evidence, evidence->kept);
        memset(evidence->recent, 0, sizeof evidence->recent);
        evidence->recent_is_void = evidence->in_string = false;
    } else if (!event->rs && !event->rw &&
               (event->value >= VLCD_SET_CGRAM_ADDRESS || chip_is_long(event->value))) {
        end_string(evidence);
    }
    evidence->recent_is_void |= chip->shift != 0;
}

void size_fit_watch_pins(size_evidence *evidence, uint16_t earlier_pins, uint16_t pins)
{
    bool was_writing =
        (earlier_pins & (OP_PINS_ENABLE | OP_PINS_CONTROL)) == (OP_PIN_E2 | VLCD_PIN_RS);
    if (was_writing && !(pins & OP_PIN_E2) && evidence->e2_writes < MIN_E2_WRITES) {
        evidence->e2_writes++;
    }
}

static bool fits(const standard_size *size, line_usage all)
{
    bool splits_text = size->columns < size->line_length && (all.joined & bit(size->columns));
    return all.addressed < bit(size->line_length) && !splits_text;
}

/* For firmware that sets addresses past column 16. */
static const standard_size *fit_addresses(const line_usage lines[2], line_usage all)
{
    /* The addresses of rows 3 and 4 count for more than how short their text is. */
    uint64_t on_both_lines = lines[0].starts & lines[1].starts;
    if ((on_both_lines & bit(16)) && fits(&sizes[SIZE_16X4], all)) {
        return &sizes[SIZE_16X4];
    }
    /* Text that runs into a row which is also addressed is just too long. */
    uint64_t only_joined =
        (lines[0].joined & ~lines[0].starts) | (lines[1].joined & ~lines[1].starts);
    if (all.starts & ~only_joined & bit(20)) {
        return &sizes[SIZE_20X4];
    }
    const standard_size *size = sizes;
    while (!fits(size, all)) { /* 40x2 fits everything */
        size++;
    }
    return size;
}

/* For firmware that writes whole rows: both lines end at the last column, and nowhere further. */
static const standard_size *fit_row_length(const line_usage lines[2], line_usage all)
{
    for (const standard_size *size = sizes; size < sizes + COUNT_OF(sizes); size++) {
        if (size->columns == size->line_length && all.visible < bit(size->columns)) {
            bool fills_rows = lines[0].row_ends & lines[1].row_ends & bit(size->columns - 1);
            return fills_rows && all.visible >= bit(DEFAULT_COLUMNS) ? size : NULL;
        }
    }
    return NULL;
}

static bool shows_more(const standard_size *size, vlcd_glass glass)
{
    return size->line_length > glass.columns * (glass.rows == 4 ? 2U : 1U);
}

const char *size_if_larger(const char *name, vlcd_glass glass)
{
    for (const standard_size *size = sizes; size < sizes + COUNT_OF(sizes); size++) {
        if (strcmp(size->name, name) == 0 && shows_more(size, glass)) {
            return size->name;
        }
    }
    return NULL;
}

const char *size_fit(const size_evidence *evidence, vlcd_glass glass)
{
    if (glass_chips(glass) == 2) {
        return NULL;
    }
    if (evidence->e2_writes >= MIN_E2_WRITES) {
        return "40x4";
    }
    line_usage lines[2];
    sum_usage(evidence, lines);
    line_usage all = merge(lines[0], lines[1]);
    /* An animation often moves its text one step too far: from column 15 to 16, and no further. */
    bool walks_off = all.starts >> (DEFAULT_COLUMNS - 2) == 7;
    const standard_size *size =
        all.addressed && !walks_off ? fit_addresses(lines, all) : fit_row_length(lines, all);
    return size && shows_more(size, glass) ? size->name : NULL;
}
