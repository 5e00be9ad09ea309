/* The source pane: the line that made a write among its neighbours, and its call chain. */
#include <math.h>
#include <string.h>

#include "window/panes/panes.h"

enum { LINE_HEIGHT = 18, HEADING_HEIGHT = 20, NUMBER_WIDTH = 44, GAP = 12 };
enum { MIN_WIDTH_FOR_CHAIN = 600 };

bool source_show_chain(app_state *app, call_chain chain)
{
    if (!chain.text) {
        return false;
    }
    source_view_open(&app->source, chain, &app->snapshot.build);
    app->source.just_chosen = true;
    app->tab = TAB_SOURCE;
    gui_redraw(&app->gui);
    return true;
}

bool source_show_op(app_state *app, uint64_t position)
{
    session_lock(app->session);
    call_chain chain = timeline_chain_at(session_timeline(app->session), position);
    session_unlock(app->session);
    return source_show_chain(app, chain);
}

void source_pane_update(app_state *app)
{
    if (app->source.source_number != app->snapshot.status.source_number) {
        memset(&app->source, 0, sizeof app->source);
        app->source.source_number = app->snapshot.status.source_number;
    }
    bool is_built = app->snapshot.build.phase == BUILD_SUCCEEDED;
    bool has_restarted = app->source.crash && !app->snapshot.source.crash;
    if (app->source.chain.text && (has_restarted || (is_built && !app->source.is_built))) {
        source_view_open(&app->source, (call_chain){0}, &app->snapshot.build);
        app->source.was_emptied = true;
    }
    app->source.is_built = is_built;
    if (app->source.crash != app->snapshot.source.crash) {
        app->source.crash = app->snapshot.source.crash;
        source_show_chain(app, app->snapshot.source.crash_chain);
    }
}

/* After a step or a seek, the pane shows the latest write. While the firmware runs, that would
 * change too fast to read. */
static void follow_playhead(source_view *view, const window_snapshot *snapshot)
{
    call_chain latest = snapshot->playback.state.lcd.source.chain;
    bool moved = snapshot->now_ns != view->chosen_ns && !view->just_chosen;
    if (latest.text && ((!view->chain.text && !view->was_emptied) || (snapshot->paused && moved))) {
        source_view_open(view, latest, &snapshot->build);
    }
    view->just_chosen &= snapshot->seeked;
    view->chosen_ns = snapshot->now_ns;
}

static void centre_row(scroll_area *scroll, box view, size_t row, size_t count)
{
    float above = (float)row - floorf(view.height / LINE_HEIGHT / 2);
    scroll->offset =
        clamped(above * LINE_HEIGHT, 0, fmaxf((float)count * LINE_HEIGHT - view.height, 0));
}

static void draw_text(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    source_view *view = &app->source;
    unsigned wanted = view->frames.items[view->selected].line;
    draw_list_box(gui->list, rect, 4, COLOUR_INSET);
    if (view->problem.text[0]) {
        gui_paragraph(gui, inset(rect, GAP, 0), (text_style){FONT_BODY, COLOUR_FAINT, GUI_CENTRE},
                      LINE_HEIGHT, view->problem.text);
        return;
    }
    if (view->must_centre) {
        centre_row(&view->text_scroll, rect, wanted - view->first_line, view->line_count);
    }
    bool crashed = view->chain.text == app->snapshot.source.crash_chain.text;
    box rest =
        scroll_begin(gui, &view->text_scroll, rect, (float)view->line_count * LINE_HEIGHT, false);
    for (unsigned i = 0; i < view->line_count; i++) {
        box row = cut_top(&rest, LINE_HEIGHT);
        bool is_wanted = view->first_line + i == wanted;
        if (row.y + row.height < rect.y || row.y > rect.y + rect.height) {
            continue;
        }
        if (is_wanted) {
            draw_list_box(gui->list, row, 0, crashed ? COLOUR_ERROR_FILL : COLOUR_ACCENT_FILL);
        }
        gui_text(gui, cut_left(&row, NUMBER_WIDTH),
                 (text_style){FONT_MONO_SMALL, is_wanted ? COLOUR_TEXT : COLOUR_FAINT, GUI_RIGHT},
                 "%u", view->first_line + i);
        gui_text(gui, inset(row, GAP, 0),
                 (text_style){FONT_MONO, is_wanted ? COLOUR_TEXT : COLOUR_DIM, GUI_LEFT}, "%s",
                 view->lines[i]);
    }
    scroll_end(gui, &view->text_scroll);
}

