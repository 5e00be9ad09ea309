# shellcheck shell=bash
# Sourced by the tests that drive the real window, on an X server of their own. Places are in
# pixels of the window at its usual size, 1200x780.
# shellcheck source=harness.sh
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"
need Xvfb xdotool xwd nc jq

Xvfb -displayfd 3 -screen 0 1920x1080x24 -dpi 96 -nolisten tcp -noreset 3>display 2>xvfb.err &
eventually test -s display
DISPLAY=:$(<display)
export DISPLAY SDL_VIDEODRIVER=x11 GDK_SCALE=1

# SDL looks for a session bus, and libdbus leaks when there is none.
ignore_leaks_in libdbus-1.so

# libuv closes a pipe with a raw system call, which ThreadSanitizer does not see. When the window
# then opens a font under the same descriptor number, it reports a race.
printf '%s\n' 'race:^uv_pipe$' 'race:^uv_socketpair$' >races.supp
export TSAN_OPTIONS=${TSAN_OPTIONS:-}:suppressions=$PWD/races.supp

find_window() { window=$(xdotool search --onlyvisible --name 'vlcd$' 2>/dev/null); }

# open_window VLCD_ARGUMENT...: as start, and sets window.
open_window() {
    start "$@"
    eventually find_window
    xdotool windowfocus --sync "$window"
    point 5 5
    # SDL reads the modifiers when it handles the focus, and would apply them to earlier keys.
    eventually has_drawn
}

# close_window STATUS
close_window() {
    local status=0
    press ctrl+q
    wait "$pid" || status=$?
    [ "$status" = "$1" ] || fail "exit status $status: $(<server.err)"
}

press() { xdotool key "$@"; }
point() { xdotool mousemove --window "$window" "$1" "$2"; }

# click X Y [BUTTON]: buttons 4 and 5 are the wheel.
click() { eventually has_drawn && point "$1" "$2" && xdotool click "${3:-1}"; }

# drag X Y TO_X TO_Y
drag() {
    eventually has_drawn && point "$1" "$2" && xdotool mousedown 1 && point "$3" "$4" && xdotool mouseup 1
}

titled() { [[ $(xdotool getwindowname "$window") == *"$1"* ]]; }
playing() { ! titled paused; }
state_is() { [ "$(state "$1")" = "$2" ]; }

# A checksum of all that the window shows.
screen() { xwd -silent -id "$window" | cksum; }
screen_is() { [ "$(screen)" = "$1" ]; }
screen_is_not() { ! screen_is "$1"; }

# Whether the window's thread is waiting for something. One that is short of CPU time is not.
asleep() { [ ! -r /proc/self/stat ] || grep -q '^State:.S' "/proc/$pid/status"; }

# A click acts on what the window has drawn, which may be a frame behind the state. This also works
# while the screen never settles, as with firmware.
has_drawn() { asleep && sleep 0.04 && asleep && sleep 0.04 && asleep; }

# settles COMMAND: whether its output has stopped changing, and not just because the machine is too
# busy to run the window. Sets settled to that output.
settles() { settled=$("$1") && sleep 0.5 && asleep && [ "$("$1")" = "$settled" ]; }

# saved FILE: waits until the window has reported it.
saved() { eventually grep -qF "Saved $1 in" server.err; }

# looks_like VLCD_ARGUMENT...: whether the PNG that the window saves is the one that these make.
pictures=0
looks_like() {
    pictures=$((pictures + 1))
    press s
    saved "vlcd-$pictures.png"
    vlcd "$@" --headless --png wanted.png >/dev/null
    cmp -s "vlcd-$pictures.png" wanted.png
}

# A scene whose steps last so long that only the user moves it on.
cat >slow.json <<'END'
{"version": 1, "title": "Slow", "steps": [
  {"say": "First", "lines": ["one"]}, {"wait": "1h"},
  {"say": "Second", "lines": ["one", "two"]}, {"wait": "1h"},
  {"say": "Third", "lines": ["three"]}, {"wait": "1h"}]}
END
