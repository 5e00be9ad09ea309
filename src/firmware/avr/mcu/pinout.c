#include "firmware/avr/mcu/pinout.h"

#include <string.h>

enum { SFIOR_128 = 0x40, SFIOR = 0x50, MCUCR = 0x55, NAME_WIDTH = 3 };

#define PUD(address, number)                                                                       \
    {                                                                                              \
        .reg = (address), .bit = (number), .mask = 1                                               \
    }

/* The first row that fits is used. */
static const mcu_pinout pinouts[] = {
    {"atmega164 atmega324 atmega644 atmega1284 ", PUD(MCUCR, 4), "C1 C0", "D0 D1 D2 D3",
     "A0 A1 A2 A3 A4 A5 A6 A7", ""},
    {"atmega1280 atmega2560 ", PUD(MCUCR, 4), "D1 D0", "E0 E1 D2 D3 H0 H1 J0 J1",
     "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7", "G6 G7"},
    {"atmega1281 atmega128rf ", PUD(MCUCR, 4), "D1 D0", "E0 E1 D2 D3", "F0 F1 F2 F3 F4 F5 F6 F7",
     "G6 G7"},
    {"atmega128 ", PUD(SFIOR_128, 2), "D1 D0", "E0 E1 D2 D3", "F0 F1 F2 F3 F4 F5 F6 F7",
     "G5 G6 G7"},
    {"atmega32u4 ", PUD(MCUCR, 4), "D1 D0", "-- -- D2 D3",
     "F0 F1 -- -- F4 F5 F6 F7 D4 D6 D7 B4 B5 B6", "C0 C1 C2 C3 C4 C5 E0 E1 E3 E4 E5 E7 F2 F3"},
    {"at90usb162 ", PUD(MCUCR, 4), "", "-- -- D2 D3", "", "C3"},
    {"atmega48 atmega88 atmega168 atmega328 ", PUD(MCUCR, 4), "C4 C5", "D0 D1", "C0 C1 C2 C3 C4 C5",
     "C7"},
    {"atmega16m1 atmega169 ", PUD(MCUCR, 4), "", "", "", ""},
    {"atmega8 ", PUD(SFIOR, 2), "C4 C5", "D0 D1", "C0 C1 C2 C3 C4 C5", "C7"},
    {"atmega16 atmega32 ", PUD(SFIOR, 2), "C1 C0", "D0 D1", "A0 A1 A2 A3 A4 A5 A6 A7", ""},
    {"attiny2313 attiny4313 ", PUD(MCUCR, 7), "", "D0 D1", "", "A3 A4 A5 A6 A7 D7"},
    {"attiny13 attiny25 attiny45 attiny85 ", PUD(MCUCR, 6), "", "", "B5 B2 B4 B3", "B6 B7"},
    {"attiny24 attiny44 attiny84 ", PUD(MCUCR, 6), "", "", "A0 A1 A2 A3 A4 A5 A6 A7",
     "B4 B5 B6 B7"},
};

const mcu_pinout *pinout_of(const mcu_state *mcu)
{
    static const mcu_pinout unknown = {"", {0}, "", "", "", ""};
    for (size_t i = 0; i < COUNT_OF(pinouts); i++) {
        for (const char *prefix = pinouts[i].prefixes; *prefix; prefix = strchr(prefix, ' ') + 1) {
            if (strncmp(mcu_model_name(mcu), prefix, strcspn(prefix, " ")) == 0) {
                return &pinouts[i];
            }
        }
    }
    return &unknown;
}

bool pinout_has_line(const mcu_state *mcu, int line)
{
    const char name[] = {(char)('A' + line / 8), (char)('0' + line % 8), '\0'};
    return strchr(mcu_port_letters(mcu), name[0]) && !strstr(pinout_of(mcu)->absent, name);
}

int pinout_line(const char *list, unsigned index)
{
    size_t offset = (size_t)index * NAME_WIDTH;
    if (offset >= strlen(list) || list[offset] == '-') {
        return NO_LINE;
    }
    return (list[offset] - 'A') * 8 + list[offset + 1] - '0';
}

int pinout_line_of_bit(const mcu_state *mcu, avr_regbit_t bit)
{
    for (const avr_ioport_t *port = NULL; (port = mcu_peripheral(mcu, "port", port));) {
        if (port->r_port == bit.reg || port->r_pin == bit.reg) {
            return (port->name - 'A') * 8 + (int)bit.bit;
        }
    }
    return NO_LINE;
}
