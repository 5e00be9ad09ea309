/* Inside the controller: DDRAM, the custom glyphs, the flags and the state of the bus. */
#include <assert.h>
#include <math.h>
#include <string.h>

#include "text/text.h"
#include "util/units.h"
#include "window/panes/panes.h"

enum { GUTTER = 24, RULER_HEIGHT = 14, CELL_HEIGHT = 26, HEADING_HEIGHT = 24 };
enum { GLYPH_PITCH = 32, GLYPH_HEIGHT = 44 };

static const text_style heading_style = {FONT_SMALL, COLOUR_DIM, GUI_LEFT};
static const text_style index_style = {FONT_MONO_SMALL, COLOUR_FAINT, GUI_CENTRE};

bool ddram_cell_widget(app_state *app, box rect, ddram_cell cell, bool seeks)
{
    assert(cell.chip < 2 && cell.index < VLCD_DDRAM_SIZE);
    const mouse_state *mouse = &app->gui.mouse;
    if (gui_hovered(&app->gui, rect) && !(mouse->down && mouse->dragged)) {
        app->hovered_cell = cell;
        app->hovered_cell_seeks = seeks;
    }
    bool chosen = pause_cell_widget(app, rect, cell.chip, cell.index);
    if (seeks && !chosen && gui_clicked(&app->gui, rect) && !mouse->dragged) {
        action_seek_write(app, cell.chip, cell.index);
    }
    ddram_cell hovered = app->last_hovered_cell;
    return hovered.valid && hovered.chip == cell.chip && hovered.index == cell.index;
}

message_text describe_hovered_cell(const app_state *app)
{
    assert(app->last_hovered_cell.valid);
    ddram_cell hovered_cell = app->last_hovered_cell;
    const vlcd_chip *chip = &app->snapshot.playback.state.lcd.chips[hovered_cell.chip];
    uint8_t code = chip->ddram[hovered_cell.index];
    char meaning[32];
    if (code < CHIP_CGRAM_CODES) {
        snprintf(meaning, sizeof meaning, "custom glyph %d", code % CHIP_GLYPH_SLOTS);
    } else {
        snprintf(meaning, sizeof meaning, "\"%s\"",
                 text_of_code(&app->snapshot.hardware.rom, chip, code));
    }
    message_text text;
    message_set(&text, "%s 0x%02x, code 0x%02x, %s",
                hovered_cell.chip ? "Second controller, address" : "Address",
                chip_address(chip->two_lines, (uint8_t)hovered_cell.index), code, meaning);
    return text;
}

static void find_visible(const device *lcd, unsigned chip, bool *visible)
{
    for (unsigned row = 0; row < lcd->glass.rows; row++) {
        for (unsigned column = 0; column < lcd->glass.columns; column++) {
            vlcd_cell cell = vlcd_locate(lcd->glass, lcd->chips, row, column);
            visible[cell.index] |= cell.driven && cell.chip == chip;
        }
    }
}

static void draw_ddram(app_state *app, box *rest, unsigned chip_index, float pitch)
{
    gui_context *gui = &app->gui;
    const device *lcd = &app->snapshot.playback.state.lcd;
    const vlcd_chip *chip = &lcd->chips[chip_index];
    bool visible[VLCD_DDRAM_SIZE] = {0};
    find_visible(lcd, chip_index, visible);
    unsigned counter = chip_cursor_index(chip);

    box line = {0};
    for (unsigned i = 0; i < VLCD_DDRAM_SIZE; i++) {
        if (i % CHIP_LINE_LENGTH == 0) {
            line = cut_top(rest, CELL_HEIGHT);
            gui_text(gui, cut_left(&line, GUTTER),
                     (text_style){FONT_MONO_SMALL, COLOUR_FAINT, GUI_LEFT}, "%02x",
                     chip_address(chip->two_lines, (uint8_t)i));
        }
        box slot = cut_left(&line, pitch);
        box cell = {slot.x, slot.y, slot.width - 1, slot.height - 2};
        uint8_t code = chip->ddram[i];
        const uint8_t *rows = code < CHIP_CGRAM_CODES ? &chip->cgram[chip_glyph_address(chip, code)]
                                                      : app->snapshot.hardware.rom.rows[code];
        draw_list_box(gui->list, cell, 2, visible[i] ? COLOUR_ACCENT_FILL : COLOUR_BACKDROP);
        draw_list_dots(gui->list, inset(cell, 2, 3), rows, visible[i] ? COLOUR_TEXT : COLOUR_DIM);
        if (ddram_cell_widget(app, slot, (ddram_cell){true, chip_index, i}, true)) {
            draw_list_outline(gui->list, cell, 2, 1, COLOUR_TEXT);
        } else if (i == counter && !chip->in_cgram) {
            draw_list_outline(gui->list, cell, 2, 1, COLOUR_WARNING);
        }
    }
}

