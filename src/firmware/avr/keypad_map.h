/* Finds a keypad's labels in the RAM of firmware that uses Arduino's Keypad library. Its object has
 * pointers to the key map, the row pins and the column pins, and then the two counts. */
#ifndef VLCD_FIRMWARE_AVR_KEYPAD_MAP_H
#define VLCD_FIRMWARE_AVR_KEYPAD_MAP_H

#include "firmware/avr/mcu/mcu.h"
#include "firmware/parts/keypad_scan.h"

/* `roles` are the rows and columns of a scan, as lines. If an object has just those pins, they are
 * put in its order, and `keys` gets its map, row by row. Changes nothing if there is no such
 * object, or if two differ. */
void keypad_map_find(const mcu_state *mcu, pin_list roles[PART_MAX_ROLES],
                     char keys[PART_MAX_KEYS + 1]);

#endif
