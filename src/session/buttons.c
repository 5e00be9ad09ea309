/* The buttons that firmware reads. */
#include "session/inner.h"

/* Longer than the polling and debouncing of any usual firmware. */
#define SHORTEST_PRESS_NS (120 * NS_PER_MS)

void session_key(session *app, key button, bool down)
{
    if (down && !app->inner->buttons[button].down) {
        app->inner->buttons[button].until_wall_ns = platform_now_ns() + SHORTEST_PRESS_NS;
        if (app->script && scene_has_screens(app->script)) {
            preview_press(app, button);
        }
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
    uint64_t now_ns = app->inner->sink.lcd->now_ns;
    for (size_t i = 0; i < app->options.press_count; i++) {
        const button_press *planned = &app->options.presses[i];
        if (now_ns >= planned->down_ns && now_ns < planned->up_ns) {
            held |= 1U << planned->button;
        }
    }
    return held;
}

bool session_reads_keys(const session *app)
{
    return app->inner->driver != NULL || app->source == SOURCE_NONE ||
           (app->script && scene_has_screens(app->script));
}

uint64_t session_last_press_ns(const session_options *options)
{
    uint64_t last_ns = 0;
    for (size_t i = 0; i < options->press_count; i++) {
        last_ns = later(last_ns, options->presses[i].down_ns);
    }
    return last_ns;
}
