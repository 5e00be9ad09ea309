/* SDL reads no SVG, so this draws the main shapes of assets/vlcd.svg, at twice its units. */
#include "window/window_icon.h"

#include "render/draw.h"

enum { SIDE_PX = 64, DOT_PX = 4, PADS = 6 };

static const char *const dots[] = {"#...#...#..", "#...#......", "#...#..##..", "#####...#..",
                                   "#...#...#..", "#...#...#..", "#...#..###."};

void window_icon_set(SDL_Window *handle)
{
    SDL_Surface *surface =
        SDL_CreateRGBSurfaceWithFormat(0, SIDE_PX, SIDE_PX, 32, SDL_PIXELFORMAT_ARGB8888);
    if (!surface) {
        return;
    }
    image picture = {surface->pixels, SIDE_PX, SIDE_PX};
    canvas target = canvas_of(&picture);
    draw_gradient_box(target, (box){0, 2, 64, 60}, 5, 0xff1f8f52U, 0xff126b3bU);
    draw_gradient_box(target, (box){2, 14, 60, 44}, 4, 0xff34373dU, 0xff15171aU);
    draw_gradient_box(target, (box){6, 18, 52, 36}, 2, 0xffbde626U, 0xff94c214U);
    for (int pad = 0; pad < PADS; pad++) {
        draw_disc(target, (point){(float)(8 + 6 * pad), 8}, 2.2F, 0xffecca74U);
    }
    for (int row = 0; row < (int)SDL_arraysize(dots); row++) {
        for (int column = 0; dots[row][column]; column++) {
            if (dots[row][column] == '#') {
                draw_fill(target, (area){10 + column * DOT_PX, 22 + row * DOT_PX, DOT_PX, DOT_PX},
                          0xff14260fU);
            }
        }
    }
    SDL_SetWindowIcon(handle, surface);
    SDL_FreeSurface(surface);
}
