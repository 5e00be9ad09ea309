/* The LCD module, with notices above it, and the caption and hints below it. Nothing is drawn over
 * it. Room for one hint is always kept, so that the module stays still when one comes or goes. */
#include <math.h>

#include "window/panes/panes.h"

#define MAX_PIXELS_PER_MM 40.0F
#define BLANK_DELAY_NS (600 * NS_PER_MS)

enum { MIN_MODULE_HEIGHT = 36, MIN_CAPTION_HEIGHT = 30 };
enum { MIN_HEIGHT_FOR_TEXT = 110, MIN_HEIGHT_FOR_START_PAGE = 240 };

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

static box cell_box(const app_state *app, point corner_px, unsigned row, unsigned column)
{
    float scale = draw_list_scale(app->gui.list);
    area dots = painter_cell_area(app->lcd_pane.painter, row, column);
    box rect = {(corner_px.x + (float)dots.x) / scale, (corner_px.y + (float)dots.y) / scale,
                (float)dots.width / scale, (float)dots.height / scale};
    return box_grown(rect, app->lcd_pane.pixels_per_mm / scale * 0.3F);
}

/* A click that misses the cells must still begin the typing, or the letters would be shortcuts. */
static void type_at_nearest_cell(app_state *app, point corner_px)
{
    vlcd_glass glass = app->snapshot.hardware.config.glass;
    point at = app->gui.mouse.at;
    float nearest = INFINITY;
    for (unsigned row = 0; row < glass.rows; row++) {
        for (unsigned column = 0; column < glass.columns; column++) {
            point centre = centre_of(cell_box(app, corner_px, row, column));
            float distance = hypotf(centre.x - at.x, centre.y - at.y);
            if (distance < nearest) {
                nearest = distance;
                typing_begin_at(app, row, column);
            }
        }
    }
}

