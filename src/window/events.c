#include "window/events.h"

#include <math.h>
#include <string.h>

#include "os/clock.h"
#include "window/key_names.h"
#include "window/panes/start_page.h"

enum { DRAG_THRESHOLD = 4 };

static void release_button(app_state *app, const char *name)
{
    action_id action = action_of_key(name, true, false);
    if (action_is_button(action)) {
        action_hold(app, (button_id)(action - ACTION_BUTTON), false);
    }
}

/* No menu, dialog or text field has them. */
static bool keys_are_free(const app_state *app)
{
    return !app->menu.open && !app->dialog && !app->gui.focus;
}

static bool takes_typing(const app_state *app)
{
    return app->typing.active && keys_are_free(app);
}

/* With nothing loaded, a character begins the typing and is no shortcut. */
static bool awaits_typing(const app_state *app)
{
    return start_page_is_shown(app) && keys_are_free(app);
}

static void press_in_dialog(app_state *app, const char *name)
{
    action_id action = action_of_key(name, false, false);
    if (action == ACTION_QUIT) {
        action_run(app, action);
    } else if (action == ACTION_DISMISS || (action == ACTION_HELP && app->dialog == DIALOG_HELP)) {
        app_show_dialog(app, DIALOG_NONE);
    } else {
        scroll_key(&app->dialog_scroll, name);
    }
}

static void press(app_state *app, const char *name, bool repeated)
{
    if (app->dialog) {
        press_in_dialog(app, name);
        if (!app->gui.focus) {
            return;
        }
    }
    if (takes_typing(app)) {
        typing_key(app, name);
        return;
    }
    if (app->menu.open || app->gui.focus) {
        if (app->menu.open) {
            menu_key(&app->menu, name);
        } else {
            text_field_key(&app->gui, name);
        }
        /* The next key must see what this one did. */
        app_draw(app, os_now_ns());
        if (app->gui.focus_next) {
            app_draw(app, os_now_ns());
        }
        return;
    }
    if (!app->editor.open && inputs_turn_by_key(app, name)) {
        return;
    }
    action_id action = action_of_key(name, app->snapshot.status.reads_buttons, app->editor.open);
    if (action == ACTION_COUNT || (repeated && !action_table[action].repeats)) {
        return;
    }
    if (action_is_button(action)) {
        action_hold(app, (button_id)(action - ACTION_BUTTON), true);
    } else {
        action_run(app, action);
    }
}

static void handle_key(app_state *app, const SDL_KeyboardEvent *event)
{
    app->drops_text = event->state == SDL_PRESSED && key_is_command(event->keysym);
    if (event->state == SDL_RELEASED) {
        release_button(app, key_name(event->keysym).text);
        inputs_release_key(app, (int)event->keysym.scancode);
        return;
    }
    app->last_scancode = (int)event->keysym.scancode;
    app->gui.mouse.tooltip_dismissed = true;
    if (app->typing.active || app_is_empty(app)) {
        /* A client may have connected since the last frame, and typing would disconnect it. */
        app_copy_session(app);
        app_draw(app, os_now_ns());
    }
    key_text chord = key_chord(event->keysym, strcmp(SDL_GetPlatform(), "Mac OS X") == 0);
    bool is_character = key_types_character(event->keysym);
    if (chord.text[0] && !(is_character && awaits_typing(app))) {
        press(app, chord.text, event->repeat);
    }
}

static void handle_text(app_state *app, const char *text)
{
    if (awaits_typing(app) && !app->typing.active && strcmp(text, "?") != 0) {
        typing_toggle(app, 0);
    }
    if (app->gui.focus) {
        text_field_insert(app->gui.focus, text);
    } else if (takes_typing(app)) {
        typing_insert(app, text);
    } else if (key_is_symbol(text) &&
               (!keys_are_free(app) || !inputs_type(app, text, app->last_scancode))) {
        press(app, text, false);
    }
}

static bool motion_follows(void)
{
    SDL_Event next;
    return SDL_PeepEvents(&next, 1, SDL_PEEKEVENT, SDL_FIRSTEVENT, SDL_LASTEVENT) == 1 &&
           next.type == SDL_MOUSEMOTION;
}

/* Returns whether the panes must handle the motion. */
static bool track_motion(mouse_state *mouse, point to)
{
    if (mouse->down) {
        mouse->moved = (point){to.x - mouse->at.x, to.y - mouse->at.y};
        mouse->dragged |=
            hypotf(to.x - mouse->pressed_at.x, to.y - mouse->pressed_at.y) > DRAG_THRESHOLD;
    }
    mouse->at = to;
    mouse->inside = true;
    return mouse->down;
}

static bool track_button(mouse_state *mouse, point at, bool down)
{
    mouse->at = at;
    mouse->inside = true;
    mouse->pressed = down;
    mouse->released = !down && mouse->down;
    mouse->down = down;
    if (down) {
        mouse->pressed_at = at;
        mouse->dragged = false;
    }
    return true;
}

static point scaled(int x, int y, float factor)
{
    return (point){(float)x * factor, (float)y * factor};
}

static void handle_mouse(app_state *app, const SDL_Event *event, float points_per_unit)
{
    mouse_state *mouse = &app->gui.mouse;
    mouse->still_since_ns = os_now_ns();
    mouse->tooltip_dismissed = event->type != SDL_MOUSEMOTION;
    bool needs_pass = false;
    if (event->type == SDL_MOUSEWHEEL) {
        mouse->wheel = event->wheel.y;
        needs_pass = true;
    } else if (event->type == SDL_MOUSEMOTION) {
        needs_pass = !motion_follows() &&
                     track_motion(mouse, scaled(event->motion.x, event->motion.y, points_per_unit));
    } else if (event->button.button == SDL_BUTTON_LEFT) {
        app->chooser.has_just_chosen &= event->button.clicks > 1;
        if (app->chooser.has_just_chosen && event->button.clicks == 2) {
            return;
        }
        needs_pass = track_button(mouse, scaled(event->button.x, event->button.y, points_per_unit),
                                  event->button.state == SDL_PRESSED);
    }
    /* Run an extra, unpainted pass, so that no click is lost between two frames. */
    if (needs_pass) {
        app_draw(app, mouse->still_since_ns);
    }
}

void events_handle(app_state *app, const SDL_Event *event, float points_per_unit)
{
    switch (event->type) {
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        handle_key(app, &event->key);
        break;
    case SDL_TEXTINPUT:
        if (!app->drops_text) {
            handle_text(app, event->text.text);
        }
        break;
    case SDL_MOUSEMOTION:
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
    case SDL_MOUSEWHEEL:
        handle_mouse(app, event, points_per_unit);
        break;
    case SDL_WINDOWEVENT:
        app->gui.mouse.inside &= event->window.event != SDL_WINDOWEVENT_LEAVE;
        break;
    case SDL_DROPFILE:
        action_open(app, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_DROPTEXT:
        SDL_free(event->drop.file);
        break;
    case SDL_QUIT:
        app->closing = true;
        break;
    default:
        break;
    }
}
