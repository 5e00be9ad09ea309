#include "firmware/avr/mcu/interrupts.h"

static void withdraw(avr_t *avr, avr_int_vector_t *vector)
{
    avr_int_pending_t *queue = &avr->interrupts.pending;
    unsigned kept = queue->read;
    for (unsigned i = queue->read; i != queue->write; i = (i + 1) % avr_int_pending_fifo_size) {
        if (queue->buffer[i] != vector) {
            queue->buffer[kept] = queue->buffer[i];
            kept = (kept + 1) % avr_int_pending_fifo_size;
        }
    }
    queue->write = (uint16_t)kept;
    vector->pending = 0;
    if (queue->read == queue->write && avr->interrupt_state > 0) {
        avr->interrupt_state = 0;
    }
}

void interrupt_set_flag(avr_t *avr, avr_int_vector_t *vector, bool flag)
{
    if (vector->raised.reg) {
        avr_regbit_setto(avr, vector->raised, flag);
    }
    if (flag && avr_regbit_get(avr, vector->enable)) {
        avr_raise_interrupt(avr, vector);
    } else if (vector->pending) {
        withdraw(avr, vector);
    }
}

void interrupt_on_return(avr_int_vector_t *vector, avr_irq_notify_t update, void *param)
{
    vector->raise_sticky = 1;
    avr_irq_register_notify(vector->irq + AVR_INT_IRQ_RUNNING, update, param);
}

uint8_t written_ones(const avr_t *avr, uint8_t value)
{
    enum { CBI = 0x98, SBI = 0x9a };
    const uint8_t *opcode = avr->flash + avr->pc;
    return (uint8_t)(opcode[1] == SBI ? 1 << (opcode[0] & 7) : opcode[1] == CBI ? 0 : value);
}

/* One instruction runs after SEI or RETI, where simavr runs two. Entry takes 4 cycles, or 5 with a
 * 3-byte PC, where simavr takes none. */
void interrupts_service(avr_t *avr)
{
    if (avr->interrupt_state < 0) {
        avr_service_interrupts(avr);
    }
    if (avr->interrupt_state > 0 && avr->sreg[S_I]) {
        avr_service_interrupts(avr);
        avr->cycle += avr->sreg[S_I] ? 0U : avr->address_size + 2U;
    }
}
