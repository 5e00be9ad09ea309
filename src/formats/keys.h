/* The buttons beside the display. A set of them is a mask of 1 << key. */
#ifndef VLCD_FORMATS_KEYS_H
#define VLCD_FORMATS_KEYS_H

#include "base/problem.h"

typedef enum key { KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_SELECT, KEY_BACK, KEY_COUNT } key;

extern const char *const key_names[KEY_COUNT];

bool key_parse(const char *name, key *button, problem *why);

#endif
