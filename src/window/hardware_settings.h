/* Changing the hardware, from a menu, a key or an offer. Values are as for the setting's option,
 * and
 * "" leaves the setting unstated. */
#ifndef VLCD_WINDOW_HARDWARE_SETTINGS_H
#define VLCD_WINDOW_HARDWARE_SETTINGS_H

#include "window/app.h"

/* For the module, size, ROM, palette, supply, temperature and interface chip: the values that the
 * window offers, with NULL past the last; and the present one. */
const char *hardware_setting_choice(setting_id setting, size_t index);
message_text hardware_setting_value(const lcd_hardware *hardware, setting_id setting);

/* Shows a notice if the value is refused. */
bool hardware_setting_change(app_state *app, setting_id setting, const char *value);
/* To the next (1) or previous (-1) choice with which the source can be shown. */
void hardware_setting_cycle(app_state *app, setting_id setting, int direction);

#endif
