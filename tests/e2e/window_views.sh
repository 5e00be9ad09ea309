#!/usr/bin/env bash
# The help, the bare panel, every size of window, and doing without a display or a font.
source "$(dirname "$0")/../window.sh"
need convert

exits 2 env -u DISPLAY -u SDL_VIDEODRIVER -u XDG_RUNTIME_DIR vlcd show Hello
has err --headless

# Only what has changed is painted, so coming back to the same pixels shows that nothing is missed.
open_window play slow.json
eventually shows 1 one
press n
eventually titled 'step 2/3'
press p
eventually titled 'step 1/3'
press n
eventually titled 'step 2/3'
eventually settles screen
usual=${settled:?}
for there_and_back in question:Escape Tab:Tab c:shift+c plus:0; do
    press "${there_and_back%:*}"
    eventually screen_is_not "$usual"
    press "${there_and_back#*:}"
    eventually screen_is "$usual"
done
press F1 c # no other key works under the help
eventually screen_is_not "$usual"
press h
eventually screen_is "$usual"
point 260 199
eventually screen_is_not "$usual"
point 5 5
eventually screen_is "$usual"

# A hint below the module does not move it: here, why the panel is blank.
corner() { xwd -silent -id "$window" | convert xwd:- -crop 300x70+100+40 rgb:- | cksum; }
hint() { xwd -silent -id "$window" | convert xwd:- -crop 900x14+30+460 rgb:- | cksum; }
hint_differs() { [ "$(hint)" != "$1" ]; }
before=$(corner)
no_hint=$(hint)
press o
eventually hint_differs "$no_hint"
same "$(corner)" "$before"
close_window 0

echo '{"version": 1, "steps": [{"say": "Ünï ｶﾅ 😀", "lines": ["a"]}, {"expect": {"text": ["b"]}}]}' >wrong.json
VLCD_FONT=/no/such/font open_window play wrong.json --size 40x4
for size in '360 200' '480 260' '800 720' '1920 1080' '360 1000' '1900 200'; do
    before=$(screen)
    # shellcheck disable=SC2086
    xdotool windowsize "$window" $size
    press t h Next Escape
    eventually screen_is_not "$before"
done
close_window 1

# A signal ends the window as it would a headless run.
open_window listen
kill -TERM "$pid"
wait "$pid" || fail "exit status $?"
