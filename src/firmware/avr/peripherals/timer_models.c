#include "firmware/avr/peripherals/timer_models.h"

#include <string.h>

#include "util/memory.h"

/* Timer 1 of the ATtiny25, 45 and 85 is unlike the others. */
static bool is_tiny85_timer1(const avr_timer_t *timer)
{
    return timer->name == '1' && !timer->r_tcnth;
}

/* A unit's registers, bits and vector follow on from those of the unit before it. */
static void add_compare_unit(avr_timer_t *timer, unsigned unit, avr_regbit_t pin)
{
    const avr_timer_comp_t *before = &timer->comp[unit - 1];
    avr_timer_comp_t *added = &timer->comp[unit];
    if (added->r_ocr) {
        return;
    }
    *added = (avr_timer_comp_t){.interrupt = {.vector = (uint8_t)(before->interrupt.vector + 1),
                                              .enable = before->interrupt.enable,
                                              .raised = before->interrupt.raised},
                                .timer = timer,
                                .r_ocr = (avr_io_addr_t)(before->r_ocr + (before->r_ocrh ? 2 : 1)),
                                .r_ocrh = (avr_io_addr_t)(before->r_ocrh ? before->r_ocrh + 2 : 0),
                                .com = before->com,
                                .com_pin = pin};
    added->interrupt.enable.bit++;
    added->interrupt.raised.bit++;
    added->com.bit--;
    added->com.bit--;
    avr_register_vector(timer->io.avr, &added->interrupt);
}

static void correct_mega8(avr_timer_t *timer)
{
    enum { TCCR0 = 0x53, PORTB = 0x38 };
    if (timer->name == '2') {
        timer->cs_div[3] = 5;
    } else if (timer->name == '0' && timer->comp[0].r_ocr) {
        timer->wgm[0] = (avr_regbit_t)AVR_IO_REGBIT(TCCR0, 6);
        timer->wgm[1] = (avr_regbit_t)AVR_IO_REGBIT(TCCR0, 3);
        timer->comp[0].com = (avr_regbit_t)AVR_IO_REGBITS(TCCR0, 4, 3);
        timer->comp[0].com_pin = (avr_regbit_t)AVR_IO_REGBIT(PORTB, 3);
    }
}

void timer_correct_model(const mcu_state *mcu, avr_timer_t *timer)
{
    enum { PORTB = 0x25, TCCR1 = 0x50, GTCCR = 0x4c };
    const char *name = mcu_model_name(mcu);
    if (is_tiny85_timer1(timer)) {
        for (size_t select = 1; select < COUNT_OF(timer->cs_div); select++) {
            timer->cs_div[select] = (uint8_t)(select - 1);
        }
        timer->wgm[0] = (avr_regbit_t)AVR_IO_REGBIT(TCCR1, 7); /* CTC1 */
        timer->wgm[1] = (avr_regbit_t)AVR_IO_REGBIT(TCCR1, 6); /* PWM1A */
        timer->wgm[2] = (avr_regbit_t)AVR_IO_REGBIT(GTCCR, 6); /* PWM1B */
        return;
    }
    if (timer->cs_div[6] == 0) {
        timer->cs_div[6] = timer->cs_div[7] = AVR_TIMER_EXTCLK_CHOOSE;
    }
    if (mcu_family_of(mcu) == FAMILY_MEGA8) {
        correct_mega8(timer);
    } else if (mcu_family_of(mcu) == FAMILY_MEGA && timer->name == '2') {
        add_compare_unit(timer, AVR_TIMER_COMPB, (avr_regbit_t){0});
    } else if (timer->r_tcnth &&
               (strcmp(name, "atmega32u4") == 0 || strcmp(name, "at90usb162") == 0)) {
        add_compare_unit(timer, AVR_TIMER_COMPC,
                         timer->name == '1' ? (avr_regbit_t)AVR_IO_REGBIT(PORTB, 7)
                                            : (avr_regbit_t){0});
    }
}

timer_mode timer_selected_mode(avr_timer_t *timer)
{
    static const timer_mode narrow[8] = {
        {WAVE_NORMAL, 0xff},     {WAVE_PHASE_CORRECT, 0xff}, {WAVE_NORMAL, TOP_OCRA},
        {WAVE_FAST_PWM, 0xff},   {WAVE_NORMAL, 0xff},        {WAVE_PHASE_CORRECT, TOP_OCRA},
        {WAVE_NORMAL, TOP_OCRA}, {WAVE_FAST_PWM, TOP_OCRA},
    };
    static const timer_mode wide[16] = {
        {WAVE_NORMAL, 0xffff},
        {WAVE_PHASE_CORRECT, 0xff},
        {WAVE_PHASE_CORRECT, 0x1ff},
        {WAVE_PHASE_CORRECT, 0x3ff},
        {WAVE_NORMAL, TOP_OCRA},
        {WAVE_FAST_PWM, 0xff},
        {WAVE_FAST_PWM, 0x1ff},
        {WAVE_FAST_PWM, 0x3ff},
        {WAVE_PHASE_FREQUENCY_CORRECT, TOP_ICR},
        {WAVE_PHASE_FREQUENCY_CORRECT, TOP_OCRA},
        {WAVE_PHASE_CORRECT, TOP_ICR},
        {WAVE_PHASE_CORRECT, TOP_OCRA},
        {WAVE_NORMAL, TOP_ICR},
        {WAVE_NORMAL, 0xffff},
        {WAVE_FAST_PWM, TOP_ICR},
        {WAVE_FAST_PWM, TOP_OCRA},
    };
    unsigned wgm = avr_regbit_get_array(timer->io.avr, timer->wgm, COUNT_OF(timer->wgm));
    if (is_tiny85_timer1(timer)) {
        return (timer_mode){wgm > 1 ? WAVE_FAST_PWM : WAVE_NORMAL, wgm ? TOP_OCRC : 0xff};
    }
    return timer->r_tcnth ? wide[wgm] : narrow[wgm % COUNT_OF(narrow)];
}

compare_output timer_selected_output(avr_timer_t *timer, timer_mode mode, unsigned unit)
{
    compare_output output = avr_regbit_get(timer->io.avr, timer->comp[unit].com);
    if (output != OUTPUT_TOGGLE || mode.wave == WAVE_NORMAL) {
        return output;
    }
    if (is_tiny85_timer1(timer)) {
        return OUTPUT_CLEAR;
    }
    bool has_variable_top = mode.top <= TOP_ICR;
    return unit == AVR_TIMER_COMPA && has_variable_top ? OUTPUT_TOGGLE : OUTPUT_OFF;
}
