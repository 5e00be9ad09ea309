#include "util/message.h"

#include <stdio.h>
#include <string.h>

#include <utf8proc.h>

void make_printable(char *text)
{
    char *out = text;
    while (*text) {
        utf8proc_int32_t point = 0;
        utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &point);
        if (size > 0 && utf8proc_category(point) != UTF8PROC_CATEGORY_CC) {
            memmove(out, text, (size_t)size);
            out += size;
        } else {
            *out++ = '?';
        }
        text += size > 0 ? size : 1;
    }
    *out = '\0';
}

message_text message_format(const char *format, va_list arguments)
{
    message_text message;
    vsnprintf(message.text, sizeof message.text, format, arguments);
    make_printable(message.text);
    return message;
}

void message_set(message_text *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    *error = message_format(format, arguments);
    va_end(arguments);
}

void message_prefix(message_text *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    message_text place = message_format(format, arguments);
    va_end(arguments);
    message_set(error, "%s: %s", place.text, error->text);
}
