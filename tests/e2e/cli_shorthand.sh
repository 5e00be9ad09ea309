#!/usr/bin/env bash
# What a new user types first: a file or a demo with no command, short names, and near misses.
source "$(dirname "$0")/../harness.sh"
need jq

exits 0 vlcd help
same "$(cat out)" "$(vlcd --help)"

echo '{"version": 1, "steps": [{"lines": ["scene"]}]}' >a.json
cp a.json no-ending
cp a.json list
printf 'cmd 38 0c\ntext trace\n' >a.trace
for pair in a.json:scene no-ending:scene a.trace:trace tour:'Your turn'; do
    exits 0 vlcd "${pair%:*}" --headless
    has out "${pair#*:}"
done
exits 0 vlcd list # a command comes before a file of that name
has out Palettes
exits 2 vlcd a.json a.trace --headless
has err 'one argument too many'
exits 2 vlcd missing.vcd --headless
has err 'missing.vcd: no such file'
exits 2 vlcd missing.hex --headless
has err missing.hex
exits 2 vlcd paly a.json
has err 'did you mean "play"'
exits 2 vlcd cofee
has err 'did you mean "coffee"'

# A font or a module file is the listener's hardware, whatever its name.
printf 'vlcd-font 1\nname mine\nbase splc780-02\n' >my-font
for pair in my-font:rom "$SOURCE_DIR/assets/modules/kst1602.json:name"; do
    vlcd "${pair%:*}" --headless --port 0 --record "${pair##*:}.trace" >out 2>"${pair##*:}.err" &
    eventually grep -qs listening "${pair##*:}.err"
    eventually grep -qs "\"${pair##*:}\":\"[^\"]*$(basename "${pair%:*}")" "${pair##*:}.trace"
    kill $!
    wait $!
done
exits 2 vlcd my-font extra
has err 'usage: vlcd FILE|DEMO'
sed 's/board_mm/bord_mm/' "$SOURCE_DIR/assets/modules/kst1602.json" >typo.json
exits 2 vlcd typo.json --headless
has err 'did you mean "board_mm"'
printf '// A comment\n{"version": 1, "steps": [{"lines": ["scene"]}]}' >a.jsonc
exits 0 vlcd a.jsonc --headless
has out scene

# Other files are told what vlcd opens. A mistake in a trace is still reported as one.
printf '#include <avr/io.h>\nint main(void) {}\n' >main.c
printf '# Notes\n\nHello there\n' >notes.md
printf '\x0c\x94\x34\x00' >firmware.bin
printf 'UF2\nWQ\x5d\x9e' >firmware.uf2
cp "$SOURCE_DIR/docs/gallery/hello.png" .
echo 'cdm 38' >first.trace
printf 'cmd 38\ncdm 0c\n' >second.txt
echo 'cmd zz' >argument.txt
for pair in 'main.c:open the .elf or .hex' 'notes.md:"Hello" is no verb; vlcd opens sketches' \
    'firmware.bin:only an AVR' 'firmware.uf2:only an AVR' 'hello.png:a picture; vlcd opens' \
    'first.trace:unknown verb' 'second.txt:unknown verb' 'argument.txt:zz'; do
    exits 2 vlcd "${pair%%:*}" --headless
    has err "${pair#*:}"
done

# The wrong command for a file is pointed out, and only then.
echo 'void setup() {}' >a.ino
for pair in play:a.ino play:a.trace replay:a.ino; do
    exits 2 vlcd "${pair%:*}" "${pair#*:}" --headless
    has err "try: vlcd ${pair#*:}"
done
for pair in replay:first.trace play:notes.md; do
    exits 2 vlcd "${pair%:*}" "${pair#*:}" --headless
    lacks err 'try: vlcd'
done

for pair in 2004:20x4 0802:8x2 1601:16x1; do
    same "$(vlcd show Hi --headless --json --size "${pair%:*}")" \
        "$(vlcd show Hi --headless --json --size "${pair#*:}")"
done
exits 2 vlcd show Hi --headless --size 2003
same "$(vlcd show Ж --headless --json --rom A02)" "$(vlcd show Ж --headless --json --rom hd44780-a02)"
exits 0 vlcd show Hi --headless --rom a00
exits 2 vlcd show Hi --headless --color blue
has err 'did you mean "--palette"'

exits 2 vlcd show Hi -s 20x4 --headless
has err 'unknown option "-s"'
for line in '-5 C' -5 -menu- - '-s x'; do
    exits 0 vlcd show "$line" --headless
    same "$(sed -n '1s/ *$//p' out)" "$line"
done
exits 0 vlcd show --headless -- -s
has out -s

exits 2 vlcd show Hi --headless --png a.JPG
has err 'end the name in .png'
[ ! -e a.JPG ] || fail "a.JPG was written"
exits 2 vlcd show Hi --headless --gif a.png
has err 'end the name in .gif'
exits 0 vlcd show Hi --headless --png no-ending.1

cat >glyph.json <<'END'
{"version": 1, "glyphs": {"g": ["#####", "#....", ".....", ".#..#", "..#..", "..#..", ".....", "....#"]},
 "steps": [{"lines": ["{g}", " {g}"]}]}
END
exits 0 vlcd glyph.json --dots --size 8x2
same "$(sed -n '2,10{s/│//g;s/ *$//;p}' out)" \
    $' █▀▀▀▀\n  ▄  ▄\n   █\n     ▄\n\n       █▀▀▀▀\n        ▄  ▄\n         █\n           ▄'
# A module that was never initialised shows its row of blocks, and a cleared one nothing.
echo '{"version": 1, "init": false, "steps": [{"wait": "1s"}]}' >no-init.json
exits 0 vlcd no-init.json --dots
same "$(grep -c '█████ █████' out)" 4
exits 0 vlcd show '' --dots
same "$(grep -c '[█▀▄]' out)" 0

# On a terminal: braille where the blocks would not fit, and a progress line that is erased.
need script
script -qec 'stty cols 80; vlcd glyph.json --dots' /dev/null >out </dev/null
has out '│⠘⡉⢉'
mkfifo slow.trace
{
    printf 'cmd 38 0c\n@2s text a\n'
    eventually grep -qs 'simulated 2.0 s' out
} >slow.trace &
script -qefc 'vlcd slow.trace --headless' /dev/null >out </dev/null
has out $'vlcd: simulated 2.0 s\r                     \ra '
