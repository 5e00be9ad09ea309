/* The progress of a sketch's build, and the errors of one that failed. */
#include <math.h>
#include <string.h>

#include "util/buffer.h"
#include "window/panes/panes.h"

#define MAX_HEIGHT_SHARE 0.4F /* past it, the errors scroll */

enum { LINE_HEIGHT = 18, PADDING = 10, ERROR_GAP = 6, MAX_WIDTH = 860, COPY_WIDTH = 52 };

static message_text error_heading(const build_error *error)
{
    message_text text;
    message_set(&text, "%s", error->text);
    if (error->line > 0) {
        message_prefix(&text, "%s:%u", error->file, error->line);
    } else if (error->file[0]) {
        message_prefix(&text, "%s", error->file);
    }
    return text;
}

static void draw_source_line(gui_context *gui, box rect, const build_error *error)
{
    draw_list_box(gui->list, rect, 4, COLOUR_INSET);
    gui_text(gui, cut_left(&rect, 40), (text_style){FONT_MONO, COLOUR_FAINT, GUI_RIGHT}, "%u",
             error->line);
    rect = inset(rect, 12, 0);
    size_t indent = strspn(error->source_line, " ");
    const char *code = &error->source_line[indent];
    gui_text(gui, rect, (text_style){FONT_MONO, COLOUR_TEXT, GUI_LEFT}, "%s", code);
    if (error->column > indent && error->column - 1 - indent <= strlen(code)) {
        float x = draw_list_text_width(gui->list, FONT_MONO, code, error->column - 1 - indent);
        box mark = {rect.x + x, rect.y + rect.height - 3, gui_text_width(gui, FONT_MONO, "0"), 2};
        draw_list_box(gui->list, box_overlap(mark, rect), 0, COLOUR_ERROR);
    }
}

/* Returns their height. Without `draw`, it only measures them. */
static float lay_out_errors(gui_context *gui, const build_state *build, box rest, bool draw)
{
    float top = rest.y;
    rest.height = INFINITY;
    gui_cut_paragraph(gui, &rest, draw, (text_style){FONT_BODY, COLOUR_ERROR, GUI_LEFT},
                      LINE_HEIGHT, build->summary.text);
    for (size_t i = 0; i < build->error_count; i++) {
        cut_top(&rest, ERROR_GAP);
        gui_cut_paragraph(gui, &rest, draw, (text_style){FONT_BODY, COLOUR_TEXT, GUI_LEFT},
                          LINE_HEIGHT, error_heading(&build->errors[i]).text);
        box source = cut_top(&rest, build->errors[i].source_line[0] ? LINE_HEIGHT + 4 : 0);
        if (draw && source.height > 0) {
            draw_source_line(gui, source, &build->errors[i]);
        }
    }
    return rest.y - top;
}

static void copy_errors(app_state *app, const build_state *build)
{
    buffer text = {0};
    buffer_printf(&text, "%s\n", build->summary.text);
    for (size_t i = 0; i < build->error_count; i++) {
        buffer_printf(&text, "%s\n%s\n", error_heading(&build->errors[i]).text,
                      build->errors[i].source_line);
    }
    app_copy_to_clipboard(app, buffer_text(&text));
    buffer_free(&text);
}

void build_errors_draw(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    const build_state *build = &app->snapshot.build;
    if (build->phase != BUILD_FAILED) {
        return;
    }
    float width = fminf(rest->width - 2 * PADDING, MAX_WIDTH);
    box text = {0, 0, width - 2 * PADDING - SCROLL_BAR_WIDTH - COPY_WIDTH, 0};
    float height = lay_out_errors(gui, build, text, false);
    cut_top(rest, PADDING);
    box card = cut_top(rest, fminf(height + 2 * PADDING, floorf(rest->height * MAX_HEIGHT_SHARE)));
    card = centred(card, width, card.height);
    gui_card(gui, card, 6, COLOUR_ERROR_FILL, COLOUR_ERROR);

    box content =
        scroll_begin(gui, &app->build_scroll, inset(card, PADDING, PADDING), height, false);
    box copy = {content.x + text.width + 6, content.y, COPY_WIDTH - 6, LINE_HEIGHT};
    if (gui_label_button(gui, copy, false, "Copy")) {
        copy_errors(app, build);
    }
    content.width = text.width;
    lay_out_errors(gui, build, content, true);
    scroll_end(gui, &app->build_scroll);
}

void build_progress_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    const build_state *build = &app->snapshot.build;
    message_text text;
    message_set(&text, "Building %s", build->sketch);
    float width = fmaxf(gui_text_width(gui, FONT_SMALL, text.text) + 40, 200);
    box rest = centred(rect, fminf(width, rect.width), rect.height);
    box bar = cut_bottom(&rest, 3);
    if (build->percent >= 0) {
        draw_list_box(gui->list, bar, 1.5F, COLOUR_HOVER);
        bar.width *= clamped((float)build->percent / 100, 0, 1);
        draw_list_box(gui->list, bar, 1.5F, COLOUR_ACCENT);
        gui_text(gui, cut_right(&rest, 36), (text_style){FONT_SMALL, COLOUR_DIM, GUI_RIGHT}, "%d%%",
                 build->percent);
    }
    gui_text(gui, rest,
             (text_style){FONT_SMALL, COLOUR_TEXT, build->percent >= 0 ? GUI_LEFT : GUI_CENTRE},
             "%s", text.text);
}
