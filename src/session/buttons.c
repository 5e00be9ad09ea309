/* The buttons that firmware reads. */
#include "session/inner.h"

/* Longer than the polling and debouncing of any usual firmware. */
#define SHORTEST_PRESS_NS (120 * NS_PER_MS)

void session_key(session *app, key button, bool down)
{
    if (down && !app->inner->buttons[button].down) {
        app->inner->buttons[button].until_wall_ns = platform_now_ns() + SHORTEST_PRESS_NS;
    }
    app->inner->buttons[button].down = down;
}

unsigned session_keys(const session *app)
{
    unsigned held = 0;
    uint64_t wall_ns = platform_now_ns();
    for (key button = 0; button < KEY_COUNT; button++) {
        if (app->inner->buttons[button].down ||
            wall_ns < app->inner->buttons[button].until_wall_ns) {
            held |= 1U << button;
        }
    }
    return held;
}

bool session_reads_keys(const session *app)
{
    return app->inner->driver != NULL || app->source == SOURCE_NONE;
}
