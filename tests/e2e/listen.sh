#!/usr/bin/env bash
# The listener over real sockets, and recordings of it.
source "$(dirname "$0")/../harness.sh"
need jq nc

start listen --headless --size 20x4 --osc 200 --record a.trace --json
exits 2 vlcd listen --headless --port "$port"
has err "port $port is in use"
same "$(talk 'cmd 38 0f' 'text 21°C' nonsense status 'vo 0.7' 'backlight 0.5' | cut -c1-9)" \
    $'error 3: \nstatus 04'
talk '@1ms cmd d4' '@1.01ms data 41' 'strobe 1 42' 'pins 543' 'pins 143' 'wait 1.5s'
shows 4 BC || fail "the second client's text is not there"
kill -INT "$pid"
wait "$pid"
exits 0 vlcd replay a.trace --headless --json
same "$(cat out)" "$(cat server.out)"

start listen --headless --once
state .ac >/dev/null
talk 'cmd 38 0c' 'text once'
wait "$pid"
has server.out once
