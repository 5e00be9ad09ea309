#!/usr/bin/env bash
# The installed programs, with their man pages, completion, desktop file and manual.
source "$(dirname "$0")/../installed.sh"
share=$prefix/share

same "$(command -v vlcd)" "$prefix/bin/vlcd"
same "$(grep -rIlF -e "$SOURCE_DIR/" -e "$BUILD_DIR" -e /opt/vlcd "$prefix" || true)" ''
exits 0 vlcd show Installed --headless --png shown.png
has out Installed
has shown.png PNG
exits 0 vlcd play thermostat --headless --steps
has out °C

cmp "$share/vlcd/setup.schema.json" "$SOURCE_DIR/assets/setup.schema.json"
cmp "$share/vlcd/scene.schema.json" "$SOURCE_DIR/assets/scene.schema.json"
has "$share/icons/hicolor/scalable/apps/$(sed -n 's/^Icon=//p' "$share/applications/vlcd.desktop").svg" '<svg'

cmake -E tar xf "$share/vlcd/VirtualLcd.zip"
cmp VirtualLcd/src/VirtualLcd.h "$SOURCE_DIR/arduino/src/VirtualLcd.h"
cmp VirtualLcd/src/vlcd/client.c "$SOURCE_DIR/src/client/client.c"

# What the manual links to is installed with it, except for the programs' own source.
manual=$share/doc/vlcd
has "$manual/examples/coffee/coffee.h" coffee_start
(cd "$manual" && grep -roP --include='*.md' '\]\(\K[^)#:]+(?=[)#])') >links
has links examples/embed
while IFS=: read -r page link; do
    place=$(dirname "$page")/$link
    [[ -e $manual/$place || ! -e $SOURCE_DIR/$place || $link =~ (^|/)(src|tests|bench|cmake)(/|$) ]] ||
        fail "$page links to $link, which is not installed"
done <links

# Each row of the help is an entry of the man page.
for program in "$prefix"/bin/*; do
    [ "${program##*/}" != vlcd-host ] || continue # only vlcd starts it
    sed 's/\\-/-/g' "$share/man/man1/${program##*/}.1" >page
    for name in $("$program" --help | awk '/^  / { print $1 }'); do
        grep -qE "^\.BI? $name( |$)" page || fail "$name is not in the man page of $program"
    done
    has page '.BI --port " N"'
done
has "$share/man/man1/vlcd.1" '.B lc1621'

# offers WORD...: the completions of the last word.
offers() {
    COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
    _vlcd "$1" "${*: -1}" "${*: -2:1}"
    echo "${COMPREPLY[*]}"
}
# shellcheck source=../../assets/completion.bash
source "$share/bash-completion/completions/vlcd"
touch thermal.json
same "$(offers vlcd li)" 'listen list links' # commands, and a file
same "$(offers vlcd --headless pl)" play
same "$(offers vlcd show --head)" '--headless --header'
same "$(offers vlcd play --headless therm)" 'thermostat thermal.json'
same "$(offers vlcd --palette yel)" yellow-green
same "$(offers vlcd --rom = hd)" 'hd44780-a00 hd44780-a02'
same "$(offers vlcd --ignore write-wh)" write-while-busy
same "$(offers vlcd --png sho)" shown.png
same "$(offers vlcd --port '')" ''
same "$(offers vlcd list ro)" roms
same "$(offers vlcd chart splc780-01)" splc780-01
same "$(offers vlcd replay therm)" thermal.json

# The preloaded library is found, even below a name that LD_PRELOAD cannot hold.
if [ "$(uname)" = Linux ]; then
    cp -a "$prefix" 'with space'
    exits 0 vlcd run --headless -- test -c /dev/i2c-99
    exits 0 'with space/bin/vlcd' run --headless -- test -c /dev/i2c-99
fi

# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"
same "$(offers vlcd run --wiring key)" keypad
same "$(offers vlcd-avr --wi)" --wiring

# vlcd finds vlcd-avr beside itself, even when it is reached by a link.
build backpack
ln -s "$prefix/bin/vlcd" link
exits 0 env PATH=/nowhere ./link run backpack.elf --headless --json --until 200ms
same "$(row 1)" I2C
