#include "sketch/build_output.h"

#include <stdlib.h>
#include <string.h>

#include "sketch/board_need.h"
#include "sketch/user_folders.h"
#include "util/reader.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

static const char *after_prefix(const char *text, const char *prefix)
{
    return starts_with(text, prefix) ? text + strlen(prefix) : NULL;
}

static void copy_printable(char *to, size_t size, const char *from)
{
    size_t length = strlen(from) < size ? strlen(from) : size - 1;
    for (size_t i = 0; i < length; i++) {
        to[i] = (char)(from[i] == '\t' ? ' ' : from[i]);
    }
    to[length] = '\0';
    make_printable(to);
}

/* The tool compiles its own copy of vlcd's copy of the sketch, and names either. */
static void restore_paths(const build_output *output, const char *line, buffer *restored)
{
    while (*line) {
        const char *rest = build_path_in_copy(&output->state, line);
        if (rest) {
            buffer_printf(restored, "%s/", output->sketch->folder.text);
            line = rest;
        } else {
            buffer_add(restored, line++, 1);
        }
    }
}

static void read_source_line(const char *path, build_error *found)
{
    enum { MAX_LINE_BYTES = 1 << 20 };
    message_text ignored;
    reader *input =
        os_stat(path).type == OS_FILE_REGULAR ? reader_open(path, MAX_LINE_BYTES, &ignored) : NULL;
    if (!input) {
        return;
    }
    char *line = NULL;
    while (reader_line(input, true, &line, &ignored) == READ_LINE) {
        if (reader_line_number(input) == found->line) {
            copy_printable(found->source_line, sizeof found->source_line, line);
            break;
        }
    }
    reader_close(input);
}

/* Removes ":NUMBER" from the end of a place. Gives 0 if there is none. */
static unsigned cut_number(char *place)
{
    char *colon = strrchr(place, ':');
    if (!colon || !is_digit(colon[1])) {
        return 0;
    }
    *colon = '\0';
    return (unsigned)strtoul(colon + 1, NULL, 10);
}

static void explain_missing_header(build_output *output, const char *header)
{
    static const char *const libraries[][2] = {
        {"LiquidCrystal_I2C", "LiquidCrystal I2C"},
        {"DHT", "DHT sensor library"},
        {"Adafruit_Sensor", "Adafruit Unified Sensor"},
        {"Adafruit_I2CDevice", "Adafruit BusIO"},
        {"Adafruit_LiquidCrystal", "Adafruit LiquidCrystal"},
        {"TimeLib", "Time"},
    };
    char stem[64];
    snprintf(stem, sizeof stem, "%.*s", (int)strcspn(header, "./:"), header);
    const char *library = stem;
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        library = strcmp(stem, libraries[i][0]) == 0 ? libraries[i][1] : library;
    }
    message_text command = {"with the Arduino IDE's Library Manager"};
    if (output->tool == TOOL_CLI) {
        message_set(&command, "with: arduino-cli lib install \"%s\"", library);
    }
    bool is_liquid_crystal = strcmp(stem, "LiquidCrystal") == 0;
    message_set(&output->state.summary,
                "%.*s is missing. If it is a library's, install \"%s\" %s, or unpack %s into %s",
                (int)strcspn(header, ":"), header, library, command.text,
                is_liquid_crystal ? "github.com/arduino-libraries/LiquidCrystal" : "its ZIP file",
                path_join(find_sketchbook().text, "libraries").text);
}

/* FILE:LINE:COLUMN: error: TEXT from the compiler, or FILE:LINE: TEXT from the linker. */
static void parse_error(build_output *output, const char *line)
{
    static const char *const marks[] = {": fatal error: ", ": error: ", ": Error: ",
                                        ": undefined reference", ": multiple definition"};
    build_state *state = &output->state;
    const char *mark = NULL;
    const char *text = NULL;
    for (size_t i = 0; !mark && i < COUNT_OF(marks); i++) {
        mark = strstr(line, marks[i]);
        text = mark ? mark + (strstr(marks[i], "rror") ? strlen(marks[i]) : 2) : NULL;
    }
    if (mark) {
        board_need_from_error(&output->need, text);
    }
    if (!mark || state->error_count == BUILD_MAX_ERRORS || after_prefix(line, "collect2")) {
        return;
    }
    build_error *found = &state->errors[state->error_count++];
    path_text place;
    snprintf(place.text, sizeof place.text, "%.*s", (int)(mark - line), line);
    unsigned last = cut_number(place.text);
    unsigned first = cut_number(place.text);
    *found = (build_error){.line = first ? first : last, .column = first ? last : 0};
    copy_printable(found->text, sizeof found->text, text);
    if (found->line) {
        const char *name = path_in_folder(place.text, output->sketch->folder.text);
        copy_printable(found->file, sizeof found->file, name ? name : place.text);
        read_source_line(place.text, found);
    }
    if (found->line && strstr(text, ": No such file or directory")) {
        explain_missing_header(output, text);
    }
}

void build_output_add_line(build_output *output, const char *line, bool is_error)
{
    build_state *state = &output->state;
    const char *progress = after_prefix(line, "===info ||| Progress {0} ||| [");
    if (progress) {
        state->percent = (int)strtol(progress, NULL, 10);
    } else if (strstr(line, "Sketch too big") || strstr(line, "Not enough memory") ||
               strstr(line, "will not fit in region") || strstr(line, "is not within region")) {
        message_set(&state->summary, "%s does not fit in the board's memory", state->sketch);
        board_need_from_size(&output->need);
    } else if (strstr(line, "platform not installed")) {
        message_set(&state->summary, "%s",
                    output->tool == TOOL_CLI
                        ? "arduino-cli has no AVR core; get it with: arduino-cli core "
                          "update-index && arduino-cli core install arduino:avr"
                        : "the Arduino IDE has no AVR core; install \"Arduino AVR Boards\" with "
                          "its Boards Manager");
    }
    if (!is_error || !line[0] || after_prefix(line, "===") || after_prefix(line, "exit status")) {
        return;
    }
    buffer restored = {0};
    restore_paths(output, line, &restored);
    parse_error(output, restored.data);
    copy_printable(restored.data, restored.size + 1, restored.data);
    buffer_add(&output->log, restored.data, strlen(restored.data) + 1);
    message_set(&output->cause, "%s", restored.data);
    buffer_free(&restored);
}

void build_output_end_log(build_output *output, bool print)
{
    const buffer *log = &output->log;
    for (size_t at = 0; print && at < log->size; at += strlen(log->data + at) + 1) {
        stderr_log_line(log->data + at);
    }
    buffer_free(&output->log);
    output->log = (buffer){0};
}

void build_output_summarise(build_output *output)
{
    build_state *state = &output->state;
    if (!state->summary.text[0]) {
        bool quotes_tool = state->error_count == 0 && output->cause.text[0];
        message_set(&state->summary, "%s does not compile%s%s", state->sketch,
                    quotes_tool ? ": " : "", quotes_tool ? output->cause.text : "");
    }
}
