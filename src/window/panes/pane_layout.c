/* Lays out the panes. The lower ones are the dock: its dividers can be dragged, and it can fill the
 * window. In a narrow window the controls become one of its tabs. In a low one the dock is hidden,
 * until a button in the top bar makes it fill the window. With nothing loaded, the start page has
 * the room of the dock and the transport bar.
 *
 *     +---------------------------+----------+
 *     | top bar                   | controls |
 *     +---------------------------+ or glyph |
 *     | LCD                       | editor   |
 *     +---------------------------+          |
 *     | inputs                    |          |
 *     +---------------------------+          |
 *     | transport bar             |          |
 *     +---------------------+-----+----------+
 *     | controller          | tabs           |
 *     +---------------------+----------------+
 *     | status bar                           |
 *     +--------------------------------------+
 */
#include <math.h>

#include "window/panes/panes.h"

/* Of the height that the inputs share with the module. Past it, they scroll. */
#define MAX_INPUTS_SHARE 0.42F
#define MAX_SCENE_CARDS_SHARE 0.28F /* a scene's caption takes room too */

enum { STATUS_HEIGHT = 27, TRANSPORT_HEIGHT = 45, CONTROLS_WIDTH = 241, TABS_HEIGHT = 34 };
enum { NARROW_EDITOR_WIDTH = 205, GRIP_LENGTH = 36, GRIP_MARGIN = 4 };
enum { MIN_DOCK_HEIGHT = 120, MIN_HEIGHT_ABOVE_DOCK = 150, MIN_DOCK_PANE_WIDTH = 420 };
enum { MIN_HEIGHT_FOR_SCENE_CARDS = 220, TOP_BAR_HEIGHT = 33 };
enum { MIN_WIDTH_FOR_CONTROLS = 860, MIN_HEIGHT_FOR_CONTROLS = 400 };
enum { MIN_WIDTH_FOR_DOCK = 520, USUAL_HEIGHT_ABOVE_DOCK = 350 };

/* The last two get panes of their own when the window is wide enough. */
static const struct tab {
    const char *title;
    void (*draw)(app_state *app, box rect);
} tabs[] = {
    [TAB_BUS_LOG] = {"BUS LOG", bus_log_pane_draw},
    [TAB_FINDINGS] = {"FINDINGS", findings_pane_draw},
    [TAB_SERIAL] = {"SERIAL", serial_pane_draw},
    [TAB_SOURCE] = {"SOURCE", source_pane_draw},
    [TAB_WAVEFORM] = {"WAVEFORM", waveform_pane_draw},
    [TAB_CONTROLLER] = {"CONTROLLER", controller_pane_draw},
    [TAB_CONTROLS] = {"CONTROLS", controls_pane_draw},
};

/* Cuts a pane off one side, with a divider between it and the rest. */
static box cut_pane(app_state *app, box *from, box (*cut)(box *, float), float size)
{
    box pane = cut(from, size - 1);
    draw_list_box(app->gui.list, pane, 0, COLOUR_PANE);
    draw_list_box(app->gui.list, cut(from, 1), 0, COLOUR_DIVIDER);
    return pane;
}

/* Makes a divider draggable; `line` has no width or no height. Returns whether the pointer is
 * moving it. */
static bool drag_divider(gui_context *gui, box line, bool *held)
{
    bool upright = line.width == 0;
    box handle = inset(line, upright ? -GRIP_MARGIN : 0, upright ? 0 : -GRIP_MARGIN);
    *held = gui->mouse.pressed ? gui_held(gui, handle) : *held && gui->mouse.down;
    bool active = *held || gui_hovered(gui, handle);
    draw_list_box(gui->list, centred(line, upright ? 3 : GRIP_LENGTH, upright ? GRIP_LENGTH : 3),
                  1.5F, active ? COLOUR_ACCENT : colour_faded(COLOUR_FAINT, 0.5F));
    gui_tooltip(gui, handle, "Drag to resize");
    if (*held) {
        /* The panes that move under the point where the drag began must not take it as theirs. */
        gui->mouse.pressed_at = (point){-INFINITY, -INFINITY};
    }
    return *held && !gui->mouse.pressed;
}

static void draw_fill_button(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    action_button(app, rect, app->dock.fills_window ? COLOUR_ACCENT_FILL : 0, ACTION_FILL_WINDOW);
    box icon = centred(rect, 14, 12);
    uint32_t colour = app->dock.fills_window ? COLOUR_ACCENT : COLOUR_DIM;
    draw_list_outline(gui->list, icon, 2, 1, colour);
    gui_arrow(gui, centre_of(icon), (point){0, app->dock.fills_window ? 2.5F : -2.5F}, colour);
}

