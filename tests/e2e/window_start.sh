#!/usr/bin/env bash
# From an empty window: type on the glass, save the text, play a demo, and open the saved scene.
source "$(dirname "$0")/../window.sh"
need setxkbmap

# It has a key for °. xdotool would map one only for a moment, which a slow window misses.
# But its braces need AltGr, and wine does not see the AltGr that xdotool sends.
[ -n "${UNDER_WINE:-}" ] || setxkbmap de
open_window listen
click 400 130 # the module, but no cell
xdotool type 'Hello {heart} world'
eventually state_is '.text[0] | test("^Hello . world")' true
press Return degree C
eventually shows 2 '°C'

# The typing goes on after a choice in a menu.
click 1100 269; press Down Return
click 600 460; press Down Down Down Return # the fourth icon
press e
eventually state_is '.text[1] | test("^°C.e ")' true
press BackSpace

press ctrl+s Return
eventually test -s screen.json
same "$(jq -c '.steps[0].lines' screen.json)" '["Hello {heart} world","°C{bell}"]'
eventually grep -rqx "${UNDER_WINE:+Z:}$(pwd -P)/screen.json" "$XDG_STATE_HOME"

press Escape ctrl+d
click 360 330
eventually titled 'A tour of vlcd'

press ctrl+o
click 400 247
eventually titled 'Typed text'
close_window 0

# With nothing loaded, letters are text even without a click. O would cut the power.
open_window listen
eventually has_drawn
xdotool type 'oh, 2 words'
eventually shows 1 'oh, 2 words'

# Text that is typed over a scene starts from what the glass shows at that moment.
press Escape ctrl+o
xdotool type slow.json
press Return
eventually shows 1 one
click 330 200
press Home End x
eventually shows 1 'one            x'
close_window 0
