/* One change of an input as a word of the reply to `changes`: @TIME,press,NAME or
 * @TIME,release,NAME or @TIME,set,NAME,VALUE. */
#ifndef VLCD_PROTOCOL_INPUT_CHANGES_H
#define VLCD_PROTOCOL_INPUT_CHANGES_H

#include "machine/input_table.h"

enum { PROTOCOL_MAX_CHANGES = 256 }; /* in one reply */

/* VALUE is the input's number with no unit, or its text with spaces and commas escaped. */
void input_change_format(const input_change *change, buffer *out);

/* `table` gives the kinds. Any other name is taken for a button's. */
bool input_change_parse(const input_table *table, const char *word, size_t size,
                        input_change *change);

/* Applies a press or a release to a mask of held buttons. Other changes leave it as it is. */
unsigned input_change_buttons(const input_change *change, unsigned held);

#endif
