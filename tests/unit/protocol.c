/* The line protocol, and who drives the bus. */
#include "session_fixture.h"

#include "protocol/log_text.h"

static void begin_initialised(void)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(send_lines("cmd 38 0c 06\n"), "");
}

TEST(lines_may_be_written_in_many_ways)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(send_lines("\xef\xbb\xbf# a comment\r\n\r\n  CMD 0x38\t0C # on\r\n"
                                   "@0.1s Text  21°C #1\r\n@200000us status\n@300000000 sync\n"),
                        "status 08\nsync\n");
    assert_string_equal(row_text(0), " 21°C #1");
    assert_int_equal(lcd()->now_ns, 300 * NS_PER_MS);
}

TEST(a_bad_line_is_answered_and_skipped_whole)
{
    static const char *const cases[][2] = {
        {"data 41 zz\n", "error 2: data HH...: \"zz\" is not a hex number from 0 to ff\n"},
        {"dat 41\n", "did you mean \"data\""},
        {"data 100\n", "100"},
        {"data\n", "no bytes"},
        {"strobe 2 41\n", "strobe RS HH"},
        {"pins 1000\n", "fff"},
        {"pins 0 +5 1 +5 1000\n", "\"+5 1000\" is not"},
        {"pins 0 +1us 1\n", "whole nanoseconds"},
        {"pins 0 +1000000001 1\n", "up to 1000000000"},
        {"pins 0 +5\n", "levels"},
        {"pins 0 +5 1 2\n", "too many"},
        {"@1000000000s pins 0 +1 1\n", "limit"},
        {"status now\n", "too many"},
        {"text a€\n", "€"},
        {"text \xff\n", "UTF-8"},
        {"vo nan\n", "not a number"},
        {"backlight 2\n", "from 0 to 1"},
        {"power of\n", "\"off\""},
        {"wait -1s\n", "not a time"},
        {"wait 99999999999999999999999h\n", "limit"},
        {"@1000000000s data 41 42\n", "limit"},
        {"@1.5 data 41\n", "not a time"},
        {"@1s\n", "verb"},
        {"@1ms data 41\n", "time goes back"},
        {"controller 2\n", "40x4"},
        {"\x1b[2J\n", "\"?[2J\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        begin_initialised();
        uint64_t position = timeline_head(session->timeline)->position;
        assert_contains(send_lines(cases[i][0]), cases[i][1]);
        assert_int_equal(timeline_head(session->timeline)->position, position);
        assert_string_equal(send_lines("text ok\nsync\n"), "sync\n");
        assert_string_equal(row_text(0), "ok");
    }
}

TEST(a_stamp_is_enforced_and_no_stamp_is_safe_on_any_module)
{
    begin_initialised();
    assert_string_equal(send_lines("@100ms cmd 01\n@100.1ms status\n@101ms data 41 42\n"),
                        "status 80\n");
    assert_string_equal(row_text(0), "B");
    assert_int_equal(lcd()->now_ns, 102160 * NS_PER_US);

    begin_session(SETTING_OSC, "60");
    send_lines("cmd 38 0c 01\ntext slow\n");
    assert_string_equal(row_text(0), "slow");
}

TEST(an_unstamped_pins_line_moves_e_by_itself)
{
    begin_initialised();
    send_lines("pins 541\npins 000\n");
    static const int32_t wanted[] = {0x141, 0x541, 0x141, 0x000};
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        assert_int_equal(timeline_entry_at(session->timeline, 3 + i)->op.value, wanted[i]);
    }
    assert_string_equal(row_text(0), "A");
}

TEST(a_pins_line_carries_later_changes)
{
    begin_initialised();
    assert_string_equal(send_lines("@1s pins 141 +60 0x541\t+500  141 +0 1F # A\n"), "");
    static const int32_t wanted[][2] = {{0, 0x141}, {60, 0x541}, {560, 0x141}, {560, 0x01f}};
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        const lcd_op *op = &timeline_entry_at(session->timeline, 3 + i)->op;
        assert_int_equal(op->time_ns - NS_PER_S, wanted[i][0]);
        assert_int_equal(op->value, wanted[i][1]);
    }
    assert_string_equal(row_text(0), "A");

    buffer line = {0};
    buffer_printf(&line, "pins 0");
    for (int i = 0; i <= MAX_PIN_CHANGES; i++) {
        buffer_printf(&line, " +1 0");
    }
    buffer_printf(&line, "\n");
    assert_contains(send_lines(line.data), "at most 255");
    buffer_free(&line);
}

