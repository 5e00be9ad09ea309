#include "firmware/avr/peripherals/usb_serial.h"

#include <string.h>

#include "util/memory.h"

/* Data addresses. Those from UEINTX to UEINT belong to the endpoint that UENUM selects. */
enum {
    USBCON = 0xd8,
    UDCON = 0xe0,
    UEINTX = 0xe8,
    UENUM = 0xe9,
    UEDATX = 0xf1,
    UEBCLX = 0xf2,
    UEINT = 0xf4
};

enum { USBE_BIT = 7, DETACH = 0x01, TXINI = 0x01, RXSTPI = 0x08, RWAL = 0x20, FIFOCON = 0x80 };
enum { USB_COM_VECTOR = 11, CONTROL_ENDPOINT = 0, SERIAL_OUT_ENDPOINT = 2, SERIAL_IN_ENDPOINT = 3 };
enum { PACKET_BYTES = 64 };

#define REQUEST_GAP_NS (5 * NS_PER_MS)

static const uint8_t requests[][8] = {
    {0x00, 0x09, 1}, /* SET_CONFIGURATION 1 */
    {0x21, 0x22, 3}, /* SET_CONTROL_LINE_STATE: DTR and RTS */
};

static avr_cycle_count_t send_request(avr_t *avr, avr_cycle_count_t when, void *param)
{
    usb_serial *usb = param;
    (void)when;
    if (!usb->pending) {
        usb->request++;
        usb->bytes_read = 0;
        usb->pending = true;
        avr_raise_interrupt(avr, &usb->endpoint_interrupt);
    }
    if (usb->request < COUNT_OF(requests)) {
        mcu_call_at(usb->mcu, mcu_now_ns(usb->mcu) + REQUEST_GAP_NS, send_request, usb);
    }
    return 0;
}

static void write_device_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    usb_serial *usb = param;
    avr->data[address] = value;
    usb->is_attached = !(value & DETACH);
    usb->request = 0;
    usb->pending = false;
    avr_cycle_timer_cancel(avr, send_request, usb);
    if (!(value & DETACH)) {
        mcu_call_at(usb->mcu, mcu_now_ns(usb->mcu) + REQUEST_GAP_NS, send_request, usb);
    }
}

static void write_endpoint(avr_t *avr, avr_io_addr_t address, uint8_t value, void *param)
{
    usb_serial *usb = param;
    unsigned endpoint = avr->data[UENUM];
    if (address == UEINTX && endpoint == CONTROL_ENDPOINT && !(value & RXSTPI)) {
        usb->pending = false;
    } else if (address == UEDATX && endpoint == SERIAL_IN_ENDPOINT && usb->output) {
        fputc(value, usb->output);
    } else if (address == UEDATX && endpoint > SERIAL_IN_ENDPOINT) {
        mcu_note_not_modelled(avr->custom.data,
                              "sends USB data other than serial (keyboard, mouse or MIDI), which "
                              "no host receives");
    }
    avr->data[address] = value;
}

static uint8_t read_serial(usb_serial *usb, avr_io_addr_t address)
{
    size_t size = usb->input->size;
    usb->was_read = true;
    if (address == UEBCLX || size == 0) {
        return (uint8_t)(size < PACKET_BYTES ? size : PACKET_BYTES);
    }
    uint8_t byte = (uint8_t)usb->input->data[0];
    buffer_drop(usb->input, 1);
    return byte;
}

/* Every endpoint has room to send. */
static uint8_t read_endpoint(void *context, avr_io_addr_t address, uint8_t value)
{
    usb_serial *usb = context;
    unsigned endpoint = usb->avr->data[UENUM];
    bool has_request = endpoint == CONTROL_ENDPOINT && usb->pending;
    (void)value;
    if (endpoint == SERIAL_OUT_ENDPOINT && address != UEINTX) {
        return read_serial(usb, address);
    }
    if (address == UEBCLX) {
        return 0;
    }
    if (address == UEDATX) {
        return has_request ? requests[usb->request - 1][usb->bytes_read++ % sizeof *requests] : 0;
    }
    return TXINI | (has_request ? RXSTPI : 0) |
           (endpoint >= SERIAL_IN_ENDPOINT ? RWAL | FIFOCON : 0);
}

void usb_serial_connect(usb_serial *usb, mcu_state *mcu, buffer *input, FILE *output)
{
    enum { UESTA0X = 0xee, CFGOK = 0x80 };
    *usb = (usb_serial){0};
    if (strcmp(mcu_model_name(mcu), "atmega32u4") != 0) {
        return;
    }
    avr_t *avr = mcu_simavr(mcu);
    *usb = (usb_serial){.mcu = mcu,
                        .avr = avr,
                        .input = input,
                        .output = output,
                        .endpoint_interrupt = {.vector = USB_COM_VECTOR,
                                               .enable = AVR_IO_REGBIT(USBCON, USBE_BIT)}};
    avr_register_vector(avr, &usb->endpoint_interrupt);
    for (avr_io_addr_t address = UEINTX; address <= (avr_io_addr_t)UEINT; address++) {
        avr->io[AVR_DATA_TO_IO(address)].r.c = NULL;
        mcu_replace_write(mcu, address, write_endpoint, usb);
    }
    avr->data[UESTA0X] = CFGOK;
    mcu_hook_read(mcu, UEINTX, read_endpoint, usb);
    mcu_hook_read(mcu, UEBCLX, read_endpoint, usb);
    mcu_hook_read(mcu, UEDATX, read_endpoint, usb);
    mcu_replace_write(mcu, UDCON, write_device_control, usb);
}
