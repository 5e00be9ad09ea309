#include "os/fonts.h"

#include "os/paths.h"

const char *os_font_path(bool monospace, size_t index)
{
    static const char *const paths[][2] = {
        {"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
         "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf"},
        {"/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf",
         "/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf"},
        {"/usr/share/fonts/TTF/DejaVuSans.ttf", "/usr/share/fonts/TTF/DejaVuSansMono.ttf"},
        {"/usr/share/fonts/truetype/noto/NotoSans-Regular.ttf",
         "/usr/share/fonts/truetype/noto/NotoSansMono-Regular.ttf"},
        {"/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf",
         "/usr/share/fonts/truetype/liberation/LiberationMono-Regular.ttf"},
        {"/System/Library/Fonts/Helvetica.ttc", "/System/Library/Fonts/Menlo.ttc"},
        {"C:/Windows/Fonts/segoeui.ttf", "C:/Windows/Fonts/consola.ttf"},
    };
    static char bundled[OS_MAX_PATH]; /* the zip for Windows brings its own */
    if (os_beside_program(monospace ? "fonts/DejaVuSansMono.ttf" : "fonts/DejaVuSans.ttf",
                          bundled) &&
        index-- == 0) {
        return bundled;
    }
    return index < sizeof paths / sizeof paths[0] ? paths[index][monospace] : NULL;
}
