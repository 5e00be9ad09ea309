/* stale-digits: a number is rewritten shorter, and its last digit stays. Firmware that sends only
 * the digits that have changed, or edits one digit, also stops short of a number's end. So there
 * must be a sign that the shorter number was meant whole. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "doctor/rules.h"
#include "util/string_util.h"

static bool is_in_number(int code)
{
    return is_digit(code) || code == '.' || code == '-';
}

/* The whole of `text` as a number with no leading zero, or NAN. */
static double value_of(const char *text)
{
    const char *digits = text + (*text == '-');
    char *end = NULL;
    double value = strtod(text, &end);
    return *end || !is_digit(digits[0]) || (digits[0] == '0' && is_digit(digits[1])) ? NAN : value;
}

/* `next` is the index after the number's last digit. It holds the rest of the older number. */
static void check_number(const rule_context *ctx, unsigned next)
{
    digits_history *history = &ctx->history->digits;
    const written_cell *cells = history->cells;
    char rest[MAX_NUMBER_LENGTH] = "";
    for (unsigned i = 0; i + 1 < sizeof rest && next + i < VLCD_DDRAM_SIZE &&
                         (is_digit(cells[next + i].code) || cells[next + i].code == '.');
         i++) {
        rest[i] = (char)cells[next + i].code;
    }
    char written[MAX_NUMBER_LENGTH];
    char old[2 * MAX_NUMBER_LENGTH];
    snprintf(written, sizeof written, "%.*s", history->length, history->number);
    snprintf(old, sizeof old, "%.*s%s", history->length, history->replaced, rest);
    double old_value = value_of(old);
    double step = fabs(value_of(written) - old_value);
    if (isnan(step)) {
        return;
    }
    bool is_small_step = step <= fmax(fabs(old_value) / 4, 1) && strlen(rest) == 1;
    bool is_one_same_digit = next == history->string && written[0] == old[0];
    bool writes_whole_field = cells[next].string == history->string &&
                              cells[history->string - 1].is_rewritten && !is_one_same_digit;
    if (is_small_step || writes_whole_field) {
        SUSPECT(ctx, STALE_DIGITS, "%s was written over %s at address 0x%02x, so it reads %s%s",
                written, old, ctx->event->ac + 1U - history->length, written, rest);
        history->stale_index = (uint8_t)next;
        history->stale_is_next = true;
    }
}

static void extend_number(digits_history *history, uint8_t code, uint8_t replaced)
{
    bool starts = is_digit(code) || code == '-';
    if (!is_in_number(code) || history->length + 1 == MAX_NUMBER_LENGTH) {
        history->length = 0;
    } else if (starts || history->length > 0) {
        history->number[history->length] = (char)code;
        history->replaced[history->length++] = (char)replaced;
    }
}

static void handle_character(const rule_context *ctx)
{
    digits_history *history = &ctx->history->digits;
    uint8_t code = ctx->event->value;
    unsigned index = chip_index(ctx->event->two_lines, ctx->event->ac) % VLCD_DDRAM_SIZE;
    written_cell *cell = &history->cells[index];
    written_cell before = *cell;
    if (index == history->stale_index && history->stale_is_next) {
        dismiss(ctx, STALE_DIGITS);
    } else if (index == history->stale_index) {
        confirm_or_dismiss(ctx, STALE_DIGITS);
    }
    history->stale_is_next = false;
    if (history->string == 0) {
        history->string = (uint8_t)(index + 1);
        history->length = 0;
        cell->is_rewritten |= before.code == code && before.string == history->string;
    }
    cell->code = code;
    cell->string = history->string;
    extend_number(history, code, before.code);

    const vlcd_chip *chip = ctx->chip;
    unsigned next = index + 1;
    if (!is_digit(code) || history->length == 0 || history->length > next ||
        next % CHIP_LINE_LENGTH == 0 || finding_of(ctx, STALE_DIGITS)->count > 0 ||
        !chip->increment || chip->shift != 0 || chip->cursor || chip->blink) {
        return;
    }
    unsigned first = next - history->length;
    bool starts_mid_number = first > 0 && is_digit(history->cells[first - 1].code);
    bool cuts_number = is_digit(cell[1].code) && cell[1].string == before.string;
    if (cuts_number && !starts_mid_number && next % ctx->lcd->glass.columns != 0) {
        check_number(ctx, next);
    }
}

void watch_digits(const rule_context *ctx)
{
    digits_history *history = &ctx->history->digits;
    if (writes_data(ctx->event) && !ctx->event->in_cgram) {
        handle_character(ctx);
        return;
    }
    history->string = 0;
    history->stale_is_next = false;
    if (instruction_of(ctx->event) == VLCD_CLEAR_DISPLAY) {
        confirm_or_dismiss(ctx, STALE_DIGITS);
        *history = (digits_history){0};
    }
}
