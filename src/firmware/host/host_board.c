#include "firmware/host/host_board.h"

#include <stdio.h>

#include "util/nanoseconds.h"

#define POLL_INTERVAL_NS (10 * NS_PER_MS)
#define MAX_QUEUED_POLL_INTERVAL_NS (500 * NS_PER_MS)
#define MAX_HEADLESS_POLL_INTERVAL_NS (60 * NS_PER_S)

enum { DEFAULT_I2C_HZ = 100000 };

/* Edges past this, which the program has not fetched, are dropped. */
enum { MAX_EDGE_BYTES = 1 << 14 };

bool host_setup_check(const host_setup *setup, message_text *error)
{
    host_inputs inputs;
    bool ok = host_inputs_open(&inputs, NULL, &setup->parts, wiring_pins(setup->lines), error);
    host_inputs_close(&inputs);
    return ok;
}

void host_board_init(host_board *board, lcd_link *link, const host_setup *setup)
{
    *board = (host_board){.setup = setup, .link = link};
    host_display_init(&board->display, link, setup->has_wiring ? setup->lines : NULL);
}

void host_board_free(host_board *board)
{
    host_display_free(&board->display);
    host_inputs_close(&board->inputs);
    buffer_free(&board->edges);
}

/* Reports */

static message_text printable(const char *text)
{
    message_text copy;
    message_set(&copy, "%s", text);
    return copy;
}

void host_board_report_state(host_board *board, source_state state, const char *text)
{
    lcd_op op;
    board->has_crashed |= state == SOURCE_CRASHED;
    if (source_state_op(board->now_ns, state, printable(text).text, &op, &(message_text){0})) {
        host_display_report(&board->display, &op);
    }
}

void host_board_report_finding(host_board *board, source_finding which, const char *evidence)
{
    lcd_op op;
    if (finding_op(board->now_ns, which, printable(evidence).text, &op, &(message_text){0})) {
        host_display_report(&board->display, &op);
    }
}

/* It is sent at once, without a chain, at the time that the listener has reached. */
static void report_missing_device(void *context, const lcd_op *op)
{
    host_board *board = context;
    lcd_op report = *op;
    report.time_ns = board->display.count > 0 ? board->display.sent_ns : op->time_ns;
    board->display.sent_ns = report.time_ns;
    lcd_link_report(board->link, &report);
}

static void name_pin(void *context, unsigned pin, char name[PART_MAX_PIN_NAME + 1])
{
    (void)context;
    snprintf(name, PART_MAX_PIN_NAME + 1, "%u", pin % HOST_PINS);
}

static void suggest_part(void *context, uint64_t time_ns, const char *part)
{
    lcd_op op;
    if (suggest_part_op(time_ns, part, &op, &(message_text){0})) {
        host_display_report(&((host_board *)context)->display, &op);
    }
}

/* Pins */

static part_drive drive_of(host_pin pin)
{
    switch (pin.mode) {
    case PIN_OUT:
        return pin.is_high ? PART_DRIVES_HIGH : PART_DRIVES_LOW;
    case PIN_OPEN_DRAIN: /* it would not be used without a pull-up */
        return pin.is_high ? PART_PULLS_UP : PART_DRIVES_LOW;
    case PIN_PULL_UP:
        return PART_PULLS_UP;
    default:
        return PART_FLOATS;
    }
}

static bool is_free(const host_board *board, int pin)
{
    return !((board->inputs.part_pins | wiring_pins(board->display.wires.lines)) & pin_bit(pin));
}

