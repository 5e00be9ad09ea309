/* Each rule with traffic that fires it, and a near miss that does not. */
#include "session_fixture.h"

#include "doctor/blank_panel.h"
#include "session/findings.h"

#define INIT "cmd 30 30 30 38 0c 01 06\n"
#define GLYPH "data 01 02 04 08 10 08 04 02\n"
#define N(rs, nibble) "strobe " #rs " " #nibble "f\n"
#define BYTE(rs, high, low) N(rs, high) N(rs, low)
#define SETUP_4 BYTE(0, 2, 8) BYTE(0, 0, c) BYTE(0, 0, 1)
#define INIT_4 N(0, 3) N(0, 3) N(0, 3) N(0, 2) SETUP_4
#define CLEAR(gap) "wait " gap "\ncmd 01\ntext x\n"
#define CLEARS(gap) CLEAR(gap) CLEAR(gap) CLEAR(gap) CLEAR(gap) CLEAR(gap) CLEAR(gap) CLEAR(gap)
#define COMMON_INIT(address) "i2c-write " address " 38 3c 38 3c 38 3c 38 28 2c 28 2c 28 88 8c 88\n"
#define PULSE(set, rise, fall, after)                                                              \
    INIT "@100ms pins 141\n@" #set " pins 041\n@" #rise " pins 441\n@" #fall " pins 041\n@" #after \
         " pins 142\n"

