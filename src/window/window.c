/* The SDL window and its event loop, which sleeps until an event or the next visible change. */
#include "window/window.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <SDL_ttf.h>

#include "os/clock.h"
#include "util/memory.h"
#include "window/events.h"
#include "window/export_job.h"
#include "window/saved_layout.h"
#include "window/video.h"
#include "window/window_icon.h"

#define FRAME_NS (NS_PER_S / 60)

enum { DEFAULT_WIDTH = 1200, DEFAULT_HEIGHT = 780, MIN_WIDTH = 360, MIN_HEIGHT = 200 };

struct main_window {
    app_state app;
    SDL_Window *handle;
    SDL_atomic_t woken;
    float desktop_scale, points_per_unit;
    message_text title;
    saved_layout layout; /* as it was when the window opened */

    bool stale;   /* something has happened since the last frame */
    bool damaged; /* what is on the screen has been lost, or is the wrong size */
    uint64_t next_frame_ns, next_pump_ns;
};

static void wake_loop(void *context)
{
    main_window *window = context;
    if (SDL_AtomicCAS(&window->woken, 0, 1)) {
        SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
    }
}

static SDL_Window *create_window(float scale, const saved_layout *layout)
{
    bool has_size = layout->width >= MIN_WIDTH && layout->height >= MIN_HEIGHT;
    int width = (int)((float)(has_size ? layout->width : DEFAULT_WIDTH) * scale);
    int height = (int)((float)(has_size ? layout->height : DEFAULT_HEIGHT) * scale);
    SDL_Rect screen;
    if (SDL_GetDisplayUsableBounds(0, &screen) == 0) {
        width = SDL_min(width, screen.w);
        height = SDL_min(height, screen.h - (int)(40 * scale)); /* for the title bar */
    }
    SDL_Window *handle =
        SDL_CreateWindow("vlcd", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                             (layout->maximised ? SDL_WINDOW_MAXIMIZED : 0));
    if (handle) {
        SDL_SetWindowMinimumSize(handle, (int)(MIN_WIDTH * scale), (int)(MIN_HEIGHT * scale));
        window_icon_set(handle);
    }
    return handle;
}

main_window *window_open(lcd_session *session, const export_style *style, message_text *error)
{
    if (!video_start(error)) {
        return NULL;
    }
    float scale = video_desktop_scale();
    saved_layout layout = saved_layout_read(saved_layout_path().text);
    SDL_Window *handle = create_window(scale, &layout);
    if (!handle || !SDL_GetWindowSurface(handle)) {
        message_set(error, "cannot open a window: %s; use --headless to run without one",
                    SDL_GetError());
        SDL_Quit();
        return NULL;
    }
    TTF_Init(); /* on failure no font opens, and text is drawn from the ROMs */

    main_window *window = allocate(1, sizeof *window);
    window->handle = handle;
    window->desktop_scale = scale;
    window->stale = window->damaged = true;
    window->layout = layout;
    window->app.dock.height = (float)layout.dock_height;
    window->app.dock.left_width = (float)layout.dock_left_width;
    window->app.dock.hidden = layout.dock_hidden;
    window->app.controls.hidden = layout.controls_hidden;
    window->app.session = session;
    window->app.style = *style;
    window->app.snapshot.playback.controls = style->controls;
    window->app.gui.list = draw_list_new();
    window->app.wake_window = (wake_callback){wake_loop, window};
    session_set_wake_callback(session, WAKE_WINDOW, window->app.wake_window);
    return window;
}

static void resize_draw_list(main_window *window, const SDL_Surface *surface)
{
    int width = 1;
    SDL_GetWindowSize(window->handle, &width, NULL);
    float pixels_per_unit = (float)surface->w / (float)width;
    float scale = pixels_per_unit > 1 ? pixels_per_unit : window->desktop_scale;
    /* A window that fills a large screen is read from further away. */
    if ((float)surface->w >= 1700 * scale && (float)surface->h >= 980 * scale) {
        scale *= 1.25F;
    }
    window->points_per_unit = pixels_per_unit / scale;
    draw_list_resize(window->app.gui.list, surface->w, surface->h, scale);
}

static void present(main_window *window, SDL_Surface *surface)
{
    SDL_Rect changed[64];
    int count = 0;
    area dirty;
    for (const image *picture; (picture = draw_list_paint_next(window->app.gui.list, &dirty));) {
        uint8_t *corner = (uint8_t *)surface->pixels + dirty.y * surface->pitch +
                          dirty.x * surface->format->BytesPerPixel;
        SDL_ConvertPixels(dirty.width, dirty.height, SDL_PIXELFORMAT_RGB888,
                          &picture->pixels[dirty.y * picture->width + dirty.x], picture->width * 4,
                          surface->format->format, corner, surface->pitch);
        SDL_Rect rect = {dirty.x, dirty.y, dirty.width, dirty.height};
        if (count < (int)COUNT_OF(changed)) {
            changed[count++] = rect;
        } else {
            SDL_UnionRect(&changed[0], &rect, &changed[0]);
        }
    }
    if (count) {
        SDL_UpdateWindowSurfaceRects(window->handle, changed, count);
    }
}

