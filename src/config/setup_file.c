#include "config/setup_file.h"

#include <string.h>

#include "util/atomic_file.h"
#include "util/path.h"
#include "util/shell_word.h"
#include "util/string_table.h"

#define SETUP_TYPE "vlcd-setup"

bool path_beside_firmware(const char *firmware, const char *ending, char path[OS_MAX_PATH],
                          message_text *error)
{
    char folder[OS_MAX_PATH];
    int length = 0;
    if (os_stat(firmware).type == OS_FILE_FOLDER && os_real_path(firmware, folder) == 0) {
        const char *slash = !*path_base(firmware) ? "" : "/";
        length =
            snprintf(path, OS_MAX_PATH, "%s%s%s%s", firmware, slash, path_base(folder), ending);
    } else {
        const char *dot = strrchr(path_base(firmware), '.');
        size_t stem = dot ? (size_t)(dot - firmware) : strlen(firmware);
        length = snprintf(path, OS_MAX_PATH, "%.*s%s", (int)stem, firmware, ending);
    }
    return length < OS_MAX_PATH || FAIL(error, "%.200s: the name is too long", firmware);
}

void settings_relative_to(lcd_settings *settings, const char *file)
{
    static const setting_id file_settings[] = {SETTING_MODULE, SETTING_ROM};
    for (size_t i = 0; i < COUNT_OF(file_settings); i++) {
        char *value = settings->values[file_settings[i]];
        if (settings_names_file(file_settings[i], value) &&
            !settings_is_stream(settings, file_settings[i])) {
            buffer path = {0};
            path_seen_from(file, value, &path);
            snprintf(value, OS_MAX_PATH, "%s", buffer_text(&path));
            buffer_free(&path);
        }
    }
}

void setup_append_options(const saved_setup *setup, buffer *out)
{
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        shell_append_option(out, setting_table[id].option, setup->settings.values[id]);
    }
    shell_append_option(out, "mcu", setup->firmware.mcu);
    shell_append_option(out, "clock", setup->firmware.clock);
    shell_append_option(out, "wiring", setup->firmware.wiring);
    for (size_t i = 0; i < setup->firmware.part_count; i++) {
        shell_append_option(out, "part", setup->firmware.parts[i]);
    }
}

bool is_setup_file(const json_file *file)
{
    const char *type = cJSON_GetStringValue(json_member(file->root, "type"));
    return type && strcmp(type, SETUP_TYPE) == 0;
}

/* Succeeds only for a file that says that it is a set-up file. */
static bool open_setup(json_file *file, const char *path, message_text *error)
{
    if (os_is_stream(path)) {
        return FAIL(error, "%s: a set-up file cannot be a pipe or a device", path);
    }
    if (os_stat(path).size > SETUP_FILE_MAX_BYTES) {
        return FAIL(error, "%s: a set-up file has at most %d KiB", path,
                    SETUP_FILE_MAX_BYTES >> 10);
    }
    if (!json_open(file, path, error)) {
        return false;
    }
    if (is_setup_file(file)) {
        return true;
    }
    json_close(file);
    return FAIL(error, "%s: not a set-up file: it lacks \"type\": \"" SETUP_TYPE "\"", path);
}

/* The program that runs the firmware checks what the value means. */
static bool read_value(const json_file *file, const char *key, const char **value,
                       message_text *error)
{
    const cJSON *node = json_member(file->root, key);
    const char *text = NULL;
    if (!node || !json_string(file, node, &text, error)) {
        return !node;
    }
    if (*text == '\0' || strlen(text) > SETUP_MAX_VALUE_BYTES) {
        return JSON_FAIL(file, node, error, "must have from 1 to %d characters",
                         SETUP_MAX_VALUE_BYTES);
    }
    string_id id = 0;
    if (!string_intern(text, &id, error)) {
        return JSON_FAIL_AT(file, node, error);
    }
    *value = string_text(id);
    return true;
}

static bool read_parts(const json_file *file, const cJSON *list, firmware_setup *setup,
                       message_text *error)
{
    bool ok = json_array(file, list, 0, PARTS_MAX, error);
    for (const cJSON *node = list->child; ok && node; node = node->next) {
        const char *text = NULL;
        ok = json_string(file, node, &text, error) &&
             (firmware_setup_add_part(setup, text, error) || JSON_FAIL_AT(file, node, error));
    }
    return ok;
}

