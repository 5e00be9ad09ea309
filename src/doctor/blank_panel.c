#include "doctor/blank_panel.h"

#include <ctype.h>

#include "config/contrast.h"

#define TOO_PALE 0.2F
#define TOO_DARK 0.85F
#define UNLIT 0.02F

message_text explain_backlight(const lcd_hardware *hardware, const lcd_frame *frame)
{
    bool is_dark = hardware->palette->negative && frame->backlight < UNLIT;
    return is_dark ? (message_text){"the backlight is off, and negative glass cannot be read "
                                    "without it"}
                   : (message_text){""};
}

static const char *explain_software_contrast(dot_levels levels, float drive)
{
    if (drive <= 0) {
        return "an ST7032 is blank until its contrast, booster and follower are set: send 0x39 "
               "0x70 0x56 0x6c";
    }
    if (levels.on < TOO_PALE) {
        return "the ST7032's contrast is too low: raise it with 0x5x and 0x7x";
    }
    return levels.off > TOO_DARK ? "the ST7032's contrast is so high that every dot is on: lower "
                                   "it with 0x5x and 0x7x"
                                 : "";
}

message_text explain_contrast(const lcd_hardware *hardware, const lcd_frame *frame, unsigned chip)
{
    message_text reason = {""};
    dot_levels levels = contrast_of_frame(hardware, frame, chip);
    double vo_volts = frame->vo_volts;
    double best_volts = hardware_best_vo_volts(hardware);
    bool two_lines = frame->commons[chip] == CHIP_ALL_COMMONS;
    bool needs_two_lines = glass_needs_two_lines(hardware->config.glass);
    bool overdriven_by_duty = needs_two_lines && !two_lines;
    if (frame->software_contrast) {
        message_set(&reason, "%s", explain_software_contrast(levels, frame->drive));
    } else if (levels.on < TOO_PALE && two_lines && !needs_two_lines) {
        message_set(&reason,
                    "two-line mode on one-line glass is too pale: clear N in the function set");
    } else if (levels.on < TOO_PALE && best_volts < 0) {
        message_set(&reason,
                    "Vo is too high to turn the dots at a supply of %.1f V: lower it from %.2f V "
                    "to %.2f V, which takes a negative supply",
                    (double)hardware->vdd_volts, vo_volts, best_volts);
    } else if (levels.on < TOO_PALE) {
        message_set(&reason, "Vo is too high to turn the dots: lower it from %.2f V to %.2f V",
                    vo_volts, best_volts);
    } else if (levels.off > TOO_DARK && !overdriven_by_duty && vo_volts < best_volts - 0.1) {
        message_set(&reason, "Vo is so low that every dot is on: raise it from %.2f V to %.2f V",
                    vo_volts, best_volts);
    }
    return reason;
}

bool vo_makes_readable(const lcd_hardware *hardware, const device *lcd, float vo_volts)
{
    lcd_frame frame;
    device_frame(lcd, &hardware->rom, lcd->now_ns, &frame);
    bool was_hidden = explain_contrast(hardware, &frame, 0).text[0];
    frame.vo_volts = vo_volts;
    return was_hidden && !explain_contrast(hardware, &frame, 0).text[0] &&
           !explain_backlight(hardware, &frame).text[0];
}

static const char *explain_controller(const doctor_state *doctor, const device *lcd)
{
    bool shows = lcd->chips[0].display || lcd->chips[glass_chips(lcd->glass) - 1].display;
    bool right_duty = lcd->chips[0].two_lines == glass_needs_two_lines(lcd->glass);
    if (shows && right_duty) {
        return "";
    }
    if (doctor->findings[0][UNSURE_WIRING].count > 0) {
        return "the wiring is a guess, and may be wrong";
    }
    if (doctor->findings[0][CAPTURE_TOO_SLOW].count > 0) {
        return "the capture was sampled too slowly, and has missed pulses";
    }
    if (doctor->findings[0][WRONG_WIRING].count > 0) {
        return "the display is not wired as the firmware expects";
    }
    if (doctor->findings[0][I2C_WRONG_PIN_MAP].count > 0) {
        return "the firmware is written for a backpack with another pin map";
    }
    if (doctor->findings[0][I2C_WRONG_ADDRESS].count > 0) {
        return "the firmware writes to another I2C address than the backpack's";
    }
    if (!doctor->controllers[0].init.initialised) {
        return "no init: the controller has had no function set since power-on";
    }
    if (!shows) {
        return "the display is off: the instruction 0x0c turns it on";
    }
    return lcd->chips[0].two_lines
               ? ""
               : "the display is in one-line mode: call the library's begin(), or set N";
}

/* Causes are tried in the order in which one would fix them. */
message_text explain_blank(const doctor_state *doctor, const lcd_hardware *hardware,
                           const device *lcd, const lcd_frame *frame)
{
    message_text reason = lcd->powered ? explain_backlight(hardware, frame)
                                       : (message_text){"the module has no power"};
    if (!reason.text[0]) {
        reason = explain_contrast(hardware, frame, 0);
    }
    if (!reason.text[0]) {
        message_set(&reason, "%s", explain_controller(doctor, lcd));
    }
    if (reason.text[0]) {
        message_set(&reason, "%c%s.", toupper((unsigned char)reason.text[0]), reason.text + 1);
    }
    return reason;
}

message_text explain_negative_vo(const lcd_hardware *hardware, const device *lcd)
{
    message_text text = {""};
    unsigned commons = glass_needs_two_lines(lcd->glass) ? CHIP_ALL_COMMONS : CHIP_SHORT_COMMONS;
    if (lcd->vo_millivolts < 0 && lcd->vo_millivolts == hardware->config.vo_millivolts &&
        !device_is_st7032(lcd) && contrast_at_vo(hardware, 0, commons).on < TOO_PALE) {
        message_set(&text,
                    "at %.1f V this glass needed a negative Vo, %.2f V, which a backpack or a "
                    "potentiometer to ground cannot give; --vo 0 shows the best that they can do",
                    (double)hardware->vdd_volts, lcd->vo_millivolts / 1000.0);
    }
    return text;
}
