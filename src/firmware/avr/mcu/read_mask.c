#include "firmware/avr/mcu/read_mask.h"

#include <stdbool.h>
#include <string.h>

enum { REGISTERS = 32, X = 26, Y = 28, Z = 30, MAX_STEPS = 96, MAX_PATHS = 8 };
enum { FLAG_Z = 1, FLAG_N = 2, NO_RESULT = -1 };

/* Byte N says which bits of the read have gone into bit N of a register. */
typedef uint64_t bit_origins;

#define UNMOVED_BITS UINT64_C(0x8040201008040201)

/* One way through the code after the read. */
typedef struct code_path {
    avr_flashaddr_t pc;
    uint32_t holders;   /* the registers that hold bits of the read */
    uint32_t known;     /* the registers whose values are known */
    uint32_t constants; /* those of them that come from the code alone */
    int result;         /* what the flags were last set from, or NO_RESULT */
    uint8_t sign;       /* the bits of the read that the N flag has */
    uint8_t values[REGISTERS];
    bit_origins origins[REGISTERS]; /* valid for the holders */
} code_path;

typedef struct mask_search {
    const avr_t *avr;
    unsigned mask;
    bool used_data; /* the answer may differ next time */
    size_t path_count;
    code_path paths[MAX_PATHS];
} mask_search;

static unsigned opcode_at(const avr_t *avr, avr_flashaddr_t pc)
{
    return pc < avr->flashend ? avr->flash[pc] | (unsigned)avr->flash[pc + 1] << 8 : 0;
}

static bool is_lds(unsigned opcode)
{
    return (opcode & 0xfe0f) == 0x9000;
}

/* LDS, STS, JMP and CALL have a second word. */
static unsigned instruction_size(unsigned opcode)
{
    return (opcode & 0xfc0f) == 0x9000 || (opcode & 0xfe0c) == 0x940c ? 4 : 2;
}

static unsigned destination(unsigned opcode)
{
    return opcode >> 4 & 31;
}

static bit_origins origins_of(const code_path *path, unsigned reg)
{
    return path->holders >> reg & 1 ? path->origins[reg] : 0;
}

static uint8_t select_origins(bit_origins origins, unsigned bits)
{
    uint8_t selected = 0;
    for (; bits; bits >>= 1, origins >>= 8) {
        selected |= bits & 1 ? (uint8_t)origins : 0;
    }
    return selected;
}

/* Gives a register a value that is not known. */
static void set_origins(code_path *path, unsigned reg, bit_origins origins)
{
    path->origins[reg] = origins;
    path->holders = (path->holders & ~(1U << reg)) | (uint32_t)(origins != 0) << reg;
    path->known &= ~(1U << reg);
    path->constants &= ~(1U << reg);
}

static void set_value(code_path *path, unsigned reg, unsigned value, bool is_constant)
{
    set_origins(path, reg, 0);
    path->values[reg] = (uint8_t)value;
    path->known |= 1U << reg;
    path->constants |= (uint32_t)is_constant << reg;
}

static void copy_register(code_path *path, unsigned to, unsigned from)
{
    if (path->known >> from & 1) {
        set_value(path, to, path->values[from], path->constants >> from & 1);
    } else {
        set_origins(path, to, origins_of(path, from));
    }
}

static void fork_path(mask_search *search, const code_path *path, avr_flashaddr_t pc)
{
    if (search->path_count < MAX_PATHS) {
        search->paths[search->path_count] = *path;
        search->paths[search->path_count++].pc = pc;
    }
}

static void fork_at_skip(mask_search *search, const code_path *path)
{
    fork_path(search, path, path->pc + instruction_size(opcode_at(search->avr, path->pc)));
}

static void follow_and(mask_search *search, code_path *path, unsigned to, unsigned from)
{
    if (to == from) { /* TST */
        path->sign = select_origins(origins_of(path, to), 0x80);
        return;
    }
    unsigned holder = origins_of(path, to) ? to : from;
    unsigned other = holder == to ? from : to;
    if (origins_of(path, holder) && path->known >> other & 1) {
        search->mask |= select_origins(path->origins[holder], path->values[other]);
        search->used_data |= !(path->constants >> other & 1);
        set_origins(path, to, 0);
    } else {
        set_origins(path, to, origins_of(path, to) | origins_of(path, from));
    }
}

