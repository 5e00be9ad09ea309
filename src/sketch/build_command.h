/* The command line of arduino-cli or arduino-builder. */
#ifndef VLCD_SKETCH_BUILD_COMMAND_H
#define VLCD_SKETCH_BUILD_COMMAND_H

#include "sketch/build_folder.h"
#include "sketch/build_tool.h"

enum { BUILD_COMMAND_MAX_WORDS = 40 };

typedef struct build_target {
    const char *fqbn; /* Arduino's fully qualified board name */
    uint32_t clock_hz;
} build_target;

typedef struct build_command {
    char *words[BUILD_COMMAND_MAX_WORDS + 1]; /* the program first, and NULL last */
    size_t count;
    build_tool_kind tool;
} build_command;

/* `mcu` and `clock` are the values of --mcu and --clock, or NULL. */
bool build_target_parse(build_target *target, const char *mcu, const char *clock,
                        message_text *error);

/* Fails if no tool is installed. There is then nothing to free. */
bool build_command_make(build_command *command, const sketch_files *sketch,
                        const build_target *target, const build_folder *folder,
                        message_text *error);
/* `program` is vlcd-avr. It prints the first pin that the sketch uses and its board lacks. */
void build_command_make_pin_check(build_command *command, const char *program,
                                  const char *elf_path);
void build_command_free(build_command *command);

#endif
