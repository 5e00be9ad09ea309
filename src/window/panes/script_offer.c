/* A script runs on the PC with the user's rights, so one that is dropped waits for a click. */
#include <SDL.h>

#include "window/app.h"
#include "window/toolkit/offer.h"

void script_offer_drop(app_state *app, const char *path)
{
    app->dropped_script[0] = '\0';
    if (!app->opener.needs_confirmation(path)) {
        action_open(app, path);
    } else if (SDL_strlen(path) >= sizeof app->dropped_script) {
        app_notify(app, true, "The script's path is too long.");
    } else {
        SDL_strlcpy(app->dropped_script, path, sizeof app->dropped_script);
        app->dock.fills_window = false; /* which would hide the offer */
    }
}

static const char *file_name(const char *path)
{
    const char *name = path;
    for (; *path; path++) {
        if (*path == '/' || *path == '\\') {
            name = path + 1;
        }
    }
    return name;
}

void script_offer_draw(app_state *app, box *rest, bool spacious)
{
    if (!app->dropped_script[0]) {
        return;
    }
    /* The warning comes first, so that a long name cannot push it out of sight. */
    message_text text;
    message_set(&text,
                spacious ? "A script can read and change your files. Run %s?"
                         : "It can change your files. Run %s?",
                file_name(app->dropped_script));
    offer_answer answer = gui_offer(&app->gui, rest, spacious, text.text, "Run it");
    if (answer == OFFER_ACCEPTED) {
        action_open(app, app->dropped_script);
    }
    if (answer != OFFER_OPEN) {
        app->dropped_script[0] = '\0';
        gui_redraw_at(&app->gui, app->gui.wall_ns);
    }
}
