#!/usr/bin/env bash
# Debian's LCDd drives the display through ethlcd, with the example's configuration.
source "$(dirname "$0")/../harness.sh"
PATH=$PATH:/usr/sbin
need LCDd jq nc

# LCDd knows only this port for the display; its own is one that a listener has just found free.
start listen --headless
own_port=$port
stop_vlcd
port=2425
vlcd listen --headless --port "$port" >server.out 2>server.err &
eventually grep -q -e 'listening on' -e 'in use' server.err
if grep -q 'in use' server.err && [ -z "${CI:-}" ]; then
    echo "skipped: port $port is in use"
    exit 77
fi
has server.err 'listening on'

drivers=$(dirname "$(find /usr/lib -path '*/lcdproc/hd44780.so' -print -quit)")
sed "s|^DriverPath=.*|DriverPath=$drivers/|; s|^Port=.*|Port=$own_port|" \
    "$SOURCE_DIR/examples/lcdproc/LCDd.conf" >LCDd.conf
LCDd -f -c LCDd.conf >lcdd.log 2>&1 &
eventually nc -z 127.0.0.1 "$own_port"

exec 3<>"/dev/tcp/127.0.0.1/$own_port"
printf '%s\n' hello 'screen_add s' 'screen_set s -heartbeat off -priority foreground' \
    'widget_add s a string' 'widget_set s a 1 1 "From LCDd"' \
    'widget_add s b string' 'widget_set s b 3 2 "over ethlcd"' >&3
eventually shows 1 'From LCDd'
eventually shows 2 '  over ethlcd'
same "$(state .backlight)" 1
echo 'screen_set s -backlight off' >&3
dark() { [ "$(state .backlight)" = 0 ]; }
eventually dark
