/* Clamps a number to a range. */
#ifndef VLCD_UTIL_CLAMP_H
#define VLCD_UTIL_CLAMP_H

#include <stdint.h>

/* Not fminf() and fmaxf(), which are library calls. NaN gives `min`. */
static inline float clamped(float value, float min, float max)
{
    float at_least_min = value > min ? value : min;
    return at_least_min < max ? at_least_min : max;
}

static inline int clamped_int(int value, int min, int max)
{
    int at_least_min = value > min ? value : min;
    return at_least_min < max ? at_least_min : max;
}

/* For counts and sizes. Times have earlier() and later(). */
static inline uint64_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

#endif
