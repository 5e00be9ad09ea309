#include "window/toolkit/typeface.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <SDL_ttf.h>
#include <utf8proc.h>

#include "os/fonts.h"
#include "text/text.h"
#include "util/memory.h"

enum { CACHE_SLOTS = 509, REPLACEMENT_CHARACTER = 0xfffd };

struct typeface_state {
    TTF_Font *font; /* or NULL */
    int size_px, middle_px;
    struct cached {
        int32_t character;
        char_bitmap bitmap;
    } cache[CACHE_SLOTS];
};

static TTF_Font *open_font(bool monospace, int size_px)
{
    const char *chosen = getenv("VLCD_FONT");
    if (chosen && *chosen) {
        return TTF_OpenFont(chosen, size_px);
    }
    TTF_Font *font = NULL;
    for (size_t i = 0; !font && os_font_path(monospace, i); i++) {
        font = TTF_OpenFont(os_font_path(monospace, i), size_px);
    }
    return font;
}

typeface_state *typeface_open(bool monospace, int size_px)
{
    assert(size_px > 0);
    typeface_state *typeface = allocate(1, sizeof *typeface);
    typeface->size_px = size_px;
    typeface->font = open_font(monospace, size_px);
    if (typeface->font) {
        int capital_px = 0;
        TTF_GlyphMetrics32(typeface->font, 'H', NULL, NULL, NULL, &capital_px, NULL);
        typeface->middle_px = TTF_FontAscent(typeface->font) - capital_px / 2;
    }
    return typeface;
}

void typeface_close(typeface_state *typeface)
{
    if (!typeface) {
        return;
    }
    for (size_t i = 0; i < CACHE_SLOTS; i++) {
        free(typeface->cache[i].bitmap.mask);
    }
    if (typeface->font) {
        TTF_CloseFont(typeface->font);
    }
    free(typeface);
}

static bool render_from_font(const typeface_state *typeface, uint32_t character,
                             char_bitmap *bitmap)
{
    int left = 0;
    if (!typeface->font || !TTF_GlyphIsProvided32(typeface->font, character) ||
        TTF_GlyphMetrics32(typeface->font, character, &left, NULL, NULL, NULL, &bitmap->advance) !=
            0) {
        return false;
    }
    /* A shaded glyph's palette indices are its coverage. */
    SDL_Surface *surface = TTF_RenderGlyph32_Shaded(
        typeface->font, character, (SDL_Color){255, 255, 255, 255}, (SDL_Color){0, 0, 0, 255});
    if (!surface) {
        return true;
    }
    bitmap->left = SDL_min(left, 0);
    bitmap->top = -typeface->middle_px;
    bitmap->width = surface->w;
    bitmap->height = surface->h;
    bitmap->mask = allocate((size_t)surface->w, (size_t)surface->h);
    for (int y = 0; y < surface->h; y++) {
        memcpy(&bitmap->mask[y * surface->w], (uint8_t *)surface->pixels + y * surface->pitch,
               (size_t)surface->w);
    }
    SDL_FreeSurface(surface);
    return true;
}

/* The character's dots in the first ROM that has it, the default one first; else a box. */
static void find_dots(const char *character, size_t size, uint8_t *rows)
{
    memcpy(rows, text_unknown_dots, sizeof text_unknown_dots);
    vlcd_rom *rom = allocate(1, sizeof *rom);
    int code = vlcd_rom_load(rom, "splc780-01") ? vlcd_rom_find(rom, character, size) : -1;
    for (size_t i = 0; code < 0 && vlcd_rom_builtin(i); i++) {
        code = vlcd_rom_load(rom, vlcd_rom_builtin(i)) ? vlcd_rom_find(rom, character, size) : -1;
    }
    if (code >= 0) {
        memcpy(rows, rom->rows[code], VLCD_CELL_ROWS);
    }
    free(rom);
}

static void render_from_roms(const typeface_state *typeface, const char *character, size_t size,
                             char_bitmap *bitmap)
{
    uint8_t rows[VLCD_CELL_ROWS];
    find_dots(character, size, rows);
    /* With no font, whole lines must fit the layout. A single fallback character can be larger. */
    int dot = SDL_max((typeface->size_px + (typeface->font ? 5 : 0)) / 10, 1);
    *bitmap = (char_bitmap){.top = -7 * dot / 2,
                            .width = VLCD_CELL_COLUMNS * dot,
                            .height = VLCD_CELL_ROWS * dot,
                            .advance = (VLCD_CELL_COLUMNS + 1) * dot};
    bitmap->mask = allocate((size_t)bitmap->width, (size_t)bitmap->height);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            bool on = chip_has_dot(rows[y / dot], (unsigned)(x / dot));
            bitmap->mask[y * bitmap->width + x] = on ? 255 : 0;
        }
    }
}

const char_bitmap *typeface_next(typeface_state *typeface, const char **text)
{
    assert(**text != '\0');
    const char *start = *text;
    int32_t character;
    utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)start, -1, &character);
    if (size < 1) {
        size = 1;
        character = REPLACEMENT_CHARACTER;
    }
    *text += size;

    struct cached *slot = &typeface->cache[character % CACHE_SLOTS];
    if (slot->character != character) {
        free(slot->bitmap.mask);
        *slot = (struct cached){.character = character};
        if (!render_from_font(typeface, (uint32_t)character, &slot->bitmap)) {
            render_from_roms(typeface, start, (size_t)size, &slot->bitmap);
        }
    }
    return &slot->bitmap;
}
