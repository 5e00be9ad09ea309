#include "scene/controls.h"

#include <math.h>
#include <string.h>

#include "scene/field.h"
#include "scene/markup.h"
#include "scene/screen.h"

enum { MILLIVOLTS_PER_VOLT = 1000 };

bool say_read(const scene *script, cue *out, problem *why)
{
    return json_string(&script->file, out->node, &out->caption, why);
}

/* Where the script and a screen that it enters both have a caption, the script's stands. */
bool say_run(stage *set, const cue *what, problem *why)
{
    (void)why;
    if (!set->in_screen || !set->narrated) {
        set->out->stops[set->out->stop_count - 1].caption = what->caption;
    }
    set->narrated |= !set->in_screen;
    return true;
}

bool backlight_read(const scene *script, cue *out, problem *why)
{
    double level = 0;
    bool read = json_number(&script->file, out->node, 0, 1, &level, why);
    out->setting = (op){.kind = OP_BACKLIGHT, .value = (int32_t)lround(level * OP_BACKLIGHT_FULL)};
    return read;
}

bool vo_read(const scene *script, cue *out, problem *why)
{
    double volts = 0;
    bool read =
        json_number(&script->file, out->node, OP_LEAST_VO_VOLTS, OP_MOST_VO_VOLTS, &volts, why);
    out->setting = (op){.kind = OP_VO, .value = (int32_t)lround(volts * MILLIVOLTS_PER_VOLT)};
    return read;
}

bool setting_run(stage *set, const cue *what, problem *why)
{
    (void)why;
    drive_safely(&set->sink, what->setting);
    return true;
}

static const struct {
    const char *name;
    unsigned style;
} cursors[] = {{"off", 0}, {"line", VLCD_C}, {"blink", VLCD_B}, {"both", VLCD_C | VLCD_B}};

const word_list cursor_words = WORDS_OF(cursors);

bool cursor_read(const scene *script, cue *out, problem *why)
{
    size_t choice = 0;
    if (!json_choice(&script->file, out->node, &cursor_words, &choice, why)) {
        return false;
    }
    out->cursor = cursors[choice].style;
    return true;
}

bool cursor_run(stage *set, const cue *what, problem *why)
{
    field where = {.row = what->where.row, .column = what->where.column};
    if (!field_fit(&where, set->lcd.glass, why)) {
        return SCENE_FAIL_AT(set->script, what->node, why);
    }
    if (what->where.placed) {
        set->cursor.row = where.row;
        set->cursor.column = where.column;
    }
    set->cursor.style = what->cursor;
    set->cursor.placed = what->where.placed || (set->cursor.placed && what->cursor);
    screen_show_cursor(set);
    return true;
}

/* The lines are parsed when they run, because `text` needs the ROM. */
bool bus_read(const scene *script, cue *out, problem *why)
{
    if (!json_array(&script->file, out->node, 0, SCENE_MAX_OPS, why)) {
        return false;
    }
    for (const cJSON *line = out->node->child; line; line = line->next) {
        if (!line_check(script, line, why)) {
            return false;
        }
    }
    return true;
}

/* The lines have the bus to themselves, so glyphs stand still; but a press can cut them short. */
static bool send_line(stage *set, const char *text, problem *why)
{
    char line[SCENE_MAX_LINE + 1];
    size_t size = strlen(text);
    memcpy(line, text, size + 1);
    set->spent.text_bytes += size;
    request parsed;
    if (!protocol_parse(line, set->rom, &parsed, why)) {
        return false;
    }
    if (parsed.kind == REQUEST_NOTHING || parsed.kind >= REQUEST_KEYS) {
        return true;
    }
    int reply = 0;
    stage_listen(set, driver_start_ns(&set->sender, &parsed, &set->lcd) + parsed.wait_ns);
    return stage_interrupted(set) || driver_run(&set->sender, &parsed, &set->sink, &reply, why);
}

bool bus_run(stage *set, const cue *what, problem *why)
{
    for (const cJSON *line = what->node->child; line && !stage_interrupted(set);
         line = line->next) {
        if (!send_line(set, line->valuestring, why)) {
            return SCENE_FAIL_AT(set->script, line, why);
        }
        if (!stage_check(set, line, why)) {
            return false;
        }
    }
    return true;
}
