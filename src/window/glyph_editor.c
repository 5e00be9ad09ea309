#include <assert.h>
#include <string.h>

#include "scene/glyph_save.h"
#include "window/app.h"

static const struct {
    int right, down;
} offsets[BUTTON_COUNT] = {[BUTTON_UP] = {0, -1},
                           [BUTTON_DOWN] = {0, 1},
                           [BUTTON_LEFT] = {-1, 0},
                           [BUTTON_RIGHT] = {1, 0}};

static unsigned edited_chip(const app_state *app)
{
    return app->inspected_chip % glass_chips(app->snapshot.playback.state.lcd.glass);
}

static glyph_bitmap stored_glyph(const app_state *app, unsigned slot)
{
    return glyph_in_slot(&app->snapshot.playback.state.lcd, edited_chip(app), slot);
}

glyph_bitmap editor_dots(const app_state *app, unsigned slot)
{
    assert(slot < CHIP_GLYPH_SLOTS);
    const struct slot_edit *slot_edit = &app->editor.edits[slot];
    return slot_edit->modified ? slot_edit->glyph.dots : stored_glyph(app, slot);
}

static named_glyph stored_named_glyph(const app_state *app, unsigned slot)
{
    named_glyph glyph = {.dots = stored_glyph(app, slot)};
    const scene_script *scene = app_scene(app);
    bool is_blank = glyph_bitmap_equal(glyph.dots, (glyph_bitmap){{0}});
    const char *name = scene && !is_blank ? scene_glyph_name(scene, glyph.dots) : NULL;
    if (name) {
        snprintf(glyph.name, sizeof glyph.name, "%s", name);
        glyph.is_named = true;
    } else {
        snprintf(glyph.name, sizeof glyph.name, "glyph%u", slot);
    }
    return glyph;
}

named_glyph editor_glyph(const app_state *app, unsigned slot)
{
    const struct slot_edit *slot_edit = &app->editor.edits[slot];
    return slot_edit->modified ? slot_edit->glyph : stored_named_glyph(app, slot);
}

static bool same_glyph(const named_glyph *a, const named_glyph *b)
{
    return glyph_bitmap_equal(a->dots, b->dots) && strcmp(a->name, b->name) == 0;
}

bool editor_is_unsaved(const app_state *app, unsigned slot)
{
    const struct slot_edit *slot_edit = &app->editor.edits[slot];
    return slot_edit->modified && !same_glyph(&slot_edit->glyph, &slot_edit->saved);
}

/* Changes the selected slot, and leaves the history alone. */
static void set_glyph(app_state *app, const named_glyph *glyph)
{
    struct slot_edit *slot_edit = &app->editor.edits[app->editor.slot];
    named_glyph stored = stored_named_glyph(app, app->editor.slot);
    if (!slot_edit->modified) {
        slot_edit->original = stored.dots;
        slot_edit->saved = stored;
    }
    slot_edit->glyph = *glyph;
    slot_edit->modified = !same_glyph(glyph, &stored) || !same_glyph(glyph, &slot_edit->saved);
    app->editor.offers_overwrite = false;
}

void editor_change(app_state *app, const named_glyph *glyph)
{
    glyph_step before = {app->editor.slot, editor_glyph(app, app->editor.slot)};
    if (!same_glyph(glyph, &before.glyph)) {
        glyph_history_add(&app->editor.history, &before);
        set_glyph(app, glyph);
    }
}

static void change_dots(app_state *app, glyph_bitmap dots)
{
    named_glyph glyph = editor_glyph(app, app->editor.slot);
    glyph.dots = dots;
    editor_change(app, &glyph);
}

void editor_rename(app_state *app, const char *name)
{
    named_glyph glyph = editor_glyph(app, app->editor.slot);
    if (!name[0] || strlen(name) >= sizeof glyph.name || strpbrk(name, "{}")) {
        app_notify(app, true, "A glyph's name has 1 to %zu bytes and no braces.",
                   sizeof glyph.name - 1);
        return;
    }
    memcpy(glyph.name, name, strlen(name) + 1);
    glyph.is_named = true;
    editor_change(app, &glyph);
}

void editor_focus_name(app_state *app, int unused)
{
    (void)unused;
    text_field_set(&app->editor.name_field, editor_glyph(app, app->editor.slot).name);
    app->gui.focus = &app->editor.name_field;
}

void editor_undo(app_state *app, int redo)
{
    glyph_editor *editor = &app->editor;
    glyph_step *step = glyph_history_move(&editor->history, redo);
    if (step) {
        named_glyph replaced = editor_glyph(app, step->slot);
        editor->slot = step->slot;
        set_glyph(app, &step->glyph);
        step->glyph = replaced;
    }
}

void editor_open(app_state *app, unsigned slot)
{
    assert(slot < CHIP_GLYPH_SLOTS);
    glyph_editor *editor = &app->editor;
    editor->slot = slot;
    if (!editor->open) {
        editor->open = true;
        editor->optics = app->snapshot.playback.optics;
        editor->fading = false;
        /* Keep an edit after an accidental Escape, unless the slot's glyph has changed since. */
        for (unsigned i = 0; i < CHIP_GLYPH_SLOTS; i++) {
            editor->edits[i].modified &=
                glyph_bitmap_equal(editor->edits[i].original, stored_glyph(app, i));
        }
    }
}

