#include "window/key_names.h"

#include <stdio.h>
#include <string.h>

enum { FIRST_NON_LATIN = 0x370 }; /* Greek; Cyrillic, Hebrew, Arabic and others follow */

static bool is_non_latin(SDL_Keysym key)
{
    bool is_greek_q = key.scancode == SDL_SCANCODE_Q && key.sym == SDLK_SEMICOLON;
    return is_greek_q || (key.sym >= FIRST_NON_LATIN && !(key.sym & SDLK_SCANCODE_MASK));
}

bool key_types_character(SDL_Keysym key)
{
    return key.sym >= SDLK_SPACE && key.sym != SDLK_DELETE && !(key.sym & SDLK_SCANCODE_MASK) &&
           !(key.mod & (KMOD_CTRL | KMOD_ALT | KMOD_GUI));
}

bool key_is_command(SDL_Keysym key)
{
    return key.mod & (KMOD_CTRL | KMOD_GUI) && !(key.mod & (KMOD_ALT | KMOD_MODE));
}

bool key_is_symbol(const char *name)
{
    return strlen(name) == 1 && !SDL_isalpha(name[0]);
}

key_text key_name(SDL_Keysym key)
{
    key_text name;
    snprintf(name.text, sizeof name.text, "%s",
             key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER ? "Enter"
             : is_non_latin(key)                                ? SDL_GetScancodeName(key.scancode)
                                                                : SDL_GetKeyName(key.sym));
    return name;
}

key_text key_chord(SDL_Keysym key, bool has_command_key)
{
    key_text name = key_name(key);
    key_text chord = {""};
    bool control = key.mod & KMOD_CTRL || (has_command_key && key.mod & KMOD_GUI);
    bool shift = key.mod & KMOD_SHIFT;
    if (key.mod & KMOD_ALT || (!has_command_key && key.mod & KMOD_GUI)) {
        return chord;
    }
    if (!key_is_symbol(name.text)) {
        snprintf(chord.text, sizeof chord.text, "%s%s%.40s", control ? "Ctrl+" : "",
                 shift ? "Shift+" : "", name.text);
    } else if (is_non_latin(key) && !control) {
        /* Its text input is a letter, so the US keyboard's symbol is made here. */
        chord = !shift                ? name
                : name.text[0] == ',' ? (key_text){"<"}
                : name.text[0] == '.' ? (key_text){">"}
                                      : chord;
    }
    return chord;
}
