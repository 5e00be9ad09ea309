#!/usr/bin/env bash
# Stack overflows and jumps to address 0, and the build that follows a crash.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"

place() { echo "stack.c:$(grep -nF "/* $1 */" "$SOURCE_DIR/tests/firmware/avr/stack.c" | cut -d: -f1)"; }

# finds FUNCTION FINDINGS
finds() {
    build stack -DTEST="$1" -gdwarf-2
    run_firmware stack.elf 300ms --wiring keypad
    same "$(result '[.findings[] | .id, .count]')" "$2"
}

finds shallow_recursion '[]'
finds task_stack '[]'
finds large_array '["stack-overflow",1]'
has err "at $(place 'large array') in large_array"
run_firmware stack.elf 300ms --wiring keypad --ignore stack-overflow
same "$(result '[.findings[].id]')" '["line-ending"]'
finds null_pointer '["jump-to-zero",1]'
has err "at $(place 'null pointer') in null_pointer"
finds no_handler '["jump-to-zero",1]'
has err 'an interrupt that has no handler'

build stack -DTEST=endless_recursion -gdwarf-2
avr-objcopy -O ihex stack.elf stack.hex
exits 2 vlcd run stack.elf --headless --until 300ms --wiring keypad
has err 'the stack overflowed'
has err "at $(place recursion) in descend"
exits 2 vlcd run stack.hex --headless --until 300ms --wiring keypad
has err 'the stack overflowed'
lacks err 'another chip'

# E falls when the MCU is reset, and that is no write of the new build.
build stack -DTEST=leave_e_high
start listen --headless
vlcd-avr stack.elf --name Clock.ino --wiring keypad --port "$port" 2>avr.err &
avr=$!
eventually grep -q '^vlcd-avr: Clock.ino: .* crashed' avr.err
build stack -DTEST=null_pointer
eventually grep -q jump-to-zero server.err
same "$(state '[.findings[] | select(.severity != "note").id]')" '[]'
kill "$pid"
wait "$avr"
