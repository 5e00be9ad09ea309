/* Hooks on the I/O registers. simavr's IRQs are no use here: the one for DDR fires before the
 * write. */
#include "firmware/avr/mcu/mcu_internal.h"

#include <assert.h>
#include <stdlib.h>

#include "util/memory.h"

/* Wraps simavr's own handler for a register. */
typedef struct register_hook {
    struct register_hook *next;
    avr_io_write_t write;
    avr_io_read_t read;
    void *param;
    void (*on_write)(void *context);
    uint8_t (*filter)(void *context, avr_io_addr_t address, uint8_t value);
    void *context;
} register_hook;

static void hooked_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    const register_hook *hook = param;
    if (hook->write) {
        hook->write(avr, address, value, hook->param);
    } else {
        avr->data[address] = value;
    }
    hook->on_write(hook->context);
}

static uint8_t hooked_read(avr_t *avr, avr_io_addr_t address, void *param)
{
    const register_hook *hook = param;
    uint8_t value = hook->read ? hook->read(avr, address, hook->param) : avr->data[address];
    return hook->filter(hook->context, address, value);
}

static register_hook *add_hook(mcu_state *mcu, register_hook initial)
{
    initial.next = mcu->hooks;
    mcu->hooks = allocate(1, sizeof initial);
    *mcu->hooks = initial;
    return mcu->hooks;
}

void mcu_replace_write(mcu_state *mcu, avr_io_addr_t address, avr_io_write_t write, void *param)
{
    mcu->avr->io[AVR_DATA_TO_IO(address)].w.c = write;
    mcu->avr->io[AVR_DATA_TO_IO(address)].w.param = param;
}

void mcu_replace_read(mcu_state *mcu, avr_io_addr_t address, avr_io_read_t read, void *param)
{
    mcu->avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    mcu->avr->io[AVR_DATA_TO_IO(address)].r.param = param;
}

void mcu_hook_write(mcu_state *mcu, avr_io_addr_t address, void (*on_write)(void *context),
                    void *context)
{
    if (address == 0) { /* how simavr marks a register that the model lacks */
        return;
    }
    register_hook initial = {.write = mcu->avr->io[AVR_DATA_TO_IO(address)].w.c,
                             .param = mcu->avr->io[AVR_DATA_TO_IO(address)].w.param,
                             .on_write = on_write,
                             .context = context};
    mcu_replace_write(mcu, address, hooked_write, add_hook(mcu, initial));
}

void mcu_hook_port(mcu_state *mcu, const avr_ioport_t *port, void (*on_write)(void *context),
                   void *context)
{
    assert(port);
    mcu_hook_write(mcu, port->r_port, on_write, context);
    mcu_hook_write(mcu, port->r_ddr, on_write, context);
}

void mcu_hook_read(mcu_state *mcu, avr_io_addr_t address,
                   uint8_t (*filter)(void *context, avr_io_addr_t address, uint8_t value),
                   void *context)
{
    avr_io_read_t *read = &mcu->avr->io[AVR_DATA_TO_IO(address)].r.c;
    void **param = &mcu->avr->io[AVR_DATA_TO_IO(address)].r.param;
    *param = add_hook(
        mcu, (register_hook){.read = *read, .param = *param, .filter = filter, .context = context});
    *read = hooked_read;
}

void mcu_notify_hooks(const mcu_state *mcu)
{
    for (const register_hook *hook = mcu->hooks; hook; hook = hook->next) {
        if (hook->on_write) {
            hook->on_write(hook->context);
        }
    }
}

void mcu_free_hooks(mcu_state *mcu)
{
    while (mcu->hooks) {
        register_hook *next = mcu->hooks->next;
        free(mcu->hooks);
        mcu->hooks = next;
    }
}
