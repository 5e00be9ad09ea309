#include <assert.h>
#include <math.h>
#include <string.h>

#include "session/transport.h"
#include "window/export_job.h"
#include "window/hardware_settings.h"
#include "window/panes/panes.h"

static void toggle_pause(app_state *app, int unused)
{
    (void)unused;
    transport_toggle_pause(app->session);
}

static void step(app_state *app, int direction)
{
    transport_step(app->session, direction);
}

static void step_instruction(app_state *app, int direction)
{
    transport_step_instruction(app->session, direction);
}

static void seek_to_start_or_end(app_state *app, int direction)
{
    action_seek(app, direction < 0 ? 0 : UINT64_MAX, false);
}

static void change_speed(app_state *app, int direction)
{
    /* At the slowest, instructions of 40 us pass at reading pace. */
    static const double speeds[] = {0.0001, 0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4, 10, 100};
    int count = (int)COUNT_OF(speeds);
    for (int i = direction > 0 ? 0 : count - 1; i >= 0 && i < count; i += direction) {
        if ((speeds[i] - app->snapshot.speed) * direction > 0) {
            transport_set_speed(app->session, speeds[i]);
            return;
        }
    }
}

float action_min_vo_volts(const app_state *app)
{
    float best_volts = hardware_best_vo_volts(&app->snapshot.hardware);
    return clamped(floorf(best_volts - 1), (float)HARDWARE_MIN_VO_VOLTS, 0);
}

void action_set_vo(app_state *app, float volts)
{
    float old_volts = snapshot_vo_volts(&app->snapshot);
    manual_controls *controls = &app->snapshot.playback.controls;
    controls->vo_volts = clamped(volts, fminf(action_min_vo_volts(app), old_volts),
                                 fmaxf(app->snapshot.hardware.vdd_volts, old_volts));
    controls->vo_overridden = true;
}

static void step_vo(app_state *app, int direction)
{
    action_set_vo(app, direction ? snapshot_vo_volts(&app->snapshot) +
                                       ACTION_VO_STEP_VOLTS * (float)direction
                                 : hardware_best_vo_volts(&app->snapshot.hardware));
}

static void step_backlight(app_state *app, int direction)
{
    manual_controls *controls = &app->snapshot.playback.controls;
    controls->dimming = clamped(roundf(controls->dimming * 10 - (float)direction) / 10, 0, 1);
}

static void switch_power(app_state *app, int unused)
{
    (void)unused;
    bool powered = app->snapshot.playback.state.lcd.powered;
    session_inject(app->session,
                   (lcd_op){.kind = OP_POWER, .value = powered ? POWER_OFF : POWER_ON});
}

static void cycle_module(app_state *app, int direction)
{
    hardware_setting_cycle(app, SETTING_MODULE, direction);
}

static void cycle_rom(app_state *app, int direction)
{
    hardware_setting_cycle(app, SETTING_ROM, direction);
}

static void cycle_palette(app_state *app, int direction)
{
    hardware_setting_cycle(app, SETTING_PALETTE, direction);
}

static void next_finding(app_state *app, int unused)
{
    (void)unused;
    if (app->snapshot.diagnosis.count > 0) {
        findings_go_to(app, app->next_finding % app->snapshot.diagnosis.count);
    } else {
        app_notify(app, false, "There are no findings.");
    }
}

static void inject_fault(app_state *app, int fault)
{
    if (fault == FAULT_MCU_RESET && !app->snapshot.status.client[0]) {
        app_notify(app, false, "There is no firmware to reset.");
    } else {
        session_inject(app->session, (lcd_op){.kind = OP_FAULT, .value = fault});
    }
}

static void toggle_panes(app_state *app, int unused)
{
    (void)unused;
    app->lcd_only = !app->lcd_only;
}

static void next_tab(app_state *app, int unused)
{
    (void)unused;
    app->tab = app->tab + 1 < app->dock.tab_count ? app->tab + 1 : 0;
}

static void toggle_fill(app_state *app, int unused)
{
    (void)unused;
    app->dock.fills_window = !app->dock.fills_window;
    app->lcd_only = false;
}

static void search_log(app_state *app, int unused)
{
    (void)unused;
    text_field *field = &app->log.search;
    pane_layout_show_tab(app, TAB_BUS_LOG);
    field->anchor = 0;
    field->cursor = strlen(field->text);
    app->gui.focus = field;
}

