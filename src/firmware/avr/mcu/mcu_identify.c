#include "firmware/avr/mcu/mcu_identify.h"

#include "util/memory.h"

/* I/O addresses. */
enum { EIND = 0x3c, SPL = 0x3d, SPH = 0x3e, DDRA_OLD = 0x1a, DDRA_NEW = 0x01 };

enum { NOP = 0x0000, RETI = 0x9518, MAX_VECTORS = 128, START_UP_INSTRUCTIONS = 64 };

/* Where chips tie, the first wins: the common ones come first. */
static const struct mcu_model {
    const char *name;
    uint8_t vectors, vector_size;
    uint16_t ram_end, flash_kib;
    uint8_t ddra; /* 0 if there is no port A */
} models[] = {
    {DEFAULT_MCU, 26, 4, 0x8ff, 32, 0},
    {"atmega2560", 57, 4, 0x21ff, 256, DDRA_NEW},
    {"atmega32u4", 43, 4, 0xaff, 32, 0},
    {"atmega8", 19, 2, 0x45f, 8, 0},
    {"atmega16", 21, 4, 0x45f, 16, DDRA_OLD},
    {"atmega32", 21, 4, 0x85f, 32, DDRA_OLD},
    {"atmega168", 26, 4, 0x4ff, 16, 0},
    {"atmega88", 26, 2, 0x4ff, 8, 0},
    {"atmega48", 26, 2, 0x2ff, 4, 0},
    {"atmega164p", 31, 4, 0x4ff, 16, DDRA_NEW},
    {"atmega324p", 31, 4, 0x8ff, 32, DDRA_NEW},
    {"atmega644p", 31, 4, 0x10ff, 64, DDRA_NEW},
    {"atmega644", 28, 4, 0x10ff, 64, DDRA_NEW},
    {"atmega1284p", 35, 4, 0x40ff, 128, DDRA_NEW},
    {"atmega128", 35, 4, 0x10ff, 128, DDRA_OLD},
    {"atmega1280", 57, 4, 0x21ff, 128, DDRA_NEW},
    {"atmega1281", 51, 4, 0x21ff, 128, DDRA_NEW},
    {"at90usb162", 29, 4, 0x2ff, 16, 0},
    {"attiny85", 15, 2, 0x25f, 8, 0},
    {"attiny45", 15, 2, 0x15f, 4, 0},
    {"attiny2313", 19, 2, 0xdf, 2, DDRA_OLD},
    {"attiny2313a", 21, 2, 0xdf, 2, DDRA_OLD},
    {"attiny25", 15, 2, 0xdf, 2, 0},
    {"attiny84", 17, 2, 0x25f, 8, DDRA_OLD},
    {"attiny44", 17, 2, 0x15f, 4, DDRA_OLD},
    {"attiny24", 17, 2, 0xdf, 2, DDRA_OLD},
    {"attiny4313", 21, 2, 0x15f, 4, DDRA_OLD},
    {"attiny13", 10, 2, 0x9f, 1, 0},
};

typedef struct code_clues {
    unsigned vectors, vector_size;
    unsigned stack_pointer; /* 0 if the start-up code does not set it */
    bool sets_eind;         /* only a chip with more than 128 KiB of flash has that register */
    uint64_t written_io;    /* a bit for each address of an OUT or SBI */
} code_clues;

static unsigned word_at(const firmware_image *image, uint32_t address)
{
    return address + 1 < image->flash_size
               ? image->flash[address] | (unsigned)image->flash[address + 1] << 8
               : UINT16_MAX;
}

static bool is_jmp(unsigned word)
{
    return (word & 0xfe0e) == 0x940c;
}

static bool is_rjmp(unsigned word)
{
    return (word & 0xf000) == 0xc000;
}

/* The I/O address that an OUT writes, or -1 for another instruction. */
static int out_address(unsigned word)
{
    return (word & 0xf800) == 0xb800 ? (int)((word >> 5 & 0x30) | (word & 15)) : -1;
}

/* Where the JMP or RJMP at an address goes. An RJMP wraps round a flash of up to 8 KiB. */
static uint32_t jump_target(const firmware_image *image, uint32_t address)
{
    unsigned word = word_at(image, address);
    if (is_jmp(word)) {
        return ((word & 1) << 16 | word_at(image, address + 2)) * 2;
    }
    int32_t target = (int32_t)address + 2 + 2 * ((int32_t)(word & 0x7ff) - (int32_t)(word & 0x800));
    return (uint32_t)(target < 0 ? target + 0x2000 : target);
}

