/* The menus that change the hardware. Each does what the option of the same setting does. */
#include <math.h>
#include <string.h>

#include "session/setup.h"
#include "window/app.h"

static const char *const sizes[] = {"8x1",  "8x2",  "16x1", "16x1-linear", "16x2", "16x4", "20x1",
                                    "20x2", "20x4", "24x2", "40x1",        "40x2", "40x4"};
static const char *const supplies[] = {"2.7", "3", "3.3", "4.5", "5", "5.5"};
static const char *const temperatures[] = {"-40", "-30", "-20", "-10", "0",  "10",
                                           "25",  "40",  "50",  "60",  "70", "85"};

/* The value of a menu's item, or NULL past the last. "" leaves the setting unstated. */
static const char *value_at(setting_id setting, size_t index)
{
    switch (setting) {
    case SETTING_MODULE:
        return preset_builtin(index);
    case SETTING_ROM:
        return vlcd_rom_builtin(index);
    case SETTING_PALETTE:
        return palette_at(index) ? palette_at(index)->name : NULL;
    case SETTING_SIZE:
        return index < COUNT_OF(sizes) ? sizes[index] : NULL;
    case SETTING_VDD:
        return index < COUNT_OF(supplies) ? supplies[index] : NULL;
    case SETTING_TEMP:
        return index < COUNT_OF(temperatures) ? temperatures[index] : NULL;
    default:
        return index == 0                      ? ""
               : index <= BACKPACK_BOARD_COUNT ? backpack_boards[index - 1].name
                                               : NULL;
    }
}

static message_text current_value(const window_snapshot *snapshot, setting_id setting)
{
    const lcd_hardware *hardware = &snapshot->hardware;
    vlcd_glass glass = hardware->config.glass;
    message_text value;
    if (setting == SETTING_SIZE) {
        bool linear = glass.columns == 16 && glass.rows == 1 && !glass.split;
        message_set(&value, "%dx%d%s", glass.columns, glass.rows, linear ? "-linear" : "");
    } else if (setting == SETTING_VDD || setting == SETTING_TEMP) {
        message_set(&value, "%g",
                    (double)(setting == SETTING_VDD ? hardware->vdd_volts : hardware->temp_c));
    } else if (setting == SETTING_BACKPACK) {
        message_set(&value, "%s", board_format(&snapshot->playback.state.lcd.backpack.board).text);
    } else {
        message_set(&value, "%s",
                    setting == SETTING_MODULE ? hardware->module.name
                    : setting == SETTING_ROM  ? hardware->rom.name
                                              : hardware->palette->name);
    }
    return value;
}

static const char *unit_of(setting_id setting)
{
    return setting == SETTING_VDD ? " V" : setting == SETTING_TEMP ? " °C" : "";
}

static const char *tooltip_of(const lcd_hardware *hardware, setting_id setting)
{
    switch (setting) {
    case SETTING_MODULE:
        return hardware->module.about;
    case SETTING_ROM:
        return hardware->rom.about;
    case SETTING_PALETTE:
        return hardware->palette->about;
    case SETTING_SIZE:
        return "Columns and rows";
    case SETTING_VDD:
        return "The supply voltage, VDD";
    case SETTING_TEMP:
        return "The temperature: cold glass is slow";
    default:
        return "The chip between the microcontroller and the module";
    }
}

static void open_menu(app_state *app, box rect, setting_id setting, const char *current)
{
    popup_menu *menu = &app->menu;
    bool unstated = setting == SETTING_BACKPACK && !app->snapshot.hardware.config.board_stated;
    menu_open(menu, &setting_table[setting], rect);
    for (size_t i = 0; value_at(setting, i); i++) {
        const char *value = value_at(setting, i);
        if (setting != SETTING_BACKPACK) {
            menu_add(menu, "%s%s", value, unit_of(setting));
        } else if (i == 0) {
            menu_add(menu, "Automatic");
        } else {
            menu_add(menu, "%s: %s", value, backpack_boards[i - 1].about);
        }
        if (!unstated && strcmp(value, current) == 0) {
            menu->highlighted = i;
        }
    }
}

static bool unstate(lcd_session *session, setting_id setting, message_text *error)
{
    const lcd_settings after = {0};
    lcd_settings before = {0};
    before.values[setting][0] = '?'; /* any value that differs */
    return session_replace_settings(session, &before, &after, error);
}

/* In whole millivolts, as the options give it. */
static float best_vo_volts(const lcd_hardware *hardware)
{
    return roundf(hardware_best_vo_volts(hardware) * 1000) / 1000;
}

static void choose(app_state *app, setting_id setting, const char *value)
{
    const lcd_hardware *hardware = &app->snapshot.hardware;
    float old_best_volts = best_vo_volts(hardware);
    message_text error;
    if (!(value[0] ? session_change_setting(app->session, setting, value, &error)
                   : unstate(app->session, setting, &error))) {
        app_notify(app, true, "Cannot change to %s%s: %s", value[0] ? value : "Automatic",
                   unit_of(setting), error.text);
    }
    session_pump(app->session);
    app_copy_session(app);
    /* Keep the trimmer's offset from the best Vo, or the panel might show nothing. */
    app->snapshot.playback.controls.vo_volts += best_vo_volts(hardware) - old_best_volts;
    gui_redraw_at(&app->gui, app->gui.wall_ns);
}

void setting_menu_draw(app_state *app, box rect, setting_id setting)
{
    size_t choice;
    if (menu_take_choice(&app->menu, &setting_table[setting], &choice)) {
        choose(app, setting, value_at(setting, choice));
    }
    message_text current = current_value(&app->snapshot, setting);
    message_text label;
    message_set(&label, "%s%s", current.text, unit_of(setting));
    gui_tooltip(&app->gui, rect, "%s  (--%s)", tooltip_of(&app->snapshot.hardware, setting),
                setting_table[setting].option);
    if (gui_menu_button(&app->gui, rect, label.text)) {
        open_menu(app, rect, setting, current.text);
    }
}