static void dismiss(app_state *app, int unused)
{
    (void)unused;
    app->pause.choosing_cell = false;
    if (app->offered_script.text[0]) {
        app->offered_script.text[0] = '\0';
    } else if (app->part_form.open) {
        app->part_form.open = false;
    } else if (app->editor.open && !app->notices.any_is_shown) {
        editor_toggle(app, 0);
    } else {
        notices_dismiss(app);
    }
}

static void quit(app_state *app, int unused)
{
    (void)unused;
    app->closing = true;
}

const action_info action_table[ACTION_COUNT] = {
    [ACTION_PAUSE] = {"Play or pause", {"Space"}, .run = toggle_pause, 0, false, "TIME"},
    [ACTION_NEXT_STEP] = {"Next step", {"N", "PageDown", "Right"}, .run = step, 1, true},
    [ACTION_PREVIOUS_STEP] = {"Previous step", {"P", "PageUp", "Left"}, .run = step, -1, true},
    [ACTION_NEXT_INSTRUCTION] = {"Next instruction", {"."}, .run = step_instruction, 1, true},
    [ACTION_PREVIOUS_INSTRUCTION] =
        {"Previous instruction", {","}, .run = step_instruction, -1, true},
    [ACTION_RESTART] = {"Restart", {"Home"}, .run = seek_to_start_or_end, -1},
    [ACTION_END] = {"Go to the end", {"End"}, .run = seek_to_start_or_end, 1},
    [ACTION_FASTER] = {"Faster", {">"}, .run = change_speed, 1},
    [ACTION_SLOWER] = {"Slower", {"<"}, .run = change_speed, -1},

    [ACTION_VO_UP] = {"Raise Vo: paler", {"+", "=", "Up"}, .run = step_vo, 1, true, "MODULE"},
    [ACTION_VO_DOWN] = {"Lower Vo: stronger", {"-", "Down"}, .run = step_vo, -1, true},
    [ACTION_VO_BEST] = {"Best Vo", {"0"}, .run = step_vo, 0},
    [ACTION_BRIGHTER] = {"Brighter backlight", {"]"}, .run = step_backlight, 1, true},
    [ACTION_DIMMER] = {"Dimmer backlight", {"["}, .run = step_backlight, -1, true},
    [ACTION_POWER] = {"Power off or on", {"O"}, .run = switch_power},
    [ACTION_NEXT_MODULE] = {"Next module", {"M"}, .run = cycle_module, 1},
    [ACTION_PREVIOUS_MODULE] = {"Previous module", {"Shift+M"}, .run = cycle_module, -1},
    [ACTION_NEXT_ROM] = {"Next ROM", {"R"}, .run = cycle_rom, 1},
    [ACTION_PREVIOUS_ROM] = {"Previous ROM", {"Shift+R"}, .run = cycle_rom, -1},
    [ACTION_NEXT_PALETTE] = {"Next palette", {"C"}, .run = cycle_palette, 1},
    [ACTION_PREVIOUS_PALETTE] = {"Previous palette", {"Shift+C"}, .run = cycle_palette, -1},

    [ACTION_NEXT_NIBBLE] = {"Next nibble", {"K"}, .run = waveform_step_nibble, 1, true, "WAVEFORM"},
    [ACTION_PREVIOUS_NIBBLE] = {"Previous nibble", {"J"}, .run = waveform_step_nibble, -1, true},
    [ACTION_NEXT_EDGE] = {"Next edge", {"Shift+K"}, .run = waveform_step_edge, 1, true},
    [ACTION_PREVIOUS_EDGE] = {"Previous edge", {"Shift+J"}, .run = waveform_step_edge, -1, true},
    [ACTION_ZOOM_IN] = {"Zoom in", {"Z"}, .run = waveform_zoom, 1, true},
    [ACTION_ZOOM_OUT] = {"Zoom out", {"Shift+Z"}, .run = waveform_zoom, -1, true},
    [ACTION_ZOOM_ALL] = {"Show the whole history", {"A"}, .run = waveform_show_all},

    [ACTION_NEXT_FINDING] =
        {"Go to the next finding", {"F"}, next_finding, 0, false, "FINDINGS AND FAULTS"},
    [ACTION_PAUSE_AT_FINDINGS] = {"Pause at findings", {"Shift+F"}, .run = pause_toggle_findings},
    [ACTION_PAUSE_AT_CELL] = {"Pause at a cell's writes", {"B"}, .run = pause_toggle_cell},
    [ACTION_STRAY_PULSE] = {"Stray pulse on E", {"E"}, .run = inject_fault, FAULT_STRAY_PULSE},
    [ACTION_POWER_CYCLE] = {"Power-cycle the module",
                            {"Shift+O"},
                            .run = inject_fault,
                            FAULT_POWER_CYCLE},
    [ACTION_MCU_RESET] = {"Reset the MCU", {"X"}, .run = inject_fault, FAULT_MCU_RESET},

    [ACTION_OPEN] = {"Open a file", {"Ctrl+O"}, .run = file_chooser_show, false, false, "WINDOW"},
    [ACTION_DEMOS] = {"Demos", {"Ctrl+D"}, .run = app_show_dialog, DIALOG_DEMOS},
    [ACTION_TYPE] = {"Type on the glass", {"Ctrl+T"}, .run = typing_toggle},
    [ACTION_SAVE_PNG] = {"Save a PNG", {"S"}, .run = export_job_start, false},
    [ACTION_SAVE_GIF] = {"Save a GIF", {"Shift+S"}, .run = export_job_start, true},
    [ACTION_EDITOR] = {"Glyph editor", {"G"}, .run = editor_toggle},
    [ACTION_LCD_ONLY] = {"Only the panel", {"Tab"}, .run = toggle_panes},
    [ACTION_SHOW_CONTROLS] = {"Show or hide the controls",
                              {"V"},
                              .run = pane_layout_toggle_controls},
    [ACTION_SHOW_LOG] = {"Show or hide the log", {"L"}, .run = pane_layout_toggle_log},
    [ACTION_NEXT_TAB] = {"Next tab", {"T"}, .run = next_tab},
    [ACTION_FILL_WINDOW] = {"Tabs fill the window", {"D"}, .run = toggle_fill},
    [ACTION_SEARCH_LOG] = {"Search the bus log", {"Ctrl+F"}, .run = search_log},
    [ACTION_COPY_SERIAL] = {"Copy serial output", {"Ctrl+C"}, .run = serial_pane_copy},
    [ACTION_HELP] = {"Help", {"?", "H", "F1"}, .run = app_show_dialog, DIALOG_HELP},
    [ACTION_DISMISS] = {"Close a notice or the editor", {"Escape"}, .run = dismiss},
    [ACTION_QUIT] = {"Quit", {"Ctrl+Q"}, .run = quit},

    [ACTION_BUTTON + (int) BUTTON_UP] = {"Up", .keys = {"Up"},
                                         .heading = "BUTTONS, WHEN THEY ARE READ"},
    [ACTION_BUTTON + (int) BUTTON_DOWN] = {"Down", .keys = {"Down"}},
    [ACTION_BUTTON + (int) BUTTON_LEFT] = {"Left", .keys = {"Left"}},
    [ACTION_BUTTON + (int) BUTTON_RIGHT] = {"Right", .keys = {"Right"}},
    [ACTION_BUTTON + (int) BUTTON_SELECT] = {"Select", .keys = {"Enter"}},
    [ACTION_BUTTON + (int) BUTTON_BACK] = {"Back", .keys = {"Backspace"}},

    [ACTION_DOT_UP] = {"Dot above", {"Up"}, editor_move, BUTTON_UP, true, "IN THE GLYPH EDITOR"},
    [ACTION_DOT_DOWN] = {"Dot below", {"Down"}, .run = editor_move, BUTTON_DOWN, true},
    [ACTION_DOT_LEFT] = {"Dot to the left", {"Left"}, .run = editor_move, BUTTON_LEFT, true},
    [ACTION_DOT_RIGHT] = {"Dot to the right", {"Right"}, .run = editor_move, BUTTON_RIGHT, true},
    [ACTION_TOGGLE_DOT] = {"Dot on or off", {"Space", "Enter"}, .run = editor_toggle_dot},
    [ACTION_NUDGE_UP] = {"Nudge up", {"Shift+Up"}, .run = editor_nudge, BUTTON_UP, true},
    [ACTION_NUDGE_DOWN] = {"Nudge down", {"Shift+Down"}, .run = editor_nudge, BUTTON_DOWN, true},
    [ACTION_NUDGE_LEFT] = {"Nudge left", {"Shift+Left"}, .run = editor_nudge, BUTTON_LEFT, true},
    [ACTION_NUDGE_RIGHT] =
        {"Nudge right", {"Shift+Right"}, .run = editor_nudge, BUTTON_RIGHT, true},
    [ACTION_NEXT_SLOT] = {"Next slot", {"PageDown"}, .run = editor_step_slot, 1, true},
    [ACTION_PREVIOUS_SLOT] = {"Previous slot", {"PageUp"}, .run = editor_step_slot, -1, true},
    [ACTION_CLEAR] = {"Clear", {"Delete", "Backspace"}, .run = editor_clear},
    [ACTION_INVERT] = {"Invert", {"I"}, .run = editor_invert},
    [ACTION_REVERT] = {"Back to what the slot holds", {"U"}, .run = editor_revert},
    [ACTION_UNDO] = {"Undo", {"Ctrl+Z"}, .run = editor_undo, false, true},
    [ACTION_REDO] = {"Redo", {"Ctrl+Y", "Ctrl+Shift+Z"}, .run = editor_undo, true, true},
    [ACTION_PASTE] = {"Paste rows or a C array", {"Ctrl+V"}, .run = editor_paste},
    [ACTION_COPY_JSON] = {"Copy as scene JSON", {"Ctrl+C"}, .run = editor_copy, false},
    [ACTION_COPY_C] = {"Copy as a C array", {"Ctrl+Shift+C"}, .run = editor_copy, true},
    [ACTION_RENAME] = {"Name it", {"F2"}, .run = editor_focus_name},
    [ACTION_SAVE_GLYPH] = {"Save into the scene", {"Ctrl+S"}, .run = editor_save},
};

