#include "window/toolkit/dialog.h"

#include <math.h>

enum { MARGIN = 8 };

float gui_dialog_max_width(const gui_context *gui)
{
    return gui->whole.width - 2 * MARGIN - DIALOG_FRAME_WIDTH;
}

bool gui_dialog(gui_context *gui, point size, const char *title, box *content)
{
    draw_list_box(gui->list, gui->whole, 0, 0xb0000000U);
    box card = centred(gui->whole, fminf(size.x, gui_dialog_max_width(gui)) + DIALOG_FRAME_WIDTH,
                       fminf(size.y + DIALOG_FRAME_HEIGHT, gui->whole.height - 2 * MARGIN));
    gui_card(gui, card, 8, COLOUR_PANE, COLOUR_HOVER);
    *content = inset(card, DIALOG_FRAME_WIDTH / 2.0F, 10);
    box heading = cut_top(content, 26);
    cut_top(content, 8);
    bool closes = gui_label_button(gui, cut_right(&heading, 56), false, "Close");
    gui_text(gui, heading, (text_style){FONT_LARGE, COLOUR_TEXT, GUI_LEFT}, "%s", title);
    return closes || (!box_contains(card, gui->mouse.pressed_at) && gui_clicked(gui, gui->whole));
}
