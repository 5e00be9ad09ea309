#include "firmware/avr/mcu/mcu.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <avr_eeprom.h>

#include "firmware/avr/mcu/mcu_internal.h"
#include "firmware/avr/mcu/simavr_fixes.h"
#include "util/memory.h"

enum { SUPPLY_MILLIVOLTS = 5000 };

avr_t *mcu_simavr(const mcu_state *mcu)
{
    return mcu->avr;
}

void *mcu_peripheral(const mcu_state *mcu, const char *kind, const void *previous)
{
    avr_io_t *io = previous ? ((const avr_io_t *)previous)->next : mcu->avr->io_port;
    while (io && strcmp(io->kind, kind) != 0) {
        io = io->next;
    }
    return io;
}

const avr_ioport_t *mcu_port(const mcu_state *mcu, char letter)
{
    const avr_ioport_t *port = mcu_peripheral(mcu, "port", NULL);
    while (port && port->name != letter) {
        port = mcu_peripheral(mcu, "port", port);
    }
    return port;
}

const char *mcu_model_name(const mcu_state *mcu)
{
    return mcu->name;
}

mcu_family mcu_family_of(const mcu_state *mcu)
{
    return mcu->family;
}

const char *mcu_port_letters(const mcu_state *mcu)
{
    return mcu->ports;
}

uint64_t mcu_cycle_ns(const mcu_state *mcu, uint64_t cycle)
{
    return clock_cycle_ns(&mcu->clock, cycle);
}

void mcu_call_at(mcu_state *mcu, uint64_t time_ns, avr_cycle_timer_t callback, void *param)
{
    clock_call_at(&mcu->clock, (struct timed_call){time_ns, callback, param});
}

void mcu_divide_clock(mcu_state *mcu, unsigned shift)
{
    clock_divide(&mcu->clock, shift);
}

mcu_timers *mcu_timers_of(mcu_state *mcu)
{
    return &mcu->core.timers;
}

void mcu_note_not_modelled(mcu_state *mcu, const char *what)
{
    if (!mcu->not_modelled.text[0]) {
        message_set(&mcu->not_modelled, "at PC 0x%04x the firmware %s", mcu->avr->pc, what);
    }
}

const char *mcu_take_not_modelled(mcu_state *mcu)
{
    if (mcu->not_modelled_taken || !mcu->not_modelled.text[0]) {
        return NULL;
    }
    mcu->not_modelled_taken = true;
    return mcu->not_modelled.text;
}

uint64_t mcu_now_ns(const mcu_state *mcu)
{
    return mcu_cycle_ns(mcu, mcu->avr->cycle);
}

void mcu_track_calls(mcu_state *mcu, const uint16_t *function_at)
{
    call_stack_open(&mcu->calls, mcu->avr, function_at);
    mcu->calls.static_data_end = mcu->static_data_end;
}

call_stack *mcu_call_stack(mcu_state *mcu)
{
    return &mcu->calls;
}

void mcu_get_chain(const mcu_state *mcu, pc_chain *out)
{
    if (mcu->crash.text[0]) {
        *out = mcu->crash_chain;
    } else {
        call_stack_get(&mcu->calls, mcu->avr->pc, out);
    }
}

/* Creating and destroying */

static bool check_size(const mcu_state *mcu, const char *memory, uint32_t size, uint32_t capacity,
                       message_text *error)
{
    return size <= capacity ||
           FAIL(error, "too big: it needs %u bytes of %s, and the %s has %u (--mcu)", size, memory,
                mcu->name, capacity);
}

static bool load_image(mcu_state *mcu, const firmware_image *image, message_text *error)
{
    const avr_eeprom_t *eeprom = mcu_peripheral(mcu, "eeprom", NULL);
    if (!check_size(mcu, "flash", image->flash_size, mcu->avr->flashend + 1, error) ||
        !check_size(mcu, "EEPROM", image->eeprom_size, eeprom ? eeprom->size : 0, error)) {
        return false;
    }
    memcpy(mcu->avr->flash, image->flash, image->flash_size);
    if (eeprom) {
        memcpy(eeprom->eeprom, image->eeprom, image->eeprom_size);
    }
    mcu->code_end = image->flash_size;
    /* Variables in external RAM are not in the stack's way. */
    mcu->static_data_end = image->static_data_end <= mcu->avr->ramend ? image->static_data_end : 0;
    return true;
}

void mcu_save_eeprom(mcu_state *mcu, firmware_image *image)
{
    const avr_eeprom_t *eeprom = mcu_peripheral(mcu, "eeprom", NULL);
    if (eeprom) {
        memcpy(image->eeprom, eeprom->eeprom, eeprom->size);
        image->eeprom_size = eeprom->size;
    }
}

mcu_state *mcu_open(const mcu_setup *setup, uint64_t start_ns, message_text *error)
{
    assert(setup->image && setup->clock_hz > 0);
    avr_global_logger_set(mcu_on_simavr_log);
    const char *name = NULL;
    const avr_kind_t *model = mcu_find_model(setup->name, &name, error);
    if (!model) {
        return NULL;
    }
    avr_t *avr = model->make();
    mcu_state *mcu = allocate(1, sizeof *mcu);
    mcu->avr = avr;
    mcu->name = name;
    mcu->family = mcu_find_family(model);
    mcu->clock = (mcu_clock){.avr = avr, .oscillator_hz = setup->clock_hz, .base_ns = start_ns};
    avr->custom.data = mcu;
    simavr_init_with_fixes(mcu);
    avr->frequency = setup->clock_hz;
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MILLIVOLTS;
    core_connect(&mcu->core, mcu);
    for (int letter = 'A'; letter < 'A' + MCU_MAX_PORTS; letter++) {
        if (mcu_port(mcu, (char)letter)) {
            mcu->ports[strlen(mcu->ports)] = (char)letter;
        }
    }
    if (!load_image(mcu, setup->image, error)) {
        mcu_close(mcu);
        return NULL;
    }
    return mcu;
}

void mcu_close(mcu_state *mcu)
{
    avr_terminate(mcu->avr);
    free(mcu->avr);
    call_stack_close(&mcu->calls);
    mcu_free_hooks(mcu);
    free(mcu);
}