/* Sets *is_input if the level is the user's to choose. */
static bool level_of(host_board *board, int pin, bool *is_input)
{
    part_drive drive = drive_of(board->pins[pin]);
    bool level = false;
    *is_input = false;
    if (board->inputs.part_pins & pin_bit(pin)) {
        part_drive part = part_set_drive(board->inputs.parts, board->now_ns, (unsigned)pin);
        drive = part > drive ? part : drive;
    } else if (drive < PART_DRIVES_HIGH) {
        bool is_set = (board->inputs.set | board->inputs.pressed) & pin_bit(pin);
        if (!is_set && host_display_read_pin(&board->display, board->now_ns, pin, &level)) {
            return level;
        }
        *is_input = true;
        return host_inputs_level(&board->inputs, pin, drive == PART_PULLS_UP);
    }
    return drive == PART_PULLS_UP || drive == PART_DRIVES_HIGH;
}

bool host_board_level(host_board *board, int pin)
{
    bool is_input = false;
    return level_of(board, pin, &is_input);
}

bool host_board_read_pin(host_board *board, int pin)
{
    bool is_input = false;
    bool level = level_of(board, pin, &is_input);
    if (is_input && is_free(board, pin)) {
        part_finder_pin_read(&board->finder, board->now_ns, (unsigned)pin);
        host_inputs_note_read(&board->inputs, board->display.sent_ns, pin,
                              drive_of(board->pins[pin]) == PART_PULLS_UP);
    }
    return level;
}

static void find_edges(host_board *board)
{
    for (int pin = 0; pin < HOST_PINS && board->watched >> pin; pin++) {
        bool was_high = board->watched_high & pin_bit(pin);
        if (board->watched & pin_bit(pin) && host_board_level(board, pin) != was_high) {
            board->watched_high ^= pin_bit(pin);
            if (board->edges.size < MAX_EDGE_BYTES) {
                buffer_printf(&board->edges, " %d=%d", pin, !was_high);
            }
        }
    }
}

void host_board_watch(host_board *board, int pin, bool is_watched)
{
    board->watched = with_pin(board->watched, pin, is_watched);
    if (is_watched) {
        board->watched_high = with_pin(board->watched_high, pin, host_board_read_pin(board, pin));
    }
}

static void update_display(host_board *board)
{
    int pin = board->setup->lines[ROLE_BACKLIGHT];
    int duty = pin == NO_LINE ? NO_PWM : board->pins[pin].duty;
    if (duty != NO_PWM) {
        duty = (int)(((int64_t)duty * OP_BACKLIGHT_FULL + PWM_FULL / 2) / PWM_FULL);
    }
    host_display_set_pins(&board->display, board->now_ns, board->outputs, duty);
}

void host_board_set_pin(host_board *board, int pin, host_pin state)
{
    part_drive drive = drive_of(state);
    bool has_changed = drive != drive_of(board->pins[pin]) || state.duty != board->pins[pin].duty;
    board->pins[pin] = state;
    if (!has_changed) {
        return;
    }
    if (is_free(board, pin)) {
        part_finder_mcu_drives(&board->finder, board->now_ns, (unsigned)pin, drive);
    }
    pin_outputs outputs = {with_pin(board->outputs.driven, pin, drive >= PART_DRIVES_HIGH),
                           with_pin(board->outputs.high, pin, drive == PART_DRIVES_HIGH)};
    if (board->inputs.part_pins & pin_bit(pin)) {
        part_set_mcu_drives(board->inputs.parts, board->now_ns, (unsigned)pin, drive);
    } else if (outputs.driven != board->outputs.driven || outputs.high != board->outputs.high ||
               pin == board->setup->lines[ROLE_BACKLIGHT]) {
        board->outputs = outputs;
        update_display(board);
    }
    find_edges(board);
}

/* Time */

static void apply_changes(host_board *board)
{
    input_change change;
    while (lcd_link_next_change(board->link, board->now_ns, &change)) {
        change.time_ns = board->now_ns;
        host_inputs_apply(&board->inputs, &change);
        board->display.buttons = input_change_buttons(&change, board->display.buttons);
        find_edges(board);
    }
}

