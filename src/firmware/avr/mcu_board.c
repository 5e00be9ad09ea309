#include "firmware/avr/mcu_board.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/avr/found_hardware.h"
#include "firmware/avr/mcu/mcu_identify.h"
#include "util/path.h"
#include "util/stderr_log.h"

enum { DEFAULT_HZ = 16000000 };

/* Code for another chip usually fails at its first return or its first interrupt. */
#define EARLY_CRASH_NS (MCU_START_UP_NS + 100 * NS_PER_MS)

/* Whether a part or the display is on the TWI's pins. `is_known` is whether the display was found
 * there or its wiring was stated. */
static bool uses_twi(const mcu_inputs *inputs, const lcd_wiring *wiring, bool is_known)
{
    const mcu_pin *pins = wiring->pins;
    bool has_no_pins = !pins[ROLE_E].port && !pins[ROLE_SDA].port && !pins[ROLE_SHIFT_DATA].port;
    return inputs->has_i2c_part || (has_no_pins && is_known);
}

static bool check_parts(const mcu_state *mcu, const mcu_inputs *inputs, const lcd_wiring *wiring,
                        bool is_stated, message_text *error)
{
    used_pins used =
        used_pins_find(mcu, inputs->parts, wiring, uses_twi(inputs, wiring, is_stated));
    return used_pins_check(&used, error);
}

/* Checks that the image fits the MCU, and that the MCU has the pins and each has one use. Sets the
 * setup's name to the model's. */
static bool check_hardware(mcu_setup *setup, const avr_arguments *options, lcd_wiring *wiring,
                           message_text *error)
{
    mcu_state *mcu = mcu_open(setup, 0, error);
    if (!mcu) {
        return FAIL_AT(error, "%s", options->name);
    }
    setup->name = mcu_model_name(mcu);
    bool ok = !options->wiring ||
              wiring_parse(options->wiring, setup->name, mcu_port_letters(mcu), wiring, error) ||
              FAIL_AT(error, "--wiring");
    mcu_inputs inputs = {0};
    ok = ok && mcu_inputs_open(&inputs, &options->parts, mcu, error) &&
         check_parts(mcu, &inputs, wiring, options->wiring, error);
    mcu_inputs_close(&inputs);
    mcu_close(mcu);
    return ok;
}

static void stop_search(mcu_board *board)
{
    dry_run_close(board->search);
    board->search = NULL;
}

bool mcu_board_load(mcu_board *board, const avr_arguments *options, message_text *error)
{
    firmware_image *image = firmware_image_load(options->path, error);
    if (!image) {
        return false;
    }
    const char *name = options->mcu ? options->mcu : *image->mcu_name ? image->mcu_name : NULL;
    mcu_identity identity = name ? (mcu_identity){name, true, NULL} : mcu_identify(image);
    uint32_t file_hz = image->clock_hz ? image->clock_hz : DEFAULT_HZ;
    mcu_setup setup = {image, identity.name, options->clock_hz ? options->clock_hz : file_hz};
    lcd_wiring wiring = {0};
    if (!check_hardware(&setup, options, &wiring, error)) {
        free(image);
        return false;
    }
    if (!identity.certain) {
        print_notice("%s: cannot be sure which chip it is for; using the %s%s%s, or give --mcu",
                     options->name, identity.name, identity.second ? " and not the " : "",
                     identity.second ? identity.second : "");
    }
    stop_search(board);
    wiring_check_stop(&board->wiring_check);
    board->has_found = false;
    if (options->wiring || setup.name != board->setup.name) { /* else keep what was found */
        board->wiring = wiring;
        board->found_twi = false;
    }
    board->parts = options->parts;
    free(board->image);
    board->name = options->name;
    board->image = image;
    debug_info_close(board->debug);
    board->debug = debug_info_open(options->path);
    board->setup = setup;
    board->mcu_identified = !name;
    board->mcu_unsure = !identity.certain;
    board->wiring_stated = options->wiring;
    board->is_new_image = true;
    return true;
}

static void connect_display(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    bool has_twi =
        uses_twi(&board->inputs, &board->wiring, board->found_twi || board->wiring_stated);
    lcd_wiring wiring = board->wiring;
    mcu_pin backlight = wiring.pins[ROLE_BACKLIGHT];
    if (backlight.port &&
        part_set_pin_owner(board->inputs.parts, (unsigned)pin_to_line(backlight))) {
        wiring.pins[ROLE_BACKLIGHT] = (mcu_pin){0};
    }
    bus_check_connect(&board->bus_check, &board->peripherals.pins, &wiring, &board->jtag,
                      &board->findings);
    gpio_connect(&board->gpio, &board->peripherals.pins, &wiring, link, &board->bus_check,
                 board->i2c, now_ns);
    peripherals_pull_up_i2c(&board->peripherals, has_twi);
    input_report_connect(&board->input_report, &board->peripherals, &board->findings,
                         &board->wiring, has_twi);
}

