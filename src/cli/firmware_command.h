/* Which program runs a firmware file, and which of the user's options it is given. */
#ifndef VLCD_CLI_FIRMWARE_COMMAND_H
#define VLCD_CLI_FIRMWARE_COMMAND_H

#include "cli/options.h"

/* A Python script, which runs as a program of the PC. */
bool is_script(const char *path);

/* A .hex, a .elf, a sketch or its folder, or a Python script. */
bool is_firmware_file(const char *path);

/* Whether the file begins as Intel HEX, or as an ELF file for an AVR. */
bool has_avr_content(const char *path);

/* For the operand after "--". An AVR file is still run as firmware, so this reads its start. */
bool is_linux_command(const char *operand);

/* Whether the operands and options of `vlcd run` suit what it is to run. */
bool firmware_check_options(const cli_options *options, message_text *error);

firmware_command firmware_command_for(const char *path, const cli_options *options);

#endif
