/* Which compiler errors show that a sketch is for another board than an Uno. */
#include "sketch/board_need.h"

#include "test.h"

static const char *board_for(const char *error)
{
    board_need need = {0};
    board_need_from_error(&need, error);
    return need.mcu ? need.mcu : "uno";
}

static void a_name_of_another_board_chooses_it(void **state)
{
    (void)state;
    assert_string_equal(board_for("'A8' was not declared in this scope"), "mega");
    assert_string_equal(board_for("‘A15’ was not declared in this scope"), "mega");
    assert_string_equal(board_for("'TCCR5B' undeclared (first use in this function)"), "mega");
    assert_string_equal(board_for("'Serial3' was not declared; did you mean 'Serial'?"), "mega");
    assert_string_equal(board_for("'Keyboard' not found. Does your sketch..."), "leonardo");
}

static void other_errors_choose_nothing(void **state)
{
    (void)state;
    assert_string_equal(board_for("'A16' was not declared in this scope"), "uno");
    assert_string_equal(board_for("'Serial4' was not declared in this scope"), "uno");
    assert_string_equal(board_for("'PORTLY' was not declared in this scope"), "uno");
    assert_string_equal(board_for("'PORT' was not declared in this scope"), "uno");
    assert_string_equal(board_for("'led' was not declared; did you mean 'A8'?"), "uno");
    assert_string_equal(board_for("'Serial1' does not name a type"), "uno");
    assert_string_equal(board_for(""), "uno");
}

static void a_leonardo_wins_over_a_mega(void **state)
{
    (void)state;
    board_need need = {0};
    board_need_from_error(&need, "'Serial1' was not declared in this scope");
    board_need_from_error(&need, "'Mouse' was not declared in this scope");
    board_need_from_error(&need, "'A8' was not declared in this scope");
    assert_string_equal(need.mcu, "leonardo");
    assert_string_equal(need.reason.text, "uses Mouse, which an Uno lacks");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_of_another_board_chooses_it),
        cmocka_unit_test(other_errors_choose_nothing),
        cmocka_unit_test(a_leonardo_wins_over_a_mega),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
