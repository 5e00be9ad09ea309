#include "lcd.h"

#include "board.h"

enum {
    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    DISPLAY_ON = 0x0c,
    FOUR_BITS_TWO_LINES = 0x28,
    SET_ADDRESS = 0x80,
    SECOND_ROW = 0x40
};

/* Long enough for the slowest parts, whose clock runs at 190 kHz. */
enum { POWER_ON_US = 50000, CLEAR_US = 2200, BYTE_US = 65 };

static void write_nibble(uint8_t nibble)
{
    board_set_nibble(nibble);
    board_set_e(true);
    board_delay_us(1);
    board_set_e(false);
    board_delay_us(1);
}

static void write_byte(bool is_data, uint8_t byte)
{
    board_set_rs(is_data);
    write_nibble(byte >> 4);
    write_nibble(byte & 0x0f);
    board_delay_us(!is_data && byte == CLEAR ? CLEAR_US : BYTE_US);
}

void lcd_init(void)
{
    /* Three 3s reach 8-bit mode from any state, even from half-way through a byte. */
    static const struct {
        uint8_t nibble;
        uint16_t wait_us;
    } reset[] = {{3, 4500}, {3, 150}, {3, BYTE_US}, {2, BYTE_US}};
    static const uint8_t setup[] = {FOUR_BITS_TWO_LINES, DISPLAY_OFF, CLEAR, ENTRY_INCREMENT,
                                    DISPLAY_ON};

    board_set_e(false);
    board_set_rs(false);
    board_delay_us(POWER_ON_US);
    for (unsigned i = 0; i < sizeof reset / sizeof reset[0]; i++) {
        write_nibble(reset[i].nibble);
        board_delay_us(reset[i].wait_us);
    }
    for (unsigned i = 0; i < sizeof setup; i++) {
        write_byte(false, setup[i]);
    }
}

void lcd_write_row(uint8_t row, const char *text)
{
    write_byte(false, row == 0 ? SET_ADDRESS : SET_ADDRESS | SECOND_ROW);
    for (unsigned column = 0; column < LCD_COLUMNS; column++) {
        write_byte(true, (uint8_t)(*text ? *text++ : ' '));
    }
}