static void handle_cells(app_state *app, point corner_px)
{
    gui_context *gui = &app->gui;
    const device *lcd = &app->snapshot.playback.state.lcd;
    bool types = typing_takes_clicks(app);
    float scale = draw_list_scale(gui->list);
    const image *picture = app->lcd_pane.picture;
    box module = {corner_px.x / scale, corner_px.y / scale, (float)picture->width / scale,
                  (float)picture->height / scale};
    if (types && gui_clicked(gui, module) && !gui->mouse.dragged) {
        if (app_is_empty(app) && !app->typing.active) {
            typing_begin_at(app, 0, 0);
        } else {
            type_at_nearest_cell(app, corner_px);
        }
    }
    for (unsigned row = 0; row < lcd->glass.rows; row++) {
        for (unsigned column = 0; column < lcd->glass.columns; column++) {
            box rect = cell_box(app, corner_px, row, column);
            vlcd_cell cell = vlcd_locate(lcd->glass, lcd->chips, row, column);
            if (app->typing.active) {
                typing_draw_caret(app, rect, row, column);
            } else if (cell.driven &&
                       ddram_cell_widget(app, rect, (ddram_cell){true, cell.chip, cell.index},
                                         !types)) {
                draw_list_outline(gui->list, box_grown(rect, 1), 3, 2, COLOUR_TEXT);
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
    handle_cells(app, (point){(float)x_px, (float)y_px});
}

/* In the largest font that fits. */
static void draw_caption(app_state *app, box rect)
{
    static const struct {
        font_id font;
        float line_height, min_width;
    } sizes[] = {{FONT_LARGE, 24, 700}, {FONT_BODY, 17, 0}, {FONT_SMALL, 14, 0}};
    gui_context *gui = &app->gui;
    const char *text = app->snapshot.caption.text;
    rect = centred(rect, fminf(rect.width - 24, 860), rect.height);
    size_t i = 0;
    while (
        i + 1 < COUNT_OF(sizes) &&
        (rect.width < sizes[i].min_width ||
         (float)gui_paragraph_lines(gui, sizes[i].font, rect.width, text) * sizes[i].line_height >
             rect.height)) {
        i++;
    }
    gui_paragraph(gui, rect, (text_style){sizes[i].font, COLOUR_TEXT, GUI_CENTRE},
                  sizes[i].line_height, text);
}

box lcd_pane_cut_hint(const app_state *app, box *rest)
{
    bool spacious = app->lcd_pane.is_spacious;
    cut_bottom(rest, spacious ? 7 : 3);
    return inset(cut_bottom(rest, spacious ? 30 : 24), 8, 0);
}

/* Every start-up is blank for a moment, so the reason is shown only after a delay. */
static void draw_blank_reason(app_state *app, box *rest)
{
    gui_context *gui = &app->gui;
    const window_snapshot *snapshot = &app->snapshot;
    const char *reason = snapshot->blank_reason.text;
    bool untouched = snapshot->status.awaits_client && !snapshot->playback.controls.vo_overridden &&
                     snapshot->playback.frame.powered;
    bool is_about_to_change = (app->editor.open && app->editor.initialised_display) ||
                              (app->typing.active && !typing_is_shown(app));
    if (!reason[0] || untouched || is_about_to_change || parts_rejected(app, NULL)) {
        return;
    }
    if (gui->wall_ns < snapshot->blank_since_ns + BLANK_DELAY_NS) {
        gui_redraw_at(gui, snapshot->blank_since_ns + BLANK_DELAY_NS);
        return;
    }
    if (findings_offer_blank_cause(app, rest)) {
        return;
    }
    box row = lcd_pane_cut_hint(app, rest);
    bool fits = app->lcd_pane.is_spacious && gui_text_width(gui, FONT_BODY, reason) <= row.width;
    gui_paragraph(gui, row, (text_style){fits ? FONT_BODY : FONT_SMALL, COLOUR_WARNING, GUI_CENTRE},
                  12, reason);
}

static void draw_hints_and_caption(app_state *app, box *rest)
{
    /* The hints that matter less show only if there is no other. */
    float height = rest->height;
    script_offer_draw(app, rest);
    typing_bar_draw(app, rest);
    if (app->lcd_only) {
        draw_blank_reason(app, rest);
        return;
    }
    pause_resume_hint_draw(app, rest);
    if (app->snapshot.build.phase == BUILD_FAILED) {
        /* The hints are about the build before, and the errors need their room. */
        cut_bottom(rest, 6);
        return;
    }
    parts_rejected_offer_draw(app, rest);
    if (rest->height == height) {
        hardware_hints_draw(app, rest);
    }
    draw_blank_reason(app, rest);
    if (rest->height == height) {
        findings_offer_draw(app, rest);
    }
    float hints_height = height - rest->height;
    if (app->snapshot.has_captions && rest->height >= MIN_HEIGHT_FOR_TEXT) {
        float shared_height = app->lcd_pane.is_spacious ? 74 : 58;
        box rect = cut_bottom(rest, fmaxf(shared_height - hints_height, MIN_CAPTION_HEIGHT));
        cut_bottom(&rect, hints_height == 0 ? 10 : 0);
        draw_caption(app, rect);
    } else if (hints_height == 0 && rest->height >= MIN_HEIGHT_FOR_TEXT) {
        box row = lcd_pane_cut_hint(app, rest);
        if (start_page_is_shown(app)) {
            gui_text(&app->gui, row, (text_style){FONT_BODY, COLOUR_DIM, GUI_CENTRE},
                     "%sClick the glass and type.",
                     app->lcd_pane.is_spacious
                         ? "A real module shows these blocks too, until it is set up. "
                         : "");
        }
    }
}

void lcd_pane_draw(app_state *app, box rect)
{
    draw_list_box(app->gui.list, rect, 0, COLOUR_BACKDROP);
    app->lcd_pane.is_spacious = rect.height >= 300 && rect.width >= 560;
    build_errors_draw(app, &rect);
    notices_draw(app, &rect);
    if (start_page_is_shown(app) && !app->lcd_only && rect.height >= MIN_HEIGHT_FOR_START_PAGE) {
        start_page_draw(app, &rect);
    }
    draw_hints_and_caption(app, &rect);
    cut_top(&rect, app->lcd_pane.is_spacious && !app->lcd_only ? 8 : 0);
    if (rect.height >= MIN_MODULE_HEIGHT) {
        draw_module(app, inset(rect, app->lcd_pane.is_spacious ? 16 : 4, 0));
        vo_drag_widget(app, rect);
    }
}