static void draw_cgram(app_state *app, box rect, unsigned chip_index)
{
    gui_context *gui = &app->gui;
    const device *lcd = &app->snapshot.playback.state.lcd;
    const vlcd_chip *chip = &lcd->chips[chip_index];
    uint8_t all_dots[VLCD_CELL_ROWS];
    memset(all_dots, CHIP_ROW_DOTS, sizeof all_dots);
    gui_text(gui, cut_top(&rect, HEADING_HEIGHT), heading_style, "Custom glyphs");
    for (unsigned slot = 0; slot < CHIP_GLYPH_SLOTS; slot++) {
        box column = cut_left(&rect, GLYPH_PITCH);
        column.width -= 3;
        box cell = cut_top(&column, GLYPH_HEIGHT);
        const uint8_t *rows = &chip->cgram[slot * VLCD_CELL_ROWS];
        bool at_counter = chip->in_cgram && chip->ac / VLCD_CELL_ROWS == slot;
        uint32_t edge = gui_hovered(gui, cell) ? COLOUR_TEXT
                        : at_counter           ? COLOUR_WARNING
                                               : COLOUR_BACKDROP;
        gui_card(gui, cell, 3, COLOUR_BACKDROP, edge);
        if (gui_clicked(gui, cell)) {
            editor_open(app, slot);
        }
        draw_list_dots(gui->list, inset(cell, 3, 4), all_dots, COLOUR_DIVIDER);
        /* What it has held since power-on means nothing, so it is faint. */
        bool is_written = lcd->cgram_written[chip_index] >> slot * VLCD_CELL_ROWS & 0xff;
        draw_list_dots(gui->list, inset(cell, 3, 4), rows,
                       is_written ? COLOUR_TEXT : colour_mix(COLOUR_BACKDROP, COLOUR_TEXT, 0.25F));
        gui_text(gui, cut_top(&column, 18), index_style, "%u", slot);
        gui_tooltip(gui, cell,
                    "Click to edit. CGRAM 0x%02x: %02x %02x %02x %02x %02x %02x %02x %02x",
                    slot * VLCD_CELL_ROWS, rows[0], rows[1], rows[2], rows[3], rows[4], rows[5],
                    rows[6], rows[7]);
    }
}

static void draw_flags(gui_context *gui, box row, const vlcd_chip *chip)
{
    const struct {
        const char *name;
        bool set;
        const char *meanings[2];
        float gap; /* between the flags of one instruction and the next */
    } flags[] = {
        {"D", chip->display, {"Display off", "Display on"}, 3},
        {"C", chip->cursor, {"Cursor off", "Cursor on"}, 3},
        {"B", chip->blink, {"Blink off", "Blink on"}, 12},
        {"I/D", chip->increment, {"The counter goes down", "The counter goes up"}, 3},
        {"S", chip->shift_on_write, {"A write moves the cursor", "A write shifts the display"}, 12},
        {"DL", chip->eight_bit, {"4-bit bus", "8-bit bus"}, 3},
        {"N", chip->two_lines, {"One line", "Two lines"}, 3},
        {"F", chip->tall_font, {"5x8 font", "5x10 font"}, 3},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        box indicator = cut_left(&row, 32);
        cut_left(&row, flags[i].gap);
        bool set = flags[i].set;
        draw_list_box(gui->list, indicator, 4, set ? COLOUR_ACCENT_FILL : COLOUR_BACKDROP);
        gui_text(gui, indicator,
                 (text_style){FONT_MONO, set ? COLOUR_ACCENT : COLOUR_FAINT, GUI_CENTRE}, "%s",
                 flags[i].name);
        gui_tooltip(gui, indicator, "%s = %d: %s", flags[i].name, set, flags[i].meanings[set]);
    }
}

