#include "window/panes/file_chooser.h"

#include <stdlib.h>
#include <string.h>

#include <SDL.h>

#include "os/folder.h"
#include "os/paths.h"
#include "sketch/user_folders.h"
#include "util/string_util.h"
#include "window/panes/panes.h"
#include "window/toolkit/dialog.h"
#include "window/toolkit/flow.h"

enum { ROW_HEIGHT = 26, MIN_HEIGHT_FOR_PLACES = 200 };

static bool is_known_type(const char *name)
{
    static const char *const endings[] = {".ino",   ".pde", ".hex", ".elf", ".py",  ".json",
                                          ".trace", ".vcd", ".sr",  ".csv", ".font"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (ends_with(name, endings[i])) {
            return true;
        }
    }
    return false;
}

static void add_entry(void *context, const char *path)
{
    file_chooser *chooser = context;
    const char *name = path_base(path);
    os_file_type type = os_stat(path).type;
    bool is_folder = type == OS_FILE_FOLDER;
    bool is_wanted = chooser->shows_all || (name[0] != '.' && (is_folder || is_known_type(name)));
    if (is_wanted && (is_folder || type == OS_FILE_REGULAR)) {
        chooser->entries = reserve(chooser->entries, &chooser->capacity, chooser->count + 1,
                                   sizeof *chooser->entries);
        chooser->entries[chooser->count++] = (folder_entry){duplicate(name), is_folder};
    }
}

static int compare_entries(const void *a, const void *b)
{
    const folder_entry *first = a;
    const folder_entry *second = b;
    return first->is_folder != second->is_folder ? second->is_folder - first->is_folder
                                                 : SDL_strcasecmp(first->name, second->name);
}

void file_chooser_free(file_chooser *chooser)
{
    for (size_t i = 0; i < chooser->count; i++) {
        free(chooser->entries[i].name);
    }
    free(chooser->entries);
    chooser->entries = NULL;
    chooser->count = chooser->capacity = 0;
}

static void enter_folder(app_state *app, const char *path)
{
    file_chooser *chooser = &app->chooser;
    path_text folder;
    int status = os_real_path(path, folder.text);
    if (status < 0) {
        message_set(&chooser->error, "%s: %s", path, os_error_text(status));
        return;
    }
    chooser->folder = folder;
    chooser->error.text[0] = chooser->to_replace.text[0] = '\0';
    app->dialog_scroll.offset = 0;
    file_chooser_free(chooser);
    os_list_folder(folder.text, add_entry, chooser);
    if (chooser->count > 0) {
        qsort(chooser->entries, chooser->count, sizeof *chooser->entries, compare_entries);
    }
}

static void add_place(file_chooser *chooser, const char *label, const char *base, const char *name)
{
    path_text path = path_join(base ? base : "", name);
    bool is_new = true;
    for (size_t i = 0; i < chooser->place_count; i++) {
        is_new &= strcmp(chooser->places[i].label, label) != 0;
    }
    if (base && base[0] && is_new && chooser->place_count < CHOOSER_MAX_PLACES &&
        os_stat(path.text).type == OS_FILE_FOLDER) {
        struct chooser_place *place = &chooser->places[chooser->place_count++];
        SDL_strlcpy(place->label, label, sizeof place->label);
        place->path = path;
    }
}

static void find_places(file_chooser *chooser)
{
    bool has_drives = strcmp(SDL_GetPlatform(), "Windows") == 0;
    path_text home_folder = find_in_home(".");
    const char *home = home_folder.text;
    chooser->place_count = 0;
    add_place(chooser, "Home", home, ".");
    add_place(chooser, "Desktop", home, "OneDrive/Desktop");
    add_place(chooser, "Desktop", home, "Desktop");
    add_place(chooser, "Documents", home, "OneDrive/Documents");
    add_place(chooser, "Documents", home, "Documents");
    add_place(chooser, "Downloads", home, "Downloads");
    add_place(chooser, "Sketchbook", find_sketchbook().text, ".");
    /* In the zip, in a build folder, and installed. */
    char *program_folder = SDL_GetBasePath();
    add_place(chooser, "Examples", program_folder, "examples");
    add_place(chooser, "Examples", program_folder, "../examples");
    add_place(chooser, "Examples", program_folder, "../share/doc/vlcd/examples");
    SDL_free(program_folder);
    for (int letter = 'C'; has_drives && letter <= 'Z'; letter++) {
        const char drive[] = {(char)letter, ':', '\0'};
        add_place(chooser, drive, drive, ".");
    }
}

void file_chooser_show(app_state *app, int saves)
{
    file_chooser *chooser = &app->chooser;
    app_show_dialog(app, DIALOG_FILE_CHOOSER);
    chooser->saves = saves;
    find_places(chooser);
    text_field_set(&chooser->name, saves ? "screen.json" : "");
    app->gui.focus = &chooser->name;
    app->gui.focus_drawn = true;
    bool is_known = os_stat(chooser->folder.text).type == OS_FILE_FOLDER;
    enter_folder(app, is_known ? chooser->folder.text : ".");
}

static void save_as(app_state *app, path_text path)
{
    file_chooser *chooser = &app->chooser;
    size_t size = strlen(path.text);
    if (!ends_with(path.text, ".json")) {
        SDL_strlcpy(&path.text[size], ".json", sizeof path.text - size);
    }
    if (os_stat(path.text).type != OS_FILE_MISSING &&
        strcmp(path.text, chooser->to_replace.text) != 0) {
        chooser->to_replace = path;
        message_set(&chooser->error, "%s exists. Save again to replace it.", path_base(path.text));
    } else if (typing_save(app, path.text, &chooser->error)) {
        app_show_dialog(app, DIALOG_NONE);
    }
}

