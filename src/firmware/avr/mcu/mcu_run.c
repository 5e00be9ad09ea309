/* Runs the MCU: instructions, sleep, interrupts, resets and crashes. */
#include "firmware/avr/mcu/mcu_internal.h"

#include <string.h>

#include <sim_core.h>

#include "firmware/avr/mcu/interrupts.h"
#include "util/units.h"

static void crash(mcu_state *mcu, avr_flashaddr_t pc, const char *cause)
{
    if (!mcu->crash.text[0]) {
        bool has_overflowed = mcu->calls.has_overflowed;
        if (has_overflowed) {
            mcu->crash_chain = mcu->calls.overflow_chain;
        } else {
            call_stack_get(&mcu->calls, pc, &mcu->crash_chain);
        }
        message_set(&mcu->crash, "the %s crashed at %s, PC 0x%04x: %s%s", mcu->name,
                    format_time(mcu_now_ns(mcu)).text, pc,
                    has_overflowed ? "the stack overflowed; after that, " : "", cause);
    }
    mcu->avr->state = cpu_Crashed;
}

void mcu_crash(mcu_state *mcu, const char *cause)
{
    crash(mcu, mcu->avr->pc, cause);
}

/* The chip has no memory protection, and carries on. Only a stack outside the RAM is fatal. */
static void access_outside_ram(mcu_state *mcu, bool is_write, va_list arguments)
{
    (void)va_arg(arguments, unsigned); /* the PC */
    unsigned stack_pointer = va_arg(arguments, unsigned);
    (void)va_arg(arguments, unsigned); /* the opcode */
    unsigned address = va_arg(arguments, unsigned);
    if (stack_pointer > mcu->avr->ramend || address == stack_pointer + 1) {
        crash(mcu, mcu->avr->pc, "the stack is outside the RAM");
        return;
    }
    message_text what;
    message_set(&what, "%s 0x%04x, outside the RAM (a bad pointer, array index or pin number?): %s",
                is_write ? "writes to" : "reads", address,
                is_write ? "ignored here, undefined on the chip" : "0 here, undefined on the chip");
    mcu_note_not_modelled(mcu, what.text);
    mcu->stray_address = (uint16_t)address;
}

void mcu_on_simavr_log(avr_t *avr, int level, const char *format, va_list arguments)
{
    if (level != LOG_ERROR || !avr) {
        return;
    }
    if (strstr(format, "Invalid Opcode")) {
        crash(avr->custom.data, avr->pc, "an invalid opcode");
    } else if (strstr(format, "out of ram")) {
        access_outside_ram(avr->custom.data, strstr(format, "Invalid write"), arguments);
    }
}

static avr_cycle_count_t on_deadline(avr_t *avr, avr_cycle_count_t when, void *param)
{
    (void)avr, (void)when;
    ((mcu_state *)param)->at_deadline = true;
    return 0;
}

void mcu_request_reset(mcu_state *mcu)
{
    mcu->reset_requested = true;
}

static void reset(mcu_state *mcu)
{
    mcu->reset_requested = false;
    mcu->sleep = SLEEP_NONE;
    mcu_divide_clock(mcu, 0);
    avr_reset(mcu->avr);
    mcu->calls.top = 0;
    mcu->calls.has_overflowed = false;
    core_after_watchdog_reset(&mcu->core);
    mcu_notify_hooks(mcu);
}

static bool has_code(const mcu_state *mcu, avr_flashaddr_t pc)
{
    const uint8_t *flash = mcu->avr->flash;
    return pc < mcu->code_end ||
           (pc < mcu->avr->flashend && (flash[pc] & flash[pc + 1]) != FIRMWARE_ERASED);
}

static void set_sleep(mcu_state *mcu, sleep_mode mode)
{
    mcu->sleep = mode;
    mcu->avr->state = mode == SLEEP_NONE ? cpu_Running : cpu_Sleeping;
    timers_set_sleep(&mcu->core.timers, mode);
}

static void service_interrupts(mcu_state *mcu, avr_t *avr)
{
    bool was_enabled = avr->sreg[S_I];
    avr_flashaddr_t pc = avr->pc;
    interrupts_service(avr);
    if (was_enabled && !avr->sreg[S_I] && mcu->calls.frames) {
        call_stack_enter_interrupt(&mcu->calls, avr, pc);
    }
}

