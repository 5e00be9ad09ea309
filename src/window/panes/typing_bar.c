/* The caret on the glass, and the bar below the module while the user types. */
#include <SDL.h>

#include "scene/icon_list.h"
#include "window/app.h"

bool typing_cell_widget(app_state *app, box rect, unsigned row, unsigned column)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    const typed_text *text = &app->typing.text;
    if (app->editor.open || app->pause.choosing_cell) {
        return false;
    }
    if (gui_clicked(gui, rect) && !gui->mouse.dragged &&
        (app->typing.active || start_page_is_shown(app) || app_scene(app))) {
        /* Firmware, a client or a capture would be lost, so there only the Type button begins. */
        bool only_types = app->typing.active || start_page_is_shown(app) || typing_is_shown(app);
        typing_begin_at(app, row, column);
        return only_types;
    }
    vlcd_glass glass = snapshot->hardware.config.glass;
    if (app->typing.active && row == SDL_min(text->row, glass.rows - 1U) &&
        column == SDL_min(text->column, glass.columns - 1U)) {
        /* Dark and light, for every palette. It does not blink, so that an idle window sleeps. */
        draw_list_outline(gui->list, box_grown(rect, 2), 4, 4, COLOUR_INSET);
        draw_list_outline(gui->list, box_grown(rect, 1), 3, 2, COLOUR_ACCENT);
    }
    return app->typing.active;
}

static bool bar_button(gui_context *gui, box *bar, const char *label, box *rect)
{
    *rect = cut_right(bar, gui_label_button_width(gui, label));
    cut_right(bar, 4);
    return gui_label_button(gui, *rect, false, label);
}

static void add_icon(void *menu, const char *name)
{
    menu_add(menu, "%s", name);
}

void typing_bar_draw(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    typing_state *typing = &app->typing;
    if (app->editor.open || (gui->mouse.pressed && !gui_held(gui, *rest))) {
        typing->active = false;
    }
    bool is_shown = typing_is_shown(app);
    /* A client that connects takes the keys back, so that no stray letter disconnects it. */
    bool has_glass = is_shown || start_page_is_shown(app);
    if (typing->had_glass && !has_glass) {
        typing->active = false;
    }
    typing->had_glass = has_glass;
    if (app->editor.open || (!typing->active && !is_shown)) {
        return;
    }
    box bar = inset(cut_bottom(rest, 38), 10, 6);
    bar = centred(bar, SDL_min(bar.width, 720), bar.height);
    box rect;
    if (typing->active && bar_button(gui, &bar, "Done", &rect)) {
        typing->active = false;
    }
    if (bar_button(gui, &bar, "Save as scene", &rect)) {
        file_chooser_show(app, true);
    }
    if (bar_button(gui, &bar, "Clear", &rect)) {
        typing_clear(app);
        typing->active = true;
    }
    if (bar_button(gui, &bar, "Icon", &rect)) {
        menu_open(&app->menu, typing, rect);
        icon_list_visit(add_icon, &app->menu);
    }
    size_t index = 0;
    if (menu_take_choice(&app->menu, typing, &index)) {
        typing_insert_icon(app, app->menu.labels[index]);
        typing->active = true;
    }
    const char *hint = !typing->active ? "Click the glass to type."
                       : has_glass     ? "Type on the glass. Shortcuts are off until Esc."
                                       : "Typing replaces what is running. Esc keeps it.";
    if (gui_text_width(gui, FONT_SMALL, hint) > bar.width) {
        hint = typing->active ? "Esc ends" : "";
    }
    gui_text(gui, bar, (text_style){FONT_SMALL, COLOUR_ACCENT, ALIGN_LEFT}, "%s", hint);
}