/* `name` is in the folder, or absolute. */
static void choose(app_state *app, const char *name)
{
    file_chooser *chooser = &app->chooser;
    path_text path = path_join(chooser->folder.text, name);
    if (os_is_absolute(name)) {
        SDL_strlcpy(path.text, name, sizeof path.text);
    }
    if (!path.text[0]) {
        message_set(&chooser->error, "The path is too long.");
    } else if (os_stat(path.text).type == OS_FILE_FOLDER) {
        enter_folder(app, path.text);
    } else if (chooser->saves) {
        save_as(app, path);
    } else {
        action_open(app, path.text);
    }
}

static void draw_places(app_state *app, box *rest)
{
    file_chooser *chooser = &app->chooser;
    flow_layout flow = {.width = rest->width, .row_height = 24, .gap = {4, 4}};
    for (size_t i = 0; i < chooser->place_count; i++) {
        const struct chooser_place *place = &chooser->places[i];
        box rect = flow_place(&flow, gui_label_button_width(&app->gui, place->label));
        if (gui_label_button(&app->gui, box_moved(rect, rest->x, rest->y), false, place->label)) {
            enter_folder(app, place->path.text);
        }
    }
    cut_top(rest, flow_height(&flow) + 6);
}

static void draw_folder_row(app_state *app, box row)
{
    gui_context *gui = &app->gui;
    file_chooser *chooser = &app->chooser;
    if (gui_label_button(gui, cut_left(&row, 44), false, "Up")) {
        enter_folder(app, path_join(chooser->folder.text, "..").text);
    }
    if (gui_label_button(gui, cut_right(&row, 66), chooser->shows_all, "All files")) {
        chooser->shows_all = !chooser->shows_all;
        enter_folder(app, chooser->folder.text);
    }
    /* The end of a long path says the most. */
    row = inset(row, 8, 0);
    path_text folder = chooser->folder;
    make_printable(folder.text);
    const char *tail = folder.text;
    while (*tail &&
           (gui_text_width(gui, FONT_SMALL, tail) > row.width - 16 || (*tail & 0xc0) == 0x80)) {
        tail++;
    }
    gui_text(gui, row, (text_style){FONT_SMALL, COLOUR_DIM, GUI_LEFT}, "%s%s",
             tail == folder.text ? "" : "...", tail);
}

static bool draw_entry(gui_context *gui, box row, const folder_entry *entry)
{
    bool clicked = gui_button(gui, row, 0);
    box icon = cut_left(&row, 32);
    if (entry->is_folder) {
        icon = centred(icon, 15, 10);
        draw_list_box(gui->list, (box){icon.x, icon.y - 2, 7, 4}, 1, COLOUR_ACCENT);
        draw_list_box(gui->list, icon, 2, COLOUR_ACCENT);
    } else {
        draw_list_outline(gui->list, centred(icon, 11, 14), 2, 1, COLOUR_DIM);
    }
    message_text name;
    message_set(&name, "%s", entry->name);
    gui_text(gui, row, (text_style){FONT_BODY, COLOUR_TEXT, GUI_LEFT}, "%s", name.text);
    return clicked;
}

static void draw_entries(app_state *app, box view)
{
    gui_context *gui = &app->gui;
    file_chooser *chooser = &app->chooser;
    draw_list_box(gui->list, view, 5, COLOUR_INSET);
    if (chooser->count == 0) {
        gui_text(gui, view, (text_style){FONT_SMALL, COLOUR_DIM, GUI_CENTRE},
                 "No sketches, scenes or captures here");
    }
    box list =
        scroll_begin(gui, &app->dialog_scroll, view, (float)chooser->count * ROW_HEIGHT, false);
    cut_right(&list, SCROLL_BAR_WIDTH);
    const folder_entry *clicked = NULL;
    for (size_t i = 0; i < chooser->count; i++) {
        box row = cut_top(&list, ROW_HEIGHT);
        if (box_overlap(row, view).height > 0 && draw_entry(gui, row, &chooser->entries[i])) {
            clicked = &chooser->entries[i];
        }
    }
    scroll_end(gui, &app->dialog_scroll);
    if (!clicked) {
        return;
    }
    chooser->has_just_chosen = true;
    if (chooser->saves && !clicked->is_folder) {
        text_field_set(&chooser->name, clicked->name);
    } else {
        choose(app, clicked->name);
    }
}

void file_chooser_draw(app_state *app)
{
    gui_context *gui = &app->gui;
    file_chooser *chooser = &app->chooser;
    box rest;
    if (gui_dialog(gui, (point){612, 466}, chooser->saves ? "Save as a scene" : "Open", &rest)) {
        app_show_dialog(app, DIALOG_NONE);
    }
    if (rest.height >= MIN_HEIGHT_FOR_PLACES) {
        draw_places(app, &rest);
    }
    draw_folder_row(app, cut_top(&rest, 24));
    box bottom = cut_bottom(&rest, ROW_HEIGHT);
    if (chooser->error.text[0]) {
        gui_text(gui, cut_bottom(&rest, 22), (text_style){FONT_SMALL, COLOUR_WARNING, GUI_LEFT},
                 "%s", chooser->error.text);
    }
    draw_entries(app, inset(rest, 0, 6));
    bool confirmed =
        gui_label_button(gui, cut_right(&bottom, 64), true, chooser->saves ? "Save" : "Open");
    cut_right(&bottom, 6);
    confirmed |= gui_text_field(gui, &chooser->name, bottom, "Click a file, or type its name");
    if (confirmed && chooser->name.text[0]) {
        choose(app, chooser->name.text);
    }
}
