/* The module's state as JSON: the reply to `state`, and what --json prints. */
#ifndef VLCD_FORMATS_STATE_H
#define VLCD_FORMATS_STATE_H

#include <cJSON.h>

#include "base/memory.h"
#include "core/device.h"

/* now_ns is not before the device's latest op. The caller deletes the result. */
cJSON *state_json(const device *lcd, const vlcd_rom *rom, uint64_t now_ns);

/* Adds a time with all its digits, which a double would not keep. */
void json_add_time(cJSON *object, const char *name, uint64_t time_ns);

/* Appends a value on one line, and deletes it. */
void json_append(buffer *out, cJSON *value);

#endif
