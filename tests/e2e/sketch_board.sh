#!/usr/bin/env bash
# With no board stated, a sketch that does not suit an Uno is built for the board that it needs.
source "$(dirname "$0")/../harness.sh"
need vlcd-avr arduino-builder
ignore_leaks_in libsimavr
export HOME=$PWD/home XDG_CACHE_HOME=$PWD/cache
unset ARDUINO_DIRECTORIES_USER
mkdir Pins

# sketch CODE: after that code, it prints how many pins its board has.
sketch() {
    cat >Pins/Pins.ino <<END
void setup() {
    $1
    Serial.begin(115200);
    Serial.println(NUM_DIGITAL_PINS);
}
void loop() {}
END
}
run() { vlcd run Pins --headless --wiring arduino --until "$@"; }

# Pins that the board lacks, but that are no sign of a Mega: a Nano's A6 and A7, and "no pin".
sketch 'pinMode(A6, INPUT); pinMode(A7, INPUT); digitalRead(-1); digitalRead(70);'
exits 0 run 100ms
has err "serial: 20"
lacks err "no-such-pin"

# The only call, which LTO would inline.
sketch 'digitalRead(22);'
exits 0 run 100ms
has err "Pins.ino uses pin 22, which an Uno lacks, so it is built for a Mega (--mcu mega)"
has err "serial: 70"
lacks err "no-such-pin"

exits 0 run 100ms --mcu uno
has err "digitalRead() is given pin 22"
has err "at Pins.ino:2"
has err "serial: 20"

# After the start-up, it is only reported.
sketch 'delay(3100); pinMode(69, INPUT);'
exits 0 run 3.3s
has err "pinMode() is given pin 69"

# A crash names the sketch, and not the file that was built from it.
sketch 'asm(".word 1");'
exits 2 run 100ms
has err "vlcd-avr: Pins.ino: the atmega328p crashed"

sketch 'Serial1.begin(9600);'
exits 0 run 100ms
has err "Pins.ino uses Serial1, which an Uno lacks"
has err "serial: 70"
lacks err "not declared"

exits 2 run 100ms --mcu nano
has err "not declared"
has err "does not compile; it may need the board Mega (--mcu mega)"

# Only the errors that are left on the Mega are shown.
sketch 'PORTL = misspelt;'
exits 2 run 100ms
has err "misspelt"
same "$(grep -c "error:" err)" 1
lacks err "it may need"

sketch 'static volatile char samples[3000]; samples[2999] = 1;'
exits 0 run 100ms
has err "Pins.ino does not fit in an Uno's memory"
has err "serial: 70"
