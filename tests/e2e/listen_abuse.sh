#!/usr/bin/env bash
# Clients that misbehave, over real sockets.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../processes.sh
source "$SOURCE_DIR/tests/processes.sh"
need jq nc
export ASAN_OPTIONS=quarantine_size_mb=1:${ASAN_OPTIONS:-} # else freed memory counts as used

peak_kb() { awk '/^VmHWM/ { print $2 }' "/proc/$pid/status"; }
is_lean() { (($(peak_kb) - lean_kb < 24000)) || fail "grew from $lean_kb to $(peak_kb) kB"; }
send() { nc -N 127.0.0.1 "$port"; }
stop() { kill "$pid" && ends "$pid" 0; }

# answers DESCRIPTOR LINES REPLY
answers() {
    local reply
    printf '%s\n' "$2" >&"$1"
    read -r -t 60 -u "$1" reply || fail "no reply to $2"
    same "$reply" "$3"
}

start listen --headless
lacks server.err authentication
talk 'cmd 38 0c' 'text ok'
shows 1 ok || fail "the text is not there"
lean_kb=$(peak_kb)

# Noise, a line of 64 MB, and a cut in mid-line.
{ echo && seq 100000 | gzip && printf '\nsync\n'; } | send >replies
same "$(tail -1 replies)" sync
same "$({ head -c 64M /dev/zero && printf '\nsync\n'; } | send)" \
    $'error 1: the line is longer than 4096 bytes\nsync'
same "$(printf 'data 4' | send)" 'error 1: the connection ended before the line did'
is_lean

# An HTTP request: whole, in pieces, and with a long first line. A reset may cut the sender off.
post() {
    printf PO && sleep "$1" && printf 'ST /%*s HTTP/1.1\r\n\r\ncmd 01\nsync\n' "$2" ''
}
same "$(post 0 0 | send)$(post 0.1 0 | send)$(post 0 100000 | send)" ''
shows 1 ok || fail "something has reached the display"

# Clients that never read: one earns errors and is still obeyed, one asks for the state.
connect
{ seq 200000 && printf 'text !\n'; } >&"$link"
eventually shows 1 'ok!'
flood state
eventually stalled "$pid"
same "$(talk 'cmd 01' 'text served' status)" 'status 06'
is_lean

# One that reads late loses nothing.
same "$(seq 3000 | sed 's/.*/state/' | send | { sleep 0.3 && grep -c '^state {.*}$'; })" 3000
stop

# A storm of connections that stay open. The driver is the oldest, and a newcomer still gets in.
storm() (
    local driver
    connect
    driver=$link
    for _ in $(seq 70); do
        connect
        answers "$link" status 'status 00'
        answers "$driver" status 'status 00'
    done
    for _ in $(seq 150); do connect; done
    for _ in $(seq 150); do : <>"/dev/tcp/127.0.0.1/$port"; done
    same "$(talk sync)" sync
    answers "$driver" $'data 41\nstatus' 'status 01'
    local files=("/proc/$pid/fd/"*)
    ((${#files[@]} < 64 + 24)) || fail "${#files[@]} files are open"
)
start listen --headless
storm
stop
vlcd() { ulimit -n 32 && exec vlcd "$@"; }
start listen --headless
unset -f vlcd
storm
stop

start listen --headless --bind 0.0.0.0
same "$(talk sync)" sync
has server.err 'there is no authentication'
stop
