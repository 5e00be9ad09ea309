/* The findings about what the panel shows, findings by build, and causes that hide others. */
#include "session_fixture.h"

#include "session/findings.h"

#define INIT "cmd 30 30 30 38 0c 01 06\n"
#define AT(address, text) "cmd " address "\ntext " text "\nwait 200ms\n"
#define ROWS(row) "data " row " " row " " row " " row " " row " " row " " row " " row "\n"
#define SEVEN_GLYPHS                                                                               \
    "cmd 40\n" ROWS("1") ROWS("2") ROWS("3") ROWS("4") ROWS("5") ROWS("6") ROWS("7")
#define EIGHT_GLYPHS SEVEN_GLYPHS ROWS("8")
#define GLYPH_0(row) "cmd 40\n" ROWS(row)

static diagnosis_result diagnosis;

static void diagnose_after(const char *traffic)
{
    assert_null(strstr(send_lines(traffic), "error"));
    const timeline_snapshot *head = timeline_head(session->timeline);
    diagnose(&head->doctor, &head->lcd, head->lcd.now_ns, AT_THE_END, (finding_set){0}, &diagnosis);
}

static void assert_only(finding_id id, severity level, const char *evidence)
{
    assert_int_equal(diagnosis.count, 1);
    assert_string_equal(finding_table[diagnosis.findings[0].id].name, finding_table[id].name);
    assert_int_equal(diagnosis.findings[0].severity, level);
    assert_contains(diagnosis.findings[0].evidence, evidence);
}

