#include "firmware/host/request_handler.h"

#include <inttypes.h>
#include <string.h>

#include "firmware/host/timed_calls.h"
#include "util/name_table.h"
#include "util/string_util.h"
#include "util/units.h"

enum { MAX_I2C_HZ = 10000000 };

typedef struct host_request {
    host_board *board;
    char *rest; /* of the line */
    uint64_t time_ns;
    buffer result; /* empty if there is no reply */
    message_text *error;
} host_request;

static char *next_word(host_request *request)
{
    return take_field(&request->rest, ' ');
}

static bool parse_up_to(host_request *request, int max, int *value)
{
    return parse_whole(next_word(request), 0, max, value, request->error);
}

static bool parse_pin(host_request *request, int *pin)
{
    return parse_up_to(request, HOST_PINS - 1, pin);
}

static void add_bytes(buffer *text, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        buffer_printf(text, "%02x", bytes[i]);
    }
}

static bool handle_mode(host_request *request)
{
    static const char *const modes[] = {"in", "pull-up", "pull-down", "out", "open-drain"};
    int pin = 0;
    size_t mode = 0;
    if (!parse_pin(request, &pin) ||
        !name_find(NAME_TABLE(modes), "mode", next_word(request), &mode, request->error)) {
        return false;
    }
    bool is_high = request->board->pins[pin].is_high;
    host_board_set_pin(request->board, pin, (host_pin){(pin_mode)mode, is_high, NO_PWM});
    return true;
}

static bool handle_write(host_request *request)
{
    int pin = 0, level = 0;
    if (!parse_pin(request, &pin) || !parse_up_to(request, 1, &level)) {
        return false;
    }
    pin_mode mode = request->board->pins[pin].mode;
    host_board_set_pin(request->board, pin, (host_pin){mode, level, NO_PWM});
    return true;
}

static bool handle_pwm(host_request *request)
{
    int pin = 0, duty = 0;
    if (!parse_pin(request, &pin) || !parse_up_to(request, PWM_FULL, &duty)) {
        return false;
    }
    host_board_set_pin(request->board, pin, (host_pin){PIN_OUT, duty > PWM_FULL / 2, duty});
    return true;
}

static bool handle_watch(host_request *request)
{
    int pin = 0, is_watched = 0;
    if (!parse_pin(request, &pin) || !parse_up_to(request, 1, &is_watched)) {
        return false;
    }
    host_board_watch(request->board, pin, is_watched);
    return true;
}

static bool read_analog(host_request *request, unsigned *value)
{
    host_board *board = request->board;
    int channel = 0;
    if (!parse_up_to(request, HOST_ANALOG_INPUTS - 1, &channel)) {
        return false;
    }
    *value = host_inputs_read_analog(&board->inputs, board->display.sent_ns, channel);
    return true;
}

static bool handle_analog(host_request *request)
{
    return read_analog(request, &(unsigned){0});
}

static bool handle_adc(host_request *request)
{
    unsigned value = 0;
    bool ok = read_analog(request, &value);
    buffer_printf(&request->result, "%u", value);
    return ok;
}

static bool handle_i2c_clock(host_request *request)
{
    int hz = 0;
    if (!parse_whole(next_word(request), 1, MAX_I2C_HZ, &hz, request->error)) {
        return false;
    }
    request->board->i2c_hz = (uint32_t)hz;
    return true;
}

/* A chain that is too long loses its outer frames. */
static bool handle_chain(host_request *request)
{
    char *text = request->rest;
    if (strlen(text) > STRING_MAX_BYTES) {
        text[STRING_MAX_BYTES] = '\0';
        char *separator = strrchr(text, '|');
        text[separator && separator > text ? separator - text - 1 : 0] = '\0';
    }
    make_printable(text);
    if (!string_intern(text, &request->board->display.chain, request->error)) {
        request->board->display.chain = 0;
    }
    return true;
}

static bool handle_platform(host_request *request)
{
    host_board_report_state(request->board, SOURCE_RUNNING, request->rest);
    return true;
}

static bool handle_assumes(host_request *request)
{
    host_board_report_state(request->board, SOURCE_ASSUMES, request->rest);
    return true;
}

static bool handle_imports(host_request *request)
{
    request->board->setup->watch_file(request->board->setup->context, request->rest);
    return true;
}

static bool handle_crashed(host_request *request)
{
    host_board_report_state(request->board, SOURCE_CRASHED, request->rest);
    return true;
}

static bool handle_finding(host_request *request)
{
    size_t which = 0;
    if (!name_find(NAME_TABLE(source_finding_names), "finding", next_word(request), &which,
                   request->error)) {
        return false;
    }
    host_board_report_finding(request->board, (source_finding)which, request->rest);
    return true;
}

static bool handle_wait(host_request *request)
{
    host_board *board = request->board;
    while (board->now_ns < request->time_ns && board->edges.size == 0 && !board->is_stopped) {
        host_board_step(board, request->time_ns);
    }
    buffer_printf(&request->result, "ok");
    return true;
}

