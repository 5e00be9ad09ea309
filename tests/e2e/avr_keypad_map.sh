#!/usr/bin/env bash
# A suggested keypad has the labels of the firmware's key map, unless they are in doubt.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"

# suggests PART COMPILER_OPTION...
suggests() {
    build keypad_map "${@:2}"
    avr-objcopy -O ihex keypad_map.elf keypad_map.hex
    run_firmware keypad_map.hex 100ms --wiring i2c
    same "$(result .suggested_parts)" "[\"$1\"]"
}

part=keypad,rows=7:5:6,columns=2:3:4
suggests "$part,keys=12+34-*=<" -DKEYS='"12+34-*=<"'
has err "--part '$part,keys=12+34-*=<'"
run_firmware keypad_map.hex 100ms --wiring i2c --part "$part,keys=12+34-*=<" --press keypad.=@70ms

# Labels that keys= cannot hold, and keys with none.
suggests "$part" -DKEYS='"12+34-*=+"'
suggests "$part" -DKEYS='"12+34-*,<"'
suggests "$part" -DKEYS='"12+34-*=\0"'

suggests keypad,rows=4:3:2,columns=7:5:6 -DKEYS='"12+34-*=<"' -DSECOND_KEYS='"abcdefghi"'
