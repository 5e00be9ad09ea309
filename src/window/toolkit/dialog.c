#include "window/toolkit/dialog.h"

#include <math.h>

box gui_dialog(gui_context *gui, float max_width, float max_height, const char *title, bool *open)
{
    draw_list_box(gui->list, gui->whole, 0, 0xb0000000U);
    box card = centred(gui->whole, fminf(max_width, gui->whole.width - 16),
                       fminf(max_height, gui->whole.height - 16));
    gui_card(gui, card, 8, COLOUR_PANE, COLOUR_HOVER);
    box content = inset(card, 14, 10);
    box heading = cut_top(&content, 26);
    cut_top(&content, 8);
    bool closes = gui_label_button(gui, cut_right(&heading, 56), false, "Close");
    gui_text(gui, heading, (text_style){FONT_LARGE, COLOUR_TEXT, ALIGN_LEFT}, "%s", title);
    bool outside = !box_contains(card, gui->mouse.pressed_at) && gui_clicked(gui, gui->whole);
    if (closes || outside) {
        *open = false;
    }
    return content;
}
