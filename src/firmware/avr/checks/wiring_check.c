#include "firmware/avr/checks/wiring_check.h"

#include "firmware/link/wrong_wiring.h"

/* The dry run halves the speed, so it does not wait for a display for ever. */
#define GIVE_UP_NS (10 * NS_PER_S)

void wiring_check_start(wiring_check *check, const mcu_setup *setup, const device_config *config,
                        const lcd_wiring *stated, const part_list *parts)
{
    device_config any_board = *config;
    any_board.board_stated = false;
    check->run = dry_run_open(setup, &any_board, NULL, parts);
    check->has_lines = stated;
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        check->stated[role] = stated ? pin_to_line(stated->pins[role]) : NO_LINE;
    }
}

void wiring_check_stop(wiring_check *check)
{
    dry_run_close(check->run);
    check->run = NULL;
}

static void name_pin(const void *findings, int line, buffer *text)
{
    buffer_printf(text, "%s", board_pin_name(findings, line).text);
}

static void compare(const wiring_check *check, board_findings *findings, uint64_t now_ns,
                    bool is_connected)
{
    const stated_hardware hardware = {dry_run_log(check->run),
                                      check->has_lines ? check->stated : NULL,
                                      &findings->link->config,
                                      is_connected,
                                      {name_pin, findings}};
    buffer text = {0};
    describe_wrong_wiring(&hardware, &dry_run_result(check->run)->candidates[0], &text);
    if (text.size > 0) {
        board_report(findings, now_ns, SOURCE_WRONG_WIRING, "%s", text.data);
    }
    buffer_free(&text);
}

void wiring_check_advance(wiring_check *check, board_findings *findings, uint64_t reset_ns,
                          uint64_t now_ns, bool is_connected)
{
    if (!check->run) {
        return;
    }
    uint64_t real_ns = now_ns - reset_ns;
    dry_run_advance(check->run, real_ns);
    const wiring_result *result = dry_run_result(check->run);
    bool is_done = dry_run_is_done(check->run) || real_ns > GIVE_UP_NS;
    if (is_ready_to_compare(result, is_done)) {
        compare(check, findings, now_ns, is_connected);
        is_done = true;
    }
    if (is_done) {
        wiring_check_stop(check);
    }
}
