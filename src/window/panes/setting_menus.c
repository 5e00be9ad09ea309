/* The menus that change the hardware. Each does what the option of the same setting does. */
#include <string.h>

#include "window/hardware_settings.h"
#include "window/panes/panes.h"

static message_text label_of(setting_id setting, const char *value)
{
    message_text label;
    message_set(&label, "%s%s", value[0] ? value : "Automatic",
                setting == SETTING_VDD    ? " V"
                : setting == SETTING_TEMP ? " °C"
                                          : "");
    return label;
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
    menu_open(menu, &setting_table[setting], rect);
    for (size_t i = 0; hardware_setting_choice(setting, i); i++) {
        const char *value = hardware_setting_choice(setting, i);
        const char *note = setting == SETTING_BACKPACK && i > 0 ? backpack_boards[i - 1].about
                           : setting == SETTING_PALETTE         ? palette_at(i)->about
                                                                : "";
        menu_add(menu, label_of(setting, value).text, note);
        if (strcmp(value, current) == 0) {
            menu_mark_current(menu);
        }
    }
}

void setting_menu_draw(app_state *app, box rect, setting_id setting)
{
    size_t choice;
    if (menu_take_choice(&app->menu, &setting_table[setting], &choice)) {
        hardware_setting_change(app, setting, hardware_setting_choice(setting, choice));
    }
    message_text current = hardware_setting_value(&app->snapshot.hardware, setting);
    gui_tooltip(&app->gui, rect, "%s  (--%s)", tooltip_of(&app->snapshot.hardware, setting),
                setting_table[setting].option);
    if (gui_menu_button(&app->gui, rect, label_of(setting, current.text).text)) {
        open_menu(app, rect, setting, current.text);
    }
}
