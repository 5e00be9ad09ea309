/* A client that speaks the line protocol. */
#include <string.h>

#include "session/bus_owner.h"
#include "session/client_protocols.h"
#include "session/findings.h"
#include "session/firmware_key.h"
#include "session/internal.h"
#include "util/string_util.h"

/* Firmware may send and never read, so errors must not pile up. */
static void reply_error(session_client *client, const message_text *error)
{
    client->is_active = true;
    if (client_backlog(client) < CLIENT_ERROR_BACKLOG) {
        buffer_printf(&client->out, "error %lu: %s\n", client->line_number, error->text);
    }
}

/* `changes` gives the same words as `keys`, and then its own. */
static void reply_keys(session_client *client)
{
    const protocol_request *request = &client->request;
    buffer changes = {0};
    if (request->kind == REQUEST_CHANGES && client->session->live.owner == client) {
        live_inputs_fetch(client->session, client->sender.origin_ns, request->horizon_ns, &changes);
    }
    unsigned buttons = client_read_buttons(client);
    buffer_add(&client->out, request->verb, strlen(request->verb));
    for (button_id button = 0; button < BUTTON_COUNT; button++) {
        if (buttons & 1U << button) {
            buffer_printf(&client->out, " %s", button_names[button]);
        }
    }
    live_bus *live = &client->session->live;
    if (live->reset_requested && live->owner == client) {
        live->reset_requested = false;
        buffer_printf(&client->out, " reset");
    }
    if (live->was_modified && live->owner == client && request->kind == REQUEST_CHANGES) {
        live->was_modified = false;
        buffer_printf(&client->out, " modified");
    }
    buffer_add(&client->out, buffer_text(&changes), changes.size);
    buffer_add(&client->out, "\n", 1);
    buffer_free(&changes);
}

/* A pin gives its level now, and a button or key whether it is pressed. */
static void reply_value(session_client *client)
{
    const lcd_session *session = client->session;
    const char *name = string_text(client->request.first.value);
    unsigned buttons = client_read_buttons(client);
    timeline_snapshot view = *timeline_head(session->timeline);
    if (session->live.owner != client) {
        session_snapshot_at_playhead(session, &view);
    }
    lcd_op press;
    message_text error;
    if (!input_change_op(0, name, INPUT_PRESS, NULL, &press, &error) ||
        (!input_table_has(&view.inputs, name) &&
         !input_table_check(&view.inputs, &press, &error))) {
        reply_error(client, &error);
    } else if (press.kind == OP_INPUT) {
        buffer_printf(&client->out, "get %u\n", buttons >> press.target & 1);
    } else {
        input_state input = input_table_get(&view.inputs, input_table_find(&view.inputs, name));
        buffer_printf(&client->out, "get %.12g\n",
                      input.is_pressed ? 1 - input.number : input.number);
    }
}

static void reply(session_client *client, int byte)
{
    const protocol_request *request = &client->request;
    if (request->kind == REQUEST_SYNC) {
        buffer_add(&client->out, "sync\n", 5);
    } else if (request->kind == REQUEST_KEYS || request->kind == REQUEST_CHANGES) {
        reply_keys(client);
    } else if (request->kind == REQUEST_IDENTIFY) {
        client->is_own_firmware = strcmp(string_text(request->first.value), firmware_key()) == 0;
    } else if (request->kind == REQUEST_GET) {
        reply_value(client);
    } else if (request->kind == REQUEST_I2C_ACK) {
        buffer_printf(&client->out, "i2c-ack %s\n", client->i2c_acknowledged ? "yes" : "no");
    } else if (request->kind == REQUEST_STATE) {
        buffer_add(&client->out, "state ", 6);
        session_state_json(client->session, client->session->live.owner != client, &client->out);
        buffer_add(&client->out, "\n", 1);
    } else if (byte == OP_I2C_NACK && op_reads(&request->first)) {
        buffer_printf(&client->out, "%s nack\n", request->verb);
    } else if (request->kind == REQUEST_SAMPLE || op_reads(&request->first)) {
        buffer_printf(&client->out, "%s %02x\n", request->verb, byte);
    }
}

/* An input never takes the bus. A fault does only if there is no other traffic to disturb. */
static bool is_injected(const session_client *client)
{
    const lcd_session *session = client->session;
    op_kind kind = client->request.first.kind;
    return (op_changes_input(&client->request.first) ||
            (kind == OP_FAULT && !session_awaits_client(session))) &&
           session->live.owner != client;
}

/* A client's first declaration withdraws those of the clients before it. */
static bool check_input_op(session_client *client, message_text *error)
{
    lcd_session *session = client->session;
    const lcd_op *op = &client->request.first;
    if (op->kind == OP_DECLARE && !client->has_declared) {
        client->has_declared = true;
        if (session_head_inputs(session)->count > 0) {
            live_inputs_apply_op(
                session, &(lcd_op){.time_ns = session_head(session)->now_ns, .kind = OP_UNDECLARE});
        }
    }
    return input_table_check(session_head_inputs(session), op, error);
}

