/* Notices: errors of the source, failed expectations, and the latest message. None covers the
 * glass: a short message shows in the top bar, and the rest make room above the module. */
#include <math.h>
#include <string.h>

#include "window/panes/panes.h"

enum { MAX_WIDTH = 860, MAX_LINES = 6, PADDING = 12, CROSS_WIDTH = 22 };

void notices_update(app_state *app)
{
    struct notices *notices = &app->notices;
    const window_snapshot *snapshot = &app->snapshot;
    if (notices->firmware_messages != snapshot->message_count) {
        notices->firmware_messages = snapshot->message_count;
        app_notify(app, false, "%s", snapshot->message.text);
    }
    /* Once an error has cleared, show it again if it returns. */
    if (!snapshot->status.error.text[0]) {
        notices->dismissed_error.text[0] = '\0';
    }
    if (!snapshot->failed) {
        notices->dismissed_failure.text[0] = '\0';
    }
    notices->is_in_top_bar = notices->any_is_shown = false;
}

void notices_dismiss(app_state *app)
{
    app->notices.until_ns = 0;
    app->notices.dismissed_error = app->snapshot.status.error;
    app->notices.dismissed_failure = app->snapshot.failure;
    gui_redraw(&app->gui);
}

static void draw_card(gui_context *gui, box card, bool is_error)
{
    gui_card(gui, card, 6, is_error ? COLOUR_ERROR_FILL : COLOUR_ACCENT_FILL,
             is_error ? COLOUR_ERROR : COLOUR_SELECTION);
}

/* What the firmware's process has said after the cause of its crash; NULL for another message. */
static const char *after_crash(const window_snapshot *snapshot, const char *message)
{
    const char *crash = string_text(snapshot->source.crash);
    const char *found = crash[0] ? strstr(message, crash) : NULL;
    return found ? found + strlen(crash) : NULL;
}

/* A crash and a rejected part each have a place of their own. */
static bool message_is_shown_elsewhere(const app_state *app)
{
    const window_snapshot *snapshot = &app->snapshot;
    const char *text = app->notices.message.text;
    return after_crash(snapshot, text) ||
           (parts_rejected(app, NULL) && strcmp(text, snapshot->message.text) == 0);
}

static bool message_is_due(app_state *app)
{
    bool is_due = app->gui.wall_ns < app->notices.until_ns && !message_is_shown_elsewhere(app);
    if (is_due) {
        gui_redraw_at(&app->gui, app->notices.until_ns);
    }
    return is_due;
}

bool notices_draw_in_top_bar(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    struct notices *notices = &app->notices;
    const char *text = notices->message.text;
    font_id font =
        gui_text_width(gui, FONT_BODY, text) + 2 * PADDING <= rect.width ? FONT_BODY : FONT_SMALL;
    float width = gui_text_width(gui, font, text) + 2 * PADDING;
    if (!message_is_due(app) || width > rect.width) {
        return false;
    }
    box card = centred(rect, width, rect.height);
    draw_card(gui, card, notices->is_error);
    gui_text(gui, card, (text_style){font, COLOUR_TEXT, GUI_CENTRE}, "%s", text);
    if (gui_clicked(gui, card)) {
        notices->until_ns = 0;
    }
    notices->is_in_top_bar = notices->any_is_shown = true;
    return true;
}

static void draw_notice(app_state *app, box *rest, bool is_error, bool closes, const char *text)
{
    gui_context *gui = &app->gui;
    bool spacious = app->lcd_pane.is_spacious;
    const text_style style = {spacious ? FONT_BODY : FONT_SMALL, COLOUR_TEXT, GUI_LEFT};
    float line_height = spacious ? 18 : 14;
    float margin = spacious ? 7 : 4;
    float frame_width = 2 * PADDING + (closes ? (float)CROSS_WIDTH : 0);
    float width = fminf(gui_text_width(gui, style.font, text) + 2,
                        fminf(rest->width - 2 * margin - frame_width, MAX_WIDTH));
    float lines = fminf((float)gui_paragraph_lines(gui, style.font, width, text), MAX_LINES);
    cut_top(rest, margin);
    box card = cut_top(rest, lines * line_height + 2 * margin);
    card = centred(card, width + frame_width, card.height);
    draw_card(gui, card, is_error);
    box content = inset(card, PADDING, margin);
    gui_paragraph(gui, cut_left(&content, width), style, line_height, text);
    if (closes) {
        gui_cross_button(gui,
                         (box){content.x + PADDING - 4, content.y, CROSS_WIDTH - 2, line_height});
        app->notices.any_is_shown = true;
    }
    if (closes && gui_clicked(gui, card)) {
        notices_dismiss(app);
    }
}

void notices_draw(app_state *app, box *rest)
{
    const struct notices *notices = &app->notices;
    const char *crash = string_text(app->snapshot.source.crash);
    const char *error = app->snapshot.status.error.text;
    const char *failure = app->snapshot.failure.text;
    message_text text;
    size_t part;
    const char *rejection = parts_rejected(app, &part);
    if (crash[0]) {
        const char *advice = after_crash(&app->snapshot, app->snapshot.message.text);
        message_set(&text, "%s%s", crash, advice ? advice : "");
        /* After a failed build, the status line is enough for the crash of the one before. */
        if (app->snapshot.build.phase != BUILD_FAILED) {
            draw_notice(app, rest, true, false, text.text);
        }
    } else if (rejection) {
        message_set(&text, "The part %s cannot be connected: %s.", app->snapshot.parts[part].name,
                    rejection);
        draw_notice(app, rest, true, false, text.text);
    } else if (error[0] && strcmp(error, notices->dismissed_error.text) != 0) {
        draw_notice(app, rest, true, true, error);
    }
    if (failure[0] && strcmp(failure, notices->dismissed_failure.text) != 0) {
        draw_notice(app, rest, true, true, failure);
    }
    if (!notices->is_in_top_bar && message_is_due(app)) {
        draw_notice(app, rest, notices->is_error, true, notices->message.text);
    }
}
