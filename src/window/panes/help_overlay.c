/* The table of actions, laid out in as many columns and pages as the window needs. */
#include <math.h>

#include "window/app.h"

enum { ROW_HEIGHT = 24, MAX_ROWS = 24, COLUMN_WIDTH = 290, COLUMN_GAP = 36, MARGIN = 20 };
enum { FOOTER_HEIGHT = 28 };

typedef struct grid_cell {
    int column, row;
} grid_cell;

static int group_size(int first)
{
    int end = first + 1;
    while (end < ACTION_COUNT && !action_table[end].heading) {
        end++;
    }
    return end - first;
}

/* Gives each action a grid cell, with a row above it for any heading. Returns the column count. */
static int assign_cells(grid_cell *cells, int rows)
{
    grid_cell next = {0, 0};
    for (int i = 0; i < ACTION_COUNT; i++) {
        if (action_table[i].heading) {
            bool fits = next.row + 2 + group_size(i) <= rows;
            next = next.row == 0 ? (grid_cell){next.column, 1}
                   : fits        ? (grid_cell){next.column, next.row + 2}
                                 : (grid_cell){next.column + 1, 1};
        }
        if (next.row >= rows) {
            next = (grid_cell){next.column + 1, 0};
        }
        cells[i] = next;
        next.row++;
    }
    return next.column + 1;
}

static void draw_action(gui_context *gui, box rect, const action_info *info)
{
    if (info->heading) {
        box above = {rect.x, rect.y - ROW_HEIGHT, rect.width, ROW_HEIGHT};
        gui_text(gui, above, (text_style){FONT_SMALL, COLOUR_ACCENT, ALIGN_LEFT}, "%s",
                 info->heading);
    }
    for (int i = ACTION_MAX_KEYS - 1; i >= 0; i--) {
        const char *name = info->keys[i];
        if (name) {
            float width = fmaxf(gui_text_width(gui, FONT_SMALL, name) + 12, 20);
            box keycap = inset(cut_right(&rect, width), 0, 2);
            cut_right(&rect, 4);
            gui_card(gui, keycap, 4, COLOUR_RAISED, COLOUR_HOVER);
            gui_text(gui, keycap, (text_style){FONT_SMALL, COLOUR_TEXT, ALIGN_CENTRE}, "%s", name);
        }
    }
    gui_text(gui, rect, (text_style){FONT_BODY, COLOUR_TEXT, ALIGN_LEFT}, "%s", info->label);
}

static void draw_footer(app_state *app, box rect, int pages)
{
    const text_style style = {FONT_SMALL, COLOUR_DIM, ALIGN_CENTRE};
    if (pages > 1) {
        gui_text(&app->gui, rect, style, "Page %d of %d: ? or a click for more", app->help_page,
                 pages);
    } else {
        gui_text(&app->gui, rect, style,
                 "Drag or scroll on the module to turn Vo. Click a cell or a log line to go to its "
                 "moment. Drop a file here to open it.");
    }
}

void help_overlay_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box room = inset(rect, MARGIN + 6, MARGIN);
    int rows = (int)clamped((room.height - FOOTER_HEIGHT) / ROW_HEIGHT, 2, MAX_ROWS);
    grid_cell cells[ACTION_COUNT];
    int columns = assign_cells(cells, rows);
    rows = 0;
    for (int i = 0; i < ACTION_COUNT; i++) {
        rows = cells[i].row < rows ? rows : cells[i].row + 1;
    }
    int across =
        (int)clamped((room.width + COLUMN_GAP) / (COLUMN_WIDTH + COLUMN_GAP), 1, (float)columns);
    int pages = (columns + across - 1) / across;
    app->help_page += gui_clicked(gui, rect);
    if (app->help_page > pages) {
        app->help_page = 0;
        return;
    }

    box page = centred(rect, (float)(across * (COLUMN_WIDTH + COLUMN_GAP) - COLUMN_GAP),
                       (float)(rows * ROW_HEIGHT + FOOTER_HEIGHT));
    draw_list_box(gui->list, rect, 0, 0xb8080a0dU);
    gui_card(gui, inset(page, -MARGIN, -MARGIN / 2.0F), 10, COLOUR_PANE, COLOUR_HOVER);
    draw_footer(app, cut_bottom(&page, FOOTER_HEIGHT), pages);
    for (int i = 0; i < ACTION_COUNT; i++) {
        if (cells[i].column / across + 1 == app->help_page) {
            box row = {page.x + (float)(cells[i].column % across * (COLUMN_WIDTH + COLUMN_GAP)),
                       page.y + (float)(cells[i].row * ROW_HEIGHT), COLUMN_WIDTH, ROW_HEIGHT};
            draw_action(gui, row, &action_table[i]);
        }
    }
}
