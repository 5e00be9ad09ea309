#include "sketch/board_need.h"

#include <string.h>

#include "util/memory.h"

enum { MAX_NAME = 32 };

static const board_need mega = {.mcu = "mega", .title = "Mega"};

/* Names that the board declares and an Uno does not. [] holds the choices for one character. */
static const char *const mega_names[] = {
    "A[89]",          "A1[012345]",     "PIN_A[89]",     "PIN_A1[012345]", "Serial[123]",
    "PORT[AEFGHJKL]", "DDR[AEFGHJKL]",  "PIN[AEFGHJKL]", "TCCR[345][ABC]", "TCNT[345]",
    "OCR[345][ABC]",  "OCR1C",          "ICR[345]",      "TIMSK[345]",     "TIFR[345]",
    "UDR[123]",       "UCSR[123][ABC]", "UBRR[123]",     "UBRR[123][HL]",  "EICRB",
    "MUX5",           "DIDR2",          "PRR[01]",       "INTERNAL1V1",    "INTERNAL2V56"};
static const char *const leonardo_names[] = {"Keyboard", "Mouse", "USBDevice", "[RT]XLED[01]",
                                             "LED_BUILTIN_[RT]X"};

static bool matches(const char *pattern, const char *name)
{
    for (; *pattern && *name; pattern++, name++) {
        if (*pattern == '[') {
            size_t length = strcspn(pattern, "]");
            if (!memchr(pattern + 1, *name, length - 1)) {
                return false;
            }
            pattern += length;
        } else if (*pattern != *name) {
            return false;
        }
    }
    return !*pattern && !*name;
}

static bool matches_any(const char *const *patterns, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (matches(patterns[i], name)) {
            return true;
        }
    }
    return false;
}

/* "'A8' was not declared in this scope" from C++, or "'A8' undeclared" from C. The quotes depend
 * on the locale. The Arduino tools rewrite the error about Keyboard or Mouse to "not found". */
static bool parse_undeclared(const char *error, char name[MAX_NAME])
{
    static const char identifier[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_";
    const char *start = error + strcspn(error, identifier);
    snprintf(name, MAX_NAME, "%.*s", (int)strspn(start, identifier), start);
    return strstr(error, " was not declared") || strstr(error, " undeclared") ||
           strstr(error, " not found");
}

void board_need_from_error(board_need *need, const char *error)
{
    char name[MAX_NAME];
    if (!parse_undeclared(error, name)) {
        return;
    }
    bool is_leonardo = matches_any(leonardo_names, COUNT_OF(leonardo_names), name);
    if (is_leonardo || (!need->mcu && matches_any(mega_names, COUNT_OF(mega_names), name))) {
        *need = is_leonardo ? (board_need){.mcu = "leonardo", .title = "Leonardo"} : mega;
        message_set(&need->reason, "uses %s, which an Uno lacks", name);
    }
}

void board_need_from_size(board_need *need)
{
    if (!need->mcu) {
        *need = mega;
        message_set(&need->reason, "does not fit in an Uno's memory");
    }
}

void board_need_from_pin(board_need *need, unsigned pin)
{
    if (!need->mcu) {
        *need = mega;
        message_set(&need->reason, "uses pin %u, which an Uno lacks", pin);
    }
}
