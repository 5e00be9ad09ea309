/* The Arduino board that a sketch is built for: its menu, and the offer of a Mega. */
#include "session/setup.h"
#include "util/string_util.h"
#include "window/panes/panes.h"
#include "window/toolkit/offer.h"

static const struct {
    const char *mcu, *title;
} boards[] = {{NULL, "Automatic"},      {"uno", "Uno"},   {"nano", "Nano"},
              {"pro-mini", "Pro Mini"}, {"mega", "Mega"}, {"leonardo", "Leonardo"},
              {"micro", "Micro"}};

/* For a chip's name, that name. */
static const char *title_of(const char *mcu)
{
    for (size_t i = 1; mcu && i < COUNT_OF(boards); i++) {
        if (same_word(mcu, boards[i].mcu)) {
            return boards[i].title;
        }
    }
    return mcu ? mcu : boards[0].title;
}

static bool runs_sketch(const app_state *app)
{
    return session_firmware_setup(app->session) && app->snapshot.build.phase != BUILD_NONE;
}

static void choose(app_state *app, const char *mcu)
{
    message_text error;
    inputs_release_all(app);
    if (!session_change_mcu(app->session, mcu, &error)) {
        app_notify(app, true, "%s", error.text);
    } else if (mcu) {
        app_notify(app, false, "Board: %s. Save the set-up to keep it.", title_of(mcu));
    }
}

static void open_menu(app_state *app, box rect, const char *stated)
{
    menu_open(&app->menu, boards, rect);
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        menu_add(&app->menu, boards[i].title, i == 0 ? "an Uno, unless the sketch needs more" : "");
        if (boards[i].title == title_of(stated)) {
            menu_mark_current(&app->menu);
        }
    }
}

void board_menu_button(app_state *app, box *rest)
{
    if (!runs_sketch(app)) {
        return;
    }
    size_t choice;
    if (menu_take_choice(&app->menu, boards, &choice)) {
        choose(app, boards[choice].mcu);
    }
    const char *stated = session_firmware_setup(app->session)->mcu;
    const board_need *found = &app->snapshot.build.found_board;
    message_text label;
    message_set(&label, "%s%s", rest->width > 200 ? "Board: " : "",
                title_of(stated       ? stated
                         : found->mcu ? found->mcu
                                      : "uno"));
    box rect = cut_left(rest, gui_menu_button_width(&app->gui, label.text));
    cut_left(rest, 4);
    if (found->mcu) {
        gui_tooltip(&app->gui, rect, "Chosen because the sketch %s  (--mcu)", found->reason.text);
    } else {
        gui_tooltip(&app->gui, rect, "The Arduino that the sketch is built for  (--mcu)");
    }
    if (gui_menu_button(&app->gui, rect, label.text)) {
        open_menu(app, rect, stated);
    }
}

void board_announce(app_state *app)
{
    const build_state *build = &app->snapshot.build;
    bool has_found = build->phase == BUILD_SUCCEEDED && build->found_board.mcu;
    if (has_found && !app->notices.announced_board) {
        app_notify(app, false, "Running on a %s: the sketch %s.", build->found_board.title,
                   build->found_board.reason.text);
    }
    app->notices.announced_board = has_found;
}

void board_offer_draw(app_state *app, box *rest)
{
    if (!runs_sketch(app) || app->declined.mega ||
        !finding_set_has(app->snapshot.diagnosis.found, NO_SUCH_PIN)) {
        return;
    }
    offer_answer answer = gui_offer(&app->gui, lcd_pane_cut_hint(app, rest),
                                    "The sketch uses a pin that a Mega has, and this board lacks.",
                                    "It uses a Mega's pin.", "Use a Mega");
    if (answer == OFFER_DECLINED) {
        app->declined.mega = true;
    } else if (answer == OFFER_ACCEPTED) {
        choose(app, "mega");
    }
}