/* Draws a label, and returns the box for its value. */
static box labelled_field(gui_context *gui, box *row, const char *label, float width)
{
    box rect = cut_left(row, width);
    gui_text(gui, cut_left(&rect, 54), heading_style, "%s", label);
    return rect;
}

static void draw_registers(gui_context *gui, box rect, const playback_state *playback,
                           const vlcd_chip *chip)
{
    const text_style style = {FONT_MONO, COLOUR_TEXT, GUI_LEFT};
    const text_style highlight = {FONT_MONO, COLOUR_WARNING, GUI_LEFT};
    box row = cut_top(&rect, 20);
    gui_text(gui, labelled_field(gui, &row, "Counter", 156), highlight, "0x%02x %s", chip->ac,
             chip->in_cgram ? "CGRAM" : "DDRAM");
    box state = labelled_field(gui, &row, "State", row.width);
    if (!playback->state.lcd.powered) {
        gui_text(gui, state, style, "off");
    } else if (chip->busy_until_ns > playback->time_ns) {
        gui_text(gui, state, highlight, "busy for %s",
                 format_time(chip->busy_until_ns - playback->time_ns).text);
    } else {
        gui_text(gui, state, style, "ready");
    }

    row = cut_top(&rect, 20);
    gui_text(gui, labelled_field(gui, &row, "Shift", 156), style, "%u", chip->shift);
    gui_text(gui, labelled_field(gui, &row, "Next", row.width),
             chip->second_nibble ? highlight : style, "%s",
             chip->eight_bit       ? "whole byte"
             : chip->second_nibble ? "low nibble"
                                   : "high nibble");
}

static void draw_chip_choice(app_state *app, box row)
{
    for (unsigned i = 0; i < 2; i++) {
        box rect = inset(cut_left(&row, 70), 1, 3);
        bool chosen = app->inspected_chip == i;
        if (gui_button(&app->gui, rect, chosen ? COLOUR_RAISED : 0)) {
            app->inspected_chip = i;
        }
        gui_text(&app->gui, rect,
                 (text_style){FONT_SMALL, chosen ? COLOUR_TEXT : COLOUR_DIM, GUI_CENTRE},
                 "Rows %u-%u", 2 * i + 1, 2 * i + 2);
    }
}

void controller_pane_draw(app_state *app, box rect)
{
    gui_context *gui = &app->gui;
    const device *lcd = &app->snapshot.playback.state.lcd;
    unsigned chips = glass_chips(lcd->glass);
    float scale = draw_list_scale(gui->list);
    float pitch = floorf((rect.width - GUTTER) / CHIP_LINE_LENGTH * scale) / scale;

    box ruler = cut_top(&rect, RULER_HEIGHT);
    cut_left(&ruler, GUTTER);
    for (unsigned column = 0; column < CHIP_LINE_LENGTH; column += 4) {
        box label = {ruler.x + (float)column * pitch - 4, ruler.y - 2, pitch + 7, ruler.height};
        gui_text(gui, label, index_style, "%02x", column);
    }
    for (unsigned i = 0; i < chips; i++) {
        draw_ddram(app, &rect, i, pitch);
    }

    cut_top(&rect, 12);
    cut_left(&rect, GUTTER);
    const vlcd_chip *chip = &lcd->chips[app->inspected_chip % chips];
    draw_cgram(app, cut_left(&rect, CHIP_GLYPH_SLOTS * GLYPH_PITCH + 28),
               app->inspected_chip % chips);
    box heading = cut_top(&rect, HEADING_HEIGHT);
    gui_text(gui, cut_left(&heading, 54), heading_style, "Flags");
    if (chips == 2) {
        draw_chip_choice(app, heading);
    }
    draw_flags(gui, cut_top(&rect, 22), chip);
    cut_top(&rect, 7);
    draw_registers(gui, rect, &app->snapshot.playback, chip);
}
