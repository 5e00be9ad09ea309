/* The LCD module, with the caption below it and notices above it. Nothing is drawn over it. */
#include <math.h>
#include <string.h>

#include <SDL.h>

#include "scene/audit.h"
#include "window/app.h"

#define MAX_PIXELS_PER_MM 40.0F
#define BLANK_DELAY_NS (600 * NS_PER_MS)

enum { MIN_MODULE_HEIGHT = 36 };

static void refresh_picture(app_state *app, box rect)
{
    struct lcd_pane *lcd_pane = &app->lcd_pane;
    const window_snapshot *snapshot = &app->snapshot;
    size_mm extent = painter_extent(&snapshot->hardware, app->style.bare);
    float fitting = fminf(rect.width / extent.width, rect.height / extent.height);
    float pixels_per_mm = clamped(fitting * draw_list_scale(app->gui.list), 1, MAX_PIXELS_PER_MM);

    bool outdated = !lcd_pane->painter || lcd_pane->pixels_per_mm != pixels_per_mm ||
                    lcd_pane->hardware_revision != snapshot->hardware_revision;
    if (outdated) {
        painter_free(lcd_pane->painter);
        lcd_pane->painter =
            painter_new(&snapshot->hardware, app->style.bare, pixels_per_mm, COLOUR_BACKDROP);
        lcd_pane->pixels_per_mm = pixels_per_mm;
        lcd_pane->hardware_revision = snapshot->hardware_revision;
        lcd_pane->revision++;
    }
    if (outdated || lcd_pane->optics_revision != snapshot->optics_revision) {
        lcd_pane->picture = painter_paint(
            lcd_pane->painter, app->editor.open ? &app->editor.optics : &snapshot->playback.optics);
        lcd_pane->optics_revision = snapshot->optics_revision;
    }
}

static void handle_cells(app_state *app, int x_px, int y_px)
{
    const device *lcd = &app->snapshot.playback.state.lcd;
    float scale = draw_list_scale(app->gui.list);
    float gap = app->lcd_pane.pixels_per_mm / scale * 0.3F;
    for (unsigned row = 0; row < lcd->glass.rows; row++) {
        for (unsigned column = 0; column < lcd->glass.columns; column++) {
            area dots = painter_cell_area(app->lcd_pane.painter, row, column);
            box rect = {(float)(x_px + dots.x) / scale, (float)(y_px + dots.y) / scale,
                        (float)dots.width / scale, (float)dots.height / scale};
            rect = inset(rect, -gap, -gap);
            vlcd_cell cell = vlcd_locate(lcd->glass, lcd->chips, row, column);
            if (!typing_cell_widget(app, rect, row, column) && cell.driven &&
                ddram_cell_widget(app, rect, cell.chip, cell.index)) {
                draw_list_outline(app->gui.list, box_grown(rect, 1), 3, 2, COLOUR_TEXT);
            }
        }
    }
}

static void draw_module(app_state *app, box rect)
{
    refresh_picture(app, rect);
    draw_list *list = app->gui.list;
    const struct lcd_pane *lcd_pane = &app->lcd_pane;
    const image *picture = lcd_pane->picture;
    int x_px = (int)(centre_of(rect).x * draw_list_scale(list)) - picture->width / 2;
    int y_px = (int)(centre_of(rect).y * draw_list_scale(list)) - picture->height / 2;
    draw_list_image(list, picture, x_px, y_px, (area){0, 0, picture->width, picture->height},
                    lcd_pane->revision);
    draw_list_image(list, picture, x_px, y_px, painter_live_area(lcd_pane->painter),
                    lcd_pane->optics_revision);
    handle_cells(app, x_px, y_px);
}

static bool awaits_client(const window_snapshot *snapshot)
{
    return snapshot->status.awaits_client && snapshot->status.address[0];
}

static void draw_caption(app_state *app, box rect, bool spacious)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    cut_bottom(&rect, spacious ? 12 : 2);
    rect = centred(rect, fminf(rect.width, 860), rect.height);
    const char *text = snapshot->caption.text;
    bool large = spacious && gui_paragraph_lines(gui, FONT_LARGE, rect.width, text) <= 2;
    bool small = !spacious && gui_paragraph_lines(gui, FONT_BODY, rect.width, text) > 2;
    font_id font = large ? FONT_LARGE : small ? FONT_SMALL : FONT_BODY;
    float line_height = large ? 24.0F : small ? 14.0F : 19.0F;
    gui_paragraph(gui, rect, (text_style){font, COLOUR_TEXT, ALIGN_CENTRE}, line_height, text);
}

/* Cuts its space from the top of *rest. */
static void draw_notice(gui_context *gui, box *rest, bool spacious, bool is_error, const char *text)
{
    const text_style style = {spacious ? FONT_BODY : FONT_SMALL, COLOUR_TEXT, ALIGN_LEFT};
    float line_height = spacious ? 18 : 14;
    float padding = spacious ? 7 : 4;
    float width = fminf(gui_text_width(gui, style.font, text) + 2, fminf(rest->width - 28, 860));
    int lines = SDL_min(gui_paragraph_lines(gui, style.font, width, text), spacious ? 5 : 6);
    box rect = cut_top(rest, (float)lines * line_height + 2 * padding);
    rect = centred(rect, width + 28, rect.height);
    cut_top(rest, 6);
    gui_card(gui, rect, 6, is_error ? COLOUR_ERROR_FILL : COLOUR_ACCENT_FILL,
             is_error ? COLOUR_ERROR : COLOUR_ACCENT);
    gui_paragraph(gui, inset(rect, 14, padding), style, line_height, text);
}

