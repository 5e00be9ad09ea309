/* The bar above the module. What opens a source is on its left, and the views are on its right.
 * Between them is the source's title, or a notice. */
#include "window/app.h"

enum { GAP = 4, SAVE_WIDTH = 62, MIN_WIDTH_FOR_SAVE = 470 };

static void draw_view_button(app_state *app, box *rest, const char *label, bool on,
                             action_id action)
{
    gui_context *gui = &app->gui;
    box button = cut_right(rest, gui_label_button_width(gui, label));
    cut_right(rest, GAP);
    action_button(app, button, on ? COLOUR_RAISED : 0, action);
    gui_text(gui, button, (text_style){FONT_SMALL, on ? COLOUR_TEXT : COLOUR_DIM, ALIGN_CENTRE},
             "%s", label);
}

static void draw_save_menu(app_state *app, box rect)
{
    static const action_id saves[] = {ACTION_SAVE_PNG, ACTION_SAVE_GIF};
    if (gui_menu_button(&app->gui, rect, "Save")) {
        menu_open(&app->menu, saves, rect);
        for (size_t i = 0; i < COUNT_OF(saves); i++) {
            const action_info *action = &action_table[saves[i]];
            menu_add(&app->menu, "%s  (%s)", action->label, action->keys[0]);
        }
    }
    size_t choice;
    if (menu_take_choice(&app->menu, saves, &choice)) {
        action_run(app, saves[choice]);
    }
}

/* A notice that fits here does not move the module. */
static void draw_title_or_notice(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    struct notice *notice = &app->notice;
    float width = gui_text_width(gui, FONT_BODY, notice->message.text) + 24;
    if (gui->wall_ns >= notice->until_ns || width > rect.width) {
        gui_text(gui, rect, (text_style){FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE}, "%s",
                 app->snapshot.status.title);
        return;
    }
    box card = notice->in_top_bar = centred(rect, width, rect.height);
    gui_redraw_at(gui, notice->until_ns);
    gui_card(gui, card, 6, notice->is_error ? COLOUR_ERROR_FILL : COLOUR_ACCENT_FILL,
             notice->is_error ? COLOUR_ERROR : COLOUR_ACCENT);
    gui_text(gui, card, (text_style){FONT_BODY, COLOUR_TEXT, ALIGN_CENTRE}, "%s",
             notice->message.text);
    if (gui_clicked(gui, card)) {
        notice->until_ns = 0;
    }
}

void top_bar_draw(app_state *app, box rect)
{
    box rest = inset(rect, 8, 4);
    draw_view_button(app, &rest, "Controls", pane_layout_shows_controls(app), ACTION_SHOW_CONTROLS);
    draw_view_button(app, &rest, "Log", pane_layout_shows_log(app), ACTION_SHOW_LOG);
    if (rect.width >= MIN_WIDTH_FOR_SAVE) {
        cut_right(&rest, 2 * GAP);
        draw_save_menu(app, cut_right(&rest, SAVE_WIDTH));
    }
    start_buttons_draw(app, &rest);
    draw_title_or_notice(app, inset(rest, 2 * GAP, 0));
}
