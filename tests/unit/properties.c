/* What holds for all traffic, tried on seeded random traffic. */
#include "random_traffic.h"

static const char *const sizes[] = {"8x1",  "8x2",  "16x1", "16x1-linear", "16x2", "16x4", "20x1",
                                    "20x2", "20x4", "24x2", "40x1",        "40x2", "40x4"};

static void set_option(session_options *options, setting_id setting, const char *value)
{
    message_text error;
    assert_true(settings_set(&options->settings, setting, value, &error));
}

static void say_valid(const char *lines)
{
    assert_null(strstr(send_lines(lines), "error"));
}

/* Wirings */

/* The wirings from BY_BACKPACK on are the rows of backpack_boards. */
enum { BY_BYTES, BY_STROBES_8, BY_PINS_8, BY_STROBES_4, BY_PINS_4, BY_BACKPACK };

static bool is_four_bit(unsigned wiring)
{
    return wiring >= BY_STROBES_4;
}

static void pulse(unsigned wiring, bool rs, unsigned lines)
{
    char text[80];
    if (wiring >= BY_BACKPACK) {
        const backpack_board *board = &backpack_boards[wiring - BY_BACKPACK];
        unsigned port = backpack_nibble_to_port(board, lines >> 4) | (rs ? board->rs : 0);
        snprintf(text, sizeof text, "i2c-write 27 %s %x %x %x\n",
                 expander_has_registers(board->expander) ? "09" : "", port, port | board->e, port);
    } else if (wiring == BY_PINS_4 || wiring == BY_PINS_8) {
        unsigned pins = lines | (rs ? VLCD_PIN_RS : 0);
        snprintf(text, sizeof text, "pins %x\npins %x\n", pins | VLCD_PIN_E, pins);
    } else if (wiring == BY_BYTES) {
        snprintf(text, sizeof text, "%s %x\n", rs ? "data" : "cmd", lines);
    } else {
        snprintf(text, sizeof text, "strobe %d %x\n", rs, lines);
    }
    say_valid(text);
}

static void send_byte(unsigned wiring, bool rs, unsigned byte)
{
    if (!rs && chip_instruction((uint8_t)byte) == VLCD_FUNCTION_SET) {
        byte = is_four_bit(wiring) ? byte & ~(unsigned)VLCD_DL : byte | VLCD_DL;
    }
    pulse(wiring, rs, byte);
    if (is_four_bit(wiring)) {
        pulse(wiring, rs, byte << 4 & 0xf0);
    }
}

static void send_3332(unsigned wiring)
{
    for (unsigned i = 0; i < 4; i++) {
        pulse(wiring, false, i == 3 && is_four_bit(wiring) ? 0x20 : 0x30);
    }
}

static vlcd_chip run_program(unsigned wiring, unsigned seed)
{
    const backpack_board *board =
        &backpack_boards[wiring >= BY_BACKPACK ? wiring - BY_BACKPACK : 0];
    begin_session(SETTING_BACKPACK, board->name);
    session->options.ignored = finding_set_all();
    if (expander_has_registers(board->expander)) {
        say_valid("i2c-write 27 05 20\ni2c-write 27 00 00\n"); /* a fixed pointer; all outputs */
    }
    send_3332(wiring);
    send_byte(wiring, false, 0x28);
    send_byte(wiring, false, 0x01);
    seed_random(seed);
    for (unsigned i = 0; i < 200; i++) {
        bool rs = random_below(2);
        unsigned byte = random_below(256);
        send_byte(wiring, rs, rs ? byte : byte >> random_below(8));
    }
    return lcd()->chips[0];
}

/* All but the bus width and the times. */
static void describe_chip(const vlcd_chip *chip, buffer *out)
{
    buffer_printf(out, "ac %x dr %x shift %d flags %d%d%d%d%d%d%d%d%d ram", chip->ac, chip->dr,
                  chip->shift, chip->display, chip->cursor, chip->blink, chip->in_cgram,
                  chip->increment, chip->shift_on_write, chip->two_lines, chip->tall_font,
                  chip->second_nibble);
    for (size_t i = 0; i < VLCD_DDRAM_SIZE + VLCD_CGRAM_SIZE; i++) {
        buffer_printf(out, " %02x",
                      i < VLCD_DDRAM_SIZE ? chip->ddram[i] : chip->cgram[i - VLCD_DDRAM_SIZE]);
    }
}

