#!/usr/bin/env bash
# Remakes the pictures of the gallery; `./dev gallery` runs it.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_STATE_HOME=$scratch # so that the window has its default size and layout

picture() { vlcd "${@:2}" --headless --png "$1.png" >/dev/null; }
small() { picture "$@" --scale 0.5; }

picture hello show 'Hello, world!' '21.5°C  ｺﾝﾆﾁﾊ →'
small blue show 'Blue, negative' 'white backlight' --palette blue
small cfah1602a show 'CFAH1602A' 'amber backlight' --module cfah1602a --palette amber
small kst1602 show 'KST1602' 'grey STN' --module kst1602
small rxk1602b show 'RXK1602B' 'Большой дисплей' --module rxk1602b --rom splc780-02
small 20x4 show 'Oven        182 °C' 'Fan         1400 rpm' 'Timer       12:05' 'Door        shut' \
    --size 20x4 --palette blue
small no-init replay - --until 1s </dev/null
for glass in white black green red; do
    small "$glass" show "Palette: $glass" 'the glass alone' --bare --palette "$glass"
done
printf '%s\n' 'cmd 38 0f 01' 'text Slow glass' 'wait 1.6s' 'cmd 18' 'wait 120ms' 'cmd 18' \
    'wait 120ms' 'cmd 18' 'wait 120ms' 'cmd 18' 'wait 120ms' 'cmd 18' 'wait 1s' |
    vlcd replay - --headless --bare --scale 0.7 --gif smear.gif >/dev/null

# The README's picture: examples/coffee, built as a sketch and run on the simulated Uno.
sketch=$scratch/coffee
mkdir "$sketch"
cp ../../examples/coffee/{coffee.ino,shield.h} "$sketch"
vlcd export coffee --header "$sketch/coffee.h"
vlcd run "$sketch/coffee.ino" --headless --until 10s --scale 0.6 --show-presses --gif sketch.gif \
    --press down@1.2s,select@2.2s,up@3.1s,up@3.8s,select@4.7s,left@5.7s,select@6.8s >/dev/null

vlcd chart splc780-01 --scale 0.6 --png chart.png
vlcd export settings-menu --scale 0.45 --bare --png sheet.png

# The pictures that are not exports: the window itself, on an X server of its own.
# shellcheck disable=SC2016
SDL_VIDEODRIVER=x11 GDK_SCALE=1 xvfb-run -a -s '-screen 0 1920x1080x24' bash -c '
    vlcd play thermostat &
    window=$(timeout 30 xdotool search --sync --name "vlcd$")
    sleep 1 && xdotool key n n n n n && sleep 4
    import -window "$window" -strip window.png
    kill $! && wait $!
    vlcd &
    window=$(timeout 30 xdotool search --sync --name "vlcd$")
    xdotool mousemove 0 0 && sleep 3
    import -window "$window" -strip start.png
    kill $!'
