/* Shows "OK" on a keypad shield, and then calls the function TEST. */
#include <avr/interrupt.h>

#include "shield.h"

#ifndef TEST
#define TEST shallow_recursion
#endif

static volatile uint8_t globals[1000];
static void (*volatile callback)(void);

__attribute__((noinline)) static void touch(volatile uint8_t *byte)
{
    *byte = 1;
}

__attribute__((noinline)) static void descend(uint16_t depth)
{
    if (depth > 0) {
        descend(depth - 1); /* recursion */
    }
    globals[0]++;
}

void endless_recursion(void)
{
    descend(UINT16_MAX);
}

void shallow_recursion(void)
{
    descend(100);
}

/* The line feed stands for what a spoiled variable would send. */
void large_array(void)
{
    volatile uint8_t local[1200];
    touch(local); /* large array */
    send(RS, '\n');
}

void task_stack(void)
{
    SP = (uint16_t)&globals[500];
    descend(10);
    for (;;) {
    }
}

void null_pointer(void)
{
    callback(); /* null pointer */
    globals[0]++;
}

void no_handler(void)
{
    TIMSK0 = 1 << TOIE0;
    TCCR0B = 1 << CS02;
    sei();
}

void leave_e_high(void)
{
    PORTB = 0;
    _delay_us(1);
    PORTB = E;
    __asm__(".word 0x0001");
}

int main(void)
{
    start_display();
    send(RS, 'O');
    send(RS, 'K');
    TEST();
    for (;;) {
    }
}
