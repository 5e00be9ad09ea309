/* The controls: contrast, the hardware and its conditions, and faults. They stand in
 * groups, in as many columns as fit. */
#include <math.h>

#include "window/panes/panes.h"

#define PI 3.14159265F
/* The trimmer turns three quarters of the way round, from lower left. */
#define DIAL_START (0.75F * PI)
#define DIAL_SWEEP (1.5F * PI)
#define VOLTS_PER_POINT 0.01F

enum { LABEL_WIDTH = 66, ROW_HEIGHT = 26, ROW_GAP = 4, TRIMMER_SIZE = 80 };
enum { ROW_PITCH = ROW_HEIGHT + ROW_GAP, GROUP_GAP = 14, COLUMN_GAP = 20, MIN_COLUMN_WIDTH = 190 };

static const text_style label_style = {FONT_SMALL, COLOUR_DIM, GUI_LEFT};

void vo_drag_widget(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    float change_volts = (float)gui_take_wheel(gui, rect) * ACTION_VO_STEP_VOLTS;
    if (gui_held(gui, rect) && gui->mouse.dragged) {
        change_volts += (gui->mouse.moved.x - gui->mouse.moved.y) * VOLTS_PER_POINT;
    }
    if (change_volts != 0) {
        action_set_vo(app, snapshot_vo_volts(&app->snapshot) + change_volts);
    }
}

static float dial_angle(const app_state *app, float volts)
{
    float min_volts = action_min_vo_volts(app);
    float turn = (volts - min_volts) / (app->snapshot.hardware.vdd_volts - min_volts);
    return DIAL_START + DIAL_SWEEP * clamped(turn, 0, 1);
}

static point on_dial(point centre, float angle, float radius)
{
    return (point){centre.x + cosf(angle) * radius, centre.y + sinf(angle) * radius};
}

/* A preset potentiometer's rotor, with its screwdriver cross, inside a scale. */
static void draw_dial(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    point centre = centre_of(rect);
    float angle = dial_angle(app, snapshot_vo_volts(&app->snapshot));
    float best_angle = dial_angle(app, hardware_best_vo_volts(&app->snapshot.hardware));
    draw_list_arc(gui->list, centre, 31, DIAL_START, DIAL_START + DIAL_SWEEP, 3, COLOUR_HOVER);
    draw_list_arc(gui->list, centre, 31, DIAL_START, angle, 3, COLOUR_ACCENT);
    gui_disc(gui, on_dial(centre, best_angle, 37.5F), 2, COLOUR_OK);

    gui_disc(gui, centre, 25, COLOUR_INSET);
    gui_disc(gui, centre, 23, 0xff4a535fU);
    gui_disc(gui, centre, 22,
             gui_hovered(gui, rect) || gui_held(gui, rect) ? 0xff3c4450U : COLOUR_HOVER);
    for (int arm = 0; arm < 2; arm++) {
        float along = angle + (float)arm * PI / 2;
        draw_list_line(gui->list, on_dial(centre, along, 8), on_dial(centre, along, -8), 3.5F,
                       COLOUR_PANE);
    }
    draw_list_line(gui->list, on_dial(centre, angle, 14), on_dial(centre, angle, 19), 2.5F,
                   COLOUR_TEXT);
}

static void draw_trimmer(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    box dial = cut_left(&rect, TRIMMER_SIZE);
    vo_drag_widget(app, dial);
    gui_tooltip(gui, dial, "Drag, or turn the wheel  (%s %s)", action_table[ACTION_VO_UP].keys[0],
                action_table[ACTION_VO_DOWN].keys[0]);
    draw_dial(app, dial);

    cut_left(&rect, 14);
    rect = inset(rect, 0, 5);
    gui_text(gui, cut_top(&rect, 18), label_style, "Contrast, Vo");
    gui_text(gui, cut_top(&rect, 30), (text_style){FONT_READOUT, COLOUR_TEXT, GUI_LEFT}, "%.2f V",
             (double)snapshot_vo_volts(&app->snapshot));
    box best = {rect.x - 6, rect.y, 100, 20};
    action_button(app, best, 0, ACTION_VO_BEST);
    gui_disc(gui, centre_of(cut_left(&best, 17)), 2, COLOUR_OK);
    gui_text(gui, best, label_style, "best %.2f V",
             (double)hardware_best_vo_volts(&app->snapshot.hardware));
}

/* Labels the next row, and returns the rest of it. */
static box labelled_row(gui_context *gui, box *rest, const char *label)
{
    box row = cut_top(rest, ROW_HEIGHT);
    cut_top(rest, ROW_GAP);
    gui_text(gui, cut_left(&row, LABEL_WIDTH), label_style, "%s", label);
    return row;
}

static void draw_backlight(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    playback_state *playback = &app->snapshot.playback;
    int notches = gui_take_wheel(gui, row);
    if (notches) {
        action_run(app, notches > 0 ? ACTION_BRIGHTER : ACTION_DIMMER);
    }
    gui_tooltip(gui, row, "The share of the firmware's own level  (%s %s)",
                action_table[ACTION_DIMMER].keys[0], action_table[ACTION_BRIGHTER].keys[0]);
    float level = 1 - playback->controls.dimming;
    gui_text(gui, cut_right(&row, 38), (text_style){FONT_SMALL, COLOUR_TEXT, GUI_RIGHT}, "%.0f%%",
             (double)level * 100);
    if (gui_slider(gui, row, &level)) {
        playback->controls.dimming = 1 - level;
    }
}

