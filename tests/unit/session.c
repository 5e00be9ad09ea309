/* The session: sources, the one way into the history, and why a run stops. */
#include "session_fixture.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "session/findings.h"
#include "session/sources/scene.h"

static const char menu[] =
    "{\"version\": 1, \"screens\": {"
    "\"home\": {\"steps\": [{\"lines\": [\"Home\"]}], \"on\": {\"down\": \"a\", \"up\": \"b\"}},"
    "\"a\": {\"steps\": [{\"lines\": [\"Down\"]}], \"timeout\": \"2s\", \"on\": {\"timeout\": "
    "\"c\"}},"
    "\"b\": {\"steps\": [{\"lines\": [\"Up\"]}]}, \"c\": {\"steps\": [{\"lines\": [\"Later\"]}]}}}";

static const char spinner[] =
    "{\"version\": 1, \"glyphs\": {\"s\": {\"every\": \"250ms\", \"frames\": ["
    "[\"#....\", \"#....\", \"#....\", \"#....\", \"#....\", \"#....\", \"#....\", \"#....\"],"
    "[\".#...\", \".#...\", \".#...\", \".#...\", \".#...\", \".#...\", \".#...\", \".#...\"]]}}, "
    "\"steps\": [{\"lines\": [\"{s}\"]}]}";

static void play(const char *text)
{
    message_text error;
    scene_script *scene = scene_open_memory("scene", text, strlen(text), &error);
    if (!scene || !session_open_source(session, scene_source_new(scene), &error)) {
        fail_msg("%s", error.text);
    }
}

static void record(const char *path)
{
    message_text error;
    assert_true(session_record(session, path, &error));
}

/* The playhead counts as playing, and yet the wall clock does not move it. */
static void play_to(uint64_t time_ns)
{
    session->clock =
        (playhead_clock){.anchor_ns = time_ns, .anchor_wall_ns = UINT64_MAX, .speed = 1};
    pump();
}

static void click(button_id button)
{
    session_inject(session, (lcd_op){.kind = OP_INPUT, .target = (uint8_t)button, .value = 1});
    session_inject(session, (lcd_op){.kind = OP_INPUT, .target = (uint8_t)button, .value = 0});
    pump();
}

static const device *lcd_at(uint64_t time_ns)
{
    static timeline_snapshot view;
    view = (timeline_snapshot){0};
    timeline_seek(session->timeline, &view, timeline_position_at(session->timeline, time_ns));
    return &view.lcd;
}

static uint64_t history_hash(void)
{
    uint64_t hash = timeline_head(session->timeline)->position;
    for (uint64_t at = timeline_first(session->timeline);
         at < timeline_head(session->timeline)->position; at++) {
        const lcd_op *op = &timeline_entry_at(session->timeline, at)->op;
        uint64_t target = op_has_target(op) || op->kind == OP_INPUT ? op->target : 0;
        hash = hash * 1000003 + op->time_ns + ((uint64_t)op->value << 16 | op->kind << 8 | target);
    }
    return hash;
}

/* Ends the session, and returns the hash of its history. */
static uint64_t finish(void)
{
    uint64_t hash = history_hash();
    end_session(NULL);
    return hash;
}

static void assert_replays_to(const char *path, uint64_t hash)
{
    begin_session(SETTING_SIZE, NULL);
    replay(path);
    assert_string_equal(session->error.text, "");
    assert_int_equal(history_hash(), hash);
}

static bool has_finding(finding_id id)
{
    diagnosis_result diagnosis;
    session_diagnose(session, &diagnosis);
    return finding_set_has(diagnosis.found, id);
}

TEST(an_animated_scene_resumes_and_keeps_the_power_switch)
{
    begin_window_session(&(session_options){0});
    play(spinner);
    record("a.trace");
    play_to(NS_PER_S);
    session_inject(session, (lcd_op){.kind = OP_POWER, .value = POWER_OFF});
    uint64_t epoch = timeline_head(session->timeline)->epoch;
    for (uint64_t second = 2; second < 60; second++) {
        play_to(second * NS_PER_S);
        assert_true(lcd()->now_ns >= second * NS_PER_S);
    }
    assert_int_equal(timeline_head(session->timeline)->epoch, epoch);
    assert_false(lcd()->powered);
    assert_replays_to("a.trace", finish());
}

