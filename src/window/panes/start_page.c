#include "window/start_page.h"

#include <math.h>
#include <string.h>

#include "window/app.h"
#include "window/toolkit/dialog.h"
#include "window/toolkit/flow.h"

/* Of the LCD pane's height. Past it, the page scrolls. */
#define MAX_PAGE_SHARE 0.56F

enum { CARD_WIDTH = 148, CARD_HEIGHT = 82, PICTURE_WIDTH = 136, PICTURE_HEIGHT = 52 };
enum { GAP = 6, ROW_HEIGHT = 26, MAX_COLUMNS = 6, RECENT_SHOWN = 4, MAX_NAME_WIDTH = 170 };

/* A shell command that puts text on the panel. */
static message_text example_command(const char *address)
{
    const char *port = strrchr(address, ':');
    const char *host = address + (address[0] == '[');
    int size = port ? (int)(port - host) - (address[0] == '[') : 0;
    if (strncmp(host, "0.0.0.0:", 8) == 0 || strncmp(host, "::]", 3) == 0 || size <= 0) {
        host = "127.0.0.1";
        size = (int)strlen(host);
    }
    message_text command;
    message_set(&command, "printf 'cmd 38 0c 01\\ntext Hello\\n' | nc -N %.*s %s", size, host,
                port ? port + 1 : "");
    return command;
}

static void open_recent(app_state *app, size_t index)
{
    path_text path = app->start.recent.paths[index]; /* opening reorders the list */
    script_offer_drop(app, path.text);
}

/* Returns whether it painted the picture, which is slow. */
static bool draw_demo(app_state *app, box card, demo_picture *demo, bool may_paint)
{
    gui_context *gui = &app->gui;
    float scale = draw_list_scale(gui->list);
    int width_px = (int)(PICTURE_WIDTH * scale);
    bool outdated = demo->max_width_px != width_px;
    if (outdated && may_paint) {
        demo_picture_paint(demo, width_px, (int)(PICTURE_HEIGHT * scale), COLOUR_RAISED);
    }
    if (outdated) {
        gui_redraw_at(gui, gui->wall_ns);
    }
    gui_card(gui, card, 6, COLOUR_RAISED, gui_hovered(gui, card) ? COLOUR_ACCENT : COLOUR_RAISED);
    box content = inset(card, 6, 4);
    const char *colon = strstr(demo->title.text, ": "); /* what follows tells a series apart */
    gui_text(gui, cut_bottom(&content, 18), (text_style){FONT_SMALL, COLOUR_TEXT, ALIGN_CENTRE},
             "%s", colon ? colon + 2 : demo->title.text);
    const image *picture = &demo->picture;
    if (picture->pixels) {
        point centre = centre_of(content);
        draw_list_image(gui->list, picture, (int)(centre.x * scale) - picture->width / 2,
                        (int)(centre.y * scale) - picture->height / 2,
                        (area){0, 0, picture->width, picture->height},
                        (uint64_t)demo->max_width_px);
    }
    gui_tooltip(gui, card, "%s  (vlcd %s)", demo->title.text, demo->name);
    if (gui_clicked(gui, card)) {
        action_open(app, demo->name);
    }
    return outdated;
}

static box place(flow_layout *flow, box page, float width)
{
    return box_moved(flow_place(flow, width), page.x, page.y);
}

/* Open, the recent files and the address. Returns their height; with `draws` false, only that. */
static float place_links(app_state *app, box page, bool draws)
{
    gui_context *gui = &app->gui;
    flow_layout flow = {.width = page.width, .row_height = ROW_HEIGHT, .gap = {GAP, GAP}};
    const char *open = "Open a sketch, scene or capture...";
    box rect = place(&flow, page, gui_label_button_width(gui, open));
    if (draws && gui_label_button(gui, rect, true, open)) {
        action_run(app, ACTION_OPEN);
    }
    const recent_files *recent = &app->start.recent;
    for (size_t i = 0; i < recent->count && i < RECENT_SHOWN; i++) {
        message_text path;
        message_set(&path, "%s", recent->paths[i].text);
        const char *name = path_base(path.text);
        rect = place(&flow, page, fminf(gui_label_button_width(gui, name), MAX_NAME_WIDTH));
        if (draws) {
            gui_tooltip(gui, rect, "Recent: %s", path.text);
        }
        if (draws && gui_label_button(gui, rect, false, name)) {
            open_recent(app, i);
        }
    }
    const char *address = app->snapshot.status.address;
    if (address[0]) {
        message_text label;
        message_set(&label, "Programs connect to %s", address);
        rect = place(&flow, page, gui_label_button_width(gui, label.text));
        message_text command = example_command(address);
        if (draws) {
            gui_tooltip(gui, rect, "Click to copy: %s", command.text);
            if (gui_button(gui, rect, 0)) {
                app_copy_to_clipboard(app, command.text);
            }
            gui_text(gui, rect, (text_style){FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE}, "%s",
                     label.text);
        }
    }
    return flow_height(&flow) + 10;
}

