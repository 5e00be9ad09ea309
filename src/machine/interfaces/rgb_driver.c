#include "machine/interfaces/rgb_driver.h"

#include <string.h>

#include "machine/op.h"
#include "util/message.h"

enum {
    GROVE_ADDRESS = 0x62,
    DFROBOT_ADDRESS = 0x60,
    SINK_ADDRESS = 0x30,
    PWM_ADDRESS = 0x2d,
    SN3193_ADDRESS = 0x6b
};

/* PCA9633. Blue is on its first output, and red on its third. */
enum { MODE1, MODE2, PWM0, PWM3 = 5, GRPPWM, GRPFREQ, LEDOUT };
enum { SLEEP = 0x10, DMBLNK = 0x20, AUTO_INCREMENT = 0x80, POINTER_BITS = 0x0f };
enum { LED_OFF, LED_ON, LED_PWM, LED_GROUP };

/* The driver at 30. A channel's mode is LED_OFF, LED_ON, or one of two blink timers. */
enum { SINK_CONTROL, SINK_PERIOD, SINK_DUTY, SINK_MODES = 4, SINK_RED = 6 };
enum { SINK_RESET = 7, SINK_DEFAULT_CURRENT = 0x4f, SINK_MAX_CURRENT = 192 };

/* The driver at 2d has a register for each colour, and needs no init. */
enum { PWM_RED = 1, PWM_BLUE = 3 };

static bool is_pca9633(uint8_t address)
{
    return address == GROVE_ADDRESS || address == DFROBOT_ADDRESS;
}

bool rgb_driver_has_address(uint8_t address)
{
    return is_pca9633(address) || address == SINK_ADDRESS || address == PWM_ADDRESS ||
           address == SN3193_ADDRESS;
}

static void reset_current_sink(rgb_driver *driver)
{
    memset(driver->current_sink, 0, sizeof driver->current_sink);
    memset(&driver->current_sink[SINK_RED], SINK_DEFAULT_CURRENT, 3);
}

void rgb_driver_reset(rgb_driver *driver)
{
    *driver = (rgb_driver){.pca9633 = {[MODE1] = 0x11, [MODE2] = 0x05, [GRPPWM] = 0xff}};
    reset_current_sink(driver);
}

const register_write *rgb_driver_usual_init(uint8_t address, size_t *count)
{
    static const register_write pca9633[] = {{MODE1, 0}, {LEDOUT, 0xff}, {MODE2, DMBLNK}};
    static const register_write current_sink = {SINK_MODES, 0x15}; /* all three LED_ON */
    static const register_write dimmer = {SN3193_SHUTDOWN, SN3193_CHANNELS_ENABLED};
    if (is_pca9633(address)) {
        *count = COUNT_OF(pca9633);
        return pca9633;
    }
    *count = address == PWM_ADDRESS ? 0 : 1;
    return address == SINK_ADDRESS ? &current_sink : &dimmer;
}

void rgb_driver_start_write(rgb_driver *driver)
{
    driver->expects_pointer = true;
}

/* Returns the number of the addressed register, and advances the pointer. */
static unsigned next_register(rgb_driver *driver, uint8_t address)
{
    static const struct {
        uint8_t first, last;
    } ranges[] = {
        {MODE1, RGB_DRIVER_REGISTERS - 1}, {PWM0, PWM3}, {GRPPWM, GRPFREQ}, {PWM0, GRPFREQ}};
    if (!is_pca9633(address)) {
        return driver->pointer++;
    }
    unsigned number = driver->pointer & POINTER_BITS;
    if (driver->pointer & AUTO_INCREMENT) {
        unsigned mode = driver->pointer >> 5 & 3U;
        unsigned next = number >= ranges[mode].last ? ranges[mode].first : number + 1;
        driver->pointer = (uint8_t)(driver->pointer - number + next);
    }
    return number;
}