TEST(an_animated_scene_runs_past_the_op_limit_of_a_script)
{
    session_options options = {.headless = true, .until_ns = NS_PER_S * 3600 * 24 * 3};
    begin_session_with(&options);
    play(spinner);
    pump();
    assert_string_equal(session->error.text, "");
    assert_true(timeline_head(session->timeline)->position > 10000000);
    assert_int_equal(lcd()->now_ns, options.until_ns);
}

TEST(a_press_is_in_the_history_and_replaces_the_future)
{
    begin_window_session(&(session_options){0});
    play(menu);
    play_to(2 * NS_PER_S);
    click(BUTTON_DOWN);
    play_to(5 * NS_PER_S);
    assert_string_equal(row_text(0), "Later");

    play_to(NS_PER_S);
    session_inject(session, (lcd_op){.kind = OP_INPUT, .target = BUTTON_UP, .value = 1});
    play_to(20 * NS_PER_S);
    assert_string_equal(row_text(0), "Up");
    assert_int_equal(lcd_at(NS_PER_S)->buttons, 0);
    assert_int_equal(lcd_at(NS_PER_S + 1)->buttons, 1 << BUTTON_UP);
}

static void go_back_and_choose_otherwise(void)
{
    play_to(2 * NS_PER_S);
    click(BUTTON_DOWN);
    play_to(5 * NS_PER_S);
    play_to(NS_PER_S);
    click(BUTTON_UP);
    play_to(3 * NS_PER_S);
    play_to(NS_PER_S / 2);
    session_inject(session, (lcd_op){.kind = OP_BACKLIGHT, .value = 500});
    play_to(4 * NS_PER_S);
}

TEST(a_recording_follows_the_user_back_in_time)
{
    begin_window_session(&(session_options){0});
    play(menu);
    record("a.trace");
    go_back_and_choose_otherwise();
    assert_replays_to("a.trace", finish());
    assert_string_equal(row_text(0), "Up");

    begin_session_with(&(session_options){.headless = true, .until_ns = 3 * NS_PER_S});
    replay("a.trace");
    assert_string_equal(row_text(0), "Up");
}

TEST(a_recording_follows_a_change_of_module)
{
    begin_window_session(&(session_options){0});
    play(menu);
    record("a.trace");
    play_to(2 * NS_PER_S);
    message_text error;
    assert_true(session_change_setting(session, SETTING_MODULE, "kst1602", &error));
    go_back_and_choose_otherwise();
    assert_replays_to("a.trace", finish());
    assert_string_equal(session->chosen.hardware.module.name, "kst1602");
}

TEST(with_a_window_the_outputs_catch_up_before_the_time_limit)
{
    buffer lines = {0};
    for (int i = 0; i < 20000; i++) {
        buffer_printf(&lines, "cmd 38\n");
    }
    buffer_printf(&lines, "cmd 0c\ntext ready\n");
    write_text("a.trace", lines.data);
    buffer_free(&lines);
    begin_session_with(&(session_options){.until_ns = 5 * NS_PER_S, .wait_for = "ready"});
    open_replay("a.trace");
    play_to(5 * NS_PER_S);
    assert_true(session->outputs.wait_for.was_seen);
}

TEST(a_recording_to_a_pipe_survives_a_new_source_and_going_back)
{
    remove("pipe");
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    begin_window_session(&(session_options){0});
    play(spinner);
    record("pipe");
    play_to(NS_PER_S);
    message_text error;
    assert_true(session_change_setting(session, SETTING_PALETTE, "blue", &error));
    play(menu);
    go_back_and_choose_otherwise();
    uint64_t hash = finish();

    static char text[1 << 16];
    assert_in_range(read(reader, text, sizeof text - 1), 1, sizeof text - 2);
    close(reader);
    write_text("copy.trace", text);
    assert_replays_to("copy.trace", hash);
    assert_string_equal(session->chosen.hardware.palette->name, "blue");
}

