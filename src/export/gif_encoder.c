#include "export/gif_encoder.h"

#include <stdlib.h>
#include <string.h>

#include <gif_lib.h>

#include "util/memory.h"

enum { UNCHANGED = QUANTIZE_MAX_COLOURS }; /* the transparent index */

struct gif_encoder {
    GifFileType *file;
    int width, height;
    uint8_t *shown; /* all UNCHANGED before the first frame */
    uint8_t *row;
};

static int on_data(GifFileType *file, const GifByteType *data, int size)
{
    (void)fwrite(data, 1, (size_t)size, file->UserData);
    return size;
}

static bool write_header(GifFileType *file, int width, int height, const colour_table *colours)
{
    GifColorType palette[UNCHANGED + 1] = {0};
    for (unsigned i = 0; i < colours->count; i++) {
        palette[i] = (GifColorType){colours->rgb[i][0], colours->rgb[i][1], colours->rgb[i][2]};
    }
    const ColorMapObject map = {.ColorCount = UNCHANGED + 1, .BitsPerPixel = 8, .Colors = palette};
    static const uint8_t loop_for_ever[] = {1, 0, 0};
    EGifSetGifVersion(file, true);
    return EGifPutScreenDesc(file, width, height, 8, 0, &map) &&
           EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, 11, "NETSCAPE2.0") &&
           EGifPutExtensionBlock(file, sizeof loop_for_ever, loop_for_ever) &&
           EGifPutExtensionTrailer(file);
}

gif_encoder *gif_encoder_open(FILE *stream, int width, int height, const colour_table *colours)
{
    GifFileType *file = EGifOpen(stream, on_data, NULL);
    if (!file || !write_header(file, width, height, colours)) {
        EGifCloseFile(file, NULL);
        return NULL;
    }
    gif_encoder *encoder = allocate(1, sizeof *encoder);
    *encoder = (gif_encoder){file, width, height, allocate((size_t)width, (size_t)height),
                             allocate((size_t)width, 1)};
    memset(encoder->shown, UNCHANGED, (size_t)width * (size_t)height);
    return encoder;
}

/* One pixel if nothing has changed, as a frame cannot be empty. */
static area changed_area(const gif_encoder *encoder, const uint8_t *indices)
{
    int left = encoder->width, right = 0, top = -1, bottom = 0;
    for (int y = 0; y < encoder->height; y++) {
        size_t start = (size_t)y * (size_t)encoder->width;
        const uint8_t *before = encoder->shown + start, *after = indices + start;
        if (memcmp(before, after, (size_t)encoder->width) == 0) {
            continue;
        }
        top = top < 0 ? y : top;
        bottom = y;
        for (int x = 0; x < left; x++) {
            left = before[x] != after[x] ? x : left;
        }
        for (int x = encoder->width - 1; x > right; x--) {
            right = before[x] != after[x] ? x : right;
        }
    }
    return top < 0 ? (area){0, 0, 1, 1} : (area){left, top, right - left + 1, bottom - top + 1};
}

bool gif_encoder_add(gif_encoder *encoder, const uint8_t *indices, uint64_t ticks)
{
    bool is_first = encoder->shown[0] == UNCHANGED;
    const GraphicsControlBlock control = {.DisposalMode = DISPOSE_DO_NOT,
                                          .DelayTime = (int)ticks,
                                          .TransparentColor =
                                              is_first ? NO_TRANSPARENT_COLOR : UNCHANGED};
    GifByteType extension[4];
    int size = (int)EGifGCBToExtension(&control, extension);
    area changed = changed_area(encoder, indices);
    bool ok = EGifPutExtension(encoder->file, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
              EGifPutImageDesc(encoder->file, changed.x, changed.y, changed.width, changed.height,
                               false, NULL);
    for (int y = changed.y; ok && y < changed.y + changed.height; y++) {
        size_t at = (size_t)y * (size_t)encoder->width + (size_t)changed.x;
        for (int x = 0; x < changed.width; x++, at++) {
            encoder->row[x] = indices[at] == encoder->shown[at] ? UNCHANGED : indices[at];
            encoder->shown[at] = indices[at];
        }
        ok = EGifPutLine(encoder->file, encoder->row, changed.width);
    }
    return ok;
}

bool gif_encoder_close(gif_encoder *encoder)
{
    bool ok = EGifCloseFile(encoder->file, NULL);
    free(encoder->shown);
    free(encoder->row);
    free(encoder);
    return ok;
}
