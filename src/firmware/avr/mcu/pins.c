#include "firmware/avr/mcu/pins.h"

#include "firmware/avr/mcu/pinout.h"

static unsigned port_number(const struct pin_port *port)
{
    return (unsigned)(port - port->pins->ports);
}

static void notify(const pin_watcher *watcher, const struct pin_port *port, unsigned changed)
{
    if (changed && watcher->on_change) {
        watcher->on_change(watcher->context, port_number(port), (uint8_t)changed);
    }
}

/* A pin that nothing pulls up rests low. */
static void update_levels(struct pin_port *port)
{
    const pin_inputs *inputs = &port->inputs;
    unsigned rest = (port->pull_ups | port->bus_pull_ups | port->part_high) & ~port->part_low;
    rest = (rest & ~(unsigned)inputs->set) | inputs->set_high;
    unsigned levels = ((rest ^ inputs->pressed) & ~(unsigned)port->driven) | port->high;
    unsigned changed = levels ^ port->levels;
    port->levels = (uint8_t)levels;
    notify(&port->pins->level_watcher, port, changed);
}

/* Returns whether the port drives anything else than before. */
static bool update_drive(struct pin_port *port)
{
    avr_t *avr = mcu_simavr(port->pins->mcu);
    const pin_override *override = &port->override;
    unsigned latch = avr->data[port->registers->r_port];
    unsigned outputs = (avr->data[port->registers->r_ddr] | override->output) & ~override->input;
    unsigned high = (latch | override->high) & ~(unsigned) override->low;
    unsigned driven = outputs & ~(high & override->open_drain);
    unsigned pull_ups = avr_regbit_get(avr, port->pins->pull_up_disable) ? 0 : latch & ~outputs;
    unsigned drive_changed = (driven ^ port->driven) | ((high & driven) ^ port->high);
    unsigned changed = drive_changed | (pull_ups ^ port->pull_ups);
    if (changed) {
        port->driven = (uint8_t)driven;
        port->high = (uint8_t)(high & driven);
        port->pull_ups = (uint8_t)pull_ups;
        notify(&port->pins->drive_watcher, port, changed);
        update_levels(port);
    }
    return drive_changed;
}

static void on_port_write(void *context)
{
    struct pin_port *port = context;
    const pin_listener *listener = &port->pins->listener;
    uint8_t latch = mcu_simavr(port->pins->mcu)->data[port->registers->r_port];
    unsigned blocked = (latch ^ port->latch) & port->overridden;
    uint8_t directions = mcu_simavr(port->pins->mcu)->data[port->registers->r_ddr];
    unsigned written = (latch ^ port->latch) | (directions ^ port->directions);
    port->latch = latch;
    port->directions = directions;
    notify(&port->pins->write_watcher, port, written);
    notify(&port->pins->blocked_watcher, port, blocked);
    if (update_drive(port)) {
        listener->on_change(listener->context, mcu_now_ns(port->pins->mcu), port_number(port));
    }
}

static void on_pull_up_disable_write(void *context)
{
    mcu_pins *pins = context;
    for (struct pin_port *port = pins->ports; port < pins->ports + MCU_MAX_PORTS; port++) {
        if (port->registers) {
            on_port_write(port);
        }
    }
}

void pins_follow(mcu_pins *pins, unsigned port, uint8_t mask)
{
    struct pin_port *state = &pins->ports[port];
    unsigned added = mask & ~state->followed;
    state->followed |= mask;
    notify(&pins->follow_watcher, state, added);
}

void pins_mark_read(struct pin_port *port, uint8_t used)
{
    port->read |= used & (uint8_t) ~(port->driven | port->override.input);
    port->read_pulled_up |= used & (port->pull_ups | port->bus_pull_ups);
}

static uint8_t read_port(avr_t *avr, avr_io_addr_t address, void *param)
{
    struct pin_port *port = param;
    const pin_listener *listener = &port->pins->listener;
    (void)address;
    int used = read_mask_find(&port->pins->read_masks, avr);
    pins_follow(port->pins, port_number(port),
                used == READ_MASK_UNKNOWN ? UINT8_MAX : (uint8_t)used);
    /* If the byte is only stored, the pull-ups are the best sign of which pins matter. */
    uint8_t inputs = used == READ_MASK_UNKNOWN ? port->pull_ups : (uint8_t)(used & ~port->driven);
    pins_mark_read(port, inputs);
    notify(&port->pins->read_watcher, port, inputs);
    notify(&port->pins->sample_watcher, port,
           used == READ_MASK_UNKNOWN ? UINT8_MAX : (uint8_t)used);
    return listener->on_read(listener->context, port_number(port), port->levels);
}

/* simavr's own handlers would raise pin interrupts from levels that are not ours. */
static void connect_port(struct pin_port *port)
{
    mcu_state *mcu = port->pins->mcu;
    mcu_replace_write(mcu, port->registers->r_port, NULL, NULL);
    mcu_replace_write(mcu, port->registers->r_ddr, NULL, NULL);
    mcu_hook_port(mcu, port->registers, on_port_write, port);
    mcu_replace_read(mcu, port->registers->r_pin, read_port, port);
}

void pins_connect(mcu_pins *pins, mcu_state *mcu)
{
    *pins = (mcu_pins){.mcu = mcu, .pull_up_disable = pinout_of(mcu)->pull_up_disable};
    for (unsigned number = 0; number < MCU_MAX_PORTS; number++) {
        struct pin_port *port = &pins->ports[number];
        *port = (struct pin_port){.pins = pins, .registers = mcu_port(mcu, (char)('A' + number))};
        if (port->registers) {
            connect_port(port);
        }
    }
    mcu_hook_write(mcu, pins->pull_up_disable.reg, on_pull_up_disable_write, pins);
}

static uint8_t overridden_pins(const pin_override *override)
{
    return override->input | override->output | override->open_drain | override->low |
           override->high;
}

void pins_override(mcu_pins *pins, uint64_t time_ns, unsigned port, pin_user user,
                   pin_override override)
{
    struct pin_port *state = &pins->ports[port];
    pin_override all = {0};
    state->overrides[user] = override;
    for (const pin_override *one = state->overrides; one < state->overrides + PIN_USER_COUNT;
         one++) {
        uint8_t kept = (uint8_t)~overridden_pins(one);
        all = (pin_override){(all.input & kept) | one->input, (all.output & kept) | one->output,
                             (all.open_drain & kept) | one->open_drain, (all.low & kept) | one->low,
                             (all.high & kept) | one->high};
    }
    state->override = all;
    state->overridden = overridden_pins(&all);
    if (update_drive(state)) {
        pins->listener.on_change(pins->listener.context, time_ns, port);
    }
}

pin_user pins_user(const mcu_pins *pins, int line)
{
    const pin_override *overrides = pins->ports[line / 8].overrides;
    pin_user user = PIN_USER_COUNT - 1;
    while (user != PIN_PORT && !(overridden_pins(&overrides[user]) & line_mask(line))) {
        user--;
    }
    return user;
}

void pins_update_levels(mcu_pins *pins, unsigned port)
{
    update_levels(&pins->ports[port]);
}

uint8_t pins_sample(const mcu_pins *pins, unsigned port)
{
    const struct pin_port *state = &pins->ports[port];
    return pins->listener.on_read(pins->listener.context, port,
                                  (uint8_t)(state->high | ~state->driven));
}