static const struct screen_case {
    finding_id id;
    const char *evidence; /* NULL for a near miss */
    const char *traffic;
    setting_id setting;
    const char *value;
} cases[] = {
    {STALE_DIGITS, "99 was written over 100 at address 0x40, so it reads 990",
     AT("c0", "100") AT("c0", "99")},
    {STALE_DIGITS, "reads 90", AT("80", "Count 10") AT("86", "9")},
    {STALE_DIGITS, "reads 5123", AT("80", "A0=1023") AT("80", "A0=512")},
    {STALE_DIGITS, "reads 423", AT("80", "520") AT("80", "523") AT("80", "42")},
    {STALE_DIGITS, "reads 9.755", AT("80", "10.25") AT("80", "9.75")},
    {STALE_DIGITS, "reads -90", AT("80", "-10") AT("80", "-9") "cmd 01\n"},
    {STALE_DIGITS, NULL, AT("c0", "100") AT("c0", "99 ")},
    {STALE_DIGITS, NULL, AT("80", "100") "cmd 80\ntext 99\ncmd 82\ndata 20\nwait 1s\n"},
    {STALE_DIGITS, NULL, AT("80", "100") "cmd 01\n" AT("80", "99")},
    {STALE_DIGITS, NULL, AT("80", "100") AT("80", "2")},  /* only the digit that has changed */
    {STALE_DIGITS, NULL, AT("80", "0000") AT("80", "1")}, /* a code is typed in */
    {STALE_DIGITS, NULL, "cmd 0e\n" AT("80", "10") AT("80", "9")}, /* edited at the cursor */
    {STALE_DIGITS, NULL, AT("80", "100") AT("80", "99") "text 5\nwait 1s\n"}, /* typed slowly */
    {STALE_DIGITS, NULL, AT("80", "100") "cmd 80\ntext 99\n"}, /* the run ends in a number */
    {NINTH_GLYPH, "codes 0 and 8", EIGHT_GLYPHS GLYPH_0("9") "cmd 80\ndata 00 08\n"},
    {NINTH_GLYPH, "codes 0 and 8", EIGHT_GLYPHS "cmd 80\ndata 08 00\n" GLYPH_0("9")},
    {NINTH_GLYPH, "codes 1 and 9", EIGHT_GLYPHS ROWS("9") ROWS("a") "cmd 80\ndata 01 09\n"},
    {NINTH_GLYPH, NULL, EIGHT_GLYPHS GLYPH_0("9") "cmd 80\ndata 00 01 09\n"},
    {NINTH_GLYPH, NULL, EIGHT_GLYPHS GLYPH_0("1") "cmd 80\ndata 00 08\n"},
    {NINTH_GLYPH, NULL, SEVEN_GLYPHS GLYPH_0("9") "cmd 80\ndata 00 08\n"},
    {NINTH_GLYPH, NULL, EIGHT_GLYPHS GLYPH_0("9") "cmd 80\ndata 00\ncmd 80\ndata 08\n"},
    {UNREADABLE, "Vo is too high", "text Hi\nvo 2.5\n"},
    {UNREADABLE, "every dot is on", "vo -2\ntext Hi\n"},
    {UNREADABLE, "negative supply", "vo 0\ntext Hi\n", SETTING_VDD, "3.3"},
    {UNREADABLE, "backlight", "backlight 0\ntext Hi\n", SETTING_PALETTE, "blue"},
    {UNREADABLE, "backlight", "text Hi\nbacklight 0\nwait 3s\n", SETTING_PALETTE, "blue"},
    {UNREADABLE, NULL, "vo 2.5\ntext Hi\nwait 9s\nvo 0.4\n"},
    {UNREADABLE, NULL, "vo 2.5\nwait 9s\n"},
    {UNREADABLE, NULL, "backlight 0\ntext Hi\nwait 9s\n"},
    {UNREADABLE, NULL, "text Hi\nwait 1s\nbacklight 0\nwait 9s\n", SETTING_PALETTE, "blue"},
    {UNREADABLE, NULL, "backlight 0\ntext Hi\nwait 9s\nbacklight 1\n", SETTING_PALETTE, "blue"},
    {OUTSIDE_RATINGS, "-21 °C", "text Hi\n", SETTING_TEMP, "-21"},
    {OUTSIDE_RATINGS, "VDD - Vo is 10.1 V", "text Hi\nvo -5.1\n"},
    {OUTSIDE_RATINGS, "VDD - Vo is -0.5 V", "text Hi\nvo 5.5\n"},
    {OUTSIDE_RATINGS, NULL, "text Hi\n", SETTING_TEMP, "70"},
    {OUTSIDE_RATINGS, NULL, "text Hi\n", SETTING_VDD, "2.7"},
    {ONE_LINE_MODE, "N = 0", "cmd 30\ntext Hi\n"},
    {ONE_LINE_MODE, NULL, "cmd 30\ntext Hi\ncmd 38\nwait 1s\n"},
};

static void begin_with(setting_id first, const char *value, setting_id second, const char *other)
{
    session_options options = {.headless = true, .until_ns = UINT64_MAX};
    message_text error;
    assert_true(!value || settings_set(&options.settings, first, value, &error));
    assert_true(settings_set(&options.settings, second, other, &error));
    begin_session_with(&options);
}

static void run_cases(const char *size, const char *start)
{
    for (const struct screen_case *each = cases; each < cases + COUNT_OF(cases); each++) {
        begin_with(each->setting, each->value, SETTING_SIZE, size);
        send_lines(start);
        diagnose_after(each->traffic);
        if (diagnosis.count != (each->evidence != NULL)) {
            fail_msg("%s on a %s in:\n%s", diagnosis_count(&diagnosis).text, size, each->traffic);
        }
        if (each->evidence) {
            assert_only(each->id, each->id == STALE_DIGITS ? SEVERITY_NOTE : SEVERITY_WARNING,
                        each->evidence);
        }
    }
}

TEST(each_rule_fires_alone_and_lets_a_near_miss_pass)
{
    run_cases("16x2", INIT);
    run_cases("40x4", "controller both\n" INIT "controller 1\n");
    run_cases("40x4", "controller both\n" INIT "controller 2\n");
}

TEST(one_half_of_a_40x4_is_no_evidence_against_the_other)
{
    begin_session(SETTING_SIZE, "40x4");
    diagnose_after("controller both\n" INIT EIGHT_GLYPHS GLYPH_0("9") "controller 1\n" AT(
        "80", "100") "data 00\ncontroller 2\n" AT("80", "99") "data 08\n");
    assert_int_equal(diagnosis.count, 0);
}