/* Executes the parsed request. Returns false if it must wait for client->wait_ns. */
static bool execute_request(session_client *client)
{
    lcd_session *session = client->session;
    const protocol_request *request = &client->request;
    bool is_query = request->kind >= REQUEST_KEYS;
    if (!is_query && client_yields(client)) {
        return false;
    }
    message_text error;
    if (is_injected(client)) {
        if (!check_input_op(client, &error)) {
            reply_error(client, &error);
            return true;
        }
        /* In a scene or file, each may apply much of the history again. */
        client->must_yield = !session_is_live(session);
        return inputs_inject(session, request->first);
    }
    if (!is_query && session->clock.paused && session_is_live(session) &&
        session->live.has_been_driven && !client->is_flushing) {
        client->wait_ns = UINT64_MAX;
        return false;
    }
    if (!is_query && session->live.owner != client) {
        bus_acquire(client);
    }
    int byte = 0;
    if (session->live.owner == client) {
        const op_sink *sink = &session->live.sink;
        client->has_sent_timestamp |= request->has_timestamp;
        if (!is_query && client->was_silent) {
            bus_pass_silence(client, sender_start_ns(&client->sender, request, sink->lcd));
        }
        bool is_paced = !session->options.headless &&
                        !(is_query && !request->has_timestamp && session->clock.paused);
        if (is_paced && !bus_is_due(client, sender_start_ns(&client->sender, request, sink->lcd))) {
            return false;
        }
        if ((op_is_for_input_table(&request->first) && !check_input_op(client, &error)) ||
            !sender_run(&client->sender, request, sink, &byte, &error)) {
            reply_error(client, &error);
            return true;
        }
    }
    if (op_is_i2c(&request->first) && !op_reads(&request->first)) {
        client->i2c_acknowledged = byte != OP_I2C_NACK;
    }
    reply(client, byte);
    return true;
}

/* A web page can make a browser post lines to a local port, but only after a request line. */
static bool is_http(const char *line)
{
    size_t method = strspn(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return method >= 3 && line[method] == ' ' && !starts_with(line, "TEXT ") &&
           (line[method + 1] == '/' || strstr(line, "://") || strstr(line, " HTTP/"));
}

/* Parses a line of `size` bytes, and overwrites its ending. False if the client must be closed. */
static bool parse_line(session_client *client, char *line, size_t size)
{
    size -= size > 0 && line[size - 1] == '\r';
    /* How much of an overlong line has arrived depends on the packets, and must not matter. */
    bool too_long = size > PROTOCOL_MAX_LINE;
    size = too_long ? PROTOCOL_MAX_LINE : size;
    line[size] = '\0';
    if (++client->line_number == 1) {
        if (is_http(line)) {
            return false;
        }
        size_t byte_order_mark = starts_with(line, "\xef\xbb\xbf") ? 3 : 0;
        line += byte_order_mark;
        size -= byte_order_mark;
    }
    message_text error;
    bool ok = (!too_long || FAIL(&error, "the line is longer than %d bytes", PROTOCOL_MAX_LINE)) &&
              (strlen(line) == size || FAIL(&error, "the line holds a NUL byte"));
    if (ok &&
        protocol_parse(line, &client->session->chosen.hardware.rom, &client->request, &error)) {
        client->has_request = client->request.kind != REQUEST_NOTHING;
        if (client->request.first.kind == OP_CALL_CHAIN) {
            client->request.first.target = client->is_own_firmware;
        }
    } else {
        reply_error(client, &error);
    }
    return true;
}

client_status client_process_lines(session_client *client, size_t *used)
{
    for (;;) {
        if (client->evicted) {
            buffer_printf(&client->out, "error %lu: something else has taken the bus\n",
                          client->line_number);
            return CLIENT_DONE;
        }
        if (client->session->stopped != STOP_NONE) {
            return CLIENT_DONE;
        }
        if (client->has_request) {
            if (client_backlog(client) >= CLIENT_MAX_BACKLOG) {
                return CLIENT_OUTPUT_FULL;
            }
            if (!execute_request(client)) {
                return CLIENT_WAITING;
            }
            client->has_request = false;
            continue;
        }
        size_t size = client->in.size - *used;
        if (size == 0) {
            return client->input_ended ? CLIENT_DONE : CLIENT_NEED_INPUT;
        }
        char *line = client->in.data + *used;
        const char *end = memchr(line, '\n', size);
        if (!end && size <= PROTOCOL_MAX_LINE + 1 && !client->skipping) {
            /* Discard an unterminated last line: it may be truncated. */
            if (client->input_ended) {
                client->line_number++;
                reply_error(client, &(message_text){"the connection ended before the line did"});
            }
            return client->input_ended ? CLIENT_DONE : CLIENT_NEED_INPUT;
        }
        size = end ? (size_t)(end - line) : size;
        *used += size + (end != NULL);
        if (!client->skipping && !parse_line(client, line, size)) {
            return CLIENT_DONE;
        }
        client->skipping = !end;
    }
}
