#include "window/toolkit/gui.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "machine/op.h"

#define TOOLTIP_DELAY_NS (450 * NS_PER_MS)

box cut_left(box *from, float width)
{
    box strip = {from->x, from->y, fminf(width, from->width), from->height};
    from->x += strip.width;
    from->width -= strip.width;
    return strip;
}

box cut_right(box *from, float width)
{
    width = fminf(width, from->width);
    from->width -= width;
    return (box){from->x + from->width, from->y, width, from->height};
}

box cut_top(box *from, float height)
{
    box strip = {from->x, from->y, from->width, fminf(height, from->height)};
    from->y += strip.height;
    from->height -= strip.height;
    return strip;
}

box cut_bottom(box *from, float height)
{
    height = fminf(height, from->height);
    from->height -= height;
    return (box){from->x, from->y + from->height, from->width, height};
}

box inset(box rect, float across, float down)
{
    return centred(rect, fmaxf(rect.width - 2 * across, 0), fmaxf(rect.height - 2 * down, 0));
}

box centred(box rect, float width, float height)
{
    point centre = centre_of(rect);
    return (box){centre.x - width / 2, centre.y - height / 2, width, height};
}

point centre_of(box rect)
{
    return (point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

bool box_contains(box rect, point at)
{
    return at.x >= rect.x && at.x < rect.x + rect.width && at.y >= rect.y &&
           at.y < rect.y + rect.height;
}

box box_overlap(box a, box b)
{
    float x = fmaxf(a.x, b.x);
    float y = fmaxf(a.y, b.y);
    return (box){x, y, fmaxf(fminf(a.x + a.width, b.x + b.width) - x, 0),
                 fmaxf(fminf(a.y + a.height, b.y + b.height) - y, 0)};
}

void gui_begin(gui_context *gui, uint64_t wall_ns)
{
    gui->whole = draw_list_begin(gui->list);
    gui->wall_ns = wall_ns;
    gui->due_ns = UINT64_MAX;
    gui->tooltip[0] = '\0';
    gui->focus_drawn = false;
}

static void draw_tooltip(gui_context *gui)
{
    float width = fminf(gui_text_width(gui, FONT_SMALL, gui->tooltip) + 20, gui->whole.width - 8);
    box rect = centred(gui->tooltip_anchor, width, 24);
    rect.x = clamped(rect.x, 4, gui->whole.width - width - 4);
    rect.y = gui->tooltip_anchor.y > 34 ? gui->tooltip_anchor.y - 30
                                        : gui->tooltip_anchor.y + gui->tooltip_anchor.height + 6;
    gui_card(gui, rect, 5, COLOUR_INSET, COLOUR_HOVER);
    gui_text(gui, inset(rect, 6, 0), (text_style){FONT_SMALL, COLOUR_TEXT, GUI_CENTRE}, "%s",
             gui->tooltip);
}

void gui_end(gui_context *gui)
{
    uint64_t tooltip_ns = gui->mouse.still_since_ns + TOOLTIP_DELAY_NS;
    if (gui->tooltip[0] && gui->wall_ns >= tooltip_ns) {
        draw_tooltip(gui);
    } else if (gui->tooltip[0]) {
        gui_redraw_at(gui, tooltip_ns);
    }
    if (!gui->focus_drawn) {
        gui->focus = NULL;
    }
    /* Tab in the last field goes round to the first, which takes one more pass. */
    gui->focus_next = gui->focus_next && !gui->focus_wrapped;
    gui->focus_wrapped = gui->focus_next;
    gui->mouse.pressed = gui->mouse.released = false;
    gui->mouse.moved = (point){0, 0};
    gui->mouse.wheel = 0;
}

void gui_redraw_at(gui_context *gui, uint64_t wall_ns)
{
    gui->due_ns = earlier(gui->due_ns, wall_ns);
}

void gui_redraw(gui_context *gui)
{
    gui_redraw_at(gui, gui->wall_ns);
}

bool gui_hovered(const gui_context *gui, box rect)
{
    return gui->mouse.inside && box_contains(rect, gui->mouse.at) &&
           (!gui->mouse.down || gui_held(gui, rect));
}

bool gui_held(const gui_context *gui, box rect)
{
    return gui->mouse.down && box_contains(rect, gui->mouse.pressed_at);
}

bool gui_clicked(const gui_context *gui, box rect)
{
    return gui->mouse.released && box_contains(rect, gui->mouse.pressed_at) &&
           box_contains(rect, gui->mouse.at);
}

bool gui_dragged(const gui_context *gui, box rect)
{
    const mouse_state *mouse = &gui->mouse;
    return gui_held(gui, rect) && (mouse->pressed || mouse->moved.x != 0 || mouse->moved.y != 0);
}

int gui_wheel(const gui_context *gui, box rect)
{
    return gui_hovered(gui, rect) ? gui->mouse.wheel : 0;
}

int gui_take_wheel(gui_context *gui, box rect)
{
    int notches = gui_wheel(gui, rect);
    gui->mouse.wheel -= notches;
    return notches;
}

void gui_tooltip(gui_context *gui, box rect, const char *format, ...)
{
    if (gui_hovered(gui, rect) && !gui->mouse.down && !gui->mouse.tooltip_dismissed) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(gui->tooltip, sizeof gui->tooltip, format, arguments);
        va_end(arguments);
        gui->tooltip_anchor = rect;
    }
}

float gui_text_width(gui_context *gui, font_id font, const char *text)
{
    return draw_list_text_width(gui->list, font, text, strlen(text));
}

float gui_text(gui_context *gui, box rect, text_style style, const char *format, ...)
{
    static const char ellipsis[] = "...";
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text - sizeof ellipsis, format, arguments);
    va_end(arguments);

    float width = gui_text_width(gui, style.font, text);
    if (width > rect.width + 0.5F) {
        float room = rect.width - gui_text_width(gui, style.font, ellipsis);
        if (room < 0) {
            return 0;
        }
        size_t kept = draw_list_text_fit(gui->list, style.font, text, room);
        memcpy(&text[kept], ellipsis, sizeof ellipsis);
        width = gui_text_width(gui, style.font, text);
    }
    point origin = {rect.x + (rect.width - width) * (float)style.align / 2, centre_of(rect).y};
    draw_list_text(gui->list, style.font, origin, style.colour, text, strlen(text));
    return width;
}

