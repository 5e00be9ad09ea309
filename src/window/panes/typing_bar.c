/* The caret on the glass, and the bar below the module while the user types. */
#include <SDL.h>

#include <string.h>

#include "scene/icon_list.h"
#include "window/panes/panes.h"

enum { GAP = 4, MAX_BAR_WIDTH = 720, ICON_COLUMNS = 4 };

/* Firmware, a client or a capture would be lost, so there only the Type button begins. */
bool typing_takes_clicks(const app_state *app)
{
    return !app->editor.open && !app->pause.choosing_cell &&
           (app->typing.active || app_is_empty(app) || app_scene(app));
}

void typing_draw_caret(app_state *app, box rect, unsigned row, unsigned column)
{
    gui_context *gui = &app->gui;
    const typed_text *text = &app->typing.text;
    vlcd_glass glass = app->snapshot.hardware.config.glass;
    if (row == SDL_min(text->row, glass.rows - 1U) &&
        column == SDL_min(text->column, glass.columns - 1U)) {
        /* Dark and light, for every palette. It does not blink, so that an idle window sleeps. */
        draw_list_outline(gui->list, box_grown(rect, 2), 4, 4, COLOUR_INSET);
        draw_list_outline(gui->list, box_grown(rect, 1), 3, 2, COLOUR_ACCENT);
    }
}

static bool bar_button(gui_context *gui, box *bar, const char *label)
{
    box rect = cut_right(bar, gui_label_button_width(gui, label));
    cut_right(bar, GAP);
    return gui_label_button(gui, rect, false, label);
}

static void add_icon(void *menu, const char *name, const uint8_t *rows)
{
    message_text text;
    message_set(&text, "  %s", name);
    glyph_label *label = &menu_add(menu, "", "")->label;
    glyph_label_add_glyph(label, rows);
    glyph_label_add_text(label, text.text, strlen(text.text));
}

static void draw_icon_menu(app_state *app, box *bar)
{
    popup_menu *menu = &app->menu;
    box rect = cut_right(bar, gui_menu_button_width(&app->gui, "Icon"));
    cut_right(bar, GAP);
    if (gui_menu_button(&app->gui, rect, "Icon")) {
        menu_open(menu, &app->typing, rect);
        menu->columns = ICON_COLUMNS;
        icon_list_visit(add_icon, menu);
    }
    size_t index = 0;
    if (menu_take_choice(menu, &app->typing, &index)) {
        const char *label = menu->items[index].label.text;
        typing_insert_icon(app, label + strspn(label, " "));
        app->typing.active = true;
    }
}

static void go_to_write(app_state *app)
{
    const device *lcd = &app->snapshot.playback.state.lcd;
    const typed_text *text = &app->typing.text;
    vlcd_cell cell = vlcd_locate(lcd->glass, lcd->chips, SDL_min(text->row, lcd->glass.rows - 1U),
                                 SDL_min(text->column, lcd->glass.columns - 1U));
    app->typing.active = false;
    action_seek_write(app, cell.chip, cell.index);
}

/* Before anything is typed over a source, a click on another pane ends the typing. So does a client
 * that connects, or a stray letter would disconnect it. */
static void end_if_interrupted(app_state *app, box pane, bool replaces_nothing)
{
    typing_state *typing = &app->typing;
    bool clicked_elsewhere = app->gui.mouse.pressed && !gui_held(&app->gui, pane);
    if (app->editor.open ||
        (!replaces_nothing && (clicked_elsewhere || typing->replaced_nothing))) {
        typing->active = false;
    }
    typing->replaced_nothing = replaces_nothing;
}

void typing_bar_draw(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    typing_state *typing = &app->typing;
    bool is_shown = typing_is_shown(app);
    bool replaces_nothing = is_shown || app_is_empty(app);
    end_if_interrupted(app, *rest, replaces_nothing);
    if (app->editor.open || (!typing->active && !is_shown)) {
        return;
    }
    box bar = lcd_pane_cut_hint(app, rest);
    bar = centred(bar, SDL_min(bar.width, MAX_BAR_WIDTH), SDL_min(bar.height, 26));
    if (typing->active && bar_button(gui, &bar, replaces_nothing ? "Done" : "Cancel")) {
        typing->active = false;
    }
    if (replaces_nothing && bar_button(gui, &bar, "Save as scene")) {
        file_chooser_show(app, true);
    }
    if (!replaces_nothing && bar_button(gui, &bar, "Go to its write")) {
        go_to_write(app);
    }
    if (bar_button(gui, &bar, "Clear")) {
        typing_clear(app);
        typing->active = true;
    }
    draw_icon_menu(app, &bar);
    const char *hint = !typing->active    ? "Click the glass to type."
                       : replaces_nothing ? "Type on the glass. Shortcuts are off until Esc."
                                          : "Typing replaces what is running.";
    if (gui_text_width(gui, FONT_SMALL, hint) <= bar.width) {
        gui_text(gui, bar, (text_style){FONT_SMALL, COLOUR_ACCENT, GUI_LEFT}, "%s", hint);
    }
}
