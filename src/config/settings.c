#include "config/settings.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "config/hardware.h"
#include "config/setting_file.h"
#include "os/file.h"
#include "os/paths.h"
#include "util/path.h"
#include "util/string_util.h"

const setting_info setting_table[SETTING_COUNT] = {
    [SETTING_MODULE] = {"name", "module", "NAME", "a preset, or a module file (lc1621)", false},
    [SETTING_SIZE] = {"size", "size", "20x4", "columns and rows, from 8x1 to 40x4; or 2004 (16x2)",
                      false},
    [SETTING_ROM] = {"rom", "rom", "NAME",
                     "a character ROM such as A00, or a font file (splc780-01)", false},
    [SETTING_PALETTE] = {"palette", "palette", "NAME", "the glass (the module's own)", false},
    [SETTING_VO] = {"vo", "vo", "VOLTS", "the contrast voltage (the module's optimum)", true},
    [SETTING_VDD] = {"vdd", "vdd", "VOLTS", "the supply (5)", true},
    [SETTING_TEMP] = {"temp", "temp", "C", "the temperature (25)", true},
    [SETTING_OSC] = {"osc", "osc", "KHZ", "the controller's oscillator (270)", true},
    [SETTING_BACKPACK] = {"backpack", "backpack", "BOARD",
                          "the interface board, or rs=0,e=2,d4=4,... (common)", false},
    [SETTING_I2C_ADDRESS] = {"i2c-address", "i2c-address", "HH",
                             "its address, in hex (27, or the board's own)", false},
};

bool settings_set(lcd_settings *settings, setting_id id, const char *value, message_text *error)
{
    assert(id < SETTING_COUNT);
    size_t size = strlen(value) + 1;
    if (size == 1 || size > sizeof settings->values[id]) {
        return FAIL(error, "the value is %s", size == 1 ? "empty" : "too long");
    }
    lcd_hardware unused_hardware = {0};
    if (!hardware_apply_setting(&unused_hardware, id, value, error)) {
        return false;
    }
    memcpy(settings->values[id], value, size);
    return true;
}

static bool is_builtin(const char *(*name_at_index)(size_t index), const char *name)
{
    for (size_t i = 0; name_at_index(i); i++) {
        if (same_word(name_at_index(i), name)) {
            return true;
        }
    }
    return false;
}

bool settings_names_file(setting_id id, const char *value)
{
    return *value && ((id == SETTING_ROM && !is_builtin(vlcd_rom_builtin, value)) ||
                      (id == SETTING_MODULE && !is_builtin(preset_builtin, value)));
}

/* Expands the names that modules are sold under: the size 2004 is 20x4, and the ROM A00 is
 * hd44780-a00. Returns `value`, or the text in `storage`. */
static const char *expand_short_name(setting_id id, const char *value, message_text *storage)
{
    if (id == SETTING_SIZE && strlen(value) == 4 && strspn(value, "0123456789") == 4) {
        long number = strtol(value, NULL, 10);
        message_set(storage, "%ldx%ld", number / 100, number % 100);
        return storage->text;
    }
    message_set(storage, "hd44780-%s", value);
    bool is_rom = id == SETTING_ROM && !path_looks_like_file(value);
    for (size_t i = 0; is_rom && vlcd_rom_builtin(i); i++) {
        if (same_word(vlcd_rom_builtin(i), storage->text)) {
            return vlcd_rom_builtin(i);
        }
    }
    return value;
}

bool settings_set_argument(lcd_settings *settings, setting_id id, const char *value,
                           message_text *error)
{
    message_text storage;
    value = expand_short_name(id, value, &storage);
    if (settings_names_file(id, value) && setting_file_is_stream(value) &&
        !setting_file_is_cached(value) && !setting_file_cache(value, error)) {
        return false;
    }
    return settings_set(settings, id, value, error);
}

bool settings_is_stream(const lcd_settings *settings, setting_id id)
{
    assert(id < SETTING_COUNT);
    return setting_file_is_cached(settings->values[id]);
}

/* A relative path in a file is looked up in that file's folder first, then in the current one. */
static void resolve_relative_path(const char *file_name, const char *value, buffer *path)
{
    buffer_printf(path, "%.*s%s", (int)(path_base(file_name) - file_name), file_name, value);
    if (os_is_absolute(value) || !strpbrk(value, "." OS_SLASHES) || !os_file_stamp(path->data)) {
        path->size = 0;
        buffer_printf(path, "%s", value);
    }
}

static bool member_text(const json_file *file, const cJSON *member, setting_id id, buffer *text,
                        message_text *error)
{
    if (setting_table[id].numeric) {
        double number = 0;
        bool ok = json_number(file, member, -1e6, 1e6, &number, error);
        buffer_printf(text, "%.9g", number);
        return ok;
    }
    const char *value = NULL;
    if (!json_string(file, member, &value, error)) {
        return false;
    }
    resolve_relative_path(file->name, value, text);
    return true;
}

bool settings_from_json(lcd_settings *settings, const json_file *file, const cJSON *node,
                        message_text *error)
{
    bool ok = json_object(file, node, NAME_TABLE(setting_table), error);
    for (setting_id id = 0; ok && id < SETTING_COUNT; id++) {
        const cJSON *member = json_member(node, setting_table[id].name);
        buffer text = {0};
        ok = !member || (member_text(file, member, id, &text, error) &&
                         (settings_set(settings, id, buffer_text(&text), error) ||
                          JSON_FAIL_AT(file, member, error)));
        buffer_free(&text);
    }
    return ok;
}

cJSON *settings_to_json(const lcd_settings *settings)
{
    cJSON *object = cJSON_CreateObject();
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        const char *value = settings->values[id];
        if (*value && setting_table[id].numeric) {
            cJSON_AddNumberToObject(object, setting_table[id].name, strtod(value, NULL));
        } else if (*value && !settings_is_stream(settings, id)) {
            cJSON_AddStringToObject(object, setting_table[id].name, value);
        }
    }
    return object;
}

void settings_merge(lcd_settings *settings, const lcd_settings *overrides)
{
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        if (overrides->values[id][0]) {
            memcpy(settings->values[id], overrides->values[id], sizeof settings->values[id]);
        }
    }
}