/* Opcodes below 0x3000. */
static void follow_two_registers(mask_search *search, code_path *path, unsigned opcode)
{
    enum { CPC = 1, SBC, ADD, CPSE, CP, SUB, ADC, AND, EOR, OR, MOV, MOVW_HIGH_BYTE = 1 };
    unsigned to = destination(opcode);
    unsigned from = (opcode >> 5 & 16) | (opcode & 15);
    unsigned operation = opcode >> 10;
    if (opcode >> 8 == MOVW_HIGH_BYTE) {
        copy_register(path, to % 16 * 2, from % 16 * 2);
        copy_register(path, to % 16 * 2 + 1, from % 16 * 2 + 1);
    } else if (operation == MOV) {
        copy_register(path, to, from);
    } else if (operation == CPSE) {
        fork_at_skip(search, path);
    } else if (operation == AND) {
        follow_and(search, path, to, from);
    } else if ((operation == ADD || operation == ADC) && to == from) { /* LSL, ROL */
        set_origins(path, to, origins_of(path, to) << 8);
    } else if (operation == EOR && to == from) {
        set_value(path, to, 0, true);
    } else if (operation == EOR || operation == OR) {
        set_origins(path, to, origins_of(path, to) | origins_of(path, from));
    } else if (operation >= SBC && operation != CP) {
        set_origins(path, to, 0);
    }
}

/* CPI, SBCI, SUBI, ORI, ANDI and LDI. */
static void follow_immediate(mask_search *search, code_path *path, unsigned opcode)
{
    enum { CPI = 3, ORI = 6, ANDI = 7, LDI = 14 };
    unsigned reg = destination(opcode) | 16;
    unsigned value = (opcode >> 4 & 0xf0) | (opcode & 15);
    if (opcode >> 12 == LDI) {
        set_value(path, reg, value, true);
    } else if (opcode >> 12 != CPI) {
        unsigned kept = opcode >> 12 == ANDI ? value : opcode >> 12 == ORI ? value ^ 0xff : 0;
        search->mask |= select_origins(origins_of(path, reg), kept);
        set_origins(path, reg, 0);
    }
}

/* A mask that is kept in a variable is often loaded after the read. */
static void load(mask_search *search, code_path *path, unsigned reg, long address)
{
    if (address > search->avr->ioend && address <= search->avr->ramend) {
        set_value(path, reg, search->avr->data[address], false);
    } else {
        set_origins(path, reg, 0);
    }
}

static long pointer_value(const code_path *path, unsigned pointer, unsigned offset)
{
    return (path->known >> pointer & 3) == 3
               ? path->values[pointer] + path->values[pointer + 1] * 256L + (long)offset
               : -1;
}

/* Opcodes 0x9000 to 0x93ff: loads and stores other than LDD and STD, LPM, PUSH and POP. */
static void follow_memory(mask_search *search, code_path *path, unsigned opcode)
{
    static const uint8_t stepped[16] = {
        [1] = Z, [2] = Z, [5] = Z, [7] = Z, [9] = Y, [10] = Y, [13] = X, [14] = X};
    unsigned mode = opcode & 15;
    long address = is_lds(opcode) ? (long)opcode_at(search->avr, path->pc - 2)
                   : mode == 12   ? pointer_value(path, X, 0)
                   : mode == 1 || mode == 9 || mode == 13 ? pointer_value(path, stepped[mode], 0)
                                                          : -1;
    if (stepped[mode]) {
        set_origins(path, stepped[mode], 0);
    }
    if (!(opcode & 0x200)) {
        load(search, path, destination(opcode), address);
    }
}

/* ADIW and SBIW. */
static void follow_word_sum(code_path *path, unsigned opcode)
{
    unsigned reg = 24 + (opcode >> 3 & 6);
    long value = pointer_value(path, reg, 0);
    long step = (opcode >> 2 & 0x30) | (opcode & 15);
    set_origins(path, reg, 0);
    set_origins(path, reg + 1, 0);
    if (value >= 0) {
        unsigned sum = (unsigned)(opcode & 0x100 ? value - step : value + step);
        set_value(path, reg, sum, false);
        set_value(path, reg + 1, sum >> 8, false);
    }
}

/* Opcodes 0x9400 to 0x95ff. Returns false at a call, a return or a far jump. */
static bool follow_one_register(code_path *path, unsigned opcode)
{
    enum { COM, NEG, SWAP, INC, ASR = 5, LSR, ROR, NO_OPERAND, DEC = 10 };
    unsigned reg = destination(opcode);
    unsigned operation = opcode & 15;
    bit_origins origins = origins_of(path, reg);
    if (operation == DEC && path->known >> reg & 1) { /* the counter of a shift by a variable */
        set_value(path, reg, path->values[reg] - 1U, false);
        path->result = path->values[reg];
    } else if (operation <= ROR || operation == DEC) {
        set_origins(path, reg,
                    operation == COM                       ? origins
                    : operation == SWAP                    ? origins << 32 | origins >> 32
                    : operation >= ASR && operation <= ROR ? origins >> 8
                                                           : 0);
    } else {
        return operation == NO_OPERAND && !(opcode & 0x100); /* SEI, CLI and the like */
    }
    return true;
}

