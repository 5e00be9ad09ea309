#include "firmware/avr/mcu/call_stack.h"

#include <stdlib.h>

#include "util/memory.h"

enum { MAX_TAIL_CALLS = 4 };

/* The most that a function pushes for saved registers, arguments and a return address. */
enum { MAX_PUSHED_BYTES = 64 };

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

static void append(pc_chain *chain, uint32_t pc)
{
    if (chain->count < PC_CHAIN_MAX) {
        chain->pcs[chain->count++] = pc;
    }
}

/* The chain of the instruction at `pc`, whose function's frame is at `top`. */
static void get_chain(const call_stack *stack, unsigned top, avr_flashaddr_t pc, pc_chain *out)
{
    out->count = 0;
    append(out, pc);
    for (unsigned at = top; at && out->count < PC_CHAIN_MAX;) {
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

/* The frame of the innermost interrupt, or 0. */
static unsigned find_interrupt(const call_stack *stack)
{
    unsigned at = stack->top;
    while (at && stack->frames[at].kind != FRAME_INTERRUPT) {
        at = stack->frames[at].caller;
    }
    return at;
}

static void notify(call_stack *stack, stack_event event, const pc_chain *chain)
{
    if (stack->event_watcher.on_event) {
        const pc_chain *transfer = stack->transfer;
        stack->transfer = chain;
        stack->event_watcher.on_event(stack->event_watcher.context, event);
        stack->transfer = transfer;
    }
}

/* An RTOS may keep its tasks' stacks in static data, and moves the stack pointer there in one step.
 * A stack that grows is just below its last frame, or below the frame pointer, Y. */
static bool has_grown_into_static_data(const call_stack *stack, const avr_t *avr, unsigned address)
{
    unsigned frame_pointer = avr->data[R_YL] | (unsigned)avr->data[R_YH] << 8;
    return address + 1 < stack->static_data_end && stack->top + 1 >= stack->static_data_end &&
           (stack->top - address <= MAX_PUSHED_BYTES ||
            frame_pointer - address <= MAX_PUSHED_BYTES);
}

/* `address` is the stack pointer after a call or an interrupt, which has no frame yet. */
static void check_overflow(call_stack *stack, const avr_t *avr, unsigned address,
                           avr_flashaddr_t from)
{
    bool is_below_sram = address < avr->ioend;
    if (!stack->has_overflowed &&
        (is_below_sram || has_grown_into_static_data(stack, avr, address))) {
        stack->has_overflowed = true;
        /* A handler that only adds the last few bytes is not the cause. */
        unsigned handler = find_interrupt(stack);
        if (handler && handler - address < avr->ramend - handler) {
            const struct stack_frame *frame = &stack->frames[handler];
            get_chain(stack, frame->caller, frame->call_pc, &stack->overflow_chain);
        } else {
            get_chain(stack, stack->top, from, &stack->overflow_chain);
        }
        if (!is_below_sram) {
            notify(stack, STACK_IN_STATIC_DATA, &stack->overflow_chain);
        }
    }
    if (is_below_sram) {
        notify(stack, STACK_BELOW_SRAM, &stack->overflow_chain);
    }
}

static void report_jump_to_zero(call_stack *stack, const avr_t *avr, avr_flashaddr_t from)
{
    const struct stack_frame *frame = &stack->frames[stack->top];
    bool has_no_handler = frame->kind == FRAME_INTERRUPT && stack->top == stack_pointer(avr);
    pc_chain chain = {0};
    if (!has_no_handler) {
        get_chain(stack, stack->top, from, &chain);
    }
    notify(stack, has_no_handler ? STACK_NO_HANDLER : STACK_JUMP_TO_ZERO, &chain);
}

static void push(call_stack *stack, const avr_t *avr, frame_kind kind, avr_flashaddr_t from)
{
    unsigned address = stack_pointer(avr);
    if (address <= avr->ramend) {
        unwind_to(stack, address + 1);
        check_overflow(stack, avr, address, from);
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
    if (avr->pc == 0 && from != 0) {
        report_jump_to_zero(stack, avr, from);
    }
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

void call_stack_enter_interrupt(call_stack *stack, const avr_t *avr, avr_flashaddr_t from)
{
    push(stack, avr, FRAME_INTERRUPT, from);
}

bool call_stack_in_interrupt(const call_stack *stack)
{
    return find_interrupt(stack) != 0;
}

void call_stack_get(const call_stack *stack, avr_flashaddr_t pc, pc_chain *out)
{
    if (stack->transfer) {
        *out = *stack->transfer;
    } else {
        get_chain(stack, stack->top, pc, out);
    }
}
