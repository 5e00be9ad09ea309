#include "window/panes/start_page.h"

#include <math.h>
#include <string.h>

#include <SDL.h>

#include "window/panes/panes.h"
#include "window/toolkit/dialog.h"

/* Of the LCD pane's height. Past it, the page scrolls. */
#define MAX_PAGE_SHARE 0.56F

enum { CARD_WIDTH = 148, CARD_HEIGHT = 82, PICTURE_WIDTH = 136, PICTURE_HEIGHT = 52 };
enum { GAP = 6, ROW_HEIGHT = 26, MAX_COLUMNS = 6, MAX_NAME_WIDTH = 170 };
enum { DIALOG_COLUMNS = 4, LINKS_HEIGHT = ROW_HEIGHT + 12, ADDRESS_HEIGHT = 30 };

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
        gui_redraw(gui);
    }
    gui_card(gui, card, 6, COLOUR_RAISED, gui_hovered(gui, card) ? COLOUR_ACCENT : COLOUR_RAISED);
    box content = inset(card, 6, 4);
    const char *colon = strstr(demo->title.text, ": "); /* what follows tells a series apart */
    gui_text(gui, cut_bottom(&content, 18), (text_style){FONT_SMALL, COLOUR_TEXT, GUI_CENTRE}, "%s",
             colon ? colon + 2 : demo->title.text);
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

/* Open, and as many recent files as fit. */
static void draw_links(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    const char *open = "Open a sketch, scene or capture...";
    if (gui_label_button(gui, cut_left(&row, gui_label_button_width(gui, open)), true, open)) {
        action_run(app, ACTION_OPEN);
    }
    cut_left(&row, 3 * GAP);
    box heading = cut_left(&row, gui_text_width(gui, FONT_SMALL, "Recent") + GAP + 2);
    const recent_files *recent = &app->start.recent;
    for (size_t i = 0; i < recent->count; i++) {
        path_text path = recent->paths[i]; /* opening reorders the list */
        message_text name;
        message_set(&name, "%s", path_base(path.text));
        float width = fminf(gui_label_button_width(gui, name.text), MAX_NAME_WIDTH);
        if (width > row.width) {
            break;
        }
        if (i == 0) {
            gui_text(gui, heading, (text_style){FONT_SMALL, COLOUR_DIM, GUI_LEFT}, "Recent");
        }
        box rect = cut_left(&row, width);
        cut_left(&row, GAP);
        gui_tooltip(gui, rect, "%s", path.text);
        if (gui_label_button(gui, rect, false, name.text)) {
            action_open(app, path.text);
        }
    }
}

static void draw_address(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    const char *address = app->snapshot.status.address;
    if (!address[0]) {
        return;
    }
    message_text label;
    message_set(&label, "Or connect your own program to %s", address);
    box rect = centred(row, fminf(gui_label_button_width(gui, label.text), row.width), 22);
    message_text command = example_command(address);
    const char *copied = strcmp(SDL_GetPlatform(), "Windows") == 0 ? address : command.text;
    gui_tooltip(gui, rect, "Click to copy: %s", copied);
    if (gui_button(gui, rect, 0)) {
        app_copy_to_clipboard(app, copied);
    }
    gui_text(gui, rect, (text_style){FONT_SMALL, COLOUR_DIM, GUI_CENTRE}, "%s", label.text);
}

/* The size of the grid of demos, with as many columns as fit beside a scroll bar. */
static point grid_size(app_state *app, float max_width, size_t *columns)
{
    demo_list_fill(&app->start.demos);
    float fitting = (max_width - 2 * SCROLL_BAR_WIDTH + GAP) / (CARD_WIDTH + GAP);
    *columns = (size_t)clamped(fitting, 1, (float)*columns);
    size_t rows = (app->start.demos.count + *columns - 1) / *columns;
    return (point){(float)*columns * (CARD_WIDTH + GAP) - GAP,
                   (float)rows * (CARD_HEIGHT + GAP) - GAP};
}

static void draw_grid(app_state *app, box view, point size, size_t columns, scroll_area *scroll)
{
    box grid = centred(scroll_begin(&app->gui, scroll, view, size.y, false), size.x, size.y);
    bool has_painted = false; /* one picture a pass, so that the window stays responsive */
    for (size_t i = 0; i < app->start.demos.count; i++) {
        size_t row = i / columns;
        box card = {grid.x + (float)(i % columns) * (CARD_WIDTH + GAP),
                    grid.y + (float)row * (CARD_HEIGHT + GAP), CARD_WIDTH, CARD_HEIGHT};
        has_painted |= draw_demo(app, card, &app->start.demos.items[i], !has_painted);
    }
    scroll_end(&app->gui, scroll);
}

bool start_page_is_shown(const app_state *app)
{
    return app_is_empty(app) && !app->editor.open;
}

void start_page_draw(app_state *app, box *rest)
{
    size_t columns = MAX_COLUMNS;
    point size = grid_size(app, rest->width, &columns);
    float height = fminf(GAP + LINKS_HEIGHT + size.y + ADDRESS_HEIGHT + GAP,
                         floorf(rest->height * MAX_PAGE_SHARE));
    box page = centred(cut_bottom(rest, height), size.x, height - 2 * GAP);
    box links = cut_top(&page, LINKS_HEIGHT);
    draw_links(app, cut_top(&links, ROW_HEIGHT));
    if (page.height >= CARD_HEIGHT + ADDRESS_HEIGHT) {
        draw_address(app, box_moved(cut_bottom(&page, ADDRESS_HEIGHT), 0, GAP / 2.0F));
    }
    draw_grid(app, inset(page, -SCROLL_BAR_WIDTH, 0), size, columns, &app->start.scroll);
}

void demos_dialog_draw(app_state *app)
{
    size_t columns = DIALOG_COLUMNS;
    point size = grid_size(app, gui_dialog_max_width(&app->gui) + 2 * SCROLL_BAR_WIDTH, &columns);
    float address_height = app->snapshot.status.address[0] ? ADDRESS_HEIGHT : 0;
    box page;
    if (gui_dialog(&app->gui, (point){size.x, size.y + address_height}, "Demos", &page)) {
        app_show_dialog(app, DIALOG_NONE);
    }
    draw_address(app, box_moved(cut_bottom(&page, address_height), 0, GAP / 2.0F));
    draw_grid(app, inset(page, -SCROLL_BAR_WIDTH, 0), size, columns, &app->dialog_scroll);
}
