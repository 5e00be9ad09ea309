/* The suggested size: firmware for each, near misses, and changing it in a running session. */
#include "session_fixture.h"

#include "session/findings.h"
#include "session/sources/scene.h"

#define INIT "cmd 30 30 30 38 0c 01 06\n"
#define AT(command, string) "cmd " #command "\ntext " string "\n"
#define TEN "0123456789"
#define BLANK "          "
#define ROWS(string) AT(80, string) AT(c0, string)
#define FOUR_ROWS AT(80, "one") AT(c0, "two") AT(94, "three") AT(d4, "four")
#define PULSE(high) "pins 141\npins " #high "\npins 141\nwait 1ms\n"

static const char *suggestion(void)
{
    diagnosis_result diagnosis;
    session_lock(session);
    session_diagnose(session, &diagnosis);
    const char *size = session_suggested_size(session, &diagnosis);
    session_unlock(session);
    return size ? size : "none";
}

TEST(the_smallest_size_that_fits_is_suggested)
{
    static const char *const cases[][2] = {
        {"20x4", FOUR_ROWS},
        {"20x4", AT(94, "3")},
        {"20x4", AT(97, "Hello, world!")},
        {"20x4", FOUR_ROWS AT(80, TEN TEN "too long")},
        {"20x4", FOUR_ROWS "cmd 01\n" AT(80, "marquee") "cmd 18\n"},
        {"20x4", "cmd 18 01\n" FOUR_ROWS},
        {"20x4", AT(80, TEN TEN "00") AT(94, "three")},
        {"40x2", AT(80, TEN TEN TEN) AT(d4, "right half")},
        {"16x4", AT(90, "3") AT(d0, "4")},
        {"16x4", AT(90, "third row")},
        {"20x2", AT(91, "12")},
        {"20x2", ROWS(TEN TEN)},
        {"20x2", ROWS(TEN "0123456   ")},
        {"20x2", AT(80, TEN "01234567") AT(90, "a") AT(d0, "b")},
        {"24x2", AT(92, "12:00")},
        {"24x2", ROWS(TEN TEN "0123")},
        {"40x2", ROWS(TEN TEN TEN TEN)},
        {"40x2", AT(80, TEN TEN "012") AT(e0, "12:00")},
        {"40x4", PULSE(941) PULSE(941)},
        {"20x4", "source size 20x4\n" AT(80, TEN "01234567") "wait 2s\n"},
        {"none", "source size 20x4\n" AT(80, TEN) "wait 2s\n"},
        {"none", "source size 16x2\n" AT(80, TEN "01234567") "wait 2s\n"},
        {"none", "source size 20x4\nsource loaded b\n" AT(80, TEN "01234567") "wait 2s\n"},
        {"none", ROWS(TEN "012345")},
        {"none", AT(80, TEN TEN) AT(c0, "too long above")},
        {"none", ROWS(TEN TEN "0")},
        {"none", AT(80, TEN TEN TEN TEN TEN TEN TEN TEN)},
        {"none", ROWS(BLANK BLANK BLANK BLANK) AT(94, BLANK) AT(d4, BLANK)},
        {"none", ROWS(TEN BLANK)},
        {"none", ROWS(TEN "0123456"
                          "   " BLANK BLANK)},
        {"none", AT(90, "page 2") AT(d0, "page 2") "cmd 18 18 02 01\n"},
        {"none", "cmd 18\n" FOUR_ROWS},
        {"none", "cmd d0 07\ntext ticker\n"},
        {"none", AT(94, "saved") "cmd 94\nread\n"},
        {"none", AT(8e, "o") AT(8f, "o") AT(90, "o")},
        {"none", AT(a8, "decimal 40")},
        {"none", "cmd 54\ndata 01 02 03\n"},
        {"none", "cmd 30\n" AT(94, "one line")},
        {"none", PULSE(941)},
        {"none", PULSE(d41) PULSE(d41)},
        {"none", FOUR_ROWS "detected unsure --map e=D0\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        begin_session(SETTING_SIZE, NULL);
        send_lines(INIT);
        assert_null(strstr(send_lines(cases[i][1]), "error"));
        if (strcmp(suggestion(), cases[i][0]) != 0) {
            fail_msg("%s and not %s for:\n%s", suggestion(), cases[i][0], cases[i][1]);
        }
        assert_int_equal(lcd()->glass.columns, 16);
    }
}

TEST(a_stated_size_is_the_hardware)
{
    begin_session(SETTING_SIZE, "16x2");
    const char *state = send_lines(INIT FOUR_ROWS "state\n");
    assert_contains(state, "\"suggested_size\":null");
    assert_contains(state, "the addresses fit --size 20x4");
    begin_session(SETTING_SIZE, "40x2");
    assert_null(strstr(send_lines(INIT FOUR_ROWS "state\n"), "--size"));
}

TEST(another_size_shows_the_whole_history)
{
    message_text error;
    begin_session(SETTING_SIZE, NULL);
    assert_contains(send_lines(INIT FOUR_ROWS "state\n"), "\"suggested_size\":\"20x4\"");
    assert_true(session_change_setting(session, SETTING_SIZE, "20x4", &error));
    assert_string_equal(row_text(3), "four");
    assert_contains(send_lines("state\n"), "\"findings\":[]");

    begin_session(SETTING_SIZE, NULL);
    send_lines("pins 038\npins c38\npins 038\nwait 5ms\n");
    send_lines("pins 00c\npins c0c\npins 00c\nwait 1ms\n" PULSE(941) PULSE(941));
    assert_true(session_change_setting(session, SETTING_SIZE, "40x4", &error));
    assert_string_equal(row_text(0), "");
    assert_string_equal(row_text(2), "AA");
}

TEST(a_scene_is_laid_out_again_for_another_size)
{
    message_text error;
    write_text("right.json",
               "{\"version\": 1, \"steps\": [{\"lines\": [\"x\"], \"align\": \"right\"}]}");
    begin_window_session(&(session_options){0});
    scene_script *scene = scene_open("right.json", &error);
    assert_true(scene && session_open_source(session, scene_source_new(scene), &error));
    assert_true(session_change_setting(session, SETTING_SIZE, "20x4", &error));
    session_lock(session);
    playhead_clock_set(&session->clock, NS_PER_S, session->clock.anchor_wall_ns);
    session_unlock(session);
    pump();
    assert_int_equal(strlen(row_text(0)), 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(the_smallest_size_that_fits_is_suggested),
        SESSION_TEST(a_stated_size_is_the_hardware),
        SESSION_TEST(another_size_shows_the_whole_history),
        SESSION_TEST(a_scene_is_laid_out_again_for_another_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
