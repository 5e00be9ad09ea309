#include "window/app.h"

#include <stdarg.h>

#include <SDL.h>

#include "os/clock.h"
#include "window/panes/panes.h"

#define NOTICE_NS (8 * NS_PER_S)
#define ERROR_NOTICE_NS (20 * NS_PER_S)

void app_notify(app_state *app, bool is_error, const char *format, ...)
{
    char *text = app->notices.message.text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof app->notices.message.text, format, arguments);
    va_end(arguments);
    make_printable(text);
    app->notices.is_error = is_error;
    app->notices.until_ns = os_now_ns() + (is_error ? ERROR_NOTICE_NS : NOTICE_NS);
}

void app_copy_to_clipboard(app_state *app, const char *text)
{
    if (SDL_SetClipboardText(text) == 0) {
        app_notify(app, false, "Copied to the clipboard.");
    }
}

void app_copy_session(app_state *app)
{
    const manual_controls *controls = &app->snapshot.playback.controls;
    session_lock(app->session);
    session_set_vo_knob(app->session, controls->vo_overridden, controls->vo_volts);
    snapshot_update(&app->snapshot, app->session, os_now_ns());
    bus_log_update(&app->log, session_timeline(app->session), &app->snapshot);
    session_unlock(app->session);
}

const scene_script *app_scene(const app_state *app)
{
    session_lock(app->session);
    const scene_script *scene = session_scene(app->session);
    session_unlock(app->session);
    return scene;
}

bool app_is_empty(const app_state *app)
{
    return app->snapshot.status.awaits_client && !app->snapshot.runs_firmware;
}

void app_show_dialog(app_state *app, int dialog)
{
    app->dialog = (dialog_id)dialog;
    app->dialog_scroll = (scroll_area){0};
    app->gui.focus = NULL;
    gui_redraw(&app->gui);
}

void app_draw(app_state *app, uint64_t wall_ns)
{
    static void (*const dialogs[])(app_state * app) = {[DIALOG_HELP] = help_dialog_draw,
                                                       [DIALOG_DEMOS] = demos_dialog_draw,
                                                       [DIALOG_FILE_CHOOSER] = file_chooser_draw};
    gui_context *gui = &app->gui;
    gui_begin(gui, wall_ns);
    notices_update(app);
    source_pane_update(app);
    pause_announce(app);
    inputs_follow_mouse(app);
    app->last_hovered_cell = app->hovered_cell;
    app->hovered_cell = (ddram_cell){0};

    if (app->menu.open || app->dialog) {
        mouse_state mouse = gui->mouse;
        gui->mouse = (mouse_state){0};
        pane_layout_draw(app);
        gui->mouse = mouse;
        if (app->menu.open) {
            menu_draw(&app->menu, gui);
        } else if (app->dialog) {
            dialogs[app->dialog](app);
        }
    } else {
        pane_layout_draw(app);
    }

    ddram_cell now = app->hovered_cell;
    ddram_cell before = app->last_hovered_cell;
    if (now.valid != before.valid || now.chip != before.chip || now.index != before.index) {
        gui_redraw(gui);
    }
    gui_end(gui);
}
