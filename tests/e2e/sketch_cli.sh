#!/usr/bin/env bash
# Finding a sketch and its build tool. arduino-cli is a mock that follows its documented options.
source "$(dirname "$0")/../harness.sh"
need vlcd-avr avr-gcc
export HOME=$PWD/home XDG_CACHE_HOME=$PWD/cache ARDUINO_DIRECTORIES_USER=$PWD/book
mkdir -p bin book/libraries Blink Two Empty
printf 'void setup() {}\nvoid loop() {}\n' | tee Blink/Blink.ino Two/A.ino >Two/B.ino
echo 'void blink() {}' >Blink/tab.ino

exits 2 vlcd run Missing.ino --headless
has err "Missing.ino: no such file"
exits 2 vlcd run Empty --headless
has err "no .ino file"
exits 2 vlcd run Two --headless
has err "several sketches"
exits 2 vlcd run Blink --headless --mcu attiny13
has err "leonardo"
exits 2 env PATH="$PWD/bin" "$BUILD_DIR/vlcd" run Blink --headless
has err "apt install arduino-builder arduino-core-avr"

cat >bin/arduino-cli <<'END'
#!/bin/bash
printf '%s\n' "$@" >"$HOME.arguments"
[ -z "$MOCK_ERROR" ] || { echo "$MOCK_ERROR" >&2 && exit 1; }
while [ -e "$HOME.hold" ]; do sleep 0.1; done
sketch=${*: -1}
name=$(basename "$sketch")
[ -f "$sketch/$name.ino" ] || { echo "Can't open sketch: main file missing" >&2 && exit 1; }
while [ "$1" != --build-path ]; do shift; done
echo 'int main(void) { for (;;) {} }' | avr-gcc -mmcu=atmega2560 -xc - -o "$2/$name.ino.elf"
END
chmod +x bin/arduino-cli
PATH=$PWD/bin:$PATH
run() { vlcd run "$1" --headless --until 20ms --wiring arduino --mcu mega; }

exits 0 run Blink/tab.ino
has err "building Blink.ino"
has home.arguments "arduino:avr:mega:cpu=atmega2560"
has home.arguments "$PWD/book/libraries"
has home.arguments "compiler.cpp.extra_flags=-gdwarf-2"
exits 0 run Two/B.ino

if command -v script >/dev/null; then # on a terminal, a long build shows its progress
    touch home.hold
    script -qefc 'vlcd Blink --headless --until 20ms --mcu mega' /dev/null >terminal </dev/null &
    eventually grep -qs 'vlcd: building: [0-9]* s' terminal
    rm home.hold
    wait $!
fi

MOCK_ERROR="Error during build: Platform 'arduino:avr' not found: platform not installed" \
    exits 2 run Blink
has err "arduino-cli core install arduino:avr"
MOCK_ERROR="Blink.ino:1:10: fatal error: DHT.h: No such file or directory" exits 2 run Blink
has err 'arduino-cli lib install "DHT sensor library"'

# With none on the PATH, the one inside the Arduino IDE is used, with the IDE's settings.
ide=$PWD/local/Programs/'Arduino IDE'/resources/app/lib/backend/resources
mkdir -p "$ide" home/.arduinoIDE
touch home/.arduinoIDE/arduino-cli.yaml
cp bin/arduino-cli "$ide"
exits 0 run Blink
lacks home.arguments --config-file
rm bin/arduino-cli
LOCALAPPDATA=$PWD/local exits 0 run Blink
has home.arguments "$HOME/.arduinoIDE/arduino-cli.yaml"
MOCK_ERROR="platform not installed" LOCALAPPDATA=$PWD/local exits 2 run Blink
has err "Boards Manager"

# IDE 1.8 has arduino-builder instead.
mkdir -p programs/Arduino
cp "$ide/arduino-cli" programs/Arduino/arduino-builder
MOCK_ERROR=failed exits 2 env "ProgramFiles(x86)=$PWD/programs" vlcd run Blink --headless
has home.arguments "$PWD/programs/Arduino/tools-builder"
has home.arguments "$PWD/programs/Arduino/libraries"
