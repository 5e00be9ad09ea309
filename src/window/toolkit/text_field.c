#include "window/toolkit/text_field.h"

#include <math.h>
#include <string.h>

#include <SDL.h>

enum { PADDING = 7 };

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* The offset of the character before or after the one at `at`. */
static size_t step_character(const char *text, size_t at, bool forward)
{
    if (forward ? !text[at] : at == 0) {
        return at;
    }
    do {
        at = forward ? at + 1 : at - 1;
    } while (at > 0 && continues_character(text[at]));
    return at;
}

void text_field_set(text_field *field, const char *text)
{
    *field = (text_field){0};
    text_field_insert(field, text);
    field->anchor = 0;
    field->edited = false;
}

void text_field_insert(text_field *field, const char *text)
{
    size_t from = SDL_min(field->cursor, field->anchor);
    size_t to = SDL_max(field->cursor, field->anchor);
    size_t tail = strlen(&field->text[to]);
    size_t size = strlen(text);
    while (size > 0 && (text[size - 1] == '\n' || text[size - 1] == '\r')) {
        size--;
    }
    field->overflowed = from + size + tail >= sizeof field->text;
    if (field->overflowed) {
        return;
    }
    memmove(&field->text[from + size], &field->text[to], tail + 1);
    for (size_t i = 0; i < size; i++) {
        field->text[from + i] = (char)(strchr("\t\r\n", text[i]) ? ' ' : text[i]);
    }
    make_printable(field->text);
    field->cursor = field->anchor = strlen(field->text) - tail;
    field->edited = true;
}

static void copy_selection(const text_field *field)
{
    size_t from = SDL_min(field->cursor, field->anchor);
    size_t to = SDL_max(field->cursor, field->anchor);
    char selected[TEXT_FIELD_BYTES] = "";
    memcpy(selected, &field->text[from], to - from);
    if (selected[0]) {
        SDL_SetClipboardText(selected);
    }
}

static bool is(const char *chord, const char *name)
{
    return strcmp(chord, name) == 0;
}

static void move_cursor(text_field *field, const char *key, bool selecting)
{
    bool forward = is(key, "Right");
    if (is(key, "Home") || is(key, "End")) {
        field->cursor = is(key, "End") ? strlen(field->text) : 0;
    } else if (!forward && !is(key, "Left")) {
        return;
    } else if (selecting || field->cursor == field->anchor) {
        field->cursor = step_character(field->text, field->cursor, forward);
    } else if (forward == (field->anchor > field->cursor)) {
        field->cursor = field->anchor;
    }
    field->anchor = selecting ? field->anchor : field->cursor;
}

void text_field_key(gui_context *gui, const char *chord)
{
    static const char shift[] = "Shift+";
    text_field *field = gui->focus;
    bool shifted = strncmp(chord, shift, strlen(shift)) == 0;
    const char *key = shifted ? chord + strlen(shift) : chord;
    if (is(key, "Enter")) {
        field->entered = true;
    } else if (is(key, "Escape")) {
        field->edited = false;
        gui->focus = NULL;
    } else if (is(key, "Tab")) {
        gui->focus_next = true;
    } else if (is(key, "Backspace") || is(key, "Delete")) {
        if (field->cursor == field->anchor) {
            field->anchor = step_character(field->text, field->cursor, is(key, "Delete"));
        }
        text_field_insert(field, "");
    } else if (is(chord, "Ctrl+A")) {
        field->anchor = 0;
        field->cursor = strlen(field->text);
    } else if (is(chord, "Ctrl+C")) {
        copy_selection(field);
    } else if (is(chord, "Ctrl+X")) {
        copy_selection(field);
        text_field_insert(field, "");
    } else if (is(chord, "Ctrl+V") || is(chord, "Shift+Insert")) {
        char *pasted = SDL_GetClipboardText();
        text_field_insert(field, pasted ? pasted : "");
        SDL_free(pasted);
    } else {
        move_cursor(field, key, shifted);
    }
}

static float width_up_to(gui_context *gui, const text_field *field, size_t offset)
{
    return draw_list_text_width(gui->list, FONT_MONO, field->text, offset);
}

/* With `select_all`, the click that gives the focus selects the text, so that typing replaces it.
 */
