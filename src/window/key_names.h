/* Names keys as the table of actions does, whatever the keyboard's layout. */
#ifndef VLCD_WINDOW_KEY_NAMES_H
#define VLCD_WINDOW_KEY_NAMES_H

#include <stdbool.h>

#include <SDL.h>

typedef struct key_text {
    char text[64];
} key_text;

/* Without modifiers: "N", "Enter". On a layout with no Latin letters, such as Russian or Greek, a
 * letter is named after the key in its place on a US keyboard. */
key_text key_name(SDL_Keysym key);

/* With modifiers: "Ctrl+Shift+Z". It is "" for a symbol that will come as text input, and for a
 * chord that belongs to the desktop. With `has_command_key`, Cmd is named Ctrl. */
key_text key_chord(SDL_Keysym key, bool has_command_key);

/* Whether text input follows: a letter, digit, symbol or space, with no modifier but Shift. */
bool key_types_character(SDL_Keysym key);

/* Whether Ctrl, Cmd or the desktop's key is down. On a layout with no Latin letters, X11 sends text
 * input for such a chord too. AltGr, which is Ctrl+Alt on Windows, makes no chord. */
bool key_is_command(SDL_Keysym key);

/* Symbols and digits differ between keyboard layouts, so they are read from text input. */
bool key_is_symbol(const char *name);

#endif
