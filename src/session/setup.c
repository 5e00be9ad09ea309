#include "session/setup.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "session/internal.h"
#include "session/rest_levels.h"
#include "util/atomic_file.h"
#include "util/path.h"
#include "util/shell_word.h"
#include "util/string_util.h"

enum { MAX_SAVED_SCRIPTS = 9999 };

void session_set_firmware_runner(lcd_session *session, firmware_runner runner)
{
    session->firmware.runner = runner;
}

uint64_t setup_file_stamp(const char *firmware, const char *setup_path)
{
    char beside[OS_MAX_PATH];
    message_text ignored;
    if (setup_path && *setup_path) {
        return os_file_stamp(setup_path);
    }
    return path_beside_firmware(firmware, SETUP_FILE_ENDING, beside, &ignored)
               ? os_file_stamp(beside)
               : 0;
}

void session_set_firmware(lcd_session *session, const char *path, const char *setup_path,
                          const firmware_setup *setup)
{
    session_firmware *firmware = &session->firmware;
    firmware->setup_stamp = setup_file_stamp(path, setup_path);
    session_lock(session);
    snprintf(firmware->path, sizeof firmware->path, "%s", path);
    snprintf(firmware->setup_path, sizeof firmware->setup_path, "%s", setup_path ? setup_path : "");
    firmware->image_path[0] = '\0';
    firmware->setup = *setup;
    source_switch_to_live(session);
    session_unlock(session);
}

void session_set_firmware_image(lcd_session *session, const char *path)
{
    session_lock(session);
    session->firmware.was_evicted = false;
    snprintf(session->firmware.image_path, sizeof session->firmware.image_path, "%s", path);
    session_unlock(session);
}

bool session_firmware_was_evicted(lcd_session *session)
{
    session_lock(session);
    bool was_evicted = session->firmware.was_evicted;
    session_unlock(session);
    return was_evicted;
}

const firmware_setup *session_firmware_setup(const lcd_session *session)
{
    return *session->firmware.path ? &session->firmware.setup : NULL;
}

static bool has_firmware(const lcd_session *session, message_text *error)
{
    return session_firmware_setup(session) || FAIL(error, "this needs firmware that vlcd runs");
}

/* With the rest levels that the user has flipped since the start. */
static firmware_setup current_setup(lcd_session *session)
{
    firmware_setup setup = session->firmware.setup;
    session_lock(session);
    rest_levels_collect(session, &setup);
    session_unlock(session);
    return setup;
}

const char *session_current_setup(lcd_session *session, saved_setup *setup, uint64_t *file_stamp)
{
    if (!session_firmware_setup(session)) {
        return NULL;
    }
    setup->settings = session->chosen.user_settings;
    setup->firmware = current_setup(session);
    *file_stamp = session->firmware.setup_stamp;
    return session->firmware.path;
}

static void run_with(lcd_session *session, const firmware_setup *setup)
{
    session_firmware *firmware = &session->firmware;
    session_lock(session);
    firmware->setup = *setup;
    firmware->setup_has_changed = true;
    session_unlock(session);
    firmware->runner.run(firmware->runner.context, firmware->path, setup);
}

bool session_change_mcu(lcd_session *session, const char *mcu, message_text *error)
{
    firmware_setup setup = current_setup(session);
    if (!has_firmware(session, error)) {
        return false;
    }
    assert(session->firmware.runner.run);
    setup.mcu = mcu;
    run_with(session, &setup);
    return true;
}

bool session_restart_firmware(lcd_session *session, message_text *error)
{
    return session_change_mcu(session, session->firmware.setup.mcu, error);
}

static bool restart_with(lcd_session *session, const firmware_setup *setup, message_text *error)
{
    session_firmware *firmware = &session->firmware;
    char image_path[OS_MAX_PATH];
    session_lock(session);
    memcpy(image_path, firmware->image_path, sizeof image_path);
    session_unlock(session);
    if (!firmware->runner.run || !*image_path) {
        return FAIL(error, "parts can be changed once the firmware has been built and started");
    }
    if (!firmware->runner.check(firmware->runner.context, image_path, setup, error)) {
        return false;
    }
    run_with(session, setup);
    return true;
}

bool session_add_part(lcd_session *session, const char *text, message_text *error)
{
    firmware_setup setup = current_setup(session);
    return has_firmware(session, error) && firmware_setup_add_part(&setup, text, error) &&
           restart_with(session, &setup, error);
}

bool session_remove_part(lcd_session *session, size_t index, message_text *error)
{
    firmware_setup setup = current_setup(session);
    if (!has_firmware(session, error)) {
        return false;
    }
    if (index >= setup.part_count) {
        return FAIL(error, "there is no such part");
    }
    /* There is no check, or of two parts that the board rejects, neither could be removed. */
    assert(session->firmware.runner.run);
    firmware_setup_remove_part(&setup, index);
    run_with(session, &setup);
    return true;
}

