/* Calls declare(), which the test supplies, and then writes 19 characters to the first row. */
#include "shield.h"

void declare(void);

int main(void)
{
    declare();
    start_display();
    for (uint8_t i = 0; i < 19; i++) {
        send(RS, 'a' + i);
    }
    for (;;) {
    }
}
