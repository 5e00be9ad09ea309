#include "firmware/avr/checks/board_findings.h"

#include <stdarg.h>
#include <stdio.h>

#include "firmware/avr/wiring.h"

pin_name board_pin_name(const board_findings *findings, int line)
{
    pin_name name;
    snprintf(name.text, sizeof name.text, "pin %s", wiring_label(line, findings->mcu_name).text);
    return name;
}

void board_report(board_findings *findings, uint64_t time_ns, source_finding which,
                  const char *format, ...)
{
    if (findings->is_sent[which] || findings->is_sent[SOURCE_WRONG_WIRING] ||
        findings->is_sent[SOURCE_STACK_OVERFLOW]) {
        return;
    }
    findings->is_sent[which] = true;
    va_list arguments;
    va_start(arguments, format);
    message_text evidence = message_format(format, arguments);
    va_end(arguments);
    lcd_op op;
    if (!finding_op(time_ns, which, evidence.text, &op, &(message_text){0})) {
        return;
    }
    if (which == SOURCE_WRONG_WIRING) { /* no line is at fault */
        lcd_link_report(findings->link, &op);
    } else {
        lcd_link_report_here(findings->link, &op);
    }
}
