#include "render/stroke_font.h"

#include <string.h>

#include "util/message.h"

/* In units of the grid, which is 0 to 4 across and 0 to 8 down. */
#define GRID_WIDTH 4.0F
#define GRID_HEIGHT 8.0F
#define ADVANCE 6.0F
#define STROKE_WIDTH 1.1F

/* Each stroke is a polyline: a point is an x digit then a y digit, and a space ends the stroke. */
/* clang-format off */
static const char *const strokes[128] = {
    ['0'] = "103041473818070110",   ['1'] = "112028 1838",        ['2'] = "01103041430848",
    ['3'] = "01103041433424 344547381807", ['4'] = "38300646",    ['5'] = "400003334447381807",
    ['6'] = "30200207183847443303", ['7'] = "004018",
    ['8'] = "14030110304143341405071838474534",                   ['9'] = "18284641301001041545",
    ['A'] = "082048 1636",          ['B'] = "00304143344547380800 0434",
    ['C'] = "4130100107183847",     ['D'] = "00204246280800",     ['E'] = "40000848 0434",
    ['F'] = "400008 0434",          ['G'] = "41301001071838474424", ['H'] = "0008 4048 0444",
    ['I'] = "1030 2028 1838",       ['J'] = "4047381807",         ['K'] = "0008 4005 1448",
    ['L'] = "000848",               ['M'] = "0800254048",         ['N'] = "08004840",
    ['O'] = "103041473818070110",   ['P'] = "08003041433404",     ['Q'] = "103041462818070110 2648",
    ['R'] = "08003041433404 2448",  ['S'] = "413010010314344547381807", ['T'] = "0040 2028",
    ['U'] = "000718384740",         ['V'] = "002840",             ['W'] = "0018233840",
    ['X'] = "0048 4008",            ['Y'] = "002440 2428",        ['Z'] = "00400848",
    ['-'] = "1434",                 ['.'] = "2828",               ['_'] = "0848",
    ['*'] = "2226 0345 0543",       ['#'] = "1117 3137 0343 0545",
};
/* clang-format on */

static const char *strokes_of(unsigned char character)
{
    size_t index =
        character >= 'a' && character <= 'z' ? character - (size_t)('a' - 'A') : character;
    return index < COUNT_OF(strokes) && strokes[index] ? strokes[index] : "";
}

static point point_at(const char *digits, point corner, float unit)
{
    return (point){corner.x + (float)(digits[0] - '0') * unit,
                   corner.y + (float)(digits[1] - '0') * unit};
}

float stroke_font_width(const char *text, float height)
{
    return ((float)strlen(text) * ADVANCE - (ADVANCE - GRID_WIDTH)) * height / GRID_HEIGHT;
}

void stroke_font_draw(canvas target, const char *text, point centre, float height, uint32_t colour)
{
    float unit = height / GRID_HEIGHT;
    point corner = {centre.x - stroke_font_width(text, height) / 2, centre.y - height / 2};
    /* Strokes shorter than a pixel overlap, and would make small text too bright. */
    uint32_t faded = colour_faded(colour, 0.35F + unit * 0.65F);
    for (; *text; text++) {
        for (const char *at = strokes_of((unsigned char)*text); at[0] && at[2];) {
            if (at[2] == ' ') {
                at += 3;
                continue;
            }
            draw_line(target, point_at(at, corner, unit), point_at(at + 2, corner, unit),
                      STROKE_WIDTH * unit, faded);
            at += 2;
        }
        corner.x += ADVANCE * unit;
    }
}