/* Returns the size in bytes of the first wrapped line, and advances *text to the next. */
static int wrap_line(gui_context *gui, font_id font, float width, const char **text)
{
    const char *line = *text;
    size_t size = draw_list_text_fit(gui->list, font, line, width);
    size_t word_end = size;
    while (line[size] && word_end > 0 && line[word_end] != ' ') {
        word_end--;
    }
    size = word_end ? word_end : size ? size : strlen(line);
    *text = line + size + strspn(line + size, " ");
    return (int)size;
}

int gui_paragraph_lines(gui_context *gui, font_id font, float width, const char *text)
{
    int lines = 0;
    for (; *text; lines++) {
        wrap_line(gui, font, width, &text);
    }
    return lines;
}

void gui_paragraph(gui_context *gui, box rect, text_style style, float line_height,
                   const char *text)
{
    assert(line_height > 0);
    float lines = fminf((float)gui_paragraph_lines(gui, style.font, rect.width, text),
                        floorf(rect.height / line_height + 0.01F));
    box block = centred(rect, rect.width, lines * line_height);
    for (int left = (int)lines; left > 0; left--) {
        const char *line = text;
        int size = left > 1 ? wrap_line(gui, style.font, rect.width, &text) : (int)strlen(line);
        gui_text(gui, cut_top(&block, line_height), style, "%.*s", size, line);
    }
}

void gui_cut_paragraph(gui_context *gui, box *rest, bool draws, text_style style, float line_height,
                       const char *text)
{
    int lines = gui_paragraph_lines(gui, style.font, rest->width, text);
    box rect = cut_top(rest, (float)lines * line_height);
    if (draws) {
        gui_paragraph(gui, rect, style, line_height, text);
    }
}

void gui_card(gui_context *gui, box rect, float radius, uint32_t fill, uint32_t edge)
{
    draw_list_box(gui->list, rect, radius, fill);
    draw_list_outline(gui->list, rect, radius, 1, edge);
}

void gui_disc(gui_context *gui, point centre, float radius, uint32_t colour)
{
    draw_list_line(gui->list, centre, centre, 2 * radius, colour);
}

void gui_arrow(gui_context *gui, point centre, point toward, uint32_t colour)
{
    point base = {centre.x - toward.x, centre.y - toward.y};
    point side = {toward.y * 1.15F, -toward.x * 1.15F};
    draw_list_triangle(gui->list, (point){centre.x + toward.x, centre.y + toward.y},
                       (point){base.x + side.x, base.y + side.y},
                       (point){base.x - side.x, base.y - side.y}, colour);
}

bool gui_button(gui_context *gui, box rect, uint32_t idle_colour)
{
    uint32_t colour = gui_held(gui, rect)      ? COLOUR_ACCENT_FILL
                      : gui_hovered(gui, rect) ? COLOUR_HOVER
                                               : idle_colour;
    if (colour) {
        draw_list_box(gui->list, rect, 5, colour);
    }
    return gui_clicked(gui, rect);
}

bool gui_label_button(gui_context *gui, box rect, bool on, const char *label)
{
    bool clicked = gui_button(gui, rect, on ? COLOUR_ACCENT_FILL : COLOUR_RAISED);
    gui_text(gui, rect, (text_style){FONT_SMALL, on ? COLOUR_ACCENT : COLOUR_TEXT, GUI_CENTRE},
             "%s", label);
    return clicked;
}

float gui_label_button_width(gui_context *gui, const char *label)
{
    return ceilf(gui_text_width(gui, FONT_SMALL, label)) + 18;
}

bool gui_cross_button(gui_context *gui, box rect)
{
    bool clicked = gui_button(gui, rect, 0);
    point at = centre_of(rect);
    for (int side = -1; side <= 1; side += 2) {
        float down = 3.5F * (float)side;
        draw_list_line(gui->list, (point){at.x - 3.5F, at.y - down},
                       (point){at.x + 3.5F, at.y + down}, 1.3F, COLOUR_DIM);
    }
    return clicked;
}

bool gui_slider(gui_context *gui, box rect, float *fraction)
{
    box track = centred(rect, rect.width - 12, 4);
    bool dragging = gui_dragged(gui, rect);
    if (dragging) {
        *fraction = clamped((gui->mouse.at.x - track.x) / track.width, 0, 1);
    }
    draw_list_box(gui->list, track, 2, COLOUR_HOVER);
    track.width = roundf(track.width * *fraction);
    draw_list_box(gui->list, track, 2, COLOUR_ACCENT);
    bool active = gui_hovered(gui, rect) || gui_held(gui, rect);
    gui_disc(gui, (point){track.x + track.width, centre_of(track).y}, active ? 7 : 6, COLOUR_TEXT);
    return dragging;
}