TEST(a_module_has_its_own_range_of_supply)
{
    begin_with(SETTING_VDD, "4.4", SETTING_MODULE, "cfah1602a");
    diagnose_after(INIT);
    assert_only(OUTSIDE_RATINGS, SEVERITY_WARNING, "4.4 V, outside the rated 4.5 to 5.5 V");
    begin_with(SETTING_VDD, "4.5", SETTING_MODULE, "cfah1602a");
    diagnose_after(INIT);
    assert_int_equal(diagnosis.count, 0);
}

TEST(a_line_ending_off_the_glass_is_a_note)
{
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "cmd 8f\ndata 0d 0a\n");
    assert_int_equal(diagnosis.by_severity[SEVERITY_WARNING], 1);
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "cmd 90\ndata 0d 0a\n");
    assert_true(finding_set_has(diagnosis.found, LINE_ENDING));
    assert_int_equal(diagnosis.by_severity[SEVERITY_WARNING], 0);
}

TEST(an_st7032_is_unreadable_until_its_contrast_is_set)
{
    begin_session(SETTING_BACKPACK, "st7032");
    diagnose_after("wait 50ms\ni2c-write 3e 00 38 0c\ni2c-write 3e 40 48 69\n");
    assert_only(UNREADABLE, SEVERITY_WARNING, "ST7032");
    diagnose_after("i2c-write 3e 00 39 70 56 6c 38\n");
    assert_int_equal(diagnosis.count, 0);
}

TEST(a_negative_vo_is_mentioned_if_vlcd_chose_it)
{
    begin_session(SETTING_VDD, "3.3");
    assert_contains(session_negative_vo(session).text, "negative Vo, -1.30 V");
    begin_with(SETTING_VDD, "3.3", SETTING_VO, "-1.3");
    assert_string_equal(session_negative_vo(session).text, "");
    begin_session(SETTING_VDD, "4.5"); /* -0.1 V is best, but 0 V will do */
    assert_string_equal(session_negative_vo(session).text, "");
}

TEST(one_line_mode_is_an_error_once_the_second_line_is_used)
{
    begin_session(SETTING_SIZE, NULL);
    diagnose_after("cmd 30 0c\ntext a\ncmd c0\ntext b\n");
    assert_only(ONE_LINE_MODE, SEVERITY_ERROR, "0x40");
    begin_session(SETTING_SIZE, "8x1");
    diagnose_after("cmd 30 0c\ntext a\nwait 3s\n");
    assert_int_equal(diagnosis.count, 0);
}

TEST(short_rows_at_a_20x4s_addresses_are_noted_on_a_16x4)
{
    begin_session(SETTING_SIZE, "16x4");
    diagnose_after(INIT AT("94", "a") AT("d4", "b"));
    assert_only(HIDDEN_TEXT, SEVERITY_NOTE, "0x10 and 0x50");
    assert_contains(diagnosis.findings[0].evidence, "--size 20x4");
    diagnose_after(AT("90", "left"));
    assert_int_equal(diagnosis.count, 0);
    begin_session(SETTING_SIZE, "40x4");
    diagnose_after("controller both\n" INIT AT("94", "a") AT("d4", "b"));
    assert_int_equal(diagnosis.count, 0);
}

