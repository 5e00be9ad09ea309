#include "window/toolkit/offer.h"

#include <math.h>

enum { PADDING = 12, CROSS_WIDTH = 22 };

offer_answer gui_offer(gui_context *gui, box *rest, bool spacious, const char *text,
                       const char *action)
{
    font_id font = spacious ? FONT_BODY : FONT_SMALL;
    float margin = spacious ? 5 : 3;
    float button_width = ceilf(gui_text_width(gui, font, action)) + 2 * PADDING;
    float text_width = ceilf(gui_text_width(gui, font, text)) + 2 * PADDING;
    float width = text_width + button_width + CROSS_WIDTH + 2 * margin;

    cut_bottom(rest, spacious ? 10 : 4);
    box card = cut_bottom(rest, spacious ? 36 : 24);
    card = centred(card, fminf(width, card.width - 12), card.height);
    gui_card(gui, card, 8, COLOUR_PANE, COLOUR_HOVER);

    box row = inset(card, margin, margin);
    box cross = cut_right(&row, CROSS_WIDTH - 3);
    cut_right(&row, 3);
    box button = cut_right(&row, button_width);
    cut_left(&row, PADDING - margin);
    gui_text(gui, row, (text_style){font, COLOUR_TEXT, ALIGN_LEFT}, "%s", text);

    bool accepted = gui_button(gui, button, COLOUR_ACCENT_FILL);
    gui_text(gui, button, (text_style){font, COLOUR_ACCENT, ALIGN_CENTRE}, "%s", action);
    bool declined = gui_button(gui, cross, 0);
    gui_text(gui, cross, (text_style){font, COLOUR_DIM, ALIGN_CENTRE}, "×");
    gui_tooltip(gui, cross, "Dismiss");
    return accepted ? OFFER_ACCEPTED : declined ? OFFER_DECLINED : OFFER_OPEN;
}
