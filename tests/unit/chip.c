/* The controller and the glass, through the public header alone. */
#include "test.h"

#include "vlcd/core.h"

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

static vlcd_chip chip;
static vlcd_rom rom;
static uint64_t now_ns;

static void command(uint8_t byte)
{
    assert_true(vlcd_write(&chip, now_ns += 3 * MS, false, byte));
}

static void data(uint8_t byte)
{
    assert_true(vlcd_write(&chip, now_ns += 3 * MS, true, byte));
}

static void print(const char *text)
{
    while (*text) {
        data((uint8_t)*text++);
    }
}

static uint8_t fetch(bool rs)
{
    return vlcd_read(&chip, now_ns += 3 * MS, rs);
}

static vlcd_strobe strobe_after(uint64_t gap_ns, uint16_t levels)
{
    vlcd_set_pins(&chip, now_ns += gap_ns, levels);
    vlcd_set_pins(&chip, now_ns += US, levels | VLCD_PIN_E);
    return vlcd_set_pins(&chip, now_ns += US, levels);
}

static void nibbles(const char *digits, uint16_t rs)
{
    for (; *digits; digits++) {
        int value = *digits <= '9' ? *digits - '0' : *digits - 'a' + 10;
        strobe_after(3 * MS, (uint16_t)(rs | value << 4 | 0x0f));
    }
}

static void assert_row(vlcd_glass glass, unsigned row, const char *text)
{
    for (unsigned column = 0; column < glass.columns; column++) {
        char wanted = (char)(column < strlen(text) ? text[column] : ' ');
        assert_int_equal(chip.ddram[vlcd_locate(glass, &chip, row, column).index], wanted);
    }
}

static const uint8_t *dots_at(uint64_t time_ns, unsigned cell)
{
    static uint8_t cells[32][VLCD_CELL_ROWS];
    vlcd_dots((vlcd_glass){16, 2, false}, &chip, &rom, time_ns, cells);
    return cells[cell];
}

static int two_lines_on(void **unused)
{
    (void)unused;
    vlcd_init(&chip, VLCD_NOMINAL_KHZ);
    now_ns = 50 * MS;
    command(0x38);
    command(0x0c);
    return !vlcd_rom_load(&rom, "splc780-01");
}

TEST(power_on_is_busy_for_10_ms_and_leaves_the_defaults)
{
    vlcd_init(&chip, VLCD_NOMINAL_KHZ);
    assert_int_equal(vlcd_read(&chip, 10 * MS - 1, false), VLCD_BF);
    assert_false(vlcd_write(&chip, 10 * MS - 1, true, 'A'));
    assert_int_equal(vlcd_read(&chip, 10 * MS, false), 0);
    assert_true(chip.eight_bit && chip.increment);
    assert_false(chip.two_lines || chip.display || chip.shift_on_write);
    assert_int_equal(chip.ddram[79], ' ');
    assert_int_not_equal(chip.cgram[0], chip.cgram[1]);
}

TEST(execution_times_follow_the_oscillator)
{
    static const struct {
        uint16_t khz;
        uint8_t byte;
        uint64_t busy_ns;
    } cases[] = {{270, 0x01, 1520 * US}, {270, 0x03, 1520 * US}, {270, 0x06, 38 * US},
                 {190, 0x01, 2160 * US}, {190, 0x80, 53 * US},   {270, 0x00, 0}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        vlcd_init(&chip, cases[i].khz);
        vlcd_write(&chip, 20 * MS, false, cases[i].byte);
        uint64_t ready_ns = 20 * MS + cases[i].busy_ns;
        assert_true(cases[i].busy_ns == 0 || !vlcd_write(&chip, ready_ns - 1, true, 'x'));
        assert_true(vlcd_write(&chip, ready_ns, true, 'y'));
        assert_int_equal(chip.ddram[0], 'y');
    }
}

