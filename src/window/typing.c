#include "window/typing.h"

#include <stdlib.h>
#include <string.h>

#include <SDL.h>

#include "config/setup_file.h"
#include "scene/icon_list.h"
#include "session/setup.h"
#include "session/sources/scene.h"
#include "session/transport.h"
#include "text/text.h"
#include "util/atomic_file.h"
#include "window/app.h"

static vlcd_glass glass_of(const app_state *app)
{
    return app->snapshot.hardware.config.glass;
}

bool typing_is_shown(const app_state *app)
{
    return app->typing.scene && app->typing.scene == app_scene(app);
}

/* Until the first change, the text is whatever the glass shows. Custom glyphs that draw no known
 * character become blanks. */
static typed_text current_text(const app_state *app)
{
    typed_text text = app->typing.text;
    if (typing_is_shown(app)) {
        return text;
    }
    const device *lcd = &app->snapshot.playback.state.lcd;
    memset(text.cells, 0, sizeof text.cells);
    for (unsigned row = 0; row < lcd->glass.rows && !app->snapshot.status.awaits_client; row++) {
        for (unsigned column = 0; column < lcd->glass.columns; column++) {
            const char *shown = text_of_cell(&app->snapshot.hardware.rom, lcd, row, column);
            if (strcmp(shown, "\xef\xbf\xbd") != 0) {
                SDL_strlcpy(text.cells[row][column], shown, TYPING_CELL_BYTES);
            }
        }
    }
    return text;
}

void typing_begin_at(app_state *app, unsigned row, unsigned column)
{
    app->typing.active = true;
    app->typing.text.row = row;
    app->typing.text.column = column;
    app->gui.focus = NULL;
}

void typing_toggle(app_state *app, int unused)
{
    (void)unused;
    if (app->typing.active) {
        app->typing.active = false;
        return;
    }
    if (app->editor.open) {
        editor_toggle(app, 0);
    }
    app->dock.fills_window = false;
    typing_begin_at(app, 0, 0);
}

static void add_line(cJSON *lines, const typed_text *text, unsigned row, unsigned columns)
{
    buffer line = {0};
    int blanks = 0;
    for (unsigned column = 0; column < columns; column++) {
        const char *cell = text->cells[row][column];
        if (!cell[0] || strcmp(cell, " ") == 0) {
            blanks++;
        } else {
            buffer_printf(&line, "%*s%s", blanks, "", strcmp(cell, "{") == 0 ? "{{" : cell);
            blanks = 0;
        }
    }
    cJSON_AddItemToArray(lines, cJSON_CreateString(buffer_text(&line)));
    buffer_free(&line);
}

/* The scene's JSON, to be stored at `path`, or only in memory if that is NULL. Release it with
 * cJSON_free(). */
static char *scene_json(app_state *app, const typed_text *text, const char *path,
                        message_text *error)
{
    lcd_settings settings = *session_settings(app->session);
    if (path) {
        settings_relative_to(&settings, path);
    }
    cJSON *root = cJSON_CreateObject();
    cJSON_AddNumberToObject(root, "version", 1);
    cJSON_AddStringToObject(root, "title", "Typed text");
    cJSON_AddItemToObject(root, "module", settings_to_json(&settings));
    cJSON *step = cJSON_CreateObject();
    cJSON_AddItemToArray(cJSON_AddArrayToObject(root, "steps"), step);
    cJSON *lines = cJSON_AddArrayToObject(step, "lines");
    for (unsigned row = 0; row < glass_of(app).rows; row++) {
        add_line(lines, text, row, glass_of(app).columns);
    }
    char *json = cJSON_Print(root);
    cJSON_Delete(root);
    if (!json) {
        message_set(error, "out of memory");
    }
    return json;
}

/* If the text cannot be shown, as with a ninth custom glyph, says why and keeps the old one. */
static void show(app_state *app, const typed_text *text)
{
    message_text error;
    char *json = scene_json(app, text, NULL, &error);
    scene_script *scene = json ? scene_open_memory("typed text", json, strlen(json), &error) : NULL;
    cJSON_free(json);
    inputs_release_all(app);
    if (!scene || !app->opener.show(app->opener.context, scene_source_new(scene), &error)) {
        app_notify(app, true, "%s", error.text);
        return;
    }
    app->typing.text = *text;
    app->typing.scene = scene;
    session_pump(app->session);
    action_seek(app, UINT64_MAX, false);
    app_copy_session(app);
}

/* The caret, counted along the rows. */
static unsigned caret_index(const typed_text *text, vlcd_glass glass)
{
    return SDL_min(text->row, glass.rows - 1U) * glass.columns +
           SDL_min(text->column, glass.columns);
}

static void move_caret(typed_text *text, vlcd_glass glass, unsigned index)
{
    text->row = SDL_min(index / glass.columns, glass.rows - 1U);
    text->column = SDL_min(index - text->row * glass.columns, glass.columns);
}

static char *cell_at(typed_text *text, vlcd_glass glass, unsigned index)
{
    return text->cells[index / glass.columns][index % glass.columns];
}

