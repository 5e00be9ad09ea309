#!/usr/bin/env bash
# The menu example in the real window: steered by its buttons, and held for as long as it is paused.
source "$(dirname "$0")/../window.sh"

open_window listen
VLCD_PORT=${port:?} vlcd-menu 2>menu.err &
menu=$!
eventually shows 1 '>Mode       Heat'

press space
eventually titled paused
sleep 5 # through two of the silences after which the socket asks whether vlcd is alive
lacks menu.err gone
press space

xdotool keydown Up
eventually shows 2 '>Backlight    On'
xdotool keyup Up keydown Return
eventually state_is .backlight 0
xdotool keyup Return

close_window 0
wait "$menu"
has menu.err 'the display has gone'
