#!/usr/bin/env bash
# The window after a double click, and on a display of high density.
source "$(dirname "$0")/../window.sh"

unset SDL_VIDEODRIVER
x86_64-w64-mingw32-gcc "$SOURCE_DIR/tests/windows/double_click_windows.c" -o double_click.exe
cp -r "$ZIP_DIR"/{vlcd.exe,fonts} .
double_click() { COMMAND="vlcd.exe $*" wine double_click.exe; }
find_dialog() { dialog=$(xdotool search --onlyvisible --name 'vlcd: error' 2>/dev/null); }
dialog_is_closed() {
    xdotool windowfocus "$dialog" key Return 2>/dev/null || true
    ! kill -0 "$pid" 2>/dev/null
}

echo '{"version": 1, "steps": [{"lnes": []}]}' >bad.json
double_click bad.json &
pid=$!
eventually find_dialog
eventually dialog_is_closed
exits 2 wait "$pid"

double_click slow.json --port 0 &
pid=$!
eventually find_window
eventually titled Slow
same "$(xdotool search --onlyvisible --name . | wc -l)" 1
xdotool windowfocus --sync "$window"
close_window 0

set_dpi() {
    wine reg add 'HKCU\Control Panel\Desktop' /v LogPixels /t REG_DWORD /d "$1" /f >/dev/null
    wineserver -k
    wineserver -w
}
rm -rf "$XDG_STATE_HOME"
set_dpi 120
open_window play slow.json
size=$(xdotool getwindowgeometry "$window" | sed -n 's/.*Geometry: //p')
close_window 0
set_dpi 96
same "$size" 1500x975