/* The listener may be behind the program, so the horizon covers that too. */
static void poll_listener(host_board *board, uint64_t until_ns)
{
    uint64_t interval_ns = POLL_INTERVAL_NS;
    if (board->setup->is_headless && until_ns > board->now_ns + interval_ns) {
        interval_ns = earlier(until_ns - board->now_ns, MAX_HEADLESS_POLL_INTERVAL_NS);
    }
    uint64_t time_ns = host_display_update(&board->display, board->now_ns);
    lcd_link_poll_ahead(board->link, time_ns,
                        board->now_ns - time_ns + interval_ns + LINK_HORIZON_NS);
    /* While traffic is queued, the search must get to look at it during a long sleep. */
    board->next_poll_ns = board->now_ns + (board->display.count > 0
                                               ? earlier(interval_ns, MAX_QUEUED_POLL_INTERVAL_NS)
                                               : interval_ns);
    apply_changes(board);
    board->is_stopped |= board->setup->must_stop(board->setup->context);
}

void host_board_step(host_board *board, uint64_t until_ns)
{
    uint64_t next_ns =
        earlier(earlier(until_ns, board->next_poll_ns),
                earlier(lcd_link_next_change_ns(board->link),
                        part_set_next_change_ns(board->inputs.parts, board->now_ns)));
    board->now_ns = later(board->now_ns, next_ns);
    apply_changes(board);
    find_edges(board);
    if (board->now_ns >= board->next_poll_ns) {
        poll_listener(board, until_ns);
    } else if (board->edges.size > 0) { /* the sleep is cut short */
        board->next_poll_ns = earlier(board->next_poll_ns, board->now_ns + POLL_INTERVAL_NS);
    }
}

void host_board_advance(host_board *board, uint64_t until_ns)
{
    while (board->now_ns < until_ns && !board->is_stopped) {
        host_board_step(board, until_ns);
    }
}

void host_board_poll(host_board *board)
{
    poll_listener(board, board->now_ns);
}

void host_board_finish(host_board *board)
{
    host_display_flush(&board->display, board->now_ns, true);
    poll_listener(board, board->now_ns);
}

/* Starting */

/* The listener gives the inputs their values back when they are declared again. */
static void load_build(host_board *board, const char *name)
{
    pin_mask display_pins = wiring_pins(board->setup->lines);
    host_board_report_state(board, SOURCE_LOADED, name);
    if (board->has_started) {
        lcd_link_undeclare(board->link, board->now_ns);
    }
    host_inputs_close(&board->inputs);
    host_inputs_open(&board->inputs, board->link, &board->setup->parts, display_pins,
                     &(message_text){0});
    host_inputs_declare(&board->inputs, board->now_ns, display_pins);
    board->i2c = missing_device_watch_bus(
        &board->missing_devices,
        part_set_join_i2c(board->inputs.parts, host_display_i2c_bus(&board->display)),
        report_missing_device, board);
    part_finder_init(&board->finder, (part_finder_listener){name_pin, suggest_part, board, NULL});
    host_display_start_search(&board->display);
}

void host_board_start(host_board *board, const char *build, uint64_t powered_ns)
{
    board->watched = 0;
    buffer_drop(&board->edges, board->edges.size);
    board->display.chain = 0;
    if (board->has_started) {
        host_display_flush(&board->display, board->now_ns, true);
        lcd_link_restart(board->link, board->now_ns);
        board->outputs = (pin_outputs){0};
    }
    for (int pin = 0; pin < HOST_PINS; pin++) {
        board->pins[pin] = (host_pin){.duty = NO_PWM};
        if (board->has_started) {
            part_set_mcu_drives(board->inputs.parts, board->now_ns, (unsigned)pin, PART_FLOATS);
        }
    }
    if (board->has_started) {
        update_display(board);
        host_display_flush(&board->display, board->now_ns, true);
    }
    if (build) {
        load_build(board, build);
    }
    board->i2c_hz = DEFAULT_I2C_HZ;
    board->has_started = true;
    board->is_stopped = board->has_crashed = false;
    poll_listener(board, board->now_ns);
    host_board_advance(board, powered_ns);
    board->start_ns = board->now_ns;
}
