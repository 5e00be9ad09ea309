/* i2c-too-fast: a PCF8574 is rated for 100 kHz. The other interface chips take 400 kHz. */
#include "doctor/rules.h"
#include "util/clamp.h"

/* A byte is nine clocks. A bus that is set to 100 kHz may run a few percent over. */
enum { BYTE_NS = 90000, TOLERATED_BYTE_NS = 85000 };
/* One short gap may be only an inexact timestamp. */
enum { MIN_FAST_BYTES = 2 };

void watch_i2c_speed(const rule_context *ctx)
{
    doctor_state *doctor = ctx->doctor;
    const backpack_state *backpack = &ctx->lcd->backpack;
    if (backpack->board.expander != EXPANDER_PCF8574 || !op_writes_i2c(ctx->op) ||
        !backpack_accepts(backpack, ctx->op)) {
        return;
    }
    uint64_t gap_ns = ctx->now_ns - doctor->i2c.byte_ns;
    bool is_fast =
        doctor->i2c.byte_ns > 0 && gap_ns > 0 && is_too_short(ctx, gap_ns, TOLERATED_BYTE_NS);
    doctor->i2c.byte_ns = ctx->now_ns;
    doctor->i2c.fast_bytes =
        is_fast ? (uint8_t)smaller(doctor->i2c.fast_bytes + 1U, MIN_FAST_BYTES) : 0;
    if (doctor->i2c.fast_bytes == MIN_FAST_BYTES && count_finding(ctx, I2C_TOO_FAST, false)) {
        set_evidence(
            ctx, I2C_TOO_FAST,
            "bytes reached the PCF8574 %s apart, and at its limit of 100 kHz a byte takes %s",
            format_time(gap_ns).text, format_time(BYTE_NS).text);
        set_timing(ctx, I2C_TOO_FAST, ctx->now_ns, gap_ns, BYTE_NS);
    }
}
