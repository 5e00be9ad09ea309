#include "doctor/finding.h"

#include <ctype.h>

#include "core/chip.h"
#include "util/name_table.h"
#include "util/units.h"

const char *const severity_names[SEVERITY_COUNT] = {"note", "warning", "error"};

const finding_info finding_table[FINDING_ID_COUNT] = {
    [WRITE_WHILE_BUSY] =
        {"write-while-busy", SEVERITY_ERROR, "missing characters, or garbage from there on",
         "wait 2.2 ms after Clear and Home and 53 µs after all else, or poll the busy flag", 0,
         false},
    [SLOW_MODULE] = {"slow-module", SEVERITY_WARNING,
                     "firmware that works on one module and not on the next",
                     "allow 53 µs a byte, and 2.2 ms or more for Clear and Home", 0, false},
    [PULSE_TOO_SHORT] = {"pulse-too-short", SEVERITY_ERROR,
                         "nothing or garbage, because a real module can miss such a pulse",
                         "wait 1 µs with E high, and 1 µs with E low", 0, false},
    [SETUP_TIME] = {"setup-time", SEVERITY_WARNING,
                    "erratic text, and reads of the busy flag that fail",
                    "set RS, R/W and the data first, and then raise E by itself", 0, false},
    [HOLD_TIME] = {"hold-time", SEVERITY_WARNING, "erratic text, more so on long wires",
                   "lower E by itself, and change the other lines afterwards", 0, false},
    [POWER_ON_WAIT] = {"power-on-wait", SEVERITY_WARNING,
                       "a good screen after an upload, but a row of blocks after a cold start",
                       "wait 50 ms before the init, 4.1 ms after its first function set and 100 µs "
                       "after its second",
                       0, false},
    [FRAGILE_INIT] = {"fragile-init", SEVERITY_WARNING,
                      "garbage after a reset of the MCU, cured by switching the power off and on",
                      "begin with the nibbles 3, 3, 3, 2, or on an 8-bit bus with 0x30 three times",
                      100, false},
    [NIBBLE_MISMATCH] = {"nibble-mismatch", SEVERITY_ERROR, "scrambled text from there on",
                         "pulse E twice for every byte, reads too; let only one part of the "
                         "program use the display; "
                         "after noise, run the init again",
                         100, false},
    [NO_INIT] = {"no-init", SEVERITY_ERROR, "a row of blocks, and no text",
                 "check the wiring, and run the init after every power-on", 2000, false},
    [DISPLAY_OFF] = {"display-off", SEVERITY_WARNING, "a blank panel", "send the instruction 0x0c",
                     2000, false},
    [ONE_LINE_MODE] = {"one-line-mode", SEVERITY_ERROR,
                       "an empty second row, and a first row that is too dark",
                       "with a library, call begin(16, 2); else set N in the function set: 0x28 on "
                       "a 4-bit bus, 0x38 on an 8-bit bus",
                       500, false},
    [TEXT_INTO_CGRAM] = {"text-into-cgram", SEVERITY_ERROR,
                         "text that never appears, and custom glyphs that turn to junk",
                         "set a DDRAM address (0x80, or setCursor) after defining a glyph", 0,
                         false},
    [UNDEFINED_GLYPH] = {"undefined-glyph", SEVERITY_WARNING,
                         "stripes or stray dots after the power has been off",
                         "define every row of each glyph after every init", 250, false},
    [LINE_ENDING] = {"line-ending", SEVERITY_WARNING, "one or two odd glyphs after each string",
                     "use print, not println, and set the address to start a new row", 0, false},
    [RAW_UTF8] = {"raw-utf8", SEVERITY_WARNING, "two or three odd glyphs in place of one character",
                  "send the ROM's own code for it, or a custom glyph if it has none", 100, false},
    [NOT_ASCII] = {"not-ascii", SEVERITY_NOTE, "another character than the one in the source",
                   "define a custom glyph, if the ASCII character is what you meant", 0, false},
    [BAD_ADDRESS] = {"bad-address", SEVERITY_WARNING,
                     "a second row that works on one module and not on the next",
                     "use 0x00-0x27 and 0x40-0x67; row 2 starts at 0x40, which is 64", 0, false},
    [HIDDEN_TEXT] =
        {"hidden-text", SEVERITY_NOTE, "text that is cut off, or that goes on in the wrong place",
         "if your display is larger, choose its size (--size); else keep within the row, and set "
         "the address at which each row starts on this glass",
         1000, false},
    [STALE_READ] = {"stale-read", SEVERITY_WARNING, "the wrong byte read back",
                    "set the address before reading", 0, false},
    [CLEAR_FLICKER] = {"clear-flicker", SEVERITY_NOTE, "dim, flickering text",
                       "write over the old text and pad it with spaces, instead of clearing", 0,
                       false},
    [I2C_WRONG_ADDRESS] =
        {"i2c-wrong-address", SEVERITY_ERROR, "a row of blocks, and nothing else",
         "use the backpack's address in the firmware, or give vlcd yours with --i2c-address", 500,
         false},
    [I2C_WRONG_PIN_MAP] =
        {"i2c-wrong-pin-map", SEVERITY_ERROR, "a flickering backlight, and no text",
         "use the backpack's pin map in the firmware, or give vlcd yours with --backpack", 500,
         false},
    [NO_TRAFFIC] = {"no-traffic", SEVERITY_ERROR, "a row of blocks, and no text",
                    "check that the firmware reaches its init, that the run is long enough for it, "
                    "and the wiring",
                    0, false},
    [CAPTURE_STARTS_LATE] =
        {"capture-starts-late", SEVERITY_NOTE,
         "only what was written during the capture, and no custom glyphs from before it",
         "start the capture before the board is reset", 0, true},
    [CAPTURE_TOO_SLOW] =
        {"capture-too-slow", SEVERITY_WARNING,
         "garbage or missing text here, though the real display may be right",
         "capture again at a higher sample rate; until then the firmware is not judged", 0, true},
    [UNSURE_WIRING] =
        {"wiring-unsure", SEVERITY_WARNING,
         "garbage or nothing here if the guess is wrong, though the real display may be right",
         "state the wiring, with --wiring for firmware or --map for a capture", 0, true},
    [NOT_MODELLED] = {"not-modelled", SEVERITY_WARNING,
                      "a screen that may differ from the real board's, where it depends on this",
                      "check that part of the firmware on the real board", 0, true},
    [MISSING_DEVICE] = {"missing-device", SEVERITY_NOTE,
                        "values that make no sense, such as a time of 45:85:85",
                        "add the part if there is one, or check the address", 0, true},
    [WRONG_WIRING] = {"wrong-wiring", SEVERITY_ERROR, "garbage, or a row of blocks and no text",
                      "make the wires and the firmware's pin numbers agree", 0, true},
    [PIN_TAKEN] = {"pin-taken", SEVERITY_ERROR,
                   "a display that works until the peripheral is started",
                   "move that line to a free pin, or leave the peripheral off", 0, true},
    [BUS_CONTENTION] = {"bus-contention", SEVERITY_WARNING,
                        "erratic reads, and chips that get warm",
                        "make the data pins inputs before raising E for a read", 0, true},
    [UNDRIVEN_PINS] = {"undriven-pins", SEVERITY_ERROR, "solid blocks in place of text",
                       "make the data pins outputs before a write, also after a read", 0, true},
    [READ_TIMING] = {"read-timing", SEVERITY_ERROR, "a hang in the busy loop, or wrong bytes read",
                     "raise E, wait 1 µs, read the data lines, and then lower E", 0, true},
    [FIRMWARE_STUCK] = {"firmware-stuck", SEVERITY_WARNING, "a frozen display",
                        "keep interrupt handlers short, and give every wait a timeout", 0, true},
    [NO_SUCH_PIN] = {"no-such-pin", SEVERITY_WARNING, "garbage, or a part that does not answer",
                     "if the sketch is for a Mega, choose that board (--mcu mega)", 0, true},
    [STACK_OVERFLOW] = {"stack-overflow", SEVERITY_WARNING, "garbage, a frozen display or restarts",
                        "end the recursion, or use less RAM: smaller arrays, and F() around texts",
                        0, true},
    [JUMP_TO_ZERO] =
        {"jump-to-zero", SEVERITY_NOTE, "the start-up screen again",
         "unless it is a software reset, look for a null function pointer or a missing ISR()", 0,
         true},
    [STALE_DIGITS] = {"stale-digits", SEVERITY_NOTE,
                      "a number with a digit too many, such as 990 for 99",
                      "pad the number with spaces to a fixed width", 150, false},
    [NINTH_GLYPH] = {"ninth-glyph", SEVERITY_WARNING,
                     "the first custom glyph changing into the ninth",
                     "show at most eight custom glyphs at a time, with the codes 0 to 7", 0, false},
    [UNREADABLE] = {"unreadable", SEVERITY_WARNING, "a blank panel, though the text is in its RAM",
                    "adjust the contrast, and turn the backlight on", 2000, false},
    [OUTSIDE_RATINGS] = {"outside-ratings", SEVERITY_WARNING,
                         "a module that is unreliable, or is damaged",
                         "keep the supply, Vo and the temperature within the module's data sheet",
                         0, false},
    [I2C_TOO_FAST] = {"i2c-too-fast", SEVERITY_NOTE,
                      "firmware that works on one backpack and not on the next",
                      "run the I2C bus at 100 kHz", 0, false},
};

