/* The bar above the module. What opens a source is on its left, and the views are on its right.
 * Between them is a notice, a build's progress or the source's title. */

#include "window/panes/panes.h"

enum { GAP = 4, MIN_TITLE_WIDTH = 70, MIN_WIDTH_FOR_BOARD = 56, MAX_FOLDER_BYTES = 44 };

static box cut_button(app_state *app, box *rest, const char *label)
{
    box rect = cut_left(rest, gui_label_button_width(&app->gui, label));
    cut_left(rest, GAP);
    return rect;
}

static void draw_action_button(app_state *app, box *rest, const char *label, bool on,
                               action_id action)
{
    box rect = cut_button(app, rest, label);
    action_tooltip(app, rect, action);
    if (gui_label_button(&app->gui, rect, on, label)) {
        action_run(app, action);
    }
}

/* Its name, and the end of its folder's. */
static void add_recent_file(popup_menu *menu, const char *path)
{
    const char *name = path_base(path);
    const char *tail = path;
    while (name - tail > MAX_FOLDER_BYTES || (tail < name && (*tail & 0xc0) == 0x80)) {
        tail++;
    }
    message_text folder;
    message_set(&folder, "%s%.*s", tail == path ? "" : "...", (int)(name - tail), tail);
    menu_add(menu, name, folder.text);
}

static void draw_recent_button(app_state *app, box *rest)
{
    recent_files *recent = &app->start.recent;
    box rect = cut_button(app, rest, "Recent");
    if (gui_label_button(&app->gui, rect, false, "Recent")) {
        recent_files_load(recent);
        menu_open(&app->menu, recent, rect);
        for (size_t i = 0; i < recent->count; i++) {
            add_recent_file(&app->menu, recent->paths[i].text);
        }
        if (recent->count == 0) {
            menu_add(&app->menu, "No files yet", "");
        }
    }
    size_t index = 0;
    if (menu_take_choice(&app->menu, recent, &index) && index < recent->count) {
        path_text path = recent->paths[index]; /* opening reorders the list */
        action_open(app, path.text);
    }
}

/* It is underlined while its pane is shown. */
static void draw_view_button(app_state *app, box *rest, const char *label, bool on,
                             action_id action)
{
    gui_context *gui = &app->gui;
    box button = cut_right(rest, gui_label_button_width(gui, label));
    action_button(app, button, 0, action);
    gui_text(gui, button, (text_style){FONT_SMALL, on ? COLOUR_TEXT : COLOUR_DIM, GUI_CENTRE}, "%s",
             label);
    if (on) {
        draw_list_box(gui->list, inset(cut_bottom(&button, 2), 8, 0), 1, COLOUR_ACCENT);
    }
}

void top_bar_draw(app_state *app, box rect)
{
    static const action_id saves[] = {ACTION_SAVE_PNG, ACTION_SAVE_GIF};
    gui_context *gui = &app->gui;
    box rest = inset(rect, 8, 4);
    draw_view_button(app, &rest, "Controls", pane_layout_shows_controls(app), ACTION_SHOW_CONTROLS);
    draw_view_button(app, &rest, "Log", pane_layout_shows_log(app), ACTION_SHOW_LOG);
    draw_action_button(app, &rest, "Open", false, ACTION_OPEN);
    draw_recent_button(app, &rest);
    draw_action_button(app, &rest, "Demos", false, ACTION_DEMOS);
    draw_action_button(app, &rest, "Type", app->typing.active, ACTION_TYPE);
    board_announce(app);
    if (rest.width >= MIN_WIDTH_FOR_BOARD) {
        board_menu_button(app, &rest);
    }
    float save_width = gui_menu_button_width(gui, "Save");
    if (rest.width >= save_width) {
        action_menu_button(app, cut_left(&rest, save_width), "Save", saves, COUNT_OF(saves));
    }

    rest = inset(rest, 2 * GAP, 0);
    if (notices_draw_in_top_bar(app, rest) || rest.width < MIN_TITLE_WIDTH) {
        return;
    }
    if (app->snapshot.build.phase == BUILD_RUNNING) {
        build_progress_draw(app, rest);
    } else {
        gui_text(gui, rest, (text_style){FONT_BODY, COLOUR_DIM, GUI_CENTRE}, "%s",
                 app->snapshot.status.title);
    }
}
