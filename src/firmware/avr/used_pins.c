#include "firmware/avr/used_pins.h"

#include "firmware/avr/mcu/pinout.h"

static void add_display_line(used_pins *used, int line)
{
    if (line != NO_LINE) {
        used->display[line / 8] |= line_mask(line);
    }
}

used_pins used_pins_find(const mcu_state *mcu, const part_set *parts, const lcd_wiring *wiring,
                         bool has_twi)
{
    used_pins used = {.mcu = mcu, .parts = parts};
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        if (role != ROLE_BACKLIGHT) { /* a display on the shield's pins need not be a shield */
            add_display_line(&used, pin_to_line(wiring->pins[role]));
        }
    }
    for (unsigned i = 0; has_twi && i < 2; i++) {
        add_display_line(&used, pinout_line(pinout_of(mcu)->twi, i));
    }
    for (int line = 0; line < MCU_LINES; line++) {
        if (part_set_pin_owner(parts, (unsigned)line)) {
            used.fitted[line / 8] |= line_mask(line);
        }
    }
    return used;
}

bool used_pins_is_free(const used_pins *used, int line)
{
    unsigned mask = used->display[line / 8] | used->fitted[line / 8];
    return !(mask & line_mask(line)) && pinout_has_line(used->mcu, line);
}

size_t used_pins_list_free(const used_pins *used, int lines[MCU_LINES])
{
    bool is_listed[MCU_LINES] = {false};
    size_t count = 0;
    for (int i = 0; i < 2 * MCU_LINES; i++) {
        int line = i < MCU_LINES ? pin_to_line(wiring_numbered_pin(i, mcu_model_name(used->mcu)))
                                 : i - MCU_LINES;
        if (line != NO_LINE && !is_listed[line] && used_pins_is_free(used, line)) {
            is_listed[line] = true;
            lines[count++] = line;
        }
    }
    return count;
}

static bool refuse_part(const used_pins *used, int line, message_text *error)
{
    const char *mcu_name = mcu_model_name(used->mcu);
    int lines[MCU_LINES];
    size_t count = used_pins_list_free(used, lines);
    buffer text = {0};
    buffer_printf(&text, "%s is taken by the display or the I2C bus; the free pins are ",
                  wiring_label(line, mcu_name).text);
    for (size_t i = 0; i < count; i++) {
        buffer_printf(&text, "%s%s", i > 0 ? ", " : "", wiring_label(lines[i], mcu_name).text);
    }
    message_set(error, "--part %s: pin %s", part_set_pin_owner(used->parts, (unsigned)line),
                text.data);
    buffer_free(&text);
    return false;
}

bool used_pins_check(const used_pins *used, message_text *error)
{
    for (int line = 0; line < MCU_LINES; line++) {
        if (used->display[line / 8] & used->fitted[line / 8] & line_mask(line)) {
            return refuse_part(used, line, error);
        }
    }
    return true;
}
