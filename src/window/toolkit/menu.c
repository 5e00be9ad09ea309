#include "window/toolkit/menu.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/memory.h"

enum { ITEM_HEIGHT = 24, PADDING = 4, TEXT_PADDING = 10, MARGIN = 4 };

void menu_open(popup_menu *menu, const void *owner, box anchor)
{
    menu_free(menu);
    *menu = (popup_menu){.open = true, .owner = owner, .anchor = anchor};
}

void menu_add(popup_menu *menu, const char *format, ...)
{
    menu->labels = reserve(menu->labels, &menu->capacity, menu->count + 1, sizeof *menu->labels);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(menu->labels[menu->count], MENU_LABEL_BYTES, format, arguments);
    va_end(arguments);
    make_printable(menu->labels[menu->count++]);
}

void menu_free(popup_menu *menu)
{
    free(menu->labels);
    *menu = (popup_menu){0};
}

bool menu_take_choice(popup_menu *menu, const void *owner, size_t *index)
{
    if (!menu->chosen || menu->owner != owner) {
        return false;
    }
    menu->chosen = false;
    *index = menu->highlighted;
    return true;
}

void menu_key(popup_menu *menu, const char *chord)
{
    bool down = strcmp(chord, "Down") == 0;
    if (menu->count > 0 && (down || strcmp(chord, "Up") == 0)) {
        menu->highlighted = (menu->highlighted + (down ? 1 : menu->count - 1)) % menu->count;
        float top = (float)menu->highlighted * ITEM_HEIGHT;
        menu->scroll.offset =
            clamped(menu->scroll.offset, top + ITEM_HEIGHT - menu->scroll.view.height, top);
    }
    menu->chosen = menu->count > 0 && strcmp(chord, "Enter") == 0;
    menu->open = !menu->chosen && strcmp(chord, "Escape") != 0;
}

/* On the first pass: measures the labels, and scrolls to the highlighted one. */
static void prepare(popup_menu *menu, gui_context *gui)
{
    for (size_t i = 0; i < menu->count; i++) {
        menu->labels_width =
            fmaxf(menu->labels_width, ceilf(gui_text_width(gui, FONT_BODY, menu->labels[i])));
    }
    menu->scroll.offset = (float)menu->highlighted * ITEM_HEIGHT - gui->whole.height / 2;
    menu->pointer = gui->mouse.at;
}

static box place(const popup_menu *menu, gui_context *gui)
{
    float width = fmaxf(menu->anchor.width, menu->labels_width + 2 * (PADDING + TEXT_PADDING));
    box room = inset(gui->whole, MARGIN, MARGIN);
    width = fminf(width, room.width);
    float height = fminf((float)menu->count * ITEM_HEIGHT + 2 * PADDING, room.height);
    float below = menu->anchor.y + menu->anchor.height + 2;
    float y = below + height <= room.y + room.height ? below : menu->anchor.y - 2 - height;
    return (box){clamped(menu->anchor.x, room.x, room.x + room.width - width), fmaxf(y, room.y),
                 width, height};
}

void menu_draw(popup_menu *menu, gui_context *gui)
{
    if (menu->labels_width == 0) {
        prepare(menu, gui);
    }
    box card = place(menu, gui);
    gui_card(gui, card, 7, COLOUR_RAISED, COLOUR_HOVER);
    bool moved = gui->mouse.at.x != menu->pointer.x || gui->mouse.at.y != menu->pointer.y;
    menu->pointer = gui->mouse.at;
    box rest = scroll_begin(gui, &menu->scroll, inset(card, PADDING, PADDING),
                            (float)menu->count * ITEM_HEIGHT, false);
    for (size_t i = 0; i < menu->count; i++) {
        box row = cut_top(&rest, ITEM_HEIGHT);
        if (row.y + row.height < card.y || row.y > card.y + card.height) {
            continue;
        }
        menu->chosen |= gui_clicked(gui, row);
        if (gui_clicked(gui, row) || (moved && gui_hovered(gui, row) && menu->highlighted != i)) {
            menu->highlighted = i;
            gui_redraw_at(gui, gui->wall_ns);
        }
        if (menu->highlighted == i) {
            draw_list_box(gui->list, row, 4, COLOUR_SELECTION);
        }
        gui_text(gui, inset(row, TEXT_PADDING, 0), (text_style){FONT_BODY, COLOUR_TEXT, ALIGN_LEFT},
                 "%s", menu->labels[i]);
    }
    scroll_end(gui, &menu->scroll);
    if (menu->chosen || (gui->mouse.released && !box_contains(card, gui->mouse.pressed_at))) {
        menu->open = false;
        gui_redraw_at(gui, gui->wall_ns);
    }
}

bool gui_menu_button(gui_context *gui, box rect, const char *label)
{
    bool clicked = gui_button(gui, rect, COLOUR_RAISED);
    gui_arrow(gui, centre_of(cut_right(&rect, 22)), (point){0, 2.5F}, COLOUR_DIM);
    cut_left(&rect, 9);
    gui_text(gui, rect, (text_style){FONT_SMALL, COLOUR_TEXT, ALIGN_LEFT}, "%s", label);
    return clicked;
}
