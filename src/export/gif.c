/* The history is played twice: first to count frames and backlight levels, then to paint. */
#include "export/gif.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "export/gif_encoder.h"
#include "export/press_strip.h"
#include "export/quantize.h"
#include "render/painter.h"
#include "util/atomic_file.h"
#include "util/clamp.h"
#include "util/progress.h"
#include "util/units.h"

/* GIF has no partial transparency for the PCB's shadow to fall on. */
#define BACKDROP 0xffffffff
/* GIF counts in hundredths of a second. */
#define NS_PER_TICK (10 * NS_PER_MS)
/* Three whole blinks; longer if the glass is slow, within reason. */
#define MIN_HOLD_NS (2400 * NS_PER_MS)
#define MAX_HOLD_NS (30 * NS_PER_S)
/* The first picture is complete once the bus has been quiet for so long, or else after so long. */
#define QUIET_NS (10 * NS_PER_MS)
#define MAX_DRAWING_NS (250 * NS_PER_MS)

/* MAX_MEGAPIXELS is of all frames together. */
enum { MAX_SECONDS = 600, MAX_FRAMES = 3000, MAX_MEGAPIXELS = 2000 };

enum {
    FRAME_TICKS = 4,
    MIN_TICKS = 2, /* browsers stretch a shorter delay to a tenth of a second */
    BACKLIGHT_STEPS = 8,
    HUE_STEPS = 4, /* of each channel of an RGB light */
    HUES = HUE_STEPS * HUE_STEPS * HUE_STEPS,
    PCB_SAMPLES = 24000,
    STRIP_SAMPLES = 4000,
    GLASS_SAMPLES = 48000
};

/* Visits each time at which the picture changes. */
typedef struct frame_iterator {
    const timeline_state *timeline;
    const lcd_hardware *hardware;
    uint64_t start_ns, end_ns;
    uint64_t tick, ticks;
    playback_state playback;
    const press_strip *strip;
    uint32_t lit; /* its keys */
} frame_iterator;

/* The result of the first pass. */
typedef struct gif_stats {
    unsigned frames;
    /* By hue, where 0 is the plain light, and by the square root of the backlight's level. */
    bool backlight_levels[HUES][BACKLIGHT_STEPS + 1];
    uint32_t backlight_colours[HUES]; /* the latest of each hue */
} gif_stats;

static void count_backlight(gif_stats *stats, const optics_state *optics)
{
    long hue = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        float level = (float)(optics->backlight_colour >> shift & 0xff) / 255;
        hue = hue * HUE_STEPS + lroundf(level * (HUE_STEPS - 1));
    }
    stats->backlight_levels[hue][lroundf(sqrtf(optics->backlight) * BACKLIGHT_STEPS)] = true;
    stats->backlight_colours[hue] = optics->backlight_colour;
}

/* A cursor, or the blocks of an uninitialised module, is no picture. */
static bool has_picture(const device *lcd, const vlcd_rom *rom)
{
    vlcd_chip chips[COUNT_OF(lcd->chips)];
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        chips[i] = lcd->chips[i];
        chips[i].cursor = chips[i].blink = false;
    }
    static const uint8_t blank[DEVICE_MAX_CELLS][VLCD_CELL_ROWS];
    uint8_t dots[DEVICE_MAX_CELLS][VLCD_CELL_ROWS] = {0};
    vlcd_dots(lcd->glass, chips, rom, 0, dots);
    return lcd->powered && memcmp(dots, blank, sizeof dots) != 0;
}

/* When the first picture is complete; or the start, if there is none. */
static uint64_t first_picture_ns(const frame_iterator *iterator)
{
    const timeline_state *timeline = iterator->timeline;
    timeline_snapshot *view = allocate(1, sizeof *view);
    uint64_t found_ns = iterator->start_ns;
    uint64_t last_ns = earlier(iterator->end_ns, iterator->start_ns + MAX_SECONDS * NS_PER_S);
    for (uint64_t next_ns = found_ns; next_ns < last_ns + QUIET_NS; next_ns += QUIET_NS) {
        uint64_t time_ns = earlier(next_ns, last_ns);
        timeline_seek(timeline, view, timeline_position_at(timeline, time_ns));
        if (has_picture(&view->lcd, &iterator->hardware->rom)) {
            found_ns = time_ns;
            last_ns = earlier(last_ns, time_ns + MAX_DRAWING_NS);
            if (timeline_position_at(timeline, time_ns + QUIET_NS) == view->position) {
                break;
            }
        }
    }
    free(view);
    return found_ns;
}

static frame_iterator iterator_start(const timeline_state *timeline, const lcd_hardware *hardware,
                                     uint64_t end_ns, bool hold, manual_controls controls)
{
    frame_iterator iterator = {timeline, hardware, timeline_start_ns(timeline), end_ns,
                               .playback.controls = controls};
    iterator.end_ns = later(end_ns, iterator.start_ns);
    uint64_t hold_ns = optics_settling_ns(hardware) + NS_PER_S;
    hold_ns = earlier(later(hold_ns, MIN_HOLD_NS), MAX_HOLD_NS);
    iterator.ticks =
        (iterator.end_ns - iterator.start_ns + (hold ? hold_ns : 0) + NS_PER_TICK / 2) /
        NS_PER_TICK;
    iterator.ticks = larger(iterator.ticks, MIN_TICKS);
    playback_jump(&iterator.playback, timeline, hardware, first_picture_ns(&iterator));
    return iterator;
}

