/* Recognising parts from traffic, and traffic that only resembles a part's. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#include "firmware/parts/missing_device.h"
#include "firmware/parts/part_finder.h"
#include "util/nanoseconds.h"

#define TEST(name) static void name(void **state __attribute__((unused)))

static part_finder finder;
static missing_device_watch watch;
static i2c_bus bus;
static uint64_t now_ns;
static char found[512];

static void name_pin(void *context, unsigned pin, char name[PART_MAX_PIN_NAME + 1])
{
    (void)context;
    snprintf(name, PART_MAX_PIN_NAME + 1, "%u", pin % PART_PIN_LIMIT);
}

static void on_found(void *context, uint64_t time_ns, const char *part)
{
    (void)context, (void)time_ns;
    snprintf(found + strlen(found), sizeof found - strlen(found), "%s;", part);
}

static void on_report(void *context, const lcd_op *op)
{
    on_found(context, op->time_ns, string_text(op->value));
}

static bool only_27_answers(void *context, uint64_t time_ns, uint8_t address, bool reading)
{
    (void)context, (void)time_ns, (void)reading;
    return address == 0x27;
}

static void discard(void *context, uint64_t time_ns, uint8_t address, uint8_t byte)
{
    (void)context, (void)time_ns, (void)address, (void)byte;
}

static void begin(void)
{
    found[0] = '\0';
    now_ns = NS_PER_S;
    part_finder_init(&finder, (part_finder_listener){name_pin, on_found, NULL, NULL});
    bus = missing_device_watch_bus(&watch, (i2c_bus){.start = only_27_answers, .write = discard},
                                   on_report, NULL);
}

static void hold(unsigned pin, part_drive drive, unsigned length_us)
{
    part_finder_mcu_drives(&finder, now_ns, pin, drive);
    now_ns += length_us * NS_PER_US;
}

static void poll_pin(unsigned pin, unsigned times)
{
    for (; times > 0; times--, now_ns += 4 * NS_PER_US) {
        part_finder_pin_read(&finder, now_ns, pin);
    }
}

static void start_dht(unsigned pin, unsigned low_us, part_drive after, unsigned polls)
{
    hold(pin, PART_DRIVES_LOW, low_us);
    hold(pin, after, 55);
    poll_pin(pin, polls);
}

TEST(a_start_pulse_tells_the_dht)
{
    begin();
    start_dht(1, 480, PART_PULLS_UP, 50);  /* a 1-Wire reset */
    start_dht(2, 1000, PART_FLOATS, 50);   /* timing a capacitor */
    start_dht(3, 20000, PART_PULLS_UP, 1); /* a pin shared by an LED and a button */
    assert_string_equal(found, "");
    start_dht(7, 20000, PART_FLOATS, 50);
    start_dht(7, 20000, PART_FLOATS, 50);
    start_dht(8, 1100, PART_PULLS_UP, 50);
    start_dht(9, 1100, PART_PULLS_UP, 50);
    assert_string_equal(found, "dht11,pin=7;dht22,pin=8;dht22,pin=9,name=dht22-2;");
}

static void trigger(unsigned pin, unsigned pause_us)
{
    hold(pin, PART_DRIVES_LOW, pause_us);
    hold(pin, PART_DRIVES_HIGH, 12);
    hold(pin, PART_DRIVES_LOW, 5);
}

TEST(a_trigger_and_a_wait_tell_the_hc_sr04)
{
    begin();
    trigger(1, 50);
    trigger(1, 50); /* a clock */
    poll_pin(2, 100);
    trigger(1, 50000);
    for (int i = 0; i < 100; i++) { /* two buttons */
        poll_pin(2, 1), poll_pin(3, 1);
    }
    assert_string_equal(found, "");
    trigger(9, 2);
    poll_pin(10, 100);
    trigger(4, 2);
    hold(4, PART_FLOATS, 5);
    poll_pin(4, 100);
    assert_string_equal(found,
                        "hc-sr04,trigger=9,echo=10;hc-sr04,trigger=4,echo=4,name=hc-sr04-2;");
}

/* Strobes pins from 10 up, starting in the middle, and reads pins from 1 up. */
static const char *scan(unsigned strobes, unsigned reads, unsigned settle_us, bool segments)
{
    begin();
    for (unsigned i = 1; i < 10 * strobes; i++) {
        hold(20, segments && i % 2 ? PART_DRIVES_LOW : PART_DRIVES_HIGH, i % strobes ? 5 : 10000);
        hold(10 + i % strobes, PART_DRIVES_LOW, settle_us);
        for (unsigned pin = 1; pin <= reads; pin++) {
            hold(pin, PART_PULLS_UP, 0);
            poll_pin(pin, 1);
        }
        hold(10 + i % strobes, PART_FLOATS, 5);
    }
    return found;
}

TEST(a_scan_tells_the_keypad)
{
    assert_string_equal(scan(4, 4, 5, false), "keypad,rows=1:2:3:4,columns=10:11:12:13;");
    assert_string_equal(scan(4, 3, 5, false), "keypad,rows=10:11:12:13,columns=1:2:3;");
    assert_string_equal(scan(4, 4, 5, true), "");       /* a multiplexed display */
    assert_string_equal(scan(4, 4, 100000, false), ""); /* running lights */
    assert_string_equal(scan(4, 1, 5, false), "");
    assert_string_equal(scan(1, 4, 5, false), "");
}

TEST(strobes_that_rest_high_are_the_rows)
{
    begin();
    for (unsigned i = 0; i < 20; i++) {
        hold(10 + i % 2, PART_DRIVES_LOW, 5);
        for (unsigned pin = 1; pin <= 2; pin++) {
            hold(pin, PART_PULLS_UP, 0);
            poll_pin(pin, 1);
        }
        hold(10 + i % 2, PART_DRIVES_HIGH, i % 2 ? 10000 : 5);
    }
    assert_string_equal(found, "keypad,rows=10:11,columns=1:2;");
}

static void call(uint8_t address, int times)
{
    while (times-- > 0) {
        bus.start(bus.context, now_ns, address, false);
    }
}

TEST(repeated_calls_are_a_missing_device_and_scans_are_not)
{
    begin();
    for (unsigned i = 0; i < 10 * 127; i++) {
        call((uint8_t)(1 + i % 127), 2);
    }
    call(0x3f, 10); /* i2c-wrong-address */
    assert_string_equal(found, "");
    call(0x68, 1);
    assert_string_equal(found, "ds1307;ds3231;");
    call(0x68, 10);
    assert_non_null(strstr(found, "0x68, and nothing answers (for a clock, add --part ds1307"));
    bus.write(bus.context, now_ns, 0x27, 0);
    call(0x20, 10);
    assert_non_null(strstr(found, "0x20"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_start_pulse_tells_the_dht),
        cmocka_unit_test(a_trigger_and_a_wait_tell_the_hc_sr04),
        cmocka_unit_test(a_scan_tells_the_keypad),
        cmocka_unit_test(strobes_that_rest_high_are_the_rows),
        cmocka_unit_test(repeated_calls_are_a_missing_device_and_scans_are_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
