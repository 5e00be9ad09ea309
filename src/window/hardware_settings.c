#include "window/hardware_settings.h"

#include <math.h>
#include <string.h>

#include "session/setup.h"

static const char *const sizes[] = {"8x1",  "8x2",  "16x1", "16x1-linear", "16x2", "16x4", "20x1",
                                    "20x2", "20x4", "24x2", "40x1",        "40x2", "40x4"};
static const char *const supplies[] = {"2.7", "3", "3.3", "4.5", "5", "5.5"};
static const char *const temperatures[] = {"-40", "-30", "-20", "-10", "0",  "10",
                                           "25",  "40",  "50",  "60",  "70", "85"};

const char *hardware_setting_choice(setting_id setting, size_t index)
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

message_text hardware_setting_value(const lcd_hardware *hardware, setting_id setting)
{
    vlcd_glass glass = hardware->config.glass;
    message_text value;
    if (setting == SETTING_SIZE) {
        bool linear = glass.columns == 16 && glass.rows == 1 && !glass.split;
        message_set(&value, "%dx%d%s", glass.columns, glass.rows, linear ? "-linear" : "");
    } else if (setting == SETTING_VDD || setting == SETTING_TEMP) {
        message_set(&value, "%g",
                    (double)(setting == SETTING_VDD ? hardware->vdd_volts : hardware->temp_c));
    } else if (setting == SETTING_BACKPACK) {
        message_set(&value, "%s",
                    hardware->config.board_stated ? board_format(&hardware->config.board).text
                                                  : "");
    } else {
        message_set(&value, "%s",
                    setting == SETTING_MODULE ? hardware->module.name
                    : setting == SETTING_ROM  ? hardware->rom.name
                                              : hardware->palette->name);
    }
    return value;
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

/* Firmware looks for its interface chip once, as it starts. */
static void restart_for_interface(app_state *app)
{
    message_text error;
    if (app->snapshot.runs_firmware) {
        inputs_release_all(app);
        bool restarted = session_restart_firmware(app->session, &error);
        app_notify(app, !restarted, "%s",
                   restarted ? "Restarted with that interface." : error.text);
    } else if (app->snapshot.status.client[0]) {
        app_notify(app, false, "Restart your program, so that it initialises this interface.");
    }
}

bool hardware_setting_change(app_state *app, setting_id setting, const char *value)
{
    const lcd_hardware *hardware = &app->snapshot.hardware;
    float old_best_volts = best_vo_volts(hardware);
    message_text error;
    if (!(value[0] ? session_change_setting(app->session, setting, value, &error)
                   : unstate(app->session, setting, &error))) {
        app_notify(app, true, "Cannot use %s: %s", value[0] ? value : "Automatic", error.text);
        return false;
    }
    if (setting == SETTING_BACKPACK) {
        restart_for_interface(app);
    }
    session_pump(app->session);
    app_copy_session(app);
    /* Keep the trimmer's offset from the best Vo, or the panel might show nothing. */
    app->snapshot.playback.controls.vo_volts += best_vo_volts(hardware) - old_best_volts;
    gui_redraw(&app->gui);
    return true;
}

void hardware_setting_cycle(app_state *app, setting_id setting, int direction)
{
    message_text current = hardware_setting_value(&app->snapshot.hardware, setting);
    int count = 0;
    int index = direction > 0 ? -1 : 0;
    for (const char *value; (value = hardware_setting_choice(setting, (size_t)count)); count++) {
        index = strcmp(value, current.text) == 0 ? count : index;
    }
    for (int tried = 0; tried < count; tried++) {
        index = (index + direction + count) % count;
        if (hardware_setting_change(app, setting,
                                    hardware_setting_choice(setting, (size_t)index))) {
            return;
        }
    }
}
