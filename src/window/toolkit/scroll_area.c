#include "window/toolkit/scroll_area.h"

#include <math.h>
#include <string.h>

enum { POINTS_PER_NOTCH = 54, MIN_THUMB_HEIGHT = 20 };

static float max_offset(const scroll_area *scroll)
{
    return fmaxf(scroll->content_height - scroll->view.height, 0);
}

box scroll_begin(gui_context *gui, scroll_area *scroll, box view, float content_height,
                 bool follow_end)
{
    scroll->view = view;
    scroll->content_height = content_height;
    float end = max_offset(scroll);
    scroll->offset = follow_end && !scroll->left_end ? end : clamped(scroll->offset, 0, end);
    scroll->outer_clip = draw_list_clip(gui->list, view);
    draw_list_clip(gui->list, box_overlap(scroll->outer_clip, view));

    scroll->outer_mouse = gui->mouse;
    box inside = view;
    cut_right(&inside, end > 0 ? SCROLL_BAR_WIDTH : 0);
    gui->mouse.inside &= box_contains(inside, gui->mouse.at);
    if (!box_contains(inside, gui->mouse.pressed_at)) {
        gui->mouse.pressed_at = (point){-INFINITY, -INFINITY};
    }
    return (box){view.x, view.y - roundf(scroll->offset), view.width, content_height};
}

void scroll_end(gui_context *gui, scroll_area *scroll)
{
    gui->mouse.inside = scroll->outer_mouse.inside;
    gui->mouse.pressed_at = scroll->outer_mouse.pressed_at;
    draw_list_clip(gui->list, scroll->outer_clip);
    float end = max_offset(scroll);
    if (end == 0) {
        scroll->left_end = false;
        return;
    }
    box view = scroll->view;
    float notch = fminf(POINTS_PER_NOTCH, view.height / 2);
    float offset = scroll->offset - (float)gui_take_wheel(gui, view) * notch;
    box track = cut_right(&view, SCROLL_BAR_WIDTH);
    float thumb = fmaxf(track.height * track.height / scroll->content_height, MIN_THUMB_HEIGHT);
    float travel = fmaxf(track.height - thumb, 1);
    if (gui_dragged(gui, track)) {
        offset = (gui->mouse.at.y - track.y - thumb / 2) / travel * end;
    }
    offset = clamped(offset, 0, end);
    if (offset != scroll->offset) {
        scroll->offset = offset;
        scroll->left_end = offset < end;
        gui_redraw(gui);
    }
    bool active = gui_hovered(gui, track) || gui_held(gui, track);
    draw_list_box(gui->list, (box){track.x + 4, track.y + travel * offset / end, 4, thumb}, 2,
                  active ? COLOUR_DIM : colour_faded(COLOUR_FAINT, 0.6F));
}

void scroll_key(scroll_area *scroll, const char *chord)
{
    bool by_page = strncmp(chord, "Page", 4) == 0;
    const char *key = by_page ? chord + 4 : chord;
    int direction = (strcmp(key, "Down") == 0) - (strcmp(key, "Up") == 0);
    scroll->offset += (float)direction * (by_page ? 0.9F * scroll->view.height : POINTS_PER_NOTCH);
}
