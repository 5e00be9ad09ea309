/* Watches the ops and their results, and finds mistakes in the firmware. It never changes the
 * device. Its state is a plain struct, so that a snapshot is a copy. */
#ifndef VLCD_DOCTOR_DOCTOR_H
#define VLCD_DOCTOR_DOCTOR_H

#include "config/hardware.h"
#include "doctor/finding_set.h"
#include "doctor/screen_history.h"
#include "doctor/size_fit.h"

enum { FLICKER_CLEARS = 6 };

/* What a wait in an init follows. */
typedef enum init_wait { AFTER_FIRST_WRITE, AFTER_BYTE, AFTER_CLEAR, INIT_WAIT_KINDS } init_wait;

/* What the rules remember of one controller since it was powered on. */
typedef struct controller_history {
    /* Findings that would only be consequences of an earlier one: of a transfer that was lost, and
     * of nibbles that are out of sync. */
    finding_set muted_by_loss, muted_by_desync;
    bool mcu_was_reset; /* and no function set or data has come since */
    bool lost_in_reset; /* a function set came during the power-on reset */
    bool had_stray_pulse;
    uint64_t stray_pulse_ns;
    struct {
        uint64_t rose_ns, fell_ns, setup_ns, moved_ns;
        uint16_t held; /* the lines that must not change just after E fell */
        bool has_risen, high;
        bool moved; /* RS or R/W changed while E was high, at moved_ns */
    } pins;
    struct {
        uint64_t since_ns;
        bus_event executing; /* EVENT_NONE once the host has seen or waited for its end */
        bool lost_transfer;
        bool marginal; /* an HD44780U would have accepted the latest lost transfer */
        bool saw_flag; /* the host has read the busy flag as 1 since since_ns */
    } busy;
    struct {
        vlcd_chip ideal; /* gets the init's writes too, and is never busy */
        uint64_t written_ns;
        uint32_t shortest_ns[INIT_WAIT_KINDS]; /* 0 if there was no such wait */
        uint8_t wait; /* the init_wait that began at written_ns, or INIT_WAIT_KINDS */
        bool started, ended;
        bool has_error; /* a write was lost that any module would lose */
    } losses;
    struct {
        uint64_t function_set_ns;
        uint8_t function_sets; /* in a row, from power-on */
        uint8_t states;        /* of the bus, that the init's strobes could have led to */
        bool written, initialised, fragile_function_set, robustness_checked;
        bool polled_ready; /* the host read the busy flag as 0 before its first write */
        bus_event first_nibble;
        uint8_t strobes_to_confirm; /* left in which an init may still explain a mismatch */
    } init;
    struct {
        uint8_t address;  /* as the firmware last set it */
        bool bad_address; /* it is illegal, or on a line that is off */
        bool in_string;   /* text has been written since, starting at string_start */
        uint8_t string_start;
        bool read_is_stale, was_on, scrolls;
        /* On a 16x4: text has started where rows 3 and 4 do; hidden-text is suspected only because
         * text started where they do on a 20x4. */
        bool knows_16x4_rows, doubts_16x4_rows;
    } text;
    struct {
        uint8_t bytes, letters; /* since the CGRAM address was set */
        uint8_t last;
        bool not_text;      /* the bytes are glyph rows with high bits set, or already reported */
        bool has_undefined; /* DDRAM holds the code of an undefined glyph */
    } glyphs;
    struct {
        char bytes[4];
        uint8_t size;
        bool broken;
    } utf8;
    struct {
        uint64_t clears_ns[FLICKER_CLEARS]; /* newest first */
        bool has_text;
    } flicker;
    digits_history digits;
    glyph_slot_history slots;
    readability_history readability;
} controller_history;

typedef struct bus_gap {
    uint64_t length_ns, time_ns; /* length_ns is UINT64_MAX if there has been none */
} bus_gap;

typedef struct doctor_state {
    /* By controller, so that traffic to one cannot confirm or dismiss the other's. The first also
     * holds those that concern the whole module; see is_module_finding(). */
    finding findings[2][FINDING_ID_COUNT];
    controller_history controllers[2];
    uint64_t resolution_ns, powered_ns, mcu_reset_ns;
    uint64_t control_ns, data_ns[2]; /* when RS or R/W, DB0-3 and DB4-7 last changed */
    /* The levels that each pin has had, counted from the first pulse on E if there was one. */
    uint16_t seen_high, seen_low;
    bool cold_start, power_cycled, ratings_checked;
    bus_gap tightest[2]; /* after a short and after a long instruction */
    struct {
        /* The latest that each known board would have sent, and then the fitted one. */
        uint16_t nibbles[BACKPACK_BOARD_COUNT + 1];
        uint8_t ports[BACKPACK_BOARD_COUNT + 1];
        uint8_t other_address, attempts; /* the latest address that nothing answered */
        bool received_data, saw_valid_init;
        uint8_t first_byte;  /* of the write transaction */
        uint32_t byte_count; /* of that transaction, before this op */
        uint64_t byte_ns;    /* of the latest byte for the backpack */
        uint8_t fast_bytes;  /* in a row */
    } i2c;
    struct {
        bool transfer, pins, i2c, unpowered, refused_latch;
    } traffic;               /* the kinds seen in the whole run, across power cycles */
    detected_hardware guess; /* the latest detection, if it was unsure */
    size_evidence size;
} doctor_state;

/* As at power-on. */
void doctor_init(doctor_state *doctor);

/* `lcd` is the module after the op. */
void doctor_watch(doctor_state *doctor, const lcd_hardware *hardware, const device *lcd,
                  const lcd_op *op, const op_result *result);

#endif
