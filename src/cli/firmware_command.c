#include "cli/firmware_command.h"

#include <assert.h>
#include <string.h>

#include "sketch/sketch_files.h"
#include "util/path.h"
#include "util/string_util.h"

bool is_script(const char *path)
{
    return ends_with(path, ".py");
}

#ifdef _WIN32
#define NO_AVR_HINT "which must be beside vlcd.exe; unpack the whole zip"
#define NO_HOST_HINT NO_AVR_HINT
#else
#define NO_AVR_HINT                                                                                \
    "which is built only with libsimavr; install it (Debian: libsimavr-dev libelf-dev libdw-dev) " \
    "and build again"
#define NO_HOST_HINT "which comes with vlcd; install vlcd again"
#endif

static bool is_avr_file(const char *path)
{
    return ends_with(path, ".hex") || ends_with(path, ".elf") || is_sketch_path(path);
}

bool is_firmware_file(const char *path)
{
    return is_avr_file(path) || is_script(path);
}

static void add_option(firmware_command *command, const char *name, const char *value)
{
    assert(command->option_count + 2 <= FIRMWARE_COMMAND_MAX_OPTIONS);
    if (value) {
        command->options[command->option_count++] = name;
        command->options[command->option_count++] = value;
    }
}

/* The window may have opened another file since. */
static bool is_operand(const char *path, const cli_options *options)
{
    return options->operand_count > 0 && strcmp(path, options->operands[0]) == 0;
}

bool has_avr_content(const char *path)
{
    enum { ELF_MACHINE_OFFSET = 18, ELF_MACHINE_AVR = 83, HEX_RECORD_MIN_DIGITS = 10 };
    char start[ELF_MACHINE_OFFSET + 3];
    path_read_start(path, start, sizeof start);
    if (start[0] == ':') {
        return strspn(start + 1, "0123456789abcdefABCDEF") >= HEX_RECORD_MIN_DIGITS;
    }
    return starts_with(start, "\177ELF") && start[ELF_MACHINE_OFFSET] == ELF_MACHINE_AVR &&
           start[ELF_MACHINE_OFFSET + 1] == 0;
}

bool is_linux_command(const char *operand)
{
    return !is_avr_file(operand) && !has_avr_content(operand);
}

static bool runs_as_command(const char *path, const cli_options *options)
{
    return options->is_linux_command && is_operand(path, options);
}

bool firmware_check_options(const cli_options *options, message_text *error)
{
    const char *path = options->operands[0];
    bool is_command = options->is_linux_command;
    bool is_avr = !is_command && !is_script(path);
    if (options->call_cost && (is_avr || is_command)) {
        return FAIL(error, "--call-cost is only for a Python script");
    }
    if (is_avr) {
        return options->operand_count == 1 ||
               FAIL(error,
                    "\"%s\" is one argument too many; usage: vlcd run FIRMWARE, or vlcd run -- "
                    "COMMAND ARG...",
                    options->operands[1]);
    }
    const char *avr_option = options->firmware.mcu               ? "--mcu"
                             : options->firmware.clock           ? "--clock"
                             : options->gdb || options->gdb_port ? "--gdb"
                                                                 : NULL;
    return !avr_option || FAIL(error, "%s is only for AVR firmware", avr_option);
}

static firmware_command avr_command(const char *path, const cli_options *options)
{
    firmware_command command = {.program = "vlcd-avr", .missing_hint = NO_AVR_HINT};
    command.is_sketch = is_sketch_path(path);
    add_option(&command, "--mcu", options->firmware.mcu);
    add_option(&command, "--clock", options->firmware.clock);
    const char *default_gdb_port = options->gdb ? "1234" : NULL;
    add_option(&command, "--gdb-port", options->gdb_port ? options->gdb_port : default_gdb_port);
    return command;
}

static firmware_command host_command(const char *path, const cli_options *options)
{
    static const char *const none[] = {NULL};
    firmware_command command = {.program = "vlcd-host",
                                .missing_hint = NO_HOST_HINT,
                                .arguments =
                                    is_operand(path, options) ? options->operands + 1 : none};
    command.is_linux_command = runs_as_command(path, options);
    add_option(&command, "--run-as", command.is_linux_command ? "command" : "script");
    add_option(&command, "--call-cost", options->call_cost);
    return command;
}

firmware_command firmware_command_for(const char *path, const cli_options *options)
{
    bool is_host = is_script(path) || runs_as_command(path, options);
    firmware_command command = is_host ? host_command(path, options) : avr_command(path, options);
    snprintf(command.path, sizeof command.path, "%s", path);
    add_option(&command, "--wiring", options->firmware.wiring);
    for (size_t i = 0; i < options->firmware.part_count; i++) {
        add_option(&command, "--part", options->firmware.parts[i]);
    }
    return command;
}