static const struct rule {
    finding_id id;
    const char *fires, *evidence, *misses;
    setting_id option;
    const char *value;
} rules[] = {
    {WRITE_WHILE_BUSY, INIT "@100ms cmd 01\n@101ms text H\n",
     "data 'H' came 1.00 ms after Clear Display, which takes 1.52 ms (2.16 ms on slow modules)",
     INIT "@100ms cmd 01\n@101ms status\n@102.16ms text H\n"},
    {WRITE_WHILE_BUSY, INIT "@100ms data 41\n@100.06ms data 42\n", "66.5 µs",
     INIT "@100ms data 41\n@100.07ms data 42\n", SETTING_OSC, "150"},
    {SLOW_MODULE, INIT "@100ms data 41\n@100.052ms data 42\n", "1.00 µs too soon",
     INIT "@100ms data 41\n@100.053ms data 42\n@100.1ms status\n@100.101ms data 43\n"},
    {PULSE_TOO_SHORT, PULSE(101000000, 101001000, 101001149, 102000000), "149 ns",
     PULSE(101000000, 101001000, 101001150, 102000000)},
    {PULSE_TOO_SHORT, PULSE(101000000, 101001000, 101001449, 102000000), "at 3.3 V needs 450 ns",
     PULSE(101000000, 101001000, 101001450, 102000000), SETTING_VDD, "3.3"},
    {PULSE_TOO_SHORT, PULSE(101000000, 101001000, 101001229, 102000000), "needs 230 ns",
     PULSE(101000000, 101001000, 101001230, 102000000), SETTING_MODULE, "cfah1602a"},
    {PULSE_TOO_SHORT,
     INIT "pins 2ff\n@100000000 pins 6ff\n@100000200 pins 2ff\n@100000399 pins 6ff\n", "399 ns",
     INIT "pins 2ff\n@100000000 pins 6ff\n@100000200 pins 2ff\n@100000400 pins 6ff\n"},
    {SETUP_TIME, PULSE(101000000, 101000029, 101001000, 102000000), "29 ns before E rose",
     PULSE(101000000, 101000030, 101001000, 102000000)},
    {SETUP_TIME, PULSE(101000000, 101000000, 101001000, 102000000), "0 ns before E rose",
     "resolution 1us\n" PULSE(101000000, 101000000, 101001000, 102000000)},
    {SETUP_TIME, INIT "pins 541\n@100000000 pins 542\n@100000039 pins 142\n", "39 ns before E fell",
     INIT "pins 541\n@100000000 pins 542\n@100000040 pins 142\n"},
    {HOLD_TIME, PULSE(101000000, 101001000, 101002000, 101002009), "9 ns after E fell",
     PULSE(101000000, 101001000, 101002000, 101002010)},
    {HOLD_TIME, INIT "pins 541\n@100000000 pins 141\n@100000019 pins 041\n", "3.3 V needs 20 ns",
     INIT "pins 541\n@100000000 pins 141\n@100000020 pins 041\n", SETTING_VDD, "3.3"},
    {HOLD_TIME, INIT "pins 541\n@100ms pins 100\n", "the data changed 0 ns",
     INIT "pins 541\npins 100\n"},
    {POWER_ON_WAIT, "@14ms cmd 38\n", "14.0 ms after power-on", "@15ms cmd 38\n"},
    {POWER_ON_WAIT, "@39ms cmd 38\n", "40.0 ms", "@40ms cmd 38\n", SETTING_VDD, "3"},
    {POWER_ON_WAIT, "@50ms cmd 30\n@54ms cmd 30\n", "first function set",
     "power warm\n@1ms cmd 30\n@2ms cmd 30\n"},
    {POWER_ON_WAIT, "@50ms cmd 30\n@55ms cmd 30\n@55.06ms cmd 30\n", "second function set",
     "@50ms cmd 30\n@55ms cmd 30\n@55.1ms cmd 30\n"},
    {FRAGILE_INIT, N(0, 3) N(0, 3) N(0, 2) SETUP_4, "middle of a byte", INIT_4},
    {NIBBLE_MISMATCH, INIT_4 N(1, 4) N(0, 8) BYTE(1, 0, d) BYTE(1, 0, 3),
     "began as data and ended as an instruction", INIT_4 N(1, 4) INIT_4},
    {NIBBLE_MISMATCH, INIT_4 "pins 2ff\npins 6ff\npins 2ff\n" BYTE(1, 4, 1), "a status read",
     INIT_4 "pins 2ff\npins 6ff\npins 2ff\npins 6ff\npins 2ff\n" BYTE(1, 4, 1)},
    {NIBBLE_MISMATCH, INIT_4 "fault stray-pulse\n" BYTE(1, 4, 1) BYTE(0, c, 0), "stray pulse",
     INIT_4 "fault stray-pulse\n" INIT_4 BYTE(1, 4, 1)},
    {NO_INIT, "pins 03f\npins 12f\npins 00f\n", "never moved: E", "pins 03f\nwait 9s\n" INIT},
    {NO_INIT, "@50ms pins 010\npins 410\npins 1c0\npins 5c0\npins 1c0\n", "never moved: DB5", INIT},
    {NO_INIT, INIT_4 "fault power-cycle\n@1s " N(1, 4) "@1.000002s " N(1, 1), "power came back",
     INIT_4 "fault power-cycle\n" INIT_4},
    {NIBBLE_MISMATCH, INIT_4 N(1, 4) "restart\n" SETUP_4 BYTE(1, 4, 1), "reset between two nibbles",
     INIT_4 N(1, 4) "restart\npins 3ff\npins 7ff\npins 3ff\n" INIT_4},
    {MISSING_DEVICE, INIT "finding missing-device 0x68\n", "0x68", INIT},
    {CAPTURE_STARTS_LATE, "finding capture-starts-late 4 bits\n" INIT, "4 bits", INIT},
    {CAPTURE_TOO_SLOW, INIT "finding capture-too-slow 1 MHz\n", "1 MHz", "resolution 1us\n" INIT},
    {NOT_MODELLED, INIT "finding not-modelled uses USB\n", "uses USB", INIT},
    {UNSURE_WIRING, "detected unsure --map e=D1\n" INIT, "not judged",
     "detected certain --map e=D1\n" INIT},
    {STALE_READ, INIT "restart\ntext a\nread\n", "0x61",
     INIT "text a\nrestart\nread\npins 541\nstrobe 1 42\n"},
    {RAW_UTF8, INIT "data e1 bb 87\n", "3 bytes", INIT "data c3 bd c4\n"},
    {HIDDEN_TEXT, INIT "cmd 18 01 8f\ntext ab\n", "0x10", INIT "cmd 18 02 8f\ntext ab\n"},
    {NO_INIT, INIT "fault power-cycle\ntext a\n", "since the power came back",
     INIT "fault power-cycle\n" INIT},
    {DISPLAY_OFF, "cmd 38 01\ntext a\nwait 2s\n", "never been turned on",
     INIT "cmd 08\ntext a\nwait 9s\n"},
    {DISPLAY_OFF, "cmd 38 01\ntext a\nwait 9s\n", "never been turned on",
     "cmd 38 01\ntext a\nwait 1.9s\n"},
    {ONE_LINE_MODE, "cmd 30 0c c0\ntext a\n", "0x40", "cmd 30 0c 38 c0\ntext a\n"},
    {TEXT_INTO_CGRAM, INIT "cmd 40\n" GLYPH "text Temp\n", "CGRAM address 0x09",
     INIT "cmd 40\n" GLYPH GLYPH},
    {TEXT_INTO_CGRAM, INIT "cmd 40\ntext Hello, world\n", "0x08",
     INIT "cmd 40\ndata 4e 51 51 51 4e 40 40 40 4e 51 51\n"},
    {UNDEFINED_GLYPH, INIT "cmd 58\ndata 1 2 3 4 5 6 7\ncmd c1\ndata 03\n",
     "row 2, column 2 shows custom glyph 3", INIT "data 0b\ncmd 58\n" GLYPH},
    {UNDEFINED_GLYPH, INIT "data 00\nwait 1s\ncmd 01\n", "glyph 0", INIT "cmd 18 1c 90\ndata 00\n"},
    {LINE_ENDING, INIT "data 0d 0a\n", "carriage return",
     INIT "cmd 50\n" GLYPH "cmd 80\ndata 0a\n"},
    {RAW_UTF8, INIT "data 32 c2 b0 43\n",
     "'°' was sent as 2 bytes of UTF-8, each of which takes a cell; splc780-01 has it at 0xdf",
     INIT "data c3 bd c4 20\ntext ﾂｰ\n"},
    {RAW_UTF8, INIT "data e2 82 ac\n", "no such character", INIT "data e2 82 20\n"},
    {NOT_ASCII, INIT "data 5c\n", "'¥'", INIT "text ¥→\ndata 7f\n"},
    {BAD_ADDRESS, INIT "cmd a8\ntext a\n", "decimal 40", INIT "cmd a8 c0\ntext a\n"},
    {HIDDEN_TEXT, INIT "cmd 8f\ntext ab\n", "0x10",
     INIT "cmd 8f\ntext a  \ncmd d0\ntext b\ncmd 18\n"},
    {HIDDEN_TEXT, INIT "cmd 93\ntext ab\n", "row 3", INIT "cmd 93\ntext a\ncmd 94\ntext b\n",
     SETTING_SIZE, "20x4"},
    {HIDDEN_TEXT, INIT "cmd 94\ntext sixteen letters!\n", "0x10 and 0x50",
     INIT "cmd 90\ntext sixteen letters!\n", SETTING_SIZE, "16x4"},
    {HIDDEN_TEXT, INIT "text 123456789\n", "8x2", INIT "text 12345678\ncmd c0\ntext 9\n",
     SETTING_SIZE, "16x1"},
    {STALE_READ, INIT "text a\nread\n", "0x61", INIT "text a\ncmd 10\nread\nread\n"},
    {CLEAR_FLICKER, INIT CLEARS("100ms"), "6 times", INIT CLEARS("250ms")},
    {I2C_WRONG_ADDRESS, COMMON_INIT("3f"), "0x3f, but the backpack is at 0x27",
     "i2c-write 26\ni2c-write 27\ni2c-write 3f\ni2c-write 68 00\n"},
    {I2C_WRONG_ADDRESS, "i2c-write 20\ni2c-write 20\ni2c-write 20\ni2c-write 20\n", "0x20",
     "i2c-write 3c 00 af\n" COMMON_INIT("27")},
    {I2C_WRONG_PIN_MAP, "i2c-write 27 03 13 03 13 03 13 03 02 12 02 12 02 08 18 08 44 54 44\n",
     "mjkdz", COMMON_INIT("27")},
    {I2C_WRONG_PIN_MAP, COMMON_INIT("27"), "pin map common",
     "i2c-write 27 03 43 03 43 03 43 03 02 42 02 42 02 08 48 08\n", SETTING_BACKPACK, "lcdxio"},
};

