#!/usr/bin/env bash
# The controls, judged by the pictures that the window saves.
source "$(dirname "$0")/../window.sh"

# with OPTION...: the window shows what these options would give.
with() { looks_like show 'Hello ¥' "$@" || fail "the window does not look like: $*"; }
changed() { ! looks_like show 'Hello ¥' || fail "the window still shows the defaults"; }

echo mine >vlcd-1.png
pictures=1
open_window show 'Hello ¥' --vo 0.5
eventually shows 1 'Hello ¥'
with --vo 0.5
same "$(<vlcd-1.png)" mine

press Up plus equal Up Up; with --vo 0.75
click 1016 52 4; press Up Up Up Up; with --vo 1
drag 1016 52 966 52; with --vo 0.5
drag 400 300 400 250; with --vo 1
press 0; with
press minus; changed
click 1110 75; with

press bracketleft; changed
press bracketright; with
drag 1140 105 1090 105; changed
drag 1090 105 1190 105; with

click 1100 269; press Down Return; with --palette blue
press shift+c; with
press m; changed
click 1100 179; press Up Return; with
press r; press shift+r; with
click 1100 209; press Down Down Down Down Return
click 1100 313; press Up Up Return
click 1100 343; press Down Return; with --size 20x4 --vdd 3.3 --temp 40

# The module forgets all that it was told, so it comes back with its display off.
click 1060 135
eventually state_is .display false
press o
eventually state_is '.ddram[0]' 32

click 260 16; press Down Return
saved vlcd-1.gif
same "$(head -c 6 vlcd-1.gif)" GIF89a
close_window 0
