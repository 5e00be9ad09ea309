#include "firmware/avr/firmware_image.h"

#include <stdlib.h>
#include <string.h>

#include <gelf.h>

#include "os/file.h"
#include "util/reader.h"
#include "util/string_util.h"
#include "util/units.h"

/* The GNU tools put all of an AVR's memories in one address space. Fuses and locks come last. */
enum { FUSE_BASE = 0x820000, SPACE_END = 0x860000 };

enum { MAX_FILE_MIB = 32 };

static bool store_bytes(firmware_image *image, uint64_t address, const void *bytes, size_t size,
                        message_text *error)
{
    bool in_eeprom = address >= EEPROM_BASE && address < FUSE_BASE;
    if (size == 0 || (address >= RAM_BASE && address < SPACE_END && !in_eeprom)) {
        return true;
    }
    uint64_t start = in_eeprom ? address - EEPROM_BASE : address;
    uint64_t capacity = in_eeprom ? FIRMWARE_MAX_EEPROM : FIRMWARE_MAX_FLASH;
    if (start > capacity || size > capacity - start) {
        return FAIL(error, "data at 0x%llx does not fit any AVR; is it for another processor?",
                    (unsigned long long)address);
    }
    memcpy((in_eeprom ? image->eeprom : image->flash) + start, bytes, size);
    uint32_t *used = in_eeprom ? &image->eeprom_size : &image->flash_size;
    if (start + size > *used) {
        *used = (uint32_t)(start + size);
    }
    return true;
}

/* Intel HEX */

enum { HEX_DATA, HEX_END, HEX_SEGMENT, HEX_START_SEGMENT, HEX_LINEAR, HEX_START_LINEAR };

/* A record is a count, two bytes of address, a type, the data and a checksum. */
enum { HEX_HEADER_SIZE = 4, HEX_MAX_RECORD = HEX_HEADER_SIZE + UINT8_MAX + 1, HEX_MAX_LINE = 4096 };

typedef struct hex_state {
    uint32_t base;
    bool ended;
    bool is_eeprom; /* a .eep file */
} hex_state;

static bool decode_record(const char *line, uint8_t record[HEX_MAX_RECORD], message_text *error)
{
    if (*line++ != ':') {
        return FAIL(error, "not Intel HEX: a record starts with a colon");
    }
    size_t digits = strspn(line, "0123456789abcdefABCDEF");
    if (line[digits + strspn(line + digits, " \t")]) {
        return FAIL(error, "character %zu of the record is not a hex digit", digits + 2);
    }
    unsigned sum = 0;
    size_t size = 0;
    for (; size < digits / 2 && size < HEX_MAX_RECORD; size++) {
        unsigned byte = 0;
        parse_hex((char[]){line[2 * size], line[2 * size + 1], '\0'}, UINT8_MAX, &byte, error);
        record[size] = (uint8_t)byte;
        sum += byte;
    }
    size_t expected = 2 * (HEX_HEADER_SIZE + (size_t)record[0] + 1);
    if (digits != expected) {
        return FAIL(error, "the record has %zu digits, and its count asks for %zu", digits,
                    expected);
    }
    return sum % 256 == 0 || FAIL(error, "the checksum is %02X, and should be %02X",
                                  record[size - 1], (record[size - 1] - sum) % 256);
}

static bool parse_record(firmware_image *image, hex_state *state, const char *line,
                         message_text *error)
{
    uint8_t record[HEX_MAX_RECORD] = {0};
    if (!decode_record(line, record, error)) {
        return false;
    }
    const uint8_t *data = record + HEX_HEADER_SIZE;
    uint8_t type = record[3];
    state->ended = type == HEX_END;
    uint64_t address = (uint64_t)state->base + record[1] * 256U + record[2];
    switch (type) {
    case HEX_DATA:
        if (state->is_eeprom && address < FIRMWARE_MAX_EEPROM) {
            address += EEPROM_BASE;
        } else if (state->is_eeprom && (address < EEPROM_BASE || address >= FUSE_BASE)) {
            return FAIL(error, "data at 0x%llx is outside the EEPROM", (unsigned long long)address);
        }
        return store_bytes(image, address, data, record[0], error);
    case HEX_SEGMENT:
    case HEX_LINEAR:
        state->base = (data[0] * 256U + data[1]) << (type == HEX_LINEAR ? 16 : 4);
        return record[0] == 2 || FAIL(error, "an address record holds 2 bytes, not %d", record[0]);
    case HEX_END:
        state->base = 0; /* another file may follow, such as a boot loader */
        return true;
    case HEX_START_SEGMENT:
    case HEX_START_LINEAR:
        return true;
    default:
        return FAIL(error, "unknown record type %02X", type);
    }
}

