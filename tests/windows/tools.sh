#!/usr/bin/env bash
# Sketches and scripts. Debian has no Arduino IDE or Python for Windows, so both are mocks.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"

# mock NAME FILE.exe
mock() {
    x86_64-w64-mingw32-windres -I "$SOURCE_DIR/windows" -o manifest.o <<<'1 24 "vlcd.manifest"'
    x86_64-w64-mingw32-gcc "$SOURCE_DIR/tests/windows/mock_$1.c" manifest.o -o "$2"
}

mkdir -p 'Мои скетчи/Blink'
printf 'void setup() {}\nvoid loop() { oops; }\n' >'Мои скетчи/Blink/Blink.ino'
ide="$WINEPREFIX/drive_c/Program Files/Arduino IDE"
rm -rf "$ide"
exits 2 vlcd 'Мои скетчи\Blink\Blink.ino' --headless
has err 'needs the Arduino IDE'

mkdir -p "$ide/resources/app/lib/backend/resources"
mock arduino_cli "$ide/resources/app/lib/backend/resources/arduino-cli.exe"
exits 2 vlcd 'Мои скетчи\Blink\Blink.ino' --headless
has err "Мои скетчи/Blink/Blink.ino:2:15: error: 'oops'"

cp "$SOURCE_DIR/examples/avr/keypad.c" .
avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -Os keypad.c -o keypad.elf
MOCK_ELF=keypad.elf run_firmware 'Мои скетчи\Blink' 300ms
same "$(row 1)" 'Press a button'
rm -rf "$ide"

touch main.py
exits 2 vlcd run main.py --headless
has err 'install Python 3'
mock python python.exe
run_firmware main.py 1s
same "$(row 1)" A

exits 2 vlcd run --headless -- i2cdetect
has err Linux
