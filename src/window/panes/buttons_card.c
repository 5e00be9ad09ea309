/* The six buttons of a prototype, a client or a keypad shield. */
#include "window/panes/input_cards.h"

enum { ARROW_WIDTH = 28, WORD_WIDTH = 46 };

static const struct {
    button_id button;
    point arrow;
} keys[] = {{BUTTON_BACK, {0, 0}}, {BUTTON_LEFT, {-4, 0}}, {BUTTON_UP, {0, -4}},
            {BUTTON_DOWN, {0, 4}}, {BUTTON_RIGHT, {4, 0}}, {BUTTON_SELECT, {0, 0}}};

/* vlcd-avr and vlcd-host always ask for the buttons, but only two shields have them. */
static bool buttons_are_read(const app_state *app)
{
    const window_snapshot *snapshot = &app->snapshot;
    if (!snapshot->runs_firmware) {
        return snapshot->status.buttons_were_read ||
               (snapshot->status.reads_buttons && app_scene(app));
    }
    const device *lcd = &snapshot->playback.state.lcd;
    if (lcd->has_backpack) {
        return lcd->backpack.board.expander == EXPANDER_MCP23017;
    }
    bool has_shield = false;
    for (size_t i = 0; i < snapshot->inputs.count; i++) {
        has_shield |= inputs_has_ladder(&snapshot->inputs.items[i].spec);
    }
    return has_shield;
}

float buttons_card_width(const app_state *app)
{
    float words = app->snapshot.runs_firmware ? 1 : 2;
    return buttons_are_read(app)
               ? 4 * (ARROW_WIDTH + WIDGET_GAP) + words * (WORD_WIDTH + WIDGET_GAP) - WIDGET_GAP
               : 0;
}

void buttons_card_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    gui_text(gui, cut_top(&rect, CARD_TITLE_HEIGHT), (text_style){FONT_SMALL, COLOUR_DIM, GUI_LEFT},
             app->snapshot.runs_firmware ? "Keypad shield" : "Buttons");
    /* The shields have no Back. */
    for (size_t i = app->snapshot.runs_firmware; i < COUNT_OF(keys); i++) {
        button_id button = keys[i].button;
        action_id action = (action_id)(ACTION_BUTTON + (int)button);
        bool is_arrow = keys[i].arrow.x != 0 || keys[i].arrow.y != 0;
        box key = cut_left(&rect, is_arrow ? ARROW_WIDTH : WORD_WIDTH);
        cut_left(&rect, WIDGET_GAP);
        if (gui->mouse.pressed && gui_held(gui, key)) {
            app->inputs.button_under_mouse = 1U << button;
            action_hold(app, button, true);
        }
        bool held = app->held[button] || app->snapshot.playback.state.lcd.buttons >> button & 1;
        gui_button(gui, key, held ? COLOUR_ACCENT_FILL : COLOUR_RAISED);
        action_tooltip(app, key, action);
        uint32_t colour = held ? COLOUR_ACCENT : COLOUR_TEXT;
        if (is_arrow) {
            gui_arrow(gui, centre_of(key), keys[i].arrow, colour);
        } else {
            gui_text(gui, key, (text_style){FONT_SMALL, colour, GUI_CENTRE}, "%s",
                     action_table[action].label);
        }
    }
}