TEST(findings_and_the_margin_last_until_a_new_build)
{
    begin_session(SETTING_SIZE, "40x4");
    diagnose_after("controller both\n" INIT "finding not-modelled USB\ncontroller 2\n"
                   "@100ms cmd 01\n@101ms text H\n@200ms restart\n");
    assert_true(finding_set_equals(diagnosis.found, FINDING_SET(NOT_MODELLED, WRITE_WHILE_BUSY)));
    assert_true(diagnosis.timing.known);
    diagnose_after("@300ms source loaded a.elf\n");
    assert_int_equal(diagnosis.count, 0);
    assert_false(diagnosis.timing.known);
    assert_true(finding_set_is_empty(session->printed_findings));
    diagnose_after("@400ms cmd 38\n@500ms cmd 01\n@501ms text H\n");
    assert_only(WRITE_WHILE_BUSY, SEVERITY_ERROR, "Clear Display");
    assert_int_equal(diagnosis.findings[0].count, 1);
    diagnose_after("@600ms source loaded a.elf\n@612ms cmd 38\n");
    assert_only(POWER_ON_WAIT, finding_table[POWER_ON_WAIT].severity, "12.0 ms");
}

TEST(a_finding_about_timing_names_what_the_source_assumes)
{
    begin_session(SETTING_SIZE, "16x2");
    diagnose_after("source assumes a call takes 5 us\n" INIT "@100ms cmd 01\n@101ms text H\n");
    assert_contains(finding_message(&diagnosis.findings[0]).text,
                    ". This assumes that a call takes 5 us.");
    diagnose_after("@200ms source loaded a.elf\n@300ms cmd 01\n@301ms text H\n");
    assert_only(WRITE_WHILE_BUSY, SEVERITY_ERROR, "Clear Display");
    assert_null(strstr(finding_message(&diagnosis.findings[0]).text, "assumes"));
}

TEST(a_cause_comes_first_and_hides_what_follows_from_it)
{
    static const struct {
        const char *traffic;
        finding_id cause;
    } runs[] = {
        {"cmd 30\ntext a\nwait 3s\nfinding wrong-wiring why\n", WRONG_WIRING},
        {INIT "finding no-such-pin why\nfinding undriven-pins why\n", NO_SUCH_PIN},
        {"finding wrong-wiring DB4\n" INIT "finding pin-taken why\ndata 0d\n", PIN_TAKEN},
        {INIT "finding undriven-pins why\ncmd ff\ndata ff\n", UNDRIVEN_PINS},
        {"cmd 38\ntext a\nfinding read-timing why\nwait 3s\nfinding firmware-stuck poll\n",
         READ_TIMING},
        /* A warning, but what it hides is an error. */
        {INIT "finding bus-contention why\n@100ms cmd 01\n@101ms text H\n", BUS_CONTENTION}};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        begin_session(SETTING_SIZE, NULL);
        diagnose_after(runs[i].traffic);
        assert_only(runs[i].cause, SEVERITY_ERROR, "why");
    }
    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "data 0d\nwait 1s\nfinding pin-taken why\n");
    assert_int_equal(diagnosis.count, 2);
    assert_int_equal(diagnosis.findings[0].id, PIN_TAKEN);
    assert_int_equal(diagnosis.findings[1].id, LINE_ENDING);

    begin_session(SETTING_SIZE, NULL);
    diagnose_after(INIT "cmd 30\n@100ms cmd 01\n@102.15ms text a\n");
    assert_int_equal(diagnosis.count, 2);
    assert_int_equal(diagnosis.findings[0].id, ONE_LINE_MODE);
    assert_int_equal(diagnosis.findings[1].id, SLOW_MODULE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(each_rule_fires_alone_and_lets_a_near_miss_pass),
        SESSION_TEST(one_half_of_a_40x4_is_no_evidence_against_the_other),
        SESSION_TEST(a_module_has_its_own_range_of_supply),
        SESSION_TEST(a_line_ending_off_the_glass_is_a_note),
        SESSION_TEST(an_st7032_is_unreadable_until_its_contrast_is_set),
        SESSION_TEST(a_negative_vo_is_mentioned_if_vlcd_chose_it),
        SESSION_TEST(one_line_mode_is_an_error_once_the_second_line_is_used),
        SESSION_TEST(short_rows_at_a_20x4s_addresses_are_noted_on_a_16x4),
        SESSION_TEST(findings_and_the_margin_last_until_a_new_build),
        SESSION_TEST(a_cause_comes_first_and_hides_what_follows_from_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
