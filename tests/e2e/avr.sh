#!/usr/bin/env bash
# Firmware on each kind of wiring, through `vlcd run`.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"
need make

# The example: detection, the buttons, and the backlight by hardware PWM.
cp "$SOURCE_DIR"/examples/avr/{Makefile,keypad.c} .
exits 0 make test
run_firmware keypad.elf 300ms --record keypad.trace
same "$(result .detected.options)" '"--wiring keypad"'
same "$(row 1)/$(result '[.backlight, .findings]')" 'Press a button/[1,[]]'
for button in Right Up Down Left Select; do
    run_firmware keypad.elf 400ms --wiring keypad --press "${button,}@300ms+1s"
    same "$(row 1)" "$button"
done
avr-objcopy -O ihex keypad.elf keypad.hex
run_firmware keypad.hex 1s --press down@200ms --press down@600ms
same "$(row 2)/$(result .backlight)" 'Light 60%/0.6'

# After "--" it is still firmware, and no command, whatever its name.
for format in elf hex; do
    cp keypad.$format unnamed
    exits 0 vlcd run --headless --until 300ms -- unnamed
    has out 'Press a button'
done

# The firmware starts even if a serial port is open too. This one is a new pseudo-terminal.
run_firmware keypad.elf 300ms --port 0 --serial /dev/ptmx
same "$(row 1)" 'Press a button'

# Pins float until the MCU starts at 65 ms.
same "$(grep -m1 ' pins ' keypad.trace)" '@0 pins 1ff'
same "$(awk '$2 == "pins" && $3 != "1ff" { print int(substr($1, 2) / 1e6); exit }' keypad.trace)" 65

# 8 bits with R/W. A poll takes 5 cycles, so Home (1.52 ms) is a little under 4864 of them.
build eight_bit
ports=d0=D0,d1=D1,d2=D2,d3=D3,d4=D4,d5=D5,d6=D6,d7=PD7,rs=B0,rw=B1,e=b2
numbers=d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7,rs=8,rw=9,e=10
polls_near() {
    local polls
    polls=$(row 1)
    ((polls <= $1 && polls > $1 - 20)) || fail "$polls polls, not nearly $1"
}
run_firmware eight_bit.elf 100ms --wiring "$ports"
polls_near 4864
run_firmware eight_bit.elf 100ms --wiring "$numbers" --osc 135
polls_near 9728
for clock in 8MHz 8e6 8000000 '8000 kHz'; do
    run_firmware eight_bit.elf 100ms --wiring "$ports" --clock "$clock"
    polls_near 2432
done
mcu=atmega2560 build eight_bit
run_firmware eight_bit.elf 100ms --wiring d0=21,d1=20,d2=19,d3=18,d4=D4,d5=D5,d6=D6,d7=38,rs=53,rw=52,e=51
polls_near 4864

# I2C: nine bits a byte at the rate that TWBR and the prescaler give, and a little for the code.
byte_us() {
    awk '$2 == "i2c-more" { print int((substr($1, 2) - last) / 1000); exit }
        $2 != "chain" { last = substr($1, 2) }' i2c.trace
}
build backpack
run_firmware backpack.elf 200ms --record i2c.trace
has err '--wiring i2c --backpack common --i2c-address 27'
has err 'absent 20 48 present 18'
has err 'counter 03'
same "$(row 1)" I2C
grep -q ' i2c-write 27$' i2c.trace || fail "the address-only write is missing"
[[ $(byte_us) == 9[0-2] ]] || fail "a byte takes $(byte_us) us at 100 kHz"
run_firmware backpack.elf 3s --i2c-address 3f
has out i2c-wrong-address
run_firmware backpack.elf 3s --backpack mjkdz
has out i2c-wrong-pin-map
build backpack -DBIT_RATE=3 -DPRESCALER=1
run_firmware backpack.elf 200ms --wiring arduino --record i2c.trace
same "$(row 1)" I2C
[[ $(byte_us) == 2[2-4] ]] || fail "a byte takes $(byte_us) us at 400 kHz"

build endings -DENDING=toggle_a_pin
run_firmware endings.elf 100ms
has err 'pins that toggled: 17; still watching'

# A reset of the MCU alone comes between two nibbles and preserves the EEPROM. A good init recovers.
build boot_counter
start run boot_counter.elf --headless --wiring keypad --until 100h --strict
eventually shows 1 1
talk 'fault mcu-reset'
eventually shows 1 2
has server.err 'between two nibbles'
stop_vlcd
