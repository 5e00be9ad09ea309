/* `vlcd export`: a scene's screens as a C header and a picture. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/default_name_check.h"
#include "cli/loaded_scene.h"
#include "cli/overwrite_check.h"
#include "export/c_header.h"
#include "export/contact_sheet.h"
#include "scene/program.h"
#include "util/atomic_file.h"
#include "util/path.h"
#include "util/stderr_log.h"

/* Without the folder and the extension. */
static path_text stem_of(const char *path)
{
    const char *base = strcmp(path, "-") == 0 ? "scene" : path_base(path);
    const char *dot = strrchr(base, '.');
    path_text stem;
    snprintf(stem.text, sizeof stem.text, "%.*s",
             (int)(dot && dot > base ? (size_t)(dot - base) : strlen(base)), base);
    return stem;
}

static void print_omissions(const buffer *omissions)
{
    for (const char *line = buffer_text(omissions); *line; line = strchr(line, '\n') + 1) {
        print_notice("%.*s", (int)strcspn(line, "\n"), line);
    }
}

static bool make_header(const loaded_scene *loaded, const screen_set *set, buffer *text,
                        message_text *error)
{
    ui_program program = {0};
    buffer omissions = {0};
    bool compiled = scene_compile(loaded->scene, &loaded->hardware, &program, &omissions, error);
    if (compiled) {
        print_omissions(&omissions);
        c_header_write(set, &loaded->hardware.rom, program.screens.count ? &program : NULL, text);
    }
    buffer_free(&omissions);
    scene_program_free(&program);
    return compiled;
}

static bool write_header(const char *path, const buffer *text, message_text *error)
{
    bool to_stdout = strcmp(path, "-") == 0;
    atomic_file file = {.stream = stdout};
    if (!to_stdout && !atomic_open(&file, path, error)) {
        return false;
    }
    fputs(text->data, file.stream);
    return to_stdout || atomic_commit(&file, error);
}

static bool write_files(const screen_set *set, const loaded_scene *loaded, buffer *header_text,
                        const cli_options *options, message_text *error)
{
    char default_paths[2][OS_MAX_PATH + 8];
    snprintf(default_paths[0], sizeof default_paths[0], "%s.h", set->name);
    snprintf(default_paths[1], sizeof default_paths[1], "%s.png", set->name);
    bool default_names = !options->header_path && !options->png_path;
    const char *header = default_names ? default_paths[0] : options->header_path;
    const char *png = default_names ? default_paths[1] : options->png_path;
    const output_file outputs[] = {{"--header", header, header && strcmp(header, "-") == 0},
                                   {"--png", png, false}};
    if (!overwrite_check(outputs, COUNT_OF(outputs), error) ||
        (default_names && !(default_name_check_header(header, error) &&
                            default_name_check_png(png, header, error))) ||
        (header && !make_header(loaded, set, header_text, error))) {
        return false;
    }
    /* Write the picture first: it is more likely to fail, and then no file has changed. */
    const char *plural = set->count == 1 ? "" : "s";
    if (png) {
        if (!export_contact_sheet(png, set, &loaded->hardware, &options->style, error)) {
            return false;
        }
        print_notice("wrote %zu screen%s to %s", set->count, plural, png);
    }
    if (header) {
        if (!write_header(header, header_text, error)) {
            return false;
        }
        print_notice("wrote %zu screen%s to %s", set->count, plural,
                     strcmp(header, "-") == 0 ? "standard output" : header);
    }
    return true;
}

static bool export_scene(const loaded_scene *loaded, const cli_options *options,
                         message_text *error)
{
    const char *source = options->operands[0];
    if (loaded->screenshot_count == 0) {
        return FAIL(error, "%s: the scene has no screen to export", source);
    }
    _Static_assert((int)SCENE_MAX_SCREENSHOTS <= (int)EXPORT_MAX_SCREENS,
                   "any scene can be exported");
    exported_screen *screens = allocate(loaded->screenshot_count, sizeof *screens);
    for (size_t i = 0; i < loaded->screenshot_count; i++) {
        screens[i] = (exported_screen){loaded->screenshots[i].name, &loaded->screenshots[i].lcd};
    }
    path_text stem = stem_of(source);
    const screen_set set = {stem.text, scene_title(loaded->scene), screens,
                            loaded->screenshot_count, options->prefix};
    buffer header_text = {0};
    bool written = write_files(&set, loaded, &header_text, options, error);
    buffer_free(&header_text);
    free(screens);
    return written;
}

int run_export(cli_options *options)
{
    loaded_scene loaded = {0};
    message_text error;
    bool ok = loaded_scene_open(&loaded, options->operands[0], options, &error) &&
              loaded_scene_run_screens(&loaded, &error) && export_scene(&loaded, options, &error);
    loaded_scene_close(&loaded);
    return ok ? EXIT_OK : report_error(&error);
}