bool action_is_button(action_id action)
{
    return action >= ACTION_BUTTON && action < ACTION_DOT_UP;
}

action_id action_of_key(const char *name, bool reads_buttons, bool editing)
{
    int end = editing ? ACTION_COUNT : reads_buttons ? ACTION_DOT_UP : ACTION_BUTTON;
    for (int i = end - 1; i >= 0; i--) {
        for (size_t k = 0; k < ACTION_MAX_KEYS && action_table[i].keys[k]; k++) {
            if (strcmp(action_table[i].keys[k], name) == 0) {
                return (action_id)i;
            }
        }
    }
    return ACTION_COUNT;
}

void action_run(app_state *app, action_id action)
{
    assert(action < ACTION_COUNT && !action_is_button(action));
    /* Several keys may come between two frames, and each must see what the last one did. */
    session_pump(app->session);
    app_copy_session(app);
    action_table[action].run(app, action_table[action].argument);
}

void action_hold(app_state *app, button_id button, bool down)
{
    assert(button < BUTTON_COUNT);
    if (app->held[button] != down) {
        app->held[button] = down;
        session_hold_button(app->session, button, down);
    }
}

void action_seek(app_state *app, uint64_t time_ns, bool pause)
{
    if (pause) {
        transport_pause(app->session, true);
    }
    transport_seek(app->session, time_ns);
    app->snapshot.seeked = true;
}

