#include "firmware/avr/mcu/call_stack.h"

#include <stdlib.h>

#include "util/memory.h"

enum { MAX_TAIL_CALLS = 4 };

typedef enum frame_kind { FRAME_NONE, FRAME_CALL, FRAME_INTERRUPT } frame_kind;

struct stack_frame {
    uint32_t call_pc;
    uint32_t tail_pcs[MAX_TAIL_CALLS]; /* the jumps that have reused the frame, oldest first */
    uint16_t caller;                   /* a higher address, or 0 */
    uint8_t kind;                      /* a frame_kind */
    uint8_t tail_count;
};

void call_stack_open(call_stack *stack, const avr_t *avr, const uint16_t *function_at)
{
    *stack = (call_stack){.frames = allocate(avr->ramend + 1U, sizeof *stack->frames),
                          .function_at = function_at};
}

void call_stack_close(call_stack *stack)
{
    free(stack->frames);
    *stack = (call_stack){0};
}

static unsigned stack_pointer(const avr_t *avr)
{
    return avr->data[R_SPL] | (unsigned)avr->data[R_SPH] << 8;
}

/* Drops the frames that longjmp() or a jump to the reset vector has left behind. */
static void unwind_to(call_stack *stack, unsigned address)
{
    while (stack->top && stack->top < address) {
        stack->top = stack->frames[stack->top].caller;
    }
}

static void push(call_stack *stack, const avr_t *avr, frame_kind kind, avr_flashaddr_t from)
{
    unsigned address = stack_pointer(avr);
    if (address <= avr->ramend) {
        unwind_to(stack, address + 1);
        stack->frames[address] =
            (struct stack_frame){.call_pc = from, .caller = stack->top, .kind = (uint8_t)kind};
        stack->top = (uint16_t)address;
    }
}

static void pop(call_stack *stack, const avr_t *avr)
{
    unsigned address = stack_pointer(avr) - avr->address_size;
    if (address <= avr->ramend && stack->frames[address].kind != FRAME_NONE) {
        stack->frames[address].kind = FRAME_NONE;
        stack->top = stack->frames[address].caller;
    } else { /* nothing called it: this is how an RTOS starts a task */
        stack->top = 0;
    }
}

static void jump(call_stack *stack, const avr_t *avr, avr_flashaddr_t from)
{
    unwind_to(stack, stack_pointer(avr));
    unsigned caller = stack->function_at[from / 2];
    unsigned callee = stack->function_at[avr->pc / 2];
    if (!caller || !callee || caller == callee || stack->top != stack_pointer(avr)) {
        return;
    }
    /* Functions that jump to each other in a circle are listed once. */
    struct stack_frame *frame = &stack->frames[stack->top];
    uint8_t index = 0;
    while (index < frame->tail_count && index + 1 < MAX_TAIL_CALLS &&
           frame->tail_pcs[index] != from) {
        index++;
    }
    frame->tail_pcs[index] = from;
    frame->tail_count = index + 1;
}

void call_stack_branch(call_stack *stack, const avr_t *avr, avr_flashaddr_t from)
{
    unsigned opcode = avr->flash[from] | (unsigned)avr->flash[from + 1] << 8;
    bool is_call = (opcode & 0xf000) == 0xd000 || /* RCALL */
                   (opcode & 0xfe0e) == 0x940e || /* CALL */
                   (opcode & 0xffef) == 0x9509;   /* ICALL, EICALL */
    if (is_call) {
        push(stack, avr, FRAME_CALL, from);
    } else if ((opcode & 0xffef) == 0x9508) { /* RET, RETI */
        pop(stack, avr);
        return;
    } else {
        jump(stack, avr, from);
    }
    if (stack->watcher.on_call) {
        stack->watcher.on_call(stack->watcher.context, avr);
    }
}

void call_stack_enter_interrupt(call_stack *stack, const avr_t *avr)
{
    push(stack, avr, FRAME_INTERRUPT, 0);
}

bool call_stack_in_interrupt(const call_stack *stack)
{
    unsigned at = stack->top;
    while (at && stack->frames[at].kind != FRAME_INTERRUPT) {
        at = stack->frames[at].caller;
    }
    return at != 0;
}

static void append(pc_chain *chain, uint32_t pc)
{
    if (chain->count < PC_CHAIN_MAX) {
        chain->pcs[chain->count++] = pc;
    }
}

void call_stack_get(const call_stack *stack, avr_flashaddr_t pc, pc_chain *out)
{
    if (stack->transfer) {
        *out = *stack->transfer;
        return;
    }
    out->count = 0;
    append(out, pc);
    for (unsigned at = stack->top; at && out->count < PC_CHAIN_MAX;) {
        const struct stack_frame *frame = &stack->frames[at];
        for (unsigned i = frame->tail_count; i-- > 0;) {
            append(out, frame->tail_pcs[i]);
        }
        if (frame->kind != FRAME_CALL) {
            break;
        }
        append(out, frame->call_pc);
        at = frame->caller;
    }
}
