/* The glyph editor's pane: the slots, the dots, and tools that are below them or beside them. */
#include <math.h>

#include "window/panes/panes.h"

enum { GAP = 4, TOOL_HEIGHT = 26, TALL_FROM = 350, TOOL_TWELFTHS = 12 };

/* `twelfths` is the tool's width in a row: when below the dots, and when beside them. */
static const struct tool {
    action_id action;
    int twelfths[2];
    const char *label;
    point arrow;
} tools[] = {
    {ACTION_NUDGE_LEFT, {3, 3}, .arrow = {-3.5F, 0}},
    {ACTION_NUDGE_UP, {3, 3}, .arrow = {0, -3.5F}},
    {ACTION_NUDGE_DOWN, {3, 3}, .arrow = {0, 3.5F}},
    {ACTION_NUDGE_RIGHT, {3, 3}, .arrow = {3.5F, 0}},
    {ACTION_UNDO, {4, 6}, .label = "Undo"},
    {ACTION_REDO, {4, 6}, .label = "Redo"},
    {ACTION_REVERT, {4, 6}, .label = "Revert"},
    {ACTION_CLEAR, {4, 6}, .label = "Clear"},
    {ACTION_INVERT, {4, 6}, .label = "Invert"},
    {ACTION_PASTE, {4, 6}, .label = "Paste"},
    {ACTION_COPY_JSON, {5, 12}, .label = "Copy JSON"},
    {ACTION_COPY_C, {4, 6}, .label = "Copy C"},
    {ACTION_SAVE_GLYPH, {3, 6}, .label = "Save"},
};
static const float tool_rows[2] = {4, 6};

static bool is_disabled(const app_state *app, action_id action)
{
    const glyph_editor *editor = &app->editor;
    return (action == ACTION_REVERT && !editor->edits[editor->slot].modified) ||
           (action == ACTION_UNDO && editor->history.done == 0) ||
           (action == ACTION_REDO && editor->history.done == editor->history.count);
}

static void draw_tools(app_state *app, box rect, bool beside)
{
    float gap = rect.height < tool_rows[beside] * 20 ? 1 : GAP;
    float across = (rect.width + gap) / TOOL_TWELFTHS;
    float down = (rect.height + gap) / tool_rows[beside];
    int used = 0;
    for (const struct tool *tool = tools; tool < tools + COUNT_OF(tools); tool++) {
        int row = used / TOOL_TWELFTHS;
        box button = {rect.x + (float)(used % TOOL_TWELFTHS) * across, rect.y + (float)row * down,
                      (float)tool->twelfths[beside] * across - gap, down - gap};
        used += tool->twelfths[beside];
        bool exports = tool->action >= ACTION_COPY_JSON;
        bool disabled = is_disabled(app, tool->action);
        uint32_t colour = exports ? COLOUR_ACCENT : disabled ? COLOUR_FAINT : COLOUR_TEXT;
        uint32_t fill = exports ? COLOUR_ACCENT_FILL : disabled ? COLOUR_BACKDROP : COLOUR_RAISED;
        action_button(app, button, fill, tool->action);
        if (tool->label) {
            gui_text(&app->gui, button, (text_style){FONT_SMALL, colour, GUI_CENTRE}, "%s",
                     tool->label);
        } else {
            gui_arrow(&app->gui, centre_of(button), tool->arrow, colour);
        }
    }
}

static void draw_title(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box close = cut_right(&rect, rect.height);
    gui_tooltip(gui, close, "Close  (Escape)");
    if (gui_cross_button(gui, close)) {
        action_run(app, ACTION_EDITOR);
    }
    glyph_editor *editor = &app->editor;
    gui_text(gui, cut_left(&rect, gui_text_width(gui, FONT_SMALL, "GLYPH 0") + 8),
             (text_style){FONT_SMALL, COLOUR_DIM, GUI_LEFT}, "GLYPH %u", editor->slot);
    cut_right(&rect, GAP);
    action_tooltip(app, rect, ACTION_RENAME);
    if (gui_value_field(gui, &editor->name_field, rect, editor_glyph(app, editor->slot).name)) {
        editor_rename(app, editor->name_field.text);
    }
}

static void draw_slots(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    float pitch = (rect.width + 2) / CHIP_GLYPH_SLOTS;
    for (unsigned slot = 0; slot < CHIP_GLYPH_SLOTS; slot++) {
        box cell = {rect.x + (float)slot * pitch, rect.y, pitch - 2, rect.height};
        bool modified = editor_is_unsaved(app, slot);
        glyph_bitmap dots = editor_dots(app, slot);
        if (gui_button(gui, cell,
                       slot == app->editor.slot ? COLOUR_ACCENT_FILL : COLOUR_BACKDROP)) {
            editor_step_slot(app, (int)slot - (int)app->editor.slot);
        }
        if (slot == app->editor.slot) {
            draw_list_outline(gui->list, cell, 5, 1, COLOUR_ACCENT);
        }
        if (glyph_bitmap_equal(dots, (glyph_bitmap){{0}})) {
            gui_text(gui, cell, (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_CENTRE}, "%u",
                     slot);
        } else {
            draw_list_dots(gui->list, inset(cell, 3, 3), dots.rows,
                           modified ? COLOUR_WARNING : COLOUR_TEXT);
        }
        gui_tooltip(gui, cell, "Slot %u%s  (PageUp, PageDown)", slot,
                    modified ? ", not saved" : "");
    }
}