static diagnosis_result diagnosis;

static const diagnosis_result *diagnose_after(const char *traffic)
{
    assert_null(strstr(send_lines(traffic), "error"));
    const timeline_snapshot *head = timeline_head(session->timeline);
    diagnose(&head->doctor, &head->lcd, head->lcd.now_ns, AT_THE_END, (finding_set){0}, &diagnosis);
    return &diagnosis;
}

TEST(each_rule_fires_alone_and_lets_a_near_miss_pass)
{
    /* These have their tests in other files. */
    finding_set covered =
        FINDING_SET(NO_TRAFFIC, STACK_OVERFLOW, JUMP_TO_ZERO, NO_SUCH_PIN, WRONG_WIRING, PIN_TAKEN,
                    BUS_CONTENTION, UNDRIVEN_PINS, READ_TIMING, FIRMWARE_STUCK, STALE_DIGITS,
                    NINTH_GLYPH, UNREADABLE, OUTSIDE_RATINGS, I2C_TOO_FAST);
    for (const struct rule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        begin_session(rule->option, rule->value);
        if (!finding_set_equals(diagnose_after(rule->fires)->found, FINDING_SET(rule->id))) {
            fail_msg("found %s for %s in:\n%s", diagnosis_count(&diagnosis).text,
                     finding_table[rule->id].name, rule->fires);
        }
        assert_contains(diagnosis.findings[0].evidence, rule->evidence);
        begin_session(rule->option, rule->value);
        if (diagnose_after(rule->misses)->count > 0) {
            fail_msg("%s in:\n%s", diagnosis.findings[0].evidence, rule->misses);
        }
        finding_set_add(&covered, rule->id);
    }
    assert_true(finding_set_is_all(covered));
}