TEST(a_recording_keeps_an_injected_op_after_the_history_has_wrapped)
{
    FILE *file = fopen("long.trace", "w");
    uint64_t count = TIMELINE_CAPACITY + 3 * TIMELINE_SPAN;
    for (uint64_t i = 1; i <= count; i++) {
        fprintf(file, "@%llu pins %x\n", (unsigned long long)i * 1000, (unsigned)(i & 1));
    }
    fclose(file);
    begin_window_session(&(session_options){0});
    open_replay("long.trace");
    record("a.trace");
    play_to(count * 500);
    play_to(count * 1000);
    play_to(count * 1000);
    assert_true(timeline_first(session->timeline) > 0 && session->feed.is_idle);
    play_to(count * 900);
    session_inject(session, (lcd_op){.kind = OP_POWER, .value = POWER_OFF});
    play_to(0);
    session_inject(session, (lcd_op){.kind = OP_VO, .value = 123});
    assert_replays_to("a.trace", finish());
    assert_false(lcd()->powered);
    assert_int_equal(lcd()->vo_millivolts, 123);
}

TEST(a_change_of_module_judges_the_traffic_again)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines("cmd 38 0c\n@1s pins 141\n@1000001000 pins 541\n@1000001200 pins 141\nwait 1s\n");
    int32_t vo_millivolts = lcd()->vo_millivolts;
    assert_false(has_finding(PULSE_TOO_SHORT));
    message_text error;
    assert_true(session_change_setting(session, SETTING_MODULE, "cfah1602a", &error));
    assert_true(has_finding(PULSE_TOO_SHORT));
    assert_int_equal(lcd()->vo_millivolts, vo_millivolts + 800);
}

TEST(a_change_of_rom_keeps_a_scenes_presses_and_faults)
{
    begin_window_session(&(session_options){0});
    play(menu);
    play_to(NS_PER_S);
    click(BUTTON_UP);
    play_to(2 * NS_PER_S);
    session_inject(session, (lcd_op){.kind = OP_POWER, .value = POWER_OFF});
    uint64_t hash = history_hash();
    message_text error;
    assert_true(session_change_setting(session, SETTING_ROM, "hd44780-a02", &error));
    pump();
    assert_int_equal(history_hash(), hash);
}

TEST(wait_for_matches_after_a_change_of_rom)
{
    begin_session_with(
        &(session_options){.headless = true, .until_ns = UINT64_MAX, .wait_for = "5°C"});
    send_lines("cmd 38 0c\n");
    message_text error;
    assert_true(session_change_setting(session, SETTING_ROM, "hd44780-a02", &error));
    send_lines("text 5°C\nwait 1s\n");
    assert_int_equal(session_stop_reason(session), STOP_TEXT_SEEN);
}

TEST(wait_for_lets_the_burst_end_but_not_erase_the_text)
{
    const session_options options = {.headless = true, .until_ns = UINT64_MAX, .wait_for = "80%"};
    begin_session_with(&options);
    send_lines("cmd 38 0c\ntext 100%\n@1s cmd 80\ntext 80% \n@1.011s text late\n");
    assert_int_equal(session_stop_reason(session), STOP_TEXT_SEEN);
    assert_string_equal(row_text(0), "80%");

    begin_session_with(&options);
    send_lines("cmd 38 0c\ntext 80% full\ncmd 01\ntext 81%\n");
    assert_int_equal(session_stop_reason(session), STOP_TEXT_SEEN);
    assert_string_equal(row_text(0), "80% full");
}

TEST(with_a_window_wait_for_follows_the_playhead)
{
    write_text("a.trace", "cmd 38 0c\n@1h text ready\n@2h cmd 01\n");
    begin_window_session(&(session_options){.wait_for = "ready"});
    replay("a.trace");
    assert_int_equal(session_stop_reason(session), STOP_NONE);
    play_to(NS_PER_S * 3601);
    assert_int_equal(session_stop_reason(session), STOP_TEXT_SEEN);
    assert_memory_equal(lcd_at(session_playhead_ns(session))->chips[0].ddram, "ready", 5);
}

