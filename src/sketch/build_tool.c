#include "sketch/build_tool.h"

#include "os/process.h"
#include "sketch/user_folders.h"

#define IDE_CLI "app/lib/backend/resources/arduino-cli" OS_PROGRAM_SUFFIX
#define IDE_BUILDER "arduino-builder" OS_PROGRAM_SUFFIX

#if defined(_WIN32) || defined(__APPLE__)
#define INSTALL_ADVICE "the Arduino IDE in its default folder, or arduino-cli on the PATH"
#else
#define INSTALL_ADVICE                                                                             \
    "arduino-cli, from arduino.cc, or on Debian and Ubuntu: sudo apt install arduino-builder "     \
    "arduino-core-avr"
#endif

/* Where the IDE's installers put it on Windows and macOS. On Linux it has no fixed place. */
static const struct ide_place {
    const char *variable; /* that names the parent of the folder; NULL for the root */
    const char *folder, *program;
    build_tool_kind kind;
} ide_places[] = {
    {"LOCALAPPDATA", "Programs/Arduino IDE", "resources/" IDE_CLI, TOOL_IDE_CLI},
    {"LOCALAPPDATA", "Programs/arduino-ide", "resources/" IDE_CLI, TOOL_IDE_CLI},
    {"ProgramFiles", "Arduino IDE", "resources/" IDE_CLI, TOOL_IDE_CLI},
    {NULL, "Applications/Arduino IDE.app", "Contents/Resources/" IDE_CLI, TOOL_IDE_CLI},
    {"ProgramFiles(x86)", "Arduino", IDE_BUILDER, TOOL_IDE_BUILDER},
};

static bool find_in_ide(build_tool *tool, const struct ide_place *place)
{
    path_text parent = place->variable ? find_in_environment(place->variable) : (path_text){""};
    path_text folder = path_join(parent.text, place->folder);
    *tool = (build_tool){place->kind, path_join(folder.text, place->program), folder};
    return (!place->variable || parent.text[0]) &&
           os_stat(tool->program.text).type == OS_FILE_REGULAR;
}

bool build_tool_find(build_tool *tool, message_text *error)
{
    *tool = (build_tool){.kind = TOOL_CLI, .program = find_on_path("arduino-cli")};
    if (tool->program.text[0]) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(ide_places); i++) {
        if (find_in_ide(tool, &ide_places[i])) {
            return true;
        }
    }
    *tool = (build_tool){.kind = TOOL_DEBIAN_BUILDER, .program = find_on_path("arduino-builder")};
    return (tool->program.text[0] && os_file_stamp(DEBIAN_HARDWARE "/arduino/avr")) ||
           FAIL(error, "building a sketch needs " INSTALL_ADVICE);
}
