#!/usr/bin/env bash
# What differs on Windows, without the window.
source "$(dirname "$0")/../harness.sh"
need nc jq python3 compare script

for file in vlcd.exe vlcd.com vlcd-avr.exe vlcd-host.exe VirtualLcd.zip docs/install.md \
    examples/coffee/coffee.h fonts/DejaVuSans.ttf; do
    [ -s "$ZIP_DIR/$file" ] || fail "$file is not in the zip"
done
has "$ZIP_DIR/NOTICES.txt" 'simavr'
x86_64-w64-mingw32-objdump -p "$ZIP_DIR"/*.exe >headers
same "$(grep 'DLL Name' headers | grep -ciE 'lib|SDL')" 0
same "$(grep -c '^Subsystem.*GUI' headers)" 1

exits 0 vlcd "$ZIP_DIR/examples/avr/keypad.hex" --headless --until 300ms
has out 'Press a button'

# Arguments and paths are UTF-8, a backslash separates, and lines end with a line feed alone.
mkdir 'é Ж'
exits 0 vlcd show '25°C ｱ' --headless --json --png 'é Ж\図.png' --record 'é Ж\run.trace'
same "$(jq -r '.text[0]' out)" '25°C ｱ          '
lacks out $'\r'
same "$(cd 'é Ж' && echo *)" 'run.trace 図.png'
"$SOURCE_DIR/build/vlcd" show '25°C ｱ' --headless --png linux.png >/dev/null
compare -metric AE -fuzz 1% 'é Ж/図.png' linux.png null: 2>differing || fail "$(<differing) pixels differ"
exits 0 wine "$ZIP_DIR/vlcd.com" replay 'é Ж\run.trace' --headless --gif run.gif
has out '25°C ｱ'
same "$(identify -format '%m' 'run.gif[0]')" GIF

# The arguments are not expanded as file names.
exits 0 vlcd show '*' --headless
has out '*'

# A redirected input is recognised, and not overwritten.
echo '{"version": 1, "steps": [{"lines": ["a"]}]}' >a.json
cp "$ZIP_DIR/vlcd.com" .
exits 2 wine cmd /c 'vlcd play - --headless --png a.json <a.json'
has err 'would replace the input <stdin>'

# A terminal gets whole characters, from both programs.
for program in vlcd.exe vlcd.com; do
    script -qec "wine \"\$ZIP_DIR/$program\" show 25°C --headless" /dev/null >terminal </dev/null
    has terminal '25°C'
done

# Without vlcd-avr.exe beside it, the error says where that belongs.
echo :00000001FF >empty.hex
exits 2 wine ./vlcd.com run empty.hex --headless
has err 'beside vlcd.exe'

# A recording replaces an older file while it is open.
echo old >live.trace
start listen --headless --once --record live.trace
printf '%s\n' 'text Hello' | nc -N 127.0.0.1 "$port" >/dev/null
wait "$pid"
same "$(echo live.*)" live.trace
lacks live.trace old

# A pseudo-terminal stands for the serial port.
cat >board.py <<'END'
import os
import sys
import tty
board, port = os.openpty()
tty.setraw(port)
os.symlink(os.ttyname(port), "port")
with open("go"):
    os.write(board, b"state\n")
sys.stdout.buffer.write(os.read(board, 100))
END
mkfifo go
python3 board.py >reply &
eventually test -e port
ln -sf "$PWD/port" "$WINEPREFIX/dosdevices/com99"
start listen --headless --serial COM99
eventually grep -q 'reading COM99' server.err
: >go
eventually grep -q '^state {' reply
rm "$WINEPREFIX/dosdevices/com99"