/* Past the end the cursor goes on blinking, unless there are later ops, which must not play. */
static bool iterator_advance(frame_iterator *iterator, uint64_t time_ns)
{
    const timeline_state *timeline = iterator->timeline;
    if (time_ns <= iterator->playback.time_ns) { /* before the first picture */
        return false;
    }
    if (time_ns <= iterator->end_ns ||
        timeline_position_at(timeline, iterator->end_ns) == timeline_head(timeline)->position) {
        return playback_advance(&iterator->playback, timeline, iterator->hardware, time_ns);
    }
    uint64_t left_ns = iterator->end_ns - iterator->playback.time_ns;
    bool changed =
        playback_advance(&iterator->playback, timeline, iterator->hardware, iterator->end_ns);
    return playback_fade_to(&iterator->playback, timeline, iterator->hardware, iterator->end_ns,
                            FRAME_TICKS * NS_PER_TICK - left_ns) ||
           changed;
}

/* Moves to the next changed frame. If there is none, sets `tick` to the end and returns false. */
static bool iterator_next(frame_iterator *iterator)
{
    while (iterator->tick + FRAME_TICKS + MIN_TICKS <= iterator->ticks) {
        iterator->tick += FRAME_TICKS;
        uint64_t time_ns = iterator->start_ns + iterator->tick * NS_PER_TICK;
        uint32_t was_lit = iterator->lit;
        iterator->lit = press_strip_lit(iterator->strip, time_ns);
        if (iterator_advance(iterator, time_ns) || iterator->lit != was_lit) {
            return true;
        }
    }
    iterator->tick = iterator->ticks;
    return false;
}

static size_mm gif_extent(const frame_iterator *iterator, const export_style *style)
{
    size_mm extent = painter_extent(iterator->hardware, style->bare);
    extent.height += iterator->strip->used ? PRESS_STRIP_HEIGHT_MM : 0;
    return extent;
}

static bool measure(frame_iterator iterator, const char *path, const export_style *style,
                    gif_stats *stats, message_text *error)
{
    if (iterator.end_ns - iterator.start_ns > MAX_SECONDS * NS_PER_S) {
        return FAIL(
            error, "%s: a GIF lasts at most %d s, and this would be %s; end it sooner with --until",
            path, MAX_SECONDS, format_time(iterator.end_ns - iterator.start_ns).text);
    }
    size_mm extent = gif_extent(&iterator, style);
    double mm = (double)style->scale * EXPORT_PIXELS_PER_MM;
    double megapixels = mm * mm * extent.width * extent.height / 1e6;
    unsigned max_frames = (unsigned)fmin(MAX_FRAMES, MAX_MEGAPIXELS / megapixels);
    do {
        count_backlight(stats, &iterator.playback.optics);
        if (++stats->frames > max_frames) {
            return FAIL(error,
                        "%s: a GIF of this size has at most %u frames, which last until %s; end it "
                        "sooner with --until%s",
                        path, max_frames, format_time(iterator.playback.time_ns).text,
                        max_frames < MAX_FRAMES ? ", or use a smaller --scale" : "");
        }
    } while (iterator_next(&iterator));
    return true;
}

/* Typical dot levels, to sample colours from: mostly off, many on, and a few in between. */
static void fill_typical(optics_state *optics, const lcd_hardware *hardware)
{
    float on = 0;
    float off = 0;
    optics_levels(hardware, hardware->vdd_volts - hardware_best_volts(hardware), CHIP_ALL_COMMONS,
                  &on, &off);
    for (size_t y = 0; y < COUNT_OF(optics->dots); y++) {
        for (size_t x = 0; x < COUNT_OF(optics->dots[0]); x++) {
            size_t pick = (x * 7 + y * 29) % 64;
            optics->dots[y][x] = pick < 32 ? off : pick < 48 ? on : (float)(pick - 48) / 15;
        }
    }
}

static void choose_colours(colour_table *colours, lcd_painter *painter,
                           const lcd_hardware *hardware, const gif_stats *stats)
{
    size_t level_count = 0;
    for (int hue = 0; hue < HUES; hue++) {
        for (int step = 0; step <= BACKLIGHT_STEPS; step++) {
            level_count += stats->backlight_levels[hue][step];
        }
    }
    optics_state optics;
    fill_typical(&optics, hardware);
    for (int hue = 0; hue < HUES; hue++) {
        optics.backlight_colour = stats->backlight_colours[hue];
        for (int step = 0; step <= BACKLIGHT_STEPS; step++) {
            if (stats->backlight_levels[hue][step]) {
                optics.backlight = (float)(step * step) / (BACKLIGHT_STEPS * BACKLIGHT_STEPS);
                const image *picture = painter_paint(painter, &optics);
                quantize_sample(colours, picture, painter_live_area(painter),
                                GLASS_SAMPLES / level_count);
                quantize_sample(colours, picture, (area){0, 0, picture->width, picture->height},
                                PCB_SAMPLES / level_count);
            }
        }
    }
    quantize_choose_colours(colours, BACKDROP);
}