/* For a typed "}": if "{name" stands before the caret, turns it into that icon. */
static bool complete_icon(typed_text *text, vlcd_glass glass)
{
    unsigned end = caret_index(text, glass);
    unsigned start = end;
    while (start > 0 && strcmp(cell_at(text, glass, start - 1), "{") != 0) {
        start--;
    }
    char name[TYPING_CELL_BYTES - 2] = "";
    for (unsigned i = start; i < end; i++) {
        SDL_strlcat(name, cell_at(text, glass, i), sizeof name);
    }
    if (start == 0 || !icon_exists(name)) {
        return false;
    }
    for (unsigned i = start; i < end; i++) {
        *cell_at(text, glass, i) = '\0';
    }
    snprintf(cell_at(text, glass, start - 1), TYPING_CELL_BYTES, "{%s}", name);
    move_caret(text, glass, start);
    return true;
}

/* A full row wraps only at the next character, so that Enter after it does not skip a row. */
static bool put_cell(typed_text *text, vlcd_glass glass, const char *cell)
{
    unsigned index = caret_index(text, glass);
    if (index >= (unsigned)glass.rows * glass.columns) {
        return false;
    }
    move_caret(text, glass, index);
    SDL_strlcpy(text->cells[text->row][text->column++], cell, TYPING_CELL_BYTES);
    return true;
}

static void next_row(typed_text *text, vlcd_glass glass)
{
    text->row = text->row + 1 < glass.rows ? text->row + 1 : 0;
    text->column = 0;
}

void typing_insert(app_state *app, const char *typed)
{
    vlcd_glass glass = glass_of(app);
    typed_text text = current_text(app);
    message_text error;
    bool fits = true;
    while (*typed && fits) {
        size_t size = strcspn(typed, "\r\n");
        text_cells line = {0};
        text_encode(&app->snapshot.hardware.rom, typed, size, &line, &error);
        for (size_t i = 0; i < line.count && fits; i++) {
            const char *cell = line.cells[i].character;
            fits = (strcmp(cell, "}") == 0 && complete_icon(&text, glass)) ||
                   put_cell(&text, glass, cell);
        }
        free(line.cells);
        typed += size + (typed[size] == '\r');
        if (*typed == '\n' && *++typed) {
            fits = fits && text.row + 1 < glass.rows;
            next_row(&text, glass);
        }
    }
    show(app, &text);
    if (!fits) {
        app_notify(app, false, "The display is full.");
    }
}

void typing_insert_icon(app_state *app, const char *name)
{
    char cell[TYPING_CELL_BYTES];
    snprintf(cell, sizeof cell, "{%s}", name);
    typed_text text = current_text(app);
    if (put_cell(&text, glass_of(app), cell)) {
        show(app, &text);
    }
}

void typing_clear(app_state *app)
{
    show(app, &(typed_text){0});
}

static void erase(app_state *app, unsigned index)
{
    vlcd_glass glass = glass_of(app);
    typed_text text = current_text(app);
    if (index < (unsigned)glass.rows * glass.columns) {
        *cell_at(&text, glass, index) = '\0';
        move_caret(&text, glass, index);
        show(app, &text);
    }
}

void typing_key(app_state *app, const char *chord)
{
    vlcd_glass glass = glass_of(app);
    typed_text *text = &app->typing.text;
    unsigned index = caret_index(text, glass);
    if (strcmp(chord, "Escape") == 0) {
        app->typing.active = false;
    } else if (strcmp(chord, "Enter") == 0) {
        next_row(text, glass);
    } else if (strcmp(chord, "Backspace") == 0 && index > 0) {
        erase(app, index - 1);
    } else if (strcmp(chord, "Delete") == 0) {
        erase(app, index);
    } else if (strcmp(chord, "Left") == 0 && index > 0) {
        move_caret(text, glass, index - 1);
    } else if (strcmp(chord, "Right") == 0) {
        move_caret(text, glass, index + 1);
    } else if (strcmp(chord, "Up") == 0 && text->row > 0) {
        text->row--;
    } else if (strcmp(chord, "Down") == 0 && text->row + 1 < glass.rows) {
        text->row++;
    } else if (strcmp(chord, "Home") == 0 || strcmp(chord, "End") == 0) {
        text->column = chord[0] == 'H' ? 0 : glass.columns - 1U;
    } else if (strcmp(chord, "Ctrl+V") == 0) {
        char *pasted = SDL_GetClipboardText();
        typing_insert(app, pasted ? pasted : "");
        SDL_free(pasted);
    } else if (strcmp(chord, "Ctrl+S") == 0) {
        file_chooser_show(app, true);
    } else if (strcmp(chord, "Ctrl+Q") == 0) {
        action_run(app, ACTION_QUIT);
    }
}

bool typing_save(app_state *app, const char *path, message_text *error)
{
    typed_text text = current_text(app);
    char *json = scene_json(app, &text, path, error);
    atomic_file file;
    bool saved = json && atomic_open(&file, path, error);
    if (saved) {
        fprintf(file.stream, "%s\n", json);
        saved = atomic_commit(&file, error);
    }
    cJSON_free(json);
    if (saved) {
        recent_files_add(&app->start.recent, path);
        app_notify(app, false, "Saved %s", path);
    }
    return saved;
}
