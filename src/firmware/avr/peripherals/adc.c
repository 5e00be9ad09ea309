#include "firmware/avr/peripherals/adc.h"

#include "firmware/avr/mcu/interrupts.h"
#include "firmware/avr/mcu/pinout.h"
#include "firmware/avr/wiring.h"
#include "util/memory.h"

enum { FIRST_CONVERSION_CLOCKS = 25, CONVERSION_CLOCKS = 13, STEPS = ADC_FULL_SCALE + 1 };

/* The bits of ADCSRA. Older chips call ADATE ADFR. */
enum { ADEN = 0x80, ADSC = 0x40, ADATE = 0x20, ADIF = 0x10 };

/* The temperature sensor at 25 °C. */
#define SENSOR_VOLTS 0.314

int adc_line(const adc_state *adc, unsigned channel)
{
    return pinout_line(pinout_of(adc->pins->mcu)->adc, channel);
}

bool adc_has_ladder(const adc_state *adc, unsigned channel)
{
    int line = adc_line(adc, channel);
    return channel == 0 ||
           (line != NO_LINE &&
            wiring_analog_number(line_to_pin(line), mcu_model_name(adc->pins->mcu)) == 0);
}

static double channel_volts(adc_state *adc, unsigned channel)
{
    channel %= ADC_CHANNELS;
    int line = adc_line(adc, channel);
    const struct pin_port *port = line == NO_LINE ? NULL : &adc->pins->ports[line / 8];
    uint8_t mask = port ? line_mask(line) : 0;
    if (!port || !(port->driven & mask)) {
        adc->read |= (uint16_t)(1U << channel);
        adc->conversions++;
    }
    if (!port) {
        return adc->volts[channel];
    }
    pins_follow(adc->pins, (unsigned)line / 8, mask);
    unsigned digital = port->driven | port->inputs.pressed | port->part_low | port->part_high;
    if (!(adc->set >> channel & 1)) {
        digital |= port->inputs.set | port->pull_ups | port->bus_pull_ups;
    }
    return !(digital & mask) ? adc->volts[channel] : port->levels & mask ? SUPPLY_VOLTS : 0;
}

/* AREF is tied to the supply. */
static double reference_volts(avr_t *avr, avr_adc_t *registers)
{
    unsigned choice = avr_regbit_get_array(avr, registers->ref, COUNT_OF(registers->ref));
    unsigned millivolts =
        choice < COUNT_OF(registers->ref_values) ? registers->ref_values[choice] : ADC_VREF_VCC;
    return millivolts > ADC_VREF_AVCC ? millivolts / 1000.0 : SUPPLY_VOLTS;
}

static long clamp_counts(double counts, long min, long max)
{
    return counts < (double)min ? min : counts > (double)max ? max : (long)counts;
}

static uint16_t convert(adc_state *adc)
{
    avr_t *avr = mcu_simavr(adc->pins->mcu);
    avr_adc_t *registers = adc->registers;
    avr_adc_mux_t mux =
        registers->muxmode[avr_regbit_get_array(avr, registers->mux, COUNT_OF(registers->mux))];
    double steps_per_volt = STEPS / reference_volts(avr, registers);
    double volts = mux.kind == ADC_MUX_SINGLE ? channel_volts(adc, mux.src)
                   : mux.kind == ADC_MUX_REF  ? mux.src / 1000.0
                   : mux.kind == ADC_MUX_TEMP ? SENSOR_VOLTS
                   : mux.kind == ADC_MUX_VCC4 ? SUPPLY_VOLTS / 4
                                              : 0;
    if (mux.kind == ADC_MUX_DIFF) {
        volts = (channel_volts(adc, mux.src) - channel_volts(adc, mux.diff)) *
                (mux.gain ? mux.gain : 1);
        if (!registers->bin.reg || avr_regbit_get(avr, registers->bin)) { /* two's complement */
            return clamp_counts(volts * steps_per_volt / 2, -STEPS / 2, STEPS / 2 - 1) &
                   ADC_FULL_SCALE;
        }
    }
    return (uint16_t)clamp_counts(volts * steps_per_volt, 0, ADC_FULL_SCALE);
}

