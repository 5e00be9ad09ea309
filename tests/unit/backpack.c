/* I2C backpacks, captures of SDA and SCL, and ethlcd. */
#include "session_fixture.h"

#include "capture_fixture.h"

static void add_nibble(buffer *lines, const backpack_board *board, unsigned nibble, bool rs)
{
    unsigned port = backpack_nibble_to_port(board, nibble) | (rs ? board->rs : 0U) |
                    (board->backlight_active_low ? 0U : board->backlight);
    for (int phase = 0; phase < 3; phase++) {
        buffer_printf(lines, "i2c-write 27 %s%02x\n",
                      expander_has_registers(board->expander) ? "09 " : "",
                      port | (phase == 1 ? board->e : 0U));
    }
}

static float backlight(void)
{
    lcd_frame frame;
    device_frame(lcd(), &session->chosen.hardware.rom, lcd()->now_ns + NS_PER_S, &frame);
    return frame.backlight;
}

TEST(every_board_carries_text_and_light)
{
    static const uint8_t nibbles[] = {3, 3, 3, 2, 2, 8, 0, 12, 0, 1, 4, 15, 4, 11};
    for (const backpack_board *board = backpack_boards;
         board < backpack_boards + BACKPACK_BOARD_COUNT && board->expander <= EXPANDER_MCP23008;
         board++) {
        begin_session(SETTING_BACKPACK, board->name);
        buffer lines = {0};
        buffer_printf(&lines, "%s",
                      expander_has_registers(board->expander) ? "i2c-write 27 00 00\n" : "");
        for (size_t i = 0; i < sizeof nibbles; i++) {
            add_nibble(&lines, board, nibbles[i], i >= 10);
        }
        assert_string_equal(send_lines(lines.data), "");
        assert_string_equal(row_text(0), "OK");
        assert_true(backlight() == 1);
        lines.size = 0;
        buffer_printf(&lines, "i2c-write 27 09 %02x\n",
                      board->backlight_active_low ? board->backlight : 0);
        send_lines(lines.data);
        assert_true(backlight() == 0);
        buffer_free(&lines);
    }
}

TEST(a_pcf8574_reads_what_holds_its_pins_low)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(
        send_lines("i2c-write 27 fb\ni2c-read 27\ni2c-read 26\ncmd 28 c5\n"
                   "i2c-write 27 fa fe\ni2c-read 27\ni2c-write 27 fa fe\ni2c-read 27\n"),
        "i2c-read f3\ni2c-read nack\ni2c-read 46\ni2c-read 56\n");
    begin_session(SETTING_BACKPACK, "mjkdz");
    assert_string_equal(send_lines("i2c-write 27 ef\ni2c-read 27\n"), "i2c-read ef\n");
}

TEST(a_client_can_ask_whether_its_write_was_acknowledged)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(send_lines("i2c-ack\n"), "i2c-ack no\n");
    assert_string_equal(send_lines("i2c-write 27 ff 08\ni2c-ack\ni2c-write 26 08\ni2c-ack\n"),
                        "i2c-ack yes\ni2c-ack no\n");
    assert_string_equal(send_lines("i2c-write 27\ni2c-read 26\ni2c-ack\n"),
                        "i2c-read nack\ni2c-ack yes\n");
    assert_string_equal(send_lines("power off\ni2c-write 27 08\ni2c-ack\n"), "i2c-ack no\n");
}

TEST(an_mcp23008_has_registers)
{
    begin_session(SETTING_BACKPACK, "adafruit");
    assert_string_equal(
        send_lines("i2c-write 27 00\ni2c-read 27\ni2c-read 27\n"
                   "i2c-write 27 06 7f\ni2c-write 27 09\ni2c-read 27\n"
                   "i2c-write 27 05 20\ni2c-write 27 0a 01\ni2c-more 27 02\ni2c-read 27\n"),
        "i2c-read ff\ni2c-read 00\ni2c-read 7f\ni2c-read 02\n");
}