static void send_report(void *link, const lcd_op *op)
{
    lcd_link_report(link, op);
}

/* The listener gives the inputs their values back when they are declared again. */
static void replace_inputs(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    message_text error;
    if (board->input_report.has_declared) {
        lcd_link_undeclare(link, now_ns);
    }
    board->input_report = (input_report){0};
    mcu_inputs_close(&board->inputs);
    mcu_inputs_open(&board->inputs, &board->parts, board->mcu, &error);
    board->i2c = missing_device_watch_bus(
        &board->missing_devices, part_set_join_i2c(board->inputs.parts, lcd_link_i2c_bus(link)),
        send_report, link);
}

static void report_running(const mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    message_text text;
    message_set(&text, "%s at %g MHz", board->setup.name, board->setup.clock_hz / 1e6);
    lcd_link_report_state(link, now_ns, SOURCE_RUNNING, text.text);
}

static void report_loaded(const mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    message_text name;
    message_set(&name, "%.100s", path_base(board->name));
    make_printable(name.text);
    lcd_link_report_state(link, now_ns, SOURCE_LOADED, name.text);
}

static string_id current_chain(void *context)
{
    mcu_board *board = context;
    pc_chain chain;
    mcu_get_chain(board->mcu, &chain);
    return debug_info_chain(board->debug, &chain);
}

static void start_mcu(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    if (board->mcu) {
        mcu_close(board->mcu);
        lcd_link_restart(link, now_ns);
    }
    message_text error;
    board->reset_ns = now_ns;
    board->mcu = mcu_open(&board->setup, now_ns + MCU_START_UP_NS, &error);
    mcu_track_calls(board->mcu, debug_info_functions(board->debug));
    link->chains.get = current_chain;
    link->chains.context = board;
    if (board->is_new_image) {
        report_loaded(board, link, now_ns);
        replace_inputs(board, link, now_ns);
        board->reported_columns = board->reported_rows = 0;
        board->findings = (board_findings){.link = link, .mcu_name = board->setup.name};
    }
    peripherals_connect(&board->peripherals, board->mcu, &board->inputs, board->i2c, stdout,
                        now_ns);
    pin_takeover_connect(&board->takeover, &board->peripherals.pins);
    jtag_connect(&board->jtag, board->mcu);
    stack_check_connect(&board->stack_check, board->mcu, &board->findings);
    stuck_check_connect(&board->stuck_check, &board->peripherals, &board->bus_check);
    pin_number_check_connect(&board->pin_number_check, board->mcu, board->debug, &board->findings);
    connect_display(board, link, now_ns);
    report_running(board, link, now_ns);
}

static void report(mcu_board *board, lcd_link *link, const lcd_op *op)
{
    const lcd_op *last = &board->reported;
    if (op->kind != last->kind || op->value != last->value || op->target != last->target) {
        board->reported = *op;
        lcd_link_report(link, op);
    }
}

static void report_mcu_alone(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    message_text text;
    message_text error;
    lcd_op op;
    message_set(&text, "--mcu %s", board->setup.name);
    if (board->mcu_identified && !board->mcu_unsure &&
        detected_op(now_ns, true, &(const char *){text.text}, 1, &op, &error)) {
        report(board, link, &op);
    }
}

static void connect_result(mcu_board *board, lcd_link *link, const wiring_result *result,
                           uint64_t now_ns)
{
    const wiring_candidate *best = &result->candidates[0];
    lcd_wiring wiring = found_wiring(best, board->mcu);
    if (board->wiring_stated) {
        wiring.pins[ROLE_BACKLIGHT] = board->wiring.pins[ROLE_BACKLIGHT];
    }
    mcu_pin rs = wiring.pins[ROLE_RS];
    if (rs.port && result->verdict == WIRING_UNSURE &&
        part_set_pin_owner(board->inputs.parts, (unsigned)pin_to_line(rs))) {
        wiring.pins[ROLE_RS] = (mcu_pin){0}; /* until there is text, RS is only a guess */
    }
    lcd_op op;
    message_text error;
    if (found_hardware_op(result, board->mcu, board->mcu_identified, &link->config, now_ns, &op,
                          &error)) {
        bool is_new = op.value != board->reported.value || board->reported.kind != OP_DETECTED;
        report(board, link, &op);
        if (is_new && best->bus != WIRING_PARALLEL) {
            lcd_link_fit_board(link, now_ns, &best->board, best->address);
        }
    }
    bool found_twi = best->bus == WIRING_I2C && !wiring.pins[ROLE_SDA].port;
    if (memcmp(&wiring, &board->wiring, sizeof wiring) != 0 || found_twi != board->found_twi) {
        board->wiring = wiring;
        board->found_twi = found_twi;
        connect_display(board, link, now_ns);
    }
}

