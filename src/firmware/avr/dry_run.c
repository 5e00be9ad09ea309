#include "firmware/avr/dry_run.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/avr/peripherals/peripherals.h"
#include "firmware/link/wiring_probe.h"
#include "util/stderr_log.h"
#include "util/units.h"

_Static_assert((int)MCU_MAX_PORTS <= (int)PROBE_PORTS,
               "the probe has a port for each of the MCU's");

/* The lead costs wall time by the cycle. LiquidCrystal_I2C needs 1.2 s of it, from its first byte
 * to its first text. */
#define LEAD_CYCLES UINT64_C(24000000)
#define MAX_LEAD_NS (10 * NS_PER_S)
#define STEP_NS (50 * NS_PER_MS)

/* The detector runs when the log has grown by half, and at this interval if it has grown at all. */
#define DETECT_INTERVAL_NS (250 * NS_PER_MS)

/* How long to watch for more lines, such as R/W or a second E, after each kind of result. */
#define AFTER_SETTLED_NS (100 * NS_PER_MS)
#define AFTER_CERTAIN_NS NS_PER_S
#define AFTER_UNSURE_NS (10 * NS_PER_S)

enum { MAX_KEPT_CHANGES = 256 };

struct dry_run {
    mcu_setup setup;
    device_config config;
    int stated_lines[ROLE_COUNT];
    bool i2c_only;
    part_list parts;
    buffer changes; /* the input_changes that were made before it had to restart */
    bool may_restart, input_changed;

    mcu_state *mcu;
    mcu_inputs inputs;
    mcu_peripherals peripherals;
    wiring_probe probe;
    struct reclaimed_pins {
        uint8_t
            mask; /* the SPI has these, but the firmware has written to them since it moved them */
        uint8_t spi_high;
    } reclaimed[MCU_MAX_PORTS];
    uint64_t now_ns, detected_ns;
    uint64_t end_ns;          /* UINT64_MAX until there is a result */
    size_t detected_activity; /* of the probe, at detected_ns */
    wiring_result result;
};

static void on_change(void *context, uint64_t time_ns, unsigned port)
{
    dry_run *run = context;
    const struct pin_port *state = &run->peripherals.pins.ports[port];
    struct reclaimed_pins *reclaimed = &run->reclaimed[port];
    unsigned driven = state->driven;
    unsigned high = state->high;
    reclaimed->mask &= state->overridden & (uint8_t) ~(high ^ reclaimed->spi_high);
    if (reclaimed->mask) {
        unsigned outputs = mcu_simavr(run->mcu)->data[state->registers->r_ddr];
        driven = (driven & ~(unsigned)reclaimed->mask) | (outputs & reclaimed->mask);
        high = (high & ~(unsigned)reclaimed->mask) | (state->latch & reclaimed->mask);
    }
    wiring_probe_set_port(&run->probe, time_ns, port, (uint8_t)driven, (uint8_t)high);
}

/* A display on the SPI's pins is found from what the driver writes, though that does not arrive. */
static void on_blocked_write(void *context, unsigned port, uint8_t changed)
{
    dry_run *run = context;
    const struct pin_port *state = &run->peripherals.pins.ports[port];
    const pin_override *spi = &state->overrides[PIN_SPI];
    uint8_t mask = changed & (spi->input | spi->low | spi->high);
    if (mask) {
        run->reclaimed[port].mask |= mask;
        run->reclaimed[port].spi_high = state->high;
        on_change(run, mcu_now_ns(run->mcu), port);
    }
}

static uint8_t on_read(void *context, unsigned port, uint8_t value)
{
    dry_run *run = context;
    const pin_inputs *inputs = &run->inputs.ports[port];
    unsigned known = inputs->set | inputs->pressed | run->peripherals.parts.fitted[port];
    return (uint8_t)((value & known) | (wiring_probe_read_port(&run->probe, port) & ~known));
}

static void start(dry_run *run, bool answers_20)
{
    message_text error;
    run->mcu = mcu_open(&run->setup, MCU_START_UP_NS, &error);
    wiring_probe_init(&run->probe, &run->config, run->stated_lines, run->i2c_only, answers_20);
    mcu_inputs_open(&run->inputs, &run->parts, run->mcu, &error);
    peripherals_connect(&run->peripherals, run->mcu, &run->inputs,
                        part_set_join_i2c(run->inputs.parts, i2c_probe_bus(&run->probe.i2c)), NULL,
                        0);
    peripherals_pull_up_i2c(&run->peripherals, true);
    run->peripherals.pins.listener = (pin_listener){on_change, on_read, run};
    run->peripherals.pins.blocked_watcher = (pin_watcher){on_blocked_write, run};
    memset(run->reclaimed, 0, sizeof run->reclaimed);
    run->may_restart = !answers_20;
    for (size_t offset = 0; offset < run->changes.size; offset += sizeof(input_change)) {
        input_change change;
        memcpy(&change, run->changes.data + offset, sizeof change);
        peripherals_change_input(&run->peripherals, &change, 0);
    }
    run->now_ns = run->detected_ns = run->detected_activity = 0;
    run->end_ns = UINT64_MAX;
}

