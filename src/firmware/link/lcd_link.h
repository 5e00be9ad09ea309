/* The display's bus, for a program that runs firmware: pins, backlight, I2C and buttons. Each write
 * goes to the listener and to a local copy of the module, which answers reads without a round trip.
 * The times passed in must never decrease. */
#ifndef VLCD_FIRMWARE_LINK_LCD_LINK_H
#define VLCD_FIRMWARE_LINK_LCD_LINK_H

#include "firmware/link/i2c_bus.h"
#include "firmware/link/link_inputs.h"
#include "firmware/link/link_socket.h"
#include "machine/device.h"
#include "machine/source_report.h"

typedef struct lcd_link {
    link_socket *socket;
    device_config config;
    device local;
    link_inputs inputs;
    bool stale;     /* `local` may differ from the listener's module */
    bool pins_sent; /* since the last restart */
    uint16_t backlight;
    uint64_t reset_due_ns; /* when to reset the MCU, after `fault mcu-reset`; or 0 */
    bool reset_mid_byte;   /* the reset came between two nibbles: send nothing until the restart */
    enum { I2C_IDLE, I2C_ADDRESSED, I2C_WRITING } transaction;
    enum { ACK_UNKNOWN, ACK_YES, ACK_NO } acks[I2C_ADDRESSES];
    struct {
        /* The text of the call chain that the firmware is in now; NULL if it cannot be known. */
        string_id (*get)(void *context);
        void *context;
        string_id sent;
        uint64_t pulse_ns; /* when E last rose */
        bool was_polling;  /* that was to read the busy flag */
    } chains;
} lcd_link;

/* Connects to the listener, becomes the client that drives the bus, at time zero, and copies the
 * listener's module. If it fails, it prints why and sets *is_error, unless the listener has ended
 * meanwhile. */
bool lcd_link_open(lcd_link *link, const char *host, int port, bool *is_error);

/* The same on an open socket, which the link then owns even if it fails. */
bool lcd_link_connect(lcd_link *link, link_socket *socket, message_text *error);

void lcd_link_close(lcd_link *link);

/* Returns the held buttons, as a mask of 1 << button_id. Blocks until the listener has reached
 * time_ns, which paces the firmware. Check reset_due_ns afterwards.
 *
 * It also fetches the changes of inputs up to LINK_HORIZON_NS later, for lcd_link_next_change(). So
 * poll at time zero, and then at least that often. */
unsigned lcd_link_poll(lcd_link *link, uint64_t time_ns);

/* The same, with the changes up to horizon_ns later. */
unsigned lcd_link_poll_ahead(lcd_link *link, uint64_t time_ns, uint64_t horizon_ns);

/* Declares an input, or changes its details; the same details again send nothing. Declare all that
 * exist, read or not, before the first poll: the listener then checks --press and --set. */
void lcd_link_declare(lcd_link *link, uint64_t time_ns, const input_spec *spec);

/* Withdraws all declarations and suggested parts, as for other firmware. An input that is declared
 * again gets its last value back, as a change. */
void lcd_link_undeclare(lcd_link *link, uint64_t time_ns);

/* The time of the next change that has been fetched, or UINT64_MAX. It may be in the past. */
uint64_t lcd_link_next_change_ns(const lcd_link *link);

/* Removes the next change, if it is due by time_ns. The six buttons come as changes too, and
 * link->local.buttons follows them. */
bool lcd_link_next_change(lcd_link *link, uint64_t time_ns, input_change *change);

/* Tells the listener that the firmware has restarted. The module keeps its state. */
void lcd_link_restart(lcd_link *link, uint64_t time_ns);

/* Sends an op from one of the functions in machine/source_report.h. */
void lcd_link_report(lcd_link *link, const lcd_op *op);

/* Each makes such an op and sends it. */
void lcd_link_report_state(lcd_link *link, uint64_t time_ns, source_state state, const char *text);
void lcd_link_report_finding(lcd_link *link, uint64_t time_ns, source_finding which,
                             const char *evidence);

/* As lcd_link_report(), with the call chain that the firmware is in now: for a crash, or a finding
 * that the running instruction has caused. */
void lcd_link_report_here(lcd_link *link, const lcd_op *op);

/* The levels are those of OP_PINS and OP_BACKLIGHT. */
void lcd_link_set_pins(lcd_link *link, uint64_t time_ns, uint16_t levels);
void lcd_link_set_backlight(lcd_link *link, uint64_t time_ns, uint16_t level);
uint8_t lcd_link_sample(lcd_link *link, uint64_t time_ns);

/* Fits the board that a dry run has found. What the user has stated stays as it is. */
void lcd_link_fit_board(lcd_link *link, uint64_t time_ns, const backpack_board *board,
                        uint8_t address);

/* A 74HC595 latches Q7-Q0. */
void lcd_link_latch(lcd_link *link, uint64_t time_ns, uint8_t outputs);

/* The bus that the backpack is on. */
i2c_bus lcd_link_i2c_bus(lcd_link *link);

#endif