/* Returns the frame that was clicked, or the count. */
static size_t draw_chain(gui_context *gui, source_view *view, box rect)
{
    size_t clicked = view->frames.count;
    if (view->must_centre) {
        centre_row(&view->chain_scroll, rect, view->selected, view->frames.count);
    }
    box rest = scroll_begin(gui, &view->chain_scroll, rect, (float)view->frames.count * LINE_HEIGHT,
                            false);
    cut_right(&rest, SCROLL_BAR_WIDTH);
    for (size_t i = 0; i < view->frames.count; i++) {
        const chain_frame *frame = &view->frames.items[i];
        box row = cut_top(&rest, LINE_HEIGHT);
        clicked = gui_button(gui, row, i == view->selected ? COLOUR_RAISED : 0) ? i : clicked;
        gui_tooltip(gui, row, "%s", chain_frame_describe(frame).text);
        row = inset(row, 6, 0);
        text_style style = {FONT_SMALL, frame->is_library ? COLOUR_DIM : COLOUR_ACCENT, GUI_LEFT};
        cut_left(&row, gui_text(gui, row, style, "%s", chain_frame_place(frame).text) + 6);
        if (frame->line && row.width > 20) {
            gui_text(gui, row, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT}, "%s",
                     frame->function);
        }
    }
    scroll_end(gui, &view->chain_scroll);
    return clicked;
}

/* The same as a menu, for a narrow pane. */
static size_t draw_chain_menu(app_state *app, box *rest)
{
    const source_view *view = &app->source;
    box rect = cut_right(rest, gui_menu_button_width(&app->gui, "Calls"));
    if (gui_menu_button(&app->gui, rect, "Calls")) {
        menu_open(&app->menu, view, rect);
        for (size_t i = 0; i < view->frames.count; i++) {
            const chain_frame *frame = &view->frames.items[i];
            menu_add(&app->menu, chain_frame_place(frame).text, frame->line ? frame->function : "");
            if (i == view->selected) {
                menu_mark_current(&app->menu);
            }
        }
    }
    size_t chosen = view->frames.count;
    menu_take_choice(&app->menu, view, &chosen);
    return chosen;
}

void source_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    source_view *view = &app->source;
    follow_playhead(view, &app->snapshot);
    if (view->frames.count == 0) {
        gui_paragraph(gui, rect, (text_style){FONT_BODY, COLOUR_FAINT, GUI_CENTRE}, LINE_HEIGHT,
                      "With a sketch or an ELF file, click a cell or a line of the log to see the "
                      "code that wrote it.");
        return;
    }
    bool is_narrow = rect.width < MIN_WIDTH_FOR_CHAIN;
    size_t clicked = view->frames.count;
    if (!is_narrow) {
        box chain = cut_right(&rect, floorf(fminf(rect.width * 0.34F, 320)));
        cut_right(&rect, GAP);
        gui_text(gui, inset(cut_top(&chain, HEADING_HEIGHT), 6, 0),
                 (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT}, "Calls, innermost first");
        clicked = draw_chain(gui, view, chain);
    }
    box title = cut_top(&rect, HEADING_HEIGHT);
    if (is_narrow) {
        clicked = draw_chain_menu(app, &title);
        cut_top(&rect, 3);
    }
    gui_text(gui, title, (text_style){FONT_SMALL, COLOUR_TEXT, GUI_LEFT}, "%s",
             chain_frame_describe(&view->frames.items[view->selected]).text);
    if (view->path.text[0]) {
        gui_tooltip(gui, title, "%s", view->path.text);
    }
    draw_text(app, rect);
    view->must_centre = false;
    if (clicked < view->frames.count) {
        source_view_select(view, clicked, &app->snapshot.build);
        gui_redraw(gui);
    }
}
