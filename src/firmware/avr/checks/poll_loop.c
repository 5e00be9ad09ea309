#include "firmware/avr/checks/poll_loop.h"

#include <stddef.h>

/* Addresses and distances are in words. */
enum { RJMP_TO_ITSELF = 0xcfff, MAX_LOOP_WORDS = 4, NEAR_WORDS = 4, IO_START = 0x20 };

static unsigned word_at(const avr_t *avr, int address)
{
    if (address < 0 || (unsigned)address > avr->flashend / 2) {
        return 0;
    }
    const uint8_t *bytes = avr->flash + (size_t)address * 2;
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static bool is_lds(unsigned opcode)
{
    return (opcode & 0xfe0f) == 0x9000;
}

static unsigned register_of(unsigned opcode)
{
    return opcode >> 4 & 0x1f;
}

bool is_idle_loop(const avr_t *avr)
{
    return word_at(avr, (int)avr->pc / 2) == RJMP_TO_ITSELF;
}

/* The address that an IN, an LDS, or an LD through X, Y or Z reads; or 0. */
static unsigned loaded_address(const avr_t *avr, int start)
{
    unsigned opcode = word_at(avr, start);
    unsigned pointer = (opcode & 0xfe0f) == 0x900c   ? R_XL
                       : (opcode & 0xfe0f) == 0x8008 ? R_YL
                       : (opcode & 0xfe0f) == 0x8000 ? R_ZL
                                                     : 0;
    if (pointer) {
        return avr->data[pointer] | (unsigned)avr->data[pointer + 1] << 8;
    }
    if ((opcode & 0xf800) == 0xb000) {
        return IO_START + ((opcode >> 5 & 0x30) | (opcode & 0x0f));
    }
    return is_lds(opcode) ? word_at(avr, start + 1) : 0;
}

/* SBIS, or a load and SBRS; then an RJMP back. Returns the address of that jump, or -1. */
static int match_poll(const avr_t *avr, int start, avr_regbit_t *flag)
{
    unsigned first = word_at(avr, start);
    int skip = start;
    unsigned address = IO_START + (first >> 3 & 0x1f);
    if ((first & 0xff00) != 0x9b00) {
        skip += is_lds(first) ? 2 : 1;
        bool tests_it = (word_at(avr, skip) & 0xfe08) == 0xfe00 &&
                        register_of(word_at(avr, skip)) == register_of(first);
        address = tests_it ? loaded_address(avr, start) : 0;
    }
    int jump = skip + 1;
    if (address < IO_START || address > avr->ioend ||
        word_at(avr, jump) != RJMP_TO_ITSELF - (unsigned)(jump - start)) {
        return -1;
    }
    *flag = (avr_regbit_t){.reg = address & 0x1ff, .bit = word_at(avr, skip) & 7, .mask = 1};
    return jump;
}

bool find_polled_flag(const avr_t *avr, avr_regbit_t *flag)
{
    int pc = (int)avr->pc / 2;
    for (int start = pc; start > pc - MAX_LOOP_WORDS; start--) {
        if (match_poll(avr, start, flag) >= pc) {
            return true;
        }
    }
    return false;
}

/* SUBI, SBCI, SBIW or DEC. */
static bool counts_down(unsigned opcode)
{
    return (opcode & 0xe000) == 0x4000 || (opcode & 0xff00) == 0x9700 ||
           (opcode & 0xfe0f) == 0x940a;
}

bool is_near_ram_read(const avr_t *avr)
{
    int pc = (int)avr->pc / 2;
    bool is_brne = (word_at(avr, pc) & 0xfc07) == 0xf401;
    if (counts_down(word_at(avr, pc - is_brne))) {
        return false;
    }
    for (int address = pc - NEAR_WORDS; address <= pc + NEAR_WORDS; address++) {
        if (is_lds(word_at(avr, address)) && word_at(avr, address + 1) > avr->ioend) {
            return true;
        }
    }
    return false;
}
