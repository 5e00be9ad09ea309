#!/usr/bin/env bash
# The window, through SDL's driver for Windows.
source "$(dirname "$0")/../window.sh"
unset SDL_VIDEODRIVER
wineserver -k && wineserver -w # wine's desktop must start on this display

open_window play slow.json
eventually shows 1 one
eventually titled Slow
[ -z "${SCREENSHOT:-}" ] || { sleep 2 && import -window "$window" "$SCREENSHOT"; }
before=$(screen)
press space
eventually titled paused
eventually screen_is_not "$before"
press s
eventually test -s vlcd-1.png
close_window 0