static void draw_tabs(app_state *app, box rect, const struct tab *first, unsigned count)
{
    gui_context *gui = &app->gui;
    box titles = inset(cut_top(&rect, TABS_HEIGHT), 8, 6);
    if (count > 1) {
        draw_fill_button(app, cut_right(&titles, 26));
    }
    float spare = titles.width;
    for (unsigned i = 0; i < count; i++) {
        spare -= gui_text_width(gui, FONT_SMALL, first[i].title) + 16;
    }
    unsigned shown = app->tab < count ? app->tab : 0;
    if (count > 1) {
        app->dock.tab_count = count;
    }
    for (unsigned i = 0; i < count; i++) {
        /* If the titles do not fit, those of the hidden tabs are shortened. */
        float width = gui_text_width(gui, FONT_SMALL, first[i].title) + 16;
        width += spare < 0 && i != shown ? spare / (float)(count - 1) : 0;
        box title = cut_left(&titles, width);
        if (count > 1 && gui_button(gui, title, i == shown ? COLOUR_RAISED : 0)) {
            app->tab = i;
        }
        uint32_t colour = count > 1 && i == shown ? COLOUR_TEXT : COLOUR_DIM;
        gui_text(gui, title, (text_style){FONT_SMALL, colour, GUI_CENTRE}, "%s", first[i].title);
    }
    cut_bottom(&rect, 8);
    first[shown].draw(app, inset(rect, 16, 0));
}

static void draw_all_tabs(app_state *app, box rect)
{
    draw_tabs(app, rect, tabs, app->controls.is_tab ? COUNT_OF(tabs) : TAB_CONTROLS);
}

static void draw_dock(app_state *app, box rect)
{
    struct dock_layout *dock = &app->dock;
    if (rect.width < 1100) {
        draw_all_tabs(app, rect);
        return;
    }
    box whole = rect;
    float width =
        dock->left_width > 0 ? dock->left_width : clamped(floorf(rect.width * 0.6F), 700, 900);
    width = clamped(width, MIN_DOCK_PANE_WIDTH, rect.width - MIN_DOCK_PANE_WIDTH);
    draw_tabs(app, cut_pane(app, &rect, cut_left, width), &tabs[TAB_CONTROLLER], 1);
    draw_tabs(app, rect, tabs, TAB_CONTROLLER);
    if (drag_divider(&app->gui, (box){rect.x, rect.y, 0, rect.height}, &dock->side_held)) {
        dock->left_width = fmaxf(roundf(app->gui.mouse.at.x - whole.x), MIN_DOCK_PANE_WIDTH);
    }
}

static float usual_dock_height(const app_state *app)
{
    return glass_chips(app->snapshot.hardware.config.glass) == 2 ? 278 : 226;
}

static bool dock_is_below_module(const app_state *app)
{
    return !app->dock.has_no_room && (app_is_empty(app) ? app->dock.asked_for : !app->dock.hidden);
}

/* Cuts the dock from the bottom of *rest, if there is room for it. Returns its height, or 0. */
static float place_dock(app_state *app, box *rest)
{
    float height = usual_dock_height(app);
    if (!dock_is_below_module(app)) {
        return 0;
    }
    if (app->dock.height > 0) {
        height = clamped(app->dock.height, MIN_DOCK_HEIGHT, rest->height - MIN_HEIGHT_ABOVE_DOCK);
    }
    draw_dock(app, cut_pane(app, rest, cut_bottom, height));
    return height;
}

static void draw_filling_dock(app_state *app, box rest)
{
    status_bar_draw(app, cut_pane(app, &rest, cut_bottom, STATUS_HEIGHT));
    top_bar_draw(app, cut_pane(app, &rest, cut_top, TOP_BAR_HEIGHT));
    if (rest.height >= 260) {
        transport_bar_draw(app, cut_pane(app, &rest, cut_top, TRANSPORT_HEIGHT));
    }
    draw_list_box(app->gui.list, rest, 0, COLOUR_PANE);
    app->lcd_pane.is_spacious = false; /* for small notices */
    build_errors_draw(app, &rest);
    notices_draw(app, &rest);
    draw_all_tabs(app, rest);
}

static bool shows_dock(const app_state *app)
{
    return !app->lcd_only &&
           ((app->dock.fills_window && !app->editor.open) || dock_is_below_module(app));
}