static bool handle_read(host_request *request)
{
    int pin = 0;
    if (!parse_pin(request, &pin)) {
        return false;
    }
    buffer_printf(&request->result, "%d", host_board_read_pin(request->board, pin));
    return true;
}

static bool handle_pulse(host_request *request)
{
    int pin = 0, level = 0;
    uint64_t timeout_ns = 0;
    if (!parse_pin(request, &pin) || !parse_up_to(request, 1, &level) ||
        !parse_time(next_word(request), &timeout_ns, request->error)) {
        return false;
    }
    buffer_printf(&request->result, "%" PRId64,
                  measure_pulse(request->board, pin, level, timeout_ns));
    return true;
}

static bool handle_dht(host_request *request)
{
    static const char *const types[] = {"11", "22"};
    int pin = 0;
    size_t type = 0;
    if (!parse_pin(request, &pin) ||
        !name_find(NAME_TABLE(types), "sensor", next_word(request), &type, request->error)) {
        return false;
    }
    uint8_t bytes[DHT_BYTES];
    if (read_dht(request->board, pin, type == 0, bytes)) {
        add_bytes(&request->result, bytes, DHT_BYTES);
    } else {
        buffer_printf(&request->result, "timeout");
    }
    return true;
}

typedef struct i2c_message {
    bool reading;
    unsigned address;
    size_t count;
    uint8_t bytes[HOST_MAX_MESSAGE_BYTES];
} i2c_message;

static bool parse_message(char *word, i2c_message *message, message_text *error)
{
    char *data = strchr(word, ':');
    if (!data || (word[0] != 'r' && word[0] != 'w')) {
        return FAIL(error, "a message is wADDRESS:BYTES or rADDRESS:COUNT");
    }
    *data++ = '\0';
    message->reading = word[0] == 'r';
    if (!parse_hex(word + 1, I2C_ADDRESSES - 1, &message->address, error)) {
        return false;
    }
    if (message->reading) {
        int count = 0;
        bool ok = parse_whole(data, 0, HOST_MAX_MESSAGE_BYTES, &count, error);
        message->count = (size_t)count;
        return ok;
    }
    for (message->count = 0; *data; data += 2) {
        if (digit_value(data[0]) > 15 || digit_value(data[1]) > 15 ||
            message->count == HOST_MAX_MESSAGE_BYTES) {
            return FAIL(error, "a message has up to %d bytes of two hex digits each",
                        HOST_MAX_MESSAGE_BYTES);
        }
        message->bytes[message->count++] =
            (uint8_t)(digit_value(data[0]) << 4 | digit_value(data[1]));
    }
    return true;
}

static bool handle_i2c(host_request *request)
{
    buffer *result = &request->result;
    buffer_printf(result, "ok");
    while (*request->rest) {
        i2c_message message;
        if (!parse_message(next_word(request), &message, request->error)) {
            return false;
        }
        if (!transfer_i2c(request->board, (uint8_t)message.address, message.reading, message.bytes,
                          message.count)) {
            buffer_drop(result, result->size);
            buffer_printf(result, "nack");
            break;
        }
        if (message.reading && message.count > 0) {
            buffer_printf(result, "%s", result->size == strlen("ok") ? ":" : "");
            add_bytes(result, message.bytes, message.count);
        }
    }
    return true;
}

/* The most common come first. */
static const struct verb {
    const char *name;
    bool (*handle)(host_request *request);
} verbs[] = {
    {"write", handle_write},       {"chain", handle_chain},
    {"wait", handle_wait},         {"i2c", handle_i2c},
    {"read", handle_read},         {"mode", handle_mode},
    {"pwm", handle_pwm},           {"adc", handle_adc},
    {"analog", handle_analog},     {"watch", handle_watch},
    {"pulse", handle_pulse},       {"dht", handle_dht},
    {"platform", handle_platform}, {"finding", handle_finding},
    {"crashed", handle_crashed},   {"i2c-clock", handle_i2c_clock},
    {"assumes", handle_assumes},   {"imports", handle_imports},
};

bool handle_request(host_board *board, char *line, buffer *reply, message_text *error)
{
    host_request request = {.board = board, .error = error};
    request.rest = line;
    const char *time = next_word(&request);
    bool is_relative = *time == '+';
    size_t index = 0;
    if (!parse_time(time + is_relative, &request.time_ns, error) ||
        !name_find(NAME_TABLE(verbs), "verb", next_word(&request), &index, error)) {
        return false;
    }
    request.time_ns += is_relative ? board->now_ns : board->start_ns;
    if (verbs[index].handle != handle_wait) {
        host_board_advance(board, request.time_ns);
    }
    bool ok = board->is_stopped || verbs[index].handle(&request) ||
              FAIL_AT(error, "%s", verbs[index].name);
    if (ok && request.result.size > 0) {
        buffer_printf(reply, "%" PRIu64 " %s%s\n", board->now_ns - board->start_ns,
                      request.result.data, buffer_text(&board->edges));
        buffer_drop(&board->edges, board->edges.size);
    }
    buffer_free(&request.result);
    return ok;
}