static bool read_rest_levels(const json_file *file, const cJSON *object, firmware_setup *setup,
                             message_text *error)
{
    bool ok = cJSON_IsObject(object) ||
              JSON_FAIL(file, object, error, "must be an object, such as {\"pin7\": 1}");
    for (const cJSON *node = object->child; ok && node; node = node->next) {
        int level = 0;
        ok = json_integer(file, node, 0, 1, &level, error) &&
             (firmware_setup_set_rest_level(setup, node->string, level, error) ||
              JSON_FAIL_AT(file, node, error));
    }
    return ok;
}

bool setup_file_read(const char *path, saved_setup *setup, message_text *error)
{
    static const char *const keys[] = {"$schema", "type",   "version", "module",     "mcu",
                                       "clock",   "wiring", "parts",   "rest-levels"};
    json_file file;
    if (!open_setup(&file, path, error)) {
        return false;
    }
    *setup = (saved_setup){0};
    firmware_setup *firmware = &setup->firmware;
    const cJSON *module = json_member(file.root, "module");
    const cJSON *parts = json_member(file.root, "parts");
    const cJSON *rest_levels = json_member(file.root, "rest-levels");
    bool ok = json_version(&file, SETUP_FILE_VERSION, error) &&
              json_object(&file, file.root, NAME_TABLE(keys), error) &&
              (!module || settings_from_json(&setup->settings, &file, module, error)) &&
              read_value(&file, "mcu", &firmware->mcu, error) &&
              read_value(&file, "clock", &firmware->clock, error) &&
              read_value(&file, "wiring", &firmware->wiring, error) &&
              (!parts || read_parts(&file, parts, firmware, error)) &&
              (!rest_levels || read_rest_levels(&file, rest_levels, firmware, error));
    json_close(&file);
    return ok;
}

/* One member a line, and none that is NULL or empty. Deletes `value`. */
static void append_member(buffer *out, const char *key, cJSON *value)
{
    if (value && (value->child || cJSON_IsString(value))) {
        buffer_printf(out, ",\n  \"%s\": ", key);
        json_append(out, value);
    } else {
        cJSON_Delete(value);
    }
}

static cJSON *optional_string(const char *text)
{
    return text ? cJSON_CreateString(text) : NULL;
}

void setup_file_format(const saved_setup *setup, buffer *out)
{
    const firmware_setup *firmware = &setup->firmware;
    cJSON *rest_levels = cJSON_CreateObject();
    for (size_t i = 0; i < firmware->rest_level_count; i++) {
        const rest_level *level = &firmware->rest_levels[i];
        cJSON_AddNumberToObject(rest_levels, level->pin, level->high);
    }
    buffer_printf(out, "{\n  \"type\": \"" SETUP_TYPE "\",\n  \"version\": %d", SETUP_FILE_VERSION);
    append_member(out, "module", settings_to_json(&setup->settings));
    append_member(out, "mcu", optional_string(firmware->mcu));
    append_member(out, "clock", optional_string(firmware->clock));
    append_member(out, "wiring", optional_string(firmware->wiring));
    append_member(out, "parts",
                  cJSON_CreateStringArray(firmware->parts, (int)firmware->part_count));
    append_member(out, "rest-levels", rest_levels);
    buffer_printf(out, "\n}\n");
}

static bool may_replace(const char *path, message_text *error)
{
    json_file file;
    if (os_stat(path).type == OS_FILE_MISSING) {
        return true;
    }
    bool ok = open_setup(&file, path, error);
    if (ok) {
        ok = json_version(&file, SETUP_FILE_VERSION, error);
        json_close(&file);
    }
    return ok || FAIL_AT(error, "the set-up was not saved, since another file has its name");
}

bool setup_file_write(const char *path, const saved_setup *setup, message_text *error)
{
    atomic_file file;
    if (!may_replace(path, error) || !atomic_open(&file, path, error)) {
        return false;
    }
    saved_setup moved = *setup;
    settings_relative_to(&moved.settings, path);
    buffer text = {0};
    setup_file_format(&moved, &text);
    fputs(buffer_text(&text), file.stream);
    buffer_free(&text);
    return atomic_commit(&file, error);
}
