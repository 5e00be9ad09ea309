#!/usr/bin/env bash
# vlcd export: the header compiles whatever it holds, and its bytes draw the scene's own dots.
source "$(dirname "$0")/../harness.sh"
need gcc g++ avr-gcc avr-g++ jq identify

strictly=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -O2 -I.)

# compiles FILE: in each language, for the host and for an AVR.
compiles() {
    gcc -std=c99 "${strictly[@]}" -x c -c "$1" -o unit.o
    g++ -std=c++11 "${strictly[@]}" -x c++ -c "$1" -o unit.o
    avr-gcc -mmcu=atmega328p -std=c99 "${strictly[@]}" -x c -c "$1" -o unit.o
    avr-g++ -mmcu=atmega328p -std=c++11 "${strictly[@]}" -x c++ -c "$1" -o unit.o
}

cat >sender.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include "ui.h"
#if UI_CONTROLLERS == 2
static void command(uint8_t chip, uint8_t byte) { printf("controller %d\ncmd %02x\n", chip + 1, byte); }
static void data(uint8_t chip, uint8_t byte) { printf("controller %d\ndata %02x\n", chip + 1, byte); }
#else
static void command(uint8_t byte) { printf("cmd %02x\n", byte); }
static void data(uint8_t byte) { printf("data %02x\n", byte); }
#endif
int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        ui_show((enum ui_screen)atoi(argv[i]), command, data);
    }
    return 0;
}
END

# For a size: screens that fill the glass, share glyphs, shift the display and show a cursor.
design() {
    jq -n --arg size "$1" '($size | capture("(?<c>[0-9]+)x(?<r>[0-9])") | map_values(tonumber)) as $g
      | def rows(f): [range($g.r) | f];
        def glyph($n): [range(8) | if . == $n then "#####" else "#...." end];
        def full: rows("\(.)°ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmn"[:$g.c - 1] + "{g\(.)}");
      {version: 1, module: {size: $size},
       glyphs: ([range(5) | {key: "g\(.)", value: glyph(.)}] | from_entries),
       screens: ({full: [{lines: full}], other: [{lines: rows("{g4}*/??/{g0}")}],
                  shifted: [{lines: full}, {bus: ["cmd 18 18 18 85 0e"]}],
                  dark: [{lines: ["hidden"]}, {bus: ["cmd 08"]}]} | map_values({steps: .}))}'
}

dots() { vlcd "$@" --headless --json --ignore all | jq -c .dots; }

for size in 16x2 8x1 16x1 20x4 16x4 40x2 40x4; do
    design $size >ui.json
    exits 0 vlcd export ui.json --header ui.h --headless
    gcc -std=c99 "${strictly[@]}" sender.c -o sender
    case $size in 16x1 | 40x4) compiles sender.c ;; esac
    sent=()
    for name in full other shifted dark; do
        sent+=("${#sent[@]}")
        jq --arg name $name '.steps = [{screen: $name}]' ui.json >one.json
        {
            [ $size != 40x4 ] || echo 'controller both'
            if grep -q 'for two lines' ui.h; then echo 'cmd 38 01'; else echo 'cmd 30 01'; fi
            ./sender "${sent[@]}"
        } >sent.trace
        want=$(dots play one.json)
        [[ $name == dark || $want == *'#'* ]] || fail "$name is blank on a $size"
        same "$size $name $(dots replay sent.trace --size $size)" "$size $name $want"
    done
done
has ui.h '#define UI_GLYPHS 5'
has ui.h '= {0x00, 0x40, 0x00, 0x40};'
[ ! -e ui.png ] || fail "--header alone wrote a picture"

# Names and text that are out to break the header, and no glyph at all.
jq -n '{version: 1, title: "*/ #error /* ??/\n\u202e \\", screens: ([
    "int", "class", "9 lives", "a b", "a-b", "A_B", "a b 5", "Menü", "Меню", "設定", "!!!", " ", "*/", "/*/",
    "end\\", "??/", "???=", "\u202eabc", "\u2066", "\\u202e", "s", "screens h", "a\nb", "%s%n $@`", "__x__"]
    | map({key: ., value: {steps: [{lines: ["*/ /* ??/ ???)", "//*"]}]}}) | from_entries)}' >nasty.json
for name in nasty 2-for-1 int '設定' '_*' .hidden; do
    cp nasty.json "./$name.scene"
    exits 0 vlcd export "./$name.scene" --header -
    cp out nasty.h
    printf '#include "nasty.h"\n#include "nasty.h"\nint unrelated;\n' >unused.c
    compiles unused.c
done
has nasty.h '_SCREEN_MENU,'
has nasty.h '_GLYPHS 0'

# With neither option, both files, named after the scene.
mkdir elsewhere
cp nasty.json elsewhere/menu.json
exits 0 vlcd export elsewhere/menu.json --scale 0.3
has err menu.h
has err menu.png
has menu.h MENU_SCREEN_CLASS
exits 0 vlcd export tour --scale 0.2
has tour.h TOUR_SCREEN_STEP_
same "$(identify -format %m tour.png)" PNG

width() { vlcd export ui.json --png sheet.png "$@" 2>err && identify -format %w sheet.png; }
small=$(width --scale 0.2)
large=$(width --scale 0.4)
((large - 2 * small <= 1 && 2 * small - large <= 1)) || fail "--scale: $small and $large"
[ "$(width --scale 0.2 --bare)" -lt "$small" ] || fail "--bare is no smaller"

exits 0 vlcd export nasty.json --header - --size 20x4 --rom hd44780-a02
has out '= {0x00, 0x40, 0x14, 0x54};'
has out '_ROM "hd44780-a02"'

# A refusal leaves the old files as they were.
before=$(cksum menu.h menu.png nasty.json)
exits 2 vlcd export elsewhere/menu.json --scale 20
has err 'smaller --scale'
exits 2 vlcd export elsewhere/menu.json --size 8x1
exits 2 vlcd export nasty.json --header ./nasty.json
exits 2 vlcd export nasty.json --header menu.h --png menu.h
same "$(cksum menu.h menu.png nasty.json)" "$before"
exits 2 vlcd export nasty.json --header no/such/folder.h
exits 2 vlcd play tour --headless --header tour.h

# A sheet that would pass the limit on a picture shrinks.
seq 150 | jq -s '{version: 1, steps: map({text: tostring})}' >many.json
exits 0 vlcd export many.json
has err 'wrote 150 screens to many.png'
