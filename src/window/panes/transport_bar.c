/* The transport's buttons, and the history as a track that can be scrubbed. */
#include <math.h>

#include "window/panes/panes.h"

enum { BUTTON_WIDTH = 28, SPEED_WIDTH = 58 };

/* An icon is a row of shapes: arrows, bars and a dot for one instruction. */
static void draw_icon(gui_context *gui, box rect, const char *shapes, uint32_t colour)
{
    float width = 0;
    for (const char *shape = shapes; *shape; shape++) {
        width += *shape == '<' || *shape == '>' ? 8.0F : *shape == '|' ? 2.0F : 4.0F;
    }
    box rest = centred(rect, width, 10);
    for (; *shapes; shapes++) {
        if (*shapes == '<' || *shapes == '>') {
            gui_arrow(gui, centre_of(cut_left(&rest, 8)), (point){*shapes == '<' ? -4 : 4, 0},
                      colour);
        } else if (*shapes == '|') {
            draw_list_box(gui->list, cut_left(&rest, 2), 0, colour);
        } else {
            gui_disc(gui, centre_of(cut_left(&rest, 4)), 1.5F, colour);
        }
    }
}

static void draw_play(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    point centre = centre_of(rect);
    action_tooltip(app, rect, ACTION_PAUSE);
    if (gui_clicked(gui, rect)) {
        action_run(app, ACTION_PAUSE);
    }
    if (app->snapshot.paused) {
        gui_disc(gui, centre, 15, gui_hovered(gui, rect) ? COLOUR_TEXT : COLOUR_ACCENT);
        gui_arrow(gui, (point){centre.x + 1.5F, centre.y}, (point){5, 0}, COLOUR_PANE);
    } else {
        gui_disc(gui, centre, 15, gui_hovered(gui, rect) ? COLOUR_FAINT : COLOUR_HOVER);
        draw_list_box(gui->list, box_moved(centred(rect, 3, 12), -3.5F, 0), 1, COLOUR_TEXT);
        draw_list_box(gui->list, box_moved(centred(rect, 3, 12), 3.5F, 0), 1, COLOUR_TEXT);
    }
}

static void draw_buttons(app_state *app, box *rest)
{
    static const struct {
        action_id action;
        const char *icon;
    } buttons[] = {
        {ACTION_RESTART, "|<"},
        {ACTION_PREVIOUS_STEP, "<<"},
        {ACTION_PREVIOUS_INSTRUCTION, "<."},
        {ACTION_PAUSE, NULL},
        {ACTION_NEXT_INSTRUCTION, ".>"},
        {ACTION_NEXT_STEP, ">>"},
        {ACTION_END, ">|"},
    };
    for (size_t i = 0; i < COUNT_OF(buttons); i++) {
        if (!buttons[i].icon) {
            draw_play(app, cut_left(rest, 40));
            continue;
        }
        box rect = cut_left(rest, BUTTON_WIDTH);
        action_button(app, rect, 0, buttons[i].action);
        draw_icon(&app->gui, rect, buttons[i].icon,
                  gui_hovered(&app->gui, rect) ? COLOUR_TEXT : COLOUR_DIM);
    }
}

static float track_x(const window_snapshot *snapshot, box track, uint64_t time_ns)
{
    double span_ns = (double)(snapshot->end_ns - snapshot->start_ns);
    double fraction = span_ns > 0 ? ((double)time_ns - (double)snapshot->start_ns) / span_ns : 0;
    return roundf(track.x + track.width * clamped((float)fraction, 0, 1));
}

static void draw_track(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    box track = centred(rect, rect.width - 16, 4);
    if (gui_dragged(gui, rect)) {
        double fraction = clamped((gui->mouse.at.x - track.x) / track.width, 0, 1);
        double span_ns = (double)(snapshot->end_ns - snapshot->start_ns);
        action_seek(app, snapshot->start_ns + (uint64_t)(fraction * span_ns), true);
    }

    float head_x = track_x(snapshot, track, snapshot->now_ns);
    draw_list_box(gui->list, track, 2, COLOUR_HOVER);
    draw_list_box(gui->list, (box){track.x, track.y, head_x - track.x, 4}, 2, COLOUR_ACCENT);
    for (size_t i = 1; i < snapshot->marked_steps; i++) {
        box notch = {track_x(snapshot, track, snapshot->steps_ns[i]) - 1, track.y, 2, 4};
        draw_list_box(gui->list, notch, 0, COLOUR_PANE);
    }
    for (size_t i = 0; i < snapshot->failed && i < STEP_LIST_MAX_FAILURES; i++) {
        point above = {track_x(snapshot, track, snapshot->failures_ns[i]), track.y - 9};
        gui_arrow(gui, above, (point){0, 3.5F}, COLOUR_ERROR);
    }
    for (size_t i = 0; i < snapshot->diagnosis.count; i++) {
        const finding *found = &snapshot->diagnosis.findings[i];
        if (found->time_ns >= snapshot->start_ns) {
            gui_disc(gui, (point){track_x(snapshot, track, found->time_ns), track.y + 12}, 2,
                     findings_colour(found));
        }
    }
    bool active = gui_hovered(gui, rect) || gui_held(gui, rect);
    gui_disc(gui, (point){head_x, centre_of(track).y}, active ? 7 : 6, COLOUR_TEXT);
}

static void draw_speed(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box slower = cut_left(&rect, 20);
    box faster = cut_right(&rect, 20);
    action_button(app, slower, 0, ACTION_SLOWER);
    action_button(app, faster, 0, ACTION_FASTER);
    gui_text(gui, slower, (text_style){FONT_MONO, COLOUR_DIM, GUI_CENTRE}, "-");
    gui_text(gui, faster, (text_style){FONT_MONO, COLOUR_DIM, GUI_CENTRE}, "+");
    uint32_t colour = app->snapshot.speed == 1 ? COLOUR_DIM : COLOUR_WARNING;
    gui_text(gui, rect, (text_style){FONT_MONO, colour, GUI_CENTRE}, "%g×", app->snapshot.speed);
}

/* Microseconds are shown only when they can be read. */
static void draw_time(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    double end_s = (double)snapshot->end_ns / NS_PER_S;
    int decimals = end_s < 1 ? 3 : 1;
    char text[48];
    if (rest->width > 300) {
        snprintf(text, sizeof text, " / %.*f s", decimals, end_s);
        gui_text(gui, cut_right(rest, gui_text_width(gui, FONT_MONO, text)),
                 (text_style){FONT_MONO, COLOUR_FAINT, GUI_LEFT}, "%s", text);
    }
    snprintf(text, sizeof text, "%.6f", end_s);
    gui_text(gui, cut_right(rest, gui_text_width(gui, FONT_MONO, text) + 6),
             (text_style){FONT_MONO, COLOUR_TEXT, GUI_RIGHT}, "%.*f",
             snapshot->paused || snapshot->speed < 0.1 ? 6 : decimals,
             (double)snapshot->now_ns / NS_PER_S);
}

void transport_bar_draw(app_state *app, box rect)
{
    box rest = inset(rect, 10, 8);
    draw_buttons(app, &rest);
    cut_left(&rest, 6);
    if (rest.width > 280) {
        draw_speed(app, cut_right(&rest, SPEED_WIDTH + 40));
        cut_right(&rest, 12);
    }
    if (rest.width > 170) {
        draw_time(app, &rest);
    }
    draw_track(app, rest);
}