static buffer capture;
static unsigned ticks;

static void set_lines(int sda, int scl)
{
    buffer_printf(&capture, " #%u %dd %dc", ticks += 5, sda, scl);
}

static void transaction(const char *bytes, size_t count)
{
    set_lines(1, 1);
    set_lines(0, 1);
    for (size_t bit = 0; bit < count * 9; bit++) {
        int level = bit % 9 < 8 && (uint8_t)bytes[bit / 9] >> (7 - bit % 9) & 1;
        set_lines(level, 0); /* in the same sample as the clock falls */
        set_lines(level, 1);
    }
    set_lines(0, 0);
    set_lines(0, 1);
    set_lines(1, 1);
}

static int collect(void *context, const lcd_op *op)
{
    uint8_t target = OP_CHIP_1;
    if (op_is_i2c(op)) {
        protocol_format(op, &target, context);
    }
    return 0;
}

TEST(sda_and_scl_are_decoded)
{
    buffer_printf(&capture, "$timescale 1us $end $var wire 1 d SDA $end $var wire 1 c scl $end "
                            "$var wire 1 x D2 $end $enddefinitions $end");
    transaction("\x4e\x38\x3c", 3);
    transaction("\x7e", 1);
    transaction("\x4f\xf3", 2);
    buffer ops = {0};
    message_text error;
    op_sink sink = {NULL, collect, &ops};
    assert_true(play_capture(capture.data, &(capture_options){0}, &sink, &error));
    assert_string_equal(ops.data, "@190000 i2c-write 27 38\n@280000 i2c-more 27 3c\n"
                                  "@410000 i2c-write 3f\n@600000 i2c-read 27\n");
    buffer_free(&ops);
    buffer_free(&capture);
}

TEST(ethlcd_is_known_by_its_first_byte)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(send_lines("\x01\x28\x01\x0c\x02H\x02"), "\x01\x01\x02");
    assert_string_equal(send_lines("i\x04\x02\x05\x01\x77\x03"), "\x02\x04\x05\x0a\x03\xff");
    assert_string_equal(row_text(0), "Hi");
    assert_true(backlight() == 0.5F);
    session_hold_button(session, BUTTON_UP, true);
    assert_string_equal(send_lines("\x03\x09\x03"), "\x03\xfd\x09");
    assert_string_equal(send_lines_as(&clients[1], "\tsync\n"), "sync\n");
}

TEST(presses_and_the_awaited_text_follow_the_modules_time)
{
    session_options options = {.headless = true, .until_ns = UINT64_MAX, .wait_for = "5°C"};
    options.inputs[options.input_count++] =
        (input_option){{NS_PER_S, 1, OP_INPUT, BUTTON_LEFT}, 2 * NS_PER_S};
    begin_session_with(&options);
    assert_string_equal(
        send_lines("cmd 38 0c\ntext 25°C\n@999ms keys\ncmd 01\n@1.5s keys\n@2s keys\n"),
        "keys\nkeys left\nkeys\n");
    assert_false(session->outputs.wait_for.was_seen);
    send_lines("text 5°C\n");
    assert_true(session->outputs.wait_for.was_seen);
}

TEST(an_unstamped_restart_starts_the_stamps_again)
{
    begin_session(SETTING_SIZE, NULL);
    assert_string_equal(send_lines("@5s cmd 0c\nrestart\n@1s data 41\n"), "");
    assert_int_equal(lcd()->now_ns, 6 * NS_PER_S);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(every_board_carries_text_and_light),
        SESSION_TEST(a_pcf8574_reads_what_holds_its_pins_low),
        SESSION_TEST(an_mcp23008_has_registers),
        SESSION_TEST(sda_and_scl_are_decoded),
        SESSION_TEST(ethlcd_is_known_by_its_first_byte),
        SESSION_TEST(presses_and_the_awaited_text_follow_the_modules_time),
        SESSION_TEST(an_unstamped_restart_starts_the_stamps_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