void action_seek_write(app_state *app, unsigned chip, unsigned ddram_index)
{
    session_lock(app->session);
    const timeline_state *timeline = session_timeline(app->session);
    uint64_t position = timeline_position_at(timeline, app->snapshot.playback.time_ns);
    const timeline_entry *write = timeline_last_write(timeline, position, chip, ddram_index);
    uint64_t time_ns = write ? write->op.time_ns : 0;
    call_chain chain = write ? timeline_chain_at(timeline, timeline_position_of(timeline, write))
                             : (call_chain){0};
    session_unlock(app->session);
    if (write) {
        source_show_chain(app, chain);
        action_seek(app, time_ns, true);
    } else {
        app_notify(app, false, "Nothing in the history wrote to that cell.");
    }
}

void action_menu_button(app_state *app, box rect, const char *label, const action_id *actions,
                        size_t count)
{
    if (gui_menu_button(&app->gui, rect, label)) {
        menu_open(&app->menu, actions, rect);
        for (size_t i = 0; i < count; i++) {
            menu_add(&app->menu, action_table[actions[i]].label, action_table[actions[i]].keys[0]);
        }
    }
    size_t choice;
    if (menu_take_choice(&app->menu, actions, &choice)) {
        action_run(app, actions[choice]);
    }
}

void action_tooltip(app_state *app, box rect, action_id action)
{
    gui_tooltip(&app->gui, rect, "%s  (%s)", action_table[action].label,
                action_table[action].keys[0]);
}

void action_button(app_state *app, box rect, uint32_t idle_colour, action_id action)
{
    action_tooltip(app, rect, action);
    if (gui_button(&app->gui, rect, idle_colour)) {
        action_run(app, action);
    }
}