/* Samples the input, and returns how many cycles the conversion takes. */
static avr_cycle_count_t start_conversion(avr_t *avr, adc_state *adc)
{
    unsigned shift = avr_regbit_get_array(avr, adc->registers->adps, 3);
    avr_cycle_count_t clocks = adc->is_first ? FIRST_CONVERSION_CLOCKS : CONVERSION_CLOCKS;
    adc->is_first = false;
    adc->sample = convert(adc);
    return clocks << (shift ? shift : 1);
}

static bool is_free_running(avr_t *avr, avr_adc_t *registers)
{
    return avr->data[registers->r_adcsra] & ADATE &&
           avr_regbit_get_array(avr, registers->adts, COUNT_OF(registers->adts)) == 0;
}

static void check_trigger(void *context)
{
    const adc_state *adc = context;
    avr_t *avr = mcu_simavr(adc->pins->mcu);
    if ((avr->data[adc->registers->r_adcsra] & (ADEN | ADATE)) == (ADEN | ADATE) &&
        !is_free_running(avr, adc->registers)) {
        mcu_note_not_modelled(adc->pins->mcu, "selects an auto trigger for the ADC (ADTS), which "
                                              "starts no conversions here");
    }
}

static avr_cycle_count_t on_converted(avr_t *avr, avr_cycle_count_t when, void *param)
{
    adc_state *adc = param;
    adc->result = adc->is_locked ? adc->result : adc->sample;
    avr_raise_interrupt(avr, &adc->registers->adc);
    if (is_free_running(avr, adc->registers)) {
        return when + start_conversion(avr, adc);
    }
    avr_regbit_clear(avr, adc->registers->adsc);
    return 0;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    adc_state *adc = param;
    uint8_t before = avr->data[address];
    avr->data[address] = (uint8_t)((value & ~ADIF) | (before & (ADIF | ADSC)));
    interrupt_set_flag(avr, &adc->registers->adc, before & ADIF && !(value & ADIF));
    adc->is_first |= !(before & ADEN);
    if (!(value & ADEN)) {
        avr->data[address] &= (uint8_t)~ADSC;
        avr_cycle_timer_cancel(avr, on_converted, adc);
    } else if (value & ADSC && !(before & ADSC)) {
        avr_cycle_timer_register(avr, start_conversion(avr, adc), on_converted, adc);
    }
}

static uint8_t read_result(avr_t *avr, avr_io_addr_t address, void *param)
{
    adc_state *adc = param;
    unsigned result = (unsigned)adc->result << (avr_regbit_get(avr, adc->registers->adlar) ? 6 : 0);
    adc->is_locked = address == adc->registers->r_adcl;
    return (uint8_t)(adc->is_locked ? result : result >> 8);
}

static void reset_adc(avr_io_t *io)
{
    adc_state *adc = (adc_state *)io;
    adc->result = 0;
    adc->is_locked = false;
}

void adc_connect(adc_state *adc, mcu_pins *pins)
{
    avr_adc_t *registers = mcu_peripheral(pins->mcu, "adc", NULL);
    *adc = (adc_state){
        .io = {.kind = "converter", .reset = reset_adc}, .pins = pins, .registers = registers};
    for (size_t channel = 0; channel < ADC_CHANNELS; channel++) {
        adc->volts[channel] = SUPPLY_VOLTS / 2;
    }
    if (!registers) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(registers->muxmode); i++) {
        if (registers->muxmode[i].kind == ADC_MUX_SINGLE) {
            adc->channels |= (uint16_t)(1U << registers->muxmode[i].src % ADC_CHANNELS);
        }
    }
    mcu_replace_write(pins->mcu, registers->r_adcsra, write_control, adc);
    mcu_hook_write(pins->mcu, registers->r_adcsra, check_trigger, adc);
    mcu_hook_write(pins->mcu, registers->adts[0].reg, check_trigger, adc);
    mcu_replace_read(pins->mcu, registers->r_adcl, read_result, adc);
    mcu_replace_read(pins->mcu, registers->r_adch, read_result, adc);
    avr_register_io(mcu_simavr(pins->mcu), &adc->io);
}