void editor_toggle(app_state *app, int unused)
{
    (void)unused;
    if (app->editor.open) {
        app->editor.open = false;
        app->snapshot.optics_revision++;
    } else {
        editor_open(app, app->editor.slot);
    }
}

bool editor_dot_is_on(const app_state *app, int row, int column)
{
    assert(row >= 0 && row < VLCD_CELL_ROWS && column >= 0 && column < VLCD_CELL_COLUMNS);
    return chip_has_dot(editor_dots(app, app->editor.slot).rows[row], (unsigned)column);
}

static glyph_bitmap with_dot_toggled(const app_state *app)
{
    glyph_bitmap dots = editor_dots(app, app->editor.slot);
    dots.rows[app->editor.row] ^= (uint8_t)(CHIP_LEFT_DOT >> app->editor.column);
    return dots;
}

void editor_stroke_dot(app_state *app, bool begins_stroke)
{
    glyph_editor *editor = &app->editor;
    bool on = editor_dot_is_on(app, editor->row, editor->column);
    if (begins_stroke) {
        editor->stroke_sets_dots = !on;
        change_dots(app, with_dot_toggled(app));
    } else if (on != editor->stroke_sets_dots) {
        named_glyph glyph = editor_glyph(app, editor->slot);
        glyph.dots = with_dot_toggled(app);
        set_glyph(app, &glyph);
    }
}

void editor_move(app_state *app, int direction)
{
    glyph_editor *editor = &app->editor;
    editor->row = (editor->row + offsets[direction].down + VLCD_CELL_ROWS) % VLCD_CELL_ROWS;
    editor->column =
        (editor->column + offsets[direction].right + VLCD_CELL_COLUMNS) % VLCD_CELL_COLUMNS;
    editor->cursor_visible = true;
}

void editor_toggle_dot(app_state *app, int unused)
{
    (void)unused;
    change_dots(app, with_dot_toggled(app));
    app->editor.cursor_visible = true;
}

void editor_nudge(app_state *app, int direction)
{
    change_dots(app, glyph_bitmap_shifted(editor_dots(app, app->editor.slot),
                                          offsets[direction].right, offsets[direction].down));
}

void editor_step_slot(app_state *app, int direction)
{
    int slot = (int)app->editor.slot + direction + CHIP_GLYPH_SLOTS;
    app->editor.slot = (unsigned)slot % CHIP_GLYPH_SLOTS;
    app->editor.offers_overwrite = false;
}

void editor_clear(app_state *app, int unused)
{
    (void)unused;
    change_dots(app, (glyph_bitmap){{0}});
}

void editor_invert(app_state *app, int unused)
{
    (void)unused;
    glyph_bitmap dots = editor_dots(app, app->editor.slot);
    for (unsigned row = 0; row < VLCD_CELL_ROWS; row++) {
        dots.rows[row] ^= CHIP_ROW_DOTS;
    }
    change_dots(app, dots);
}

void editor_revert(app_state *app, int unused)
{
    (void)unused;
    named_glyph stored = stored_named_glyph(app, app->editor.slot);
    editor_change(app, &stored);
    app->editor.edits[app->editor.slot].modified = false;
}

void editor_update_preview(app_state *app)
{
    glyph_editor *editor = &app->editor;
    window_snapshot *snapshot = &app->snapshot;
    device copy = snapshot->playback.state.lcd;
    uint64_t time_ns = later(snapshot->playback.time_ns, copy.now_ns);
    editor->initialised_display = copy.powered && glyph_edit_init_display(&copy);
    for (unsigned slot = 0; slot < CHIP_GLYPH_SLOTS; slot++) {
        /* Once the scene shows what was saved, follow the slot again. */
        if (editor->edits[slot].modified && !editor_is_unsaved(app, slot)) {
            named_glyph stored = stored_named_glyph(app, slot);
            editor->edits[slot].modified = !same_glyph(&stored, &editor->edits[slot].glyph);
        }
        if (slot == editor->slot || editor->edits[slot].modified) {
            glyph_edit_write_slot(&copy, edited_chip(app), slot, editor_dots(app, slot));
        }
    }
    editor->in_spare_cell = glyph_edit_show_slot(&copy, edited_chip(app), editor->slot);

    lcd_frame frame;
    device_frame(&copy, &snapshot->hardware.rom, time_ns, &frame);
    frame.vo_volts = snapshot->playback.frame.vo_volts;
    frame.backlight = snapshot->playback.frame.backlight;
    frame.backlight_colour = snapshot->playback.frame.backlight_colour;

    /* Idle time must not count toward a fade that starts now. */
    uint64_t wall_ns = later(app->gui.wall_ns, editor->updated_ns);
    uint64_t elapsed_ns = editor->fading ? wall_ns - editor->updated_ns : 0;
    editor->fading = optics_advance(&editor->optics, &snapshot->hardware, &frame, elapsed_ns);
    editor->updated_ns = wall_ns;
    snapshot->optics_revision++;
    if (editor->fading) {
        gui_redraw_at(&app->gui, wall_ns);
    } else {
        /* For the reason given at playback_finish_fade(). */
        optics_settle(&editor->optics, &snapshot->hardware, &frame);
    }
}
