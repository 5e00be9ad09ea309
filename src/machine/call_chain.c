#include "machine/call_chain.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/memory.h"
#include "util/path.h"
#include "util/stderr_log.h"
#include "util/string_util.h"

static bool contains_any(const char *text, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (strstr(text, words[i])) {
            return true;
        }
    }
    return false;
}

/* Whether a file is in a folder of installed code. A library's example is the user's program. */
static bool is_installed(const char *file)
{
    static const char *const folders[] = {"/libraries/",   "/cores/",       "/lib/",    "/libdeps/",
                                          "/avr/include/", "/usr/include/", "/libgcc/", "/libc/"};
    const char *dot = strrchr(file, '.');
    bool is_sketch = dot && (strcmp(dot, ".ino") == 0 || strcmp(dot, ".pde") == 0);
    return !is_sketch && !strstr(file, "/examples/") &&
           contains_any(file, folders, COUNT_OF(folders));
}

static bool has_word_in_name(const char *file, const char *const *words, size_t count)
{
    char name[128];
    snprintf(name, sizeof name, "%s", path_base(file));
    for (char *at = name; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return !strstr(name, ".ino") && contains_any(name, words, count);
}

static bool is_display_driver(const char *file)
{
    static const char *const words[] = {"lcd", "44780", "liquidcrystal", "st7032"};
    return has_word_in_name(file, words, COUNT_OF(words));
}

static bool is_bus_driver(const char *file)
{
    static const char *const words[] = {"i2c", "twi", "pcf857", "mcp230"};
    return has_word_in_name(file, words, COUNT_OF(words));
}

static chain_frame parse_frame(char *text, const char *previous_file)
{
    for (char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        size_t digits = strspn(colon + 1, "0123456789");
        char *end = colon + 1 + digits;
        unsigned line = digits > 0 && digits < 10 ? (unsigned)strtoul(colon + 1, NULL, 10) : 0;
        if (line > 0 && (!*end || *end == ' ') && (colon > text || *previous_file)) {
            *colon = '\0';
            return (chain_frame){*text ? text : previous_file, line, "", end + (*end == ' '),
                                 false};
        }
    }
    char *space = starts_with(text, "0x") ? strchr(text, ' ') : NULL;
    if (space) {
        *space = '\0';
    }
    return (chain_frame){"", 0, text, space ? space + 1 : "", false};
}

/* A driver that was copied into the project, such as lcd.c, is a library too. A file that calls an
 * installed display library is not a driver, whatever its name. */
static void find_own_frame(chain_frames *chain)
{
    bool has_driver = false;
    size_t own = chain->count;
    size_t outermost = chain->count;
    for (size_t i = 0; i < chain->count; i++) {
        chain_frame *frame = &chain->items[i];
        frame->is_library = !frame->line || is_installed(frame->file);
        has_driver |= frame->is_library && is_display_driver(frame->file);
        outermost = frame->is_library ? outermost : i;
    }
    for (size_t i = 0; outermost < chain->count && own == chain->count; i++) {
        chain_frame *frame = &chain->items[i];
        frame->is_library |= !has_driver &&
                             strcmp(frame->file, chain->items[outermost].file) != 0 &&
                             (is_display_driver(frame->file) || is_bus_driver(frame->file));
        own = frame->is_library ? own : i;
    }
    chain->own = own < chain->count ? own : 0;
    chain->library = chain->own - (chain->own > 0);
    for (size_t i = 0; i < chain->own; i++) {
        chain->library = is_display_driver(chain->items[i].file) ? i : chain->library;
    }
}

void chain_split(call_chain chain, chain_frames *out)
{
    snprintf(out->text, sizeof out->text, "%s", string_text(chain.text));
    out->count = 0;
    for (char *text = out->text; text && *text && out->count < CHAIN_MAX_FRAMES; out->count++) {
        char *separator = strstr(text, CHAIN_SEPARATOR);
        if (separator) {
            *separator = '\0';
        }
        out->items[out->count] =
            parse_frame(text, out->count ? out->items[out->count - 1].file : "");
        text = separator ? separator + strlen(CHAIN_SEPARATOR) : NULL;
    }
    find_own_frame(out);
}

message_text chain_frame_place(const chain_frame *frame)
{
    message_text place;
    if (frame->line) {
        message_set(&place, "%s:%u", path_base(frame->file), frame->line);
    } else {
        message_set(&place, "%s%s%s%s", starts_with(frame->label, "0x") ? "PC " : "", frame->label,
                    *frame->function ? " in " : "", frame->function);
    }
    return place;
}

message_text chain_frame_describe(const chain_frame *frame)
{
    message_text text;
    bool adds_function = frame->line && *frame->function;
    message_set(&text, "%s%s%s", chain_frame_place(frame).text, adds_function ? " in " : "",
                adds_function ? frame->function : "");
    return text;
}

void chain_print(call_chain chain)
{
    enum { MAX_CALLERS = 6 };
    chain_frames frames;
    chain_split(chain, &frames);
    if (frames.count == 0) {
        return;
    }
    print_notice("    at %s", chain_frame_describe(&frames.items[frames.own]).text);
    if (frames.library != frames.own) {
        print_notice("    through %s", chain_frame_describe(&frames.items[frames.library]).text);
        return;
    }
    /* The user's own driver, or no lines at all: the callers say which write it was. */
    for (size_t i = 1; i < frames.count && i <= MAX_CALLERS; i++) {
        if (!frames.items[i].is_library || !frames.items[0].line) {
            print_notice("    called from %s", chain_frame_describe(&frames.items[i]).text);
        }
    }
}
