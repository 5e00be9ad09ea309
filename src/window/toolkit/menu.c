#include "window/toolkit/menu.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "util/memory.h"

enum { ITEM_HEIGHT = 24, PADDING = 4, TEXT_PADDING = 10, MARGIN = 4 };
enum { MARK_WIDTH = 12, NOTE_GAP = 20, ARROW_WIDTH = 22 };

void menu_open(popup_menu *menu, const void *owner, box anchor)
{
    *menu = (popup_menu){.open = true,
                         .owner = owner,
                         .anchor = anchor,
                         .columns = 1,
                         .items = menu->items,
                         .capacity = menu->capacity};
}

popup_item *menu_add(popup_menu *menu, const char *label, const char *note)
{
    menu->items = reserve(menu->items, &menu->capacity, menu->count + 1, sizeof *menu->items);
    menu->items[menu->count] = (popup_item){glyph_label_of(label), glyph_label_of(note), false};
    return &menu->items[menu->count++];
}

void menu_mark_current(popup_menu *menu)
{
    menu->highlighted = menu->count - 1;
    menu->items[menu->highlighted].is_current = true;
    menu->mark_width = MARK_WIDTH;
}

void menu_free(popup_menu *menu)
{
    free(menu->items);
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

/* The items fill each column from the top. */
static size_t row_count(const popup_menu *menu)
{
    return menu->count ? (menu->count + menu->columns - 1) / menu->columns : 1;
}

static float item_top(const popup_menu *menu, size_t index)
{
    return (float)(index % row_count(menu)) * ITEM_HEIGHT;
}

void menu_key(popup_menu *menu, const char *chord)
{
    bool down = strcmp(chord, "Down") == 0;
    if (menu->count > 0 && (down || strcmp(chord, "Up") == 0)) {
        menu->highlighted = (menu->highlighted + (down ? 1 : menu->count - 1)) % menu->count;
        float top = item_top(menu, menu->highlighted);
        menu->scroll.offset =
            clamped(menu->scroll.offset, top + ITEM_HEIGHT - menu->scroll.view.height, top);
    }
    menu->chosen = menu->count > 0 && strcmp(chord, "Enter") == 0;
    menu->open = !menu->chosen && strcmp(chord, "Escape") != 0;
}

/* On the first pass: measures the items, and scrolls to the highlighted one. */
static void prepare(popup_menu *menu, gui_context *gui)
{
    for (const popup_item *item = menu->items; item < menu->items + menu->count; item++) {
        float note_width = glyph_label_width(gui, FONT_SMALL, &item->note);
        float width = glyph_label_width(gui, FONT_BODY, &item->label) +
                      (note_width > 0 ? NOTE_GAP + note_width : 0);
        menu->item_width = fmaxf(menu->item_width, ceilf(width));
    }
    menu->item_width += menu->mark_width + 2 * TEXT_PADDING;
    float fitting = (gui->whole.width - 2 * (MARGIN + PADDING)) / menu->item_width;
    menu->columns = (size_t)clamped(fitting, 1, (float)menu->columns);
    menu->scroll.offset = item_top(menu, menu->highlighted) - gui->whole.height / 2;
    menu->pointer = gui->mouse.at;
}

static box place(const popup_menu *menu, gui_context *gui)
{
    box room = inset(gui->whole, MARGIN, MARGIN);
    float width = (float)menu->columns * menu->item_width + 2 * PADDING;
    width = fminf(fmaxf(width, menu->anchor.width), room.width);
    float height = fminf((float)row_count(menu) * ITEM_HEIGHT + 2 * PADDING, room.height);
    float below = menu->anchor.y + menu->anchor.height + 2;
    float y = below + height <= room.y + room.height ? below : menu->anchor.y - 2 - height;
    return (box){clamped(menu->anchor.x, room.x, room.x + room.width - width), fmaxf(y, room.y),
                 width, height};
}

static void draw_item(const popup_menu *menu, gui_context *gui, box row, size_t index)
{
    const popup_item *item = &menu->items[index];
    bool highlighted = menu->highlighted == index;
    if (highlighted) {
        draw_list_box(gui->list, row, 4, COLOUR_SELECTION);
    }
    row = inset(row, TEXT_PADDING, 0);
    box mark = cut_left(&row, menu->mark_width);
    if (item->is_current) {
        gui_disc(gui, (point){mark.x + 2, centre_of(mark).y}, 2.5F, COLOUR_ACCENT);
    }
    glyph_label_draw(gui, row, FONT_BODY, COLOUR_TEXT, &item->label);
    cut_left(&row, glyph_label_width(gui, FONT_BODY, &item->label) + NOTE_GAP);
    glyph_label_draw(gui, cut_right(&row, glyph_label_width(gui, FONT_SMALL, &item->note)),
                     FONT_SMALL, highlighted ? COLOUR_TEXT : COLOUR_FAINT, &item->note);
}

void menu_draw(popup_menu *menu, gui_context *gui)
{
    if (menu->item_width == 0) {
        prepare(menu, gui);
    }
    box card = place(menu, gui);
    gui_card(gui, card, 7, COLOUR_RAISED, COLOUR_HOVER);
    bool moved = gui->mouse.at.x != menu->pointer.x || gui->mouse.at.y != menu->pointer.y;
    menu->pointer = gui->mouse.at;
    box content = scroll_begin(gui, &menu->scroll, inset(card, PADDING, PADDING),
                               (float)row_count(menu) * ITEM_HEIGHT, false);
    float width = content.width / (float)menu->columns;
    for (size_t i = 0; i < menu->count; i++) {
        size_t column = i / row_count(menu);
        box row = {content.x + (float)column * width, content.y + item_top(menu, i), width,
                   ITEM_HEIGHT};
        if (box_overlap(row, card).height == 0) {
            continue;
        }
        menu->chosen |= gui_clicked(gui, row);
        if (gui_clicked(gui, row) || (moved && gui_hovered(gui, row) && menu->highlighted != i)) {
            menu->highlighted = i;
            gui_redraw(gui);
        }
        draw_item(menu, gui, row, i);
    }
    scroll_end(gui, &menu->scroll);
    if (menu->chosen || (gui->mouse.released && !box_contains(card, gui->mouse.pressed_at))) {
        menu->open = false;
        gui_redraw(gui);
    }
}

bool gui_glyph_menu_button(gui_context *gui, box rect, const glyph_label *label)
{
    bool clicked = gui_button(gui, rect, COLOUR_RAISED);
    gui_arrow(gui, centre_of(cut_right(&rect, ARROW_WIDTH)), (point){0, 2.5F}, COLOUR_DIM);
    cut_left(&rect, TEXT_PADDING - 1);
    glyph_label_draw(gui, rect, FONT_SMALL, COLOUR_TEXT, label);
    return clicked;
}

bool gui_menu_button(gui_context *gui, box rect, const char *label)
{
    glyph_label plain = glyph_label_of(label);
    return gui_glyph_menu_button(gui, rect, &plain);
}

float gui_menu_button_width(gui_context *gui, const char *label)
{
    return ceilf(gui_text_width(gui, FONT_SMALL, label)) + TEXT_PADDING + ARROW_WIDTH + 2;
}

box menu_select(popup_menu *menu, gui_context *gui, box *rest, const char *const *labels,
                size_t count, size_t *choice)
{
    menu_take_choice(menu, choice, choice);
    box rect = cut_right(rest, gui_menu_button_width(gui, labels[*choice]));
    if (gui_menu_button(gui, rect, labels[*choice])) {
        menu_open(menu, choice, rect);
        for (size_t i = 0; i < count; i++) {
            menu_add(menu, labels[i], "");
            if (i == *choice) {
                menu_mark_current(menu);
            }
        }
    }
    return rect;
}