TEST(every_wiring_leads_to_the_same_state)
{
    for (unsigned seed = 0; seed < 20; seed++) {
        buffer states[2] = {0};
        for (unsigned wiring = BY_BYTES;
             wiring < BY_BACKPACK ||
             backpack_boards[wiring - BY_BACKPACK].expander <= EXPANDER_MCP23008;
             wiring++) {
            vlcd_chip chip = run_program(wiring, seed);
            buffer *state = &states[wiring != BY_BYTES];
            state->size = 0;
            describe_chip(&chip, state);
            assert_same_text(state->data, states[0].data, 100 * seed + wiring);
            assert_int_equal(chip.eight_bit, !is_four_bit(wiring));
        }
        buffer_free(&states[0]);
        buffer_free(&states[1]);
    }
}

TEST(three_three_three_two_recovers_from_any_state)
{
    unsigned met[3] = {0}; /* 8 bits, 4 bits, and half a byte */
    for (unsigned seed = 0; seed < 300; seed++) {
        begin_quiet_session("16x2");
        seed_random(seed);
        send_random_lines(random_below(100));
        say_valid("power on\ncontroller 1\n");
        met[!lcd()->chips[0].eight_bit + lcd()->chips[0].second_nibble]++;
        unsigned wiring = seed % 2 ? BY_STROBES_4 : BY_PINS_4;
        say_valid("pins 0\n");
        send_3332(wiring);
        static const uint8_t init[] = {0x28, 0x0c, 0x01, 0x06};
        for (size_t i = 0; i < COUNT_OF(init); i++) {
            send_byte(wiring, false, init[i]);
        }
        send_byte(wiring, true, 'o');
        send_byte(wiring, true, 'k');
        assert_same_text(row_text(0), "ok", seed);
    }
    assert_true(met[0] > 10 && met[1] > 10 && met[2] > 10);
}

/* Recordings and the history */

TEST(a_replay_reaches_the_state_that_was_recorded)
{
    uint32_t kinds = 0;
    for (unsigned seed = 0; seed < 4 * COUNT_OF(sizes); seed++) {
        message_text error;
        seed_random(seed);
        session_options options = {.headless = true, .until_ns = UINT64_MAX};
        set_option(&options, SETTING_SIZE, sizes[seed % COUNT_OF(sizes)]);
        set_option(&options, SETTING_OSC, random_below(2) ? "190" : "333");
        set_option(&options, SETTING_VDD, random_below(2) ? "5" : "3.3");
        set_option(&options, SETTING_BACKPACK, RANDOM_ELEMENT(backpack_boards).name);
        begin_session_with(&options);
        assert_true(session_record(session, "random.trace", &error));
        session->options.ignored = finding_set_all();
        send_random_lines(500);
        session->options.ignored = (finding_set){0};
        char *recorded = whole_state();
        session->options.ignored = finding_set_all();
        assert_contains(recorded, "\"severity\"");

        begin_session(SETTING_SIZE, NULL);
        replay("random.trace");
        assert_string_equal(session->error.text, "");
        char *replayed = whole_state();
        assert_same_text(replayed, recorded, seed);
        free(recorded);
        free(replayed);
        for (uint64_t at = 0; at < timeline_head(session->timeline)->position; at++) {
            kinds |= 1U << timeline_entry_at(session->timeline, at)->op.kind;
        }
    }
    assert_int_equal(kinds | 1U << OP_WAIT, (2U << OP_INPUT) - 1);
}

static char *describe_snapshot(const timeline_snapshot *at)
{
    buffer out = {0};
    describe_chip(&at->lcd.chips[0], &out);
    describe_chip(&at->lcd.chips[1], &out);
    buffer_printf(&out, " pins %x at %llu", at->lcd.pins, (unsigned long long)at->lcd.now_ns);
    for (unsigned i = 0; i < 2 * FINDING_ID_COUNT; i++) {
        const finding *found = &at->doctor.findings[i % 2][i / 2];
        buffer_printf(&out, " %u %s", (unsigned)found->count, found->evidence);
    }
    return out.data;
}

static bool is_checkpoint(uint64_t position)
{
    return (position + 1) % (8 * TIMELINE_SPAN) < 3 || random_below(4 * TIMELINE_SPAN) == 0;
}

