/* Sends the findings that only vlcd-avr can see, each once for a build of the firmware. */
#ifndef VLCD_FIRMWARE_AVR_CHECKS_BOARD_FINDINGS_H
#define VLCD_FIRMWARE_AVR_CHECKS_BOARD_FINDINGS_H

#include "firmware/link/lcd_link.h"
#include "machine/source_report.h"

typedef struct board_findings {
    lcd_link *link;
    const char *mcu_name;
    bool is_sent[SOURCE_FINDING_COUNT];
} board_findings;

typedef struct pin_name {
    char text[16];
} pin_name;

/* "pin 12" on an Arduino board, and else "pin B4". */
pin_name board_pin_name(const board_findings *findings, int line);

/* After wrong-wiring or stack-overflow it sends nothing, since the rest may follow from that. */
void board_report(board_findings *findings, uint64_t time_ns, source_finding which,
                  const char *format, ...) PRINTF_LIKE(4, 5);

#endif
