#include "firmware/avr/peripherals/clock_prescaler.h"

enum { CLKPCE = 0x80, CLKPS = 0x0f, MAX_SHIFT = 8, UNLOCKED_CYCLES = 4 };

static void write_clkpr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    clock_prescaler *prescaler = param;
    if (value == CLKPCE) {
        prescaler->unlocked_until = avr->cycle + UNLOCKED_CYCLES + 2; /* and this store's own */
    } else if (!(value & CLKPCE) && avr->cycle < prescaler->unlocked_until &&
               (value & CLKPS) <= MAX_SHIFT) {
        prescaler->unlocked_until = 0;
        avr->data[address] = value & CLKPS;
        mcu_divide_clock(prescaler->mcu, value & CLKPS);
    }
}

void clock_prescaler_connect(clock_prescaler *prescaler, mcu_state *mcu)
{
    enum { MEGA_CLKPR = 0x61, TINY_CLKPR = 0x46 };
    *prescaler = (clock_prescaler){.mcu = mcu};
    mcu_family family = mcu_family_of(mcu);
    if (family == FAMILY_MEGA) {
        mcu_replace_write(mcu, MEGA_CLKPR, write_clkpr, prescaler);
    } else if (family == FAMILY_TINY || family == FAMILY_TINY2313) {
        mcu_replace_write(mcu, TINY_CLKPR, write_clkpr, prescaler);
    }
}
