#include "config/hardware.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "config/setting_file.h"
#include "util/path.h"
#include "util/string_util.h"
#include "util/units.h"

enum { MAX_BUILTIN_ROMS = 32 };

static bool load_font_file(vlcd_rom *rom, const char *path, message_text *error)
{
    reader *input = setting_file_open(path, SETTING_FILE_MAX_BYTES, error);
    if (!input) {
        return false;
    }
    buffer text = {0};
    bool ok = reader_all(input, SETTING_FILE_MAX_BYTES, &text, error);
    unsigned line = 0;
    const char *cause = ok ? vlcd_rom_parse(rom, buffer_text(&text), text.size, &line) : NULL;
    if (cause) {
        ok = FAIL(error, "%s:%u: %s", path, line, cause);
    }
    buffer_free(&text);
    reader_close(input);
    return ok;
}

static bool load_rom(vlcd_rom *rom, const char *name, message_text *error)
{
    if (vlcd_rom_load(rom, name)) {
        return true;
    }
    if (path_looks_like_file(name)) {
        return load_font_file(rom, name, error);
    }
    const char *names[MAX_BUILTIN_ROMS];
    size_t count = 0;
    for (; count < COUNT_OF(names) && vlcd_rom_builtin(count); count++) {
        names[count] = vlcd_rom_builtin(count);
    }
    const name_table builtins = {names, count, sizeof *names};
    return FAIL_UNKNOWN(&builtins, "ROM", name, error);
}

static bool parse_size(vlcd_glass *glass, const char *text, message_text *error)
{
    char *end = NULL;
    long columns = strtol(text, &end, 10);
    long rows = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    bool linear = rows == 1 && same_word(end, "-linear");
    if ((*end && !linear) || columns < 8 || columns > VLCD_MAX_COLUMNS ||
        (rows != 1 && rows != 2 && rows != 4)) {
        return FAIL(error,
                    "\"%.40s\" is not a size: write COLUMNSxROWS, with 8 to 40 columns and "
                    "1, 2 or 4 rows",
                    text);
    }
    *glass = (vlcd_glass){(uint8_t)columns, (uint8_t)rows, columns == 16 && rows == 1 && !linear};
    return true;
}

static bool parse_i2c_address(uint8_t *address, const char *text, message_text *error)
{
    unsigned number = 0;
    bool ok = parse_hex(text, 0x7f, &number, error) && is_expander_address((uint8_t)number);
    *address = (uint8_t)number;
    return ok || FAIL(error, "\"%.40s\" is not an expander's address: 20 to 27 or 38 to 3f, in hex",
                      text);
}

bool hardware_apply_setting(lcd_hardware *hardware, setting_id id, const char *value,
                            message_text *error)
{
    assert(id < SETTING_COUNT && value);
    double number = 0;
    bool ok = false;
    switch (id) {
    case SETTING_MODULE:
        return preset_load(&hardware->module, value, error);
    case SETTING_SIZE:
        return parse_size(&hardware->config.glass, value, error);
    case SETTING_ROM:
        return load_rom(&hardware->rom, value, error);
    case SETTING_PALETTE:
        hardware->palette = palette_find(value, error);
        return hardware->palette != NULL;
    case SETTING_BACKPACK:
        return board_parse(value, &hardware->config.board, error);
    case SETTING_I2C_ADDRESS:
        return parse_i2c_address(&hardware->config.i2c_address, value, error);
    case SETTING_VO:
        ok = parse_number(value, OP_MIN_VO_VOLTS, OP_MAX_VO_VOLTS, &number, error);
        hardware->config.vo_millivolts = (int32_t)lround(number * 1000);
        break;
    case SETTING_VDD:
        ok = parse_number(value, 2.7, 5.5, &number, error);
        hardware->vdd_volts = (float)number;
        hardware->config.low_supply = hardware->vdd_volts < HARDWARE_LOW_VDD_VOLTS;
        break;
    case SETTING_TEMP:
        ok = parse_number(value, -40, 85, &number, error);
        hardware->temp_c = (float)number;
        break;
    case SETTING_OSC:
        ok = parse_number(value, 50, 2000, &number, error);
        hardware->config.osc_khz = (uint16_t)lround(number);
        break;
    case SETTING_COUNT:
        break;
    }
    return ok;
}

bool hardware_resolve(lcd_hardware *hardware, const lcd_settings *settings, message_text *error)
{
    /* The default palette depends on the module, and the default Vo on all the other settings. */
    const char *defaults[SETTING_COUNT] = {[SETTING_MODULE] = "lc1621",
                                           [SETTING_SIZE] = "16x2",
                                           [SETTING_ROM] = "splc780-01",
                                           [SETTING_PALETTE] = hardware->module.palette,
                                           [SETTING_VO] = "0",
                                           [SETTING_VDD] = "5",
                                           [SETTING_TEMP] = "25",
                                           [SETTING_OSC] = "270",
                                           [SETTING_BACKPACK] = "common",
                                           [SETTING_I2C_ADDRESS] = "27"};
    memset(hardware, 0, sizeof *hardware);
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        const char *value = settings->values[id];
        if (!hardware_apply_setting(hardware, id, *value ? value : defaults[id], error)) {
            return false;
        }
    }
    device_config *config = &hardware->config;
    config->board_stated = settings->values[SETTING_BACKPACK][0] != '\0';
    config->address_stated = settings->values[SETTING_I2C_ADDRESS][0] != '\0';
    if (!config->address_stated) {
        config->i2c_address = board_default_address(&config->board);
    } else if (!board_check_address(&config->board, config->i2c_address, error)) {
        return false;
    }
    if (!settings->values[SETTING_VO][0]) {
        hardware->config.vo_millivolts = (int32_t)lroundf(hardware_best_vo_volts(hardware) * 1000);
    }
    return true;
}

/* The one data sheet that gives it (CFAH1602A) has 4.2 V at -20 °C, 3.8 V at 25 °C and 3.6 V at 70
 * °C. */
float hardware_best_volts(const lcd_hardware *hardware)
{
    float per_degree = (hardware->temp_c < 25 ? 0.4F : 0.2F) / 3.8F / 45;
    return hardware->module.best_volts * (1 + per_degree * (25 - hardware->temp_c));
}

float hardware_best_vo_volts(const lcd_hardware *hardware)
{
    /* At 1/8 duty a driven dot sees sqrt(32/8) where at 1/16 it sees sqrt(40/16). */
    float duty_factor = glass_needs_two_lines(hardware->config.glass) ? 1 : sqrtf(2.5F / 4);
    return hardware->vdd_volts - hardware_best_volts(hardware) * duty_factor;
}
