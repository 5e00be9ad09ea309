/* Facts about the controller that the rest of vlcd shares with the core. */
#ifndef VLCD_CORE_CHIP_H
#define VLCD_CORE_CHIP_H

#include "vlcd/core.h"

#define NS_PER_US UINT64_C(1000)
#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)

#define CHIP_RESET_NS (10 * NS_PER_MS)
/* What hosts should wait: after power-on, and after the first and second function set. */
#define CHIP_POWER_WAIT_NS (15 * NS_PER_MS)
#define CHIP_POWER_WAIT_LOW_VDD_NS (40 * NS_PER_MS)
#define CHIP_FIRST_GAP_NS (4100 * NS_PER_US)
#define CHIP_SECOND_GAP_NS (100 * NS_PER_US)

enum {
    CHIP_SLOWEST_KHZ = 190,
    CHIP_LINE_LENGTH = 40,
    CHIP_LINE_2 = 0x40,      /* address of the second line */
    CHIP_CGRAM_CODES = 0x10, /* codes below this draw from CGRAM */
    CHIP_GLYPH_SLOTS = 8,
    CHIP_ADDRESS_BITS = 0x7f /* of the counter, in an instruction or a status */
};

/* A row of a glyph has five dots, with bit 4 at the left. */
enum { CHIP_ROW_DOTS = 0x1f, CHIP_LEFT_DOT = 0x10 };

/* The commons that are scanned for one line of 5x8, one of 5x10, and two lines. */
enum { CHIP_SHORT_COMMONS = 8, CHIP_TALL_COMMONS = 11, CHIP_ALL_COMMONS = 16 };

static inline bool chip_has_dot(uint8_t row, unsigned column)
{
    return (row & CHIP_LEFT_DOT >> column) != 0;
}

/* Execution times: 38 us and 1.52 ms at 270 kHz, 53 us and 2.16 ms at 190 kHz. The short one is
 * the line through those two published points. */
static inline uint32_t chip_short_ns(uint16_t osc_khz)
{
    return 2375 + UINT32_C(9618750) / osc_khz;
}

static inline uint32_t chip_long_ns(uint16_t osc_khz)
{
    return UINT32_C(410400000) / osc_khz;
}

/* The counter moves 1.5 clocks after the busy flag falls. */
static inline uint32_t chip_settle_ns(uint16_t osc_khz)
{
    return UINT32_C(1500000) / osc_khz;
}

/* One phase of the blink: 0.4 s at the nominal clock. */
static inline uint64_t chip_blink_ns(uint16_t osc_khz)
{
    return 400 * NS_PER_MS * VLCD_NOMINAL_KHZ / osc_khz;
}

/* The instruction that a byte encodes, which is its highest set bit. */
static inline uint8_t chip_instruction(uint8_t byte)
{
    uint8_t bit = 0x80;
    while (bit > byte) {
        bit >>= 1;
    }
    return bit;
}

/* Whether an instruction takes the long execution time. */
static inline bool chip_is_long(uint8_t byte)
{
    return byte != 0 && byte < VLCD_ENTRY_MODE;
}

/* Between a legal DDRAM address and its index in ddram. */
static inline uint8_t chip_index(bool two_lines, uint8_t address)
{
    return two_lines && address >= CHIP_LINE_2 ? (uint8_t)(address - CHIP_LINE_2 + CHIP_LINE_LENGTH)
                                               : address;
}

static inline uint8_t chip_address(bool two_lines, uint8_t index)
{
    return two_lines && index >= CHIP_LINE_LENGTH
               ? (uint8_t)(index - CHIP_LINE_LENGTH + CHIP_LINE_2)
               : index;
}

/* Where the counter lands when it is set to `address`; the same unless that is illegal. */
static inline uint8_t chip_legal_address(bool two_lines, uint8_t address)
{
    if (address >= 0x68) {
        return (uint8_t)(address - 0x68);
    }
    if (!two_lines) {
        return address % VLCD_DDRAM_SIZE;
    }
    return address < CHIP_LINE_2 ? chip_address(true, address) : address;
}

/* The display shift within one line. */
static inline int chip_shift(const vlcd_chip *chip)
{
    return chip->shift % (chip->two_lines ? CHIP_LINE_LENGTH : VLCD_DDRAM_SIZE);
}

/* The cursor's index in ddram. It follows the counter even while that points into CGRAM. */
static inline uint8_t chip_cursor_index(const vlcd_chip *chip)
{
    return chip_index(chip->two_lines, chip_legal_address(chip->two_lines, chip->ac));
}

/* Whether characters are 5x10. Two-line mode overrides F. */
static inline bool chip_is_tall(const vlcd_chip *chip)
{
    return chip->tall_font && !chip->two_lines;
}

/* How many commons the chip scans; its duty is one over this. */
static inline uint8_t chip_commons(const vlcd_chip *chip)
{
    if (chip->two_lines) {
        return CHIP_ALL_COMMONS;
    }
    return chip->tall_font ? CHIP_TALL_COMMONS : CHIP_SHORT_COMMONS;
}

/* Where a custom code's rows start in CGRAM. A 5x10 glyph takes two slots, so bit 0 is ignored. */
static inline unsigned chip_glyph_address(const vlcd_chip *chip, uint8_t code)
{
    return (code & (chip_is_tall(chip) ? 0x06U : 0x07U)) * VLCD_CELL_ROWS;
}

static inline unsigned glass_chips(vlcd_glass glass)
{
    return glass.columns * glass.rows > VLCD_DDRAM_SIZE ? 2 : 1;
}

/* Whether the glass is wired to COM9-16, and so needs two-line mode. */
static inline bool glass_needs_two_lines(vlcd_glass glass)
{
    return glass.rows > 1 || glass.split;
}

#endif