/* A drag sets or clears every dot on its path, like the first. Interpolate, as the mouse may skip
 * dots. */
static void handle_stroke(app_state *app, box grid, float pitch)
{
    glyph_editor *editor = &app->editor;
    const mouse_state *mouse = &app->gui.mouse;
    int steps = (int)(hypotf(mouse->moved.x, mouse->moved.y) / pitch * 2) + 1;
    for (int step = steps - 1; step >= 0; step--) {
        float back = (float)step / (float)steps;
        point at = {mouse->at.x - mouse->moved.x * back, mouse->at.y - mouse->moved.y * back};
        if (box_contains(grid, at)) {
            editor->row = (int)fminf((at.y - grid.y) / pitch, VLCD_CELL_ROWS - 1);
            editor->column = (int)fminf((at.x - grid.x) / pitch, VLCD_CELL_COLUMNS - 1);
            editor_stroke_dot(app, mouse->pressed && step == steps - 1);
        }
    }
    editor->cursor_visible = false;
}

/* In the colours of the glass. */
static void draw_dots(app_state *app, box rect, float pitch)
{
    gui_context *gui = &app->gui;
    const glyph_editor *editor = &app->editor;
    box grid = centred(rect, pitch * VLCD_CELL_COLUMNS, pitch * VLCD_CELL_ROWS);
    if (gui_dragged(gui, grid)) {
        handle_stroke(app, grid, pitch);
    }
    uint32_t glass = DRAW_OPAQUE | app->snapshot.hardware.palette->lit;
    uint32_t colour = DRAW_OPAQUE | app->snapshot.hardware.palette->lit_dot;
    draw_list_box(gui->list, box_grown(grid, GAP), 5, glass);
    for (int row = 0; row < VLCD_CELL_ROWS; row++) {
        for (int column = 0; column < VLCD_CELL_COLUMNS; column++) {
            box cell = {grid.x + (float)column * pitch, grid.y + (float)row * pitch, pitch, pitch};
            bool on = editor_dot_is_on(app, row, column);
            float hover = gui_hovered(gui, cell) && !gui->mouse.down ? 0.18F : 0;
            draw_list_box(gui->list, inset(cell, 1, 1), 1.5F,
                          colour_mix(glass, colour, on ? 1 - hover : 0.12F + hover));
            if (editor->cursor_visible && row == editor->row && column == editor->column) {
                draw_list_outline(gui->list, box_grown(cell, -3), 2, 2, on ? glass : colour);
            }
        }
    }
}

/* The status goes here, because a notice could move the module while the user draws. */
static void draw_hint(app_state *app, box rect)
{
    const glyph_editor *editor = &app->editor;
    bool has_status = app->gui.wall_ns < editor->status_until_ns;
    if (has_status) {
        gui_redraw_at(&app->gui, editor->status_until_ns);
    }
    gui_text(&app->gui, rect,
             (text_style){FONT_SMALL, has_status ? COLOUR_OK : COLOUR_DIM, GUI_CENTRE}, "%s",
             has_status                                  ? editor->status
             : !app->snapshot.playback.state.lcd.powered ? "The module is off"
             : editor->in_spare_cell                     ? "Previewed in a spare cell"
                                                         : "Previewed in place");
}

static float dot_pitch(box rect)
{
    box room = inset(rect, GAP, GAP);
    return fmaxf(floorf(fminf(room.width / VLCD_CELL_COLUMNS, room.height / VLCD_CELL_ROWS)), 4);
}

void editor_pane_draw(app_state *app, box rect)
{
    bool tall = rect.height >= TALL_FROM;
    box rest = inset(rect, tall ? 16 : 8, tall ? 8 : 2);
    draw_title(app, cut_top(&rest, tall ? 26 : 22));
    cut_top(&rest, tall ? GAP : 2);
    draw_slots(app, cut_top(&rest, tall ? 34 : 24));
    cut_top(&rest, tall ? 12 : 6);

    float tools_height = tall ? tool_rows[0] * (TOOL_HEIGHT + GAP) + 8 : 0;
    float hint_height = tall ? 28 : 20;
    box room = {0, 0, tall ? rest.width : rest.width - 104,
                rest.height - tools_height - hint_height};
    float pitch = dot_pitch(room);
    box body = cut_top(&rest, pitch * VLCD_CELL_ROWS + 2 * GAP);
    if (tall) {
        draw_dots(app, body, pitch);
        cut_top(&rest, 12);
        draw_tools(app, cut_top(&rest, tools_height - 12), false);
    } else {
        draw_dots(app, cut_left(&body, pitch * VLCD_CELL_COLUMNS + 2 * GAP), pitch);
        cut_left(&body, 6);
        draw_tools(app, body, true);
    }
    draw_hint(app, cut_top(&rest, hint_height));
}