/* Skips to the next timer; there is always one, at the deadline. With interrupts off, only a reset
 * ends the sleep. */
static void sleep_to_next_event(mcu_state *mcu)
{
    enum { WAKE_CYCLES = 4 };
    avr_t *avr = mcu->avr;
    if (avr->sreg[S_I] && sleep_is_ended(mcu, mcu->sleep)) {
        set_sleep(mcu, SLEEP_NONE);
        avr->cycle += WAKE_CYCLES;
        avr->interrupt_state = 1;
        service_interrupts(mcu, avr);
        return;
    }
    const avr_cycle_timer_slot_t *next = avr->cycle_timers.timer;
    avr->cycle = next->when > avr->cycle ? next->when : avr->cycle;
    avr_cycle_timer_process(avr);
}

static void leave_running_state(mcu_state *mcu, avr_flashaddr_t pc)
{
    avr_t *avr = mcu->avr;
    if (avr->state == cpu_Sleeping) {
        set_sleep(mcu, sleep_enter(mcu));
    } else if (mcu->stray_address && !mcu->crash.text[0]) {
        avr->data[mcu->stray_address] = 0;
        mcu->stray_address = 0;
        avr->state = cpu_Running;
    } else {
        crash(mcu, pc, "simavr stopped it");
    }
}

static void crash_without_code(mcu_state *mcu, avr_flashaddr_t pc)
{
    message_text cause;
    message_set(&cause, "it went on to 0x%04x, where there is no code", mcu->avr->pc);
    crash(mcu, pc, cause.text);
}

/* Like avr_run(), but skips the timer scan when no timer is due. A call for each instruction would
 * cost a tenth of the run. */
__attribute__((always_inline)) static inline void run_instruction(mcu_state *mcu, avr_t *avr)
{
    avr_flashaddr_t pc = avr->pc;
    avr->pc = avr_run_one(avr);
    if (avr->state != cpu_Running) {
        leave_running_state(mcu, pc);
    }
    if (!has_code(mcu, avr->pc)) {
        crash_without_code(mcu, pc);
    } else if (avr->pc != pc + 2 && mcu->calls.frames) {
        call_stack_follow(&mcu->calls, avr, pc);
    }
    const avr_cycle_timer_slot_t *next = avr->cycle_timers.timer;
    if (next && next->when <= avr->cycle) {
        avr_cycle_timer_process(avr);
    }
    if (avr->interrupt_state && !mcu->sleep && avr->state == cpu_Running) {
        service_interrupts(mcu, avr);
        if (!has_code(mcu, avr->pc)) {
            crash_without_code(mcu, pc);
        }
    }
}

void mcu_set_halt_check(mcu_state *mcu, bool (*halts)(void *context), void *context)
{
    mcu->halts = halts;
    mcu->halt_context = context;
}

/* A loop of its own, so that a run without a debugger pays nothing. Returns whether it halted. */
static bool run_with_halt_check(mcu_state *mcu, avr_t *avr)
{
    while (!mcu->at_deadline && !mcu->reset_requested && avr->state != cpu_Crashed) {
        if (mcu->sleep) {
            sleep_to_next_event(mcu);
        } else if (mcu->halts(mcu->halt_context)) {
            return true;
        } else {
            run_instruction(mcu, avr);
        }
    }
    return false;
}

bool mcu_run(mcu_state *mcu, uint64_t until_ns, message_text *error)
{
    avr_t *avr = mcu->avr;
    while (mcu_now_ns(mcu) < until_ns && avr->state != cpu_Crashed) {
        mcu->at_deadline = false;
        mcu_call_at(mcu, until_ns, on_deadline, mcu);
        if (mcu->halts && run_with_halt_check(mcu, avr)) {
            break;
        }
        while (!mcu->at_deadline && !mcu->reset_requested && avr->state != cpu_Crashed) {
            if (mcu->sleep) {
                sleep_to_next_event(mcu);
            } else {
                run_instruction(mcu, avr);
            }
        }
        if (mcu->reset_requested && avr->state != cpu_Crashed) {
            reset(mcu);
        }
    }
    return avr->state != cpu_Crashed || FAIL(error, "%s", mcu->crash.text);
}
