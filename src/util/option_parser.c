#include "util/option_parser.h"

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/name_table.h"
#include "util/string_util.h"

typedef struct dashed_name {
    char text[32];
} dashed_name;

static dashed_name with_dashes(const option_spec *option)
{
    dashed_name name;
    assert(strlen(option->name) + 2 < sizeof name.text);
    snprintf(name.text, sizeof name.text, "--%s", option->name);
    return name;
}

static bool is_short_option(const char *word)
{
    return word[0] == '-' && isalpha((unsigned char)word[1]) && word[2] == '\0';
}

static bool is_option(option_syntax syntax, const char *word)
{
    if (syntax == OPTION_SYNTAX_FILES) {
        return word[0] == '-';
    }
    return is_short_option(word) || (starts_with(word, "--") && word[2] >= 'a' && word[2] <= 'z');
}

/* Replaces the error where there is better advice than the nearest spelling. */
static void explain_unknown(const option_parser *parser, const char *name, message_text *error)
{
    if (parser->syntax == OPTION_SYNTAX_TEXT && is_short_option(name)) {
        message_set(error,
                    "unknown option \"%s\"; --help lists the options. If it is text or an "
                    "argument, put -- before it",
                    name);
    }
    for (size_t i = 0; i < parser->hint_count; i++) {
        if (strcmp(name, parser->hints[i].word) == 0) {
            message_set(error, "unknown option \"%s\"; did you mean \"%s\"?", name,
                        parser->hints[i].option);
        }
    }
}

/* `word` is --name or --name=VALUE. Returns NULL, and suggests a name, if there is no such option.
 */
static const option_spec *find_option(const option_parser *parser, const char *word,
                                      message_text *error)
{
    dashed_name *storage = allocate(parser->option_count, sizeof *storage);
    const char **names = allocate(parser->option_count, sizeof *names);
    for (size_t i = 0; i < parser->option_count; i++) {
        storage[i] = with_dashes(&parser->options[i]);
        names[i] = storage[i].text;
    }
    message_text name;
    message_set(&name, "%.*s", (int)strcspn(word, "="), word);
    size_t index = 0;
    bool found = name_find(&(name_table){names, parser->option_count, sizeof *names}, "option",
                           strcmp(name.text, "-h") == 0 ? "--help" : name.text, &index, error);
    if (!found) {
        explain_unknown(parser, name.text, error);
    }
    free(names);
    free(storage);
    return found ? &parser->options[index] : NULL;
}

/* Each syntax has its own released wording. */
static bool check_value(option_syntax syntax, const option_spec *option, const char *value,
                        message_text *error)
{
    bool text = syntax == OPTION_SYNTAX_TEXT;
    if (option->argument && !value) {
        return text ? FAIL(error, "--%s: %s must follow", option->name, option->argument)
                    : FAIL(error, "--%s needs a value: %s", option->name, option->argument);
    }
    return !value || option->argument || option->parse ||
           FAIL(error, "--%s%s takes no value", option->name, text ? ": it" : "");
}

static bool apply_option(const option_spec *option, const char *value, void *target,
                         message_text *error)
{
    if (option->parse) {
        return option->parse(target, option, value, error) || FAIL_AT(error, "--%s", option->name);
    }
    void *member = (char *)target + option->offset;
    if (value) {
        *(const char **)member = value;
    } else {
        *(bool *)member = true;
    }
    return true;
}

/* Parses the option at **cursor. If its value is the next word, moves the cursor to that. */
static bool parse_option(const option_parser *parser, char *const **cursor, void *target,
                         message_text *error)
{
    const option_spec *option = find_option(parser, **cursor, error);
    if (!option) {
        return false;
    }
    const char *equals = strchr(**cursor, '=');
    const char *value = equals ? equals + 1 : NULL;
    const char *next = (*cursor)[1];
    if (!value && option->argument && next &&
        (parser->syntax == OPTION_SYNTAX_FILES || !starts_with(next, "--"))) {
        value = *++*cursor;
    }
    return check_value(parser->syntax, option, value, error) &&
           apply_option(option, value, target, error);
}

bool option_parse(const option_parser *parser, char *const *words, void *target,
                  message_text *error)
{
    assert(parser->parse_operand && words);
    bool only_operands = false;
    bool ok = true;
    for (; ok && *words; words++) {
        if (!only_operands && parser->syntax == OPTION_SYNTAX_TEXT && strcmp(*words, "--") == 0) {
            only_operands = true;
        } else if (!only_operands && is_option(parser->syntax, *words)) {
            ok = parse_option(parser, &words, target, error);
        } else {
            ok = parser->parse_operand(target, *words, error);
        }
    }
    return ok;
}

void option_write_help_line(const option_parser *parser, const char *name, const char *argument,
                            const char *help, buffer *out)
{
    int name_width = (int)strlen(name);
    name_width = name_width > parser->name_width ? name_width : parser->name_width;
    buffer_printf(out, "  %-*s %-*s %s\n", name_width, name, parser->usage_width - name_width,
                  argument ? argument : "", help);
}

void option_write_help(const option_parser *parser, buffer *out)
{
    for (size_t i = 0; i < parser->option_count; i++) {
        const option_spec *option = &parser->options[i];
        if (option->heading) {
            buffer_printf(out, "\n%s\n", option->heading);
        }
        option_write_help_line(parser, with_dashes(option).text, option->argument, option->help,
                               out);
    }
}