/* Repeats a stretch of random ops until there are `total`, noting moments on the way. */
static void check_seeking(uint64_t total)
{
    begin_quiet_session("40x4");
    seed_random((unsigned)total);
    send_random_lines(3000);
    uint64_t stretch = timeline_head(session->timeline)->position;
    uint64_t stretch_ns = lcd()->now_ns;
    timeline_state *timeline = timeline_new(&session->chosen.hardware);
    struct {
        uint64_t position;
        char *state;
    } seen[400];
    size_t count = 0;
    for (uint64_t at = 0; at < total; at++) {
        lcd_op op = timeline_entry_at(session->timeline, at % stretch)->op;
        op.time_ns += at / stretch * stretch_ns;
        op_result result;
        timeline_apply(timeline, &op, &result);
        if (at + 1 == total || is_checkpoint(at + 1)) {
            assert_true(count < COUNT_OF(seen));
            seen[count].position = at + 1;
            seen[count++].state = describe_snapshot(timeline_head(timeline));
        }
    }
    assert_int_equal(timeline_first(timeline) > 0, total > TIMELINE_CAPACITY);
    timeline_snapshot view = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        size_t setting = i < count ? i : random_below(count);
        timeline_seek(timeline, &view, seen[setting].position);
        assert_int_equal(view.position, later(seen[setting].position, timeline_first(timeline)));
        if (view.position == seen[setting].position) {
            char *state = describe_snapshot(&view);
            assert_same_text(state, seen[setting].state, (unsigned)view.position);
            free(state);
        }
    }
    while (count > 0) {
        free(seen[--count].state);
    }
    timeline_free(timeline);
}

TEST(seeking_equals_running_from_the_start)
{
    check_seeking(20 * TIMELINE_SPAN + 7);
    check_seeking(TIMELINE_CAPACITY + 16 * TIMELINE_SPAN + 99);
}

/* Pacing */

/* No pace can mend the order of edges: RS changed under a high E, or with E in one I2C byte. So
 * setup and hold are judged only for an `orderly` sender, which does neither. */
static void check_pacing(const session_options *options, bool orderly, unsigned seed)
{
    finding_set timing = finding_set_union(
        FINDING_SET(WRITE_WHILE_BUSY, SLOW_MODULE, PULSE_TOO_SHORT, POWER_ON_WAIT),
        orderly ? FINDING_SET(SETUP_TIME, HOLD_TIME) : (finding_set){0});
    begin_session_with(options);
    buffer line = {0};
    for (unsigned i = 0; i < 300; i++) {
        line.size = 0;
        add_random_line(&line);
        if (orderly && strstr(line.data, "pins")) {
            buffer_printf(&line, "pins %x\n", random_below(VLCD_PIN_E));
        }
        if (!orderly || !strstr(line.data, "i2c")) {
            send_lines(line.data);
        }
    }
    buffer_free(&line);
    assert_true(timeline_head(session->timeline)->position > 100);
    for (unsigned i = 0; i < 2 * FINDING_ID_COUNT; i++) {
        const finding *found = &timeline_head(session->timeline)->doctor.findings[i % 2][i / 2];
        if (found->count > 0 && finding_set_has(timing, found->id)) {
            fail_msg("case %u: %s: %s", seed, finding_table[found->id].name, found->evidence);
        }
    }
}

TEST(paced_traffic_is_in_time_on_any_module)
{
    static const char *const supplies[] = {"2.7", "3.3", "4.5", "5.5"};
    static const char *const oscillators[] = {"50", "125", "190", "270", "350", "2000"};
    session_options options = {
        .headless = true, .until_ns = UINT64_MAX, .ignored = finding_set_all()};
    unsigned seed = 0;
    for (size_t module = 0; preset_builtin(module); module++) {
        for (size_t i = 0; i < COUNT_OF(supplies) * COUNT_OF(oscillators); i++) {
            seed_random(++seed);
            set_option(&options, SETTING_MODULE, preset_builtin(module));
            set_option(&options, SETTING_VDD, supplies[i % COUNT_OF(supplies)]);
            set_option(&options, SETTING_OSC, oscillators[i / COUNT_OF(supplies)]);
            set_option(&options, SETTING_SIZE, RANDOM_ELEMENT(sizes));
            set_option(&options, SETTING_BACKPACK, RANDOM_ELEMENT(backpack_boards).name);
            check_pacing(&options, false, seed);
            check_pacing(&options, true, seed);
        }
    }
    assert_true(seed > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SESSION_TEST(every_wiring_leads_to_the_same_state),
        SESSION_TEST(three_three_three_two_recovers_from_any_state),
        SESSION_TEST(a_replay_reaches_the_state_that_was_recorded),
        SESSION_TEST(seeking_equals_running_from_the_start),
        SESSION_TEST(paced_traffic_is_in_time_on_any_module),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