TEST(a_run_stops_for_its_first_reason)
{
    write_text("a.trace", "cmd 38 0c\n@2s text a\nnonsense\n");
    begin_session_with(&(session_options){.headless = true, .until_ns = NS_PER_S});
    replay("a.trace");
    session_stop(session, STOP_SIGNAL);
    assert_int_equal(session_stop_reason(session), STOP_TIME_LIMIT);
    assert_int_equal(lcd()->now_ns, NS_PER_S);

    begin_session(SETTING_SIZE, NULL);
    replay("a.trace");
    assert_int_equal(session_stop_reason(session), STOP_SOURCE_FAILED);
    assert_contains(session->error.text, "a.trace:3");

    begin_session(SETTING_SIZE, NULL);
    play(spinner);
    pump();
    assert_int_equal(session_stop_reason(session), STOP_SOURCE_ENDED);
}

TEST(only_a_run_that_has_ended_gets_no_traffic)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines("wait 3s\n");
    client_close(&clients[0]);
    assert_false(has_finding(NO_TRAFFIC));
    session_stop(session, STOP_CLIENT_LEFT);
    assert_true(has_finding(NO_TRAFFIC));

    begin_window_session(&(session_options){0});
    session_stop(session, STOP_WINDOW_CLOSED);
    assert_false(has_finding(NO_TRAFFIC));
}

TEST(overlapping_presses_hold_the_button_throughout)
{
    session_options options = {.headless = true, .until_ns = UINT64_MAX, .input_count = 2};
    options.inputs[0] = (input_option){{0, 1, OP_INPUT, BUTTON_UP}, 3 * NS_PER_S};
    options.inputs[1] = (input_option){{NS_PER_S, 1, OP_INPUT, BUTTON_UP}, 2 * NS_PER_S};
    begin_session_with(&options);
    assert_string_equal(send_lines("keys\ncmd 38\n@2.5s keys\n@3s keys\n"),
                        "keys up\nkeys up\nkeys\n");
}

TEST(a_clients_input_does_not_take_the_bus)
{
    begin_session(SETTING_SIZE, NULL);
    send_lines_as(&clients[1], "input up 1\n");
    send_lines("cmd 38\n");
    assert_string_equal(send_lines_as(&clients[1], "input left 1\n"), "");
    assert_string_equal(send_lines("keys\n"), "keys up left\n");
    assert_true(client_owns_bus(&clients[0]));

    begin_window_session(&(session_options){0});
    play(menu);
    play_to(NS_PER_S);
    send_lines("input up 1\n");
    play_to(2 * NS_PER_S);
    assert_string_equal(row_text(0), "Up");
}

TEST(a_client_replaces_a_scene)
{
    begin_session(SETTING_SIZE, NULL);
    session_set_address(session, "127.0.0.1:1");
    play(menu);
    pump();
    assert_string_equal(row_text(0), "Home");
    send_lines("cmd 38 0c\ntext live\n");
    pump();
    assert_string_equal(row_text(0), "live");
    assert_null(session->feed.source);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(an_animated_scene_resumes_and_keeps_the_power_switch),
        SESSION_TEST(an_animated_scene_runs_past_the_op_limit_of_a_script),
        SESSION_TEST(a_press_is_in_the_history_and_replaces_the_future),
        SESSION_TEST(a_recording_follows_the_user_back_in_time),
        SESSION_TEST(a_recording_follows_a_change_of_module),
        SESSION_TEST(with_a_window_the_outputs_catch_up_before_the_time_limit),
        SESSION_TEST(a_recording_to_a_pipe_survives_a_new_source_and_going_back),
        SESSION_TEST(a_recording_keeps_an_injected_op_after_the_history_has_wrapped),
        SESSION_TEST(a_change_of_module_judges_the_traffic_again),
        SESSION_TEST(a_change_of_rom_keeps_a_scenes_presses_and_faults),
        SESSION_TEST(wait_for_matches_after_a_change_of_rom),
        SESSION_TEST(wait_for_lets_the_burst_end_but_not_erase_the_text),
        SESSION_TEST(with_a_window_wait_for_follows_the_playhead),
        SESSION_TEST(a_run_stops_for_its_first_reason),
        SESSION_TEST(only_a_run_that_has_ended_gets_no_traffic),
        SESSION_TEST(overlapping_presses_hold_the_button_throughout),
        SESSION_TEST(a_clients_input_does_not_take_the_bus),
        SESSION_TEST(a_client_replaces_a_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