static void advance_search(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    if (!board->search) {
        return;
    }
    const wiring_result *result = dry_run_result(board->search);
    bool had_result = result->count > 0;
    if (dry_run_advance(board->search, now_ns - board->reset_ns) && result->count > 0) {
        bool missed_start = !had_result && !board->is_new_image &&
                            dry_run_first_use_ns(board->search) < now_ns - board->reset_ns;
        connect_result(board, link, result, now_ns);
        board->has_found = true;
        if (missed_start) {
            print_notice(
                "the init took long to recognise: restarting the MCU, with the display connected");
            start_mcu(board, link, now_ns);
        }
    }
    if (board->is_new_image && result->count == 0) {
        report_mcu_alone(board, link, now_ns);
        if (!board->wiring_stated) {
            dry_run_print_nothing_found(board->search);
        }
    }
    if (dry_run_is_done(board->search)) {
        stop_search(board);
    }
}

void mcu_board_find_display(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    advance_search(board, link, now_ns);
    wiring_check_advance(&board->wiring_check, &board->findings, board->reset_ns, now_ns,
                         board->has_found);
}

/* A stated parallel bus leaves nothing to find. For the others there are the board and address. */
static void start_search(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    const mcu_pin *pins = board->wiring.pins;
    if (board->wiring_stated && pins[ROLE_E].port) {
        report_mcu_alone(board, link, now_ns);
        return;
    }
    board->search = dry_run_open(&board->setup, &link->config,
                                 board->wiring_stated ? &board->wiring : NULL, &board->parts);
    advance_search(board, link, now_ns);
}

static void start_wiring_check(mcu_board *board, const lcd_link *link)
{
    if ((board->wiring_stated && !board->has_found) || link->config.board_stated) {
        wiring_check_start(&board->wiring_check, &board->setup, &link->config,
                           board->wiring_stated ? &board->wiring : NULL, &board->parts);
    }
}

void mcu_board_reset(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    assert(board->image);
    start_mcu(board, link, now_ns);
    if (board->is_new_image) {
        start_search(board, link, now_ns);
        start_wiring_check(board, link);
        board->is_new_image = false;
    }
}

bool mcu_board_doubts_mcu(const mcu_board *board)
{
    return board->mcu_unsure ||
           (board->mcu_identified && !mcu_call_stack(board->mcu)->has_overflowed &&
            mcu_now_ns(board->mcu) < board->reset_ns + EARLY_CRASH_NS);
}

void mcu_board_change_inputs(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    assert(board->mcu);
    input_change change;
    while (lcd_link_next_change(link, now_ns, &change)) {
        peripherals_change_input(&board->peripherals, &change, now_ns);
        if (board->search) {
            dry_run_change_input(board->search, &change);
        }
        if (board->wiring_check.run) {
            dry_run_change_input(board->wiring_check.run, &change);
        }
    }
}

void mcu_board_report_size(mcu_board *board, lcd_link *link, uint64_t now_ns)
{
    const avr_t *avr = mcu_simavr(board->mcu);
    size_addresses at = debug_info_display_size(board->debug);
    if (!at.columns || at.columns > avr->ramend || at.rows > avr->ramend ||
        mcu_call_stack(board->mcu)->has_overflowed) {
        return;
    }
    unsigned columns = avr->data[at.columns];
    unsigned rows = avr->data[at.rows];
    if (columns && rows && (columns != board->reported_columns || rows != board->reported_rows)) {
        board->reported_columns = columns;
        board->reported_rows = rows;
        message_text size;
        message_set(&size, "%ux%u", columns, rows);
        lcd_link_report_state(link, now_ns, SOURCE_SIZE, size.text);
    }
}

void mcu_board_close(mcu_board *board)
{
    stop_search(board);
    wiring_check_stop(&board->wiring_check);
    if (board->mcu) {
        mcu_close(board->mcu);
    }
    mcu_inputs_close(&board->inputs);
    free(board->image);
    debug_info_close(board->debug);
}