static void update_title(main_window *window)
{
    const window_snapshot *snapshot = &window->app.snapshot;
    char step[64] = "";
    if (snapshot->step >= 0) {
        snprintf(step, sizeof step, "step %ld/%zu - ", snapshot->step + 1, snapshot->step_count);
    }
    message_text title;
    message_set(&title, "%s%s%s%svlcd", snapshot->status.title,
                snapshot->status.title[0] ? " - " : "", step, snapshot->paused ? "paused - " : "");
    if (strcmp(title.text, window->title.text) != 0) {
        window->title = title;
        SDL_SetWindowTitle(window->handle, title.text);
    }
}

static void paint(main_window *window, uint64_t wall_ns)
{
    SDL_Surface *surface = SDL_GetWindowSurface(window->handle);
    if (surface && window->damaged) {
        resize_draw_list(window, surface);
        window->damaged = false;
    }
    if (surface) {
        app_draw(&window->app, wall_ns);
        present(window, surface);
    }
    update_title(window);
}

/* The wall time at which the next frame is wanted. */
static uint64_t frame_due_ns(const main_window *window)
{
    uint64_t due_ns =
        window->stale ? 0 : earlier(window->app.snapshot.due_ns, window->app.gui.due_ns);
    /* A change may be shown half a frame early. The schedule stays, so the frame rate does not
     * rise. */
    uint64_t early_ns = window->stale ? earlier(FRAME_NS / 2, window->next_frame_ns) : 0;
    return later(due_ns, window->next_frame_ns - early_ns);
}

static void update(main_window *window)
{
    app_state *app = &window->app;
    uint64_t wall_ns = os_now_ns();
    bool frame_due = wall_ns >= frame_due_ns(window);
    if (!frame_due && wall_ns < window->next_pump_ns) {
        return;
    }
    if (frame_due) {
        SDL_AtomicSet(&window->woken, 0);
    }
    window->next_pump_ns = session_pump(app->session);
    app->closing |= session_stop_reason(app->session) != STOP_NONE;
    if (frame_due) {
        export_job_finish(app, false);
        app_copy_session(app);
        window->stale = false;
        /* Consecutive frames keep a fixed schedule, even if the sleep ended late. */
        bool on_schedule = wall_ns < window->next_frame_ns + FRAME_NS;
        window->next_frame_ns = (on_schedule ? window->next_frame_ns : wall_ns) + FRAME_NS;
        paint(window, wall_ns);
    }
}

static bool await_event(const main_window *window, SDL_Event *event)
{
    uint64_t due_ns = earlier(frame_due_ns(window), window->next_pump_ns);
    uint64_t wall_ns = os_now_ns();
    uint64_t wait_ns = due_ns > wall_ns ? earlier(due_ns - wall_ns, 3600 * NS_PER_S) : 0;
    return SDL_WaitEventTimeout(event, (int)((wait_ns + NS_PER_MS - 1) / NS_PER_MS));
}

/* A failure is not reported: the next window then has the default layout. */
static void save_layout(const main_window *window)
{
    const app_state *app = &window->app;
    saved_layout layout = window->layout;
    layout.maximised = SDL_GetWindowFlags(window->handle) & SDL_WINDOW_MAXIMIZED;
    if (!layout.maximised) {
        SDL_GetWindowSize(window->handle, &layout.width, &layout.height);
        layout.width = (int)lroundf((float)layout.width / window->desktop_scale);
        layout.height = (int)lroundf((float)layout.height / window->desktop_scale);
    }
    layout.dock_height = (int)app->dock.height;
    layout.dock_left_width = (int)app->dock.left_width;
    layout.dock_hidden = app->dock.hidden;
    layout.controls_hidden = app->controls.hidden;
    saved_layout_write(saved_layout_path().text, &layout);
}

void window_run(main_window *window, file_opener opener, manual_controls *controls)
{
    app_state *app = &window->app;
    app->opener = opener;
    recent_files_load(&app->start.recent);
    if (opener.first_path) {
        recent_files_add(&app->start.recent, opener.first_path);
    }
    for (update(window); !app->closing; update(window)) {
        SDL_Event event;
        for (bool more = await_event(window, &event); more; more = SDL_PollEvent(&event)) {
            window->stale = true;
            window->damaged |= event.type == SDL_WINDOWEVENT &&
                               (event.window.event == SDL_WINDOWEVENT_EXPOSED ||
                                event.window.event == SDL_WINDOWEVENT_SIZE_CHANGED);
            events_handle(app, &event, window->points_per_unit);
        }
    }
    session_stop(app->session, STOP_WINDOW_CLOSED);
    save_layout(window);
    SDL_HideWindow(window->handle);
    export_job_finish(app, true);
    *controls = app->snapshot.playback.controls;
}

void window_notify(main_window *window, const char *text)
{
    app_notify(&window->app, false, "%s", text);
}

void window_close(main_window *window)
{
    if (!window) {
        return;
    }
    session_set_wake_callback(window->app.session, WAKE_WINDOW, (wake_callback){0});
    menu_free(&window->app.menu);
    demo_list_free(&window->app.start.demos);
    file_chooser_free(&window->app.chooser);
    waveform_free(&window->app.waveform);
    log_index_free(&window->app.log.index);
    painter_free(window->app.lcd_pane.painter);
    draw_list_free(window->app.gui.list);
    TTF_Quit();
    /* The window itself is left for the end of the process. SDL sends its wake-ups to it on a
     * second X connection, and if one arrives after it has been destroyed, Xlib exits with
     * status 1. */
    free(window);
}