TEST(the_display_is_the_same_without_the_doctor)
{
    for (const struct rule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        begin_session(rule->option, rule->value);
        send_lines(rule->fires);
        device alone;
        device_init(&alone, &session->chosen.hardware.config);
        for (uint64_t at = 0; at < timeline_head(session->timeline)->position; at++) {
            op_result result;
            device_apply(&alone, &timeline_entry_at(session->timeline, at)->op, &result);
        }
        lcd_frame frames[2];
        device_frame(&alone, &session->chosen.hardware.rom, lcd()->now_ns, &frames[0]);
        device_frame(lcd(), &session->chosen.hardware.rom, lcd()->now_ns, &frames[1]);
        assert_memory_equal(frames[0].cells, frames[1].cells, sizeof frames[0].cells);
    }
}

TEST(repeats_are_counted_and_a_cause_hides_its_consequences)
{
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT_4 "@100ms cmd 01\n@101ms " N(1, 4) N(1, 0) N(1, d) N(1, 0) N(0, a)
                       BYTE(0, 8, 0) "@200ms cmd 01\n@201ms data 41\nwait 9s\n");
    assert_true(finding_set_equals(diagnosis.found, FINDING_SET(WRITE_WHILE_BUSY)));
    assert_int_equal(diagnosis.findings[0].count, 2);
    assert_int_equal(diagnosis.findings[0].time_ns, 101 * NS_PER_MS);
    assert_true(finding_set_equals(diagnose_after(INIT_4 BYTE(1, 0, d))->found,
                                   FINDING_SET(WRITE_WHILE_BUSY, LINE_ENDING)));
}

