#include "machine/source_report.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "util/stderr_log.h"

const char *const source_finding_names[SOURCE_FINDING_COUNT] = {
    [SOURCE_CAPTURE_STARTS_LATE] = "capture-starts-late",
    [SOURCE_CAPTURE_TOO_SLOW] = "capture-too-slow",
    [SOURCE_MISSING_DEVICE] = "missing-device",
    [SOURCE_WIRING_UNSURE] = "wiring-unsure",
    [SOURCE_NOT_MODELLED] = "not-modelled",
    [SOURCE_WRONG_WIRING] = "wrong-wiring",
    [SOURCE_PIN_TAKEN] = "pin-taken",
    [SOURCE_PIN_TAKEN_WARNING] = "pin-taken:warning",
    [SOURCE_BUS_CONTENTION] = "bus-contention",
    [SOURCE_UNDRIVEN_PINS] = "undriven-pins",
    [SOURCE_READ_TIMING] = "read-timing",
    [SOURCE_READ_TIMING_WARNING] = "read-timing:warning",
    [SOURCE_FIRMWARE_STUCK] = "firmware-stuck",
    [SOURCE_NO_SUCH_PIN] = "no-such-pin",
    [SOURCE_STACK_OVERFLOW] = "stack-overflow",
    [SOURCE_JUMP_TO_ZERO] = "jump-to-zero"};

bool detected_op(uint64_t time_ns, bool certain, const char *const *candidates, size_t count,
                 lcd_op *op, message_text *error)
{
    assert(count > 0);
    buffer text = {0};
    for (size_t i = 0; i < count && i < DETECTED_MAX_CANDIDATES; i++) {
        const char *separator = i > 0 ? DETECTED_SEPARATOR : "";
        size_t start = text.size + strlen(separator);
        if (i > 0 && start + strlen(candidates[i]) > STRING_MAX_BYTES) {
            break;
        }
        buffer_printf(&text, "%s%s", separator, candidates[i]);
        /* A channel's name must not split its candidate in two. */
        for (char *at = text.data + start; (at = strstr(at, DETECTED_SEPARATOR));) {
            at[1] = '?';
        }
    }
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_DETECTED, .target = certain};
    bool ok = (text.size > 0 || FAIL(error, "no options are given")) &&
              string_intern(text.data, &op->value, error);
    buffer_free(&text);
    return ok;
}

void detected_split(detected_hardware detected, detected_candidates *out)
{
    out->count = 0;
    for (const char *rest = string_text(detected.text);
         *rest && out->count < DETECTED_MAX_CANDIDATES; out->count++) {
        const char *end = strstr(rest, DETECTED_SEPARATOR);
        size_t size = end ? (size_t)(end - rest) : strlen(rest);
        snprintf(out->options[out->count].text, sizeof out->options[0].text, "%.*s", (int)size,
                 rest);
        rest += size + (end ? strlen(DETECTED_SEPARATOR) : 0);
    }
}

void detected_print(detected_hardware detected)
{
    detected_candidates candidates;
    detected_split(detected, &candidates);
    for (size_t i = 0; i < candidates.count; i++) {
        const char *first = detected.certain ? "detected" : "unsure of the wiring; trying";
        print_notice("%s %s", i == 0 ? first : "    it could also be", candidates.options[i].text);
    }
}

bool source_state_op(uint64_t time_ns, source_state state, const char *text, lcd_op *op,
                     message_text *error)
{
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_SOURCE_STATE, .target = (uint8_t)state};
    return (*text || FAIL(error, "the text is missing")) && string_intern(text, &op->value, error);
}

bool suggest_part_op(uint64_t time_ns, const char *part, lcd_op *op, message_text *error)
{
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_SUGGEST_PART};
    return (*part || FAIL(error, "the part is missing")) && string_intern(part, &op->value, error);
}

bool source_info_suggests(const source_info *info, string_id part)
{
    for (size_t i = 0; i < SOURCE_MAX_SUGGESTED_PARTS; i++) {
        if (info->suggested_parts[i] == part) {
            return true;
        }
    }
    return false;
}

/* When the list is full, the new part replaces the last. */
static void add_suggested_part(source_info *info, string_id part)
{
    size_t index = 0;
    while (index + 1 < SOURCE_MAX_SUGGESTED_PARTS && info->suggested_parts[index]) {
        index++;
    }
    info->suggested_parts[index] = part;
}

void source_info_apply(source_info *info, const lcd_op *op)
{
    if (op->kind == OP_UNDECLARE) {
        memset(info->suggested_parts, 0, sizeof info->suggested_parts);
    } else if (op->kind == OP_SUGGEST_PART) {
        if (!source_info_suggests(info, op->value)) {
            add_suggested_part(info, op->value);
        }
    } else if (op->target == SOURCE_LOADED) {
        info->assumption = info->size = 0;
    } else if (op->target == SOURCE_ASSUMES) {
        info->assumption = op->value;
    } else if (op->target == SOURCE_SIZE) {
        info->size = op->value;
    } else if (op->target == SOURCE_HALTED) {
        info->halt = op->value;
    } else if (op->target == SOURCE_RUNNING) {
        info->crash_chain = (call_chain){0};
        info->description = op->value;
        info->crash = 0;
    } else if (op->target == SOURCE_CRASHED) {
        info->crash = op->value;
        info->crash_chain = info->chain;
    }
}

bool finding_op(uint64_t time_ns, source_finding which, const char *evidence, lcd_op *op,
                message_text *error)
{
    assert(which < SOURCE_FINDING_COUNT);
    *op = (lcd_op){.time_ns = time_ns, .kind = OP_FINDING, .target = (uint8_t)which};
    return (*evidence || FAIL(error, "no evidence is given")) &&
           string_intern(evidence, &op->value, error);
}
