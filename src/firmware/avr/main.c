/* vlcd-avr: runs AVR firmware under simavr, as a client of a vlcd listener. */
#include <stdio.h>
#include <stdlib.h>

#include "firmware/avr/debug/gdb_server.h"
#include "firmware/avr/mcu_board.h"
#include "machine/source_report.h"
#include "os/process.h"
#include "protocol/lines.h"
#include "util/file_watcher.h"
#include "util/stderr_log.h"

enum { EXIT_ERROR = 2 };

/* Simulated time between two polls of the listener. */
#define SLICE_NS (10 * NS_PER_MS)

static bool reload(mcu_board *board, const avr_arguments *options)
{
    message_text error;
    if (!mcu_board_load(board, options, &error)) {
        print_notice("%s; waiting for the next build", error.text);
        return false;
    }
    print_notice("%s has changed: restarting", options->name);
    return true;
}

/* Runs the MCU for one slice or until it crashes or halts, and advances *now_ns to match. It stops
 * at each change of an input. */
static bool run_slice(mcu_board *board, lcd_link *link, gdb_server *gdb, uint64_t *now_ns,
                      message_text *error)
{
    uint64_t end_ns = *now_ns + SLICE_NS - *now_ns % SLICE_NS;
    bool running = true;
    while (running && *now_ns < end_ns && !gdb_server_is_halted(gdb)) {
        mcu_board_change_inputs(board, link, *now_ns);
        mcu_board_find_display(board, link, *now_ns);
        *now_ns = earlier(end_ns, lcd_link_next_change_ns(link));
        gdb_server_watch(gdb, board->mcu);
        running = mcu_run(board->mcu, *now_ns, error);
        bool in_reset = mcu_simavr(board->mcu)->cycle == 0 && !gdb_server_is_halted(gdb);
        if (!in_reset) {
            *now_ns = mcu_now_ns(board->mcu);
        }
    }
    stuck_check_update(&board->stuck_check, *now_ns);
    mcu_board_report_size(board, link, *now_ns);
    const char *evidence = mcu_take_not_modelled(board->mcu);
    if (evidence) {
        lcd_link_report_finding(link, *now_ns, SOURCE_NOT_MODELLED, evidence);
    }
    fflush(stdout);
    return running;
}

static void report_crash(const mcu_board *board, lcd_link *link, const avr_arguments *options,
                         uint64_t now_ns, const char *cause)
{
    lcd_op op;
    message_text error;
    print_notice("%s: %s%s%s", options->name, cause,
                 mcu_board_doubts_mcu(board) ? "; if it is for another chip, give --mcu" : "",
                 options->once ? "" : "; waiting for the next build");
    if (options->once || !getenv(PROTOCOL_KEY_VARIABLE)) { /* else the window shows the chain */
        chain_print((call_chain){.text = link->chains.get(link->chains.context)});
    }
    if (source_state_op(now_ns, SOURCE_CRASHED, cause, &op, &error)) {
        lcd_link_report_here(link, &op);
    }
}

/* Resets the MCU if the file was rebuilt, or if a fault asks for it. */
static bool restart_if_due(mcu_board *board, lcd_link *link, const avr_arguments *options,
                           file_watcher *watcher, uint64_t now_ns)
{
    if (options->once || !file_watcher_changed(watcher) || !reload(board, options)) {
        if (!link->reset_due_ns || now_ns < link->reset_due_ns) {
            return false;
        }
        print_notice("the MCU is reset%s", link->reset_mid_byte ? " between two nibbles" : "");
        mcu_save_eeprom(board->mcu, board->image);
    }
    mcu_board_reset(board, link, now_ns);
    return true;
}

static int run(mcu_board *board, lcd_link *link, const avr_arguments *options,
               file_watcher *watcher, gdb_server *gdb)
{
    uint64_t now_ns = 0;
    bool running = true;
    mcu_board_reset(board, link, now_ns);
    for (;;) {
        message_text error;
        if (!used_pins_check(&board->input_report.used, &error)) {
            print_notice("%s", error.text);
            return EXIT_ERROR;
        }
        input_report_update(&board->input_report, now_ns);
        lcd_link_poll(link, now_ns);
        if (!running) {
            gdb_server_note_crash(gdb);
        }
        gdb_server_serve(gdb, board->mcu, link, now_ns);
        if (!link_socket_is_open(link->socket)) {
            return EXIT_SUCCESS;
        }
        if (!running && options->once) {
            return EXIT_ERROR;
        }
        if (restart_if_due(board, link, options, watcher, now_ns)) {
            running = true;
        } else if (!running) { /* sleep, or a headless listener would run time at full speed */
            link_socket_sleep(link->socket, SLICE_NS / NS_PER_MS);
            now_ns += SLICE_NS;
            mcu_board_change_inputs(board, link, now_ns);
        } else if (!run_slice(board, link, gdb, &now_ns, &error)) {
            running = false;
            lcd_link_poll(link, now_ns); /* a crash after the end of the run is not reported */
            if (link_socket_is_open(link->socket)) {
                report_crash(board, link, options, now_ns, error.text);
            }
        }
    }
}

static int connect_and_run(const avr_arguments *options)
{
    message_text error;
    mcu_board board = {0};
    lcd_link link;
    file_watcher watcher;
    file_watcher_start(&watcher, options->path);
    gdb_server *gdb = NULL;
    bool ready = mcu_board_load(&board, options, &error);
    if (ready && options->gdb) {
        gdb = gdb_server_open(options->gdb_port, options->path, &error);
        ready = gdb != NULL;
    }
    int status = EXIT_ERROR;
    bool is_error = false;
    if (!ready) {
        print_notice("%s", error.text);
    } else if (lcd_link_open(&link, options->host, options->port, &is_error)) {
        status = run(&board, &link, options, &watcher, gdb);
        lcd_link_close(&link);
    } else if (!is_error) {
        status = EXIT_SUCCESS;
    }
    gdb_server_close(gdb);
    mcu_board_close(&board);
    return status;
}

static int check(const avr_arguments *options)
{
    message_text error;
    mcu_board board = {0};
    bool ok = mcu_board_load(&board, options, &error);
    if (!ok) {
        print_notice("%s", error.text);
    }
    unsigned pin =
        ok && options->check_pins ? pin_number_check_start_up(&board.setup, board.debug) : 0;
    if (pin) {
        printf("%u\n", pin);
    }
    mcu_board_close(&board);
    return ok ? EXIT_SUCCESS : EXIT_ERROR;
}

int main(int argc, char **argv)
{
    os_init();
    stderr_log_set_program("vlcd-avr");
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ); /* flushed after each slice */
    message_text error;
    avr_arguments options;
    if (!arguments_parse(argv + (argc > 0), &options, &error)) {
        print_notice("%s", error.text);
        return EXIT_ERROR;
    }
    if (options.help) {
        arguments_print_help();
    } else if (options.version) {
        puts("vlcd-avr " VLCD_VERSION);
    } else {
        return options.check || options.check_pins ? check(&options) : connect_and_run(&options);
    }
    return EXIT_SUCCESS;
}
