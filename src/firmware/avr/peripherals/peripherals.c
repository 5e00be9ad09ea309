#include "firmware/avr/peripherals/peripherals.h"

#include "firmware/avr/mcu/pinout.h"
#include "firmware/avr/peripherals/uart_transmitter.h"

void peripherals_connect(mcu_peripherals *all, mcu_state *mcu, mcu_inputs *inputs, i2c_bus twi_bus,
                         FILE *serial, uint64_t now_ns)
{
    all->inputs = inputs;
    pins_connect(&all->pins, mcu);
    spi_connect(&all->spi, &all->pins);
    usi_connect(&all->usi, &all->pins);
    twi_connect(&all->twi, mcu, twi_bus);
    adc_connect(&all->adc, &all->pins);
    usb_serial_connect(&all->usb, mcu, &inputs->serial, serial);
    uart_receiver_connect(&all->receiver, mcu, &inputs->serial, &all->usb.is_attached);
    if (serial) {
        uart_connect_stream(mcu, serial);
    }
    mcu_inputs_drive(inputs, &all->adc);
    part_wires_connect(&all->parts, &all->pins, inputs->parts, now_ns);
    pin_interrupts_connect(&all->interrupts, &all->pins);
}

void peripherals_pull_up_i2c(mcu_peripherals *all, bool pulled_up)
{
    for (unsigned i = 0; i < 2; i++) {
        int line = pinout_line(pinout_of(all->pins.mcu)->twi, i);
        if (line != NO_LINE) {
            struct pin_port *port = &all->pins.ports[line / 8];
            port->bus_pull_ups = with_bits(port->bus_pull_ups, line_mask(line), pulled_up);
            pins_update_levels(&all->pins, (unsigned)line / 8);
        }
    }
}

void peripherals_change_input(mcu_peripherals *all, const input_change *change, uint64_t now_ns)
{
    if (!mcu_inputs_record(all->inputs, all->pins.mcu, change)) {
        input_change timed = *change;
        timed.time_ns = later(now_ns, all->parts.time_ns);
        part_set_apply_input(all->inputs->parts, &timed);
        part_wires_update(&all->parts, timed.time_ns);
    }
    mcu_inputs_drive(all->inputs, &all->adc);
    uart_receiver_start(&all->receiver);
}