TEST(the_counter_settles_after_the_flag_falls)
{
    data('A');
    assert_int_equal(vlcd_read(&chip, now_ns + 37 * US, false), VLCD_BF | 0);
    assert_int_equal(vlcd_read(&chip, now_ns + 43 * US, false), 0);
    assert_int_equal(vlcd_read(&chip, now_ns + 44 * US, false), 1);
}

TEST(the_counter_wraps_and_illegal_addresses_fold)
{
    static const uint8_t cases[][4] = {
        /* function set, set address, then a cursor move or 0, and the counter */
        {0x38, 0xa7, 0x14, 0x40}, {0x38, 0xc0, 0x10, 0x27}, {0x38, 0xe7, 0x14, 0x00},
        {0x38, 0x80, 0x10, 0x67}, {0x30, 0xcf, 0x14, 0x00}, {0x30, 0x80, 0x10, 0x4f},
        {0x30, 0xa7, 0x14, 0x28}, {0x38, 0x7f, 0x14, 0x00}, {0x38, 0x40, 0x10, 0x3f},
        {0x38, 0xa8, 0, 0x40},    {0x38, 0xbf, 0, 0x57},    {0x38, 0xe8, 0, 0x00},
        {0x38, 0xff, 0, 0x17},    {0x30, 0xd0, 0, 0x00},    {0x30, 0xb0, 0x38, 0x48}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        command(cases[i][0]);
        command(cases[i][1]);
        command(cases[i][2]);
        assert_int_equal(fetch(false), cases[i][3]);
    }
}

TEST(clear_sets_increment_and_home_does_not)
{
    command(0x05);
    command(0x48);
    command(0x02);
    assert_true(!chip.increment && chip.shift_on_write && !chip.in_cgram);
    command(0x48);
    command(0x01);
    assert_true(chip.increment && chip.shift_on_write && !chip.in_cgram);
}

TEST(only_ddram_writes_shift_the_display)
{
    vlcd_glass glass = {16, 2, false};
    print("abc");
    command(0x07);
    fetch(true);
    command(0x40);
    data(1);
    assert_row(glass, 0, "abc");
    command(0x83);
    data('d');
    assert_row(glass, 0, "bcd");
    command(0x1c);
    command(0x1c);
    assert_row(glass, 0, " abcd");
    assert_int_equal(chip.ac, 4);
}

TEST(a_read_returns_the_data_register)
{
    print("abcd");
    command(0x80);
    data('X');
    assert_int_equal(fetch(true), 'X');
    assert_int_equal(fetch(true), 'c');
    command(0x10);
    assert_int_equal(fetch(true), 'c');
    command(0x40);
    data(0xe5);
    command(0x40);
    assert_int_equal(fetch(true), 0xe5);
}

TEST(a_lost_nibble_swaps_all_later_ones)
{
    nibbles("228", 0);
    assert_int_equal(strobe_after(US, 0x14f).outcome, VLCD_LOST);
    nibbles("142", VLCD_PIN_RS);
    assert_int_equal(chip.ddram[0], 0x14);
    assert_true(chip.second_nibble);
}

TEST(the_flag_falls_while_e_stays_high)
{
    nibbles("228c5", 0);
    vlcd_set_pins(&chip, now_ns + US, 0x2ff);
    assert_int_equal(vlcd_sample(&chip, now_ns + US), 0xff);
    vlcd_set_pins(&chip, now_ns + 2 * US, 0x6ff);
    assert_int_equal(vlcd_sample(&chip, now_ns + 3 * US), 0xcf);
    assert_int_equal(vlcd_sample(&chip, now_ns + 38 * US), 0x4f);
    assert_int_equal(vlcd_set_pins(&chip, now_ns + 39 * US, 0x2ff).outcome, VLCD_HALF);
    vlcd_set_pins(&chip, now_ns + 40 * US, 0x6ff);
    assert_int_equal(vlcd_sample(&chip, now_ns + 40 * US), 0x5f);
    assert_int_equal(vlcd_set_pins(&chip, now_ns + 41 * US, 0x2ff).value, 0x45);
}