/* A linker that relaxes turns a vector's JMP into an RJMP and a NOP. */
static void read_vector_table(const firmware_image *image, code_clues *clues)
{
    bool wide = is_jmp(word_at(image, 0)) || word_at(image, 2) == NOP;
    clues->vector_size = wide ? 4 : 2;
    for (; clues->vectors < MAX_VECTORS; clues->vectors++) {
        uint32_t address = clues->vectors * clues->vector_size;
        unsigned word = word_at(image, address);
        bool is_short =
            (is_rjmp(word) || word == RETI) && (!wide || word_at(image, address + 2) == NOP);
        if (!(is_short || (wide && is_jmp(word))) ||
            (is_jmp(word) && jump_target(image, address) >= image->flash_size)) {
            break;
        }
    }
}

/* Follows the code from the reset, as far as it loads constants into the stack pointer. */
static void read_start_up(const firmware_image *image, code_clues *clues)
{
    uint8_t registers[32] = {0};
    unsigned low = 0;
    unsigned high = 0;
    uint32_t address = 0;
    for (unsigned count = 0; count < START_UP_INSTRUCTIONS; count++) {
        unsigned word = word_at(image, address);
        if ((word & 0xf000) == 0xe000) { /* LDI */
            registers[16 + (word >> 4 & 15)] = (uint8_t)((word >> 4 & 0xf0) | (word & 15));
        } else if (out_address(word) == SPL && !low) {
            low = registers[word >> 4 & 31];
        } else if (out_address(word) == SPH && !high) {
            high = registers[word >> 4 & 31];
        }
        clues->sets_eind |= out_address(word) == EIND;
        bool jumps = is_jmp(word) || is_rjmp(word);
        if (jumps && low) {
            break;
        }
        address = jumps ? jump_target(image, address) : address + 2;
    }
    clues->stack_pointer = high << 8 | low;
}

static void read_io_writes(const firmware_image *image, code_clues *clues)
{
    for (uint32_t address = 0; address < image->flash_size; address += 2) {
        unsigned word = word_at(image, address);
        if (out_address(word) >= 0) {
            clues->written_io |= UINT64_C(1) << out_address(word);
        } else if ((word & 0xff00) == 0x9a00) { /* SBI */
            clues->written_io |= UINT64_C(1) << (word >> 3 & 31);
        }
    }
}

/* Trampolines follow the table on the largest chips, and constants can look like a few jumps. */
static bool has_vector_table(const struct mcu_model *model, const code_clues *clues, bool exactly)
{
    return model->vector_size == clues->vector_size &&
           (exactly && model->flash_kib <= 128 ? clues->vectors == model->vectors
                                               : clues->vectors >= model->vectors);
}

/* 0 for no match. Each kind of evidence outweighs all that come after it. */
static unsigned score(const struct mcu_model *model, const code_clues *clues, uint32_t flash_size)
{
    bool stack = clues->stack_pointer == model->ram_end;
    bool table = has_vector_table(model, clues, !stack);
    if (flash_size > model->flash_kib * 1024U || !(stack || table)) {
        return 0;
    }
    bool eind_agrees = model->ram_end != 0x21ff || clues->sets_eind == (model->flash_kib > 128);
    bool uses_port_a = model->ddra && clues->written_io >> model->ddra & 1;
    return (unsigned)stack << 12 | (table ? model->vectors : 0U) << 3 |
           (unsigned)(model->vector_size >= clues->vector_size) << 2 | (unsigned)eind_agrees << 1 |
           uses_port_a;
}

mcu_identity mcu_identify(const firmware_image *image)
{
    code_clues clues = {0};
    read_vector_table(image, &clues);
    read_start_up(image, &clues);
    read_io_writes(image, &clues);
    mcu_identity identity = {.name = DEFAULT_MCU};
    unsigned best = 0;
    for (const struct mcu_model *model = models; model < models + COUNT_OF(models); model++) {
        unsigned points = score(model, &clues, image->flash_size);
        if (points > best) {
            best = points;
            identity = (mcu_identity){.name = model->name,
                                      .certain = clues.stack_pointer == model->ram_end &&
                                                 has_vector_table(model, &clues, true)};
        } else if (points > 0 && points == best && !identity.second) {
            identity.second = model->name;
        }
    }
    return identity;
}