bool finding_parse_id(const char *name, finding_id *id, message_text *error)
{
    size_t index = 0;
    bool known = name_find(NAME_TABLE(finding_table), "finding", name, &index, error);
    *id = (finding_id)index;
    return known;
}

finding finding_make(finding_id id, uint64_t time_ns)
{
    return (finding){
        .time_ns = time_ns, .id = (uint8_t)id, .severity = (uint8_t)finding_table[id].severity};
}

message_text finding_fix(const finding *found)
{
    message_text fix;
    if (found->fix || found->slow_khz == 0) {
        message_set(&fix, "%s", found->fix ? found->fix : finding_table[found->id].fix);
        return fix;
    }
    unsigned tenths_ms = (chip_long_ns(found->slow_khz) + 99999) / 100000;
    message_set(
        &fix, "wait %u.%u ms after Clear and Home and %u µs after all else, or poll the busy flag",
        tenths_ms / 10, tenths_ms % 10, (unsigned)(chip_short_ns(found->slow_khz) + 999) / 1000);
    return fix;
}

message_text finding_message(const finding *found)
{
    const finding_info *info = &finding_table[found->id];
    message_text message;
    message_set(&message, "%s. You would see %s. Fix: %s.%s%s%s", found->evidence, info->symptom,
                finding_fix(found).text, found->assumption ? " This assumes that " : "",
                string_text(found->assumption), found->assumption ? "." : "");
    message.text[0] = (char)toupper((unsigned char)message.text[0]);
    return message;
}

message_text finding_heading(const finding *found)
{
    const finding_info *info = &finding_table[found->id];
    message_text heading;
    message_set(&heading, "%s %s at %s", severity_names[found->severity], info->name,
                format_time(found->time_ns).text);
    return heading;
}
