/* The help: what the mouse does, and the table of actions in as many columns as fit. */
#include <math.h>

#include "window/panes/panes.h"
#include "window/toolkit/dialog.h"

enum { ROW_HEIGHT = 23, LINE_HEIGHT = 19, GROUP_GAP = 12 };
enum { COLUMN_WIDTH = 290, COLUMN_GAP = 30, MAX_COLUMNS = 4 };

static const char mouse_help[] =
    "Rest the pointer on a control to see what it does. Drag or scroll on the module to change the "
    "contrast. Click a line of the log to go to that moment. Drop a file on the window to open it.";

static void draw_action(gui_context *gui, box rect, const action_info *info)
{
    for (int i = ACTION_MAX_KEYS - 1; i >= 0; i--) {
        const char *name = info->keys[i];
        if (name) {
            float width = fmaxf(gui_text_width(gui, FONT_SMALL, name) + 12, 20);
            box keycap = inset(cut_right(&rect, width), 0, 2);
            cut_right(&rect, 4);
            gui_card(gui, keycap, 4, COLOUR_RAISED, COLOUR_HOVER);
            gui_text(gui, keycap, (text_style){FONT_SMALL, COLOUR_TEXT, GUI_CENTRE}, "%s", name);
        }
    }
    gui_text(gui, rect, (text_style){FONT_BODY, COLOUR_TEXT, GUI_LEFT}, "%s", info->label);
}

/* Each group goes at the foot of the shortest column. Returns the height of all. Unless it `draws`,
 * it only measures. */
static float lay_out(gui_context *gui, box rect, int columns, bool draws)
{
    box rest = {rect.x, rect.y, rect.width, INFINITY};
    gui_cut_paragraph(gui, &rest, draws, (text_style){FONT_BODY, COLOUR_DIM, GUI_LEFT}, LINE_HEIGHT,
                      mouse_help);
    float heights[MAX_COLUMNS] = {0};
    float tallest = 0;
    int column = 0;
    for (const action_info *info = action_table; info < action_table + ACTION_COUNT; info++) {
        for (int other = 0; info->heading && other < columns; other++) {
            column = other == 0 || heights[other] < heights[column] ? other : column;
        }
        heights[column] += info->heading ? GROUP_GAP + ROW_HEIGHT : 0;
        box row = {rest.x + (float)column * (COLUMN_WIDTH + COLUMN_GAP), rest.y + heights[column],
                   COLUMN_WIDTH, ROW_HEIGHT};
        heights[column] += ROW_HEIGHT;
        tallest = fmaxf(tallest, heights[column]);
        if (draws && info->heading) {
            gui_text(gui, box_moved(row, 0, -ROW_HEIGHT),
                     (text_style){FONT_SMALL, COLOUR_ACCENT, GUI_LEFT}, "%s", info->heading);
        }
        if (draws) {
            draw_action(gui, row, info);
        }
    }
    return rest.y - rect.y + tallest;
}

void help_dialog_draw(app_state *app)
{
    gui_context *gui = &app->gui;
    float room = gui_dialog_max_width(gui) - SCROLL_BAR_WIDTH;
    int columns = (int)clamped((room + COLUMN_GAP) / (COLUMN_WIDTH + COLUMN_GAP), 1, MAX_COLUMNS);
    float width = (float)columns * (COLUMN_WIDTH + COLUMN_GAP) - COLUMN_GAP;
    float height = lay_out(gui, (box){.width = width}, columns, false);
    box view;
    if (gui_dialog(gui, (point){width + SCROLL_BAR_WIDTH + 4, height}, "Help", &view)) {
        app_show_dialog(app, DIALOG_NONE);
    }
    box content = scroll_begin(gui, &app->dialog_scroll, view, height, false);
    lay_out(gui, cut_left(&content, width), columns, true);
    scroll_end(gui, &app->dialog_scroll);
}
