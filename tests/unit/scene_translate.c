#include "test.h"

#include "scene/state.h"

TEST(a_choice_reads_in_each_language)
{
    static const char text[] =
        "{\"version\": 1, \"steps\": [], \"texts\": {\"en\": {\"on\": \"On\", \"max\": \"max\"},"
        " \"de\": {\"on\": \"Ein\"}}}";
    message_text error;
    scene_script *scene = scene_open_memory("s", text, strlen(text), &error);
    assert_non_null(scene);
    assert_string_equal(scene_translate(scene, 0, "{on}").text, "On");
    assert_string_equal(scene_translate(scene, 1, "{heart}{on} {{{max}").text, "{heart}Ein {max");
    assert_string_equal(scene_translate(scene, 1, "").text, "");
    assert_int_equal(scene_glyph_rows(scene, "heart}", 5)[1], 0x0a);
    assert_null(scene_glyph_rows(scene, "on", 2));
    scene_free(scene);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_choice_reads_in_each_language)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
