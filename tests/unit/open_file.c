/* Files that are dropped on the window. */
#include "session_fixture.h"

#include <sys/stat.h>

#include "cli/open_file.h"
#include "session/setup.h"

static bool drop(const char *path, message_text *error)
{
    static const cli_options options;
    return open_file(&(open_file_context){session, NULL, &options, {0}}, path, error);
}

TEST(a_file_is_opened_by_what_it_is)
{
    message_text error;
    begin_window_session(&(session_options){0});
    write_text("a.trace", "cmd 38 0c\ntext trace\n");
    assert_true(drop("a.trace", &error));
    pump();
    assert_string_equal(row_text(0), "trace");
    assert_true(drop(SOURCE_DIR "/fonts/hd44780-a02.font", &error));
    assert_true(drop(SOURCE_DIR "/assets/modules/kst1602.json", &error));
    assert_string_equal(session->chosen.hardware.rom.name, "hd44780-a02");
    assert_string_equal(session->chosen.hardware.module.name, "kst1602");
    assert_string_equal(row_text(0), "trace");

    write_text("a.json", "{\"version\": 1, \"steps\": [{\"lines\": [\"scene\"]}]}");
    assert_true(drop("a.json", &error));
    write_text("bad.json", "{\"version\": 1}");
    assert_false(drop("bad.json", &error));
    pump();
    assert_string_equal(row_text(0), "scene");
}

TEST(a_file_has_its_own_settings)
{
    message_text error;
    begin_window_session(&(session_options){0});
    assert_true(drop("thermostat", &error));
    assert_int_equal(session->chosen.hardware.config.glass.rows, 4);
    assert_true(session_change_setting(session, SETTING_PALETTE, "red", &error));
    assert_true(drop("animation", &error));
    assert_string_equal(session->chosen.hardware.palette->name, "blue");

    /* As before firmware starts. */
    assert_true(session_reset_settings(session, &(lcd_settings){0}, &error));
    assert_int_equal(session->chosen.hardware.config.glass.rows, 2);
}

TEST(a_file_that_cannot_be_opened_changes_nothing)
{
    static const char *const files[][2] = {{"notes.txt", "Dear diary\n"},
                                           {"empty.trace", ""},
                                           {"bad.vcd", "$timescale 1 us $end\n"},
                                           {"bad.hex", "no firmware\n"}};
    message_text error;
    begin_window_session(&(session_options){0});
    write_text("a.trace", "cmd 38 0c\ntext trace\n");
    assert_true(drop("a.trace", &error));
    pump();
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        write_text(files[i][0], files[i][1]);
        assert_false(drop(files[i][0], &error));
        pump();
        assert_string_equal(row_text(0), "trace");
    }
}

/* With no writer, opening one would never return. */
TEST(a_pipe_is_refused)
{
    static const char *const names[] = {"pipe.trace", "pipe.json", "pipe.font", "pipe.hex"};
    begin_window_session(&(session_options){0});
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        message_text error;
        remove(names[i]);
        assert_int_equal(mkfifo(names[i], 0600), 0);
        assert_false(drop(names[i], &error));
        assert_contains(error.text, "a pipe or a device");
        remove(names[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(a_file_is_opened_by_what_it_is),
        SESSION_TEST(a_file_has_its_own_settings),
        SESSION_TEST(a_file_that_cannot_be_opened_changes_nothing),
        SESSION_TEST(a_pipe_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
