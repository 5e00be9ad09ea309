/* Places boxes of one height from left to right, and wraps them like words. */
#ifndef VLCD_WINDOW_TOOLKIT_FLOW_H
#define VLCD_WINDOW_TOOLKIT_FLOW_H

#include "window/toolkit/gui.h"

typedef struct flow_layout {
    float width, row_height;
    point gap;
    point next; /* starts as {0, 0} */
} flow_layout;

/* The box is relative to the corner of the whole. */
static inline box flow_place(flow_layout *flow, float width)
{
    width = clamped(width, 0, flow->width);
    if (flow->next.x + width > flow->width) {
        flow->next = (point){0, flow->next.y + flow->row_height + flow->gap.y};
    }
    box placed = {flow->next.x, flow->next.y, width, flow->row_height};
    flow->next.x += width + flow->gap.x;
    return placed;
}

static inline float flow_height(const flow_layout *flow)
{
    return flow->next.x > 0 ? flow->next.y + flow->row_height : 0;
}

#endif
