#include "firmware/avr/checks/pin_conflicts.h"

#include <assert.h>

#include "util/string_util.h"
#include "wiring/mismatch.h"

enum { MCUCSR = 0x54, MCUCR = 0x55, JTD = 0x80, JTD_CYCLES = 4 };
enum { PC2 = 8 * 2 + 2, PF4 = 8 * 5 + 4 };

/* The first row whose prefix the MCU's name has. The Mega's and the Leonardo's chips are not
 * listed, since those boards come with the JTAGEN fuse off. */
static const struct {
    const char *prefix;
    int first_line;
    avr_io_addr_t control;
} jtag_ports[] = {
    {"atmega164", PC2, MCUCR},  {"atmega324", PC2, MCUCR},  {"atmega644", PC2, MCUCR},
    {"atmega1284", PC2, MCUCR}, {"atmega1281", PF4, MCUCR}, {"atmega128rf", PF4, MCUCR},
    {"atmega169", PF4, MCUCR},  {"atmega1280", NO_LINE, 0}, {"atmega168", NO_LINE, 0},
    {"atmega16m", NO_LINE, 0},  {"atmega328", NO_LINE, 0},  {"atmega32u", NO_LINE, 0},
    {"atmega128", PF4, MCUCSR}, {"atmega16", PC2, MCUCSR},  {"atmega32", PC2, MCUCSR},
    {"", NO_LINE, 0},
};

/* JTD takes effect only if it is written twice within four cycles. */
static void on_control_write(void *context)
{
    jtag_port *jtag = context;
    const avr_t *avr = mcu_simavr(jtag->mcu);
    if (avr->data[jtag->control] & JTD) {
        if (jtag->written_cycle > 0 && avr->cycle - jtag->written_cycle <= JTD_CYCLES) {
            jtag->first_line = NO_LINE;
        }
        jtag->written_cycle = avr->cycle;
    }
}

void jtag_connect(jtag_port *jtag, mcu_state *mcu)
{
    size_t row = 0;
    while (!starts_with(mcu_model_name(mcu), jtag_ports[row].prefix)) {
        row++;
    }
    *jtag = (jtag_port){mcu, jtag_ports[row].first_line, jtag_ports[row].control, 0};
    mcu_hook_write(mcu, jtag->control, on_control_write, jtag);
}

void report_jtag_pin(const jtag_port *jtag, board_findings *findings, uint64_t time_ns,
                     line_role role, int line)
{
    board_report(findings, time_ns, SOURCE_PIN_TAKEN_WARNING,
                 "%s is on %s, which JTAG keeps on a factory-fresh %s; turn the JTAGEN fuse off "
                 "(as is assumed here), or set JTD in %s twice within four cycles",
                 role_name(role), board_pin_name(findings, line).text, findings->mcu_name,
                 jtag->control == MCUCR ? "MCUCR" : "MCUCSR");
}

void report_taken_pin(const mcu_pins *pins, board_findings *findings, uint64_t time_ns,
                      line_role role, int line)
{
    static const char *const users[PIN_USER_COUNT] = {[PIN_TIMER] =
                                                          "a timer's output (PWM, analogWrite)",
                                                      [PIN_USI] = "the USI",
                                                      [PIN_SPI] = "the SPI (SPI.begin, an SD card)",
                                                      [PIN_TWI] = "the TWI (Wire.begin)",
                                                      [PIN_UART] = "the UART (Serial.begin)"};
    pin_user user = pins_user(pins, line);
    assert(user != PIN_PORT);
    board_report(findings, time_ns, SOURCE_PIN_TAKEN,
                 "%s is on %s, but %s has taken that pin, so writes to its port do not reach the "
                 "display",
                 role_name(role), board_pin_name(findings, line).text, users[user]);
}
