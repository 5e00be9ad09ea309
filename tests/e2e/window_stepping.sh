#!/usr/bin/env bash
# Moving through a scene by keys, buttons, the track, log lines and cells.
source "$(dirname "$0")/../window.sh"

# at STEP ROW_1 ROW_2
at() {
    eventually titled "Slow - step $1/3 - paused"
    eventually shows 1 "$2"
    eventually shows 2 "$3"
    eventually asleep # a click acts on what the window has drawn
}

log_line_goes_to() { click 900 691 && shows 2 "$1"; }

open_window play slow.json
eventually shows 1 one
press space; at 1 one ''
press n; at 2 one two
press Next; at 3 three ''
press p; at 2 one two
press Prior; at 1 one ''
press Right; at 2 one two
press comma comma; at 2 one t
press period; at 2 one tw
press End; at 3 three ''
press Left; at 2 one two
press Home; at 1 '' ''
press space
eventually playing
eventually shows 1 one

# The transport's buttons, from the left: restart, step, instruction, pause, and their opposites.
click 114 505; at 1 one ''
click 176 505; at 2 one two
click 80 505; at 2 one tw
click 148 505; at 2 one two
click 52 505; at 1 one ''
click 204 505; at 3 three ''
click 24 505; at 1 '' ''
drag 240 505 450 505; at 2 one two

# The log's last line is the 'o' of "two", and the line above it is the 'w'.
click 900 671; at 2 one tw
click 900 691; at 2 one two

# Scrolled back three lines, the last line is the Set DDRAM address before "two".
click 900 691 4
eventually log_line_goes_to ''
press n; at 2 one two

# A cell on the glass, by way of the typing bar; then one in the controller pane.
click 270 246; click 720 460; at 2 one t
click 64 588; at 1 on ''

# At the usual speed, two minutes would not pass before the wait gave up.
press greater greater greater greater space
eventually state_is '.time_ns > 12e10' true
close_window 0
