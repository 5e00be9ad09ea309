#include <stdio.h>
#include <vlcd/core.h>

int main(void)
{
    vlcd_chip chip;
    vlcd_init(&chip, VLCD_NOMINAL_KHZ);
    for (const char *letter = "Hello"; *letter; letter++) {
        vlcd_write(&chip, chip.busy_until_ns, true, (uint8_t)*letter); /* as soon as it is ready */
    }
    printf("%.5s, cursor at %d\n", (const char *)chip.ddram, chip.ac);
}