/* States what was detected with certainty, which is text such as "--mcu uno --wiring keypad". */
static void add_detected(saved_setup *setup, detected_hardware detected)
{
    char *words = duplicate(detected.certain ? string_text(detected.text) : "");
    for (char *rest = words; strchr(rest, ' ');) {
        const char *name = take_field(&rest, ' ');
        const char *value = take_field(&rest, ' ');
        message_text ignored;
        string_id id = 0;
        const char **field = strcmp(name, "--mcu") == 0      ? &setup->firmware.mcu
                             : strcmp(name, "--wiring") == 0 ? &setup->firmware.wiring
                                                             : NULL;
        setting_id setting = strcmp(name, "--backpack") == 0      ? SETTING_BACKPACK
                             : strcmp(name, "--i2c-address") == 0 ? SETTING_I2C_ADDRESS
                                                                  : SETTING_COUNT;
        if (field && !*field && string_intern(value, &id, &ignored)) {
            *field = string_text(id);
        } else if (setting != SETTING_COUNT && !*setup->settings.values[setting]) {
            settings_set(&setup->settings, setting, value, &ignored);
        }
    }
    free(words);
}

bool session_save_setup(lcd_session *session, message_text *message)
{
    session_firmware *firmware = &session->firmware;
    char path[OS_MAX_PATH];
    memcpy(path, firmware->setup_path, sizeof path);
    if (!has_firmware(session, message) ||
        (!*path && !path_beside_firmware(firmware->path, SETUP_FILE_ENDING, path, message))) {
        return false;
    }
    saved_setup setup = {session->chosen.user_settings, current_setup(session)};
    session_lock(session);
    detected_hardware detected = session_head(session)->detected;
    setup.firmware.mcu = setup.firmware.mcu ? setup.firmware.mcu : session->build.found_board.mcu;
    session_unlock(session);
    add_detected(&setup, detected);
    if (!setup_file_write(path, &setup, message)) {
        return false;
    }
    firmware->setup_stamp = os_file_stamp(path);
    message_set(message, "saved the set-up in %s", path);
    return true;
}

/* File names are as seen from the folder of `script`, or from the current one if that is NULL. */
static bool append_command(lcd_session *session, const char *script, buffer *out,
                           message_text *error)
{
    saved_setup setup = {session->chosen.user_settings, session->firmware.setup};
    buffer firmware = {0};
    if (script) {
        settings_relative_to(&setup.settings, script);
        path_seen_from(script, session->firmware.path, &firmware);
    } else {
        buffer_printf(&firmware, "%s%s", *session->firmware.path == '-' ? "./" : "",
                      session->firmware.path);
    }
    buffer_printf(out, "vlcd run");
    shell_append_word(out, buffer_text(&firmware));
    buffer_free(&firmware);
    buffer_printf(out, " --no-setup");
    setup_append_options(&setup, out);

    session_lock(session);
    bool ok =
        repeat_options_append(&session->inputs.log, session_head(session)->now_ns, out, error);
    session_unlock(session);
    return ok;
}

bool session_repeat_command(lcd_session *session, buffer *out, message_text *error)
{
    return has_firmware(session, error) && append_command(session, NULL, out, error);
}

static bool find_unused_script(const char *firmware, char path[OS_MAX_PATH], message_text *error)
{
    for (int number = 1; number <= MAX_SAVED_SCRIPTS; number++) {
        char ending[32];
        snprintf(ending, sizeof ending, "-run-%d.sh", number);
        if (!path_beside_firmware(firmware, ending, path, error)) {
            return false;
        }
        if (os_stat(path).type == OS_FILE_MISSING) {
            return true;
        }
    }
    return FAIL(error, "%s exists, and so do all before it", path);
}

bool session_save_repeat_command(lcd_session *session, message_text *message)
{
    char path[OS_MAX_PATH];
    buffer command = {0};
    atomic_file file;
    bool ok = has_firmware(session, message) &&
              find_unused_script(session->firmware.path, path, message) &&
              append_command(session, path, &command, message) && atomic_open(&file, path, message);
    if (ok) {
        fprintf(file.stream,
                "#!/bin/sh\n# Repeats a run. Add options, such as --headless --wait-for TEXT.\n"
                "cd \"$(dirname \"$0\")\" && exec %s \"$@\"\n",
                buffer_text(&command));
        ok = atomic_commit(&file, message);
    }
    if (ok) {
        os_set_permissions(path, os_stat(path).permissions | 0100);
        message_set(message, "saved the run in %s", path);
    }
    buffer_free(&command);
    return ok;
}