static void update_focus(gui_context *gui, text_field *field, box rect, bool select_all)
{
    bool focused = gui->focus == field;
    bool pressed = gui->mouse.pressed && gui_held(gui, rect);
    if (focused && (gui->focus_next || (gui->mouse.pressed && !pressed))) {
        gui->focus = NULL;
        gui_redraw(gui);
    } else if (!focused && ((pressed && select_all) || (gui->focus_next && !gui->focus))) {
        gui->focus = field;
        gui->focus_next = false;
        field->anchor = 0;
        field->cursor = strlen(field->text);
    } else if (pressed || (focused && gui->mouse.dragged && gui_dragged(gui, rect))) {
        float half_character = gui_text_width(gui, FONT_MONO, "0") / 2;
        float x = gui->mouse.at.x - rect.x - PADDING + field->scroll + half_character;
        gui->focus = field;
        field->cursor = draw_list_text_fit(gui->list, FONT_MONO, field->text, x);
        field->anchor = pressed ? field->cursor : field->anchor;
    }
    gui->focus_drawn |= gui->focus == field;
}

static void draw_editing(gui_context *gui, text_field *field, box rect)
{
    box line = inset(rect, PADDING, 4);
    float cursor_x = width_up_to(gui, field, field->cursor);
    float anchor_x = width_up_to(gui, field, field->anchor);
    float hidden = fmaxf(width_up_to(gui, field, strlen(field->text)) - line.width, 0);
    field->scroll = fminf(clamped(field->scroll, cursor_x - line.width, cursor_x), hidden);
    float x = line.x - field->scroll;

    box clip = draw_list_clip(gui->list, rect);
    draw_list_clip(gui->list, box_overlap(clip, inset(rect, PADDING - 2, 0)));
    box selection = {x + fminf(cursor_x, anchor_x), line.y, fabsf(cursor_x - anchor_x),
                     line.height};
    draw_list_box(gui->list, selection, 0, COLOUR_SELECTION);
    draw_list_text(gui->list, FONT_MONO, (point){x, centre_of(rect).y}, COLOUR_TEXT, field->text,
                   strlen(field->text));
    /* The cursor does not blink, so that an idle window draws nothing. */
    draw_list_box(gui->list, (box){x + cursor_x, line.y, 1, line.height}, 0, COLOUR_ACCENT);
    draw_list_clip(gui->list, clip);
}

/* Returns whether Enter was pressed. */
static bool draw_field(gui_context *gui, text_field *field, box rect, const char *placeholder)
{
    bool focused = gui->focus == field;
    uint32_t edge = focused && field->overflowed ? COLOUR_ERROR
                    : focused                    ? COLOUR_ACCENT
                    : gui_hovered(gui, rect)     ? COLOUR_FAINT
                                                 : COLOUR_HOVER;
    gui_card(gui, rect, 5, COLOUR_INSET, edge);
    if (field->overflowed) {
        gui_tooltip(gui, rect, "Too long: at most %d bytes fit", TEXT_FIELD_BYTES - 1);
    }
    if (!field->text[0]) {
        gui_text(gui, inset(rect, PADDING + 1, 0), (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT},
                 "%s", placeholder);
    }
    if (focused) {
        draw_editing(gui, field, rect);
    } else {
        field->scroll = 0;
        gui_text(gui, inset(rect, PADDING, 0), (text_style){FONT_MONO, COLOUR_TEXT, GUI_LEFT}, "%s",
                 field->text);
    }
    bool entered = field->entered;
    field->entered = false;
    return entered;
}

bool gui_text_field(gui_context *gui, text_field *field, box rect, const char *placeholder)
{
    update_focus(gui, field, rect, false);
    return draw_field(gui, field, rect, placeholder);
}

bool gui_value_field(gui_context *gui, text_field *field, box rect, const char *value)
{
    if (gui->focus != field && !field->edited) {
        text_field_set(field, value);
    }
    update_focus(gui, field, rect, true);
    bool entered = draw_field(gui, field, rect, "");
    if (entered) {
        gui->focus = NULL;
    }
    bool ended = gui->focus != field && (field->edited || entered);
    field->edited &= !ended;
    return ended;
}
