#include "cli/default_name_check.h"

#include <string.h>

#include "os/file.h"
#include "util/path.h"
#include "util/string_util.h"

enum { MAX_HEADER_START_BYTES = 64 << 10, PNG_START_BYTES = 64 };
/* In a PNG: the signature and IHDR, then the second chunk's length, type and data. */
enum { PNG_BIT_DEPTH_OFFSET = 24, PNG_SECOND_CHUNK_TYPE_OFFSET = 37 };

#define HAS_BYTES(start, literal) (memcmp(start, literal, sizeof(literal) - 1) == 0)

static bool is_exported_header(const char *path)
{
    char start[MAX_HEADER_START_BYTES + 1];
    path_read_start(path, start, sizeof start);
    const char *text = start + (HAS_BYTES(start, "\xef\xbb\xbf") ? 3 : 0);
    const char *mark = strstr(text, "made by vlcd export.");
    const char *comment_end = strstr(text, "*/");
    return starts_with(text, "/* The screens of ") && mark && comment_end && mark < comment_end;
}

static bool is_exported_png(const char *path, const char *header_path)
{
    char start[PNG_START_BYTES];
    path_read_start(path, start, sizeof start);
    bool png = HAS_BYTES(start, "\x89PNG\r\n\x1a\n");
    bool marked = HAS_BYTES(start + PNG_SECOND_CHUNK_TYPE_OFFSET, "tEXtSoftware\0vlcd");
    /* 8-bit RGBA, not interlaced, no optional chunks, and zlib's fastest level. */
    bool like_1_0 = HAS_BYTES(start + PNG_BIT_DEPTH_OFFSET, "\x08\x06\0\0\0") &&
                    HAS_BYTES(start + PNG_SECOND_CHUNK_TYPE_OFFSET, "IDAT\x78\x01");
    return png && (marked || (like_1_0 && header_path && is_exported_header(header_path)));
}

static bool has_content(const char *path)
{
    os_file_info info = os_stat(path);
    return info.type == OS_FILE_REGULAR && info.size > 0;
}

static bool refuse(const char *path, const char *option, message_text *error)
{
    return FAIL(error,
                "%s exists and is not marked as made by vlcd; move it, or name the output with %s",
                path, option);
}

bool default_name_check_header(const char *path, message_text *error)
{
    return !has_content(path) || is_exported_header(path) || refuse(path, "--header", error);
}

bool default_name_check_png(const char *path, const char *header_path, message_text *error)
{
    return !has_content(path) || is_exported_png(path, header_path) || refuse(path, "--png", error);
}