static void draw_power(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    bool on = app->snapshot.playback.state.lcd.powered;
    box toggle = inset(cut_left(&row, 36), 0, 4);
    action_button(app, toggle, 0, ACTION_POWER);
    draw_list_box(gui->list, toggle, 9, on ? COLOUR_ACCENT : COLOUR_HOVER);
    gui_disc(gui, (point){toggle.x + (on ? 27.0F : 9.0F), centre_of(toggle).y}, 6.5F,
             on ? COLOUR_PANE : COLOUR_DIM);
    cut_left(&row, 10);
    if (app->snapshot.status.client[0]) {
        box reset = cut_right(&row, gui_label_button_width(gui, "Reset"));
        action_tooltip(app, reset, ACTION_MCU_RESET);
        if (gui_label_button(gui, reset, false, "Reset")) {
            action_run(app, ACTION_MCU_RESET);
        }
    }
    gui_text(gui, row, label_style, "%s", on ? "On" : "Off");
}

static void draw_faults(app_state *app, box row)
{
    static const action_id faults[] = {ACTION_STRAY_PULSE, ACTION_POWER_CYCLE};
    gui_tooltip(&app->gui, row, "See whether the display recovers from a fault");
    action_menu_button(app, row, "Inject...", faults, COUNT_OF(faults));
}

/* Whether the module has an interface chip, or a client that uses one may yet connect. */
static bool may_have_interface(const window_snapshot *snapshot)
{
    return snapshot->playback.state.lcd.has_backpack || snapshot->hardware.config.board_stated ||
           (snapshot->status.awaits_client && !snapshot->runs_firmware);
}

static void draw_contrast_group(app_state *app, box rest)
{
    draw_trimmer(app, cut_top(&rest, TRIMMER_SIZE));
    draw_backlight(app, labelled_row(&app->gui, &rest, "Backlight"));
    draw_power(app, labelled_row(&app->gui, &rest, "Power"));
}

static void draw_module_group(app_state *app, box rest)
{
    gui_context *gui = &app->gui;
    setting_menu_draw(app, labelled_row(gui, &rest, "Module"), SETTING_MODULE);
    setting_menu_draw(app, labelled_row(gui, &rest, "Size"), SETTING_SIZE);
    setting_menu_draw(app, labelled_row(gui, &rest, "ROM"), SETTING_ROM);
    setting_menu_draw(app, labelled_row(gui, &rest, "Palette"), SETTING_PALETTE);
    if (may_have_interface(&app->snapshot)) {
        setting_menu_draw(app, labelled_row(gui, &rest, "Interface"), SETTING_BACKPACK);
    }
}

static void draw_conditions_group(app_state *app, box rest)
{
    gui_context *gui = &app->gui;
    setting_menu_draw(app, labelled_row(gui, &rest, "Supply"), SETTING_VDD);
    setting_menu_draw(app, labelled_row(gui, &rest, "Temp."), SETTING_TEMP);
    draw_faults(app, labelled_row(gui, &rest, "Faults"));
}

typedef struct control_group {
    void (*draw)(app_state *app, box rest);
    float height;
    box place; /* relative to the corner of the whole */
} control_group;

/* Puts each group at the foot of the shortest column. Returns the height of the tallest. */
static float place_groups(control_group *groups, size_t count, float width)
{
    float heights[3] = {0};
    size_t most = count < COUNT_OF(heights) ? count : COUNT_OF(heights);
    float columns =
        clamped(floorf((width + COLUMN_GAP) / (MIN_COLUMN_WIDTH + COLUMN_GAP)), 1, (float)most);
    float pitch = fminf(floorf((width + COLUMN_GAP) / columns), 2 * MIN_COLUMN_WIDTH);
    float tallest = 0;
    for (size_t i = 0; i < count; i++) {
        size_t column = 0;
        for (size_t other = 1; other < (size_t)columns; other++) {
            column = heights[other] < heights[column] ? other : column;
        }
        groups[i].place =
            (box){(float)column * pitch, heights[column], pitch - COLUMN_GAP, groups[i].height};
        tallest = fmaxf(tallest, heights[column] + groups[i].height - ROW_GAP);
        heights[column] += groups[i].height + GROUP_GAP;
    }
    return tallest;
}

void controls_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    float module_rows = may_have_interface(&app->snapshot) ? 5 : 4;

    control_group groups[] = {
        {.draw = draw_contrast_group, .height = TRIMMER_SIZE + 2 * ROW_PITCH},
        {.draw = draw_module_group, .height = module_rows * ROW_PITCH},
        {.draw = draw_conditions_group, .height = 3 * ROW_PITCH},

    };
    size_t count = COUNT_OF(groups);
    float height = place_groups(groups, count, rect.width);
    if (height > rect.height) {
        height = place_groups(groups, count, rect.width - SCROLL_BAR_WIDTH);
    }
    box content = scroll_begin(gui, &app->controls.scroll, rect, height, false);
    for (size_t i = 0; i < count; i++) {
        box place = box_moved(groups[i].place, content.x, content.y);
        if (groups[i].place.y > 0) {
            float y = place.y - (GROUP_GAP + ROW_GAP) / 2.0F;
            draw_list_box(gui->list, (box){place.x, y, place.width, 1}, 0, COLOUR_DIVIDER);
        }
        groups[i].draw(app, place);
    }
    scroll_end(gui, &app->controls.scroll);
}
