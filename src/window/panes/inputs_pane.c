/* The strip below the module: the six buttons, a card for each input or for each of a prototype's
 * controls, and the buttons that change the set-up. */
#include <math.h>

#include "window/panes/input_cards.h"
#include "window/panes/scene_cards.h"
#include "window/toolkit/flow.h"

enum { MARGIN = 16, TOP_PADDING = 4, BOTTOM_PADDING = 10, ROW_GAP = 6, SETUP_WIDTH = 84 };
enum { MIN_WIDTH_BESIDE_KEYPADS = 480, HEIGHT_AROUND_KEYPADS = 110 };

typedef struct card_layout {
    box cards[INPUT_MAX_COUNT]; /* relative to the corner; empty for an input with no card */
    const scene_script *scene;  /* or NULL */
    box scene_cards[SCENE_CARD_COUNT];
    box buttons;
    float height;
} card_layout;

/* The size of an input's card if that is a keypad, or else 0. */
static point keypad_card_size(app_state *app, size_t index)
{
    bool is_key = app->snapshot.inputs.items[index].spec.kind == INPUT_KEY;
    return is_key ? input_card_size(app, index) : (point){0, 0};
}

/* One above the other. */
static point keypads_size(app_state *app)
{
    point all = {0, 0};
    for (size_t i = 0; i < app->snapshot.inputs.count; i++) {
        point size = keypad_card_size(app, i);
        all = (point){fmaxf(all.x, size.x), all.y + size.y};
    }
    return all;
}

void inputs_place_keypads(app_state *app, box shared)
{
    point size = keypads_size(app);
    app->keypads_are_beside_module =
        !app->lcd_only && size.x > 0 &&
        shared.width - size.x - 2 * MARGIN >= MIN_WIDTH_BESIDE_KEYPADS &&
        shared.height - size.y >= HEIGHT_AROUND_KEYPADS;
}

void inputs_keypads_draw(app_state *app, box *rest)
{
    if (!app->keypads_are_beside_module) {
        return;
    }
    point all = keypads_size(app);
    box column = cut_right(rest, all.x + 2 * MARGIN);
    draw_list_box(app->gui.list, column, 0, COLOUR_BACKDROP);
    column = centred(column, all.x, all.y);
    gui_card(&app->gui, inset(column, -8, -7), 7, COLOUR_PANE, COLOUR_DIVIDER);
    column.y -= 2;
    for (size_t i = 0; i < app->snapshot.inputs.count; i++) {
        point size = keypad_card_size(app, i);
        if (size.x > 0) {
            input_card_draw(app, i, cut_top(&column, size.y));
        }
    }
}

/* Keypads that are here stand on the right, and the other cards wrap in the space that is left. */
static void place_cards(app_state *app, float width, card_layout *layout)
{
    const input_list *list = &app->snapshot.inputs;
    float keypads_width = 0;
    float keypads_height = 0;
    for (size_t i = 0; i < list->count; i++) {
        bool is_elsewhere = app->keypads_are_beside_module && list->items[i].spec.kind == INPUT_KEY;
        point size = is_elsewhere ? (point){0, 0} : input_card_size(app, i);
        layout->cards[i] = (box){0, 0, size.x, size.y};
        if (list->items[i].spec.kind == INPUT_KEY && size.x > 0) {
            layout->cards[i] = (box){width - size.x, keypads_height, size.x, size.y};
            keypads_width = fmaxf(keypads_width, size.x + CARD_GAP);
            keypads_height += size.y;
        }
    }
    /* Too narrow for both: the cards go below the keypads. */
    float top = width - keypads_width < 160 ? keypads_height : 0;
    flow_layout flow = {top > 0 ? width : width - keypads_width, CARD_HEIGHT,
                        .gap = {CARD_GAP, ROW_GAP}};
    float buttons_width = buttons_card_width(app);
    layout->buttons =
        buttons_width > 0 ? box_moved(flow_place(&flow, buttons_width), 0, top) : (box){0};
    layout->scene = scene_cards_update(app);
    for (size_t i = 0; i < SCENE_CARD_COUNT; i++) {
        float card_width = layout->scene ? scene_card_width(app, layout->scene, i) : 0;
        layout->scene_cards[i] =
            card_width > 0 ? box_moved(flow_place(&flow, card_width), 0, top) : (box){0};
    }
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].spec.kind != INPUT_KEY && layout->cards[i].width > 0) {
            layout->cards[i] = box_moved(flow_place(&flow, layout->cards[i].width), 0, top);
        }
    }
    layout->height = fmaxf(keypads_height, top + flow_height(&flow));
}

/* The width that is left for cards in a pane of `width`. */
static float cards_width(const app_state *app, float width)
{
    return width - 2 * MARGIN - (app->snapshot.runs_firmware ? (float)(SETUP_WIDTH + CARD_GAP) : 0);
}

float inputs_pane_height(app_state *app, float width)
{
    float height = 0;
    if (app->part_form.open) {
        height = part_form_height(app, width - 2 * MARGIN);
    } else {
        card_layout layout;
        place_cards(app, cards_width(app, width), &layout);
        height = fmaxf(layout.height, app->snapshot.runs_firmware ? CARD_HEIGHT : 0);
    }
    return height > 0 ? height + TOP_PADDING + BOTTOM_PADDING : 0;
}

static void draw_cards(app_state *app, box rect)
{
    card_layout layout;
    place_cards(app, rect.width, &layout);
    if (layout.buttons.width > 0) {
        buttons_card_draw(app, box_moved(layout.buttons, rect.x, rect.y));
    }
    for (size_t i = 0; i < SCENE_CARD_COUNT; i++) {
        if (layout.scene_cards[i].width > 0) {
            scene_card_draw(app, layout.scene, i, box_moved(layout.scene_cards[i], rect.x, rect.y));
        }
    }
    for (size_t i = 0; i < app->snapshot.inputs.count; i++) {
        if (layout.cards[i].width > 0) {
            input_card_draw(app, i, box_moved(layout.cards[i], rect.x, rect.y));
        }
    }
    if (layout.height == 0) {
        gui_text(&app->gui, rect, (text_style){FONT_SMALL, COLOUR_FAINT, GUI_LEFT},
                 "Pins and analog channels appear here when the firmware reads them");
    }
}

void inputs_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box content =
        scroll_begin(gui, &app->inputs_scroll, rect, inputs_pane_height(app, rect.width), false);
    content = inset(content, MARGIN, 0);
    cut_top(&content, TOP_PADDING);
    if (app->part_form.open) {
        part_form_draw(app, content);
    } else {
        if (app->snapshot.runs_firmware) {
            box buttons = cut_right(&content, SETUP_WIDTH);
            cut_right(&content, CARD_GAP);
            cut_top(&buttons, 3);
            parts_add_button(app, cut_top(&buttons, 21));
            cut_top(&buttons, 3);
            setup_menu_button(app, cut_top(&buttons, 21));
        }
        cut_bottom(&content, BOTTOM_PADDING - TOP_PADDING);
        draw_cards(app, content);
    }
    scroll_end(gui, &app->inputs_scroll);
}