static void stop(dry_run *run)
{
    mcu_close(run->mcu);
    mcu_inputs_close(&run->inputs);
    wiring_probe_free(&run->probe);
}

dry_run *dry_run_open(const mcu_setup *setup, const device_config *config, const lcd_wiring *stated,
                      const part_list *parts)
{
    dry_run *run = allocate(1, sizeof *run);
    run->setup = *setup;
    run->config = *config;
    run->parts = *parts;
    run->i2c_only = stated && !stated->pins[ROLE_SHIFT_DATA].port;
    for (line_role role = 0; role < ROLE_COUNT; role++) {
        run->stated_lines[role] = stated ? pin_to_line(stated->pins[role]) : NO_LINE;
    }
    start(run, false);
    return run;
}

void dry_run_close(dry_run *run)
{
    if (run) {
        stop(run);
        buffer_free(&run->changes);
        free(run);
    }
}

static void detect(dry_run *run)
{
    wiring_verdict before = run->result.verdict;
    run->result = wiring_probe_detect(&run->probe);
    run->detected_ns = run->now_ns;
    run->detected_activity = wiring_probe_activity(&run->probe);
    if (run->result.verdict != before) {
        run->end_ns = UINT64_MAX;
    }
    if (run->result.verdict != WIRING_NOTHING) {
        uint64_t wait_ns = run->result.verdict == WIRING_UNSURE ? AFTER_UNSURE_NS
                           : run->result.settled                ? AFTER_SETTLED_NS
                                                                : AFTER_CERTAIN_NS;
        run->end_ns = earlier(run->end_ns, run->now_ns + wait_ns);
    }
}

/* Returns whether the detector has run. */
static bool step(dry_run *run, bool is_last_of_burst)
{
    message_text error;
    run->now_ns += STEP_NS;
    bool running = mcu_run(run->mcu, run->now_ns, &error);
    if (run->result.verdict == WIRING_NOTHING &&
        i2c_probe_needs_restart(&run->probe.i2c, run->now_ns)) {
        stop(run);
        start(run, true);
        return false;
    }
    size_t activity = wiring_probe_activity(&run->probe);
    bool due = activity > run->detected_activity &&
               (activity > run->detected_activity * 3 / 2 || !running || is_last_of_burst ||
                dry_run_is_done(run) || run->now_ns >= run->detected_ns + DETECT_INTERVAL_NS);
    if (due) {
        detect(run);
    }
    run->end_ns = running ? run->end_ns : 0;
    return due;
}

bool dry_run_advance(dry_run *run, uint64_t real_ns)
{
    uint64_t lead_ns = earlier(LEAD_CYCLES * NS_PER_S / run->setup.clock_hz, MAX_LEAD_NS);
    bool burst = run->now_ns == 0 || run->input_changed;
    uint64_t until_ns = (run->input_changed ? later(run->now_ns, real_ns) : real_ns) + lead_ns;
    run->input_changed = false;
    bool detected = false;
    while (run->now_ns < until_ns && !dry_run_is_done(run)) {
        detected |= step(run, burst && run->now_ns + STEP_NS >= until_ns);
    }
    return detected;
}

void dry_run_change_input(dry_run *run, const input_change *change)
{
    run->input_changed = true;
    if (run->may_restart && run->changes.size < MAX_KEPT_CHANGES * sizeof *change) {
        buffer_add(&run->changes, change, sizeof *change);
    }
    peripherals_change_input(&run->peripherals, change, mcu_now_ns(run->mcu));
}

const wiring_result *dry_run_result(const dry_run *run)
{
    return &run->result;
}

const edge_log *dry_run_log(const dry_run *run)
{
    return &run->probe.log;
}

uint64_t dry_run_first_use_ns(const dry_run *run)
{
    return wiring_probe_first_use_ns(&run->probe, &run->result.candidates[0]);
}

bool dry_run_is_done(const dry_run *run)
{
    return run->now_ns >= run->end_ns;
}

void dry_run_print_nothing_found(const dry_run *run)
{
    buffer toggled = {0};
    for (int line = 0; line < PROBE_LINES; line++) {
        if (run->probe.log.lines[line].count > 1) {
            buffer_printf(&toggled, "%s%s", toggled.size ? ", " : "",
                          wiring_label(line, run->setup.name).text);
        }
    }
    print_notice("no display is used in the first %s; pins that toggled: %s%s",
                 format_time(mcu_now_ns(run->mcu)).text, toggled.size ? toggled.data : "none",
                 dry_run_is_done(run) ? "" : "; still watching, or give --wiring");
    buffer_free(&toggled);
}
