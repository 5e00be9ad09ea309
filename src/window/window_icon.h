/* The window's icon, for desktops that do not find it through vlcd.desktop. */
#ifndef VLCD_WINDOW_WINDOW_ICON_H
#define VLCD_WINDOW_WINDOW_ICON_H

#include <SDL.h>

void window_icon_set(SDL_Window *handle);

#endif
