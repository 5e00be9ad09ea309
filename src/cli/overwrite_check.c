#include "cli/overwrite_check.h"

#include <string.h>

#include "capture/format.h"
#include "cli/commands.h"
#include "os/paths.h"
#include "util/files_read.h"
#include "util/path.h"
#include "util/stderr_log.h"

enum { MAX_LINK_DEPTH = 40, MAX_FIRST_LINE = 1 << 20 };

/* An existing file, or else the folder and the name that a new one would have. */
typedef struct file_identity {
    os_file_info file, folder;
    char path[OS_MAX_PATH];
} file_identity;

/* A link to a file that does not exist yet will reach it once another output has created it. */
static void follow_links(char path[OS_MAX_PATH])
{
    char target[OS_MAX_PATH];
    for (int depth = 0; depth < MAX_LINK_DEPTH && os_read_link(path, target) == 0; depth++) {
        size_t folder_size = os_is_absolute(target) ? 0 : (size_t)(path_base(path) - path);
        snprintf(path + folder_size, OS_MAX_PATH - folder_size, "%s", target);
    }
}

static file_identity identify(const output_file *output)
{
    file_identity identity = {.file = output->is_stdout ? os_stat_descriptor(OS_STDOUT)
                                                        : os_stat(output->path)};
    if (identity.file.type == OS_FILE_MISSING && !output->is_stdout) {
        snprintf(identity.path, sizeof identity.path, "%s", output->path);
        follow_links(identity.path);
        char folder[OS_MAX_PATH + 1];
        snprintf(folder, sizeof folder, "%.*s.", (int)(path_base(identity.path) - identity.path),
                 identity.path);
        identity.folder = os_stat(folder);
    }
    return identity;
}

static bool outputs_collide(const output_file *first, const output_file *second)
{
    file_identity a = identify(first);
    file_identity b = identify(second);
    if (a.file.type == OS_FILE_REGULAR) {
        return os_same_file(&a.file, &b.file);
    }
    return os_same_file(&a.folder, &b.folder) && strcmp(path_base(a.path), path_base(b.path)) == 0;
}

/* `may_replace_input` is NULL or one of the outputs. */
static bool check_outputs(const output_file *outputs, size_t count,
                          const output_file *may_replace_input, message_text *error)
{
    for (const output_file *output = outputs; output < outputs + count; output++) {
        if (!output->path) {
            continue;
        }
        os_file_info file = identify(output).file;
        const char *input = output == may_replace_input ? NULL : files_read_find(&file);
        if (input) {
            return FAIL(error, "writing %s would replace the input %s; give %s another name",
                        output->path, input, output->option);
        }
        for (const output_file *earlier = outputs; earlier < output; earlier++) {
            if (earlier->path && outputs_collide(earlier, output)) {
                return FAIL(error, "%s and %s both name %s", earlier->option, output->option,
                            output->path);
            }
        }
    }
    return true;
}

bool overwrite_check(const output_file *outputs, size_t count, message_text *error)
{
    bool ok = check_outputs(outputs, count, NULL, error);
    files_read_stop();
    return ok;
}

/* A capture holds more than its recording would, so it does not count. */
static bool is_trace(const char *path)
{
    message_text ignored;
    reader *input = reader_open(path, MAX_FIRST_LINE, &ignored);
    capture_format format = FORMAT_OTHER_TEXT;
    const char *first = NULL;
    bool trace = input && capture_detect_format(input, &format, &first, &ignored) &&
                 format == FORMAT_OTHER_TEXT;
    reader_close(input);
    return trace;
}

static bool records_over_replayed_trace(const cli_options *options)
{
    if (!options->record_path || strcmp(options->command->name, "replay") != 0 ||
        strcmp(options->operands[0], "-") == 0) {
        return false;
    }
    os_file_info replayed = os_stat(options->operands[0]);
    os_file_info recording = os_stat(options->record_path);
    return replayed.type == OS_FILE_REGULAR && os_same_file(&replayed, &recording) &&
           is_trace(options->operands[0]);
}

/* Another process reads the firmware, so the reader has not logged it. */
static void log_firmware(const char *path)
{
    int file = os_is_stream(path) ? -1 : os_open(path);
    if (file >= 0) {
        files_read_add(file, path);
        os_close(file);
    }
}

static void warn_of_unrecorded_streams(const cli_options *options)
{
    const lcd_settings *settings = &options->session.settings;
    for (setting_id id = 0; id < SETTING_COUNT; id++) {
        if (settings_is_stream(settings, id)) {
            print_notice("%s will not name %s, which is a stream; give --%s again to replay it",
                         options->record_path, settings->values[id], setting_table[id].option);
        }
    }
}

bool overwrite_check_simulation(const cli_options *options, message_text *error)
{
    if (strcmp(options->command->name, "run") == 0) {
        log_firmware(options->operands[0]);
    }
    const output_file outputs[] = {{"--record", .path = options->record_path},
                                   {"--png", .path = options->png_path},
                                   {"--gif", .path = options->gif_path}};
    bool ok = check_outputs(outputs, COUNT_OF(outputs),
                            records_over_replayed_trace(options) ? &outputs[0] : NULL, error);
    files_read_stop();
    if (ok && options->record_path) {
        warn_of_unrecorded_streams(options);
    }
    return ok;
}