static bool read_hex(firmware_image *image, reader *input, bool is_eeprom, message_text *error)
{
    hex_state state = {.is_eeprom = is_eeprom};
    bool has_records = false;
    char *line = NULL;
    read_result result;
    while ((result = reader_line(input, true, &line, error)) == READ_LINE) {
        line += strspn(line, " \t");
        if (!*line) {
            continue;
        }
        if (!has_records && *line != ':') {
            break;
        }
        has_records = true;
        if (!parse_record(image, &state, line, error)) {
            return FAIL_AT(error, "%s:%lu", reader_name(input), reader_line_number(input));
        }
    }
    if (!has_records) {
        return FAIL(error, "%s: %s", reader_name(input),
                    is_eeprom ? "not Intel HEX"
                              : "neither Intel HEX nor ELF; give the compiled .hex or .elf");
    }
    return result == READ_END &&
           (state.ended || FAIL(error, "%s:%lu: the file is cut short: there is no end record",
                                reader_name(input), reader_line_number(input)));
}

/* ELF */

/* avr-libc's note: six words of memory sizes, a table of offsets that starts with its own size,
 * and strings. The first offset is that of the device's name. */
static void read_device_note(firmware_image *image, const uint8_t *note, size_t size)
{
    enum { TABLE = 24, FIRST_OFFSET = 28 };
    size_t name = size > FIRST_OFFSET ? (size_t)TABLE + note[TABLE] + note[FIRST_OFFSET] : size;
    if (name < size) {
        snprintf(image->mcu_name, sizeof image->mcu_name, "%.*s", (int)(size - name), note + name);
    }
}

static void read_mcu_name(firmware_image *image, Elf *elf)
{
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        GElf_Shdr header;
        if (!gelf_getshdr(section, &header) || header.sh_type != SHT_NOTE) {
            continue;
        }
        Elf_Data *data = elf_getdata(section, NULL);
        /* Not through gelf_getnote(), which the libelf of macOS lacks. */
        struct {
            uint32_t owner_size, size, type;
            char owner[sizeof "AVR"];
        } note;
        if (!data || !data->d_buf || data->d_size < sizeof note) {
            continue;
        }
        memcpy(&note, data->d_buf, sizeof note);
        if (note.owner_size == sizeof note.owner && note.size <= data->d_size - sizeof note &&
            memcmp(note.owner, "AVR", sizeof note.owner) == 0) {
            read_device_note(image, (const uint8_t *)data->d_buf + sizeof note, note.size);
        }
    }
}

/* simavr's AVR_MCU() macro: records of a tag, a size and a value. */
static void read_simavr_tags(firmware_image *image, const uint8_t *tags, size_t size)
{
    enum { TAG_NAME = 1, TAG_FREQUENCY = 2 };
    for (size_t at = 0; at + 2 <= size && at + 2 + tags[at + 1] <= size; at += 2U + tags[at + 1]) {
        const uint8_t *value = tags + at + 2;
        if (tags[at] == TAG_NAME && tags[at + 1] > 0 && value[0]) {
            snprintf(image->mcu_name, sizeof image->mcu_name, "%.*s", tags[at + 1], value);
        } else if (tags[at] == TAG_FREQUENCY && tags[at + 1] == sizeof(uint32_t)) {
            uint32_t hz = value[0] | (uint32_t)value[1] << 8 | (uint32_t)value[2] << 16 |
                          (uint32_t)value[3] << 24;
            image->clock_hz = hz >= MIN_CLOCK_HZ && hz <= MAX_CLOCK_HZ ? hz : 0;
        }
    }
}

/* Returns the section's address, or UINT64_MAX if there is none. */
static uint64_t read_simavr_section(firmware_image *image, Elf *elf, size_t names_index)
{
    for (Elf_Scn *section = elf_nextscn(elf, NULL); section; section = elf_nextscn(elf, section)) {
        GElf_Shdr header;
        const char *name =
            gelf_getshdr(section, &header) ? elf_strptr(elf, names_index, header.sh_name) : NULL;
        const Elf_Data *data =
            name && strcmp(name, ".mmcu") == 0 ? elf_getdata(section, NULL) : NULL;
        if (data && data->d_buf) {
            read_simavr_tags(image, data->d_buf, data->d_size);
            return header.sh_addr;
        }
    }
    return UINT64_MAX;
}

