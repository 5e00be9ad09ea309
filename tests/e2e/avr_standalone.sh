#!/usr/bin/env bash
# vlcd-avr by itself against `vlcd listen`: the UART, rebuilds, crashes and wrong input.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"

# start_avr ARGUMENT...: runs vlcd-avr in the background. stop_listener: vlcd-avr must exit too.
start_avr() {
    vlcd-avr "$@" --port "$port" >uart 2>avr.err &
    avr=$!
}
stop_listener() {
    kill "$pid"
    wait "$avr" || fail "vlcd-avr exited with $?: $(cat avr.err)"
}
time_is_after() { [ "$(state .time_ns)" -gt "$1" ]; }

# The UART's bytes are raw. Time passes for a core that sleeps or has halted.
for ending in sleep_for_ever halt; do
    build endings -DENDING=$ending
    start listen --headless --until 5s
    exits 0 vlcd-avr endings.elf --port "$port" --wiring i2c --once
    printf 'hello\0\xff\n' | cmp - out
    same "$(cat err)" ''
done
build endings -DENDING=halt_with_watchdog
avr-objcopy -O ihex endings.elf endings.hex
start listen --headless --until 400ms
exits 0 vlcd-avr endings.hex --port "$port" --wiring arduino
same "$(grep -ac hello out)" 3

build polled_uart
start listen --headless --until 100ms
exits 0 vlcd-avr polled_uart.elf --port "$port" --wiring arduino
same "$(cat out)" polled

for chip in atmega328p atmega32; do
    mcu=$chip build adc_sleep
    start listen --headless --until 100ms
    exits 0 vlcd-avr adc_sleep.elf --port "$port" --wiring i2c
    same "$(cat out)" C
done

printf '%s\n' :02000000FFCF30 :00000001FF >loop.hex
start listen --headless --until 100ms
exits 0 vlcd-avr loop.hex --port "$port" --mcu atmega8 --wiring arduino
same "$(wc -c <out)" 0

# Reads see what the listener's module holds: at the start, and after another client's write.
build eight_bit
start listen --headless
talk 'cmd 38' 'text A'
start_avr eight_bit.elf --wiring d0=0,d1=1,d2=2,d3=3,d4=4,d5=5,d6=6,d7=7,rs=8,rw=9,e=10
eventually shows 2 A
talk 'cmd 80' 'text Z'
eventually shows 2 Z
stop_listener

# Rebuilds: after a crash, a bad one and a good one.
build endings -DWORD='"one"' -DENDING=invalid_opcode
start listen --headless
start_avr endings.elf --wiring arduino
eventually grep -q 'crashed.*waiting for the next build' avr.err
eventually time_is_after $(($(state .time_ns) + 50000000))
echo 'half a file' >endings.elf
eventually grep -q 'neither Intel HEX nor ELF.*waiting for the next build' avr.err
build endings -DWORD='"two"' -DENDING=invalid_opcode
eventually grep -aq two uart
stop_listener
same "$(tr -d '\0\377' <uart)" $'one\ntwo'
lacks avr.err 'the listener answered'

build endings -DWORD='"one"'
start listen --headless --log
start_avr endings.elf
eventually grep -aq one uart
build endings -DWORD='"two"'
eventually grep -aq two uart
stop_listener
has server.err 'The firmware starts again'

# crashes ENDING CAUSE: the PC is that of the function's first instruction that can do it.
crashes() {
    build endings -DENDING="$1" -fno-inline
    exits 2 vlcd-avr endings.elf --port "$port" --wiring i2c --once
    has err "$2"
    local pc address
    pc=$(sed -n 's/^vlcd-avr: endings.elf: the atmega328p crashed at .*, PC \(0x[0-9a-f]*\):.*/\1/p' err)
    address=0x$(avr-nm endings.elf | sed -n "s/ T $1\$//p")
    ((pc >= address && pc <= address + 8)) || fail "PC $pc is not in $1, at $address"
}
start listen --headless
crashes pop_past_ram 'the stack is outside the RAM'
crashes invalid_opcode 'an invalid opcode'
crashes jump_past_code '0x7000, where there is no code'
crashes jump_past_flash '0x3f0000, where there is no code'

# refuses MESSAGE ARGUMENT...
refuses() {
    exits 2 vlcd-avr --port "$port" --once "${@:2}"
    has err "$1"
    same "$(grep -c '^vlcd-avr: ' err)/$(wc -l <err)/$(wc -c <out)" 1/1/0
}
hex() {
    printf '%s\n' "${@:2}" >bad.hex
    refuses "$1" bad.hex
}
loop=:02000000FFCF30
end=:00000001FF
hex 'bad.hex:2: the checksum is 31, and should be 30' $loop :02000000FFCF31 $end
hex 'bad.hex:1: the record has 12 digits, and its count asks for 14' :02000000FFCF $end
hex 'bad.hex:1: the record has 0 digits' : $end
hex 'bad.hex:1: character 11 of the record' :02000000FGCF30 $end
hex 'bad.hex:2: not Intel HEX' $loop oops
hex 'bad.hex:1: the file is cut short' $loop
hex 'bad.hex:1: unknown record type 07' :00000007F9
hex 'bad.hex:2: data at 0x8000000 does not fit any AVR' :020000040800F2 $loop $end
hex 'needs 65538 bytes of flash, and the atmega328p has 32768' :020000021000EC $loop $end
hex 'the file holds no code' $end
: >empty.hex
head -c 300 endings.elf >cut.elf
build endings -c
refuses 'an object file' endings.elf
refuses 'the file is empty' empty.hex
refuses 'missing.hex: no such file' missing.hex
refuses 'cut short' cut.elf
refuses 'not for an AVR' "$BASH"
refuses 'neither Intel HEX nor ELF' "$SOURCE_DIR/tests/firmware/avr/endings.c"

refuses 'give a .hex or .elf'
refuses 'did you mean "--clock"' endings.hex --clok 1
refuses '--wiring needs a value' endings.hex --wiring
refuses 'not a frequency' endings.hex --clock 16
refuses 'did you mean "atmega328p"' endings.hex --mcu atmga328p
refuses 'crashes as it starts' endings.hex --mcu atmega16m1
refuses 'did you mean "keypad"' endings.hex --wiring keypda
refuses 'rs and e are on the same pin' endings.hex --wiring rs=A1,e=15
refuses 'an Uno has the digital pins A0 to A5' endings.hex --wiring rs=A6
refuses 'takes 6, 7, 10 or 11 pins, not 5' endings.hex --wiring 1,2,3,4,5
refuses 'scl is missing' endings.hex --wiring sda=2
refuses 'give one bus' endings.hex --wiring sda=2,scl=3,latch=4
refuses 'an Uno has pins 0 to 19' endings.hex --wiring rs=20
refuses 'rs and e are on the same pin' endings.hex --wiring rs=12,e=B4
refuses 'd7 is missing' endings.hex --wiring rs=12,e=11,d4=5,d5=4,d6=3
refuses 'atmega16 has no Arduino pin numbers' endings.hex --mcu atmega16 --wiring arduino
exits 0 vlcd-avr --help
has out 'backlight=10'
exits 0 vlcd-avr --version
same "$(cat out)" "$(vlcd --version | sed s/vlcd/vlcd-avr/)"
stop_vlcd
refuses "cannot connect to 127.0.0.1:$port" endings.hex