int rgb_driver_write(rgb_driver *driver, uint8_t address, uint8_t byte)
{
    if (driver->expects_pointer) {
        driver->expects_pointer = false;
        driver->pointer = byte;
        return -1;
    }
    unsigned number = next_register(driver, address);
    if (address == SN3193_ADDRESS) {
        sn3193_write(&driver->dimmer, number, byte);
        /* Motion sensors are often at 6b too, and their traffic must not turn the light off. */
        if (number == SN3193_UPDATE && driver->dimmer.running) {
            driver->active_address = address;
        }
        return (int)number;
    }
    if (address == PWM_ADDRESS ? number < PWM_RED || number > PWM_BLUE
                               : number >= RGB_DRIVER_REGISTERS) {
        return -1;
    }
    driver->active_address = address;
    if (address == PWM_ADDRESS) {
        driver->pwm[number - PWM_RED] = byte;
    } else if (is_pca9633(address)) {
        driver->pca9633[number] = byte;
    } else if (number == SINK_CONTROL && (byte & SINK_RESET) == SINK_RESET) {
        reset_current_sink(driver);
    } else {
        driver->current_sink[number] = byte;
    }
    return (int)number;
}

uint8_t rgb_driver_read(rgb_driver *driver, uint8_t address)
{
    const uint8_t *registers = address == SINK_ADDRESS ? driver->current_sink : driver->pca9633;
    unsigned number = next_register(driver, address);
    driver->expects_pointer = false;
    bool readable = is_pca9633(address) || address == SINK_ADDRESS;
    return readable && number < RGB_DRIVER_REGISTERS ? registers[number] : 0;
}

/* Whether a blinking LED is on; lowers *change_ns to its next edge. A duty of 255/256 is steady. */
static bool blink_is_on(uint64_t now_ns, uint64_t period_ns, uint8_t duty, uint64_t *change_ns)
{
    if (duty == 0 || duty == UINT8_MAX) {
        return duty != 0;
    }
    uint64_t phase_ns = now_ns % period_ns;
    uint64_t on_ns = period_ns * duty / 256;
    *change_ns = earlier(*change_ns, now_ns - phase_ns + (phase_ns < on_ns ? on_ns : period_ns));
    return phase_ns < on_ns;
}

static uint8_t pca9633_level(const uint8_t *registers, unsigned output, uint64_t now_ns,
                             uint64_t *change_ns)
{
    unsigned mode = registers[LEDOUT] >> 2 * output & 3U;
    if (mode <= LED_ON) {
        return mode == LED_ON ? UINT8_MAX : 0;
    }
    uint8_t level = registers[MODE1] & SLEEP ? 0 : registers[PWM0 + output];
    if (mode == LED_PWM) {
        return level;
    }
    if (!(registers[MODE2] & DMBLNK)) {
        return (uint8_t)(level * registers[GRPPWM] / UINT8_MAX);
    }
    uint64_t period_ns = (registers[GRPFREQ] + 1U) * NS_PER_S / 24;
    return blink_is_on(now_ns, period_ns, registers[GRPPWM], change_ns) ? level : 0;
}

static uint8_t current_sink_level(const uint8_t *registers, unsigned channel, uint64_t now_ns,
                                  uint64_t *change_ns)
{
    unsigned mode = registers[SINK_MODES] >> 2 * channel & 3U;
    uint64_t period_ns = ((registers[SINK_PERIOD] & 0x7fU) + 2) * 128 * NS_PER_MS;
    bool on = mode <= LED_ON
                  ? mode == LED_ON
                  : blink_is_on(now_ns, period_ns, registers[SINK_DUTY + mode % 2], change_ns);
    unsigned current = on ? registers[SINK_RED + channel] : 0;
    return current < SINK_MAX_CURRENT ? (uint8_t)(current * UINT8_MAX / SINK_MAX_CURRENT)
                                      : UINT8_MAX;
}

static uint8_t channel_level(const rgb_driver *driver, unsigned channel, uint64_t now_ns,
                             uint64_t *change_ns)
{
    switch (driver->active_address) {
    case SINK_ADDRESS:
        return current_sink_level(driver->current_sink, channel, now_ns, change_ns);
    case PWM_ADDRESS:
        return driver->pwm[channel];
    case SN3193_ADDRESS:
        return sn3193_level(&driver->dimmer);
    default:
        return pca9633_level(driver->pca9633, 2 - channel, now_ns, change_ns);
    }
}

rgb_light rgb_driver_light(const rgb_driver *driver, uint64_t now_ns)
{
    rgb_light light = {.change_ns = UINT64_MAX, .plain = driver->active_address == SN3193_ADDRESS};
    for (unsigned channel = 0; channel < 3; channel++) {
        light.levels[channel] = channel_level(driver, channel, now_ns, &light.change_ns);
    }
    return light;
}