TEST(a_later_client_finds_half_a_byte_and_has_its_own_zero)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines("strobe 0 2f\ncmd 28 0c\n@1s strobe 1 4f\n");
    assert_string_equal(send_lines_as(&clients[1], "@1ms strobe 1 1f\n"), "");
    assert_string_equal(row_text(0), "A");
    assert_string_equal(session->live.owner->name, "second");
    assert_in_range(lcd()->now_ns, 1001 * NS_PER_MS, 1002 * NS_PER_MS);

    assert_string_equal(send_lines("@1.1s data 42\n"), "");
    assert_string_equal(row_text(0), "AB");
    assert_string_equal(session->live.owner->name, "first");
}

TEST(an_observer_is_neither_a_power_on_nor_a_reset)
{
    begin_session(SETTING_SIZE, NULL);
    assert_contains(send_lines_as(&clients[1], "@5s sync\nkeys\nstate\n"), "sync\nkeys\nstate {");
    assert_true(session_awaits_client(session));
    send_lines("@1ms cmd 0c\n");
    assert_false(lcd()->chips[0].display);
    session_hold_button(session, BUTTON_SELECT, true);
    session_hold_button(session, BUTTON_UP, true);
    assert_string_equal(send_lines_as(&clients[1], "keys\n"), "keys up select\n");
    assert_string_equal(session->live.owner->name, "first");
}

TEST(the_owner_is_told_once_when_another_modifies_the_module)
{
    begin_initialised();
    assert_string_equal(send_lines("fault stray-pulse\nchanges 0\n"), "changes\n");
    send_lines_as(&clients[1], "fault stray-pulse\n");
    assert_string_equal(send_lines("keys\nchanges 0\nchanges 0\n"),
                        "keys\nchanges modified\nchanges\n");
    send_lines_as(&clients[1], "text a\n");
    assert_string_equal(send_lines("text b\nchanges 0\n"), "changes modified\n");
}

TEST(power_off_forgets_and_ignores)
{
    begin_initialised();
    assert_string_equal(send_lines("text gone\npower off\ncmd 0c\nstatus\npower on\nstatus\n"),
                        "status ff\nstatus 00\n");
    assert_true(lcd()->chips[0].ddram[0] == ' ' && !lcd()->chips[0].display);
}

TEST(a_40x4_has_two_controllers)
{
    begin_session(SETTING_SIZE, "40x4");
    send_lines("controller both\ncmd 38 0c\ncontroller 1\ntext a\ncontroller 2\ntext b\n"
               "pins 943\npins 143\n");
    assert_string_equal(row_text(0), "a");
    assert_string_equal(row_text(2), "bC");
}

TEST(fast_switching_of_the_backlight_is_averaged)
{
    begin_initialised();
    send_lines("@100ms backlight 0\n@103ms backlight 1\n@104ms backlight 0\n@107ms backlight 1\n");
    lcd_frame picture;
    device_frame(lcd(), &session->chosen.hardware.rom, 107 * NS_PER_MS, &picture);
    assert_float_equal(picture.backlight, 0.25, 0.001);
    device_frame(lcd(), &session->chosen.hardware.rom, 200 * NS_PER_MS, &picture);
    assert_float_equal(picture.backlight, 1, 0.001);
}

TEST(the_log_is_in_plain_words)
{
    static const char *const cases[][2] = {
        {"cmd c0\n", "Set DDRAM address 0x40: row 2, column 1"},
        {"cmd 18 c0\n", "Set DDRAM address 0x40: off the glass"},
        {"cmd a8\n", "Set DDRAM address 0x28: illegal, taken as 0x40"},
        {"text Hi\n", "Write 'i' (0x69) at 0x01: row 1, column 2"},
        {"cmd 49\ndata 15\n", "Write #.#.# (0x15): glyph 1, row 2"},
        {"@1s cmd 01\n@1s cmd 0e\n", "Lost while busy: Display on, cursor on, blink off"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        begin_initialised();
        send_lines(cases[i][0]);
        const timeline_entry *last =
            timeline_entry_at(session->timeline, timeline_head(session->timeline)->position - 1);
        assert_string_equal(
            log_describe(&last->op, &last->event, lcd()->glass, &session->chosen.hardware.rom).text,
            cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(lines_may_be_written_in_many_ways),
        SESSION_TEST(a_bad_line_is_answered_and_skipped_whole),
        SESSION_TEST(a_stamp_is_enforced_and_no_stamp_is_safe_on_any_module),
        SESSION_TEST(an_unstamped_pins_line_moves_e_by_itself),
        SESSION_TEST(a_later_client_finds_half_a_byte_and_has_its_own_zero),
        SESSION_TEST(an_observer_is_neither_a_power_on_nor_a_reset),
        SESSION_TEST(power_off_forgets_and_ignores),
        SESSION_TEST(a_40x4_has_two_controllers),
        SESSION_TEST(fast_switching_of_the_backlight_is_averaged),
        SESSION_TEST(the_log_is_in_plain_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
