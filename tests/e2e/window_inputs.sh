#!/usr/bin/env bash
# The controls of declared inputs, and the serial pane's input line, in the real window.
# shellcheck source=../window.sh
source "$(dirname "$0")/../window.sh"

logged() { grep -qF -- "Input $1" server.err; }
pressed() { state_is ".inputs[] | select(.name == \"$1\") | .pressed" "$2"; }
# The controls appear a frame after the state has them, so the first key may have to be repeated.
key_presses_pin() { xdotool keyup 1 keydown 1 && pressed pin7 true; }

open_window listen --log
mkfifo firmware
nc -N 127.0.0.1 "${port:?}" <firmware >replies &
exec 4>firmware
printf '%s\n' 'cmd 38 0c 01' 'declare pin7 pin default=1 read=1' 'declare knob encoder read=1' \
    'declare adc2 analog supply=5 counts=1023 default=2.5 read=1' 'declare serial text read=1' >&4

eventually state_is '.inputs | length' 4
eventually key_presses_pin
xdotool keyup 1
eventually pressed pin7 false

click 107 460 # the latch
eventually pressed pin7 true
click 95 437 # the rest level
eventually logged 'pin7 = 0'
pressed pin7 true || fail "the latch did not hold"
click 107 460
eventually pressed pin7 false

click 188 460 4
eventually logged 'knob = +1'
press Left
eventually logged 'knob = -1'

drag 330 460 600 460
eventually logged 'adc2 = 5'
click 445 460
xdotool type 1.3V
press Return
eventually logged 'adc2 = 1.3V'

# In a field, Space does not pause and 1 presses nothing. The line is cut, and pasted twice.
presses=$(grep -c 'Input pin7 pressed' server.err)
press t t
click 850 733
xdotool type 'x 1'
press ctrl+a ctrl+x ctrl+v ctrl+v Return
eventually logged 'serial = x 1x 1\n'
playing || fail "Space paused while a field had the focus"
same "$(grep -c 'Input pin7 pressed' server.err)" "$presses"

click 1058 733 # the menu of line endings
press Down Return
click 850 733
press a Return
eventually logged 'serial = a\r'

press Escape
exec 4>&-
close_window 0
