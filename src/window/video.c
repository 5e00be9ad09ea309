#include "window/video.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <SDL.h>

#include "util/clamp.h"

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

bool video_start(message_text *error)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");

    /* With no display, SDL falls back to drivers that show nothing. */
    const char *requested = getenv("SDL_VIDEODRIVER");
    if (SDL_Init(SDL_INIT_VIDEO) != 0 ||
        (!(requested && *requested) &&
         (driver_is("offscreen") || driver_is("dummy") || driver_is("evdev")))) {
        SDL_Quit();
        return FAIL(error, "there is no display to open a window on; use --headless to run without "
                           "one, --dots to draw in the terminal, or --png FILE for a picture");
    }
    if (driver_is("x11")) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return true;
}

/* X11 and Windows leave scaling to each program. Elsewhere the surface's size gives the scale. */
float video_desktop_scale(void)
{
    float dpi = 0;
    if (driver_is("windows") && SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0) {
        return clamped(dpi / 96, 1, 4);
    }
    if (!driver_is("x11")) {
        return 1;
    }
    const char *requested = getenv("GDK_SCALE");
    float scale = requested ? strtof(requested, NULL) : 0;
    if (!(scale >= 1) && SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0) {
        scale = floorf(dpi / 96 * 2) / 2;
    }
    return clamped(scale, 1, 4);
}
