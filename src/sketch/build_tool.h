/* Finds the program that compiles sketches: arduino-cli, or arduino-builder. */
#ifndef VLCD_SKETCH_BUILD_TOOL_H
#define VLCD_SKETCH_BUILD_TOOL_H

#include "util/message.h"
#include "util/path.h"

#define DEBIAN_HARDWARE "/usr/share/arduino/hardware"

/* In the order of preference. */
typedef enum build_tool_kind {
    TOOL_CLI,           /* arduino-cli, on the PATH */
    TOOL_IDE_CLI,       /* the arduino-cli inside Arduino IDE 2 */
    TOOL_IDE_BUILDER,   /* the arduino-builder inside Arduino IDE 1.8 */
    TOOL_DEBIAN_BUILDER /* Debian's arduino-builder, with its AVR core in DEBIAN_HARDWARE */
} build_tool_kind;

typedef struct build_tool {
    build_tool_kind kind;
    path_text program;
    path_text ide_folder; /* where the IDE is installed, or "" */
} build_tool;

/* The error says what to install. */
bool build_tool_find(build_tool *tool, message_text *error);

static inline bool build_tool_is_cli(build_tool_kind kind)
{
    return kind == TOOL_CLI || kind == TOOL_IDE_CLI;
}

#endif