TEST(a_lost_instruction_hides_only_what_follows_from_it)
{
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "@100ms data 41\n@100.01ms cmd 06\ncmd 40\n" GLYPH "text 5%\n");
    assert_true(
        finding_set_equals(diagnosis.found, FINDING_SET(WRITE_WHILE_BUSY, TEXT_INTO_CGRAM)));
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "cmd 40\n" GLYPH "@100ms data 00\n@100.01ms cmd 80\ntext Hello\n");
    assert_true(finding_set_equals(diagnosis.found, FINDING_SET(WRITE_WHILE_BUSY)));
}

TEST(the_margin_is_the_slowest_oscillator_that_loses_nothing)
{
    static const char traffic[] = "@50ms cmd 38\n@51ms cmd 01\n@53ms data 41\n@53.06ms data 42\n";
    begin_session(SETTING_SIZE, NULL);
    assert_int_equal(diagnose_after(traffic)->timing.slowest_khz, 206);
    assert_int_equal(diagnosis.timing.tightest.length_ns, 2 * NS_PER_MS);
    begin_session(SETTING_OSC, "206");
    assert_false(finding_set_has(diagnose_after(traffic)->found, WRITE_WHILE_BUSY));
    begin_session(SETTING_OSC, "205");
    assert_true(finding_set_has(diagnose_after(traffic)->found, WRITE_WHILE_BUSY));
}

TEST(a_fault_from_another_connection_takes_no_bus)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines(INIT_4);
    assert_string_equal(send_lines_as(&clients[1], "fault stray-pulse\nfault mcu-reset\nkeys\n"),
                        "keys\n");
    assert_true(lcd()->chips[0].second_nibble);
    assert_string_equal(session->live.owner->name, "first");
    assert_string_equal(send_lines("keys\nkeys\n"), "keys reset\nkeys\n");
}

TEST(an_observer_does_not_see_a_start_up_as_a_mistake)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines("pins 0ff\nwait 50ms\n");
    assert_contains(send_lines_as(&clients[1], "state\n"), "\"findings\":[]");
    send_lines("wait 2s\n");
    assert_contains(send_lines_as(&clients[1], "state\n"), "no-init");
}

static message_text explain_blank_after(const char *traffic)
{
    send_lines(traffic);
    lcd_frame drive;
    device_frame(lcd(), &session->chosen.hardware.rom, lcd()->now_ns, &drive);
    return explain_blank(&timeline_head(session->timeline)->doctor, &session->chosen.hardware,
                         lcd(), &drive);
}

TEST(a_blank_panel_explains_itself)
{
    static const char *const cases[][2] = {
        {"power off\n", "no power"},         {"wait 1s\n", "No init"},
        {INIT "cmd 30\n", "begin()"},        {INIT "vo 2.5\n", "too high"},
        {INIT "vo -2\n", "so low"},          {INIT "cmd 08\n", "display is off"},
        {INIT "backlight 0\n", "backlight"}, {INIT, NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        begin_session(SETTING_PALETTE, "blue");
        message_text error = explain_blank_after(cases[i][0]);
        assert_true(cases[i][1] ? strstr(error.text, cases[i][1]) != NULL : !error.text[0]);
    }
    begin_session(SETTING_BACKPACK, "mjkdz");
    assert_contains(explain_blank_after(COMMON_INIT("27")).text, "another pin map");
    begin_session(SETTING_BACKPACK, "common");
    assert_contains(explain_blank_after(COMMON_INIT("3f")).text, "another I2C address");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(each_rule_fires_alone_and_lets_a_near_miss_pass),
        SESSION_TEST(the_display_is_the_same_without_the_doctor),
        SESSION_TEST(repeats_are_counted_and_a_cause_hides_its_consequences),
        SESSION_TEST(a_lost_instruction_hides_only_what_follows_from_it),
        SESSION_TEST(the_margin_is_the_slowest_oscillator_that_loses_nothing),
        SESSION_TEST(a_fault_from_another_connection_takes_no_bus),
        SESSION_TEST(an_observer_does_not_see_a_start_up_as_a_mistake),
        SESSION_TEST(a_blank_panel_explains_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
