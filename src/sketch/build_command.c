#include "sketch/build_command.h"

#include <assert.h>
#include <stdlib.h>

#include "os/folder.h"
#include "sketch/user_folders.h"
#include "util/buffer.h"
#include "util/name_table.h"
#include "util/string_util.h"
#include "util/units.h"

/* Debian's avr-gcc has no DECIMAL_DIG for C++, and the core's String needs it. */
#define DEBIAN_FLAGS " -DDECIMAL_DIG=__DECIMAL_DIG__"

/* LTO would inline a function that is called once, and vlcd-avr could not see its pin number. */
#define KEEP_PIN_FUNCTIONS " -u pinMode -u digitalWrite -u digitalRead"

static const struct {
    const char *name, *fqbn;
} boards[] = {
    {"uno", "arduino:avr:uno"},
    {"nano", "arduino:avr:nano:cpu=atmega328"},
    {"pro-mini", "arduino:avr:pro:cpu=16MHzatmega328"},
    {"mega", "arduino:avr:mega:cpu=atmega2560"},
    {"mega2560", "arduino:avr:mega:cpu=atmega2560"},
    {"leonardo", "arduino:avr:leonardo"},
    {"micro", "arduino:avr:micro"},
    {"pro-micro", "arduino:avr:micro"},
    {"atmega328p", "arduino:avr:uno"},
    {"atmega328", "arduino:avr:uno"},
    {"atmega168", "arduino:avr:diecimila:cpu=atmega168"},
    {"atmega168p", "arduino:avr:diecimila:cpu=atmega168"},
    {"atmega8", "arduino:avr:atmegang:cpu=atmega8"},
    {"atmega1280", "arduino:avr:mega:cpu=atmega1280"},
    {"atmega2560", "arduino:avr:mega:cpu=atmega2560"},
    {"atmega32u4", "arduino:avr:leonardo"},
};

bool build_target_parse(build_target *target, const char *mcu, const char *clock,
                        message_text *error)
{
    target->clock_hz = 16000000;
    if (clock && !parse_clock(clock, &target->clock_hz, error)) {
        return FAIL_AT(error, "--clock");
    }
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        if (!mcu || same_word(mcu, boards[i].name)) {
            target->fqbn = boards[i].fqbn;
            return true;
        }
    }
    name_unknown(&(name_table){boards, COUNT_OF(boards), sizeof *boards}, "Arduino board", mcu,
                 error);
    return FAIL_AT(error, "--mcu");
}

static void add_word(build_command *command, const char *word)
{
    assert(command->count < BUILD_COMMAND_MAX_WORDS);
    command->words[command->count++] = duplicate(word);
}

static void add_option(build_command *command, const char *name, const char *value)
{
    add_word(command, name);
    add_word(command, value);
}

static void add_libraries(build_command *command, const char *parent)
{
    path_text folder = path_join(parent, "libraries");
    if (parent[0] && os_stat(folder.text).type == OS_FILE_FOLDER) {
        add_option(command, build_tool_is_cli(command->tool) ? "--libraries" : "-libraries",
                   folder.text);
    }
}

/* Does nothing if the name is taken. */
static void link_library(void *links, const char *path)
{
    path_text target;
    if (os_real_path(path, target.text) == 0) {
        os_link_folder(target.text, path_join(links, path_base(path)).text);
    }
}

/* A library in the sketch's folder must win over one of that name in the sketchbook. The order of
 * arduino-builder's options does not decide that, so it is given one folder of links. */
static void add_all_libraries(build_command *command, const sketch_files *sketch,
                              const build_folder *folder)
{
    path_text sketchbook = find_sketchbook();
    path_text own = path_join(sketch->folder.text, "libraries");
    if (os_stat(own.text).type != OS_FILE_FOLDER) {
        add_libraries(command, sketchbook.text);
        return;
    }
    path_text links = path_join(folder->root.text, "libraries");
    os_remove_tree(links.text);
    os_make_parents(path_join(links.text, "").text);
    os_list_folder(own.text, link_library, links.text);
    os_list_folder(path_join(sketchbook.text, "libraries").text, link_library, links.text);
    add_libraries(command, folder->root.text);
}

static void add_properties(build_command *command, const build_target *target)
{
    const char *option = build_tool_is_cli(command->tool) ? "--build-property" : "-prefs";
    char clock[32];
    snprintf(clock, sizeof clock, "build.f_cpu=%luL", (unsigned long)target->clock_hz);
    add_option(command, option, clock);
    add_option(command, option, "compiler.c.extra_flags=-gdwarf-2");
    add_option(command, option, "compiler.c.elf.extra_flags=-gdwarf-2" KEEP_PIN_FUNCTIONS);
    add_option(command, option,
               command->tool == TOOL_DEBIAN_BUILDER
                   ? "compiler.cpp.extra_flags=-gdwarf-2" DEBIAN_FLAGS
                   : "compiler.cpp.extra_flags=-gdwarf-2");
}

static void add_cli_options(build_command *command, const build_target *target,
                            const build_folder *folder)
{
    add_word(command, "compile");
    add_word(command, "--no-color");
    /* The IDE's settings say where its own libraries are, LiquidCrystal among them. */
    path_text settings = find_in_home(IDE_SETTINGS_FILE);
    if (command->tool == TOOL_IDE_CLI && os_file_stamp(settings.text)) {
        add_option(command, "--config-file", settings.text);
    }
    add_option(command, "--fqbn", target->fqbn);
    add_option(command, "--build-path", folder->objects.text);
}

static void add_builder_options(build_command *command, const char *ide, const build_target *target,
                                const build_folder *folder)
{
    add_word(command, "-compile");
    add_option(command, "-logger", "machine");
    if (command->tool == TOOL_IDE_BUILDER) {
        add_option(command, "-hardware", path_join(ide, "hardware").text);
        add_option(command, "-tools", path_join(ide, "tools-builder").text);
        add_option(command, "-tools", path_join(ide, "hardware/tools/avr").text);
        add_option(command, "-built-in-libraries", path_join(ide, "libraries").text);
    } else {
        add_option(command, "-hardware", DEBIAN_HARDWARE);
        add_option(command, "-hardware", "/usr/share/arduino-builder");
        add_option(command, "-tools", "/usr/bin");
    }
    add_option(command, "-core-api-version", "10819");
    add_option(command, "-fqbn", target->fqbn);
    add_option(command, "-build-path", folder->objects.text);
    add_option(command, "-build-cache", folder->cache.text);
}

bool build_command_make(build_command *command, const sketch_files *sketch,
                        const build_target *target, const build_folder *folder, message_text *error)
{
    build_tool tool;
    if (!build_tool_find(&tool, error)) {
        return false;
    }
    *command = (build_command){.tool = tool.kind};
    bool is_cli = build_tool_is_cli(tool.kind);
    add_word(command, tool.program.text);
    if (is_cli) {
        add_cli_options(command, target, folder);
    } else {
        add_builder_options(command, tool.ide_folder.text, target, folder);
    }
    add_properties(command, target);
    add_all_libraries(command, sketch, folder);
    add_word(command, is_cli ? folder->sources.text
                             : path_join(folder->sources.text, sketch->main_file).text);
    return true;
}

void build_command_make_pin_check(build_command *command, const char *program, const char *elf_path)
{
    *command = (build_command){0};
    add_word(command, program);
    add_word(command, elf_path);
    add_word(command, "--check-pins");
}

void build_command_free(build_command *command)
{
    for (size_t i = 0; i < command->count; i++) {
        free(command->words[i]);
    }
}
