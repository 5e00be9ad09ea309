#include "doctor/rules.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool count_occurrence(finding *found, finding_id id, severity level, bool suspected,
                      uint64_t now_ns)
{
    bool first = found->count == 0 || (found->suspected && !suspected);
    bool worse = level > found->severity && suspected == found->suspected;
    uint32_t count = first ? 0 : found->count;
    if (first || worse) {
        *found = finding_make(id, now_ns);
        found->severity = (uint8_t)level;
        found->suspected = suspected;
    }
    found->count = count + (count < UINT32_MAX);
    return first || worse;
}

/* Not setup and hold times: behind a backpack, they come from lines that change in one write. */
static bool is_about_timing(finding_id id)
{
    return id == WRITE_WHILE_BUSY || id == SLOW_MODULE || id == PULSE_TOO_SHORT ||
           id == READ_TIMING;
}

bool count_finding_as(const rule_context *ctx, finding_id id, severity level, bool suspected)
{
    finding_set muted =
        finding_set_union(ctx->history->muted_by_loss, ctx->history->muted_by_desync);
    finding *found = finding_of(ctx, id);
    if (finding_set_has(muted, id) || !count_occurrence(found, id, level, suspected, ctx->now_ns)) {
        return false;
    }
    found->source = ctx->lcd->source.chain;
    found->assumption = is_about_timing(id) ? ctx->lcd->source.assumption : 0;
    return true;
}

bool count_finding(const rule_context *ctx, finding_id id, bool suspected)
{
    return count_finding_as(ctx, id, finding_table[id].severity, suspected);
}

void set_timing(const rule_context *ctx, finding_id id, uint64_t edge_ns, uint64_t measured_ns,
                uint64_t limit_ns)
{
    finding_of(ctx, id)->timing =
        (finding_timing){edge_ns, (uint32_t)measured_ns, (uint32_t)limit_ns};
}

void set_evidence(const rule_context *ctx, finding_id id, const char *format, ...)
{
    finding *found = finding_of(ctx, id);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(found->evidence, sizeof found->evidence, format, arguments);
    va_end(arguments);
}

void add_evidence(finding *found, const char *text)
{
    size_t used = strlen(found->evidence);
    snprintf(found->evidence + used, sizeof found->evidence - used, "%s", text);
}

void dismiss(const rule_context *ctx, finding_id id)
{
    finding *found = finding_of(ctx, id);
    if (found->suspected) {
        found->count = 0;
        found->suspected = false;
    }
}

void confirm(const rule_context *ctx, finding_id id)
{
    finding_of(ctx, id)->suspected = false;
}

void confirm_or_dismiss(const rule_context *ctx, finding_id id)
{
    uint64_t age_ns = ctx->now_ns - finding_of(ctx, id)->time_ns;
    if (age_ns >= finding_table[id].suspicion_ms * NS_PER_MS) {
        confirm(ctx, id);
    } else {
        dismiss(ctx, id);
    }
}

transfer_name name_transfer(const bus_event *event, const vlcd_rom *rom)
{
    transfer_name name;
    uint8_t byte = event->value;
    if (event->rw) {
        snprintf(name.text, sizeof name.text, "a read");
    } else if (event->nibble && event->kind != EVENT_DONE) {
        snprintf(name.text, sizeof name.text, "a nibble of %s",
                 event->rs ? "data" : "an instruction");
    } else if (event->rs && !event->in_cgram && *rom->shows[byte]) {
        snprintf(name.text, sizeof name.text, "data '%s'", rom->shows[byte]);
    } else if (!event->rs && chip_is_long(byte)) {
        snprintf(name.text, sizeof name.text,
                 byte == VLCD_CLEAR_DISPLAY ? "Clear Display" : "Return Home");
    } else {
        snprintf(name.text, sizeof name.text, "%s 0x%02x", event->rs ? "data" : "instruction",
                 byte);
    }
    return name;
}
