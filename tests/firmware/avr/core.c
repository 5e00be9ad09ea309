/* The controller model itself on an AVR: a 4-bit start, at times that do not fit in 32 bits. */
#include <vlcd/core.h>

#include "serial.h"

static vlcd_chip chip;
static uint64_t now_ns = UINT64_C(5000000000);

static void strobe(uint16_t pins)
{
    vlcd_set_pins(&chip, now_ns += 1000, pins | VLCD_PIN_E);
    vlcd_set_pins(&chip, now_ns += 1000, pins);
}

static void send(uint16_t rs, uint8_t byte)
{
    now_ns = chip.busy_until_ns;
    strobe(rs | (byte & 0xf0U));
    strobe(rs | (uint8_t)(byte << 4));
}

int main(void)
{
    serial_start();
    vlcd_init(&chip, VLCD_NOMINAL_KHZ);
    strobe(VLCD_FUNCTION_SET);
    send(0, VLCD_FUNCTION_SET | VLCD_N);
    send(0, VLCD_SET_DDRAM_ADDRESS | 0x40);
    send(VLCD_PIN_RS, 'A');
    send(VLCD_PIN_RS, 'B');
    bool lost = !vlcd_write(&chip, now_ns, true, 'C');
    printf("%.2s at %02x, busy for %lu ns, lost %d\n", (const char *)&chip.ddram[40], chip.ac,
           (unsigned long)(chip.busy_until_ns - now_ns), lost);
    for (;;) {
    }
}