static size_t columns_in(float width)
{
    return (size_t)clamped(floorf((width - SCROLL_BAR_WIDTH + GAP) / (CARD_WIDTH + GAP)), 1,
                           MAX_COLUMNS);
}

static float page_width(float width)
{
    return (float)columns_in(width) * (CARD_WIDTH + GAP) - GAP;
}

static float page_height(app_state *app, float width)
{
    demo_list_fill(&app->start.demos);
    size_t rows = (app->start.demos.count + columns_in(width) - 1) / columns_in(width);
    return place_links(app, (box){.width = page_width(width)}, false) +
           (float)rows * (CARD_HEIGHT + GAP);
}

static void draw_page(app_state *app, box view, scroll_area *scroll)
{
    box page = scroll_begin(&app->gui, scroll, view, page_height(app, view.width), false);
    page = centred(page, page_width(view.width), page.height);
    cut_top(&page, place_links(app, page, true));
    size_t columns = columns_in(view.width);
    bool has_painted = false; /* one picture a pass, so that the window stays responsive */
    for (size_t i = 0; i < app->start.demos.count; i++) {
        size_t row = i / columns;
        box card = {page.x + (float)(i % columns) * (CARD_WIDTH + GAP),
                    page.y + (float)row * (CARD_HEIGHT + GAP), CARD_WIDTH, CARD_HEIGHT};
        has_painted |= draw_demo(app, card, &app->start.demos.items[i], !has_painted);
    }
    scroll_end(&app->gui, scroll);
}

bool start_page_is_shown(const app_state *app)
{
    return app->snapshot.status.awaits_client && !app->snapshot.runs_firmware && !app->editor.open;
}

void start_page_draw(app_state *app, box *rest)
{
    float height = fminf(page_height(app, rest->width - 16), floorf(rest->height * MAX_PAGE_SHARE));
    draw_page(app, inset(cut_bottom(rest, height), 8, 0), &app->start.scroll);
}

void start_page_show_dialog(app_state *app, int unused)
{
    (void)unused;
    recent_files_load(&app->start.recent);
    app->start.is_dialog = true;
}

void start_page_draw_dialog(app_state *app)
{
    float width = fminf(4 * (CARD_WIDTH + GAP) + 40, app->gui.whole.width - 16);
    box view = gui_dialog(&app->gui, width, page_height(app, width - 28) + 56, "Demos",
                          &app->start.is_dialog);
    draw_page(app, view, &app->start.dialog_scroll);
}

static box cut_button(app_state *app, box *rest, const char *label)
{
    box rect = cut_left(rest, gui_label_button_width(&app->gui, label));
    cut_left(rest, 4);
    return rect;
}

static void draw_action_button(app_state *app, box *rest, const char *label, action_id action)
{
    box rect = cut_button(app, rest, label);
    action_tooltip(app, rect, action);
    if (gui_label_button(&app->gui, rect, false, label)) {
        action_run(app, action);
    }
}

static void draw_recent_button(app_state *app, box *rest)
{
    enum { MAX_SHOWN_BYTES = 60 };
    recent_files *recent = &app->start.recent;
    box rect = cut_button(app, rest, "Recent");
    if (gui_label_button(&app->gui, rect, false, "Recent")) {
        recent_files_load(recent);
        menu_open(&app->menu, recent, rect);
        for (size_t i = 0; i < recent->count; i++) {
            const char *path = recent->paths[i].text;
            const char *tail = path;
            while (strlen(tail) > MAX_SHOWN_BYTES || (*tail & 0xc0) == 0x80) {
                tail++;
            }
            menu_add(&app->menu, "%s%s", tail == path ? "" : "...", tail);
        }
        if (recent->count == 0) {
            menu_add(&app->menu, "No files yet");
        }
    }
    size_t index = 0;
    if (menu_take_choice(&app->menu, recent, &index) && index < recent->count) {
        open_recent(app, index);
    }
}

void start_buttons_draw(app_state *app, box *rest)
{
    draw_action_button(app, rest, "Open", ACTION_OPEN);
    draw_recent_button(app, rest);
    draw_action_button(app, rest, "Demos", ACTION_DEMOS);
    draw_action_button(app, rest, "Type", ACTION_TYPE);
    const char *address = app->snapshot.status.address;
    if (address[0] && gui_label_button_width(&app->gui, address) <= rest->width) {
        box rect = cut_button(app, rest, address);
        gui_tooltip(&app->gui, rect, "Programs connect to this address. Click to copy it");
        if (gui_button(&app->gui, rect, 0)) {
            app_copy_to_clipboard(app, address);
        }
        gui_text(&app->gui, rect, (text_style){FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE}, "%s",
                 address);
    }
}
