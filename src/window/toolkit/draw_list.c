#include "window/toolkit/draw_list.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/chip.h"
#include "util/buffer.h"
#include "window/toolkit/typeface.h"

enum { TILE_PX = 32 };

#define HASH_START UINT64_C(0xcbf29ce484222325)
#define HASH_PRIME UINT64_C(0x100000001b3)

typedef enum item_kind {
    ITEM_BOX,
    ITEM_OUTLINE,
    ITEM_ARC,
    ITEM_LINE,
    ITEM_TRIANGLE,
    ITEM_DOTS,
    ITEM_TEXT,
    ITEM_PICTURE
} item_kind;

typedef struct draw_item {
    struct { /* hashed with the item's bytes, so it must have no padding */
        uint64_t revision;
        uint32_t kind, colour;
        box bounds;
        point points[3];
        float radius, thickness, from, to;
        area clip; /* the pixels that it may touch */
    } key;
    size_t bytes_at; /* an offset into the list's `bytes`: a string, or rows of dots */
    typeface_state *typeface;
    const image *picture;
} draw_item;

typedef struct tile {
    uint64_t frame_hash, painted_hash;
} tile;

struct draw_list {
    image picture;
    float scale;
    box clip;
    typeface_state *fonts[FONT_COUNT];
    draw_item *items;
    size_t item_count, item_capacity;
    buffer bytes;
    tile *tiles;
    int tiles_across, tiles_down;
};

static const struct {
    bool monospace;
    float size;
} font_specs[FONT_COUNT] = {
    [FONT_SMALL] = {false, 11},     [FONT_BODY] = {false, 13}, [FONT_LARGE] = {false, 17},
    [FONT_MONO_SMALL] = {true, 10}, [FONT_MONO] = {true, 12},  [FONT_READOUT] = {false, 22},
};

draw_list *draw_list_new(void)
{
    return allocate(1, sizeof(draw_list));
}

void draw_list_free(draw_list *list)
{
    for (int i = 0; i < FONT_COUNT; i++) {
        typeface_close(list->fonts[i]);
    }
    free(list->picture.pixels);
    free(list->tiles);
    free(list->items);
    buffer_free(&list->bytes);
    free(list);
}

void draw_list_resize(draw_list *list, int width_px, int height_px, float scale)
{
    assert(scale > 0);
    for (int i = 0; i < FONT_COUNT && scale != list->scale; i++) {
        typeface_close(list->fonts[i]);
        list->fonts[i] =
            typeface_open(font_specs[i].monospace, (int)lroundf(font_specs[i].size * scale));
    }
    list->scale = scale;
    free(list->picture.pixels);
    list->picture = image_new(width_px, height_px);
    list->tiles_across = (width_px + TILE_PX - 1) / TILE_PX;
    list->tiles_down = (height_px + TILE_PX - 1) / TILE_PX;
    free(list->tiles);
    list->tiles = allocate((size_t)list->tiles_across * (size_t)list->tiles_down, sizeof(tile));
}

float draw_list_scale(const draw_list *list)
{
    return list->scale;
}

box draw_list_begin(draw_list *list)
{
    assert(list->tiles);
    list->item_count = 0;
    list->bytes.size = 0;
    for (int i = 0; i < list->tiles_across * list->tiles_down; i++) {
        list->tiles[i].frame_hash = HASH_START;
    }
    list->clip = (box){0, 0, (float)list->picture.width / list->scale,
                       (float)list->picture.height / list->scale};
    return list->clip;
}

box draw_list_clip(draw_list *list, box rect)
{
    box previous = list->clip;
    list->clip = rect;
    return previous;
}

/* Adding items */

static uint64_t hash_bytes(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ ((const uint8_t *)data)[i]) * HASH_PRIME;
    }
    return hash;
}

static area pixels_under(box bounds)
{
    int x = (int)floorf(bounds.x);
    int y = (int)floorf(bounds.y);
    return (area){x, y, (int)ceilf(bounds.x + bounds.width) - x,
                  (int)ceilf(bounds.y + bounds.height) - y};
}

static box snapped(const draw_list *list, box rect)
{
    float x = roundf(rect.x * list->scale);
    float y = roundf(rect.y * list->scale);
    return (box){x, y, roundf((rect.x + rect.width) * list->scale) - x,
                 roundf((rect.y + rect.height) * list->scale) - y};
}

