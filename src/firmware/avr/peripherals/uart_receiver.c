#include "firmware/avr/peripherals/uart_receiver.h"

#include <string.h>

#include "firmware/avr/mcu/interrupts.h"
#include "firmware/avr/peripherals/uart_transmitter.h"

/* RXC requests its interrupt for as long as there is a byte. */
static void update_flags(uart_receiver *receiver)
{
    avr_uart_t *uart = receiver->registers;
    interrupt_set_flag(receiver->avr, &uart->rxc, receiver->held_count > 0);
    avr_regbit_setto(receiver->avr, uart->dor, receiver->overrun);
}

static avr_cycle_count_t on_frame_end(avr_t *avr, avr_cycle_count_t when, void *param)
{
    uart_receiver *receiver = param;
    (void)avr;
    if (receiver->unsent->size == 0 || *receiver->is_unplugged) {
        return 0;
    }
    if (receiver->held_count == UART_HELD_BYTES) {
        receiver->overrun = true;
        receiver->held_count--;
    }
    receiver->held[receiver->held_count++] = (uint8_t)receiver->unsent->data[0];
    buffer_drop(receiver->unsent, 1);
    update_flags(receiver);
    return receiver->unsent->size > 0 ? when + uart_frame_cycles(receiver->registers) : 0;
}

void uart_receiver_start(uart_receiver *receiver)
{
    avr_t *avr = receiver->avr;
    if (receiver->registers && avr_regbit_get(avr, receiver->registers->rxen) &&
        receiver->unsent->size > 0 && !avr_cycle_timer_status(avr, on_frame_end, receiver)) {
        avr_cycle_timer_register(avr, uart_frame_cycles(receiver->registers), on_frame_end,
                                 receiver);
    }
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *param)
{
    uart_receiver *receiver = param;
    uint8_t byte = receiver->held[0];
    (void)avr, (void)address;
    if (receiver->held_count > 0) {
        memmove(receiver->held, receiver->held + 1, --receiver->held_count);
        receiver->overrun = false;
        update_flags(receiver);
    }
    return byte;
}

static void on_control_write(void *context)
{
    uart_receiver *receiver = context;
    if (avr_regbit_get(receiver->avr, receiver->registers->rxen)) {
        receiver->was_enabled |= !*receiver->is_unplugged;
        uart_receiver_start(receiver);
    } else {
        avr_cycle_timer_cancel(receiver->avr, on_frame_end, receiver);
        receiver->held_count = 0;
        receiver->overrun = false;
    }
    update_flags(receiver);
}

static void on_handler_running(avr_irq_t *irq, uint32_t running, void *param)
{
    (void)irq;
    if (!running) {
        update_flags(param);
    }
}

void uart_receiver_connect(uart_receiver *receiver, mcu_state *mcu, buffer *unsent,
                           const bool *is_unplugged)
{
    avr_uart_t *first = uart_first(mcu);
    first = first && first->r_ucsrb && first->rxc.vector ? first : NULL;
    *receiver = (uart_receiver){
        .avr = mcu_simavr(mcu), .registers = first, .unsent = unsent, .is_unplugged = is_unplugged};
    if (first) {
        mcu_replace_read(mcu, first->r_udr, read_data, receiver);
        mcu_hook_write(mcu, first->r_ucsrb, on_control_write, receiver);
        interrupt_on_return(&first->rxc, on_handler_running, receiver);
    }
}
