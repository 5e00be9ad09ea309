/* Writes C whose names start with a scene's prefix. */
#ifndef VLCD_EXPORT_C_WRITER_H
#define VLCD_EXPORT_C_WRITER_H

#include "machine/device.h"
#include "util/buffer.h"

typedef struct c_writer {
    buffer prefix; /* in capitals */
    vlcd_glass glass;
    buffer *out;
} c_writer;

/* The prefix is made from `name`, which may hold any bytes. */
void c_writer_init(c_writer *writer, const char *name, vlcd_glass glass, buffer *out);
void c_writer_free(c_writer *writer);

/* In the text, $ is the prefix and @ the prefix in lower case. A name that starts with UI_ or ui_
 * gets the prefix in front. Text between backticks is written only for a module with two
 * controllers. So users' text must not pass through here, except as a symbol from c_names. */
void c_emit(const c_writer *writer, const char *text);
void c_printf(const c_writer *writer, const char *format, ...) PRINTF_LIKE(2, 3);
void c_define(const c_writer *writer, const char *name, long long value);

/* Ends the line with a comment that quotes any text. */
void c_end_with_comment(const c_writer *writer, const char *text);

/* Where a cell is in DDRAM, on a module that is initialised and not shifted. */
vlcd_cell c_unshifted_cell(vlcd_glass glass, unsigned row, unsigned column);

/* Distinct symbols for a list of users' names. Starts as {0}. */
typedef struct c_names {
    buffer *symbols;
    size_t count, capacity;
} c_names;

/* Returns the name's words in capitals, with its number in the list if they are taken or there are
 * none. Write it after a prefix such as "$_SCREEN_": then it is no keyword, nor another name. */
const char *c_names_add(c_names *names, const char *name);
void c_names_free(c_names *names);

#endif
