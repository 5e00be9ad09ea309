#include "cli/input_options.h"

#include <stdlib.h>
#include <string.h>

#include "util/string_util.h"
#include "util/units.h"

static bool add_option(session_options *options, const input_option *option, message_text *error)
{
    if (options->input_count == SESSION_MAX_INPUT_OPTIONS) {
        return FAIL(error, "there are more than %d presses and values", SESSION_MAX_INPUT_OPTIONS);
    }
    options->inputs[options->input_count++] = *option;
    return true;
}

static bool parse_press(session_options *options, char *text, message_text *error)
{
    char *time = split_at(strchr(text, '@'));
    if (!time) {
        return FAIL(error, "\"%.40s\" is not NAME@TIME, as in down@1.5s", text);
    }
    const char *length = split_at(strchr(time, '+'));
    input_option option;
    uint64_t length_ns = 0;
    if (!input_change_op(0, text, INPUT_PRESS, NULL, &option.op, error) ||
        !parse_time_argument(time, &option.op.time_ns, error) ||
        !parse_time_argument(length ? length : "100ms", &length_ns, error)) {
        return false;
    }
    option.release_ns = option.op.time_ns + length_ns;
    return add_option(options, &option, error);
}

bool parse_press_list(session_options *options, const char *list, message_text *error)
{
    char *items = duplicate(list);
    bool ok = true;
    for (char *item = items, *next = NULL; ok && item; item = next) {
        next = split_at(strchr(item, ','));
        ok = parse_press(options, item, error);
    }
    free(items);
    return ok;
}

static bool is_serial(const char *name, size_t size)
{
    char copy[sizeof "serial"] = "";
    memcpy(copy, name, size == strlen("serial") ? size : 0);
    return same_word(copy, "serial");
}

/* The @ of the time that ends the first `size` bytes, or NULL. In serial text, an @ that no digit
 * follows is text. */
static char *find_time(char *item, size_t size)
{
    char *at = NULL;
    for (size_t i = strcspn(item, "="); i < size; i++) {
        at = item[i] == '@' ? item + i : at;
    }
    bool is_text = at && is_serial(item, strcspn(item, "=")) && strspn(at + 1, ".0123456789") == 0;
    return is_text ? NULL : at;
}

/* A comma ends an item if NAME= follows it. In serial text, a time must also come before it. */
static char *find_item_end(char *item)
{
    bool is_text = is_serial(item, strcspn(item, "="));
    for (char *comma = strchr(item, ','); comma; comma = strchr(comma + 1, ',')) {
        size_t name_size = strcspn(comma + 1, " ,=@");
        if (name_size > 0 && comma[1 + name_size] == '=' &&
            (!is_text || find_time(item, (size_t)(comma - item)))) {
            return comma;
        }
    }
    return NULL;
}

static bool parse_set(session_options *options, char *text, message_text *error)
{
    if (!strchr(text, '=')) {
        return FAIL(error, "\"%.40s\" is not NAME=VALUE, as in adc2=1.3V or adc2=30%%@2s", text);
    }
    const char *time = split_at(find_time(text, strlen(text)));
    const char *value = split_at(strchr(text, '='));
    input_option option = {0};
    return input_change_op(0, text, INPUT_SET, value, &option.op, error) &&
           (!time || parse_time_argument(time, &option.op.time_ns, error)) &&
           add_option(options, &option, error);
}

bool parse_set_list(session_options *options, const char *list, message_text *error)
{
    char *items = duplicate(list);
    bool ok = true;
    for (char *item = items, *next = NULL; ok && item; item = next) {
        next = split_at(find_item_end(item));
        ok = parse_set(options, item, error);
    }
    free(items);
    return ok;
}