static void add_item(draw_list *list, draw_item item, const void *bytes, size_t size)
{
    canvas visible =
        canvas_within(canvas_of(&list->picture), pixels_under(snapped(list, list->clip)));
    area under = item.key.clip = canvas_within(visible, pixels_under(item.key.bounds)).clip;
    if (under.width <= 0 || under.height <= 0) {
        return;
    }
    item.bytes_at = list->bytes.size;
    if (bytes) {
        buffer_add(&list->bytes, bytes, size);
        buffer_add(&list->bytes, "", 1);
    }
    list->items =
        reserve(list->items, &list->item_capacity, list->item_count + 1, sizeof(draw_item));
    list->items[list->item_count++] = item;

    uint64_t hash = hash_bytes(hash_bytes(HASH_START, &item.key, sizeof item.key), bytes, size);
    for (int y = under.y / TILE_PX; y * TILE_PX < under.y + under.height; y++) {
        for (int x = under.x / TILE_PX; x * TILE_PX < under.x + under.width; x++) {
            tile *touched = &list->tiles[y * list->tiles_across + x];
            touched->frame_hash = (touched->frame_hash ^ hash) * HASH_PRIME;
        }
    }
}

static point in_pixels(const draw_list *list, point at)
{
    return (point){at.x * list->scale, at.y * list->scale};
}

/* Adds an item that lies within `reach_px` of its first `count` points. */
static void add_shape(draw_list *list, draw_item item, int count, float reach_px)
{
    point low = {INFINITY, INFINITY};
    point high = {-INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        point at = item.key.points[i] = in_pixels(list, item.key.points[i]);
        low = (point){fminf(low.x, at.x), fminf(low.y, at.y)};
        high = (point){fmaxf(high.x, at.x), fmaxf(high.y, at.y)};
    }
    item.key.bounds = box_grown((box){low.x, low.y, high.x - low.x, high.y - low.y}, reach_px + 1);
    add_item(list, item, NULL, 0);
}

void draw_list_box(draw_list *list, box rect, float radius, uint32_t colour)
{
    draw_item item = {
        .key = {0, ITEM_BOX, colour, snapped(list, rect), .radius = radius * list->scale}};
    add_item(list, item, NULL, 0);
}

void draw_list_outline(draw_list *list, box rect, float radius, float thickness, uint32_t colour)
{
    draw_item item = {.key = {0, ITEM_OUTLINE, colour, snapped(list, rect),
                              .radius = radius * list->scale,
                              .thickness = roundf(thickness * list->scale)}};
    add_item(list, item, NULL, 0);
}

void draw_list_arc(draw_list *list, point centre, float radius, float from, float to,
                   float thickness, uint32_t colour)
{
    draw_item item = {.key = {0, ITEM_ARC, colour, .points = {centre}, radius * list->scale,
                              thickness * list->scale, from, to}};
    add_shape(list, item, 1, item.key.radius + item.key.thickness / 2);
}

void draw_list_line(draw_list *list, point from, point to, float thickness, uint32_t colour)
{
    draw_item item = {
        .key = {0, ITEM_LINE, colour, .points = {from, to}, .thickness = thickness * list->scale}};
    add_shape(list, item, 2, item.key.thickness / 2);
}

void draw_list_triangle(draw_list *list, point a, point b, point c, uint32_t colour)
{
    add_shape(list, (draw_item){.key = {0, ITEM_TRIANGLE, colour, .points = {a, b, c}}}, 3, 0);
}

void draw_list_dots(draw_list *list, box rect, const uint8_t *rows, uint32_t colour)
{
    box room = snapped(list, rect);
    float pitch =
        fmaxf(floorf(fminf(room.width / VLCD_CELL_COLUMNS, room.height / VLCD_CELL_ROWS)), 1);
    box bounds = {room.x + floorf((room.width - pitch * VLCD_CELL_COLUMNS) / 2),
                  room.y + floorf((room.height - pitch * VLCD_CELL_ROWS) / 2),
                  pitch * VLCD_CELL_COLUMNS, pitch * VLCD_CELL_ROWS};
    add_item(list, (draw_item){.key = {0, ITEM_DOTS, colour, .bounds = bounds}}, rows,
             VLCD_CELL_ROWS);
}

float draw_list_text_width(draw_list *list, font_id font, const char *text, size_t size)
{
    int width_px = 0;
    for (const char *end = text + size; text < end;) {
        width_px += typeface_next(list->fonts[font], &text)->advance;
    }
    return (float)width_px / list->scale;
}

size_t draw_list_text_fit(draw_list *list, font_id font, const char *text, float width)
{
    const char *end = text;
    int width_px = 0;
    for (const char *next = text; *next; end = next) {
        width_px += typeface_next(list->fonts[font], &next)->advance;
        if ((float)width_px > width * list->scale + 0.01F) {
            break;
        }
    }
    return (size_t)(end - text);
}