TEST(lines_that_change_as_e_falls_count_with_their_old_levels)
{
    vlcd_set_pins(&chip, now_ns += MS, 0x541);
    vlcd_set_pins(&chip, now_ns += US, 0x000);
    vlcd_set_pins(&chip, now_ns += MS, 0x542);
    vlcd_set_pins(&chip, now_ns += US, 0x400);
    vlcd_set_pins(&chip, now_ns, 0x000);
    assert_memory_equal(chip.ddram, "AB ", 3);
}

TEST(each_glass_is_wired_as_its_modules_are)
{
    vlcd_chip pair[2] = {chip, chip};
    assert_int_equal(vlcd_locate((vlcd_glass){20, 4, false}, pair, 2, 0).address, 0x14);
    assert_int_equal(vlcd_locate((vlcd_glass){20, 4, false}, pair, 3, 19).address, 0x67);
    assert_int_equal(vlcd_locate((vlcd_glass){16, 4, false}, pair, 3, 0).address, 0x50);
    assert_int_equal(vlcd_locate((vlcd_glass){16, 1, true}, pair, 0, 8).address, 0x40);
    assert_int_equal(vlcd_locate((vlcd_glass){16, 1, false}, pair, 0, 8).address, 0x08);
    vlcd_cell cell = vlcd_locate((vlcd_glass){40, 4, false}, pair, 3, 1);
    assert_true(cell.chip == 1 && cell.address == 0x41);
    command(0x30);
    assert_false(vlcd_locate((vlcd_glass){16, 2, false}, &chip, 1, 0).driven);
}

TEST(cursor_and_blink_are_drawn_over_the_character)
{
    data('A');
    command(0x80);
    command(0x0f);
    assert_memory_equal(dots_at(799 * MS, 0), "\x0e\x11\x11\x11\x1f\x11\x11\x1f", 8);
    assert_memory_equal(dots_at(800 * MS, 0), "\x1f\x1f\x1f\x1f\x1f\x1f\x1f\x1f", 8);
    assert_memory_equal(dots_at(1200 * MS, 0), "\x0e\x11\x11\x11\x1f\x11\x11\x1f", 8);
    command(0x0e);
    command(0x42);
    assert_int_equal(dots_at(now_ns, 2)[7], 0x1f);
    command(0x0a);
    assert_memory_equal(dots_at(now_ns, 0), "\0\0\0\0\0\0\0\0", 8);
}

TEST(tall_glyphs_take_sixteen_bytes_and_spill_into_the_second_row)
{
    command(0x34);
    command(0x50);
    for (uint8_t row = 1; row <= 12; row++) {
        data(0xe0 | row);
    }
    command(0x80);
    data(0x0b);
    assert_memory_equal(dots_at(now_ns, 0), "\1\2\3\4\5\6\7\10", 8);
    assert_memory_equal(dots_at(now_ns, 16), "\11\12\13\0\0\0\0\0", 8);
}

#define CHIP_TEST(name) cmocka_unit_test_setup(name, two_lines_on)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CHIP_TEST(power_on_is_busy_for_10_ms_and_leaves_the_defaults),
        CHIP_TEST(execution_times_follow_the_oscillator),
        CHIP_TEST(the_counter_settles_after_the_flag_falls),
        CHIP_TEST(the_counter_wraps_and_illegal_addresses_fold),
        CHIP_TEST(clear_sets_increment_and_home_does_not),
        CHIP_TEST(only_ddram_writes_shift_the_display),
        CHIP_TEST(a_read_returns_the_data_register),
        CHIP_TEST(a_lost_nibble_swaps_all_later_ones),
        CHIP_TEST(the_flag_falls_while_e_stays_high),
        CHIP_TEST(lines_that_change_as_e_falls_count_with_their_old_levels),
        CHIP_TEST(each_glass_is_wired_as_its_modules_are),
        CHIP_TEST(cursor_and_blink_are_drawn_over_the_character),
        CHIP_TEST(tall_glyphs_take_sixteen_bytes_and_spill_into_the_second_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
