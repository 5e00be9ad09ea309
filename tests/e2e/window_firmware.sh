#!/usr/bin/env bash
# Firmware operated in the real window: its inputs, its serial port, a new part and the set-up.
# shellcheck source=../window.sh
source "$(dirname "$0")/../window.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"
need xclip

printed() { grep -qxF -- "serial: $1" server.err; }
key_presses_pin() { printed 'pin 0' || { xdotool key 1 && sleep 1 && false; }; }
last_line() { grep '^serial: pin' server.err | tail -n 1; }
# The report of a press that is still pending would come in the middle of the echo.
released() { [ "$(last_line)" = 'serial: pin 1' ] && sleep 1 && [ "$(last_line)" = 'serial: pin 1' ]; }

build report_inputs
# The slow clock keeps up under sanitizers.
open_window run report_inputs.elf --wiring 12,11,5,4,3,2 --backpack common --clock 1MHz
eventually titled report_inputs.elf
eventually printed 'pin 1'
eventually key_presses_pin
eventually released

press t t
click 850 733
xdotool type 'h\x69'
press Return
eventually printed hi

click 900 441 # Add part, and its fourth item
press Down Down Down Return 8 Return
eventually state_is '[.inputs[].name] | any(. == "dht11.temp")' true
! grep 'taken the bus' server.err || fail "the restart was reported as an error"

click 900 465 # Set-up, and its first item
press Return
eventually test -s report_inputs.vlcd-setup.json
has report_inputs.vlcd-setup.json dht11

# Another interface restarts the firmware, and the serial pane forgets the run before.
click 850 733
press y o Return Escape
eventually printed yo
starts=$(grep -c 'inputs that the firmware reads' server.err)
has_restarted() { [ "$(grep -c 'inputs that the firmware reads' server.err)" -gt "$starts" ]; }
click 1100 299; press Down Return
eventually has_restarted
same "$(state .backpack.name)" '"common-low"'
copies_new_output() { press ctrl+c && xclip -o -selection clipboard >copied 2>/dev/null && grep -q pin copied; }
eventually copies_new_output
lacks copied yo

# Typing ends the firmware, and that is no error.
press ctrl+t a
eventually titled 'Typed text'
close_window 0
lacks server.err 'taken the bus'
lacks server.err 'cannot run'
