/* The flash and EEPROM contents of an AVR program, loaded from Intel HEX or ELF. */
#ifndef VLCD_FIRMWARE_AVR_FIRMWARE_IMAGE_H
#define VLCD_FIRMWARE_AVR_FIRMWARE_IMAGE_H

#include <stdint.h>

#include "util/buffer.h"
#include "util/message.h"

enum { FIRMWARE_MAX_FLASH = 256 << 10, FIRMWARE_MAX_EEPROM = 64 << 10, FIRMWARE_ERASED = 0xff };

/* avr-gcc and avr-gdb put all the memories in one address space, with the flash at 0. */
enum { RAM_BASE = 0x800000, EEPROM_BASE = 0x810000 };

typedef struct firmware_image {
    uint8_t flash[FIRMWARE_MAX_FLASH], eeprom[FIRMWARE_MAX_EEPROM];
    uint32_t flash_size, eeprom_size; /* up to the last byte that the file gives */
    char mcu_name[32];                /* the target MCU, or "" if the file does not name it */
    uint32_t clock_hz;                /* from simavr's .mmcu section, or 0 */
    uint16_t static_data_end;         /* the RAM address after the last global variable, or 0 */
} firmware_image;

/* Detects the format from the contents. For NAME.hex, the EEPROM comes from NAME.eep if there is
 * one. Release the result with free(). */
firmware_image *firmware_image_load(const char *path, message_text *error);

/* Appends a whole file. Fails if it is empty, or too big for firmware. */
bool firmware_read_file(const char *path, buffer *file, message_text *error);

/* Adds a .eep file: Intel HEX whose addresses count from the start of the EEPROM. */
bool firmware_image_load_eeprom(firmware_image *image, const char *path, message_text *error);

#endif
