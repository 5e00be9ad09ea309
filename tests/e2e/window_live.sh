#!/usr/bin/env bash
# A live client: it reads the buttons, and loses nothing while the window is paused.
source "$(dirname "$0")/../window.sh"

holds() { [ "$(talk keys)" = "$1" ]; }

open_window listen --log
mkfifo firmware
nc -N 127.0.0.1 "${port:?}" <firmware >replies &
exec 4>firmware
printf 'cmd 38 0c 01\ntext Hello\n' >&4
eventually shows 1 Hello

for pair in Up:up Down:down Left:left Right:right Return:select BackSpace:back; do
    xdotool keydown "${pair%:*}"
    eventually holds "keys ${pair#*:}"
    xdotool keyup "${pair%:*}"
    eventually holds keys
done
playing || fail "an arrow stepped, although the firmware reads it"

eventually has_drawn
point 217 460 # Select, which is there because the buttons have been read
xdotool mousedown 1
eventually holds 'keys select'
point 500 300
xdotool mouseup 1
eventually holds keys

press space
eventually titled paused
{
    for count in $(seq 500); do printf 'cmd c0\ntext %s\n' "$count"; done
    echo sync
} >&4
sleep 0.3 # time in which a fault could show; a slow machine only makes this check weaker
shows 2 '' || fail "the picture moved while it was paused"
press space
eventually grep -q sync replies
eventually shows 2 500
shows 1 Hello || fail "the first row was lost"

same "$(grep -c 'Set DDRAM address 0x40' server.err)" 500

# What came meanwhile can be stepped through.
press space comma comma comma comma
eventually shows 2 499
exec 4>&-
close_window 0
