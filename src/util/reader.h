/* The one place where text files are decoded. Whatever an editor saved (UTF-8, UTF-16, with or
 * without a byte-order mark, Windows-1252; LF, CR LF or CR), gzipped or not, lines come out as
 * UTF-8. */
#ifndef VLCD_UTIL_READER_H
#define VLCD_UTIL_READER_H

#include "util/byte_stream.h"

typedef struct reader reader;

typedef enum read_result { READ_LINE, READ_AGAIN, READ_END, READ_FAILED } read_result;

/* Streams a file, or standard input for "-". A line of more than max_line bytes is an error. */
reader *reader_open(const char *path, size_t max_line, message_text *error);
/* The same for bytes in memory, which must outlive the reader. */
reader *reader_open_memory(const char *name, const void *data, size_t size, size_t max_line);
void reader_close(reader *input); /* accepts NULL */

/* The next line, without its ending; the caller may change it, and it lasts until the next call.
 * READ_AGAIN comes only if may_block is false and a pipe has no whole line yet. A failure names
 * the file and the line. */
read_result reader_line(reader *input, bool may_block, char **line, message_text *error);

/* Like reader_line(), but faster: gives as many whole lines as are at hand, joined by LF or CR LF.
 * The line number is then that of the last of them. */
read_result reader_block(reader *input, bool may_block, const char **lines, message_text *error);

/* Makes the next reader_line() return the last line again, as it now stands. */
void reader_unread(reader *input);

/* All the remaining lines, joined by LF. More than max_size bytes is an error. */
bool reader_all(reader *input, size_t max_size, buffer *text, message_text *error);

/* For a look at the first bytes, or to read a binary file in place of its lines. */
byte_stream *reader_bytes(reader *input);

const char *reader_name(const reader *input);
unsigned long reader_line_number(const reader *input); /* of the last line */
bool reader_line_was_ended(const reader *input);       /* false if the file stopped within it */

#endif
