/* The link between firmware and a listener. The listener is a socket with its replies queued. */
#include "test.h"

#include <unistd.h>

#include <arpa/inet.h>

#include "firmware/link/lcd_link.h"
#include "machine/buttons.h"

/* A 4-bit bus, with the address counter at 0x45. */
#define STATE                                                                                      \
    "state {\"osc\":270,\"power\":true,\"backpack\":{\"name\":\"common\",\"address\":39},"         \
    "\"controllers\":[{\"two_lines\":true,\"ac\":69}]}\n"

#define START_NS (50 * NS_PER_MS)

static int listener;
static link_socket *connection;
static lcd_link display;

static void queue_replies(const char *lines)
{
    assert_int_equal(write(listener, lines, strlen(lines)), strlen(lines));
}

static void assert_received(const char *expected)
{
    char lines[512] = "";
    assert_int_equal(recv(listener, lines, strlen(expected), MSG_WAITALL), strlen(expected));
    assert_string_equal(lines, expected);
}

static bool connect_with(const char *state_reply)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int server = socket(AF_INET, SOCK_STREAM, 0);
    assert_int_equal(bind(server, (struct sockaddr *)&address, size), 0);
    assert_int_equal(listen(server, 1), 0);
    assert_int_equal(getsockname(server, (struct sockaddr *)&address, &size), 0);
    message_text error;
    connection = link_socket_open("127.0.0.1", ntohs(address.sin_port), &error);
    assert_non_null(connection);
    listener = accept(server, NULL, NULL);
    close(server);
    queue_replies(state_reply);
    bool ok = lcd_link_connect(&display, connection, &error);
    assert_received("@0 wait 0\n@0 state\n");
    return ok;
}

static int disconnect(void **unused)
{
    (void)unused;
    lcd_link_close(&display);
    return close(listener);
}

TEST(a_listener_that_is_not_vlcd_is_refused)
{
    assert_false(connect_with("hello there\n"));
}

TEST(only_changes_are_sent_and_a_poll_returns_the_buttons)
{
    assert_true(connect_with(STATE));
    lcd_link_set_pins(&display, 7, 0x130);
    lcd_link_set_pins(&display, 8, 0x130);
    lcd_link_set_backlight(&display, 100, OP_BACKLIGHT_FULL / 2);
    lcd_link_set_backlight(&display, 101, OP_BACKLIGHT_FULL / 2);
    queue_replies("changes up unknown select\n");
    assert_int_equal(lcd_link_poll(&display, 12345), 1 << BUTTON_UP | 1 << BUTTON_SELECT);
    assert_received("@7 pins 130\n@100 backlight 0.5\n@12345 changes 20ms\n");
}

TEST(changes_that_come_close_together_share_a_line)
{
    assert_true(connect_with(STATE));
    lcd_link_set_pins(&display, 1000, 0x130);
    lcd_link_set_pins(&display, 1000, 0x530);
    lcd_link_set_pins(&display, 1500, 0x030);
    lcd_link_set_pins(&display, NS_PER_MS, 0x001);
    lcd_link_latch(&display, NS_PER_MS + 1, 0x12);
    lcd_link_set_pins(&display, NS_PER_MS + 2, 0x002);
    queue_replies("sync\n");
    link_socket_query(connection, NS_PER_MS + 3, "sync");
    assert_received("@1000 pins 130 +0 530 +500 030\n@1000000 pins 001\n@1000001 latch 12\n"
                    "@1000002 pins 002\n@1000003 sync\n");
}

TEST(a_long_report_is_sent_whole)
{
    const char *options[] = {"--wiring rs=12,e=11,d4=5,d5=4,d6=3,d7=2", "--wiring i2c"};
    lcd_op op;
    message_text error;
    assert_true(connect_with(STATE));
    assert_true(detected_op(9, false, options, COUNT_OF(options), &op, &error));
    lcd_link_report(&display, &op);
    queue_replies("changes\n");
    lcd_link_poll(&display, 10);
    assert_received("@9 detected unsure --wiring rs=12,e=11,d4=5,d5=4,d6=3,d7=2 | --wiring i2c\n"
                    "@10 changes 20ms\n");
}

TEST(the_local_copy_gains_a_controller_with_the_listener)
{
    assert_true(connect_with(STATE));
    queue_replies("changes modified\nstate {\"osc\":270,\"power\":true,"
                  "\"controllers\":[{},{\"two_lines\":true,\"eight_bit\":true,\"ac\":3}]}\n");
    lcd_link_poll(&display, START_NS);
    lcd_link_set_pins(&display, START_NS, VLCD_PIN_RW | OP_PIN_E2);
    assert_int_equal(lcd_link_sample(&display, START_NS + 1000), 3);
}

TEST(reads_come_from_the_local_copy)
{
    assert_true(connect_with(STATE));
    lcd_link_set_pins(&display, START_NS, VLCD_PIN_RW | VLCD_PIN_E);
    assert_int_equal(lcd_link_sample(&display, START_NS + 1000) >> 4, 4);
    lcd_link_set_pins(&display, START_NS + 2000, VLCD_PIN_RW);
    lcd_link_set_pins(&display, START_NS + 3000, VLCD_PIN_RW | VLCD_PIN_E);
    assert_int_equal(lcd_link_sample(&display, START_NS + 4000) >> 4, 5);
}

TEST(a_reset_waits_for_the_middle_of_a_byte)
{
    assert_true(connect_with(STATE));
    queue_replies("changes reset\n");
    assert_int_equal(lcd_link_poll(&display, START_NS), 0);
    assert_int_equal(display.reset_due_ns, START_NS + NS_PER_S);
    lcd_link_set_pins(&display, START_NS + 1000, VLCD_PIN_E);
    lcd_link_set_pins(&display, START_NS + 2000, 0);
    assert_true(display.reset_mid_byte);
    assert_int_equal(display.reset_due_ns, START_NS + 2000);
}

TEST(a_fitted_board_is_asked_again_whether_it_acknowledges)
{
    assert_true(connect_with(STATE));
    i2c_bus bus = lcd_link_i2c_bus(&display);
    queue_replies("i2c-read nack\ni2c-read ff\n");
    assert_false(bus.start(bus.context, 1, 0x3f, false));
    assert_false(bus.start(bus.context, 2, 0x3f, false));
    lcd_link_fit_board(&display, 3, &backpack_boards[0], 0x3f);
    assert_true(bus.start(bus.context, 4, 0x3f, false));
    assert_received("@1 i2c-read 3f\n@3 backpack common 3f\n@4 i2c-read 3f\n");
}

TEST(calls_return_after_a_disconnect)
{
    assert_true(connect_with(STATE));
    shutdown(listener, SHUT_WR);
    assert_int_equal(lcd_link_poll(&display, START_NS), 0);
    assert_false(link_socket_is_open(connection));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_listener_that_is_not_vlcd_is_refused, disconnect),
        cmocka_unit_test_teardown(only_changes_are_sent_and_a_poll_returns_the_buttons, disconnect),
        cmocka_unit_test_teardown(a_long_report_is_sent_whole, disconnect),
        cmocka_unit_test_teardown(the_local_copy_gains_a_controller_with_the_listener, disconnect),
        cmocka_unit_test_teardown(reads_come_from_the_local_copy, disconnect),
        cmocka_unit_test_teardown(a_reset_waits_for_the_middle_of_a_byte, disconnect),
        cmocka_unit_test_teardown(a_fitted_board_is_asked_again_whether_it_acknowledges,
                                  disconnect),
        cmocka_unit_test_teardown(calls_return_after_a_disconnect, disconnect),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
