/* SDL_ShowSimpleMessageBox() is not used: on X11 it fails unless core fonts or zenity are there. */
#include "window/error_dialog.h"

#include <SDL_ttf.h>

#include "window/toolkit/gui.h"
#include "window/video.h"
#include "window/window_icon.h"

enum { WIDTH = 560, HEIGHT = 240, MARGIN = 20, LINE_HEIGHT = 20 };

static const box close_button = {WIDTH - MARGIN - 90, HEIGHT - MARGIN - 30, 90, 30};

static void paint(SDL_Window *handle, gui_context *gui, const char *message)
{
    SDL_Surface *surface = SDL_GetWindowSurface(handle);
    if (!surface) {
        return;
    }
    draw_list_resize(gui->list, surface->w, surface->h, (float)surface->w / WIDTH);
    box rest = draw_list_begin(gui->list);
    draw_list_box(gui->list, rest, 0, COLOUR_BACKDROP);
    rest = inset(rest, MARGIN, MARGIN);
    gui_text(gui, cut_top(&rest, 24), (text_style){FONT_LARGE, COLOUR_ERROR, GUI_LEFT},
             "vlcd cannot continue");
    cut_bottom(&rest, close_button.height);
    gui_paragraph(gui, rest, (text_style){FONT_BODY, COLOUR_TEXT, GUI_LEFT}, LINE_HEIGHT, message);
    gui_label_button(gui, close_button, true, "Close");
    area dirty;
    const image *picture = NULL;
    for (const image *next; (next = draw_list_paint_next(gui->list, &dirty));) {
        picture = next;
    }
    if (picture) {
        SDL_ConvertPixels(surface->w, surface->h, SDL_PIXELFORMAT_RGB888, picture->pixels,
                          picture->width * 4, surface->format->format, surface->pixels,
                          surface->pitch);
        SDL_UpdateWindowSurface(handle);
    }
}

static bool closes_dialog(const SDL_Event *event, float scale)
{
    switch (event->type) {
    case SDL_KEYDOWN:
        return event->key.keysym.sym == SDLK_RETURN || event->key.keysym.sym == SDLK_ESCAPE;
    case SDL_MOUSEBUTTONUP:
        return box_contains(
            close_button, (point){(float)event->button.x / scale, (float)event->button.y / scale});
    case SDL_WINDOWEVENT:
        return event->window.event == SDL_WINDOWEVENT_CLOSE;
    default:
        return event->type == SDL_QUIT;
    }
}

void error_dialog_show(const char *message)
{
    message_text text;
    if (!video_start(&text)) {
        return;
    }
    SDL_PumpEvents();
    SDL_FlushEvents(SDL_FIRSTEVENT, SDL_LASTEVENT); /* the main window's */
    float scale = video_desktop_scale();
    SDL_Window *handle =
        SDL_CreateWindow("vlcd: error", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                         (int)(WIDTH * scale), (int)(HEIGHT * scale), SDL_WINDOW_ALLOW_HIGHDPI);
    if (!handle) {
        return;
    }
    window_icon_set(handle);
    TTF_Init();
    message_set(&text, "%s", message);
    make_printable(text.text);
    gui_context gui = {.list = draw_list_new()};
    paint(handle, &gui, text.text);
    for (SDL_Event event; SDL_WaitEvent(&event) && !closes_dialog(&event, scale);) {
        if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_EXPOSED) {
            paint(handle, &gui, text.text);
        }
    }
    SDL_HideWindow(handle); /* window_close() says why it is not destroyed */
    draw_list_free(gui.list);
    TTF_Quit();
}
