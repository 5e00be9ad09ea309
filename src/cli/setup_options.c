#include "cli/setup_options.h"

#include "cli/firmware_command.h"
#include "net/firmware_check.h"
#include "sketch/sketch_files.h"
#include "util/stderr_log.h"

static void print_use(const char *path, const saved_setup *saved)
{
    buffer text = {0};
    setup_append_options(saved, &text);
    for (size_t i = 0; i < saved->firmware.rest_level_count; i++) {
        const rest_level *level = &saved->firmware.rest_levels[i];
        buffer_printf(&text, " --set %s=%d", level->pin, level->high);
    }
    print_notice("using the set-up in %s (--no-setup ignores it)%s%s", path, text.size ? ":" : "",
                 buffer_text(&text));
    buffer_free(&text);
}

bool setup_options_load(const cli_options *options, const char *firmware, lcd_settings *settings,
                        firmware_setup *setup, message_text *error)
{
    char beside[OS_MAX_PATH];
    const char *path = options->setup_path ? options->setup_path : beside;
    if (options->no_setup) {
        return true;
    }
    if (path == beside && (!path_beside_firmware(firmware, SETUP_FILE_ENDING, beside, error) ||
                           os_stat(beside).type == OS_FILE_MISSING)) {
        return true;
    }
    saved_setup saved;
    if (!setup_file_read(path, &saved, error)) {
        return false;
    }
    firmware_setup_remove_overridden(&saved.firmware, setup);
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        if (*settings->values[id]) {
            *saved.settings.values[id] = '\0';
        }
    }
    print_use(path, &saved);
    if (!firmware_setup_merge(&saved.firmware, setup, error)) {
        return FAIL_AT(error, "%s and the options", path);
    }
    *setup = saved.firmware;
    settings_merge(settings, &saved.settings);
    return true;
}

static firmware_command command_with(const open_file_context *run, const char *path,
                                     const firmware_setup *setup)
{
    cli_options options = *run->options;
    options.firmware = *setup;
    return firmware_command_for(path, &options);
}

static bool check_firmware(void *context, const char *path, const firmware_setup *setup,
                           message_text *error)
{
    firmware_command command = command_with(context, path, setup);
    return firmware_check(&command, error);
}

static void run_firmware(void *context, const char *path, const firmware_setup *setup)
{
    const open_file_context *run = context;
    firmware_command command = command_with(run, path, setup);
    network_run_firmware(run->network, &command);
}

firmware_runner setup_firmware_runner(open_file_context *run)
{
    return (firmware_runner){check_firmware, run_firmware, run};
}

static bool start_firmware(open_file_context *run, const char *path, const saved_setup *setup,
                           message_text *error)
{
    /* A sketch can be checked only once it is built, and its errors then show in the window. */
    if ((!is_sketch_path(path) && !check_firmware(run, path, &setup->firmware, error)) ||
        !session_reset_settings(run->session, &setup->settings, error)) {
        return false;
    }
    session_set_firmware(run->session, path, run->options->setup_path, &setup->firmware);
    run_firmware(run, path, &setup->firmware);
    return true;
}

bool setup_open_firmware(open_file_context *run, const char *path, message_text *error)
{
    const cli_options *options = run->options;
    kept_setups_store(&run->kept, run->session);
    const saved_setup *kept = kept_setups_find(&run->kept, path, options->setup_path);
    if (kept && start_firmware(run, path, kept, error)) {
        return true;
    }
    saved_setup setup = options->stated;
    return setup_options_load(options, path, &setup.settings, &setup.firmware, error) &&
           start_firmware(run, path, &setup, error);
}
