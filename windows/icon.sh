#!/usr/bin/env bash
# icon.sh FILE.ico: draws assets/vlcd.svg at the sizes that Explorer shows.
set -euo pipefail
svg=$(dirname "$0")/../assets/vlcd.svg
[ "$svg" -nt "$1" ] || exit 0
mkdir -p "$(dirname "$1")"
for size in 16 32 48 256; do
    rsvg-convert --width "$size" --output "$1-$size.png" "$svg"
done
icotool --create --output "$1" "$1"-{16,32,48}.png --raw "$1-256.png"
