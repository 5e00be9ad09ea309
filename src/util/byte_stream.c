#include "util/byte_stream.h"

#include <stdlib.h>
#include <string.h>

#include <zlib.h>

#include "os/file.h"
#include "util/string_util.h"

enum { CHUNK_SIZE = 64 << 10, PEEK_SIZE = 16, NO_FILE = -1, GZIP_WINDOW_BITS = 16 + MAX_WBITS };

static const char gzip_magic[] = "\x1f\x8b";

struct byte_stream {
    int file;
    const char *memory; /* with NO_FILE, the bytes not yet read */
    size_t memory_size;
    bool started, at_end;

    buffer peeked;
    bool has_peeked, peeked_is_unread;

    bool is_gzip;
    buffer compressed;
    z_stream inflater;
    bool in_member;  /* a gzip file may be several, joined */
    bool has_output; /* the inflater may give more with no more input */
};

byte_stream *byte_stream_from_file(int file)
{
    byte_stream *stream = allocate(1, sizeof *stream);
    stream->file = file;
    return stream;
}

byte_stream *byte_stream_from_memory(const void *data, size_t size)
{
    byte_stream *stream = byte_stream_from_file(NO_FILE);
    stream->memory = data;
    stream->memory_size = size;
    return stream;
}

void byte_stream_close(byte_stream *stream)
{
    if (stream->file != NO_FILE) {
        os_close(stream->file);
    }
    if (stream->is_gzip) {
        inflateEnd(&stream->inflater);
    }
    buffer_free(&stream->peeked);
    buffer_free(&stream->compressed);
    free(stream);
}

bool byte_stream_is_readable(const byte_stream *stream)
{
    return stream->file == NO_FILE || stream->at_end || stream->peeked_is_unread ||
           stream->inflater.avail_in > 0 || stream->has_output || os_readable(stream->file);
}

bool byte_stream_is_gzip(const byte_stream *stream)
{
    return stream->is_gzip;
}

static char *make_room(buffer *into)
{
    into->data = reserve(into->data, &into->capacity, into->size + CHUNK_SIZE + 1, 1);
    return into->data + into->size;
}

static void commit(buffer *into, size_t size)
{
    into->size += size;
    into->data[into->size] = '\0';
}

static bool read_raw(byte_stream *stream, buffer *into, message_text *error)
{
    char *room = make_room(into);
    size_t size = stream->memory_size < CHUNK_SIZE ? stream->memory_size : CHUNK_SIZE;
    if (stream->file != NO_FILE && !stream->at_end) {
        long got = os_read(stream->file, room, CHUNK_SIZE);
        if (got < 0) {
            return FAIL(error, "%s", os_error_text((int)got));
        }
        size = (size_t)got;
    } else if (size > 0) {
        memcpy(room, stream->memory, size);
        stream->memory += size;
        stream->memory_size -= size;
    }
    commit(into, size);
    stream->at_end = size == 0;
    return true;
}

static bool read_gzip(byte_stream *stream, buffer *into, message_text *error)
{
    z_stream *inflater = &stream->inflater;
    if (inflater->avail_in == 0 && !stream->has_output) {
        stream->compressed.size = 0;
        if (!read_raw(stream, &stream->compressed, error)) {
            return false;
        }
        if (stream->at_end && stream->in_member) {
            return FAIL(error, "the gzip data is cut off; copy or compress the file again");
        }
        inflater->next_in = (Bytef *)stream->compressed.data;
        inflater->avail_in = (uInt)stream->compressed.size;
    }
    while (!stream->in_member && inflater->avail_in > 0 && *inflater->next_in == 0) {
        inflater->next_in++; /* padding, which gzip ignores too */
        inflater->avail_in--;
    }
    stream->in_member = stream->in_member || inflater->avail_in > 0;
    inflater->next_out = (Bytef *)make_room(into);
    inflater->avail_out = CHUNK_SIZE;
    int status = inflate(inflater, Z_NO_FLUSH);
    commit(into, CHUNK_SIZE - inflater->avail_out);
    stream->has_output = inflater->avail_out == 0;
    if (status == Z_STREAM_END) {
        stream->in_member = stream->has_output = false;
        status = inflateReset(inflater);
    }
    return status == Z_OK || status == Z_BUF_ERROR ||
           FAIL(error, "the gzip data is damaged: %s",
                inflater->msg ? inflater->msg : zError(status));
}

/* The first read, which tells gzip by its first two bytes. */
static bool read_start(byte_stream *stream, buffer *into, message_text *error)
{
    buffer *start = &stream->compressed;
    stream->started = true;
    do {
        if (!read_raw(stream, start, error)) {
            return false;
        }
    } while (start->size == 1 && start->data[0] == gzip_magic[0] && !stream->at_end);
    if (!starts_with(start->data, gzip_magic)) {
        buffer_add(into, start->data, start->size);
        buffer_free(start);
        return true;
    }
    stream->inflater = (z_stream){.next_in = (Bytef *)start->data, .avail_in = (uInt)start->size};
    stream->is_gzip = inflateInit2(&stream->inflater, GZIP_WINDOW_BITS) == Z_OK;
    return stream->is_gzip ? read_gzip(stream, into, error) : FAIL(error, "zlib cannot start");
}

bool byte_stream_read(byte_stream *stream, buffer *into, bool *at_end, message_text *error)
{
    bool ok = true;
    if (stream->peeked_is_unread) {
        stream->peeked_is_unread = false;
        buffer_add(into, stream->peeked.data, stream->peeked.size);
    } else if (!stream->started) {
        ok = read_start(stream, into, error);
    } else {
        ok = stream->is_gzip ? read_gzip(stream, into, error) : read_raw(stream, into, error);
    }
    *at_end = stream->at_end;
    return ok;
}

const buffer *byte_stream_peek(byte_stream *stream, message_text *error)
{
    buffer *start = &stream->peeked;
    if (!stream->has_peeked) {
        bool at_end = false;
        while (!at_end && start->size < PEEK_SIZE && !strpbrk(buffer_text(start), "\r\n")) {
            if (!byte_stream_read(stream, start, &at_end, error)) {
                return NULL;
            }
        }
        stream->has_peeked = stream->peeked_is_unread = true;
    }
    return start;
}
