#!/usr/bin/env bash
# Findings and faults in the real window.
# shellcheck source=../window.sh
source "$(dirname "$0")/../window.sh"

printf 'cmd 38 0c\n@1h cmd 01\n@3600.001s text Hi\n@2h text !\n' >lost.trace
open_window replay lost.trace
click 985 767 # the badge opens the list, and the run goes on
eventually has_drawn
playing || fail "the badge paused the run"
click 900 573 # the first heading
eventually state_is .time_ns 3600001000000
eventually titled paused
close_window 0

# A later error is listed above an earlier warning.
printf 'cmd 38 0c\n@1s data 48 0d 0a\n@1h cmd 01\n@3600.001s text Hi\n@2h text !\n' >both.trace
open_window replay both.trace
click 960 767
click 900 573
eventually state_is .time_ns 3600001000000
same "$(state '.findings[0].id')" '"line-ending"'
close_window 0

open_window listen
talk 'cmd 28 0c' 'text Hi'
eventually shows 1 Hi
press e
eventually state_is '.controllers[0].second_nibble' true
press shift+o
eventually state_is .display false
close_window 0

# The contrast knob clears `unreadable` for as long as it makes the text readable.
printf 'cmd 38 0c\n@1s text Hi\n' >pale.trace
open_window replay pale.trace --vo 2
unreadable='any(.findings[]; .id == "unreadable")'
eventually state_is "$unreadable" true
press 0
eventually state_is "$unreadable" false
for _ in {1..40}; do
    press Up
done
eventually state_is "$unreadable" true
close_window 0