/* Every start-up is blank for a moment, so the reason is shown only after a delay. Cuts its space
 * from the bottom of *rest. */
static void draw_blank_reason(app_state *app, box *rest, bool spacious)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    bool untouched = awaits_client(snapshot) && !snapshot->playback.controls.vo_overridden &&
                     snapshot->playback.frame.powered;
    if (!snapshot->blank_reason.text[0] || untouched ||
        (app->editor.open && app->editor.initialised_display)) {
        return;
    }
    if (gui->wall_ns < snapshot->blank_since_ns + BLANK_DELAY_NS) {
        gui_redraw_at(gui, snapshot->blank_since_ns + BLANK_DELAY_NS);
        return;
    }
    const text_style style = {spacious ? FONT_BODY : FONT_SMALL, COLOUR_WARNING, ALIGN_CENTRE};
    box pill = inset(cut_bottom(rest, spacious ? 30 : 24), 6, 2);
    pill = centred(
        pill, fminf(gui_text_width(gui, style.font, snapshot->blank_reason.text) + 28, pill.width),
        pill.height);
    gui_card(gui, pill, pill.height / 2, COLOUR_PANE, COLOUR_WARNING);
    gui_text(gui, inset(pill, 8, 0), style, "%s", snapshot->blank_reason.text);
}

/* Cuts their space from the top of *pane. */
static void draw_notices(app_state *app, box *pane, bool spacious)
{
    float margin = spacious ? 10 : 4;
    box rect = inset(*pane, 10, margin);
    gui_context *gui = &app->gui;
    const char *source_error = app->snapshot.status.error.text;
    const char *failure = app->snapshot.failure.text;
    const char *crash = string_text(app->snapshot.source.crash);
    box rest = rect;
    build_progress_draw(app, &rest);
    if (crash[0]) {
        draw_notice(gui, &rest, spacious, true, crash);
    } else if (source_error[0] && strcmp(source_error, app->dismissed_error.text) != 0) {
        draw_notice(gui, &rest, spacious, true, source_error);
    }
    if (failure[0] && strcmp(failure, app->dismissed_failure.text) != 0) {
        draw_notice(gui, &rest, spacious, true, failure);
    }
    if (gui->wall_ns < app->notice.until_ns && app->notice.in_top_bar.height == 0) {
        gui_redraw_at(gui, app->notice.until_ns);
        draw_notice(gui, &rest, spacious, app->notice.is_error, app->notice.message.text);
    }
    app->lcd_pane.notices = cut_top(&rect, rect.height - rest.height);
    if (app->lcd_pane.notices.height > 0) {
        cut_top(pane, margin + app->lcd_pane.notices.height);
    }
    if (gui_clicked(gui, app->lcd_pane.notices)) {
        action_run(app, ACTION_DISMISS);
    }
}

void lcd_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    draw_list_box(gui->list, rect, 0, COLOUR_BACKDROP);
    build_errors_draw(app, &rect);
    bool spacious = rect.height >= 300 && rect.width >= 560;
    script_offer_draw(app, &rect, spacious);
    draw_notices(app, &rect, spacious);
    box module = rect;
    if (start_page_is_shown(app) && !app->lcd_only) {
        start_page_draw(app, &module);
    }
    typing_bar_draw(app, &module);
    if (app->lcd_only) {
        draw_blank_reason(app, &module, spacious);
    } else {
        hardware_hints_draw(app, &module, spacious);
        draw_blank_reason(app, &module, spacious);
        float hints_height = rect.height - module.height;
        if (start_page_is_shown(app)) {
            if (!app->typing.active) {
                gui_text(gui, cut_bottom(&module, 26),
                         (text_style){FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE},
                         "Click the glass and type, or choose below.");
            }
        } else if (app->snapshot.has_captions) {
            draw_caption(app, inset(cut_bottom(&module, spacious ? 76 : 46), 12, 0), spacious);
        } else {
            /* Hints use the margin first, so that the module keeps its size. */
            bool has_inputs = app->snapshot.runs_firmware || app->snapshot.inputs.count > 0 ||
                              (app_scene(app) && scene_is_prototype(app_scene(app)));
            float spare_height =
                has_inputs ? 12 : fmaxf((spacious ? 43.0F : 12.0F) - hints_height, 12);
            cut_bottom(&module, spare_height);
            module.y += floorf(spare_height / 2) - 4;
        }
        cut_top(&module, spacious ? 10 : 2);
    }
    if (module.height < MIN_MODULE_HEIGHT) {
        return;
    }
    draw_module(app, inset(module, spacious ? 16 : 4, 0));
    vo_drag_widget(app, module);
}
