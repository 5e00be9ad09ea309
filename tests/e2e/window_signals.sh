#!/usr/bin/env bash
# With a window, it is the network's thread that a full standard error holds up.
source "$(dirname "$0")/../window.sh"
# shellcheck source=../processes.sh
source "$SOURCE_DIR/tests/processes.sh"

hold_stderr listen --log --record a.trace
eventually find_window
flood 'data 42'
eventually grep -q 'data 42' a.trace
eventually stalled "$pid"
kill "$pid"
ends "$pid" 0
exits 0 vlcd replay a.trace --headless
lacks err 'cut off'