bool pane_layout_shows_controls(const app_state *app)
{
    if (app->controls.is_tab) {
        return shows_dock(app) && app->tab == TAB_CONTROLS;
    }
    return !app->lcd_only && !app->controls.hidden && !app->editor.open && !app->dock.fills_window;
}

bool pane_layout_shows_log(const app_state *app)
{
    return shows_dock(app) && !(app->controls.is_tab && app->tab == TAB_CONTROLS);
}

static void set_dock_shown(app_state *app, bool shown)
{
    struct dock_layout *dock = &app->dock;
    dock->asked_for = shown;
    dock->hidden = !shown && (dock->hidden || !(dock->has_no_room || app_is_empty(app)));
    dock->fills_window = shown && (dock->fills_window || dock->has_no_room);
    if (dock->fills_window && app->editor.open) {
        editor_toggle(app, 0);
    }
}

void pane_layout_toggle_controls(app_state *app, int unused)
{
    (void)unused;
    bool shown = !pane_layout_shows_controls(app);
    app->lcd_only = false;
    if (app->controls.is_tab) {
        app->tab = shown ? TAB_CONTROLS : TAB_BUS_LOG;
        set_dock_shown(app, shown);
        return;
    }
    app->controls.hidden = !shown;
    app->dock.fills_window = false;
    if (app->editor.open) {
        editor_toggle(app, 0);
    }
}

void pane_layout_toggle_log(app_state *app, int unused)
{
    (void)unused;
    set_dock_shown(app, !pane_layout_shows_log(app));
    app->lcd_only = false;
    app->tab = app->tab == TAB_CONTROLS ? TAB_BUS_LOG : app->tab;
}

void pane_layout_show_tab(app_state *app, unsigned tab)
{
    app->tab = tab;
    app->lcd_only = false;
    set_dock_shown(app, true);
}

void pane_layout_draw(app_state *app)
{
    box rest = app->gui.whole;

    app->controls.is_tab =
        rest.width < MIN_WIDTH_FOR_CONTROLS || rest.height < MIN_HEIGHT_FOR_CONTROLS;
    app->dock.has_no_room =
        rest.width < MIN_WIDTH_FOR_DOCK ||
        rest.height < usual_dock_height(app) + USUAL_HEIGHT_ABOVE_DOCK + STATUS_HEIGHT;
    if (app->dock.fills_window && !app->lcd_only && !app->editor.open) {
        draw_filling_dock(app, rest);
        return;
    }
    float dock_height = 0;
    if (!app->lcd_only) {
        status_bar_draw(app, cut_pane(app, &rest, cut_bottom, STATUS_HEIGHT));
        dock_height = place_dock(app, &rest);
    }
    box dock_top = {rest.x, rest.y + rest.height, rest.width, 0};
    if (app->editor.open) {
        float width = rest.width >= 600 ? CONTROLS_WIDTH : NARROW_EDITOR_WIDTH;
        editor_pane_draw(app, cut_pane(app, &rest, cut_right, width));
        editor_update_preview(app);
    } else if (!app->controls.is_tab && pane_layout_shows_controls(app)) {
        controls_pane_draw(app, inset(cut_pane(app, &rest, cut_right, CONTROLS_WIDTH), 16, 12));
    }
    if (!app->lcd_only && !app_is_empty(app) && (rest.height >= 290 || dock_height > 0) &&
        rest.width >= 360) {
        transport_bar_draw(app, cut_pane(app, &rest, cut_bottom, TRANSPORT_HEIGHT));
    }
    inputs_place_keypads(app, rest);
    float inputs_height = app->lcd_only ? 0 : inputs_pane_height(app, rest.width);
    bool is_scene = app_scene(app) != NULL;
    if (inputs_height > 0 && (!is_scene || rest.height >= MIN_HEIGHT_FOR_SCENE_CARDS)) {
        float share = is_scene ? MAX_SCENE_CARDS_SHARE : MAX_INPUTS_SHARE;
        inputs_height = fminf(inputs_height + 1, floorf(rest.height * share));
        inputs_pane_draw(app, cut_pane(app, &rest, cut_bottom, inputs_height));
    }
    if (!app->lcd_only) {
        top_bar_draw(app, cut_pane(app, &rest, cut_top, TOP_BAR_HEIGHT));
    }
    inputs_keypads_draw(app, &rest);
    lcd_pane_draw(app, rest);
    if (dock_height > 0 && drag_divider(&app->gui, dock_top, &app->dock.top_held)) {
        float bottom = dock_top.y + dock_height;
        app->dock.height = fmaxf(roundf(bottom - app->gui.mouse.at.y), MIN_DOCK_HEIGHT);
    }
}
