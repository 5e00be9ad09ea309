/* The firmware's call stack, kept by watching calls, returns and interrupts. Each frame is stored
 * at the address of its return address, so the tasks of an RTOS each have their own stack. */
#ifndef VLCD_FIRMWARE_AVR_MCU_CALL_STACK_H
#define VLCD_FIRMWARE_AVR_MCU_CALL_STACK_H

#include <stdbool.h>

#include <sim_avr.h>

enum { PC_CHAIN_MAX = 24 };

/* Byte addresses: an instruction, and then the calls and tail calls that led to it. In an
 * interrupt, it ends at the handler. */
typedef struct pc_chain {
    uint32_t count;
    uint32_t pcs[PC_CHAIN_MAX];
} pc_chain;

/* Told after each call, and each jump that may be a tail call. avr->pc is the target. */
typedef struct call_watcher {
    void (*on_call)(void *context, const avr_t *avr); /* may be NULL */
    void *context;
} call_watcher;

typedef enum stack_event {
    STACK_IN_STATIC_DATA, /* it has grown into the global variables */
    STACK_BELOW_SRAM,     /* it has grown into the I/O registers */
    STACK_JUMP_TO_ZERO,   /* a call, jump or return to the reset vector */
    STACK_NO_HANDLER      /* the same, from the vector of an interrupt */
} stack_event;

/* During the call, call_stack_get() gives the code that caused the event. */
typedef struct stack_watcher {
    void (*on_event)(void *context, stack_event event); /* may be NULL */
    void *context;
} stack_watcher;

typedef struct call_stack {
    struct stack_frame *frames; /* by stack pointer, after the call */
    uint16_t top;               /* 0 if there is none */
    /* By word address, a number for each function, and 0 elsewhere. It tells a tail call from a
     * jump. */
    const uint16_t *function_at;
    const pc_chain *transfer; /* while a peripheral acts on an earlier request: its chain */
    call_watcher watcher;
    stack_watcher event_watcher;
    uint16_t static_data_end; /* as in firmware_image */
    bool has_overflowed;      /* since the last reset, so that variables may hold anything */
    pc_chain overflow_chain;
} call_stack;

/* `function_at` covers the flash, and must outlive the stack. */
void call_stack_open(call_stack *stack, const avr_t *avr, const uint16_t *function_at);
void call_stack_close(call_stack *stack);

void call_stack_branch(call_stack *stack, const avr_t *avr, avr_flashaddr_t from);

/* Call it after the instruction at `from`, if avr->pc is not the next word. */
static inline void call_stack_follow(call_stack *stack, const avr_t *avr, avr_flashaddr_t from)
{
    enum { RJMP = 0xc0, RCALL = 0xd0, JUMPS_AND_RETURNS = 0x94 };
    unsigned opcode = avr->flash[from + 1];
    if ((opcode & 0xfe) == JUMPS_AND_RETURNS || (opcode & 0xf0) == RCALL ||
        ((opcode & 0xf0) == RJMP &&
         (stack->function_at[from / 2] != stack->function_at[avr->pc / 2] || avr->pc == 0))) {
        call_stack_branch(stack, avr, from);
    }
}

/* Call it after the MCU has entered an interrupt vector, in place of the instruction at `from`. */
void call_stack_enter_interrupt(call_stack *stack, const avr_t *avr, avr_flashaddr_t from);

bool call_stack_in_interrupt(const call_stack *stack);

/* The chain of the instruction at `pc`, which is the one that is running. */
void call_stack_get(const call_stack *stack, avr_flashaddr_t pc, pc_chain *out);

#endif
