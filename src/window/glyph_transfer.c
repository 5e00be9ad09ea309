/* The glyph editor's copy, paste and save. */
#include <string.h>

#include <SDL.h>

#include "os/clock.h"
#include "scene/glyph_save.h"
#include "text/glyph_text.h"
#include "util/path.h"
#include "util/stderr_log.h"
#include "window/app.h"

#define STATUS_NS (4 * NS_PER_S)

static void set_status(app_state *app, const char *status)
{
    app->editor.status = status;
    app->editor.status_until_ns = os_now_ns() + STATUS_NS;
    app->notices.until_ns = 0; /* of an earlier try that failed */
}

void editor_copy(app_state *app, int as_c)
{
    named_glyph glyph = editor_glyph(app, app->editor.slot);
    buffer text = {0};
    (as_c ? glyph_text_c : glyph_text_json)(glyph.dots, glyph.name, &text);
    set_status(app, SDL_SetClipboardText(text.data) != 0 ? "No clipboard: see the terminal"
                    : as_c                               ? "Copied as a C array"
                                                         : "Copied as scene JSON");
    stderr_log_line(text.data);
    buffer_free(&text);
}

void editor_paste(app_state *app, int unused)
{
    (void)unused;
    char *text = SDL_GetClipboardText();
    named_glyph pasted;
    message_text error;
    if (glyph_parse(text ? text : "", &pasted, &error)) {
        named_glyph glyph = editor_glyph(app, app->editor.slot);
        glyph.dots = pasted.dots;
        editor_change(app, pasted.is_named && !glyph.is_named ? &pasted : &glyph);
        set_status(app, "Pasted");
    } else {
        app_notify(app, true, "Cannot paste: %s.", error.text);
    }
    SDL_free(text);
}

static bool find_scene_file(app_state *app, path_text *path)
{
    session_lock(app->session);
    bool has_scene = session_scene(app->session) != NULL;
    snprintf(path->text, sizeof path->text, "%s", session_watched_path(app->session));
    session_unlock(app->session);
    if (!has_scene) {
        app_notify(app, true, "There is no scene to save into. Use Copy C for firmware.");
    } else if (!path->text[0]) {
        app_notify(app, true,
                   "This is a demo, or has no file to save into. Make a scene with vlcd new NAME "
                   "and drop it on this window, or use Copy JSON.");
    }
    return has_scene && path->text[0];
}

void editor_save(app_state *app, int unused)
{
    (void)unused;
    glyph_editor *editor = &app->editor;
    struct slot_edit *slot_edit = &editor->edits[editor->slot];
    path_text path;
    if (!find_scene_file(app, &path)) {
        return;
    }
    named_glyph glyph = editor_glyph(app, editor->slot);
    glyph_change change = {.name = glyph.name,
                           .before = slot_edit->modified ? slot_edit->saved.dots : glyph.dots,
                           .after = glyph.dots,
                           .overwrite = editor->offers_overwrite};
    message_text error;
    glyph_save_result result = scene_save_glyph(path.text, &change, &error);
    editor->offers_overwrite = result == GLYPH_CONFLICT;
    if (result == GLYPH_CONFLICT || result == GLYPH_SAVE_FAILED) {
        app_notify(app, true, "Not saved: %s.%s", error.text,
                   result == GLYPH_CONFLICT ? " Save again to replace them, or change the name."
                                            : "");
        return;
    }
    slot_edit->saved = glyph;
    set_status(app, "Saved into the scene");
    if (result == GLYPH_ADDED) {
        app_notify(app, false, "Added to %s. {%s} in a line shows it.", path_base(path.text),
                   glyph.name);
    }
}
