#!/usr/bin/env bash
# Text that is cut off brings up the size that the firmware gave its display's class.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"
need avr-g++

# suggests SIZE MEMBERS STATEMENTS [OPTION...]
suggests() {
    cat >sized.cpp <<END
#include <stdint.h>
struct Base { virtual void write() {} volatile uint8_t $2; };
struct Display : Base { uint8_t address; };
Display lcd;
extern "C" void declare(void) { $3; }
END
    avr-g++ -mmcu=atmega328p -Os -gdwarf-2 "${@:4}" -c sized.cpp
    build long_row -gdwarf-2 "${@:4}" sized.o
    run_firmware long_row.elf 300ms --wiring keypad
    same "$(result .suggested_size)" "$1"
}

suggests null '_cols, _rows' 'lcd._cols = 16; lcd._rows = 2'
suggests '"20x4"' '_cols, _rows' 'lcd._cols = 20; lcd._rows = 4' -flto
has err 'the firmware declares --size 20x4'
suggests '"20x2"' '_numlines, _row_offsets[4]' 'lcd._row_offsets[2] = 20; lcd._numlines = 2'
