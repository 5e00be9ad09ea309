#include "util/shell_word.h"

#include <string.h>

void shell_append_word(buffer *out, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    if (*word && word[strspn(word, plain)] == '\0') {
        buffer_printf(out, " %s", word);
        return;
    }
    buffer_printf(out, " '");
    for (; *word; word++) {
        if (*word == '\'') {
            buffer_printf(out, "'\\''");
        } else {
            buffer_add(out, word, 1);
        }
    }
    buffer_printf(out, "'");
}

void shell_append_option(buffer *out, const char *name, const char *value)
{
    if (value && *value) {
        buffer_printf(out, " --%s", name);
        shell_append_word(out, value);
    }
}