/* Opcodes from 0xf000: branches, BLD, BST, SBRC and SBRS. `result` and `sign` are those of the
 * instruction before. */
static void follow_bit_test(mask_search *search, code_path *path, unsigned opcode, int result,
                            uint8_t sign)
{
    unsigned bit = opcode & 7;
    if (opcode >= 0xfa00) {
        search->mask |= select_origins(origins_of(path, destination(opcode)), 1U << bit);
        if (opcode >= 0xfc00) {
            fork_at_skip(search, path);
        }
    } else if (opcode >= 0xf800) {
        set_origins(path, destination(opcode), 0);
    } else {
        avr_flashaddr_t target = path->pc + (opcode >> 2 & 0x7e) - (opcode >> 2 & 0x80);
        search->mask |= bit == FLAG_Z ? 0 : sign;
        if (result != NO_RESULT && (bit == FLAG_Z || bit == FLAG_N)) {
            bool flag = bit == FLAG_Z ? result == 0 : result >= 0x80;
            path->pc = flag != !!(opcode & 0x400) ? target : path->pc;
            search->used_data = true;
        } else {
            fork_path(search, path, target);
        }
    }
}

/* Follows one instruction. Returns false if the path ends there. */
static bool follow(mask_search *search, code_path *path)
{
    unsigned opcode = opcode_at(search->avr, path->pc);
    int result = path->result;
    uint8_t sign = path->sign;
    path->pc += instruction_size(opcode);
    path->result = NO_RESULT;
    path->sign = 0;
    if (opcode < 0x3000) {
        follow_two_registers(search, path, opcode);
    } else if (opcode < 0x8000 || opcode >> 12 == 0xe) {
        follow_immediate(search, path, opcode);
    } else if ((opcode & 0xd200) == 0x8000) { /* LDD */
        unsigned offset = (opcode >> 8 & 0x20) | (opcode >> 7 & 0x18) | (opcode & 7);
        load(search, path, destination(opcode), pointer_value(path, opcode & 8 ? Y : Z, offset));
    } else if (opcode >> 10 == 0x24) {
        follow_memory(search, path, opcode);
    } else if (opcode >> 9 == 0x4a) {
        return follow_one_register(path, opcode);
    } else if (opcode >> 9 == 0x4b) {
        follow_word_sum(path, opcode);
    } else if ((opcode & 0xfd00) == 0x9900) { /* SBIC, SBIS */
        fork_at_skip(search, path);
    } else if (opcode >> 11 == 0x16) { /* IN */
        set_origins(path, destination(opcode), 0);
    } else if (opcode >> 12 == 0xc) { /* RJMP */
        path->pc += (opcode << 1 & 0xffe) - (opcode << 1 & 0x1000);
    } else if (opcode >> 12 == 0xf) {
        follow_bit_test(search, path, opcode, result, sign);
    }
    return opcode >> 12 != 0xd; /* RCALL */
}

static void search_paths(mask_search *search, unsigned opcode)
{
    code_path path;
    path.pc = search->avr->pc + instruction_size(opcode);
    path.holders = path.constants = path.sign = 0;
    path.known = UINT32_MAX;
    path.result = NO_RESULT;
    memcpy(path.values, search->avr->data, REGISTERS);
    set_origins(&path, destination(opcode), UNMOVED_BITS);
    for (unsigned steps = 1; steps <= MAX_STEPS; steps++) {
        bool goes_on = follow(search, &path) && path.holders;
        if (!goes_on && search->path_count == 0) {
            return;
        }
        if (!goes_on) {
            path = search->paths[--search->path_count];
        }
    }
}

int read_mask_find(read_mask_cache *cache, const avr_t *avr)
{
    unsigned opcode = opcode_at(avr, avr->pc);
    if ((opcode & 0xfd00) == 0x9900) { /* SBIC, SBIS */
        return 1 << (opcode & 7);
    }
    if ((opcode & 0xfd00) == 0x9800) { /* CBI and SBI, which simavr does as a read and a write */
        return 0;
    }
    struct read_mask_entry *entry = &cache->entries[avr->pc / 2 % READ_MASK_CACHE_SIZE];
    if (entry->mask && entry->pc == avr->pc) {
        return entry->mask;
    }
    mask_search search; /* the paths are large, and are written before they are read */
    search.avr = avr;
    search.mask = 0;
    search.path_count = 0;
    search.used_data = false;
    search_paths(&search, opcode);
    if (!search.used_data) {
        *entry =
            (struct read_mask_entry){avr->pc, search.mask ? (int)search.mask : READ_MASK_UNKNOWN};
        return entry->mask;
    }
    return (int)search.mask;
}
