/* The window's text has the contrast that WCAG 2 asks for at level AA. */
#include <math.h>

#include "window/toolkit/gui.h"

#include "test.h"

static double linear(uint32_t channel)
{
    double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double luminance(uint32_t colour)
{
    return 0.2126 * linear(colour >> 16) + 0.7152 * linear(colour >> 8) + 0.0722 * linear(colour);
}

static double contrast(uint32_t light, uint32_t dark)
{
    return (luminance(light) + 0.05) / (luminance(dark) + 0.05);
}

static void assert_readable(uint32_t text, uint32_t background)
{
    if (contrast(text, background) < 4.5) {
        fail_msg("%08x on %08x has a contrast of %.2f", text, background,
                 contrast(text, background));
    }
}

TEST(the_measure_gives_the_known_ratios)
{
    assert_true(fabs(contrast(0xffffff, 0x000000) - 21) < 0.01);
    assert_true(fabs(contrast(0xffffff, 0x767676) - 4.54) < 0.01);
}

TEST(each_colour_of_text_is_readable_on_each_background)
{
    static const uint32_t texts[] = {COLOUR_FAINT, COLOUR_DIM,     COLOUR_TEXT, COLOUR_ACCENT,
                                     COLOUR_OK,    COLOUR_WARNING, COLOUR_ERROR};
    static const uint32_t backgrounds[] = {COLOUR_BACKDROP,  COLOUR_PANE,  COLOUR_INSET,
                                           COLOUR_RAISED,    COLOUR_HOVER, COLOUR_ACCENT_FILL,
                                           COLOUR_ERROR_FILL};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        for (size_t k = 0; k < COUNT_OF(backgrounds); k++) {
            assert_readable(texts[i], backgrounds[k]);
        }
    }
    assert_readable(COLOUR_TEXT, COLOUR_SELECTION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_measure_gives_the_known_ratios),
        cmocka_unit_test(each_colour_of_text_is_readable_on_each_background),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