static bool read_elf(firmware_image *image, Elf *elf, const buffer *file, message_text *error)
{
    static const message_text damaged = {"the ELF file is damaged or cut short"};
    GElf_Ehdr header;
    if (!elf || !gelf_getehdr(elf, &header)) {
        return FAIL(error, "%s", damaged.text);
    }
    if (header.e_machine != EM_AVR) {
        return FAIL(error, "not for an AVR: its ELF machine is %d; build it with avr-gcc",
                    header.e_machine);
    }
    if (header.e_type != ET_EXEC) {
        return FAIL(error, "an object file, not a linked program");
    }
    read_mcu_name(image, elf);
    /* simavr's makefiles link the tags at an address that is in no memory. */
    uint64_t tags_address = read_simavr_section(image, elf, header.e_shstrndx);
    for (int index = 0; index < header.e_phnum; index++) {
        GElf_Phdr segment;
        if (!gelf_getphdr(elf, index, &segment) || segment.p_offset > file->size ||
            segment.p_filesz > file->size - segment.p_offset) {
            return FAIL(error, "%s", damaged.text);
        }
        uint64_t end = segment.p_vaddr + segment.p_memsz;
        if (segment.p_type == PT_LOAD && segment.p_memsz > 0 && end < EEPROM_BASE &&
            end > (uint64_t)RAM_BASE + image->static_data_end) {
            image->static_data_end = (uint16_t)(end - RAM_BASE);
        }
        bool only_tags = segment.p_paddr == tags_address && tags_address >= SPACE_END;
        if (segment.p_type == PT_LOAD && !only_tags &&
            !store_bytes(image, segment.p_paddr, file->data + segment.p_offset, segment.p_filesz,
                         error)) {
            return false;
        }
    }
    return true;
}

/* Both formats */

bool firmware_read_file(const char *path, buffer *file, message_text *error)
{
    int descriptor = os_open(path);
    if (descriptor < 0) {
        return FAIL(error, "%s: %s", path, os_error_text(descriptor));
    }
    char chunk[16384];
    long size = 0;
    while (file->size <= (size_t)MAX_FILE_MIB << 20 &&
           (size = os_read(descriptor, chunk, sizeof chunk)) > 0) {
        buffer_add(file, chunk, (size_t)size);
    }
    os_close(descriptor);
    if (size < 0) {
        message_set(error, "%s", os_error_text((int)size));
    }
    if (size > 0) {
        message_set(error, "more than %d MiB is too big for firmware", MAX_FILE_MIB);
    } else if (size == 0 && file->size == 0) {
        message_set(error, "the file is empty");
    }
    return (size == 0 && file->size > 0) || FAIL_AT(error, "%s", path);
}

static bool decode(firmware_image *image, const char *path, const buffer *file, message_text *error)
{
    bool ok = false;
    if (strncmp(buffer_text(file), ELFMAG, SELFMAG) == 0) {
        elf_version(EV_CURRENT);
        Elf *elf = elf_memory(file->data, file->size);
        ok = read_elf(image, elf, file, error) || FAIL_AT(error, "%s", path);
        elf_end(elf);
    } else {
        reader *input = reader_open_memory(path, file->data, file->size, HEX_MAX_LINE);
        ok = read_hex(image, input, false, error);
        reader_close(input);
    }
    return ok && (image->flash_size > 0 || FAIL(error, "%s: the file holds no code", path));
}

bool firmware_image_load_eeprom(firmware_image *image, const char *path, message_text *error)
{
    buffer file = {0};
    bool ok = firmware_read_file(path, &file, error);
    if (ok) {
        reader *input = reader_open_memory(path, file.data, file.size, HEX_MAX_LINE);
        ok = read_hex(image, input, true, error);
        reader_close(input);
    }
    buffer_free(&file);
    return ok;
}

/* Some versions of avr-objcopy write an empty file for a program with no EEPROM data. */
static bool load_eeprom_beside(firmware_image *image, const char *path, message_text *error)
{
    if (!ends_with(path, ".hex")) {
        return true;
    }
    buffer name = {0};
    buffer_printf(&name, "%.*s.eep", (int)(strlen(path) - strlen(".hex")), path);
    os_file_info file = os_stat(name.data);
    bool ok = file.type != OS_FILE_REGULAR || file.size == 0 ||
              firmware_image_load_eeprom(image, name.data, error);
    buffer_free(&name);
    return ok;
}

firmware_image *firmware_image_load(const char *path, message_text *error)
{
    firmware_image *image = allocate(1, sizeof *image);
    memset(image->flash, FIRMWARE_ERASED, sizeof image->flash);
    memset(image->eeprom, FIRMWARE_ERASED, sizeof image->eeprom);
    buffer file = {0};
    if (!firmware_read_file(path, &file, error) || !decode(image, path, &file, error) ||
        !load_eeprom_beside(image, path, error)) {
        free(image);
        image = NULL;
    }
    buffer_free(&file);
    return image;
}
