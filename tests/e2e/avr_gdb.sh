#!/usr/bin/env bash
# avr-gdb attached to `vlcd run --gdb`.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../firmware/avr/build.sh
source "$SOURCE_DIR/tests/firmware/avr/build.sh"
need avr-gdb

debugger=(avr-gdb -nx -batch debugged.elf)
has_written() { shows 1 "$1"; }
is_past() { [ "$(state ".time_ns > $1")" = true ]; }

build debugged -gdwarf-2
start run debugged.elf --headless --wiring arduino --gdb-port 0 --until 100h
eventually grep -q 'target remote' server.err
gdb_port=$(sed -n "s/.*avr-gdb -ex 'target remote 127.0.0.1:\([0-9]*\)' debugged.elf$/\1/p" server.err)
debugger+=(-ex "target remote 127.0.0.1:$gdb_port")
if [ -r /proc/net/tcp ]; then
    same "$(awk -v port="$(printf ':%04X' "$gdb_port")" '$4 == "0A" && $2 ~ port "$" { print $2 }' \
        /proc/net/tcp* | cut -d: -f1)" 0100007F
fi

# What is not a debugger is dropped, and does not start the MCU. The port is then in use.
same "$(printf 'GET / HTTP/1.0\r\n\r\n' | nc -N 127.0.0.1 "$gdb_port")" ''
same "$(state .time_ns)" 0
exits 2 vlcd run debugged.elf --headless --port 0 --gdb-port "$gdb_port"
has err 'give another --gdb-port'
exits 2 vlcd listen --gdb
has err 'only for vlcd run'

# At a breakpoint the module has what was written so far, and its time stands still.
save_state() { echo "shell echo state | nc -N 127.0.0.1 $port | cut -d' ' -f2- >$1"; }
exits 0 "${debugger[@]}" -ex 'break send' -ex 'ignore 1 4' -ex continue -ex 'print letter' \
    -ex "set var letter = 'o'" -ex continue -ex "$(save_state first)" -ex 'shell sleep 0.2' \
    -ex "$(save_state second)" -ex stepi -ex "$(save_state stepped)" -ex delete -ex finish \
    -ex 'watch loops' -ex continue -ex delete -ex 'stepi 300' -ex "info symbol \$pc"
has out "= 105 'i'"
has out 'New value = 1'
has out 'main + '
same "$(jq -r '.text[0][:2]' first)" 'H '
same "$(jq .time_ns second)" "$(jq .time_ns first)"
step_ns=$(($(jq .time_ns stepped) - $(jq .time_ns first)))
((step_ns > 0 && step_ns < 5000)) || fail "one instruction took $step_ns ns"
eventually has_written Ho

# It runs on after the debugger has left. Another can attach, interrupt it, and see a crash.
eventually grep -q 'the debugger has left' server.err
same "$(grep -c 'a debugger has attached' server.err)" 1
eventually is_past "$(state '.time_ns + 5e7')"
"${debugger[@]}" -ex "$(save_state attached)" -ex continue -ex 'set var crashes = 1' -ex continue \
    >out 2>err &
gdb_pid=$!
eventually test -s attached
eventually is_past "$(jq '.time_ns + 5e7' attached)"
kill -INT "$gdb_pid"
wait "$gdb_pid"
has out 'received signal SIGINT'
has out 'received signal SIGSEGV'
status=0
wait "$pid" || status=$?
same "$status" 2
