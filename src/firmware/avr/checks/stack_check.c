#include "firmware/avr/checks/stack_check.h"

static void on_event(void *context, stack_event event)
{
    const stack_check *check = context;
    uint64_t now_ns = mcu_now_ns(check->mcu);
    switch (event) {
    case STACK_IN_STATIC_DATA:
        board_report(check->findings, now_ns, SOURCE_STACK_OVERFLOW,
                     "the stack has grown into the global variables, which end at 0x%04x",
                     mcu_call_stack(check->mcu)->static_data_end - 1U);
        break;
    case STACK_BELOW_SRAM:
        board_report(check->findings, now_ns, SOURCE_STACK_OVERFLOW,
                     "the stack has filled the whole SRAM");
        mcu_crash(check->mcu, "it left the SRAM (endless recursion?)");
        break;
    case STACK_JUMP_TO_ZERO:
        board_report(check->findings, now_ns, SOURCE_JUMP_TO_ZERO,
                     "the firmware jumped to address 0, and so started again without a reset");
        break;
    case STACK_NO_HANDLER:
        board_report(check->findings, now_ns, SOURCE_JUMP_TO_ZERO,
                     "an interrupt that has no handler jumped to address 0, and so the firmware "
                     "started again without a reset");
        break;
    }
}

void stack_check_connect(stack_check *check, mcu_state *mcu, board_findings *findings)
{
    *check = (stack_check){mcu, findings};
    mcu_call_stack(mcu)->event_watcher = (stack_watcher){on_event, check};
}
