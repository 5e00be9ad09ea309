#include "protocol/ethlcd.h"

#include <assert.h>

#include "machine/buttons.h"

enum { INSTRUCTION = 1, DATA, BUTTONS, BACKLIGHT, BEEP, CLOSE = 9, UNKNOWN };
enum { LIGHT_ON = 1, LIGHT_HALF, LIGHT_OFF };

/* By bit. With these, the key matrix of a stock LCDd.conf has Up, Down, Enter and Escape right. */
static const button_id button_bits[] = {BUTTON_DOWN,  BUTTON_UP,   BUTTON_SELECT,
                                        BUTTON_RIGHT, BUTTON_LEFT, BUTTON_BACK};

bool ethlcd_detect(const uint8_t *bytes, size_t size)
{
    assert(size > 0);
    /* CLOSE is also a tab, and nothing follows a real one. */
    return bytes[0] >= INSTRUCTION && (bytes[0] < CLOSE || (bytes[0] == CLOSE && size == 1));
}

size_t ethlcd_parse(const uint8_t *bytes, size_t size, ethlcd_request *out)
{
    uint8_t code = size > 0 ? bytes[0] : 0;
    bool has_argument = code >= INSTRUCTION && code <= BEEP && code != BUTTONS;
    if (size < 1U + has_argument) {
        return 0;
    }
    bool known = has_argument || code == BUTTONS || code == CLOSE;
    *out = (ethlcd_request){known ? code : UNKNOWN, {.kind = OP_WAIT}, code == CLOSE};
    if (code == INSTRUCTION || code == DATA) {
        out->op = (lcd_op){0, bytes[1], code == DATA ? OP_DATA : OP_COMMAND, OP_CHIP_1};
    } else if (code == BACKLIGHT && bytes[1] >= LIGHT_ON && bytes[1] <= LIGHT_OFF) {
        out->op = (lcd_op){0, (LIGHT_OFF - bytes[1]) * OP_BACKLIGHT_FULL / 2, OP_BACKLIGHT, 0};
    }
    return 1U + has_argument;
}

void ethlcd_reply(const ethlcd_request *request, unsigned held, buffer *out)
{
    uint8_t reply[2] = {request->code, 0xff};
    for (unsigned bit = 0; bit < COUNT_OF(button_bits); bit++) {
        if (held & 1U << button_bits[bit]) {
            reply[1] &= (uint8_t) ~(1U << bit);
        }
    }
    buffer_add(out, reply, request->code == BUTTONS ? 2 : 1);
}