/* Draws the strip in `keys`, and writes its colour indices. */
static void map_keys(const frame_iterator *iterator, image *keys, colour_table *colours,
                     uint8_t *indices)
{
    if (keys->height > 0) {
        press_strip_draw(iterator->strip, iterator->lit, BACKDROP, keys);
        quantize_map(colours, keys, (area){0, 0, keys->width, keys->height}, indices);
    }
}

/* Returns a picture for the strip, which has no height if nothing is pressed. */
static image sample_keys(const press_strip *strip, int width, float scale, colour_table *colours)
{
    if (!strip->used) {
        return (image){0};
    }
    image keys = image_new(width, (int)ceilf(PRESS_STRIP_HEIGHT_MM * scale * EXPORT_PIXELS_PER_MM));
    for (int is_lit = 0; is_lit < 2; is_lit++) {
        press_strip_draw(strip, is_lit ? strip->used : 0, BACKDROP, &keys);
        quantize_sample(colours, &keys, (area){0, 0, keys.width, keys.height}, STRIP_SAMPLES);
    }
    return keys;
}

/* A frame is pending until the next different one, which gives its delay. */
static bool add_frames(gif_encoder *gif, frame_iterator *iterator, lcd_painter *painter,
                       image *keys, colour_table *colours)
{
    const image *picture = painter_paint(painter, &iterator->playback.optics);
    size_t keys_offset = (size_t)picture->width * (size_t)picture->height;
    size_t size = keys_offset + (size_t)keys->width * (size_t)keys->height;
    uint8_t *pending = allocate(2, size);
    uint8_t *latest = pending + size;
    quantize_map(colours, picture, (area){0, 0, picture->width, picture->height}, pending);
    map_keys(iterator, keys, colours, pending + keys_offset);
    memcpy(latest, pending, size);
    uint64_t pending_tick = 0;
    bool ok = true;
    progress_line progress = {0};
    while (ok && iterator_next(iterator)) {
        progress_update(&progress, "writing the GIF: %d%%",
                        (int)(100 * iterator->tick / iterator->ticks));
        painter_paint(painter, &iterator->playback.optics);
        quantize_map(colours, picture, painter_live_area(painter), latest);
        map_keys(iterator, keys, colours, latest + keys_offset);
        if (memcmp(latest, pending, size) != 0) {
            ok = gif_encoder_add(gif, pending, iterator->tick - pending_tick);
            memcpy(pending, latest, size);
            pending_tick = iterator->tick;
        }
    }
    progress_end(&progress);
    ok = ok && gif_encoder_add(gif, pending, iterator->ticks - pending_tick);
    free(pending);
    return ok;
}

static bool write_gif(FILE *stream, frame_iterator *iterator, const export_style *style,
                      const gif_stats *stats)
{
    lcd_painter *painter =
        painter_new(iterator->hardware, style->bare, style->scale * EXPORT_PIXELS_PER_MM, BACKDROP);
    colour_table colours = {0};
    const image *picture = painter_paint(painter, &iterator->playback.optics);
    image keys = sample_keys(iterator->strip, picture->width, style->scale, &colours);
    choose_colours(&colours, painter, iterator->hardware, stats);
    gif_encoder *gif =
        gif_encoder_open(stream, picture->width, picture->height + keys.height, &colours);
    bool ok = gif && add_frames(gif, iterator, painter, &keys, &colours);
    ok = gif && gif_encoder_close(gif) && ok;
    free(keys.pixels);
    quantize_free(&colours);
    painter_free(painter);
    return ok;
}

static bool write_file(const char *path, frame_iterator *iterator, const export_style *style,
                       message_text *error)
{
    gif_stats stats = {0};
    atomic_file file;
    if (!export_fits(path, gif_extent(iterator, style), style->scale, error) ||
        !measure(*iterator, path, style, &stats, error) || !atomic_open(&file, path, error)) {
        return false;
    }
    if (!write_gif(file.stream, iterator, style, &stats)) {
        atomic_abandon(&file);
        return FAIL(error, "%s: the GIF could not be encoded", path);
    }
    return atomic_commit(&file, error);
}

bool export_gif(const char *path, const timeline_state *timeline, const lcd_hardware *hardware,
                uint64_t end_ns, bool hold, const export_style *style, message_text *error)
{
    frame_iterator iterator = iterator_start(timeline, hardware, end_ns, hold, style->controls);
    press_strip strip = {0};
    iterator.strip = &strip;
    bool written = (!style->show_presses ||
                    press_strip_read(&strip, timeline, style->script, end_ns, error)) &&
                   write_file(path, &iterator, style, error);
    press_strip_free(&strip);
    return written;
}