void draw_list_text(draw_list *list, font_id font, point origin, uint32_t colour, const char *text,
                    size_t size)
{
    assert(font < FONT_COUNT);
    float em = font_specs[font].size;
    box line =
        snapped(list, (box){origin.x, origin.y, draw_list_text_width(list, font, text, size), 0});
    box bounds = box_grown(line, ceilf(em * list->scale));
    draw_item item = {.key = {font, ITEM_TEXT, colour, bounds, .points = {{line.x, line.y}}},
                      .typeface = list->fonts[font]};
    add_item(list, item, text, size);
}

void draw_list_image(draw_list *list, const image *picture, int x_px, int y_px, area part,
                     uint64_t revision)
{
    point corner = {(float)x_px, (float)y_px};
    box bounds = box_moved(box_of(part), corner.x, corner.y);
    draw_item item = {.key = {revision, ITEM_PICTURE, 0, bounds, .points = {corner}},
                      .picture = picture};
    add_item(list, item, NULL, 0);
}

/* Painting */

static void paint_dots(canvas target, const draw_item *item, const uint8_t *rows)
{
    area all = pixels_under(item->key.bounds);
    int pitch = all.width / VLCD_CELL_COLUMNS;
    int size = pitch - pitch / 4;
    for (int y = 0; y < VLCD_CELL_ROWS; y++) {
        for (int x = 0; x < VLCD_CELL_COLUMNS; x++) {
            if (chip_has_dot(rows[y], (unsigned)x)) {
                draw_fill(target, (area){all.x + x * pitch, all.y + y * pitch, size, size},
                          item->key.colour);
            }
        }
    }
}

static void paint_text(canvas target, const draw_item *item, const char *text)
{
    int x = (int)item->key.points[0].x;
    int y = (int)item->key.points[0].y;
    while (*text) {
        const char_bitmap *bitmap = typeface_next(item->typeface, &text);
        area rect = {x + bitmap->left, y + bitmap->top, bitmap->width, bitmap->height};
        draw_mask(target, rect, bitmap->mask, bitmap->width, item->key.colour);
        x += bitmap->advance;
    }
}

static void paint_item(const draw_list *list, canvas target, const draw_item *item)
{
    const point *points = item->key.points;
    uint32_t colour = item->key.colour;
    switch ((item_kind)item->key.kind) {
    case ITEM_BOX:
        draw_box(target, item->key.bounds, item->key.radius, colour);
        break;
    case ITEM_OUTLINE:
        draw_outline(target, item->key.bounds, item->key.radius, item->key.thickness, colour);
        break;
    case ITEM_ARC:
        draw_arc(target, points[0], item->key.radius, item->key.from, item->key.to,
                 item->key.thickness, colour);
        break;
    case ITEM_LINE:
        draw_line(target, points[0], points[1], item->key.thickness, colour);
        break;
    case ITEM_TRIANGLE:
        draw_triangle(target, points[0], points[1], points[2], colour);
        break;
    case ITEM_DOTS:
        paint_dots(target, item, (const uint8_t *)&list->bytes.data[item->bytes_at]);
        break;
    case ITEM_TEXT:
        paint_text(target, item, &list->bytes.data[item->bytes_at]);
        break;
    case ITEM_PICTURE:
        draw_image(target, item->picture, (int)points[0].x, (int)points[0].y);
        break;
    }
}

/* Counts the dirty tiles from (x, y) rightward, up to max_count. */
static int dirty_run(const draw_list *list, int x, int y, int max_count)
{
    const tile *row = &list->tiles[y * list->tiles_across + x];
    int count = 0;
    while (count < max_count && row[count].frame_hash != row[count].painted_hash) {
        count++;
    }
    return count;
}

/* Finds the first rectangle of dirty tiles, and marks them clean. */
static bool next_dirty_area(draw_list *list, area *part)
{
    for (int i = 0; i < list->tiles_across * list->tiles_down; i++) {
        int x = i % list->tiles_across;
        int top = i / list->tiles_across;
        int across = dirty_run(list, x, top, list->tiles_across - x);
        int y = top;
        for (; across && y < list->tiles_down && dirty_run(list, x, y, across) == across; y++) {
            tile *row = &list->tiles[y * list->tiles_across + x];
            for (int k = 0; k < across; k++) {
                row[k].painted_hash = row[k].frame_hash;
            }
        }
        if (across) {
            *part = (area){x * TILE_PX, top * TILE_PX, across * TILE_PX, (y - top) * TILE_PX};
            return true;
        }
    }
    return false;
}

const image *draw_list_paint_next(draw_list *list, area *where)
{
    if (!next_dirty_area(list, where)) {
        return NULL;
    }
    canvas patch = canvas_within(canvas_of(&list->picture), *where);
    for (size_t i = 0; i < list->item_count; i++) {
        canvas target = canvas_within(patch, list->items[i].key.clip);
        if (target.clip.width > 0 && target.clip.height > 0) {
            paint_item(list, target, &list->items[i]);
        }
    }
    *where = patch.clip;
    return &list->picture;
}
