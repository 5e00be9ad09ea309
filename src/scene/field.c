#include "scene/field.h"

static const struct {
    const char *name;
    alignment align;
} alignments[] = {{"left", ALIGN_LEFT},
                  {"center", ALIGN_CENTER},
                  {"centre", ALIGN_CENTER},
                  {"right", ALIGN_RIGHT}};

const word_list align_words = WORDS_OF(alignments);

static bool read_count(const json_file *file, const cJSON *node, int most, uint8_t *out,
                       problem *why)
{
    int count = 0;
    bool read = !node || json_integer(file, node, 1, most, &count, why);
    *out = (uint8_t)count;
    return read;
}

static bool read_place(const json_file *file, const cJSON *at, field *out, problem *why)
{
    if (!json_array(file, at, 2, 2, why) ||
        !read_count(file, at->child, VLCD_MAX_ROWS, &out->row, why) ||
        !read_count(file, at->child->next, VLCD_MAX_COLUMNS, &out->column, why)) {
        problem_set(why, "%s; \"at\" is [row, column], counted from 1", why->text);
        return false;
    }
    out->row--;
    out->column--;
    out->placed = true;
    return true;
}

bool every_read(const json_file *file, const cJSON *object, uint64_t *every_ns, problem *why)
{
    const cJSON *node = json_member(object, "every");
    return !node || (json_time(file, node, every_ns, why) &&
                     (*every_ns >= SCENE_TICK_NS ||
                      JSON_FAIL(file, node, why, "a frame takes 1ms or more")));
}

bool field_read(const scene *script, const cJSON *step, field *out, problem *why)
{
    const json_file *file = &script->file;
    const cJSON *at = json_member(step, "at");
    const cJSON *align = json_member(step, "align");
    size_t choice = 0;
    if ((at && !read_place(file, at, out, why)) ||
        (align && !json_choice(file, align, &align_words, &choice, why))) {
        return false;
    }
    out->align = alignments[choice].align;
    return read_count(file, json_member(step, "width"), VLCD_MAX_COLUMNS, &out->width, why) &&
           read_count(file, json_member(step, "height"), VLCD_MAX_ROWS, &out->height, why) &&
           every_read(file, step, &out->every_ns, why);
}

bool field_fit(field *where, vlcd_glass glass, problem *why)
{
    unsigned last_row = where->row + (where->height ? where->height : 1U);
    unsigned last_column = where->column + (where->width ? where->width : 1U);
    if (last_row > glass.rows) {
        return FAIL(why, "it needs row %u, and the display has %u", last_row, glass.rows);
    }
    if (last_column > glass.columns) {
        return FAIL(why, "it needs column %u, and the display has %u", last_column, glass.columns);
    }
    where->width = where->width ? where->width : (uint8_t)(glass.columns - where->column);
    return true;
}

unsigned field_indent(const field *where, size_t length)
{
    unsigned spare = where->width - (unsigned)length;
    return where->align == ALIGN_RIGHT ? spare : where->align == ALIGN_CENTER ? spare / 2 : 0;
}
