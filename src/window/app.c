#include "window/app.h"

#include <stdarg.h>

#include <SDL.h>

#include "os/clock.h"

#define NOTICE_NS (8 * NS_PER_S)
#define ERROR_NOTICE_NS (20 * NS_PER_S)

void app_notify(app_state *app, bool is_error, const char *format, ...)
{
    char *text = app->notice.message.text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof app->notice.message.text, format, arguments);
    va_end(arguments);
    make_printable(text);
    app->notice.is_error = is_error;
    app->notice.until_ns = os_now_ns() + (is_error ? ERROR_NOTICE_NS : NOTICE_NS);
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

void app_draw(app_state *app, uint64_t wall_ns)
{
    gui_context *gui = &app->gui;
    gui_begin(gui, wall_ns);
    if (app->messages_shown != app->snapshot.message_count) {
        app->messages_shown = app->snapshot.message_count;
        app_notify(app, false, "%s", app->snapshot.message.text);
    }
    /* Once an error has cleared, show it again if it returns. */
    if (!app->snapshot.status.error.text[0]) {
        app->dismissed_error.text[0] = '\0';
    }
    if (!app->snapshot.failed) {
        app->dismissed_failure.text[0] = '\0';
    }
    source_follow_crash(app);
    pause_announce(app);
    inputs_follow_mouse(app);
    app->last_hovered_cell = app->hovered_cell;
    app->hovered_cell = (ddram_cell){0};
    if (app->help_page || app->menu.open || app->chooser.open || app->start.is_dialog) {
        /* The help, a menu and a dialog are modal: the panes under them get no mouse input. */
        mouse_state mouse = gui->mouse;
        gui->mouse = (mouse_state){0};
        pane_layout_draw(app);
        gui->mouse = mouse;
        if (app->menu.open) {
            menu_draw(&app->menu, gui);
        } else if (app->chooser.open) {
            file_chooser_draw(app);
        } else if (app->start.is_dialog) {
            start_page_draw_dialog(app);
        } else {
            help_overlay_draw(app, gui->whole);
        }
    } else {
        pane_layout_draw(app);
    }
    ddram_cell now = app->hovered_cell;
    ddram_cell before = app->last_hovered_cell;
    if (now.valid != before.valid || now.chip != before.chip || now.index != before.index) {
        gui_redraw_at(gui, wall_ns);
    }
    gui_end(gui);
}
