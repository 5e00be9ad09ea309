#include "cli/commands.h"

#include <stdlib.h>
#include <string.h>

#include "cli/file_kind.h"
#include "cli/firmware_command.h"
#include "cli/setup_options.h"
#include "session/sources/scene.h"
#include "util/path.h"
#include "util/stderr_log.h"
#include "util/string_util.h"
#include "window/error_dialog.h"

static bool shows_error_dialog;

static const char *const openers[] = {[FILE_KIND_FIRMWARE] = "run",
                                      [FILE_KIND_SCENE] = "play",
                                      [FILE_KIND_FONT] = "listen",
                                      [FILE_KIND_MODULE] = "listen",
                                      [FILE_KIND_REPLAY] = "replay"};

static int run_listen(cli_options *options)
{
    options->network.listen = true;
    return simulate(options, NULL);
}

static op_source *open_lines(const cli_options *options, message_text *error)
{
    scene_script *scene = scene_of_lines(options->operands, options->operand_count, error);
    return scene ? scene_source_new(scene) : NULL;
}

static int run_show(cli_options *options)
{
    return simulate(options, open_lines);
}

static op_source *open_scene(const cli_options *options, message_text *error)
{
    op_source *source = scene_source_open(options->operands[0], error);
    if (source && options->language &&
        !scene_source_set_language(source, options->language, error)) {
        source_close(source);
        return NULL;
    }
    return source;
}

static int run_play(cli_options *options)
{
    return simulate(options, open_scene);
}

static op_source *open_replay(const cli_options *options, message_text *error)
{
    return replay_source_open(options->operands[0], &options->capture, error);
}

static int run_replay(cli_options *options)
{
    return simulate(options, open_replay);
}

static int run_firmware(cli_options *options)
{
    /* Firmware never ends by itself, and only its own process needs the port. */
    if (options->session.headless && options->session.until_ns == UINT64_MAX) {
        options->session.until_ns =
            input_options_last_ns(options->session.inputs, options->session.input_count) +
            10 * NS_PER_S;
    }
    options->session.inputs_are_declared_first = true;
    if (!options->network.listen) {
        options->network.port = 0;
    }
    message_text error;
    if (!firmware_check_options(options, &error) ||
        !setup_options_load(options, options->operands[0], &options->session.settings,
                            &options->firmware, &error)) {
        return report_error(&error);
    }
    firmware_command firmware = firmware_command_for(options->operands[0], options);
    options->network.firmware = &firmware;
    int status = run_listen(options);
    options->network.firmware = NULL;
    return status;
}

const command command_table[] = {
    {"listen", "", "wait for firmware on 127.0.0.1:2425 (the default)", 0, 0, run_listen},
    {"show", "LINE...", "preview text", 1, SIZE_MAX, run_show},
    {"new", "NAME", "write a small scene to start from, as NAME.json", 1, 1, run_new},
    {"play", "SCENE", "play a scene file or a demo; try: vlcd play tour", 1, 1, run_play},
    {"replay", "FILE", "replay a capture (.vcd, .sr, .csv) or a .trace; - is stdin", 1, 1,
     run_replay},
    {"run", "FIRMWARE", "run a sketch, an AVR .hex or .elf, a .py, or -- COMMAND", 1, SIZE_MAX,
     run_firmware},
    {"export", "SCENE", "write a scene's screens as NAME.h and NAME.png", 1, 1, run_export},
    {"check", "SCENE...", "validate scenes and run their expectations", 1, SIZE_MAX, run_check},
    {"list", "[KIND]", "list modules, roms, palettes, backpacks, demos, icons, findings, verbs", 0,
     1, run_list},
    {"chart", "[ROM]", "draw a ROM's table to ROM.png, or to --png", 0, 1, run_chart},
    {"help", "", "print this", 0, SIZE_MAX, run_help},
};

const name_table command_words = NAME_TABLE_INIT(command_table);

static const command *command_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(command_table); i++) {
        if (strcmp(command_table[i].name, name) == 0) {
            return &command_table[i];
        }
    }
    return NULL;
}

/* The error suggests the nearest command or demo. */
static bool check_demo_name(const char *word, message_text *error)
{
    size_t count = COUNT_OF(command_table);
    while (scene_builtin(count - COUNT_OF(command_table))) {
        count++;
    }
    const char **names = allocate(count, sizeof *names);
    for (size_t i = 0; i < count; i++) {
        names[i] = i < COUNT_OF(command_table) ? command_table[i].name
                                               : scene_builtin(i - COUNT_OF(command_table));
    }
    size_t index = 0;
    bool found = name_find(&(name_table){names, count, sizeof *names}, "command, file or demo",
                           word, &index, error);
    free(names);
    return found;
}

bool command_select(cli_options *options, const char *word, message_text *error)
{
    options->command = command_named(word);
    if (options->command) {
        return true;
    }
    if (!path_looks_like_file(word) && !check_demo_name(word, error)) {
        return false;
    }
    file_kind kind = file_kind_of(word);
    options->command = command_named(openers[kind]);
    options->command_is_implied = true;
    if (kind == FILE_KIND_FONT || kind == FILE_KIND_MODULE) {
        return settings_set_argument(&options->session.settings,
                                     kind == FILE_KIND_FONT ? SETTING_ROM : SETTING_MODULE, word,
                                     error);
    }
    options->operands[options->operand_count++] = word;
    return true;
}

void command_suggest_another(const cli_options *options)
{
    int (*run)(cli_options *) = options->command->run;
    if ((run != run_play && run != run_replay && run != run_firmware) ||
        options->is_linux_command || os_stat(options->operands[0]).type != OS_FILE_REGULAR) {
        return;
    }
    const char *path = options->operands[0];
    file_kind kind = file_kind_of(path);
    bool is_recognised = kind != FILE_KIND_REPLAY || ends_with(path, ".vcd") ||
                         ends_with(path, ".sr") || ends_with(path, ".csv") ||
                         ends_with(path, ".trace");
    if (is_recognised && command_named(openers[kind]) != options->command) {
        print_notice("\"%s\" is not the command for this kind of file; try: vlcd %s",
                     options->command->name, path);
    }
}

void report_errors_in_dialog(void)
{
    shows_error_dialog = true;
}

int report_error(const message_text *error)
{
    print_notice("%s", error->text);
    if (shows_error_dialog) {
        error_dialog_show(error->text);
    }
    return EXIT_BAD_INPUT;
}
