#!/usr/bin/env bash
# With a window, a sketch is built again at each save, and a failed build ends nothing.
source "$(dirname "$0")/../window.sh"
need vlcd-avr avr-gcc
export XDG_CACHE_HOME=$PWD/cache

# In place of arduino-cli: compiles the header alone, as C, or hangs if it says so.
mkdir bin Count
cat >bin/arduino-cli <<'END'
#!/bin/bash
sketch=${*: -1}
echo "$*" >>"$XDG_CACHE_HOME/commands"
while [ "$1" != --build-path ]; do shift; done
! grep -q hang "$sketch/count.h" || { sleep 100 & echo $! >"$XDG_CACHE_HOME/compiler" && wait; }
avr-gcc -mmcu=atmega328p -Os -xc "$sketch/count.h" -o "$2/Count.ino.elf"
END
chmod +x bin/arduino-cli
PATH=$PWD/bin:$PATH

# save DIGIT: the firmware prints it.
save() {
    cat >Count/count.h <<END
#include <avr/io.h>
static void put(char c) { loop_until_bit_is_set(UCSR0A, UDRE0); UDR0 = c; }
int main(void) { UBRR0 = 8; UCSR0B = _BV(TXEN0); put('0' + $1); put('\n'); for (;;) {} }
END
}
logged() { grep -qF -- "$1" server.err; }
has_ended() { ! grep -qs '^State:.[^Z]' "/proc/$1/status"; }

touch Count/Count.ino
save first_mistake
open_window run Count --wiring arduino
eventually logged "Count.ino does not compile"
save 1
eventually logged "serial: 1"
save second_mistake
eventually logged "second_mistake"
has server.err "$(realpath Count)/count.h:3:"
save 2
eventually logged "serial: 2"

click 280 16 # Board: Mega
press Down Down Down Down Return
eventually grep -q atmega2560 cache/commands
save hang
eventually test -s cache/compiler
close_window 0
eventually has_ended "$(<cache/compiler)"
same "$(ls cache/vlcd/builds)" ""
