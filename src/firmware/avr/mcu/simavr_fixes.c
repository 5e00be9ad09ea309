#include "firmware/avr/mcu/simavr_fixes.h"

#include <stdlib.h>
#include <string.h>

#include <avr_extint.h>
#include <avr_uart.h>

#include "firmware/avr/mcu/interrupts.h"
#include "os/process.h"
#include "util/memory.h"

/* The whole address space of each memory, plus one page for flash. */
enum { DATA_SPACE = 1 << 16, FLASH_SPACE = (1 << 24) + 1024 };

static uint8_t *grow_allocation(uint8_t *memory, size_t size, size_t new_size)
{
    uint8_t *larger = allocate(new_size, 1);
    memcpy(larger, memory, size);
    free(memory);
    return larger;
}

/* simavr performs an out-of-bounds access even after reporting it. */
static void enlarge_memories(avr_t *avr)
{
    avr->data = grow_allocation(avr->data, avr->ramend + 1U, DATA_SPACE);
    avr->flash = grow_allocation(avr->flash, avr->flashend + 1, FLASH_SPACE);
}

/* The listener sets the pace. A UART's flags make it sleep when polled, and log what it sends. */
static void disable_sleep(mcu_state *mcu)
{
    for (avr_uart_t *uart = NULL; (uart = mcu_peripheral(mcu, "uart", uart));) {
        uart->flags = 0;
    }
}

static void write_shared_ubrrh(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    enum { URSEL = 0x80 };
    (void)param;
    if (!(value & URSEL)) {
        avr->data[address] = value;
    }
}

/* With no UCSRC to read, simavr has counted 8 bits to a frame. Assume 8N1. */
static void fix_frame_length(void *context)
{
    avr_uart_t *uart = context;
    uart->cycles_per_byte = uart->cycles_per_byte / 8 * 10;
}

/* On an ATmega8, 16 or 32, UCSRC and UBRRH share an address. simavr reads the frame format as part
 * of the divisor, and sends 7 bytes a second at 9600 baud. */
static void separate_uart_registers(mcu_state *mcu)
{
    avr_uart_t *uart = mcu_peripheral(mcu, "uart", NULL);
    if (uart && uart->ubrrh.reg && uart->ubrrh.reg == uart->ucsz.reg) {
        uart->ucsz = uart->usbs = (avr_regbit_t){0};
        mcu_simavr(mcu)->data[uart->ubrrh.reg] = 0;
        mcu_replace_write(mcu, uart->ubrrh.reg, write_shared_ubrrh, NULL);
        mcu_hook_write(mcu, uart->ubrrl.reg, fix_frame_length, uart);
    }
}

/* While an INTn pin is low, simavr polls it on every cycle, even with the interrupt off.
 * Arduino's examples have DB6 and DB7 on those pins. */
static void stop_polling_levels(avr_t *avr)
{
    for (unsigned line = 0; line < EXTINT_COUNT; line++) {
        avr_extint_set_strict_lvl_trig(avr, (uint8_t)line, 0);
    }
}

/* SBI on a PIN register toggles one bit, and CBI none. simavr toggles every pin that is high. */
static void write_pin_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    (void)address;
    const avr_ioport_t *port = param;
    uint8_t toggled = written_ones(avr, value);
    int io = AVR_DATA_TO_IO(port->r_port);
    avr->io[io].w.c(avr, port->r_port, avr->data[port->r_port] ^ toggled, avr->io[io].w.param);
}

void simavr_init_with_fixes(mcu_state *mcu)
{
    avr_t *avr = mcu_simavr(mcu);
    /* The ATmega8's model prints a message, which would mix with the UART's output. */
    int saved_stdout = os_mute_stdout();
    avr_init(avr);
    os_unmute_stdout(saved_stdout);
    enlarge_memories(avr);
    disable_sleep(mcu);
    separate_uart_registers(mcu);
    stop_polling_levels(avr);
    for (avr_ioport_t *port = NULL; (port = mcu_peripheral(mcu, "port", port));) {
        mcu_replace_write(mcu, port->r_pin, write_pin_register, port);
    }
}
