#include "doctor/blank.h"

#define TOO_PALE 0.2F
#define TOO_DARK 0.85F
#define UNLIT 0.02F

/* In the order in which one would put them right at the bench. */
problem explain_blank(const doctor *mind, const rig *bench, const device *lcd, const frame *drive,
                      float on, float off)
{
    problem why = {""};
    const vlcd_chip *last = &lcd->chips[glass_chips(lcd->glass) - 1];
    bool shows = lcd->chips[0].display || last->display;
    double best_volts = rig_best_vo_volts(bench);
    bool right_duty = lcd->chips[0].two_lines == glass_needs_two_lines(lcd->glass);
    if (!lcd->powered) {
        problem_set(&why, "The module has no power.");
    } else if (bench->palette->negative && drive->backlight < UNLIT) {
        problem_set(&why, "The backlight is off, and negative glass cannot be read without it.");
    } else if (on < TOO_PALE && !right_duty && lcd->chips[0].two_lines) {
        problem_set(&why,
                    "Two-line mode on one-line glass is too pale: clear N in the function set.");
    } else if (on < TOO_PALE) {
        problem_set(&why, "Vo is too high to turn the dots: lower it from %.2f V to %.2f V%s.",
                    (double)drive->vo_volts, best_volts,
                    best_volts < 0 ? ", which takes a negative supply" : "");
    } else if (!mind->notes[0].start.initialised && (!shows || !right_duty)) {
        problem_set(&why, "No init: the controller has had no function set since power-on.");
    } else if (off > TOO_DARK && drive->vo_volts < best_volts - 0.1) {
        problem_set(&why, "Vo is so low that every dot is on: raise it from %.2f V to %.2f V.",
                    (double)drive->vo_volts, best_volts);
    } else if (!shows) {
        problem_set(&why, "The display is off: the instruction 0x0c turns it on.");
    } else if (!right_duty && !lcd->chips[0].two_lines) {
        problem_set(&why,
                    "One-line mode overdrives the first line and leaves the second off: set N.");
    }
    return why;
}
