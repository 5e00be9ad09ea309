#!/usr/bin/env bash
# Packs the programs of build-windows/vlcd, with all that they need, as
# build-windows/vlcd-VERSION-windows.zip. The generated files come from the Linux build in build/.
set -euo pipefail
cd "$(dirname "$0")/.."
built=build-windows/vlcd
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:[A-Z]*=//p' "$built/CMakeCache.txt")
stage=build-windows/stage/vlcd

rm -rf build-windows/stage build-windows/vlcd-*.zip
mkdir -p "$stage/arduino"
cp "$built"/vlcd{,-avr,-host}.exe README.md "$stage"
# A shell does not wait for a windowed program, but it prefers vlcd.com, which is a console program.
x86_64-w64-mingw32-objcopy --subsystem console "$built/vlcd.exe" "$stage/vlcd.com"

# The manual and the files that it shows keep their places, so that its links hold.
tar -ch --exclude=build --exclude=man --exclude=__pycache__ \
    assets docs examples fonts scenes include src/client arduino/examples | tar -x -C "$stage"
cp /usr/share/fonts/truetype/dejavu/DejaVuSans{,Mono}.ttf "$stage/fonts"
# Firmware to try without a compiler.
avr-gcc -mmcu=atmega328p -DF_CPU=16000000UL -std=gnu11 -Os examples/avr/keypad.c -o "$built/keypad.elf"
avr-objcopy -O ihex "$built/keypad.elf" "$stage/examples/avr/keypad.hex"
cp build/coffee.h "$stage/examples/coffee"
cp build/VirtualLcd.zip "$stage"

sources=$(printf '%s;' "$PWD"/build-windows/sources/*/)
cmake -DOUTPUT="$stage/NOTICES.txt" -DSOURCES="${sources%;}" \
    -DPACKAGES='avr-libc;fonts-dejavu-core;libz-mingw-w64-dev;mingw-w64-common;gcc-mingw-w64-base' \
    -P cmake/notices.cmake

cd build-windows/stage
cmake -E tar cf "../vlcd-$version-windows.zip" --format=zip vlcd
echo "Made build-windows/vlcd-$version-windows.zip"
