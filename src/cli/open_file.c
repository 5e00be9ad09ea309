#include "cli/open_file.h"

#include <stdlib.h>

#include "cli/file_kind.h"
#include "cli/setup_options.h"
#include "os/clock.h"
#include "scene/builtin.h"
#include "session/sources/scene.h"
#include "sketch/sketch_files.h"

#define TRIAL_NS (NS_PER_S / 2)

/* A trace or capture is read as it plays, so try its start before it replaces what runs. */
static bool has_traffic(const open_file_context *run, const char *path, message_text *error)
{
    op_source *source = replay_source_open(path, &run->options->capture, error);
    if (!source) {
        return false;
    }
    lcd_settings settings = *source->settings;
    settings_merge(&settings, &run->options->stated.settings);
    lcd_hardware hardware;
    bool ok = hardware_resolve(&hardware, &settings, error) &&
              source->type->set_hardware(source, &hardware, error) != SOURCE_REJECTS;
    op_batch batch = {0};
    if (ok) {
        source_request request = {.until_ns = UINT64_MAX};
        device_init(&request.head, &hardware.config);
        uint64_t deadline_ns = os_now_ns() + TRIAL_NS;
        while (batch.count == 0 && batch.end == BATCH_MORE && os_now_ns() < deadline_ns) {
            source->type->read(source, &request, &batch);
        }
    }
    if (batch.count == 0 && batch.end == BATCH_FAILED) {
        *error = batch.error;
        ok = false;
    } else if (batch.count == 0 && batch.end == BATCH_IDLE) {
        ok = FAIL(error, "%s: it has no traffic for a display", path);
    }
    free(batch.ops);
    source_close(source);
    return ok;
}

static bool replace_run(open_file_context *run, op_source *source, const lcd_settings *settings,
                        message_text *error)
{
    kept_setups_store(&run->kept, run->session);
    if (!source || !(settings ? session_open_with_settings(run->session, source, settings, error)
                              : session_open_source(run->session, source, error))) {
        return false;
    }
    if (run->network) {
        network_stop_firmware(run->network);
    }
    return true;
}

bool open_file_show(void *context, op_source *source, message_text *error)
{
    return replace_run(context, source, NULL, error);
}

bool open_file(void *context, const char *path, message_text *error)
{
    open_file_context *run = context;
    if (os_is_stream(path)) { /* the window would freeze until something wrote to it */
        return FAIL(error, "%s: a pipe or a device can only be named on the command line", path);
    }
    const lcd_settings *stated = &run->options->stated.settings;
    if (scene_is_builtin(path)) {
        return replace_run(run, scene_source_open(path, error), stated, error);
    }
    sketch_files sketch;
    if (is_sketch_path(path) && !sketch_find(&sketch, path, error)) {
        return false;
    }
    file_kind kind = file_kind_of(path);
    if (kind == FILE_KIND_FIRMWARE) {
        return setup_open_firmware(run, path, error);
    }
    if (kind == FILE_KIND_FONT) {
        return session_change_setting(run->session, SETTING_ROM, path, error);
    }
    if (kind == FILE_KIND_MODULE) {
        return session_change_setting(run->session, SETTING_MODULE, path, error);
    }
    if (kind == FILE_KIND_SCENE) {
        return replace_run(run, scene_source_open(path, error), stated, error);
    }
    return has_traffic(run, path, error) &&
           replace_run(run, replay_source_open(path, &run->options->capture, error), stated, error);
}
