/* Adding and removing parts, the offers of suggested parts, and the menus for the set-up and the
 * board. */
#include <string.h>

#include "session/setup.h"
#include "window/panes/panes.h"
#include "window/toolkit/offer.h"

enum { MENU_SAVE_SETUP, MENU_COPY_COMMAND, MENU_SAVE_COMMAND, MENU_FIRST_PART };

bool parts_add(app_state *app, const char *text, message_text *error)
{
    inputs_release_all(app);
    if (!session_add_part(app->session, text, error)) {
        return false;
    }
    app_notify(app, false, "Part added. Save the set-up to keep it.");
    return true;
}

static void remove_part(app_state *app, size_t index)
{
    message_text error;
    inputs_release_all(app);
    if (session_remove_part(app->session, index, &error)) {
        app_notify(app, false, "Restarted without %s.", app->snapshot.parts[index].name);
    } else {
        app_notify(app, true, "%s", error.text);
    }
}

const char *parts_rejected(const app_state *app, size_t *index)
{
    const window_snapshot *snapshot = &app->snapshot;
    bool has_stopped = !snapshot->status.client[0] && snapshot->status.error.text[0];
    for (size_t i = 0; i < snapshot->part_count && has_stopped; i++) {
        message_text place;
        message_set(&place, "--part %s: ", part_spec_format(&snapshot->parts[i]).text);
        if (!strstr(snapshot->message.text, place.text)) {
            message_set(&place, "--part %s: ", snapshot->parts[i].name);
        }
        const char *found = strstr(snapshot->message.text, place.text);
        if (found) {
            if (index) {
                *index = i;
            }
            return found + strlen(place.text);
        }
    }
    return NULL;
}

void parts_rejected_offer_draw(app_state *app, box *rest)
{
    size_t index;
    if (!parts_rejected(app, &index) || app->declined.removal) {
        return;
    }
    const part_spec *part = &app->snapshot.parts[index];
    message_text action;
    message_set(&action, "Remove %s", part->name);
    offer_answer answer =
        gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), "Start the firmware without this part?",
                  "Start without it?", action.text);
    app->declined.removal = answer == OFFER_DECLINED;
    if (answer == OFFER_ACCEPTED) {
        remove_part(app, index);
    }
}

void parts_remove_button(app_state *app, box *title, const char *input)
{
    gui_context *gui = &app->gui;
    size_t size = strcspn(input, ".");
    for (size_t i = 0; i < app->snapshot.part_count; i++) {
        const part_spec *part = &app->snapshot.parts[i];
        if (strlen(part->name) == size && strncmp(part->name, input, size) == 0) {
            box cross = inset(cut_right(title, 16), 0, 2);
            gui_tooltip(gui, cross, "Remove %s, and restart", part_spec_format(part).text);
            if (gui_cross_button(gui, cross)) {
                remove_part(app, i);
            }
        }
    }
}

void parts_add_button(app_state *app, box rect)
{
    if (gui_menu_button(&app->gui, rect, "Add part")) {
        menu_open(&app->menu, &app->part_form, rect);
        for (size_t i = 0; i < PART_TYPE_COUNT; i++) {
            menu_add(&app->menu, part_types[i].title, "");
        }
    }
    size_t type;
    if (menu_take_choice(&app->menu, &app->part_form, &type)) {
        part_form_open(app, (part_type)type);
        gui_redraw(&app->gui);
    }
}

static void copy_command(app_state *app)
{
    buffer command = {0};
    message_text error;
    if (session_repeat_command(app->session, &command, &error)) {
        app_copy_to_clipboard(app, buffer_text(&command));
    } else {
        app_notify(app, true, "%s", error.text);
    }
    buffer_free(&command);
}

void setup_menu_button(app_state *app, box rect)
{
    popup_menu *menu = &app->menu;
    const window_snapshot *snapshot = &app->snapshot;
    if (gui_menu_button(&app->gui, rect, "Set-up")) {
        menu_open(menu, snapshot->parts, rect);
        menu_add(menu, "Save the set-up", "module, board, wiring and parts");
        menu_add(menu, "Copy the command that repeats this run", "");
        menu_add(menu, "Save that command as a script", "");
        for (size_t i = 0; i < snapshot->part_count; i++) {
            message_text label;
            message_set(&label, "Remove %s", snapshot->parts[i].name);
            menu_add(menu, label.text, part_spec_format(&snapshot->parts[i]).text);
        }
    }
    size_t choice;
    if (!menu_take_choice(menu, snapshot->parts, &choice)) {
        return;
    }
    if (choice == MENU_COPY_COMMAND) {
        copy_command(app);
    } else if (choice < MENU_FIRST_PART) {
        message_text message;
        bool saved = choice == MENU_SAVE_SETUP
                         ? session_save_setup(app->session, &message)
                         : session_save_repeat_command(app->session, &message);
        app_notify(app, !saved, "%s", message.text);
    } else if (choice - MENU_FIRST_PART < snapshot->part_count) {
        remove_part(app, choice - MENU_FIRST_PART);
    }
    gui_redraw(&app->gui);
}

static bool is_declined(const app_state *app, string_id part)
{
    for (size_t i = 0; i < COUNT_OF(app->declined.parts); i++) {
        if (app->declined.parts[i] == part) {
            return true;
        }
    }
    return false;
}

void parts_offer_draw(app_state *app, box *rest)
{
    for (size_t i = 0; i < SOURCE_MAX_SUGGESTED_PARTS && app->snapshot.runs_firmware; i++) {
        string_id part = app->snapshot.source.suggested_parts[i];
        part_spec spec;
        message_text text;
        if (!part || is_declined(app, part) || !part_spec_parse(string_text(part), &spec, &text)) {
            continue;
        }
        const char *title = part_types[spec.type].title;
        const char *pins = strchr(string_text(part), ',');
        message_text brief;
        message_set(&brief, "%s%s%s%s", title, pins ? " (" : "", pins ? pins + 1 : "",
                    pins ? ")" : "");
        message_set(&text, "The firmware seems to expect a part: %s", brief.text);
        offer_answer answer =
            gui_offer(&app->gui, lcd_pane_cut_hint(app, rest), text.text, brief.text, "Add it");
        if (answer == OFFER_DECLINED) {
            app->declined.parts[app->declined.part_count++ % COUNT_OF(app->declined.parts)] = part;
        } else if (answer == OFFER_ACCEPTED && !parts_add(app, string_text(part), &text)) {
            app_notify(app, true, "%s", text.text);
        }
        /* One at a time, so that the module keeps its room. But the two clocks are a choice. */
        if (spec.type != PART_DS1307 || answer != OFFER_OPEN) {
            return;
        }
    }
}
