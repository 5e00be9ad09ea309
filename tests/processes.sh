# shellcheck shell=bash
# Sourced after harness.sh by the tests that watch processes, through /proc.
[ -r /proc/self/stat ] || exit 77

# A zombie counts as gone: reaping it is up to whoever has adopted it.
gone() { ! grep -qs '^State:.[^Z]' "/proc/$1/status"; }

# ends PID STATUS: waits for a child.
ends() {
    local status=0
    eventually gone "$1"
    wait "$1" || status=$?
    same "$status" "$2"
}

# stalled PID: whether it sleeps, and uses no time for a while.
stalled() {
    local before
    before=$(cut -d' ' -f3,14,15 "/proc/$1/stat")
    sleep 0.2
    [[ $before == S* && $before == "$(cut -d' ' -f3,14,15 "/proc/$1/stat")" ]]
}

# connect: opens a connection to the listener, and sets link to its descriptor.
# shellcheck disable=SC2034
connect() { exec {link}<>"/dev/tcp/127.0.0.1/${port:?}"; }

# flood LINE: sends it for ever on a new connection, and never reads.
flood() { yes "$1" 2>/dev/null >"/dev/tcp/127.0.0.1/$port" & }

no_strays() { same "$(find . -name '*.part' -o -name '*.old')" ''; }

# hold_stderr VLCD_ARGUMENT...: as start, but nobody reads standard error after its first line.
hold_stderr() {
    local first
    rm -f held
    mkfifo held
    vlcd "$@" --port 0 >server.out 2>held &
    # shellcheck disable=SC2034
    pid=$!
    exec {held}<held
    read -r -u "$held" first
    port=${first##*:}
}
