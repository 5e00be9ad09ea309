#include "window/toolkit/offer.h"

#include <math.h>

enum { PADDING = 10, MARGIN = 3, CROSS_WIDTH = 22 };

offer_answer gui_offer(gui_context *gui, box row, const char *text, const char *brief,
                       const char *action)
{
    font_id font = row.height >= 28 ? FONT_BODY : FONT_SMALL;
    float button_width = ceilf(gui_text_width(gui, font, action)) + 2 * PADDING;
    float fixed_width = button_width + CROSS_WIDTH + 2 * (PADDING + MARGIN);
    const char *shown = gui_text_width(gui, font, text) + fixed_width <= row.width ? text : brief;
    float width = ceilf(gui_text_width(gui, font, shown)) + fixed_width;
    box card = centred(row, fminf(width, row.width), row.height);
    gui_card(gui, card, 7, COLOUR_PANE, COLOUR_HOVER);

    box rest = inset(card, MARGIN, MARGIN);
    box cross = cut_right(&rest, CROSS_WIDTH - MARGIN);
    cut_right(&rest, MARGIN);
    box button = cut_right(&rest, button_width);
    cut_left(&rest, PADDING);
    gui_text(gui, rest, (text_style){font, COLOUR_TEXT, GUI_LEFT}, "%s", shown);
    bool accepted = gui_button(gui, button, COLOUR_ACCENT_FILL);
    gui_text(gui, button, (text_style){font, COLOUR_ACCENT, GUI_CENTRE}, "%s", action);
    bool declined = gui_cross_button(gui, cross);
    gui_tooltip(gui, cross, "Dismiss");
    if (accepted || declined) {
        gui_redraw(gui);
    }
    return accepted ? OFFER_ACCEPTED : declined ? OFFER_DECLINED : OFFER_OPEN;
}
