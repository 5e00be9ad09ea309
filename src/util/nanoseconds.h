/* Every time is a uint64_t count of nanoseconds. */
#ifndef VLCD_UTIL_NANOSECONDS_H
#define VLCD_UTIL_NANOSECONDS_H

#include <stdint.h>

/* libvlcd depends on nothing, so core/chip.h repeats these three. The compiler checks that the
 * definitions agree. */
#define NS_PER_US UINT64_C(1000)
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)

/* About 31 years. Sums of a few such times cannot overflow. */
#define MAX_TIME_NS (UINT64_C(1000000000) * NS_PER_S)

static inline uint64_t earlier(uint64_t a_ns, uint64_t b_ns)
{
    return a_ns < b_ns ? a_ns : b_ns;
}

static inline uint64_t later(uint64_t a_ns, uint64_t b_ns)
{
    return a_ns > b_ns ? a_ns : b_ns;
}

#endif
