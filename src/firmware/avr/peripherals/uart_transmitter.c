#include "firmware/avr/peripherals/uart_transmitter.h"

#include "firmware/avr/mcu/interrupts.h"

/* Where UCSRC shares its address with UBRRH, the frame is taken to be 8N1. */
avr_cycle_count_t uart_frame_cycles(const avr_uart_t *uart)
{
    enum { UPM1 = 0x20 };
    avr_t *avr = uart->io.avr;
    unsigned bits = 10;
    if (uart->ucsz.reg && uart->ucsz.reg != uart->ubrrh.reg) {
        bits = 1U + (avr_regbit_get(avr, uart->ucsz2) ? 9U : 5U + avr_regbit_get(avr, uart->ucsz)) +
               (avr->data[uart->ucsz.reg] & UPM1 ? 1U : 0U) + 1U + avr_regbit_get(avr, uart->usbs);
    }
    avr_cycle_count_t divisor =
        avr_regbit_get(avr, uart->ubrrh) * 256U + avr_regbit_get(avr, uart->ubrrl) + 1U;
    return divisor * bits * (avr_regbit_get(avr, uart->u2x) ? 8 : 16);
}

static void update_flags(void *context)
{
    uart_transmitter *uart = context;
    avr_uart_t *registers = uart->registers;
    avr_t *avr = registers->io.avr;
    interrupt_set_flag(avr, &registers->udrc, !uart->buffer_full);
    interrupt_set_flag(avr, &registers->txc, avr_regbit_get(avr, registers->txc.raised));
}

static void on_handler(avr_irq_t *irq, uint32_t entered, void *param)
{
    (void)irq;
    if (!entered) {
        update_flags(param);
    }
}

static avr_cycle_count_t on_frame_sent(avr_t *avr, avr_cycle_count_t when, void *param)
{
    uart_transmitter *uart = param;
    uart->shifting = uart->buffer_full;
    uart->buffer_full = false;
    if (!uart->shifting) {
        avr_regbit_set(avr, uart->registers->txc.raised);
    }
    update_flags(uart);
    return uart->shifting ? when + uart_frame_cycles(uart->registers) : 0;
}

static void write_udr(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)address;
    uart_transmitter *uart = param;
    if (uart->buffer_full || !avr_regbit_get(avr, uart->registers->txen)) {
        return;
    }
    avr_raise_irq(uart->registers->io.irq + UART_IRQ_OUTPUT, value);
    uart->buffer_full = uart->shifting;
    if (!uart->shifting) {
        uart->shifting = true;
        avr_cycle_timer_register(avr, uart_frame_cycles(uart->registers), on_frame_sent, uart);
    }
    update_flags(uart);
}

void uart_transmitter_reset(uart_transmitter *uart)
{
    avr_t *avr = uart->registers->io.avr;
    uart->shifting = uart->buffer_full = false;
    avr_regbit_clear(avr, uart->registers->txen); /* simavr starts with it set */
    if (uart->registers->ucsz.reg) {
        avr_regbit_setto(avr, uart->registers->ucsz, 3);
    }
    update_flags(uart);
}

void uart_transmitter_connect(uart_transmitter *uart, mcu_state *mcu, avr_uart_t *registers)
{
    *uart = (uart_transmitter){.registers = registers};
    registers->txc.raise_sticky = 0;
    mcu_replace_write(mcu, registers->r_udr, write_udr, uart);
    mcu_hook_write(mcu, registers->r_ucsra, update_flags, uart);
    mcu_hook_write(mcu, registers->r_ucsrb, update_flags, uart);
    interrupt_on_return(&registers->udrc, on_handler, uart);
    uart_transmitter_reset(uart);
}

avr_uart_t *uart_first(const mcu_state *mcu)
{
    avr_uart_t *first = NULL;
    for (avr_uart_t *uart = NULL; (uart = mcu_peripheral(mcu, "uart", uart));) {
        first = !first || uart->name < first->name ? uart : first;
    }
    return first;
}

static void write_to_stream(avr_irq_t *irq, uint32_t byte, void *stream)
{
    (void)irq;
    fputc((int)byte, stream);
}

void uart_connect_stream(mcu_state *mcu, FILE *stream)
{
    const avr_uart_t *first = uart_first(mcu);
    if (first) {
        avr_irq_register_notify(first->io.irq + UART_IRQ_OUTPUT, write_to_stream, stream);
    }
}
