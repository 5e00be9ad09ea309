#!/usr/bin/env bash
# Firmware keeps its unsaved parts and size while another file is open, until its set-up is edited.
# shellcheck source=../window.sh
source "$(dirname "$0")/../window.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"

open_file() { press ctrl+o && xdotool type "$1" && press Return; }
has_sensor() { state_is '[.inputs[].name] | any(. == "dht11.temp")' "$1"; }

build report_inputs
open_window run report_inputs.elf --wiring 12,11,5,4,3,2 --clock 1MHz
eventually state_is '.inputs | length > 0' true
eventually grep -qxF 'serial: pin 1' server.err
click 900 441 # Add part, and its fourth item. With no pin, the form stays and keeps the focus.
press Down Down Down Return Return 8 Return
eventually has_sensor true
click 1100 209 # Size
press Down Return
eventually state_is .size '"16x4"'

open_file slow.json
eventually shows 1 one
same "$(state .size)" '"16x2"'
open_file report_inputs.elf
eventually has_sensor true
same "$(state .size)" '"16x4"'

open_file slow.json
eventually shows 1 one
echo '{"type": "vlcd-setup", "version": 1, "module": {"size": "20x4"}}' \
    >report_inputs.vlcd-setup.json
open_file report_inputs.elf
eventually state_is .size '"20x4"'
has_sensor false || fail "the edited set-up has no part"
close_window 0
