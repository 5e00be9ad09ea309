#include "scene/parts.h"

#include <stdlib.h>
#include <string.h>

#include "scene/field.h"
#include "scene/flow.h"
#include "scene/screen.h"

enum { MARQUEE_GAP = 3 }; /* cells between the end of the text and its start */

#define TYPE_FRAME_NS (100 * NS_PER_MS)
#define MARQUEE_FRAME_NS (300 * NS_PER_MS) /* any faster, and liquid crystal smears */

static bool fail_in(const stage *set, const cJSON *node, problem *why)
{
    if (cJSON_IsString(node)) {
        problem_prefix(why, "\"%.120s\"", node->valuestring);
    }
    return SCENE_FAIL_AT(set->script, node, why);
}

/* Drawings */

bool drawing_open(drawing *page, stage *set, const cue *what, problem *why)
{
    page->set = set;
    page->what = what;
    page->where = what->where;
    memset(page->changes.covers, 0, sizeof page->changes.covers);
    return field_fit(&page->where, set->lcd.glass, why) || fail_in(set, what->node, why);
}

void drawing_put(drawing *page, unsigned row, unsigned column, scene_cell cell)
{
    page->changes.cells[page->where.row + row][page->where.column + column] = cell;
    page->changes.covers[page->where.row + row][page->where.column + column] = true;
}

static void blank_field(drawing *page)
{
    for (unsigned row = 0; row == 0 || row < page->where.height; row++) {
        for (unsigned column = 0; column < page->where.width; column++) {
            drawing_put(page, row, column, BLANK_CELL);
        }
    }
}

static bool check_length(const drawing *page, size_t length, problem *why)
{
    unsigned width = page->where.width;
    return length <= width || FAIL(why, "it needs %zu columns, and %s has %u", length,
                                   width == page->set->lcd.glass.columns ? "the display"
                                   : page->what->where.width             ? "its field"
                                                                         : "the rest of the row",
                                   width);
}

bool drawing_align(drawing *page, size_t length, problem *why)
{
    if (!check_length(page, length, why)) {
        return fail_in(page->set, page->what->node, why);
    }
    if (page->what->where.width) {
        blank_field(page);
    }
    page->where.column = (uint8_t)(page->where.column + field_indent(&page->where, length));
    page->where.width = (uint8_t)length;
    return true;
}

bool drawing_show(const drawing *page, problem *why)
{
    return screen_draw(page->set, &page->changes, why) || fail_in(page->set, page->what->node, why);
}

bool drawing_rest(const drawing *page)
{
    return flow_pass(page->set, page->set->lcd.now_ns + page->where.every_ns);
}

/* A cursor that was not put anywhere stands after the latest text. */
static void lead_cursor(stage *set, unsigned row, size_t column)
{
    if (!set->cursor.placed) {
        set->cursor.row = row;
        set->cursor.column = (unsigned)column;
    }
}

/* The whole screen */

bool lines_read(const scene *script, cue *out, problem *why)
{
    return markup_check_lines(script, out->node, why);
}

static bool draw_lines(drawing *page, scene_row *text, problem *why)
{
    stage *set = page->set;
    unsigned rows = set->lcd.glass.rows;
    page->where.height = (uint8_t)rows;
    blank_field(page);
    lead_cursor(set, 0, 0);
    unsigned row = 0;
    for (const cJSON *line = page->what->node->child; line; line = line->next, row++) {
        if (row == rows) {
            problem_set(why, "too many lines: the display has %u row%s", rows,
                        rows == 1 ? "" : "s");
            return fail_in(set, line, why);
        }
        if (!markup_encode(set, line, text, why)) {
            return false;
        }
        if (!check_length(page, text->length, why) || !markup_drawable(set, text, why)) {
            return fail_in(set, line, why);
        }
        unsigned indent = field_indent(&page->where, text->length);
        for (unsigned column = 0; column < text->length; column++) {
            drawing_put(page, row, indent + column, text->cells[column]);
        }
        if (text->length > 0) {
            lead_cursor(set, row, indent + text->length);
        }
    }
    return true;
}

bool lines_run(stage *set, const cue *what, problem *why)
{
    drawing page;
    scene_row text = {0};
    bool drawn = drawing_open(&page, set, what, why) && draw_lines(&page, &text, why) &&
                 drawing_show(&page, why);
    free(text.cells);
    return drawn;
}

/* Text in a field */

static bool with_text(stage *set, const cue *what,
                      bool (*draw)(drawing *page, const scene_row *text, problem *why),
                      problem *why)
{
    drawing page;
    scene_row text = {0};
    bool drawn = drawing_open(&page, set, what, why) &&
                 markup_encode(set, what->node, &text, why) &&
                 (markup_drawable(set, &text, why) || fail_in(set, what->node, why)) &&
                 draw(&page, &text, why);
    free(text.cells);
    return drawn;
}

static bool draw_text(drawing *page, const scene_row *text, problem *why)
{
    if (!drawing_align(page, text->length, why)) {
        return false;
    }
    for (unsigned column = 0; column < text->length; column++) {
        drawing_put(page, 0, column, text->cells[column]);
    }
    lead_cursor(page->set, page->where.row, page->where.column + text->length);
    return drawing_show(page, why);
}

bool text_read(const scene *script, cue *out, problem *why)
{
    return markup_check(script, out->node, why);
}

bool text_run(stage *set, const cue *what, problem *why)
{
    return with_text(set, what, draw_text, why);
}

/* A cursor that stands where the typing starts is carried along. Even no text takes a frame. */
static bool draw_typing(drawing *page, const scene_row *text, problem *why)
{
    stage *set = page->set;
    if (!drawing_align(page, text->length, why)) {
        return false;
    }
    lead_cursor(set, page->where.row, page->where.column);
    bool carries = set->cursor.row == page->where.row && set->cursor.column == page->where.column;
    bool shown = drawing_show(page, why);
    for (unsigned column = 0; shown && (column == 0 || column < text->length); column++) {
        if (!drawing_rest(page) || text->length == 0) {
            break;
        }
        drawing_put(page, 0, column, text->cells[column]);
        set->cursor.column += carries;
        shown = drawing_show(page, why);
    }
    return shown;
}

bool type_read(const scene *script, cue *out, problem *why)
{
    out->where.every_ns = out->where.every_ns ? out->where.every_ns : TYPE_FRAME_NS;
    return text_read(script, out, why);
}

bool type_run(stage *set, const cue *what, problem *why)
{
    return with_text(set, what, draw_typing, why);
}

/* The text goes once round a ring and ends as it began, so that passes join up. */
static bool draw_marquee(drawing *page, const scene_row *text, problem *why)
{
    size_t ring = text->length + MARQUEE_GAP;
    ring = ring > page->where.width ? ring : page->where.width;
    for (size_t turn = 0; turn <= ring && (turn == 0 || drawing_rest(page)); turn++) {
        for (unsigned column = 0; column < page->where.width; column++) {
            size_t index = (turn + column) % ring;
            drawing_put(page, 0, column, index < text->length ? text->cells[index] : BLANK_CELL);
        }
        if (!drawing_show(page, why)) {
            return false;
        }
    }
    return true;
}

bool marquee_read(const scene *script, cue *out, problem *why)
{
    out->where.every_ns = out->where.every_ns ? out->where.every_ns : MARQUEE_FRAME_NS;
    return text_read(script, out, why);
}

bool marquee_run(stage *set, const cue *what, problem *why)
{
    return with_text(set, what, draw_marquee, why);
}
