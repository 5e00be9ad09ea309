/* Opens what the user has chosen or dropped. A script runs on the PC with the user's rights, so it
 * waits for a click. */
#include <string.h>

#include "scene/builtin.h"
#include "window/panes/panes.h"
#include "window/toolkit/offer.h"

static void open_now(app_state *app, const char *path)
{
    message_text error;
    inputs_release_all(app);
    app->snapshot.seeked = true;
    app->notices.until_ns = 0;
    if (!app->opener.open(app->opener.context, path, &error)) {
        app_notify(app, true, "%s", error.text);
        return;
    }
    app->snapshot.playback.controls = (manual_controls){0};
    app->typing = (typing_state){0};
    app->part_form.open = false;

    app->declined = (struct declined_offers){0};
    app->notices.dismissed_error.text[0] = app->notices.dismissed_failure.text[0] = '\0';
    if (!scene_is_builtin(path)) {
        recent_files_add(&app->start.recent, path);
        app_notify(app, false, "Opened %s", path_base(path));
    }
}

void action_open(app_state *app, const char *path)
{
    path_text *script = &app->offered_script;
    script->text[0] = '\0';
    app_show_dialog(app, DIALOG_NONE);
    app->dock.fills_window = false; /* which would hide the result */
    if (!app->opener.needs_confirmation(path)) {
        open_now(app, path);
    } else if (strlen(path) < sizeof script->text) {
        memcpy(script->text, path, strlen(path) + 1);
    } else {
        app_notify(app, true, "The script's path is too long.");
    }
}

void script_offer_draw(app_state *app, box *rest)
{
    char *script = app->offered_script.text;
    if (!script[0]) {
        return;
    }
    /* The warning comes first, so that a long name cannot push it out of sight. */
    message_text text;
    message_text brief;
    message_set(&text, "A script can read and change your files. Run %s?", path_base(script));
    message_set(&brief, "It can change your files. Run %s?", path_base(script));
    offer_answer answer =
        gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), text.text, brief.text, "Run it");
    if (answer == OFFER_ACCEPTED) {
        open_now(app, script);
    }
    if (answer != OFFER_OPEN) {
        script[0] = '\0';
    }
}
