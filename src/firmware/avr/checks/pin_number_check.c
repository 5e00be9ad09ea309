#include "firmware/avr/checks/pin_number_check.h"

#include "firmware/avr/peripherals/peripherals.h"
#include "util/memory.h"

/* Pins 20 and 21 are a Nano's A6 and A7. Numbers past a Mega's, such as 99 and 255, stand for "no
 * pin". */
enum { FIRST_CHECKED_PIN = 22, MEGA_PIN_COUNT = 70 };

enum { FIRST_ARGUMENT_REGISTER = 24 };

#define START_UP_NS (3 * NS_PER_S)
#define STEP_NS (50 * NS_PER_MS)

static const char *const function_names[PIN_FUNCTION_COUNT] = {"pinMode", "digitalWrite",
                                                               "digitalRead"};

static void on_call(void *context, const avr_t *avr)
{
    pin_number_check *check = context;
    unsigned pin = avr->data[FIRST_ARGUMENT_REGISTER];
    if (pin < FIRST_CHECKED_PIN || pin < check->pin_count || pin >= MEGA_PIN_COUNT ||
        mcu_call_stack(check->mcu)->has_overflowed) {
        return;
    }
    for (size_t i = 0; i < PIN_FUNCTION_COUNT && !check->missing_pin; i++) {
        if (avr->pc != check->functions[i]) {
            continue;
        }
        check->missing_pin = pin;
        if (check->findings) {
            board_report(check->findings, mcu_now_ns(check->mcu), SOURCE_NO_SUCH_PIN,
                         "%s() is given pin %u, which a Mega has, but this build is for a board "
                         "with pins 0 to %u",
                         function_names[i], pin, check->pin_count - 1);
        }
    }
}

bool pin_number_check_connect(pin_number_check *check, mcu_state *mcu, const debug_info *debug,
                              board_findings *findings)
{
    *check = (pin_number_check){
        .mcu = mcu, .findings = findings, .pin_count = debug_info_arduino_pin_count(debug)};
    if (check->pin_count == 0 || check->pin_count >= MEGA_PIN_COUNT) {
        return false;
    }
    for (size_t i = 0; i < PIN_FUNCTION_COUNT; i++) {
        check->functions[i] = debug_info_function_address(debug, function_names[i]);
    }
    mcu_call_stack(mcu)->watcher = (call_watcher){on_call, check};
    return true;
}

/* Pins with nothing connected. */

static void on_port_change(void *context, uint64_t time_ns, unsigned port)
{
    (void)context, (void)time_ns, (void)port;
}

static uint8_t on_port_read(void *context, unsigned port, uint8_t levels)
{
    (void)context, (void)port;
    return levels;
}

/* An I2C bus on which every address answers, since many sketches stop if a device is missing. */

static bool on_i2c_start(void *context, uint64_t time_ns, uint8_t address, bool reading)
{
    (void)context, (void)time_ns, (void)address, (void)reading;
    return true;
}

static void on_i2c_write(void *context, uint64_t time_ns, uint8_t address, uint8_t byte)
{
    (void)context, (void)time_ns, (void)address, (void)byte;
}

static uint8_t on_i2c_read(void *context, uint64_t time_ns, uint8_t address)
{
    (void)context, (void)time_ns, (void)address;
    return 0;
}

static void on_i2c_stop(void *context, uint64_t time_ns, uint8_t address)
{
    (void)context, (void)time_ns, (void)address;
}

unsigned pin_number_check_start_up(const mcu_setup *setup, const debug_info *debug)
{
    message_text error;
    mcu_state *mcu = mcu_open(setup, 0, &error);
    mcu_inputs inputs = {0};
    mcu_inputs_open(&inputs, &(part_list){0}, mcu, &error);
    mcu_peripherals peripherals = {0};
    peripherals_connect(&peripherals, mcu, &inputs,
                        (i2c_bus){on_i2c_start, on_i2c_write, on_i2c_read, on_i2c_stop, NULL}, NULL,
                        0);
    peripherals_pull_up_i2c(&peripherals, true);
    peripherals.pins.listener = (pin_listener){on_port_change, on_port_read, NULL};
    mcu_track_calls(mcu, debug_info_functions(debug));
    pin_number_check check;
    bool running = pin_number_check_connect(&check, mcu, debug, NULL);
    while (running && !check.missing_pin && mcu_now_ns(mcu) < START_UP_NS) {
        running = mcu_run(mcu, mcu_now_ns(mcu) + STEP_NS, &error);
    }
    mcu_close(mcu);
    mcu_inputs_close(&inputs);
    return check.missing_pin;
}
