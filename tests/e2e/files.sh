#!/usr/bin/env bash
# A file that cannot be written is reported, and no failure costs a file that was there.
source "$(dirname "$0")/../harness.sh"
# shellcheck source=../processes.sh
source "$SOURCE_DIR/tests/processes.sh"
need nc

kept() { same "$(<"$1")" precious && no_strays; }
small_disk() (ulimit -f 1 && exec "$@")
echo '{"version": 1, "steps": [{"lines": ["The first row is", "full, as is this"]}]}' >a.json

# check_writer FILE COMMAND...: the command takes the path to write as its last argument.
check_writer() {
    local file=$1
    shift
    mkdir -p "folder-$file"
    ln -sf /dev/full "full-$file"
    for path in "full-$file" "missing/$file" "folder-$file"; do
        exits 2 "$@" "$path"
        has err "cannot write $path"
    done
    echo precious >"$file"
    exits 2 small_disk "$@" "$file"
    has err 'too large'
    kept "$file"
    chmod a-w "$file"
    if [ ! -w "$file" ]; then # to root, it still is
        exits 2 "$@" "$file"
        kept "$file"
    fi
    chmod u+w "$file"
    exits 0 "$@" "$file"
    lacks "$file" precious
    no_strays
}
seq 200 | sed 's/.*/cmd 38/' >long.trace
check_writer a.trace vlcd replay long.trace --headless --record
check_writer a.png vlcd play a.json --headless --png
check_writer a.gif vlcd play a.json --headless --gif
check_writer a.h vlcd export a.json --header
check_writer b.png vlcd export a.json --png

# A listener whose disk fills up ends by itself.
echo precious >old.trace
vlcd() { ulimit -f 1 && exec vlcd "$@"; }
start listen --headless --record old.trace
unset -f vlcd
flood 'cmd 38'
ends "$pid" 2
kept old.trace

printf 'cmd 38\nnonsense\n' >bad.trace
echo '{"version": 1, "steps": 3}' >bad.json
echo nonsense | tee bad.vcd >bad.hex
start listen --headless
for run in 'replay missing' 'replay bad.trace' 'replay bad.vcd' 'play bad.json' 'run bad.hex' \
    'run missing.hex' "listen --port $port"; do
    # shellcheck disable=SC2086
    exits 2 vlcd $run --headless --record old.trace
    kept old.trace
done

# Over the file that is being replayed, which is longer than one read.
seq 30000 | sed 's/.*/data 41/' >self.trace
exits 0 vlcd replay self.trace --headless --json --record self.trace
has self.trace '# vlcd-trace'
same "$(vlcd replay self.trace --headless --json 2>/dev/null)" "$(<out)"
no_strays

# A cut recording is not misread through a pipe either.
printf '# vlcd-trace {"version":1}\ncmd 38 0c\n@1s data 41\n@2s data 4' >cut.trace
exits 0 vlcd replay - --headless --json < <(cat cut.trace)
has err 'cut off'
has out '"ac":1,'
