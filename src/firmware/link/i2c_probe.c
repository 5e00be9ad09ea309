#include "firmware/link/i2c_probe.h"

enum { FIRST_EXPANDER = 0x20, LAST_EXPANDER = 0x27, FIRST_PCF8574A = 0x38 };

/* Enough for a library to work out the expander's type and pin map. */
enum { FAITHFUL_READS = 16 };

/* Registers of the MCP23008 and the MCP23017. */

#define MAX_SCAN_STEP_NS (200 * NS_PER_MS)

void i2c_probe_init(i2c_probe *probe, edge_log *log, const device_config *config, bool answers_20)
{
    *probe =
        (i2c_probe){.log = log, .config = *config, .answers_20 = answers_20, .empty_address = -1};
}

static struct probe_expander *expander_at(i2c_probe *probe, uint8_t address)
{
    struct probe_expander *expander = &probe->expanders[(address & 7) | (address >> 1 & 8)];
    if (!expander->used) {
        device_config config = probe->config;
        config.i2c_address = address;
        device_init(&expander->lcd, &config);
        expander->registers[MCP23008_IODIR] = expander->registers[MCP23017_IODIRB] = 0xff;
        expander->used = true;
    }
    return expander;
}

static int log_and_apply(i2c_probe *probe, const lcd_op *op)
{
    op_result result;
    edge_log_add_i2c(probe->log, op);
    device_apply(&expander_at(probe, op->target)->lcd, op, &result);
    return result.reply;
}

static bool on_start(void *context, uint64_t time_ns, uint8_t address, bool reading)
{
    i2c_probe *probe = context;
    (void)reading;
    bool scanning = address == probe->empty_address + 1 ||
                    (address == FIRST_PCF8574A && probe->empty_address == LAST_EXPANDER);
    probe->restart_due |= probe->refused_20 && !scanning;
    probe->refused_20 = false;
    probe->empty_address = address;
    probe->first_byte = true;
    if (address == probe->config.i2c_address) {
        return is_expander_address(address);
    }
    if (address == FIRST_EXPANDER && !scanning && !probe->answers_20) {
        probe->refused_20 = true;
        probe->refused_ns = time_ns;
        return false;
    }
    return !scanning && is_expander_address(address);
}

/* A port and its output latch are one register here. */
static uint8_t *next_register(struct probe_expander *expander)
{
    unsigned index = expander->pointer++;
    index = index == MCP23008_OLAT    ? MCP23008_GPIO
            : index == MCP23017_OLATA ? MCP23017_GPIOA
            : index == MCP23017_OLATB ? MCP23017_GPIOB
                                      : index;
    return index < PROBE_REGISTERS ? &expander->registers[index] : NULL;
}

static void on_write(void *context, uint64_t time_ns, uint8_t address, uint8_t byte)
{
    i2c_probe *probe = context;
    struct probe_expander *expander = expander_at(probe, address);
    log_and_apply(
        probe, &(lcd_op){time_ns, byte, probe->first_byte ? OP_I2C_WRITE : OP_I2C_MORE, address});
    uint8_t *target = probe->first_byte ? NULL : next_register(expander);
    if (target) {
        *target = byte;
    } else if (probe->first_byte) {
        expander->pointer = byte;
    }
    probe->first_byte = false;
    probe->empty_address = -1;
}

/* Drivers of an MCP23008 or MCP23017 read a register to change one bit of it. With a PCF8574 that
 * has an unknown pin map, the busy flag could be any bit, so in the end all of them read 0. */
static uint8_t on_read(void *context, uint64_t time_ns, uint8_t address)
{
    i2c_probe *probe = context;
    struct probe_expander *expander = expander_at(probe, address);
    expander->lcd.buttons = probe->buttons;
    int reply = log_and_apply(probe, &(lcd_op){time_ns, 0, OP_I2C_READ, address});
    if (probe->config.board_stated) {
        return (uint8_t)reply;
    }
    if (address < LAST_EXPANDER && address != probe->config.i2c_address) {
        bool buttons =
            expander->pointer == MCP23017_GPIOA; /* the shield's, which are high when released */
        const uint8_t *source = next_register(expander);
        uint8_t inputs = buttons ? expander->registers[MCP23008_IODIR] : 0;
        uint8_t pressed = inputs & shield_button_pulls(probe->buttons).down;
        return source ? (uint8_t)((*source | inputs) & ~pressed) : 0;
    }
    return expander->reads++ < FAITHFUL_READS ? (uint8_t)reply : 0;
}

static void on_stop(void *context, uint64_t time_ns, uint8_t address)
{
    (void)context, (void)time_ns, (void)address;
}

i2c_bus i2c_probe_bus(i2c_probe *probe)
{
    return (i2c_bus){on_start, on_write, on_read, on_stop, probe};
}

bool i2c_probe_needs_restart(const i2c_probe *probe, uint64_t now_ns)
{
    return probe->restart_due ||
           (probe->refused_20 && now_ns > probe->refused_ns + MAX_SCAN_STEP_NS);
}
