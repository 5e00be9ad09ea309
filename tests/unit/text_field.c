/* Editing in the window's text field. */
#include "window/toolkit/text_field.h"

#include "test.h"

TEST(keys_step_over_whole_characters)
{
    text_field field = {0};
    gui_context gui = {.focus = &field};
    text_field_insert(&field, "21°C→");
    text_field_key(&gui, "Backspace");
    assert_string_equal(field.text, "21°C");
    text_field_key(&gui, "Left");
    text_field_key(&gui, "Shift+Left");
    text_field_insert(&field, " ");
    assert_string_equal(field.text, "21 C");
    text_field_key(&gui, "Home");
    text_field_key(&gui, "Backspace");
    text_field_key(&gui, "Delete");
    assert_string_equal(field.text, "1 C");
    text_field_key(&gui, "Escape");
    assert_null(gui.focus);
}

TEST(pasted_text_becomes_one_line)
{
    text_field field;
    text_field_set(&field, "replaced");
    text_field_insert(&field, "a\tb\nc\x1b\r\n");
    assert_string_equal(field.text, "a b c?");
    assert_int_equal(field.cursor, 6);
}

TEST(text_that_does_not_fit_is_refused_whole)
{
    char longest[TEXT_FIELD_BYTES] = "";
    memset(longest, 'x', sizeof longest - 2);
    text_field field = {0};
    text_field_insert(&field, longest);
    text_field_insert(&field, "é");
    assert_true(field.overflowed);
    assert_string_equal(field.text, longest);
    text_field_insert(&field, "e");
    assert_false(field.overflowed);
    assert_int_equal(strlen(field.text), TEXT_FIELD_BYTES - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_step_over_whole_characters),
        cmocka_unit_test(pasted_text_becomes_one_line),
        cmocka_unit_test(text_that_does_not_fit_is_refused_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
