# shellcheck shell=bash
# Sourced by each end-to-end test. It puts the programs of BUILD_DIR on the path, moves to a
# scratch folder, and ends whatever the test started.
set -euo pipefail

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD_DIR=$(cd "${BUILD_DIR:-$SOURCE_DIR/build}" && pwd)
PATH=$BUILD_DIR:$PATH
unset DISPLAY WAYLAND_DISPLAY
scratch=$(mktemp -d)
cd "$scratch"
# What the window remembers between runs must not be the real user's.
export XDG_CONFIG_HOME=$scratch/.config XDG_STATE_HOME=$scratch/.state APPDATA=$scratch/.config

clean_up() {
    # shellcheck disable=SC2046
    kill $(jobs -p) 2>/dev/null || true
    wait 2>/dev/null || true
    rm -rf "$scratch"
}
trap clean_up EXIT

fail() {
    echo "FAIL at line ${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

# need PROGRAM...: skips the test without them, except in CI, where everything must run.
need() {
    for program; do
        command -v "$program" >/dev/null && continue
        [ -z "${CI:-}" ] || fail "$program is not installed"
        echo "skipped: $program is not installed"
        exit 77
    done
}

same() { [ "$1" = "$2" ] || fail "got '$1', want '$2'"; }

# has FILE TEXT, lacks FILE TEXT
has() { grep -qF -- "$2" "$1" || fail "'$2' is not in $1: $(head -c 2000 "$1")"; }
lacks() { ! grep -qF -- "$2" "$1" || fail "'$2' is in $1: $(head -c 2000 "$1")"; }

# exits STATUS COMMAND...: the output goes to the files out and err.
exits() {
    local status=0
    "${@:2}" >out 2>err || status=$?
    [ "$status" = "$1" ] || fail "'${*:2}' exited with $status, not $1: $(head -c 2000 err)"
}

# eventually COMMAND...: waits until it succeeds.
eventually() {
    for _ in $(seq 600); do
        "$@" && return
        sleep 0.05
    done
    fail "never true: $*"
}

# start VLCD_ARGUMENT...: runs vlcd on a free port. Sets pid and port; output goes to server.out
# and server.err.
start() {
    : >server.err
    vlcd "$@" --port 0 >server.out 2>server.err &
    # shellcheck disable=SC2034
    pid=$!
    eventually grep -q 'listening on' server.err
    port=$(sed -n '1s/.*listening on [^ ]*:\([0-9]*\).*/\1/p' server.err)
}

# stop_vlcd: ends the one that start ran, which must exit with 0. Under wine a signal kills it.
stop_vlcd() {
    kill "$pid"
    wait "$pid" || [ -n "${UNDER_WINE:-}" ] || fail "vlcd did not exit with 0: $(<server.err)"
}

# talk LINE...: sends the lines on a new connection and prints the replies.
talk() { printf '%s\n' "$@" | nc -N 127.0.0.1 "$port"; }

# state FILTER: the listener's state, through jq.
state() { talk state | cut -d' ' -f2- | jq -c "$1"; }

# shows ROW TEXT: whether that row (from 1) holds TEXT, trailing spaces aside.
shows() { [ "$(state ".text[$1 - 1]" | jq -r 'sub(" +$"; "")')" = "$2" ]; }

# ignore_leaks_in LIBRARY: tells LeakSanitizer, from here on.
ignore_leaks_in() {
    echo "leak:$1" >>leaks.supp
    export LSAN_OPTIONS=suppressions=$PWD/leaks.supp:print_suppressions=0
}
